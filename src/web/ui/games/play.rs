//! The student decides for the first pane.

use yew::prelude::*;

use super::super::{problem, sentence};
use super::{GameProps, choices};
use crate::base::text::count;
use crate::engine::Place;
use crate::engine::game::{self, MOST_MOVES, Move};
use crate::web::{session, stage};

fn keep(moves: usize) {
    session::edit(|scenario| scenario.moves.truncate(moves));
    stage::command(|playback| playback.go_to(Place::after(moves as u64)));
}

fn make(play: Move) {
    session::edit(|scenario| scenario.moves.push(play));
    stage::command(|playback| playback.replay(playback.player.steps()));
}

#[component]
pub(super) fn Play(GameProps { showing }: &GameProps) -> Html {
    let open = &showing.open;
    let (made, left) = (open.link.scenario.moves.len(), open.instance.facts().unplayed);
    let question = use_memo(open.clone(), |open| {
        (left > 0 && made < MOST_MOVES).then(|| game::question(&*open.instance, 0, made as u64))
    });
    html! {
        <section class="card game" aria-label="Your turn">
            <div class="row"><h2>{"Be the algorithm"}</h2><b class="tally">{format!("{} of {} decided", count(made as u64), count(made as u64 + left))}</b></div>
            {match &*question {
                None => html! { <p class="prompt" role="status">{"The game is over. Share sends it, move by move."}</p> },
                Some(Err(error)) => problem(Some(&error.sentence())),
                Some(Ok(question)) => {
                    let offered = question.choices.clone();
                    let on_pick = Callback::from(move |index: Option<usize>| make(index.map(|index| offered[index].play.clone()).unwrap_or_default()));
                    html! { <><p class="prompt" aria-live="polite">{sentence(&question.prompt)}</p>{choices(&question.choices, None, &on_pick)}</> }
                }
            }}
            <div class="row">
                <button aria-disabled={(made == 0).then_some("true")} onclick={move |_| keep(made.saturating_sub(1))}>{"Take back"}</button>
                <button aria-disabled={(made == 0).then_some("true")} onclick={|_| keep(0)}>{"Start again"}</button>
            </div>
        </section>
    }
}
