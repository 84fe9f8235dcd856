//! A lesson's text, beside the stage.

mod prose;
pub(super) mod writer;

use yew::prelude::*;

use super::select;
use crate::scenario::lesson::{Reading, Stop};
use crate::web::browser::window;
use crate::web::session::Open;
use crate::web::shared::Shared;

#[derive(Properties, PartialEq)]
pub(super) struct PageProps {
    pub(super) reading: Shared<Reading>,
    /// The stop's scenario, with what the reader has done to it.
    pub(super) open: Shared<Open>,
}

pub(super) fn turn(reading: &Reading, to: Option<usize>) {
    to.and_then(|stop| reading.fragment(stop))
        .into_iter()
        .for_each(|fragment| drop(window().location().set_hash(&fragment)));
}

fn folded(title: &'static str, markdown: &str) -> Html {
    html! { if !markdown.trim().is_empty() { <details><summary>{title}</summary>{prose::render(markdown)}</details> } }
}

fn body(stop: &Stop) -> Html {
    html! { <><h2>{&stop.title}</h2>{prose::render(&stop.text)}{folded("Show the answer", &stop.answer)}</> }
}

#[component]
pub(super) fn Page(PageProps { reading, open }: &PageProps) -> Html {
    let (lesson, at) = (&reading.lesson, reading.stop);
    let button = |label: &'static str, class: &'static str, to: Option<usize>| {
        let (idle, reading) = (to.is_none_or(|to| to >= lesson.stops.len()), reading.clone());
        html! { <button {class} aria-disabled={idle.then_some("true")} onclick={move |_| turn(&reading, to)}>{label}</button> }
    };
    let stops = lesson
        .stops
        .iter()
        .enumerate()
        .map(|(index, stop)| (index.to_string(), format!("{}/{}  {}", index + 1, lesson.stops.len(), stop.title)));
    let jump = reading.clone();
    html! {
        <section class="card page" aria-label="Lesson">
            <h1>{&lesson.title}</h1>
            <div class="row">
                {button("Back", "", at.checked_sub(1))}
                {select("Stop", stops, &at.to_string(), move |stop| turn(&jump, stop.parse().ok()))}
                {button("Next", "primary", Some(at + 1))}
            </div>
            <div aria-live="polite"><article key={at} class="prose">{body(&lesson.stops[at])}</article></div>
            <div class="prose aside">
                {folded("Glossary", &lesson.glossary)}
                {folded("About", &lesson.introduction)}
                <a href={open.link.write()}>{"Open in its lab"}</a>
            </div>
        </section>
    }
}
