//! Where a teacher writes a lesson or an assignment.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::super::field::Typed;
use super::super::{Item, file_button, problem, select, sends, typed};
use super::{folded, prose};
use crate::app::{Action, App, MARKING};
use crate::base::Result;
use crate::scenario::lesson::{Lesson, Stop, shipped, shipped_title};
use crate::web::files;
use crate::web::page::{attempt, dispatch};

/// The draft is checked once no key has been pressed for this many milliseconds.
const PAUSE: u32 = 350;
const PORTION_OF_A_PREVIEW: f64 = 4000.0;

pub(in crate::web::ui) fn screen(app: &App) -> Html {
    let source = app.draft();
    let lesson = Lesson::read(&source);
    let bytes = source.len();
    let fault = lesson.as_ref().err().or(app.writer.fault.as_ref());
    let has_faulty_task = app.writer.reports.values().any(Result::is_err);
    let download = {
        let source = source.clone();
        move |_| files::download("lesson.md", &source, "text/markdown")
    };
    html! {
        <main class="writer">
            <section class="card editor" aria-label="Source">
                <h1>{"Write a lesson or an assignment"}</h1>
                <Source {source} />
                {problem(fault)}
                if app.is_forgetful {
                    <p class="problem">{"The browser will not keep this draft. Download it before you leave."}</p>
                }
                <div class="row">
                    <button class="primary" disabled={fault.is_some() || has_faulty_task} onclick={sends(|| Action::OpenDraft)}>{"Open as a lesson"}</button>
                    <button onclick={download}>{"Download"}</button>
                    {file_button("Edit a file…", Callback::noop())}
                    {examples()}
                    if let Some(earlier) = app.earlier_draft() {
                        <button onclick={sends(move || Action::EditLesson(format!("{}\n", earlier.trim_end())))}>{"Bring back the earlier draft"}</button>
                    }
                </div>
                <Typed label="Or paste a lesson’s link, to edit it" value="" on_enter={|link| attempt(Action::EditLesson(link))} />
                <p class="note">
                    {"Once it is open, Share gives its link. To add a task, set up its scenario in a lab, and choose More, then Make a task of this. "}
                    <a href={MARKING}>{"Mark hand-ins"}</a>
                </p>
            </section>
            <section class="card prose" aria-label="Preview">
                if let Ok(lesson) = &lesson {
                    {for lesson.stops.iter().enumerate().map(|(index, stop)| preview(stop, bytes, app.writer.reports.get(&index)))}
                    {folded("Glossary", &lesson.glossary)}
                }
            </section>
        </main>
    }
}

#[derive(Properties, PartialEq)]
struct SourceProps {
    source: Rc<str>,
}

#[component]
fn Source(SourceProps { source }: &SourceProps) -> Html {
    use_effect_with(source.clone(), |_| {
        let pause = Timeout::new(PAUSE, || dispatch(Action::CheckDraft));
        move || drop(pause)
    });
    let oninput = |event: InputEvent| dispatch(Action::WriteDraft(typed(&event)));
    html! { <textarea aria-label="Lesson in Markdown" spellcheck="false" value={source.clone()} {oninput} /> }
}

/// All stops are on show together, so each may show as much at once as its share of the lesson's `bytes` allows.
fn preview(stop: &Stop, bytes: usize, report: Option<&Result<String>>) -> Html {
    let in_portions = |text: &str| {
        let share = text.len() as f64 / bytes as f64;
        prose::render_in_portions(text, 20 + (PORTION_OF_A_PREVIEW * share) as usize)
    };
    let remark = match (&stop.task, report) {
        (None, _) => {
            html! { <p class="note">{format!("Beside it: {}, at step {}.", stop.link.scenario.lab.title, stop.link.place.step)}</p> }
        }
        (Some(_), None) => {
            html! { <p class="note assumed">{"Trying this task on many students…"}</p> }
        }
        (Some(task), Some(Ok(report))) => {
            html! { <p class="note assumed report">{format!("Task {}: {report}", task.id)}</p> }
        }
        (Some(_), Some(Err(error))) => {
            problem(Some(&error.clone().reading(&format!("line {}", stop.line))))
        }
    };
    html! { <article><h2>{&stop.title}</h2>{in_portions(&stop.text)}
    if !stop.answer.trim().is_empty() { <details><summary>{"Show the answer"}</summary>{in_portions(&stop.answer)}</details> }
    {remark}</article> }
}

fn examples() -> Html {
    let mut items = vec![Item::new("", "Start from an example…")];
    for (id, source) in shipped() {
        items.push(Item::new(id, shipped_title(source)));
    }
    select("Start from an example", items, "", |chosen| {
        if let Some((_, source)) = shipped().find(|&(id, _)| id == chosen) {
            dispatch(Action::EditLesson(source.to_owned()));
        }
    })
}
