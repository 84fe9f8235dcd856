//! Algorithms that choose an item's bin.

mod classed;
mod exact_fit;
mod knapsack_cover;
mod lightest;
mod weighed_fit;

use super::input::Input;
use super::world::Packing;
use crate::base::Result;
use crate::bursty::classes::{Classifier, Relax};
use crate::bursty::placing::{Arrival, Cue};
use crate::engine::{Algorithm, Policy};
use crate::params::Values;

/// A policy, or why its algorithm does not apply to the input.
pub(super) type Started = Result<Box<dyn Policy<Packing>>>;
type Start = fn(&Input, &Algorithm, Classifier) -> Started;

#[derive(Clone, Copy)]
pub(super) struct Packer {
    /// The form of the paper's algorithm that it is, given its parameters. A baseline has none.
    pub(super) relax: fn(&Values) -> Option<Relax>,
    pub(super) start: Start,
}

const fn baseline(start: Start) -> Packer {
    Packer {
        relax: |_| None,
        start,
    }
}

pub(super) static TABLE: &[(&Algorithm, Packer)] = &[
    (&weighed_fit::BY_PEAK, baseline(weighed_fit::start_by_peak)),
    (&weighed_fit::BY_MEAN, baseline(weighed_fit::start_by_mean)),
    (
        &weighed_fit::BY_EFFECTIVE_BANDWIDTH,
        baseline(weighed_fit::start_by_effective_bandwidth),
    ),
    (&exact_fit::FIRST_FIT, baseline(exact_fit::start_first_fit)),
    (&exact_fit::NEXT_FIT, baseline(exact_fit::start_next_fit)),
    (
        &classed::CLASSED,
        Packer {
            relax: |_| Some(Relax::Nothing),
            start: classed::start,
        },
    ),
    (
        &classed::RELAXED_BOTH,
        Packer {
            relax: |_| Some(Relax::Both),
            start: classed::start,
        },
    ),
    (
        &classed::RELAXED_PROBABILITY,
        Packer {
            relax: |_| Some(Relax::Probability),
            start: classed::start,
        },
    ),
    (
        &classed::RELAXED_SIZE,
        Packer {
            relax: |_| Some(Relax::Size),
            start: classed::start,
        },
    ),
    (
        &knapsack_cover::ALGORITHM,
        Packer {
            relax: knapsack_cover::relax,
            start: knapsack_cover::start,
        },
    ),
];

const ITEM: (&str, &str) = ("item", "take the next connection");
const REFUSE: (&str, &str) = ("refuse", "if it overflows too often even alone, refuse it");
const PLACE: (&str, &str) = ("place", "put it in the first that has room");
const OPEN: (&str, &str) = ("open", "or else open a link");
const BASELINE: &str = "A baseline, not from the paper";
