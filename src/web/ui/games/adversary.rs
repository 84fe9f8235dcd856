//! The student makes up each next arrival.

use yew::prelude::*;

use super::super::{problem, typed};
use super::GameProps;
use crate::engine::{Place, Shape};
use crate::import::cells::Spelling;
use crate::scenario::{editing, games};
use crate::web::{session, stage};

fn take_back(most: usize) {
    session::edit(|scenario| games::take_back(scenario, most));
    stage::command(|playback| playback.go_to(Place::after(playback.player.steps())));
}

#[component]
pub(super) fn Adversary(GameProps { showing }: &GameProps) -> Html {
    let (open, fault) = (&showing.open, use_state(|| None::<String>));
    let (scenario, table) = (&open.link.scenario, games::arrivals(&open.link.scenario));
    let cells = use_memo(open.clone(), |_| {
        let example = table.and_then(|table| {
            Some(Spelling::on_screen(scenario.input.parts()).write_row(table, &games::example(scenario, table)?))
        });
        std::cell::RefCell::new(
            example.unwrap_or_else(|| vec![String::new(); table.map_or(0, |table| table.columns.len())]),
        )
    });
    let Some(table) = table else { return Html::default() };
    let onsubmit = {
        let (cells, fault, steps) = (cells.clone(), fault.clone(), showing.status.steps);
        move |event: SubmitEvent| {
            event.prevent_default();
            let sent = session::edit_link("", |link| {
                let input = link.scenario.input.parts_mut();
                let mut rows = editing::rows(input, table).cloned().unwrap_or_default();
                rows.push(Spelling::on_screen(input).read_row(table, &cells.borrow())?);
                editing::set_rows(input, table, rows);
                Ok(())
            });
            if sent.is_ok() {
                stage::command(|playback| playback.replay(playback.player.steps().max(steps + 1)));
            }
            fault.set(sent.err().map(|error| error.in_entry_of(table.key()).map_or(error, |entry| entry.1).sentence()));
        }
    };
    let field = |(place, value): (usize, &String)| {
        let cells = cells.clone();
        let oninput = move |event: InputEvent| cells.borrow_mut()[place] = typed(&event);
        html! { <label class={classes!("stacked", table.column(place).is_list().then_some("list"))}><span class="name">{table.question(place)}</span><input value={value.clone()} {oninput} autocomplete="off" spellcheck="false" /></label> }
    };
    let facts = open.instance.facts();
    let aim = match (facts.has_offline, facts.maximises) {
        (true, false) => "Drive an algorithm’s ratio to the optimum up.".to_owned(),
        (true, true) => "Leave an algorithm with as small a share of the optimum as you can.".to_owned(),
        (false, _) => format!("Drive an algorithm’s {} up.", scenario.lab.main_metric().label),
    };
    html! {
        <form class="card game" aria-label="Adversary" {onsubmit}>
            <h2>{"Be the adversary"}</h2>
            <p class="prompt">{format!("You see every decision, and make up the next {}. {aim}", table.row)}</p>
            <p class="note">{table.hints()}</p>
            <div class={classes!("controls", (table.shape == Shape::Grid).then_some("grid"))}>{for cells.borrow().iter().enumerate().map(field)}</div>
            {problem(fault.as_ref())}
            <div class="row">
                <button class="primary">{format!("Send {}", table.row)}</button>
                <button type="button" onclick={|_| take_back(1)}>{"Take back"}</button>
                <button type="button" onclick={|_| take_back(usize::MAX)}>{"Start again"}</button>
            </div>
        </form>
    }
}
