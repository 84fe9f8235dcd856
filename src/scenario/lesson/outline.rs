//! Finds a lesson's stops in its Markdown.

use std::ops::Range;
use std::rc::Rc;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Tag, TagEnd};

use super::{Lesson, Stop, events};
use crate::base::{Result, fail, text};
use crate::scenario::Scenario;
use crate::scenario::assignment::Task;
use crate::scenario::link::Link;
use crate::scenario::packed::MOST_UNPACKED_BYTES;

const MOST_STOPS: usize = 100;
const MOST_DEPTH: usize = 24;

pub(super) fn read(source: &str) -> Result<Lesson> {
    let landmarks = landmarks(source)?;
    let mut outline = Outline::default();
    let (mut line, mut counted_to) = (1, 0);
    for (index, Placed { landmark, range }) in landmarks.iter().enumerate() {
        line += source[counted_to..range.start].matches('\n').count();
        counted_to = range.start;
        outline
            .add(landmark, line)
            .map_err(|error| error.reading(&format!("line {line}")))?;
        if outline.sections.len() > MOST_STOPS {
            fail!("a lesson has at most {MOST_STOPS} stops.");
        }
        let end = landmarks
            .get(index + 1)
            .map_or(source.len(), |next| next.range.start);
        outline.add_text(&source[range.end..end]);
    }
    outline.finish()
}

/// What gives a lesson its shape.
enum Landmark {
    Title(String),
    Section(String),
    Answer,
    Scenario(String),
    /// Holds the fence's lines.
    Task(String),
}

/// A landmark, and the bytes of the source that it takes up.
struct Placed {
    landmark: Landmark,
    range: Range<usize>,
}

/// Only what stands at the top level counts, so a heading within a quotation is plain text.
fn landmarks(source: &str) -> Result<Vec<Placed>> {
    let mut found = Vec::new();
    let mut depth = 0;
    // The text of the top-level block that is being read, and its language if it is a fence.
    let mut words = String::new();
    let mut fence = String::new();
    for (event, range) in events(source).into_offset_iter() {
        match event {
            Event::Start(_) if depth == MOST_DEPTH => {
                fail!("its lists and quotations nest more than {MOST_DEPTH} deep, the limit.")
            }
            Event::Start(tag) => {
                if depth == 0 {
                    words.clear();
                    fence = match tag {
                        Tag::CodeBlock(CodeBlockKind::Fenced(kind)) => kind.trim().to_owned(),
                        _ => String::new(),
                    };
                }
                depth += 1;
            }
            Event::End(tag) => {
                depth -= 1;
                let landmark = match tag {
                    _ if depth > 0 => continue,
                    TagEnd::Heading(HeadingLevel::H1) => Landmark::Title(words.clone()),
                    TagEnd::Heading(HeadingLevel::H2) => Landmark::Section(words.clone()),
                    TagEnd::Heading(HeadingLevel::H3) if is_called(&words, "answer") => {
                        Landmark::Answer
                    }
                    TagEnd::CodeBlock if Task::is_meant_by(&fence, &words) => {
                        Landmark::Task(words.clone())
                    }
                    TagEnd::CodeBlock if fence == "binsight" => {
                        Landmark::Scenario(words.split_whitespace().collect())
                    }
                    _ => continue,
                };
                found.push(Placed { landmark, range });
            }
            Event::Text(text)
            | Event::Code(text)
            | Event::InlineMath(text)
            | Event::InlineHtml(text) => words += &text,
            _ => {}
        }
    }
    Ok(found)
}

fn is_called(heading: &str, name: &str) -> bool {
    heading
        .trim_end_matches([':', '.', ' '])
        .eq_ignore_ascii_case(name)
}

/// What stands under one heading: a stop, or the glossary.
#[derive(Default)]
struct Section {
    title: String,
    text: String,
    answer: Option<String>,
    link: Option<Link>,
    line: usize,
    /// Its fence's lines, and how long the text was at that fence.
    task: Option<(String, usize)>,
}

/// A lesson while it is being read.
#[derive(Default)]
struct Outline {
    title: String,
    introduction: String,
    sections: Vec<Section>,
    /// The size of all stops' inputs so far. Each is limited by itself, but a hundred small links could still fill the memory.
    unpacked_bytes: usize,
}

fn input_bytes(scenario: &Scenario) -> usize {
    scenario.input.written().as_str().len()
}

fn check_unpacked(bytes: usize) -> Result<()> {
    if bytes > MOST_UNPACKED_BYTES {
        fail!(
            "the stops’ inputs unpack to more than {} MB in all, the limit.",
            MOST_UNPACKED_BYTES >> 20
        );
    }
    Ok(())
}

impl Outline {
    fn add(&mut self, landmark: &Landmark, line: usize) -> Result<()> {
        match (landmark, self.sections.last_mut()) {
            (Landmark::Title(title), None) => self.title.clone_from(title),
            (Landmark::Title(title) | Landmark::Section(title), _) => {
                self.sections.push(Section {
                    title: title.clone(),
                    line,
                    ..Section::default()
                });
            }
            (_, None) => fail!("this belongs under a stop, which opens with “## ”."),
            (Landmark::Answer, Some(section)) => {
                section.answer.get_or_insert_default();
            }
            (Landmark::Scenario(_), Some(Section { link: Some(_), .. })) => {
                fail!("a stop has only one scenario.")
            }
            (Landmark::Scenario(text), Some(section)) => {
                let link = Link::read(text)?;
                self.unpacked_bytes += input_bytes(&link.scenario);
                check_unpacked(self.unpacked_bytes)?;
                section.link = Some(link);
                section.line = line;
            }
            (Landmark::Task(lines), Some(section)) => match section.task {
                None => {
                    section.task = Some((lines.clone(), section.text.len()));
                    section.line = line;
                }
                // A second task gets a stop of its own, with the text that has come since the first.
                Some((_, end_of_question)) => {
                    let text = section.text.split_off(end_of_question);
                    let next = Section {
                        title: section.title.clone(),
                        task: Some((lines.clone(), text.len())),
                        text,
                        line,
                        ..Section::default()
                    };
                    self.sections.push(next);
                }
            },
        }
        Ok(())
    }

    /// Text belongs to whatever was opened last.
    fn add_text(&mut self, text: &str) {
        match self.sections.last_mut() {
            None => self.introduction += text,
            Some(Section {
                answer: Some(answer),
                ..
            }) => *answer += text,
            Some(section) => section.text += text,
        }
    }

    fn finish(mut self) -> Result<Lesson> {
        let mut lesson = Lesson {
            title: self.title,
            introduction: self.introduction,
            ..Lesson::default()
        };
        for Section {
            title,
            text,
            answer,
            link,
            line,
            task,
        } in self.sections
        {
            if title.eq_ignore_ascii_case("glossary") {
                lesson.glossary += &text;
                continue;
            }
            let link = link.or_else(|| lesson.stops.last().map(|previous| previous.link.clone()));
            let read_task = |(lines, _): (String, usize)| {
                let task = Task::read(&lines, link.as_ref().map(|link| &link.scenario))?;
                if lesson.tasks().any(|(_, other)| other.id == task.id) {
                    fail!("two tasks have the id {}.", text::quoted(&task.id));
                }
                self.unpacked_bytes += input_bytes(&task.scenario);
                check_unpacked(self.unpacked_bytes)?;
                Ok(Rc::new(task))
            };
            let task = task
                .map(read_task)
                .transpose()
                .map_err(|error| error.reading(&format!("line {line}")))?;
            let Some(link) = task
                .as_ref()
                .map(|task| Link::to(task.scenario.clone()))
                .or(link)
            else {
                fail!("the first stop needs a scenario: a link between “```binsight” and “```”.")
            };
            let link = Link {
                embed: false,
                ..link
            };
            lesson.stops.push(Stop {
                title,
                text,
                answer: answer.unwrap_or_default(),
                link,
                line,
                task,
            });
        }
        if lesson.title.is_empty() || lesson.stops.is_empty() {
            fail!("a lesson opens with “# ” and its title, and has a stop that opens with “## ”.");
        }
        Ok(lesson)
    }
}
