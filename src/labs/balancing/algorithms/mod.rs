//! Rules for choosing an item's link. Each takes the lightest, by its own idea of weight.

mod effective_bandwidth;
mod greedy;

use crate::base::text::{number, strong};
use crate::bursty::Item;
use crate::bursty::view::item_name;
use crate::bursty::view::yard::Cue;
use crate::engine::{Algorithm, Trace};
use crate::math::at_most;
use crate::params::Values;
use effective_bandwidth::Iteration;

pub(super) static TABLE: &[(&Algorithm, Balancer)] = &[
    (&greedy::BY_MEAN, Balancer { meter: "means", choose: greedy::by_mean }),
    (&greedy::BY_PEAK, Balancer { meter: "peaks", choose: greedy::by_peak }),
    (&effective_bandwidth::ALGORITHM, Balancer { meter: "βs", choose: effective_bandwidth::choose }),
];

const ITEM: (&str, &str) = ("item", "take the next item");

#[derive(Clone, Copy)]
pub(super) struct Balancer {
    /// What the bar under each link shows.
    pub(super) meter: &'static str,
    pub(super) choose: fn(&Query, &mut Accounts, &mut Trace<Cue>) -> usize,
}

pub(super) struct Query<'a> {
    pub(super) item: &'a Item,
    pub(super) index: usize,
}

/// All that a rule remembers.
#[derive(Clone)]
pub(super) struct Accounts {
    /// By link.
    pub(super) weights: Vec<f64>,
    /// By link, the means of the items that have no β. They outlast an iteration.
    exceptional: Vec<f64>,
    pub(super) iteration: Option<Iteration>,
}

impl Accounts {
    pub(super) fn new(links: usize, params: &Values) -> Self {
        Self { weights: vec![0.0; links], exceptional: vec![0.0; links], iteration: Iteration::first(params) }
    }
}

/// The first of the lightest links, forgiving rounding.
fn lightest(weights: &[f64]) -> usize {
    let least = weights.iter().copied().fold(f64::INFINITY, f64::min);
    weights.iter().position(|&weight| at_most(weight, least)).unwrap_or(0)
}

/// `plural` names the weights.
fn note_weighed(weights: &[f64], link: usize, plural: &str, trace: &mut Trace<Cue>) {
    trace.note("weigh", || {
        let figures = weights.iter().enumerate().map(|(other, &weight)| Some((number(weight), other == link)));
        let sentence = format!("The {plural} sum to least on link {}: {}.", link + 1, number(weights[link]));
        (Cue::Weigh(figures.collect()), sentence)
    });
}

impl Query<'_> {
    /// Books the item on the lightest link, and notes the step's last beat.
    fn place(
        &self,
        link: usize,
        weights: &mut [f64],
        weight: f64,
        plural: &str,
        remark: &str,
        trace: &mut Trace<Cue>,
    ) -> usize {
        trace.note("place", || {
            let (name, before) = (strong(format!("link {}", link + 1)), weights[link]);
            let rise = format!("from {} to {}", number(before), number(before + weight));
            (
                Cue::Place(link),
                format!("{} goes to {name}, the lightest, whose {plural} go {rise}.{remark}", item_name(self.index)),
            )
        });
        weights[link] += weight;
        link
    }
}
