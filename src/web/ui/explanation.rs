//! Why this decision, which line made it, and what the theory promises.

use yew::prelude::*;

use super::{Showing, card, pane_class, sentence};
use crate::engine::Place;
use crate::scene::MARKERS;
use crate::web::stage::PaneStatus;

pub(super) fn of_pane(showing: &Showing, pane: &PaneStatus) -> Html {
    let (now, unplayed) = (&showing.status.transport, showing.open.instance.facts().unplayed);
    let shows_the_next = unplayed > 0 && now.place == Place::after(showing.status.steps);
    match (&pane.sentence, &pane.refusal) {
        (Some(text), _) if shows_the_next => html! { <><span class="note">{"Last move: "}</span>{sentence(text)}</> },
        (Some(text), _) => sentence(text),
        (None, Some(refusal)) => html! { <span class="problem" role="alert">{refusal}</span> },
        (None, None) if showing.open.link.mode.is_game() => {
            html! { <span class="note">{"Waiting for your move."}</span> }
        }
        (None, None) if showing.status.steps == 0 => {
            html! { <span class="note">{"Nothing arrives in this scenario."}</span> }
        }
        (None, None) => {
            html! { <span class="note">{format!("Waiting for the first {}. Press Play, or → for one at a time.", showing.open.link.scenario.lab.arrival)}</span> }
        }
    }
}

pub(super) fn sentences(showing: &Showing) -> Html {
    let Showing { open, status } = showing;
    let pane = |(index, pane): (usize, &PaneStatus)| {
        html! {
            <div class={pane_class(index)}><h3>{&open.labels[index]}</h3><p>{of_pane(showing, pane)}</p></div>
        }
    };
    // Read out on a step, and not in a stream while playing.
    let live = if status.transport.playing { "off" } else { "polite" };
    let class = if status.panes.len() > 2 { "many" } else { "" };
    card(
        "sentences",
        "What just happened",
        html! { <div {class} aria-live={live}>{for status.panes.iter().enumerate().map(pane)}</div> },
    )
}

pub(super) fn pseudocode(Showing { open, status }: &Showing, focus: usize, on_focus: Callback<usize>) -> Html {
    let (algorithm, idle) = (open.link.scenario.panes[focus].algorithm, &open.instance.facts().idle_lines);
    let line = |&(tag, text): &(&str, &'static str)| {
        let current = !tag.is_empty() && tag == status.panes[focus].line;
        html! { <li class={text.starts_with(' ').then_some("nested")} aria-current={current.then_some("step")}>{text.trim_start()}</li> }
    };
    let tab = |pane: usize| {
        html! {
            <button class={classes!("plain", pane_class(pane))} aria-pressed={(pane == focus).to_string()} title={open.labels[pane].clone()}
                aria-label={format!("Explain {}", open.labels[pane])} onclick={on_focus.reform(move |_| pane)}>{MARKERS[pane]}</button>
        }
    };
    html! {
        <section class="card code">
            <header>
                <h2>{format!("Pseudocode: {}", algorithm.name)}</h2>
                if status.panes.len() > 1 { <div>{for (0..status.panes.len()).map(tab)}</div> }
            </header>
            <ol>{for algorithm.code.iter().filter(|line| !idle.contains(&line.0)).map(line)}</ol>
        </section>
    }
}

pub(super) fn theory(showing: &Showing, focus: usize) -> Html {
    let algorithm = showing.open.link.scenario.panes[focus].algorithm;
    card(
        "theory",
        "What the theory says",
        html! {
            <>
                <h3 class={pane_class(focus)}>{&showing.open.labels[focus]}</h3>
                <p>{algorithm.guarantee}</p>
                <p class="note">{algorithm.source}{"."}</p>
                if !algorithm.departures.is_empty() {
                    <details>
                        <summary>{"Choices made here"}</summary>
                        <ul class="note">{for algorithm.departures.iter().map(|departure| html! { <li>{*departure}</li> })}</ul>
                    </details>
                }
            </>
        },
    )
}
