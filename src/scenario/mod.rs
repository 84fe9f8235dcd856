//! A scenario, and the forms that it takes outside the program: files, links, reports and sweeps.

pub(crate) mod arguments;
pub(crate) mod assignment;
pub(crate) mod editing;
pub(crate) mod experiment;
mod file;
pub(crate) mod formula;
pub(crate) mod games;
pub(crate) mod history;
mod input;
pub(crate) mod lesson;
pub(crate) mod link;
mod link_parts;
mod packed;
pub(crate) mod poster;
pub(crate) mod reel;
pub(crate) mod report;
pub(crate) mod rules;
pub(crate) mod run_charts;
pub(crate) mod saved;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod still;
pub(crate) mod url;
pub(crate) mod worst;

use std::rc::Rc;

use crate::base::{Result, fail};
use crate::engine::game::{self, MANUAL, MOST_MOVES, StoredMove};
use crate::engine::rule::with_rules;
use crate::engine::{Instance, Lab, PaneSetup, Preset, Setup};
use crate::math::random::Stream;
use crate::params::{Fallback, Values};
use crate::scene::MARKERS;
use experiment::Experiment;
pub(crate) use input::Input;

/// The version of the scenario and link formats.
pub(crate) const VERSION: u64 = 1;
pub(crate) const MOST_PANES: usize = 4;
const DEFAULT_SEED: u32 = 1;

/// Parameters hold only what was set, so that a default can follow another parameter.
#[derive(Clone, PartialEq)]
pub(crate) struct Scenario {
    pub(crate) lab: &'static Lab,
    pub(crate) seed: u32,
    /// Which of the seed's independent repetitions this is.
    pub(crate) trial: u32,
    pub(crate) params: Values,
    pub(crate) panes: Vec<PaneSetup>,
    pub(crate) input: Input,
    /// Those of a person who plays the first pane.
    pub(crate) moves: Vec<StoredMove>,
    pub(crate) view: Values,
    pub(crate) experiment: Option<Experiment>,
}

impl Scenario {
    pub(crate) fn new(lab: &'static Lab) -> Self {
        let algorithms = lab
            .default_panes
            .iter()
            .filter_map(|id| lab.algorithm(id).ok());
        Self {
            lab,
            seed: DEFAULT_SEED,
            trial: 0,
            params: Values::default(),
            panes: algorithms.map(PaneSetup::new).collect(),
            input: Input::default(),
            moves: Vec::new(),
            view: Values::default(),
            experiment: None,
        }
    }

    /// The `current` scenario if it is this lab's, and otherwise a new one.
    pub(crate) fn in_lab(lab: &'static Lab, current: Option<&Self>) -> Self {
        current
            .filter(|scenario| scenario.lab == lab)
            .cloned()
            .unwrap_or_else(|| Self::new(lab))
    }

    pub(crate) fn preset(lab: &'static Lab, preset: &Preset) -> Self {
        let link = link::Link::read(&format!("lab={}&{}", lab.id, preset.link));
        link.expect("the conformance suite opens every preset")
            .scenario
    }

    /// Returns the parameters that have this role to their defaults.
    pub(crate) fn unset(&mut self, role: crate::params::Role) {
        for param in self.lab.params {
            if param.role == Some(role) {
                self.params.unset(param.id);
            }
        }
    }

    pub(crate) fn filled_params(&self) -> Values {
        self.params.filled(self.lab.params, &Values::default())
    }

    pub(crate) fn filled_view(&self) -> Values {
        self.view.filled(self.lab.views, &Values::default())
    }

    pub(crate) fn filled_panes(&self) -> Vec<PaneSetup> {
        let lab = self.filled_params();
        self.panes
            .iter()
            .map(|pane| PaneSetup {
                params: pane.params.filled(pane.algorithm.params, &lab),
                ..pane.clone()
            })
            .collect()
    }

    /// Checks the input, and generates what is missing from it.
    pub(crate) fn prepare(&self) -> Result<Rc<dyn Instance>> {
        let input = self
            .input
            .as_object(self.lab.inputs)
            .map_err(|error| error.within("input"))?;
        let stream = Stream::new(self.seed, self.trial);
        let sessions = rules::sessions(self, stream);
        let mut setup = Setup {
            params: self.filled_params(),
            input,
            stream,
            panes: self.filled_panes(),
            sessions: sessions.clone(),
        };
        // The lab runs its host algorithm in the pane of a person or a rule, whose decisions replace that one's.
        if let Some(host) = self.lab.host {
            let algorithm = self.lab.algorithm(host)?;
            for pane in &mut setup.panes {
                if *pane.algorithm == MANUAL || pane.rule.is_some() {
                    *pane = PaneSetup {
                        params: Values::default().filled(algorithm.params, &setup.params),
                        ..PaneSetup::new(algorithm)
                    };
                }
            }
        }
        if !self.is_played() && !self.moves.is_empty() {
            fail!("moves need a first pane of “manual”.");
        }
        let instance = with_rules((self.lab.prepare)(setup)?, sessions);
        if self.is_played() {
            game::with_moves(instance, &self.moves)
        } else {
            Ok(instance)
        }
    }

    /// Whether a person plays the first pane.
    pub(crate) fn is_played(&self) -> bool {
        self.panes
            .first()
            .is_some_and(|pane| *pane.algorithm == MANUAL)
    }

    /// Whether both give the same numbers for the same reasons, however they are looked at.
    pub(crate) fn runs_like(&self, other: &Self) -> bool {
        self.lab == other.lab
            && self.seed == other.seed
            && self.trial == other.trial
            && self.input == other.input
            && self.filled_params() == other.filled_params()
            && self.filled_panes() == other.filled_panes()
            && self.moves == other.moves
    }

    /// Each pane's marker and name, with the parameters that set it apart.
    pub(crate) fn pane_labels(&self) -> Vec<String> {
        self.pane_labels_without(|_| false)
    }

    /// The names leave out each parameter whose id `is_varied`, since it has no one value.
    fn pane_labels_without(&self, is_varied: impl Fn(&str) -> bool) -> Vec<String> {
        let panes = self.filled_panes();
        let label = |(index, pane): (usize, &PaneSetup)| {
            let twins = || {
                panes
                    .iter()
                    .filter(|other| other.algorithm == pane.algorithm)
            };
            let mut name = match &pane.rule {
                Some(rule) => rule.label(),
                None => pane.algorithm.name.to_owned(),
            };
            for param in pane.algorithm.params {
                let Some(setting) = pane.params.get(param.id).filter(|_| !is_varied(param.id))
                else {
                    continue;
                };
                let differs = twins().any(|twin| twin.params.get(param.id) != Some(setting));
                let own = matches!(param.default, Fallback::Follows(_))
                    && self.panes[index].params.get(param.id).is_some();
                // "Best of d" becomes "Best of 2".
                if let Some(stem) = name.strip_suffix(&format!(" {}", param.symbol)) {
                    name = format!("{stem} {}", param.show(setting));
                } else if differs || own {
                    name += &match param.symbol {
                        "" if setting.number().is_some() => {
                            format!(", {} = {}", param.id, param.show(setting))
                        }
                        "" => format!(", {}", param.show(setting).to_lowercase()),
                        symbol => format!(", {symbol} = {}", param.show(setting)),
                    };
                }
            }
            format!("{} {name}", MARKERS[index])
        };
        panes.iter().enumerate().map(label).collect()
    }

    fn set_panes(&mut self, panes: Vec<PaneSetup>) -> Result<()> {
        if !(1..=MOST_PANES).contains(&panes.len()) {
            fail!(
                "a scenario has 1 to {MOST_PANES} panes, and this has {}.",
                panes.len()
            );
        }
        if panes[1..].iter().any(|pane| *pane.algorithm == MANUAL) {
            fail!("only the first pane can be “manual”.");
        }
        self.panes = panes;
        Ok(())
    }
}

fn check_version(version: &serde_json::Value) -> Result<()> {
    match crate::base::json::whole(version, 1, u32::MAX.into())? {
        VERSION => Ok(()),
        newer => fail!(
            "this is format version {newer}, made by a newer Binsight. This one reads version {VERSION}."
        ),
    }
}

fn read_u32(value: &serde_json::Value) -> Result<u32> {
    Ok(crate::base::json::whole(value, 0, u32::MAX.into())? as u32)
}

fn read_moves(value: &serde_json::Value) -> Result<Vec<StoredMove>> {
    crate::base::json::list(value, MOST_MOVES, |play| {
        crate::base::json::list(play, crate::network::MOST_EDGES, read_u32)
    })
}
