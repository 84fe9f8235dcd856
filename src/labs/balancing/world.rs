//! The links, and the distribution of the load on each.

use std::cell::OnceCell;
use std::rc::Rc;

use super::input::{Input, NO_LIMIT};
use super::{maximum, summary, words};
use crate::base::json;
use crate::base::json::Written;
use crate::bursty::placing::{Arrival, Cue, introduction};
use crate::bursty::{Bin, Item};
use crate::engine::game::StoredMove;
use crate::engine::{Description, Metric, MetricRole, Trace, World, metrics};
use crate::math::{greatest, tidy};
use crate::scene::axis::Format;

metrics! {
    pub(super) struct Metrics {
        expected_max: f64 = Metric::new("highest load, on average", Format::Number),
        margin: Option<f64> = Metric::new("its margin, ±", Format::Number).role(MetricRole::Margin),
        worst_overflow: f64 = Metric::new("worst chance of overload", Format::Chance),
        iterations: Option<u32> = Metric::new("scales tried", Format::Count),
        scale: Option<f64> = Metric::new("scale (bursts above it are big)", Format::Number),
    }
}

/// Every algorithm here gives an item one weight, and takes the link whose weights sum to least.
#[derive(Clone, Default)]
pub(super) struct Totals {
    /// What the weights are, such as "averages".
    pub(super) plural: &'static str,
    /// By link.
    pub(super) weights: Vec<f64>,
    /// For an algorithm whose weights are measured against a scale that doubles.
    pub(super) iteration: Option<Iteration>,
}

#[derive(Clone, Copy)]
pub(super) struct Iteration {
    /// Counts from 1.
    pub(super) number: u32,
    /// It is 0 until an item has a positive mean.
    pub(super) scale: f64,
}

#[derive(Clone)]
pub(super) struct Balancing {
    pub(super) input: Rc<Input>,
    pub(super) links: Vec<Rc<Bin>>,
    /// By item, its link.
    pub(super) assignment: Vec<Option<u32>>,
    /// It reads every link's whole distribution, so it is worked out once for each state.
    expected_max: OnceCell<[f64; 2]>,
}

impl Balancing {
    pub(super) fn new(input: Rc<Input>) -> Self {
        let empty = Rc::new(Bin {
            load: input.empty_load(),
            ..Bin::empty(NO_LIMIT)
        });
        Self {
            links: vec![empty; input.links],
            input,
            assignment: Vec::new(),
            expected_max: OnceCell::new(),
        }
    }

    pub(super) fn item(&self, arrival: &Arrival) -> &Item {
        &self.input.items.all[arrival.index]
    }

    /// The sum of some figure over a link's items.
    pub(super) fn total(&self, link: usize, figure: impl Fn(&Item) -> f64) -> f64 {
        self.input
            .items
            .listed(&self.links[link].items)
            .fold(0.0, |sum, item| sum + figure(item))
    }

    /// The ends of a bracket around it.
    pub(super) fn expected_max(&self) -> [f64; 2] {
        let loads = self.links.iter().map(|link| &link.load);
        *self
            .expected_max
            .get_or_init(|| maximum::expected(&self.input.items, loads).map(tidy))
    }
}

impl World for Balancing {
    type Arrival = Arrival;
    /// The index of a link.
    type Move = usize;
    type Books = Totals;
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Arrival> {
        let arrival = Arrival {
            index: step as usize,
        };
        trace.introduce(|| introduction(self.item(&arrival), arrival.index));
        Some(arrival)
    }

    fn apply(&mut self, arrival: &Arrival, link: usize, trace: &mut Trace<Cue>) {
        self.links[link] = Rc::new(self.links[link].with(&self.input.items, arrival.index));
        self.assignment.push(Some(link as u32));
        self.expected_max.take();
        trace.conclude(|reason| words::placed(self, arrival, link, reason));
    }

    fn options(&self, _: &Arrival) -> Vec<usize> {
        (0..self.links.len()).collect()
    }

    fn describe(&self, _: &Arrival, &link: &usize, totals: &Totals) -> Description {
        words::option(self, link, totals)
    }

    fn store(&self, &link: &usize) -> StoredMove {
        vec![link as u32]
    }

    fn metrics(&self, totals: &Totals) -> Metrics {
        let [low, high] = self.expected_max();
        let overflows = self
            .links
            .iter()
            .map(|link| link.load.above(self.input.gauge_level).high);
        Metrics {
            expected_max: (low + high) / 2.0,
            margin: (low < high).then_some((high - low) / 2.0),
            worst_overflow: tidy(greatest(overflows)),
            iterations: totals.iteration.map(|iteration| iteration.number),
            scale: totals.iteration.map(|iteration| iteration.scale),
        }
    }

    fn summary(&self, _: &Totals) -> String {
        summary::of(self)
    }

    fn result(&self, _: &Totals) -> Written {
        json::object([
            ("assignment", self.assignment.clone().into()),
            ("expected_max", json::numbers(&self.expected_max())),
        ])
        .into()
    }

    fn bytes(&self) -> usize {
        8 * self.assignment.len() + self.links.iter().map(|link| link.bytes()).sum::<usize>()
    }
}
