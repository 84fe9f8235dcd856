//! Rules for choosing an item's bin.

mod classed;
mod exact_fit;
mod knapsack_cover;
mod weighed_fit;

use std::rc::Rc;

use super::input::Input;
use crate::base::Result;
use crate::base::text::counted;
use crate::bursty::view::yard::Cue;
use crate::bursty::{Bin, Booking, Item};
use crate::engine::{Algorithm, PaneSetup, Trace};

/// Makes a packer, or says why it does not apply.
type Make = fn(&Input, &PaneSetup) -> Result<Rc<dyn Packer>>;

pub(super) static TABLE: &[(&Algorithm, Make)] = &[
    (&weighed_fit::BY_PEAK, |_, _| Ok(Rc::new(weighed_fit::Weight::Peak))),
    (&weighed_fit::BY_MEAN, |_, _| Ok(Rc::new(weighed_fit::Weight::Mean))),
    (&weighed_fit::BY_EFFECTIVE_BANDWIDTH, |_, _| Ok(Rc::new(weighed_fit::Weight::Effective))),
    (&exact_fit::FIRST_FIT, |_, _| Ok(Rc::new(exact_fit::ExactFit { only_the_last: false }))),
    (&exact_fit::NEXT_FIT, |_, _| Ok(Rc::new(exact_fit::ExactFit { only_the_last: true }))),
    (&classed::CLASSED, classed::make),
    (&classed::RELAXED_BOTH, classed::make),
    (&classed::RELAXED_PROBABILITY, classed::make),
    (&classed::RELAXED_SIZE, classed::make),
    (&knapsack_cover::ALGORITHM, knapsack_cover::make),
];

const ITEM: (&str, &str) = ("item", "take the next item");
const REFUSE: (&str, &str) = ("refuse", "if it breaks p alone, report it");
const PLACE: (&str, &str) = ("place", "put it in the first that has room");
const OPEN: (&str, &str) = ("open", "or else open a bin");
const BASELINE: &str = "A baseline, not from the paper";

pub(super) trait Packer {
    /// In ticks.
    fn bin_size(&self, input: &Input) -> u128 {
        input.items.one
    }

    /// What the bar under each bin shows, if anything.
    fn meter(&self) -> &'static str {
        ""
    }

    fn choose(&self, query: &Query, trace: &mut Trace<Cue>) -> Choice;
}

pub(super) struct Choice {
    /// One past the last opens a bin.
    pub(super) bin: usize,
    pub(super) booking: Booking,
    /// What follows the bin's name in the step's last sentence. It is empty when the trace is off.
    pub(super) reason: String,
}

pub(super) struct Query<'a> {
    pub(super) input: &'a Input,
    pub(super) index: usize,
    pub(super) bins: &'a [Rc<Bin>],
}

/// How a first-fit rule judges a bin.
struct Trial<'a> {
    /// Whether the bin is tried at all.
    tries: &'a dyn Fn(usize, &Bin) -> bool,
    fits: &'a dyn Fn(&Bin) -> bool,
    /// The figure that the bin would reach.
    figure: &'a dyn Fn(&Bin) -> String,
    /// What must hold, such as "the peaks stay within 1".
    condition: &'a dyn Fn() -> String,
}

impl Query<'_> {
    fn item(&self) -> &Item {
        &self.input.items.all[self.index]
    }

    fn first_fit(&self, booking: Booking, trial: Trial, trace: &mut Trace<Cue>) -> Choice {
        let tried = || self.bins.iter().enumerate().filter(|(index, bin)| (trial.tries)(*index, bin));
        let found = tried().find(|(_, bin)| (trial.fits)(bin));
        let bin = found.map_or(self.bins.len(), |found| found.0);
        trace.note("weigh", || {
            let mut figures = vec![None; self.bins.len()];
            let seen: Vec<_> = tried().take_while(|entry| entry.0 <= bin).collect();
            seen.iter().for_each(|&(index, other)| figures[index] = Some(((trial.figure)(other), index == bin)));
            let sentence = match (seen.len() as u64, found.is_some()) {
                (0, _) => "There is no bin to try.".to_owned(),
                (tries, true) => format!("It tries {}, until {}.", counted(tries, "bin"), (trial.condition)()),
                (tries, false) => format!("It tries {} for one where {}.", counted(tries, "bin"), (trial.condition)()),
            };
            (Cue::Weigh(figures), sentence)
        });
        let reason = trace.words(|| match found {
            Some((_, bin)) => format!(", where {}, at {}", (trial.condition)(), (trial.figure)(bin)),
            None if tried().next().is_none() => String::new(),
            None => format!(", for want of one where {}", (trial.condition)()),
        });
        Choice { bin, booking, reason }
    }
}
