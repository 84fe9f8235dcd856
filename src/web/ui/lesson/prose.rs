//! Markdown as elements. Raw HTML stays text, and a link may lead only to a web page or within the app.

use std::ops::Range;

use gloo_timers::callback::Timeout;
use pulldown_cmark::{Event, Tag, TagEnd};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::scenario::lesson::events;
use crate::web::ui::{math, select_nth};

/// How much is shown at once. A piece of text or a table's cell weighs 1, and a formula more.
const USUAL_PORTION: usize = 3000;
const LONGEST_ROW: usize = 500;
/// A text of more bytes is not laid out in the same task that has read its lesson.
const MOST_BYTES_WITHOUT_A_PAUSE: usize = 30_000;

#[derive(Properties, PartialEq)]
struct ProseProps {
    markdown: AttrValue,
    portion: usize,
}

pub(super) fn render(markdown: &str) -> Html {
    render_in_portions(markdown, USUAL_PORTION)
}

pub(super) fn render_in_portions(markdown: &str, portion: usize) -> Html {
    html! { <Prose markdown={markdown.to_owned()} {portion} /> }
}

/// A text of thousands of formulas or rows would hold up the page for seconds, so it is shown a part at a time.
#[component]
fn Prose(ProseProps { markdown, portion }: &ProseProps) -> Html {
    let asked_for = use_state(|| 0);
    let has_paused = use_state(|| false);
    let must_pause = markdown.len() > MOST_BYTES_WITHOUT_A_PAUSE && !*has_paused;
    use_effect_with(must_pause, move |&must_pause| {
        let pause = must_pause.then(|| Timeout::new(0, move || has_paused.set(true)));
        move || drop(pause)
    });
    if must_pause {
        return html! { <p class="note">{"Laying out the text…"}</p> };
    }
    let weight: usize = events(markdown).map(|event| weight_of(&event)).sum();
    let parts = weight.div_ceil(*portion);
    if parts <= 1 {
        return elements(markdown, 0..usize::MAX);
    }
    let part = (*asked_for).min(parts - 1);
    let names = Vec::from_iter((1..=parts).map(|part| format!("Part {part} of {parts}")));
    html! {
        <div>
            <p class="note assumed row">
                {"This text is very long, so it is shown in parts."}
                {select_nth("Part of the text", &names, part, move |part| asked_for.set(part))}
            </p>
            <div key={part}>{elements(markdown, part * portion..(part + 1) * portion)}</div>
        </div>
    }
}

fn weight_of(event: &Event) -> usize {
    match event {
        Event::InlineMath(tex) | Event::DisplayMath(tex) => 5 + tex.len() / 2,
        Event::End(_) => 0,
        _ => 1,
    }
}

/// What starts within the `wanted` stretch of the text's weight, inside the elements that it stands in.
fn elements(markdown: &str, wanted: Range<usize>) -> Html {
    // What has started and not yet ended, outermost first: as tags before the stretch, and as elements within it.
    let mut skipped: Vec<Tag> = Vec::new();
    let mut open = vec![VTag::new("div")];
    let mut in_head = false;
    let (mut passed, mut place) = (0, 0);
    for event in events(markdown) {
        // A table's row is not cut in two, unless it is itself too long.
        let keeps_to_its_row = is_in_a_row(&skipped, &open) && passed - place < LONGEST_ROW;
        if !matches!(event, Event::End(_)) && !keeps_to_its_row {
            place = passed;
        }
        passed += weight_of(&event);
        if place >= wanted.end {
            break;
        }
        if place < wanted.start {
            match event {
                Event::Start(tag) => skipped.push(tag),
                Event::End(_) => drop(skipped.pop()),
                _ => {}
            }
            continue;
        }
        open.extend(skipped.drain(..).map(|tag| element(tag, false)));
        match event {
            Event::Start(tag) => {
                in_head |= tag == Tag::TableHead;
                open.push(element(tag, in_head));
            }
            Event::End(tag) => {
                in_head &= tag != TagEnd::TableHead;
                close(&mut open);
            }
            other => add(&mut open, leaf(other)),
        }
    }
    while open.len() > 1 {
        close(&mut open);
    }
    open.pop().map(Html::from).unwrap_or_default()
}

fn is_in_a_row(skipped: &[Tag], open: &[VTag]) -> bool {
    let is_row = |tag: &Tag| matches!(tag, Tag::TableRow | Tag::TableHead);
    skipped.iter().any(is_row) || open.iter().any(|element| element.tag() == "tr")
}

fn add(open: &mut [VTag], child: Html) {
    if let Some(parent) = open.last_mut() {
        parent.add_child(child);
    }
}

fn close(open: &mut Vec<VTag>) {
    let child = open.pop().map(Html::from).unwrap_or_default();
    add(open, child);
}

fn leaf(event: Event) -> Html {
    match event {
        Event::Code(code) => html! { <code>{code.to_string()}</code> },
        Event::InlineMath(tex) => math::inline(&tex),
        Event::DisplayMath(tex) => math::block(&tex),
        Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => text.to_string().into(),
        Event::HardBreak => html! { <br /> },
        Event::Rule => html! { <hr /> },
        _ => " ".into(),
    }
}

fn element(tag: Tag, in_head: bool) -> VTag {
    let with = |name: &'static str, key: &'static str, value: String| {
        let mut element = VTag::new(name);
        element.add_attribute(key, value);
        element
    };
    VTag::new(match tag {
        Tag::Link { dest_url, .. }
            if ["#", "https://", "http://"]
                .iter()
                .any(|start| dest_url.starts_with(start)) =>
        {
            return with("a", "href", dest_url.to_string());
        }
        Tag::List(Some(start)) => return with("ol", "start", start.to_string()),
        Tag::TableHead => return with("tr", "class", "head".to_owned()),
        Tag::Paragraph | Tag::HtmlBlock => "p",
        Tag::Heading { .. } => "h3",
        Tag::BlockQuote(_) => "blockquote",
        Tag::CodeBlock(_) => "pre",
        Tag::List(None) => "ul",
        Tag::Item => "li",
        Tag::Table(_) => "table",
        Tag::TableRow => "tr",
        Tag::TableCell if in_head => "th",
        Tag::TableCell => "td",
        Tag::Emphasis => "em",
        Tag::Strong => "strong",
        _ => "span",
    })
}
