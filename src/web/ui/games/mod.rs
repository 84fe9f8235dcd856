//! The three games: predict an algorithm, take its place, or be its adversary.

mod adversary;
mod predict;
mod your_turn;

use yew::prelude::*;

use super::dialog::Opener;
use super::homework::Handing;
use super::{Showing, sentence, single_click};
use crate::app::Quiz;
use crate::engine::game::{Choice, Question};
use crate::scenario::link::{Link, Mode};
use crate::web::page;

/// Choices whose labels are all shorter than this, in bytes, get narrower buttons.
const BRIEF_LABEL: usize = 20;

pub(super) fn card(showing: &Showing, quiz: Option<&Quiz>, has_tabs: bool) -> Html {
    match (showing.open.mode, quiz) {
        (Mode::Predict, Some(quiz)) => predict::card(showing, quiz),
        (Mode::Play, _) => your_turn::card(showing),
        (Mode::Adversary, _) => {
            html! { <adversary::Adversary open={showing.open.clone()} {has_tabs} /> }
        }
        _ => Html::default(),
    }
}

/// An embedded page has no Share, so its game has this.
pub(super) fn hand_in() -> Html {
    let content = |_| {
        let link = page::read(|app| {
            app.bench().map(|bench| Link {
                embed: false,
                ..bench.link()
            })
        });
        html! { if let Some(link) = link { <Handing file="binsight-game.json" json={link.written().into_string()} fragment={link.write()} /> } }
    };
    html! { <Opener label="Hand in" title="Hand in this game" {content} /> }
}

/// The prompt, and a button for each choice. Once one is `picked`, the right ones are marked.
/// Where there is no choice, a button that reports `None` leads on.
fn question(question: &Question, picked: Option<usize>, on_pick: &Callback<Option<usize>>) -> Html {
    let choices = &question.choices;
    let button = |(index, choice): (usize, &Choice)| {
        let (class, sign) = match picked {
            Some(_) if choice.is_right => (Some("right"), "✓ "),
            Some(picked) if picked == index => (Some("wrong"), "× "),
            _ => (None, ""),
        };
        let onclick = single_click(on_pick.reform(move |_| Some(index)));
        html! {
            <button {class} aria-disabled={picked.map(|_| "true")} {onclick}>
                <b>{sign}{&choice.label}</b><span class="note">{&choice.detail}</span>
            </button>
        }
    };
    let is_brief = choices
        .iter()
        .all(|choice| choice.label.len() < BRIEF_LABEL);
    html! {
        <>
            <p class="prompt" aria-live="polite">{sentence(&question.prompt)}</p>
            <div class={classes!("choices", is_brief.then_some("brief"))} role="group" aria-label="Choices">
                {for choices.iter().enumerate().map(button)}
                if choices.is_empty() {
                    <button onclick={single_click(on_pick.reform(|_| None))}>
                        <b>{"Go on"}</b><span class="note">{"there is nothing to decide"}</span>
                    </button>
                }
            </div>
        </>
    }
}
