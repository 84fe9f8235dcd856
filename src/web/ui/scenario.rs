//! The card that chooses the input: its parameters and seed.

use yew::prelude::*;

use super::field::{Field, values_field};
use super::lists::ListEditor;
use super::{LabProps, card, sends, single_click};
use crate::app::{Action, Edit, Open, Owner};
use crate::engine::OFFLINE_PANE;
use crate::params::{Fallback, Param, Setting};
use crate::scenario::Scenario;
use crate::scenario::experiment::Experiment;
use crate::scenario::link::Mode;
use crate::web::page::attempt;

static SEED: Param = Param::whole("seed", "Seed", 0, u32::MAX as u64, 1)
    .help("The same seed always gives the same input.");
/// A random seed is below this, which is short enough to read out to a class.
const RANDOM_SEEDS: u32 = 100_000;
/// Parameters past this many are folded under “More”, unless only one would be.
const ALWAYS_SHOWN: usize = 4;

#[component]
pub(super) fn ScenarioCard(LabProps { open }: &LabProps) -> Html {
    let scenario = &open.scenario;
    let facts = open.instance.facts();
    let filled = scenario.filled_params();
    let params = params_to_set(open);
    let (first, more) = params.split_at(if params.len() <= ALWAYS_SHOWN + 1 {
        params.len()
    } else {
        ALWAYS_SHOWN
    });
    let field = |param: &&'static Param| {
        let in_force = facts.settled.get(param.id).or(filled.get(param.id));
        values_field(Owner::Lab, param, &scenario.params, in_force)
    };
    // “More” opens by itself for a value that was set, and then stays as the user leaves it.
    let unfolded = use_mut_ref(|| false);
    *unfolded.borrow_mut() |= more
        .iter()
        .any(|param| scenario.params.get(param.id).is_some());

    let body = html! {
        <>
            {for scenario.input.keys().map(|part| given_part(part))}
            <div>{for first.iter().map(field)}</div>
            {seed(scenario)}
            if !more.is_empty() {
                <details open={*unfolded.borrow()}><summary>{"More"}</summary><div>{for more.iter().map(field)}</div></details>
            }
            if open.mode == Mode::Watch {
                {for scenario.lab.lists.iter().map(|list| html! { <ListEditor open={open.clone()} {list} /> })}
            }
            </>
    };
    html! {
        <>
            {card("scenario", "Scenario", body)}
            if open.mode.has_stage() && !scenario.lab.views.is_empty() {
                {view_card(open)}
            }
        </>
    }
}

/// What the lab assumed about its input. They are about one input, and varying a parameter makes many.
pub(super) fn notes(open: &Open) -> Html {
    let notes = &open.instance.facts().notes;
    if experiment_of(open).is_some_and(|experiment| experiment.vary.is_some()) || notes.is_empty() {
        return Html::default();
    }
    html! { <div class="notes">{for notes.iter().map(|note| html! { <p class="note assumed">{note}</p> })}</div> }
}

fn experiment_of(open: &Open) -> Option<&Experiment> {
    open.scenario
        .experiment
        .as_ref()
        .filter(|_| open.mode == Mode::Experiment)
}

/// Whether the experiment on show varies the parameter with this id.
pub(super) fn is_varied(open: &Open, id: &str) -> bool {
    experiment_of(open).is_some_and(|experiment| experiment.varies(id))
}

/// The lab's parameters, without those that have no effect here or that the experiment sets.
fn params_to_set(open: &Open) -> Vec<&'static Param> {
    let is_set_by_experiment = |param: &Param| {
        let follows_it =
            matches!(param.default, Fallback::Follows(other) if is_varied(open, other));
        is_varied(open, param.id) || (follows_it && open.scenario.params.get(param.id).is_none())
    };
    let unused = &open.instance.facts().unused;
    open.scenario
        .lab
        .params
        .iter()
        .filter(|param| !unused.contains(&param.id) && !is_set_by_experiment(param))
        .collect()
}

fn view_card(open: &Open) -> Html {
    let scenario = &open.scenario;
    let facts = open.instance.facts();
    let filled = scenario.filled_view();
    let has_one_optimum = facts.has_offline && !facts.adaptive;
    let options = scenario
        .lab
        .views
        .iter()
        .filter(|param| param.id != OFFLINE_PANE.id || has_one_optimum);
    let fields =
        options.map(|param| values_field(Owner::View, param, &scenario.view, filled.get(param.id)));
    card("view", "View", fields.collect())
}

fn given_part(part: &str) -> Html {
    let key = part.to_owned();
    let onclick = single_click(sends(move || Action::RemoveInput(key.clone())));
    html! {
        <p class="given">
            {format!("Your own {part}")}
            <button class="plain" aria-label={format!("Remove your own {part}")} {onclick}>{"×"}</button>
        </p>
    }
}

pub(super) fn random_seed() -> Action {
    Action::Edit(Edit::Seed(getrandom::u32().unwrap_or(0) % RANDOM_SEEDS))
}

fn seed(scenario: &Scenario) -> Html {
    let on_change = Callback::from(|seed: Option<Setting>| {
        let seed = seed.and_then(Setting::number).unwrap_or(1.0);
        attempt(Action::Edit(Edit::Seed(seed as u32)))
    });
    let draw_one = sends(random_seed);
    let first_trial = sends(|| Action::Edit(Edit::FirstTrial));
    let value = Some(Setting::Number(scenario.seed.into()));
    html! {
        <>
            <Field param={&SEED} given={value} {value} {on_change}>
                <button aria-label="New random seed" title="New random seed" onclick={draw_one}>{"↻"}</button>
            </Field>
            if scenario.trial > 0 {
                <p class="given">
                    {format!("Trial {} of this seed", u64::from(scenario.trial) + 1)}
                    <button class="plain" aria-label="Back to the first trial" onclick={first_trial}>{"×"}</button>
                </p>
            }
        </>
    }
}
