//! Tests that walk the whole catalog, so that a new lab or algorithm is held to the same rules.

pub(crate) mod arguments;
mod each_lab;
mod extremes;
mod files;
mod formats;
mod gallery;
mod games;
mod graphml;
mod large;
mod lessons;
mod networks;
mod pictures;
mod policies;
mod replay;
mod round_trips;
mod rules;
mod snapshots;
mod stored;
pub(crate) mod support;
mod tables;
mod verdicts;

use crate::engine::{Lab, PaneSetup};
use crate::labs;
use crate::scenario::Scenario;

/// A lab's presets, each with its name as `lab/preset`.
fn presets_of(lab: &'static Lab) -> impl Iterator<Item = (String, Scenario)> {
    lab.presets.iter().map(move |preset| {
        let name = format!("{}/{}", lab.id, preset.id);
        (name, Scenario::preset(lab, preset))
    })
}

fn presets() -> impl Iterator<Item = (String, Scenario)> {
    labs::ALL.iter().flat_map(|&lab| presets_of(lab))
}

/// The presets that are short enough to be checked step by step.
fn short_presets(lab: &'static Lab) -> impl Iterator<Item = (String, Scenario)> {
    presets_of(lab).filter(|(_, scenario)| scenario.prepare().unwrap().facts().steps <= 500)
}

/// The short presets as they are, and then the input of each with every other algorithm that can run on it.
fn presets_with_every_algorithm(lab: &'static Lab) -> Vec<(String, Scenario)> {
    let mut scenarios: Vec<(String, Scenario)> = short_presets(lab).collect();
    for (name, preset) in short_presets(lab) {
        for algorithm in (lab.algorithms)() {
            let alone = Scenario {
                panes: vec![PaneSetup::new(algorithm)],
                ..preset.clone()
            };
            let is_new = preset.panes.iter().all(|pane| pane.algorithm != algorithm);
            if is_new
                && alone
                    .prepare()
                    .is_ok_and(|instance| instance.start(0).is_ok())
            {
                scenarios.push((format!("{name} with {}", algorithm.id), alone));
            }
        }
    }
    scenarios
}
