//! Edits the input beside the stage. Every change that the lab accepts runs at once.

mod grid;
mod map;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{LabProps, problem};
use crate::base::Result;
use crate::base::json::Fields;
use crate::base::text::capitalised;
use crate::engine::Table;
use crate::scenario::{Scenario, editing};
use crate::web::browser::window;
use crate::web::session;
use crate::web::shared::Shared;

const MOST_UNDONE: usize = 200;

type Change = Box<dyn FnOnce(&mut Fields) -> Result<()>>;

/// The whole input as it stands, and the way to change it.
#[derive(Clone, PartialEq)]
struct Desk {
    scenario: Shared<Scenario>,
    apply: Callback<Change, Result<()>>,
}

/// Scenarios to go back to, and forward to.
type History = Rc<std::cell::RefCell<[Vec<Scenario>; 2]>>;

/// The panes stay as they are now.
fn restore(history: &History, redo: bool) {
    let (Some(open), Some(wanted)) = (session::current(), history.borrow_mut()[usize::from(redo)].pop()) else {
        return;
    };
    history.borrow_mut()[usize::from(!redo)].push(open.link.scenario.clone());
    session::edit(|scenario| (scenario.input, scenario.params) = (wanted.input, wanted.params));
}

#[component]
pub(super) fn Editor(LabProps { open }: &LabProps) -> Html {
    let (history, tab) = (use_mut_ref(<[Vec<Scenario>; 2]>::default), use_state(|| 0));
    let scenario = use_memo(open.clone(), |open| editing::made_explicit(&open.link.scenario).map(Shared::new));
    use_effect_with((), {
        let history = history.clone();
        move |()| {
            let listener = EventListener::new_with_options(
                &window(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    // A field has an undo of its own.
                    let in_field = event.target().is_some_and(|target| target.has_type::<web_sys::HtmlInputElement>());
                    let Some(key) =
                        event.dyn_ref::<KeyboardEvent>().filter(|key| !in_field && (key.ctrl_key() || key.meta_key()))
                    else {
                        return;
                    };
                    if let letter @ ("z" | "y") = key.key().to_lowercase().as_str() {
                        event.prevent_default();
                        restore(&history, letter == "y" || key.shift_key());
                    }
                },
            );
            move || drop(listener)
        }
    });
    let step = |label: &'static str, redo: bool| {
        let (idle, history) = (history.borrow()[usize::from(redo)].is_empty(), history.clone());
        html! { <button aria-disabled={idle.then_some("true")} onclick={move |_| restore(&history, redo)}>{label}</button> }
    };
    let body = match &*scenario {
        Err(error) => problem(Some(&error.sentence())),
        Ok(scenario) => {
            let history = history.clone();
            let desk =
                Desk { scenario: scenario.clone(), apply: Callback::from(move |change| apply(&history, change)) };
            let tables: Vec<&'static Table> = scenario
                .lab
                .tables
                .iter()
                .filter(|table| editing::rows(scenario.input.parts(), table).is_some())
                .collect();
            let has_map = tables.iter().any(|table| table.is_of_network());
            let names =
                tables.iter().map(|table| capitalised(table.key())).chain(has_map.then(|| "Network".to_owned()));
            let choice = |(index, name): (usize, String)| {
                let tab = tab.clone();
                html! { <button aria-pressed={(*tab == index).to_string()} onclick={move |_| tab.set(index)}>{name}</button> }
            };
            html! {
                <>
                    <div class="row switch">{for names.enumerate().map(choice)}</div>
                    {match tables.get(*tab).or(tables.first().filter(|_| !has_map)) {
                        Some(&table) => html! { <grid::Grid key={table.key()} {desk} {table} /> },
                        None => html! { <map::MapEditor key="map" {desk} /> },
                    }}
                </>
            }
        }
    };
    let done = move |_| {
        session::set_editing(false);
        if let Some(table) = scenario.as_ref().as_ref().ok().and_then(|scenario| grid::with_draft(&scenario.input)) {
            session::notify(format!(
                "Your last change to the {table} was refused, and is not in the run. It waits in the editor."
            ));
        }
    };
    html! {
        <section class="card editor" aria-label="Input editor">
            <div class="row">
                <h2>{"Your own input"}</h2>
                {step("Undo", false)}{step("Redo", true)}
                <button class="primary" onclick={done}>{"Done"}</button>
            </div>
            {body}
        </section>
    }
}

fn apply(history: &History, change: Change) -> Result<()> {
    let Some(open) = session::current() else { return Ok(()) };
    let mut changed = editing::made_explicit(&open.link.scenario)?;
    change(changed.input.parts_mut())?;
    session::edit_link("editor", |link| {
        link.scenario = changed;
        Ok(())
    })?;
    let [past, future] = &mut *history.borrow_mut();
    past.drain(..past.len().saturating_sub(MOST_UNDONE));
    past.push(open.link.scenario.clone());
    future.clear();
    Ok(())
}
