//! The run waits while the student says what an algorithm will do.

use std::collections::BTreeMap;

use yew::prelude::*;

use super::super::{problem, select, sentence};
use super::{GameProps, choices};
use crate::engine::{Place, Selection, game};
use crate::web::stage;

#[component]
pub(super) fn Predict(GameProps { showing }: &GameProps) -> Html {
    let (open, status) = (&showing.open, &showing.status);
    let (chosen, answered) =
        (use_state(|| open.link.selection.map(|selection| selection.pane)), use_state(|| None::<(u64, usize)>));
    // Only the first answer to each pane's step counts.
    let score = use_memo(std::rc::Rc::as_ptr(&open.instance) as *const () as usize, |_| {
        std::cell::RefCell::new(BTreeMap::<(usize, u64), bool>::new())
    });
    let (pane, place) =
        (chosen.filter(|&pane| pane < open.labels.len()).unwrap_or(open.labels.len() - 1), status.transport.place);
    let picked = answered.filter(|&(step, _)| place == Place::after(step + 1));
    let step = picked.map_or(place.step, |picked| picked.0);
    let question = use_memo((open.clone(), pane, step), |(open, pane, step)| {
        (*step < status.steps).then(|| game::question(&*open.instance, *pane, *step))
    });
    let posed = question.as_ref().as_ref().and_then(|question| question.as_ref().ok());
    // The picture shows the arrival and stops there, even if Play was pressed.
    let waiting = posed.filter(|_| picked.is_none()).map(|question| Place { step, beat: question.beats });
    let (unanswered, playing) = (answered.is_none(), status.transport.playing);
    use_effect_with((open.clone(), unanswered, waiting.filter(|_| playing)), move |_| {
        waiting
            .filter(|_| unanswered || playing)
            .into_iter()
            .for_each(|place| stage::command(|playback| playback.go_to(place)));
    });
    let on_pick = Callback::from({
        let (answered, score, posed) = (answered.clone(), score.clone(), posed.cloned());
        move |index: Option<usize>| {
            if picked.is_none() {
                let right = index.zip(posed.as_ref()).map(|(index, question)| question.choices[index].right);
                right.into_iter().for_each(|right| _ = score.borrow_mut().entry((pane, step)).or_insert(right));
                stage::command(|playback| playback.replay(step + 1));
                answered.set(Some((step, index.unwrap_or(0))));
            }
        }
    });
    let verdict = picked.zip(posed).and_then(|((_, index), question)| {
        Some(
            match (question.choices.get(index)?.right, question.choices.iter().filter(|choice| choice.right).count()) {
                (false, _) => "Not this time. ",
                (true, 1) => "Right. ",
                (true, _) => "Right: it is a tie, so any ticked choice counts. ",
            },
        )
    });
    let (right, asked) = (score.borrow().values().filter(|&&right| right).count(), score.borrow().len());
    let whose = {
        let (chosen, answered) = (chosen.clone(), answered.clone());
        select(
            "Whose move",
            open.labels.iter().enumerate().map(|(pane, label)| (pane.to_string(), label.clone())),
            &pane.to_string(),
            move |pane| {
                let pane = pane.parse().ok();
                // So that the link asks the same question.
                stage::select(pane.map(|pane| Selection { pane, pick: None }));
                chosen.set(pane);
                answered.set(None);
            },
        )
    };
    html! {
        <section class="card game" aria-label="Predict" data-about={pane.to_string()}>
            <div class="row"><h2>{"What will it do?"}</h2>{whose}<b class="tally">{format!("{right} of {asked} right")}</b></div>
            {match &*question {
                None => html! { <p class="prompt" role="status">{format!("That was the last one, and you had {right} of {asked} right. Go back to the start, or try another seed.")}</p> },
                Some(Err(error)) => problem(Some(&error.sentence())),
                Some(Ok(question)) => html! { <><p class="prompt" aria-live="polite">{sentence(&question.prompt)}</p>{choices(&question.choices, picked.map(|picked| picked.1), &on_pick)}</> },
            }}
            <p class="verdict" aria-live="polite">
                if picked.is_some() { <strong>{verdict}</strong>{status.log.first().filter(|entry| entry.0 == step + 1).and_then(|entry| entry.1[pane].as_deref()).map(sentence)} }
            </p>
            if question.is_some() {
                <button class="primary" aria-disabled={picked.is_none().then_some("true")} onclick={move |_| answered.set(None)}>
                    {if picked.is_some() && step + 1 == status.steps { "Finish" } else { "Next question" }}
                </button>
            }
        </section>
    }
}
