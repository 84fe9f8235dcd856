//! Rules for placing a ball. Each scores the bins on offer, and the first with the lowest score wins.

pub(super) mod go_left;
mod greedy;
mod index_greedy;
mod one_choice;

use std::ops::Range;

use super::fluid::Equation;
use super::input::{Input, MOST_CHOICES};
use super::loads::Loads;
use super::model::{Bins, Cue, Offer, name};
use crate::base::Result;
use crate::base::text::{capitalised, counted, listed, strong};
use crate::engine::{Algorithm, Trace};
use crate::params::{Param, Values};

pub(super) static TABLE: &[(&Algorithm, Process)] = &[
    (&one_choice::ALGORITHM, Process::of::<one_choice::OneChoice>()),
    (&greedy::ALGORITHM, Process::of::<greedy::Greedy>()),
    (&go_left::ALGORITHM, Process::of::<go_left::GoLeft>()),
    (&index_greedy::ALGORITHM, Process::of::<index_greedy::IndexGreedy>()),
];

pub(super) const CHOICES: Param = Param::whole("d", "Choices", 1, MOST_CHOICES as u64, 2)
    .symbol("d")
    .slider(1.0, 8.0)
    .help("How many bins a ball is offered. They are drawn independently, so they may repeat.");
const PANE_CHOICES: Param =
    CHOICES.follows("d").help("How many of a ball’s choices this pane reads. The lab’s d, unless set.");
const LEAVE: (&str, &str) = ("leave", "a random ball leaves");
const PAPER: &str = "Azar, Broder, Karlin and Upfal, “Balanced Allocations”";

pub(super) trait Rule {
    const COUNTERS_A_BIN: usize = 0;
    /// Offer k comes from the k-th group of bins.
    const GROUPED: bool = false;
    /// It takes the emptiest of its choices, the first of equals, and remembers nothing. Bulk runs then take a short cut.
    const IS_GREEDY: bool = false;
    const FLUID: Option<Equation>;

    /// How many choices the rule reads, or why it cannot run on this input.
    fn choices(params: &Values, input: &Input) -> Result<u32>;

    #[inline(always)]
    fn offer(input: &Input, arrival: u64, k: u32, _d: u32) -> u32 {
        input.choice(arrival, k)
    }

    #[inline(always)]
    fn score(_k: u32, bin: u32, loads: &Loads, _memory: &[u32]) -> u32 {
        loads.of(bin)
    }

    #[inline(always)]
    fn remember(_k: u32, _bin: u32, _memory: &mut [u32]) {}

    /// The sentence about the scores, if the rule reads any.
    fn reading(offers: &[Offer]) -> Option<String> {
        let holding = |offer: &Offer| match offer.load {
            0 => format!("{} is empty", name(offer.bin)),
            load => format!("{} holds {}", name(offer.bin), counted(load.into(), "ball")),
        };
        Some(capitalised(&listed(offers.iter().map(holding))) + ".")
    }

    /// The decision, as a sentence that follows "Ball 7".
    fn verdict(offers: &[Offer], pick: usize) -> String;
}

/// A rule with its type erased.
#[derive(Clone, Copy)]
pub(super) struct Process {
    pub(super) throw: fn(&mut Bins, Range<u64>, &mut Trace<Cue>),
    pub(super) choices: fn(&Values, &Input) -> Result<u32>,
    pub(super) counters_a_bin: usize,
    pub(super) grouped: bool,
    pub(super) fluid: Option<Equation>,
}

impl Process {
    const fn of<R: Rule>() -> Self {
        Self {
            throw: Bins::throw::<R>,
            choices: R::choices,
            counters_a_bin: R::COUNTERS_A_BIN,
            grouped: R::GROUPED,
            fluid: R::FLUID,
        }
    }
}

fn contents(offer: &Offer) -> String {
    if offer.load == 0 { "empty".to_owned() } else { counted(offer.load.into(), "ball") }
}

/// "looks at …, and takes …". `tie_break` names the winner of a tie.
fn comparison(offers: &[Offer], pick: usize, figure: fn(&Offer) -> String, tie_break: &str) -> String {
    let (taken, bin) = (offers[pick], strong(name(offers[pick].bin)));
    if offers.len() > 1 && offers.iter().all(|offer| offer.bin == taken.bin) {
        return format!("draws {bin} ({}) every time, so it has no choice.", contents(&taken));
    }
    let seen = listed(offers.iter().map(|offer| format!("{} ({})", name(offer.bin), figure(offer))));
    if offers.iter().any(|offer| offer.score == taken.score && offer.bin != taken.bin) {
        format!("looks at {seen}. The tie goes to {tie_break}, {bin}.")
    } else {
        format!("looks at {seen}, and takes {bin}.")
    }
}
