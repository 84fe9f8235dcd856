//! What an algorithm that knew the future could do.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::math::minmax::Solution;
use crate::params::Param;
use crate::scene::axis::Format;
use crate::scene::chart::Chart;

/// The view option of a lab that can draw its offline solution.
pub(crate) const OFFLINE_PANE: Param =
    Param::choice("offline", "Offline solution", &[("hidden", "As a number"), ("shown", "In a pane of its own")]);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Bound {
    Exact,
    Lower,
    Upper,
}

impl Bound {
    /// What stands before the optimum's figure, and before a ratio to it.
    pub(crate) fn signs(self) -> [&'static str; 2] {
        match self {
            Self::Exact => ["", ""],
            Self::Lower => ["≥ ", "≤ "],
            Self::Upper => ["≤ ", "≥ "],
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Offline {
    pub(crate) kind: Bound,
    pub(crate) value: f64,
    /// How the value was got, in a sentence.
    pub(crate) method: String,
    pub(crate) plan: Option<Plan>,
    /// Charts over the whole run that need the plan. Only the last step's answer has them.
    pub(crate) charts: Vec<Chart>,
}

/// The best offline solution found. It is optimal only if the answer is exact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub(crate) value: f64,
    /// The lab decides what these mean.
    pub(crate) numbers: Vec<f64>,
}

/// What a lab made of the plan that it drew last, where that is too slow to make in every frame.
pub(crate) struct Planned<T>(RefCell<Option<(Plan, Rc<T>)>>);

impl<T> Default for Planned<T> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<T> Planned<T> {
    pub(crate) fn of(&self, plan: &Plan, make: impl FnOnce() -> T) -> Rc<T> {
        let known = self.0.take().filter(|known| known.0 == *plan).unwrap_or_else(|| (plan.clone(), Rc::new(make())));
        self.0.borrow_mut().insert(known).1.clone()
    }
}

impl Offline {
    pub(crate) fn new(kind: Bound, value: f64, method: impl Into<String>) -> Self {
        Self { kind, value, method: method.into(), plan: None, charts: Vec::new() }
    }

    pub(crate) fn proved(value: f64) -> Self {
        Self::new(Bound::Exact, value, "A solution was found, with a proof that none is better.")
    }

    /// `numbers` describes the solution's best assignment, if it has one.
    pub(crate) fn of(solution: &Solution, numbers: Option<Vec<f64>>) -> Self {
        let offline = match solution.optimum() {
            Some(value) => Self::proved(value),
            None if solution.relaxation_solved => {
                Self::new(Bound::Lower, solution.lower_bound, "From the linear relaxation. The optimum may be higher.")
            }
            None => Self::new(
                Bound::Lower,
                solution.lower_bound,
                "From prices on the resources. The optimum may be higher.",
            ),
        };
        let plan = solution.best.as_ref().zip(numbers).map(|(best, numbers)| Plan { value: best.1, numbers });
        Self { plan, ..offline }
    }

    pub(crate) fn label(&self) -> &'static str {
        match self.kind {
            Bound::Exact => "Offline optimum",
            Bound::Lower => "Offline lower bound",
            Bound::Upper => "Offline upper bound",
        }
    }

    pub(crate) fn show(&self, format: Format) -> String {
        format!("{}{}", self.kind.signs()[0], format.show(self.value))
    }

    /// An algorithm's value as a multiple of this one.
    pub(crate) fn ratio(&self, value: f64) -> Option<f64> {
        Some(value / self.value).filter(|ratio| ratio.is_finite())
    }
}

/// The offline answers known so far, by pane and step.
pub(crate) type Optima = BTreeMap<(usize, u64), Rc<Offline>>;
