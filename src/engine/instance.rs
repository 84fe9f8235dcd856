//! A lab with its input settled.

use std::any::Any;
use std::rc::Rc;

use super::rule::{Printed, RULE, Rule, Sessions};
use super::{Algorithm, Facts, Offline, Plan, Run, Theory, View};
use crate::base::Result;
use crate::base::json::Object;
use crate::base::json::Written;
use crate::math::random::Stream;
use crate::params::Values;
use crate::scene::Scene;

/// A scenario with its defaults filled in.
pub(crate) struct Setup<'a> {
    pub(crate) params: Values,
    /// The parts of the input that were given.
    pub(crate) input: Object<'a>,
    pub(crate) stream: Stream,
    pub(crate) panes: Vec<PaneSetup>,
    pub(crate) sessions: Sessions,
}

#[derive(Clone, PartialEq)]
pub(crate) struct PaneSetup {
    pub(crate) algorithm: &'static Algorithm,
    pub(crate) params: Values,
    /// The program of a pane whose algorithm is [`RULE`].
    pub(crate) rule: Option<Rc<Rule>>,
}

impl PaneSetup {
    /// With no parameter set.
    pub(crate) fn new(algorithm: &'static Algorithm) -> Self {
        Self {
            algorithm,
            params: Values::default(),
            rule: None,
        }
    }

    pub(crate) fn of_rule(rule: Rc<Rule>) -> Self {
        Self {
            rule: Some(rule),
            ..Self::new(&RULE)
        }
    }

    /// What a lab's table of algorithms holds for this pane.
    pub(crate) fn row<T: Copy>(&self, table: &[(&'static Algorithm, T)]) -> T {
        let row = table
            .iter()
            .find(|(algorithm, _)| *algorithm == self.algorithm);
        let (_, entry) = row.expect("a pane's algorithm is looked up in its lab's table");
        *entry
    }
}

/// A pane's metrics at the end, in the lab's order, and how they were got. NaN means "does not apply".
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Outcome {
    pub(crate) metrics: Vec<f64>,
    pub(crate) method: String,
}

pub(crate) trait Instance: Any {
    fn facts(&self) -> &Facts;

    /// The lab's own instance, if this one only adds rules to it.
    fn wrapped(&self) -> Option<Rc<dyn Instance>> {
        None
    }

    /// A pane's algorithm before its first step, or why it cannot run on this input.
    fn start(&self, pane: usize) -> Result<Box<dyn Run>>;

    /// Like [`Self::start`], but it does not wait to see whether a rule gets to the end. Ask again after the warm-up.
    fn start_at_once(&self, pane: usize) -> Result<Box<dyn Run>> {
        self.start(pane)
    }

    /// Like [`Self::start`], for a run whose result will be asked for. It may keep more than a picture needs.
    fn start_for_report(&self, pane: usize) -> Result<Box<dyn Run>> {
        self.start(pane)
    }

    /// Does a little of what an offline algorithm or a rule must do before its first step, and says what share is done.
    /// `None` when nothing is left. Stepping without this gives the same result, but blocks.
    fn warm_up(&self) -> Option<f64> {
        None
    }

    /// The whole input that a pane gets, in the scenario format.
    fn input(&self, pane: usize) -> Result<Written>;

    /// The best that could be done with the first `step` arrivals. This may take seconds.
    fn offline(&self, _pane: usize, _step: u64) -> Option<Offline> {
        None
    }

    /// The exact optimum of the whole input, for a search that asks about thousands of small ones. A lab may save time
    /// by giving none where it is poorer than the one `wanted`, or slow to find.
    fn quick_optimum(&self, _wanted: f64) -> Option<f64> {
        self.offline(0, self.facts().steps)?.exact()
    }

    fn draw_plan(&self, _plan: &Plan, _view: &View, _scene: &mut Scene) {}

    /// Metrics got without stepping, where stepping is out of reach.
    fn shortcut(&self, _pane: usize) -> Option<Outcome> {
        None
    }

    /// What is proved or predicted of a pane's algorithm on this input.
    fn theory(&self, _pane: usize) -> Vec<Theory> {
        Vec::new()
    }

    /// The entries of one of the lab's text lists.
    fn texts(&self, _key: &str) -> Vec<String> {
        Vec::new()
    }

    /// What a pane's rule has printed so far.
    fn printed(&self, _pane: usize) -> Vec<Printed> {
        Vec::new()
    }
}
