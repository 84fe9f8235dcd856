//! Ways to fill the knapsack. All are offline: each sees every item, and the run then reveals its answer.

mod classed;
pub(super) mod greedy;

use super::input::Input;
use crate::base::{Ordered, Result};
use crate::engine::{Algorithm, PaneSetup};

type Solve = fn(&Input, &PaneSetup) -> Result<Solution>;

pub(super) static TABLE: &[(&Algorithm, Solve)] = &[
    (&greedy::BY_PEAK, |input, _| Ok(greedy::solve(input, greedy::Check::Peaks))),
    (&greedy::BY_MEAN, |input, _| Ok(greedy::solve(input, greedy::Check::Means))),
    (&greedy::EXACT, |input, _| Ok(greedy::solve(input, greedy::Check::Overflow))),
    (&classed::CLASSED, classed::solve),
    (&classed::RELAXED_SIZE, classed::solve),
    (&classed::RELAXED_PROBABILITY, classed::solve),
];

const ITEM: (&str, &str) = ("item", "show the next item:");
const TAKE: (&str, &str) = ("take", "  it is in the knapsack");
const LEAVE: (&str, &str) = ("leave", "  or it is left out");

/// Some items in the order in which they were tried, and those that were taken.
pub(super) struct Shelf {
    pub(super) title: String,
    pub(super) members: Vec<u32>,
    /// In index order.
    pub(super) taken: Vec<u32>,
}

impl Shelf {
    pub(super) fn new(title: String, members: Vec<u32>, mut taken: Vec<u32>) -> Self {
        taken.order_by(Ord::cmp);
        Self { title, members, taken }
    }

    pub(super) fn takes(&self, item: u32) -> bool {
        self.taken.binary_search(&item).is_ok()
    }
}

pub(super) struct Solution {
    /// In ticks.
    pub(super) bin_size: u128,
    pub(super) shelves: Vec<Shelf>,
    /// The shelf whose taken items are the answer.
    pub(super) winner: usize,
    /// Where an item stands, as a sentence, and why it is in or out, as the end of one.
    pub(super) explain: Box<Explain>,
}

type Explain = dyn Fn(&Input, &Solution, u32) -> [String; 2];

impl Solution {
    /// An offline plan, whose numbers are 1 for each item taken.
    pub(super) fn planned(input: &Input, numbers: &[f64]) -> Self {
        let all = 0..numbers.len() as u32;
        let shelf = Shelf::new(
            "taken".to_owned(),
            all.clone().collect(),
            all.filter(|&item| numbers[item as usize] > 0.0).collect(),
        );
        Self {
            bin_size: input.items.one,
            shelves: vec![shelf],
            winner: 0,
            explain: Box::new(|_, _, _| Default::default()),
        }
    }

    pub(super) fn takes(&self, item: u32) -> bool {
        self.shelves[self.winner].takes(item)
    }

    /// The shelf on which an item matters most, and its place there.
    pub(super) fn home(&self, item: u32) -> Option<(usize, usize)> {
        let winner_first = self.takes(item).then_some(self.winner).into_iter().chain(0..self.shelves.len());
        let places = winner_first
            .filter_map(|shelf| Some((shelf, self.shelves[shelf].members.iter().position(|&member| member == item)?)));
        places.min_by_key(|&(shelf, _)| (!self.shelves[shelf].takes(item), shelf != self.winner))
    }
}
