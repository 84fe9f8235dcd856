//! Past decisions, each a click away.

use std::rc::Rc;

use yew::prelude::*;

use super::{Showing, card, pane_class, sentence};
use crate::base::text::count;
use crate::engine::Place;
use crate::scene::MARKERS;
use crate::web::stage;

pub(super) fn decisions(Showing { status, .. }: &Showing) -> Html {
    let entries = status
        .log
        .iter()
        .map(|(step, sentences)| html! { <Entry key={*step} step={*step} sentences={sentences.clone()} /> });
    card(
        "log",
        "Past decisions",
        html! {
            if status.log.is_empty() { <p class="note">{"Each decision is listed here. Click one to go back to it."}</p> } else { <ol>{for entries}</ol> }
        },
    )
}

#[derive(Properties, PartialEq)]
struct EntryProps {
    step: u64,
    sentences: Rc<[Option<String>]>,
}

#[component]
fn Entry(EntryProps { step, sentences }: &EntryProps) -> Html {
    let step = *step;
    let lines = sentences.iter().enumerate().filter_map(|(pane, text)| {
        Some(html! { <span><i class={pane_class(pane)}>{MARKERS[pane]}</i>{" "}{sentence(text.as_ref()?)}</span> })
    });
    let onclick = move |_| {
        stage::command(|playback| playback.go_to(Place::after(step)));
        crate::web::browser::window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    html! { <li><button class="plain" {onclick}><b>{count(step)}</b><span>{for lines}</span></button></li> }
}
