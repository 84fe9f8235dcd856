//! A scenario's items, measured on one lattice.

use serde_json::Value;

use super::load::USUAL_ATOMS;
use super::size::{Lattice, Size};
use super::{Item, Load, mixes};
use crate::base::text::count;
use crate::base::{Result, fail, json};
use crate::engine::{Remarks, Setup};
use crate::math::greatest_common_divisor;
use crate::math::random::Stream;

pub(crate) const MOST_ITEMS: usize = 10_000;

pub(crate) struct Items {
    pub(crate) all: Vec<Item>,
    pub(crate) lattice: Lattice,
    /// The ticks in a size of 1.
    pub(crate) one: u128,
    /// Which items are on at each instant. No algorithm reads it.
    pub(crate) instants: Stream,
}

impl Items {
    /// `reach` is the largest sum of sizes that must be measured rightly.
    pub(crate) fn new(mut all: Vec<Item>, reach: f64, stream: Stream) -> Self {
        let lattice = Lattice::fitting(
            all.iter()
                .flat_map(|item| &item.outcomes)
                .map(|outcome| outcome.size),
            reach,
        );
        for item in &mut all {
            item.place_on(&lattice);
        }
        Self {
            all,
            lattice,
            one: lattice.ticks(Size::of(1.0)).down,
            instants: stream.named("instants"),
        }
    }

    /// For bins of size 1. A relaxed bin may have a size of up to 2, and its picture shows loads of twice that.
    pub(crate) fn for_unit_bins(all: Vec<Item>, stream: Stream) -> Self {
        Self::new(all, 4.0, stream)
    }

    /// The scenario's `items`, if it gives them.
    pub(crate) fn given(setup: &Setup, remarks: &mut Remarks) -> Result<Option<Vec<Item>>> {
        let items = setup
            .input
            .listed("items", |list| list.read(MOST_ITEMS, Item::read));
        let items = items.map_err(|error| error.within("input"))?;
        if let Some(items) = &items {
            remarks.dictate(mixes::ITEMS, items.len());
            remarks.ignore(&[mixes::MIX, mixes::ON, mixes::PEAK]);
        }
        Ok(items)
    }

    pub(crate) fn to_json(&self) -> Value {
        json::object([("items", self.all.iter().map(Item::to_json).collect())])
    }

    /// A capacity in ticks.
    pub(crate) fn level(&self, amount: f64) -> u128 {
        self.lattice.ticks(Size::of(amount)).down
    }

    pub(crate) fn listed<'a>(
        &'a self,
        indices: &'a [u32],
    ) -> impl Iterator<Item = &'a Item> + Clone {
        indices.iter().map(|&index| &self.all[index as usize])
    }

    /// Whether each item keeps `p` in a bin of size 1 that it has to itself.
    pub(crate) fn fitting_alone(&self, p: f64) -> Vec<bool> {
        let empty = Load::empty(self.one);
        self.all
            .iter()
            .map(|item| empty.overflow_with(item).keeps(p))
            .collect()
    }

    /// Refuses, in the name of an algorithm, items with more than two rates.
    pub(crate) fn need_two_rates(&self, algorithm: &str) -> Result<()> {
        if let Some(index) = self.all.iter().position(|item| item.levels().is_none()) {
            fail!(
                "{algorithm} is for connections with at most two rates, and connection {} has more. The simple rules take any.",
                count(index as u64 + 1)
            );
        }
        Ok(())
    }

    /// A rough cost, in nanoseconds, of adding one item to a load that reaches `span`.
    pub(crate) fn convolution_cost(&self, span: u128) -> u64 {
        const SAMPLED_ITEMS: usize = 200;
        const FIXED_COST: u64 = 2000;
        const COST_AN_ATOM: u64 = 12;
        // Every sum is a multiple of the sizes' common divisor, which limits how many sums there can be.
        let mut unit = 0;
        for item in self.all.iter().take(SAMPLED_ITEMS) {
            for outcome in &item.outcomes {
                unit = greatest_common_divisor(unit, outcome.ticks.up);
            }
        }
        let atoms = (span / unit.max(1)).min(2 * USUAL_ATOMS as u128) as u64;
        let most_outcomes = self
            .all
            .iter()
            .map(|item| item.outcomes.len())
            .max()
            .unwrap_or(1);
        FIXED_COST + COST_AN_ATOM * atoms * most_outcomes as u64
    }
}
