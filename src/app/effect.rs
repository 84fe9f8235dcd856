//! What the browser must do after an action.
//!
//! The stage, the workers and the full screen mirror parts of the state. Their effects come from comparing those parts
//! before and after an action, so that no action can forget one.

use std::rc::Rc;

use super::{App, Command, File, Open};
use crate::engine::{Place, Selection};
use crate::import::trace::Trace;
use crate::scenario::Scenario;
use crate::scenario::assignment::Errand;
use crate::scenario::saved::Saved;
use crate::scenario::worst::Task;
use crate::scene::Camera;

pub(crate) enum Effect {
    /// Puts a scenario on the stage.
    Show {
        open: Rc<Open>,
        place: Place,
        look: Look,
        keep: Keep,
    },
    ClearStage,
    Look(Look),
    Transport(Command),
    SearchOffline(bool),
    /// Runs these tasks of the scenario's experiment in this order, in place of any that are running.
    RunTrials {
        scenario: Box<Scenario>,
        tasks: Vec<usize>,
    },
    StopTrials,
    /// Performs these tasks of a search for a worst case, in place of any that are running.
    RunSearch {
        scenario: Box<Scenario>,
        batch: u64,
        tasks: Vec<Task>,
    },
    StopSearch,
    /// Puts [`App::fragment`] into the address bar.
    WriteAddress(Entry),
    /// Has a worker read a large file into this scenario.
    ReadFile {
        file: File,
        scenario: Option<Box<Scenario>>,
        /// How to read it, if it is a trace whose columns the user has chosen.
        like: Option<Trace>,
    },
    /// Adds a file's scenarios to those that the browser keeps.
    Shelve {
        file: String,
        scenarios: Vec<Saved>,
    },
    /// Adds these to the workers' queue. The `source` is the Markdown of the lesson that they are about.
    RunErrands {
        source: Rc<str>,
        needs_interpreter: bool,
        errands: Vec<Errand>,
    },
    /// Has the browser keep a text for later visits.
    Remember {
        key: String,
        text: String,
    },
    /// The clicker has run out of things to do, so a slide deck around the page may have it.
    HandBackClicker {
        forwards: bool,
    },
    FullScreen(bool),
    ScrollToTop,
    Redraw,
    /// One drawing may serve many of these.
    RedrawSoon,
}

/// How an address enters the browser's history.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Entry {
    /// Back returns to what was there before.
    New,
    /// Like `New`, but quick changes by the control of this name share an entry, as when a slider is dragged.
    Gesture(&'static str),
    Same,
    /// Like `Same`, but the run is playing and another address will follow, so this one may be skipped.
    Passing,
}

/// How the run is looked at. None of it changes a number.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Look {
    pub(crate) camera: Camera,
    pub(crate) selection: Option<Selection>,
    /// An index into `SPEEDS`.
    pub(crate) speed: usize,
}

/// How much of the stage's work still holds for the next scenario.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Keep {
    Nothing,
    /// Only a game's moves or a rule's text differ, and the optimum does not depend on them.
    OfflineAnswers,
    Run,
}

impl Keep {
    fn between(old: &Open, new: &Open) -> Self {
        if Rc::ptr_eq(&old.instance, &new.instance) {
            return Self::Run;
        }
        let mut with_new_moves = Scenario {
            moves: new.scenario.moves.clone(),
            ..old.scenario.clone()
        };
        if !new.instance.facts().adaptive {
            for (old, new) in with_new_moves.panes.iter_mut().zip(&new.scenario.panes) {
                old.rule.clone_from(&new.rule);
            }
        }
        if with_new_moves.runs_like(&new.scenario) {
            Self::OfflineAnswers
        } else {
            Self::Nothing
        }
    }
}

/// The parts of the state that the browser mirrors.
pub(super) struct Outline {
    open: Option<Rc<Open>>,
    look: Option<Look>,
    /// Which launch of an experiment the workers are on.
    launch: Option<u64>,
    search_batch: Option<u64>,
    presenting: bool,
}

impl App {
    pub(super) fn outline(&self) -> Outline {
        Outline {
            open: self.bench().map(|bench| bench.open.clone()),
            look: self.bench().map(|bench| self.look_at(bench)),
            launch: self.trials().and_then(|trials| trials.launch),
            search_batch: self.search_batch(),
            presenting: self.presenting,
        }
    }

    pub(super) fn effects_since(&self, before: &Outline) -> Vec<Effect> {
        let mut effects = Vec::new();
        effects.extend(self.stage_effect_since(before));
        let running = self.trials().filter(|trials| trials.is_running());
        if running.and_then(|trials| trials.launch) != before.launch {
            effects.push(match running {
                Some(trials) => Effect::RunTrials {
                    scenario: Box::new(trials.sweep.whole_scenario()),
                    tasks: trials.tasks_left(),
                },
                None => Effect::StopTrials,
            });
            effects.push(Effect::Redraw);
        }
        if self.search_batch() != before.search_batch {
            effects.extend([self.search_effect(), Effect::Redraw]);
        }
        // Another lab or argument is read from its title on.
        let subject = |open: &Open| (open.scenario.lab, open.argument);
        let now = self.bench().map(|bench| subject(&bench.open));
        if now.is_some() && now != before.open.as_deref().map(subject) {
            effects.push(Effect::ScrollToTop);
        }
        if self.presenting != before.presenting {
            effects.push(Effect::FullScreen(self.presenting));
        }
        effects
    }

    fn stage_effect_since(&self, before: &Outline) -> Option<Effect> {
        let Some(bench) = self.bench() else {
            return before.open.is_some().then_some(Effect::ClearStage);
        };
        let look = self.look_at(bench);
        let keep = match &before.open {
            Some(old) if Rc::ptr_eq(old, &bench.open) => {
                return (before.look != Some(look)).then_some(Effect::Look(look));
            }
            Some(old) => Keep::between(old, &bench.open),
            None => Keep::Nothing,
        };
        Some(Effect::Show {
            open: bench.open.clone(),
            place: bench.place,
            look,
            keep,
        })
    }
}
