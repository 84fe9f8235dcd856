//! The bins that have been opened, and the items in each.

use std::num::NonZeroUsize;
use std::rc::Rc;

use super::input::Input;
use super::{summary, words};
use crate::base::json;
use crate::base::json::Written;
use crate::bursty::placing::{Arrival, Cue, introduction};
use crate::bursty::{Bin, Bracket, Item, Ledger, TOO_RISKY};
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::{greatest, tidy};
use crate::scene::axis::Format;

const NEW_BIN: Mark = Mark {
    glyph: '▴',
    label: "new link",
};

metrics! {
    pub(super) struct Metrics {
        bins: usize = Metric::new("links", Format::Count),
        unsafe_bins: usize = Metric::new("links that overflow too often", Format::Count)
            .violation(TOO_RISKY, "some link overflows more often than is allowed"),
        worst_overflow: f64 = Metric::new("worst chance of overflow", Format::Chance),
        unpackable: usize = Metric::new("connections too big for any link", Format::Count),
        undecided: Option<NonZeroUsize> = Metric::UNDECIDED,
    }
}

#[derive(Clone)]
pub(super) struct Packing {
    pub(super) input: Rc<Input>,
    /// In ticks.
    pub(super) bin_size: u128,
    pub(super) bins: Vec<Rc<Bin>>,
    /// By item, its bin. An item that breaks p even alone has none.
    pub(super) assignment: Vec<Option<u32>>,
}

impl Packing {
    pub(super) fn new(input: Rc<Input>, bin_size: u128) -> Self {
        Self {
            input,
            bin_size,
            bins: Vec::new(),
            assignment: Vec::new(),
        }
    }

    pub(super) fn item(&self, arrival: &Arrival) -> &Item {
        &self.input.items.all[arrival.index]
    }

    /// The move that opens a bin.
    pub(super) fn new_bin(&self) -> usize {
        self.bins.len()
    }

    /// The sum of some figure over a bin's items and the arriving one.
    pub(super) fn total_with(
        &self,
        bin: &Bin,
        arrival: &Arrival,
        figure: impl Fn(&Item) -> f64,
    ) -> f64 {
        self.input
            .items
            .listed(&bin.items)
            .fold(figure(self.item(arrival)), |sum, held| sum + figure(held))
    }

    pub(super) fn overflow(&self, bin: &Bin) -> Bracket {
        bin.overflow(&self.input.items, self.input.p)
    }
}

impl World for Packing {
    type Arrival = Arrival;
    /// The index of a bin. One past the last opens a new one.
    type Move = usize;
    type Books = Ledger;
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Arrival> {
        let arrival = Arrival {
            index: step as usize,
        };
        trace.introduce(|| introduction(self.item(&arrival), arrival.index));
        if !self.input.packable[arrival.index] {
            self.assignment.push(None);
            trace.mark(Mark::REFUSAL);
            trace.note(|| words::unpackable(self, &arrival));
            return None;
        }
        Some(arrival)
    }

    fn apply(&mut self, arrival: &Arrival, bin: usize, trace: &mut Trace<Cue>) {
        let opens = bin == self.new_bin();
        if opens {
            trace.mark(NEW_BIN);
            self.bins.push(Rc::new(Bin::empty(self.bin_size)));
        }
        let before = self.overflow(&self.bins[bin]);
        self.bins[bin] = Rc::new(self.bins[bin].with(&self.input.items, arrival.index));
        self.assignment.push(Some(bin as u32));
        let after = self.overflow(&self.bins[bin]);
        if after.breaks(self.input.p) && !before.breaks(self.input.p) {
            trace.mark(Mark::UNSAFE);
        }
        trace.conclude(|reason| words::placed(self, arrival, bin, after, reason));
    }

    /// A move that breaks p is legal. The result is then marked, and does not count.
    fn options(&self, _: &Arrival) -> Vec<usize> {
        (0..=self.new_bin()).collect()
    }

    fn describe(&self, arrival: &Arrival, &bin: &usize, ledger: &Ledger) -> Description {
        words::option(self, arrival, bin, ledger.booked(bin))
    }

    fn store(&self, &bin: &usize) -> StoredMove {
        vec![bin as u32]
    }

    fn metrics(&self, _: &Ledger) -> Metrics {
        let overflows = || self.bins.iter().map(|bin| self.overflow(bin));
        Metrics {
            bins: self.bins.len(),
            unsafe_bins: overflows()
                .filter(|overflow| overflow.breaks(self.input.p))
                .count(),
            worst_overflow: tidy(greatest(overflows().map(|overflow| overflow.high))),
            unpackable: self.assignment.iter().filter(|bin| bin.is_none()).count(),
            undecided: NonZeroUsize::new(
                overflows()
                    .filter(|overflow| overflow.straddles(self.input.p))
                    .count(),
            ),
        }
    }

    fn summary(&self, ledger: &Ledger) -> String {
        summary::of(self, ledger)
    }

    fn result(&self, _: &Ledger) -> Written {
        let items = &self.input.items;
        let overflow = |bin: &Rc<Bin>| {
            bin.reported_overflow(items, self.input.p, self.assignment.len())
                .to_json()
        };
        json::object([
            ("assignment", self.assignment.clone().into()),
            (
                "bin_size",
                json::number(tidy(items.lattice.amount(self.bin_size))),
            ),
            ("overflow", self.bins.iter().map(overflow).collect()),
        ])
        .into()
    }

    fn bytes(&self) -> usize {
        8 * self.assignment.len() + self.bins.iter().map(|bin| bin.bytes()).sum::<usize>()
    }
}
