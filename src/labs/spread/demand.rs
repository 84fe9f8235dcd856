//! Generated capacities and loads, and the paper's constructions.

use std::f64::consts::TAU;
use std::rc::Rc;

use super::input::Given;
use crate::base::json;
use crate::engine::{Facts, Setup};
use crate::math::random::Stream;

/// The share of the demand that the moving heavy item leaves to all the others.
const LEFT_BY_HEAVY: f64 = 0.002;

pub(super) struct Pattern {
    name: &'static str,
    /// By rank.
    weights: Vec<f64>,
    /// What each round's loads sum to, by resource.
    totals: Vec<f64>,
    stream: Stream,
}

impl Pattern {
    pub(super) fn new(setup: &Setup, totals: Vec<f64>, facts: &mut Facts) -> Self {
        let (name, skew) = (setup.params.choice("demand"), setup.params.number("skew"));
        if ["wedge", "impossible"].contains(&name) || (name == "adversary" && !facts.adaptive) {
            facts.notes.push("This demand needs servers of its own, so the demand here is Zipf’s.".to_owned());
        }
        let flat = name == "heavy-item" || facts.adaptive;
        facts.unused.extend(flat.then_some("skew"));
        let weights =
            (1..=setup.params.whole("items")).map(|rank| if flat { 1.0 } else { libm::pow(rank as f64, -skew) });
        Self { name, weights: weights.collect(), totals, stream: setup.stream.named("demand") }
    }

    pub(super) fn round(&self, round: usize, rounds: usize) -> Vec<f64> {
        let (items, dimensions) = (self.weights.len(), self.totals.len());
        let mut loads = vec![0.0; items * dimensions];
        for (dimension, total) in self.totals.iter().enumerate() {
            let weights = self.weights(round, rounds, dimension);
            let scale = total / weights.iter().sum::<f64>();
            // Loads below this could not be written in a scenario.
            let readable = |load: f64| if load < json::LEAST_AMOUNT { 0.0 } else { json::readable(load) };
            weights
                .iter()
                .enumerate()
                .for_each(|(item, weight)| loads[item * dimensions + dimension] = readable(weight * scale));
        }
        loads
    }

    /// By item.
    fn weights(&self, round: usize, rounds: usize, dimension: usize) -> Vec<f64> {
        let (stream, mut weights) = (self.stream.indexed(dimension as u64), self.weights.clone());
        let steady = ["drift", "flash-crowd"].contains(&self.name);
        stream.dice(if steady { 0 } else { round as u64 }).shuffle(&mut weights);
        let (sum, items) = (weights.iter().sum::<f64>(), weights.len());
        match self.name {
            "drift" => {
                let swing =
                    |item: u64| libm::exp(libm::sin(TAU * stream.named("phases").unit(item) + 0.3 * round as f64));
                (0..).zip(&mut weights).for_each(|(item, weight)| *weight *= swing(item));
            }
            "flash-crowd" if round >= rounds / 3 && round > 0 => {
                // The coldest item takes half of all demand, and then its crowd halves with each round.
                let coldest = (0..items).min_by(|&a, &b| weights[a].total_cmp(&weights[b])).unwrap_or(0);
                weights[coldest] += sum * libm::exp2(-((round - (rounds / 3).max(1)) as f64));
            }
            "heavy-item" => weights[(round * self.totals.len() + dimension) % items] = sum / LEFT_BY_HEAVY,
            _ => {}
        }
        weights
    }
}

/// `mean` is a server's mean capacity. Unequal ones are multiples of it in the proportions 1, 2, 4, 8, 1, ….
pub(super) fn capacities(setup: &Setup, servers: usize, mean: &[f64]) -> Vec<f64> {
    let size =
        |server: usize| if setup.params.choice("servers") == "unequal" { f64::from(1 << (server % 4)) } else { 1.0 };
    let usual = (0..servers).map(size).sum::<f64>() / servers as f64;
    (0..servers).flat_map(|server| mean.iter().map(move |mean| json::readable(mean * size(server) / usual))).collect()
}

/// What a construction fixes of the input.
pub(super) fn constructed(setup: &Setup, facts: &mut Facts) -> Given {
    let plane =
        |capacities: [f64; 4], loads: [f64; 4]| (Some((capacities.into(), 2)), Some((vec![Rc::from(loads)], 2)));
    match setup.params.choice("demand") {
        "wedge" => plane([1.25; 4], [1.25, 0.0, 0.75, 2.0]),
        "impossible" => {
            facts.unused.push("epsilon");
            plane([1.0 / 3.0, 2.0 / 3.0, 2.0 / 3.0, 1.0 / 3.0], [0.5; 4])
        }
        "adversary" => {
            facts.adaptive = true;
            facts.dictate("rounds", 2);
            facts.notes.push(
                "The adversary sees where each pane put its copies, so each pane gets its own second round.".to_owned(),
            );
            (Some((vec![1.0 + setup.params.number("epsilon"); 2], 1)), None)
        }
        _ => (None, None),
    }
}

/// Example 2.1's second round: all the load, on the items that only the more popular server holds.
pub(super) fn against(only_on: impl Fn(usize, usize) -> bool, items: usize) -> Rc<[f64]> {
    let held = |server: usize| (0..items).filter(|&item| only_on(item, server)).count();
    let server = usize::from(held(1) > held(0));
    let load = 2.0 / held(server) as f64;
    (0..items).map(|item| if only_on(item, server) { load } else { 0.0 }).collect()
}
