//! The Yew components. They draw the app and the stage's status, and turn events into actions.
//!
//! A component keeps for itself only what nothing else depends on, such as half-typed text or an open dialog.

mod algorithms;
mod animation;
mod chart;
mod comparison;
mod dialog;
mod editor;
mod experiment;
mod explanation;
mod field;
mod gallery;
mod games;
mod header;
mod headline;
mod homework;
mod keys;
mod lesson;
mod lists;
mod log;
mod math;
mod menu;
mod observing;
mod pane;
mod pointer;
mod present;
mod probing;
mod rule;
mod saved;
mod scenario;
mod screen;
mod select;
mod share;
mod state;
mod text_field;
mod tools;
mod trace;
mod transport;
mod undo;
mod watch;
mod why;
mod worst;

use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::browser::document;
use super::shared::Shared;
use super::stage::Status;
use super::{files, page};
use crate::app::{Action, Open};
use crate::base::{Error, text};
use crate::engine::Objection;
use select::{Item, select, select_nth};

pub(super) fn mount() {
    files::accept_drops();
    keys::listen();
    gallery::keep();
    if let Some(root) = document().get_element_by_id("app") {
        root.set_text_content(None);
        root.set_class_name("");
        yew::Renderer::<screen::Root>::with_root(root).render();
    }
}

#[derive(Properties, PartialEq)]
struct LabProps {
    open: Shared<Open>,
}

/// What every part of the Watch screen is drawn from.
#[derive(Clone, PartialEq)]
struct Showing {
    open: Shared<Open>,
    status: Shared<Status>,
}

fn card(class: &'static str, title: impl Into<AttrValue>, body: Html) -> Html {
    html! { <section class={classes!("card", class)}><h2>{title.into()}</h2>{body}</section> }
}

/// A sentence with its emphasis. All of it is text, never markup.
fn sentence(sentence: &str) -> Html {
    let span = |(words, is_strong): (&str, bool)| {
        if is_strong {
            html! { <strong>{words}</strong> }
        } else {
            words.into()
        }
    };
    text::spans(sentence).map(span).collect()
}

fn problem(error: Option<&Error>) -> Html {
    let Some(error) = error else {
        return Html::default();
    };
    html! { <p class="problem" role="alert">{error.sentence()}</p> }
}

/// A badge on a result that does not count.
fn flag(objection: Objection, text: &str) -> Html {
    let class = classes!(
        "flag",
        (objection == Objection::Undecided).then_some("undecided")
    );
    html! { <strong {class} title={objection.explanation()}>{text}</strong> }
}

fn pane_class(pane: usize) -> String {
    format!("pane-{pane}")
}

/// The `aria-disabled` of a button. Unlike `disabled`, it lets the button keep the keyboard's focus.
fn idle(is_idle: bool) -> Option<&'static str> {
    is_idle.then_some("true")
}

/// A handler that dispatches an action, whatever its event holds.
fn sends<Event>(action: impl Fn() -> Action + 'static) -> Callback<Event> {
    Callback::from(move |_| page::dispatch(action()))
}

/// Whether a click is the second of a double click, or a later one.
fn is_repeated(click: &MouseEvent) -> bool {
    click.detail() > 1
}

/// For a button whose click puts another button in its place. The second half of a double click would land on that.
fn single_click(handler: Callback<MouseEvent>) -> Callback<MouseEvent> {
    Callback::from(move |click: MouseEvent| {
        if !is_repeated(&click) {
            handler.emit(click);
        }
    })
}

/// The `value` of an input, a text area or a select, which web-sys gives no common type.
fn value_of(control: &JsValue) -> String {
    let value = js_sys::Reflect::get(control, &"value".into()).unwrap_or_default();
    value.as_string().unwrap_or_default()
}

fn typed(event: &Event) -> String {
    event
        .target()
        .map(|control| value_of(&control))
        .unwrap_or_default()
}

/// A button that opens the file picker.
fn file_button(label: &'static str, on_pick: Callback<()>) -> Html {
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(picked) = input.files() {
            files::open(&picked);
        }
        // Without this, picking the same file again would raise no event.
        input.set_value("");
        on_pick.emit(());
    };
    html! { <label class="button">{label}<input class="unseen" type="file" multiple=true {onchange} /></label> }
}
