//! A pane's picture as a table, for those who cannot see it.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::Showing;
use crate::base::text::count;
use crate::web::browser::document;
use crate::web::stage;

const MOST_ROWS: usize = 400;

#[derive(Properties, PartialEq)]
pub(super) struct StateProps {
    pub(super) showing: Showing,
}

#[component]
pub(super) fn StateTables(StateProps { showing }: &StateProps) -> Html {
    let shown = use_state(|| false);
    let table = |(pane, label): (usize, &String)| {
        let scene =
            stage::probe(document().query_selector(&format!("canvas[data-stage='{pane}']")).ok()??.unchecked_ref())?;
        let rows = scene.hits().iter().take(MOST_ROWS).map(|hit| match hit.tip.split_once(": ") {
            Some((part, state)) => html! { <tr><th scope="row">{part}</th><td>{state}</td></tr> },
            None => html! { <tr><td colspan="2">{&hit.tip}</td></tr> },
        });
        let more = scene.hits().len().saturating_sub(MOST_ROWS);
        Some(
            html! { <table><caption>{label}</caption>{for rows}if more > 0 { <tr><td colspan="2">{format!("And {} more.", count(more as u64))}</td></tr> }</table> },
        )
    };
    let toggle = {
        let shown = shown.clone();
        move |_| shown.set(!*shown)
    };
    html! {
        <section class="card state" aria-label="State">
            <button aria-expanded={shown.to_string()} onclick={toggle}>{"The state as a table"}</button>
            if *shown && !showing.status.transport.playing { <div>{for showing.open.labels.iter().enumerate().filter_map(table)}</div> }
        </section>
    }
}
