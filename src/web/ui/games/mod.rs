//! The three games: predict an algorithm, take its place, or be its adversary.

mod adversary;
mod play;
mod predict;

use yew::prelude::*;

use super::Showing;
use crate::engine::game::Choice;
use crate::scenario::link::Mode;

#[derive(Properties, PartialEq)]
struct GameProps {
    showing: Showing,
}

pub(super) fn card(showing: &Showing) -> Html {
    let showing = showing.clone();
    match showing.open.link.mode {
        Mode::Predict => html! { <predict::Predict {showing} /> },
        Mode::Play => html! { <play::Play {showing} /> },
        Mode::Adversary => html! { <adversary::Adversary {showing} /> },
        Mode::Watch | Mode::Experiment => Html::default(),
    }
}

/// A button for each choice. Once one is `picked`, the right ones are marked. With no choice there is a way on.
fn choices(choices: &[Choice], picked: Option<usize>, on_pick: &Callback<Option<usize>>) -> Html {
    let button = |(index, choice): (usize, &Choice)| {
        let mark = picked.and_then(|picked| {
            if choice.right { Some(("right", "✓ ")) } else { (picked == index).then_some(("wrong", "× ")) }
        });
        html! {
            <button class={classes!(mark.map(|mark| mark.0))} aria-disabled={picked.map(|_| "true")} onclick={on_pick.reform(move |_| Some(index))}>
                <b>{mark.map(|mark| mark.1)}{&choice.label}</b><span class="note">{&choice.detail}</span>
            </button>
        }
    };
    html! {
        <div class={classes!("choices", choices.iter().all(|choice| choice.label.len() < 20).then_some("brief"))} role="group" aria-label="Choices">
            {for choices.iter().enumerate().map(button)}
            if choices.is_empty() { <button onclick={on_pick.reform(|_| None)}><b>{"Go on"}</b><span class="note">{"there is nothing to decide"}</span></button> }
        </div>
    }
}
