//! Makes a scenario fit for the mode that its link asks for.

use serde_json::Value;

use super::link::{Link, Mode};
use super::{MOST_PANES, Scenario, editing};
use crate::base::{Result, fail, json};
use crate::engine::game::MANUAL;
use crate::engine::{PaneSetup, Place, Shape, Table};

pub(crate) fn arrange(link: &mut Link) -> Result<()> {
    let scenario = &mut link.scenario;
    if link.mode.is_game() && scenario.lab.host.is_none() {
        fail!("this lab’s algorithms see their whole input at once, so there is no decision to play.");
    }
    match (link.mode == Mode::Play, scenario.is_played()) {
        (true, false) => {
            if scenario.prepare()?.facts().adaptive {
                *scenario = editing::made_explicit(scenario)?;
            }
            scenario.panes.insert(0, PaneSetup { algorithm: &MANUAL, params: Default::default() });
            scenario.panes.truncate(MOST_PANES);
            link.place = Place::default();
        }
        (false, true) => {
            scenario.panes.remove(0);
            scenario.moves.clear();
            scenario.panes.extend(
                Scenario::new(scenario.lab).panes.into_iter().filter(|_| scenario.panes.is_empty()).collect::<Vec<_>>(),
            );
        }
        _ => {}
    }
    if link.mode == Mode::Adversary && arrivals(scenario).is_none() {
        scenario.unset(crate::params::Role::BeyondArrivals);
        *scenario = editing::made_explicit(scenario)?;
        take_back(scenario, usize::MAX);
        link.place = Place::after(scenario.prepare()?.facts().steps);
    }
    Ok(())
}

/// The table of the scenario's own arrivals, if it has them.
pub(crate) fn arrivals(scenario: &Scenario) -> Option<&'static Table> {
    let candidates = scenario.lab.tables.iter().take_while(|table| table.row == scenario.lab.tables[0].row);
    candidates.into_iter().find(|table| editing::rows(scenario.input.parts(), table).is_some())
}

/// Removes the latest arrivals. A grid keeps its first row, which says how wide it is.
pub(crate) fn take_back(scenario: &mut Scenario, most: usize) {
    let Some(table) = arrivals(scenario) else { return };
    let mut rows = editing::rows(scenario.input.parts(), table).cloned().unwrap_or_default();
    rows.truncate(rows.len().saturating_sub(most).max(usize::from(table.shape == Shape::Grid)));
    editing::set_rows(scenario.input.parts_mut(), table, rows);
}

/// A row to start the next arrival from: the latest, or else one that the lab would generate.
pub(crate) fn example(scenario: &Scenario, table: &Table) -> Option<Value> {
    let row = editing::rows(scenario.input.parts(), table)?.last().cloned().or_else(|| {
        let mut generated = scenario.clone();
        generated.input.parts_mut().remove(table.key());
        editing::rows(editing::made_explicit(&generated).ok()?.input.parts(), table)?.first().cloned()
    })?;
    Some(if table.shape == Shape::Grid { shortened(&row) } else { row })
}

/// With few enough digits to be read in a field.
fn shortened(loads: &Value) -> Value {
    match (loads.as_array(), loads.as_f64()) {
        (Some(list), _) => list.iter().map(shortened).collect(),
        (_, Some(load)) if load.fract() != 0.0 => json::number(crate::math::rounded(load, 3)),
        _ => loads.clone(),
    }
}
