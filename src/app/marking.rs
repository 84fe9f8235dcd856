//! The teacher's table of hand-ins. It outlasts a visit to a student's game.

use super::{App, Effects, Entry, Screen};
use crate::base::parts::readers;
use crate::base::text::count;
use crate::base::{Result, fail};
use crate::import;
use crate::scenario::assignment::{self, Errand, HandIn, Marked, Register, fingerprint};
use crate::scenario::lesson::{self, Reading};

const MOST_HAND_INS: usize = 2000;

#[derive(Default)]
pub(crate) struct Marking {
    pub(crate) assignment: Option<Reading>,
    received: Vec<Received>,
}

struct Received {
    file: String,
    text: Result<String>,
    marked: Option<Marked>,
}

/// A file that was dropped or picked, or why the browser could not read it.
#[derive(Clone)]
pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) bytes: Result<Vec<u8>>,
}

impl Marking {
    pub(crate) fn hand_ins(&self) -> usize {
        self.received.len()
    }

    /// Those that are marked so far, in the order in which they came.
    pub(crate) fn register(&self) -> Option<Register<'_>> {
        let rows = self
            .received
            .iter()
            .filter_map(|received| received.marked.as_ref());
        Some(Register::new(
            &self.assignment.as_ref()?.lesson,
            rows.collect(),
        ))
    }

    pub(super) fn take(&mut self, source: &str, index: usize, text: &str, marked: Marked) {
        let is_awaited = self
            .assignment
            .as_ref()
            .is_some_and(|assignment| *assignment.source == *source);
        if let Some(received) = self
            .received
            .get_mut(index)
            .filter(|received| is_awaited && received.text.as_deref() == Ok(text))
        {
            received.marked = Some(marked);
        }
    }
}

fn as_assignment(source: &str) -> Result<Reading> {
    let reading = Reading::of(source)?;
    if reading.lesson.tasks().next().is_none() {
        fail!("this lesson has no task, so there is nothing to mark.");
    }
    Ok(reading)
}

impl App {
    /// Files go to the table if it is on show, or if one of them is a hand-in. Otherwise one at a time can be opened.
    pub(super) fn read_files(&mut self, mut files: Vec<File>) -> Effects {
        let may_be_hand_in = |file: &File| {
            file.bytes
                .as_ref()
                .is_ok_and(|bytes| bytes.len() <= 4 << 20)
        };
        let text_of = |file: &File| {
            let bytes = file.bytes.as_ref().map_err(Clone::clone)?;
            Ok(readers::enter(|| import::decode(bytes))?.text)
        };
        let is_hand_in = |file: &File| {
            may_be_hand_in(file)
                && text_of(file).is_ok_and(|text: String| HandIn::is_meant_by(&text))
        };
        if matches!(self.screen, Screen::Marking) || files.iter().any(is_hand_in) {
            return self.receive(
                files
                    .iter()
                    .map(|file| (file.name.clone(), text_of(file)))
                    .collect(),
            );
        }
        match (files.pop(), files.is_empty()) {
            (Some(File { name, bytes }), true) => {
                Ok(self.open_file(&name, &bytes.map_err(|error| error.reading(&name))?))
            }
            (Some(_), false) => fail!("drop one file at a time, unless they are hand-ins."),
            (None, _) => Ok(Vec::new()),
        }
    }

    /// Each line is the link of a hand-in, or of the assignment.
    pub(super) fn paste_links(&mut self, pasted: &str) -> Effects {
        let mut texts = Vec::new();
        for (index, link) in pasted
            .lines()
            .enumerate()
            .filter(|(_, link)| !link.trim().is_empty())
        {
            let text = Reading::read(link).map_or(Ok(link.to_owned()), |reading| {
                Ok(reading?.source.to_string())
            });
            texts.push((format!("the link in line {}", index + 1), text));
        }
        self.receive(texts)
    }

    /// Takes hand-ins by their names, and any assignment that is among them.
    pub(super) fn receive(&mut self, texts: Vec<(String, Result<String>)>) -> Effects {
        let is_assignment = |(_, text): &(String, Result<String>)| {
            text.as_ref().is_ok_and(|text| lesson::is_lesson(text))
        };
        let (assignments, hand_ins): (Vec<_>, Vec<_>) = texts.into_iter().partition(is_assignment);
        if self.marking.hand_ins() + hand_ins.len() > MOST_HAND_INS {
            fail!(
                "the table takes {} hand-ins. The command line takes any number.",
                count(MOST_HAND_INS as u64)
            );
        }
        let assignment = match assignments.last() {
            Some((name, Ok(source))) => {
                Some(as_assignment(source).map_err(|error| error.reading(name))?)
            }
            _ => self
                .assignment_at_hand(hand_ins.iter().filter_map(|(_, text)| text.as_deref().ok())),
        };
        let mut first_unmarked = self.marking.hand_ins();
        for (file, text) in hand_ins {
            // The same file again is no second hand-in.
            if !self
                .marking
                .received
                .iter()
                .any(|known| known.file == file && known.text == text)
            {
                self.marking.received.push(Received {
                    file,
                    text,
                    marked: None,
                });
            }
        }
        if assignment.as_ref().map(|new| &new.source)
            != self.marking.assignment.as_ref().map(|old| &old.source)
        {
            self.marking.assignment = assignment;
            first_unmarked = 0;
        }
        self.mark_from(first_unmarked);
        let is_there = matches!(self.screen, Screen::Marking);
        self.show(Screen::Marking);
        Ok(Vec::from_iter(
            (!is_there).then(|| self.write_address(Entry::New)),
        ))
    }

    /// The one that is open, or the table's, or else the draft or built-in one whose title a hand-in names.
    fn assignment_at_hand<'a>(
        &self,
        mut hand_ins: impl Iterator<Item = &'a str>,
    ) -> Option<Reading> {
        let open = self
            .reading
            .as_deref()
            .filter(|reading| reading.lesson.tasks().next().is_some());
        if let Some(known) = open.or(self.marking.assignment.as_ref()) {
            return Some(known.clone());
        }
        let title = fingerprint(&hand_ins.find_map(|text| HandIn::read(text).ok()?.assignment)?);
        let draft = self.draft();
        let sources = [&*draft]
            .into_iter()
            .chain(assignment::BUILT_IN.map(|(_, source)| source));
        sources
            .filter_map(|source| as_assignment(source).ok())
            .find(|reading| fingerprint(&reading.lesson.title) == title)
    }

    fn mark_from(&mut self, first: usize) {
        let mut errands = Vec::new();
        for (index, Received { file, text, marked }) in
            self.marking.received.iter_mut().enumerate().skip(first)
        {
            *marked = text
                .as_ref()
                .err()
                .map(|cause| Marked::damaged(file, cause));
            errands.extend(text.clone().map(|text| Errand::Mark {
                index,
                file: file.clone(),
                text,
            }));
        }
        if let Some(assignment) = self.marking.assignment.clone() {
            self.send_errands(&assignment.source, &assignment.lesson, errands);
        }
    }

    pub(super) fn clear_hand_ins(&mut self) {
        self.marking.received.clear();
    }
}
