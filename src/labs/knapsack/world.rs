//! The knapsack, as each item in turn is taken or left out.

use std::num::NonZeroUsize;
use std::rc::Rc;

use super::input::Input;
use super::solution::Solution;
use super::{summary, words};
use crate::base::json;
use crate::base::json::Written;
use crate::bursty::{Bin, Bracket, TOO_RISKY};
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::tidy;
use crate::scene::axis::Format;

const TAKEN: Mark = Mark {
    glyph: '▴',
    label: "taken",
};

metrics! {
    pub(super) struct Metrics {
        value: f64 = Metric::new("total pay", Format::Number),
        chosen: usize = Metric::new("connections taken", Format::Count),
        worst_overflow: f64 = Metric::new("chance of overflow", Format::Chance),
        unsafe_bins: usize = Metric::new("links that overflow too often", Format::Count)
            .violation(TOO_RISKY, "the link overflows more often than is allowed"),
        undecided: Option<NonZeroUsize> = Metric::UNDECIDED,
    }
}

pub(super) enum Cue {
    Item,
    Rank,
    Verdict,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Leave,
    Take,
}

#[derive(Clone)]
pub(super) struct Knapsack {
    pub(super) input: Rc<Input>,
    /// In ticks.
    pub(super) size: u128,
    pub(super) contents: Rc<Bin>,
    /// How many items have had their turn.
    pub(super) revealed: usize,
}

impl Knapsack {
    pub(super) fn new(input: Rc<Input>, size: u128) -> Self {
        Self {
            input,
            size,
            contents: Rc::new(Bin::empty(size)),
            revealed: 0,
        }
    }

    pub(super) fn overflow(&self) -> Bracket {
        self.contents.overflow(&self.input.items, self.input.p)
    }
}

impl World for Knapsack {
    /// The index of an item.
    type Arrival = u32;
    type Move = Verdict;
    type Books = Rc<Solution>;
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<u32> {
        trace.introduce(|| words::arrival(&self.input, step as u32));
        Some(step as u32)
    }

    fn apply(&mut self, &item: &u32, verdict: Verdict, trace: &mut Trace<Cue>) {
        self.revealed += 1;
        if verdict == Verdict::Take {
            let was_safe = !self.overflow().breaks(self.input.p);
            self.contents = Rc::new(self.contents.with(&self.input.items, item as usize));
            trace.mark(if was_safe && self.overflow().breaks(self.input.p) {
                Mark::UNSAFE
            } else {
                TAKEN
            });
        }
        trace.conclude(|reason| words::decided(item, verdict, reason));
    }

    fn options(&self, _: &u32) -> Vec<Verdict> {
        vec![Verdict::Take, Verdict::Leave]
    }

    fn describe(&self, _: &u32, verdict: &Verdict, _: &Rc<Solution>) -> Description {
        match verdict {
            Verdict::Take => Description::new("Take", ""),
            Verdict::Leave => Description::refusal(""),
        }
    }

    fn store(&self, &verdict: &Verdict) -> StoredMove {
        vec![verdict as u32]
    }

    fn metrics(&self, _: &Rc<Solution>) -> Metrics {
        let overflow = self.overflow();
        Metrics {
            value: tidy(self.input.total(self.contents.items.iter().copied())),
            chosen: self.contents.items.len(),
            worst_overflow: tidy(overflow.high),
            unsafe_bins: overflow.breaks(self.input.p).into(),
            undecided: NonZeroUsize::new(overflow.straddles(self.input.p).into()),
        }
    }

    fn summary(&self, solution: &Rc<Solution>) -> String {
        summary::of(self, solution)
    }

    fn result(&self, _: &Rc<Solution>) -> Written {
        let items = &self.input.items;
        let chosen = &self.contents.items;
        json::object([
            ("chosen", chosen.clone().into()),
            (
                "bin_size",
                json::number(tidy(items.lattice.amount(self.size))),
            ),
            (
                "overflow",
                self.contents
                    .reported_overflow(items, self.input.p, chosen.len())
                    .to_json(),
            ),
        ])
        .into()
    }

    fn bytes(&self) -> usize {
        self.contents.bytes()
    }
}
