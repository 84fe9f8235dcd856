//! The process that all rules share: a ball may leave, one arrives, and the rule places it.

mod game;

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Process, Rule};
use super::fluid::{Equation, Limit};
use super::input::{Input, MOST_CHOICES};
use super::loads::Loads;
use super::ranks::Ranks;
use super::view::{MOST_DRAWN, State};
use crate::base::json;
use crate::base::text::{count, counted, listed};
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};

/// Offers are drawn this many at a time, ahead of the balls that get them. No rule sees them early.
const BATCH_OFFERS: usize = 4 * MOST_CHOICES as usize;

pub(super) enum Cue {
    Leave {
        bin: u32,
        load: u32,
    },
    Draw(Vec<Offer>),
    /// The figures that the rule compares are now on show.
    Read,
    /// The index of the offer taken.
    Place(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) bin: u32,
    pub(super) load: u32,
    /// What the rule compares.
    pub(super) score: u32,
}

#[derive(Clone)]
pub(super) struct Bins {
    input: Rc<Input>,
    process: Process,
    d: u32,
    loads: Loads,
    ranks: Option<Ranks>,
    /// The bin of the ball in each seat. It is kept only if balls leave.
    seats: Vec<u32>,
    /// The rule's own counters.
    memory: Vec<u32>,
    arrived: u64,
    peak: u32,
}

impl Bins {
    pub(super) fn new(input: Rc<Input>, process: Process, d: u32) -> Self {
        let mut loads = Loads::new(input.bins as u32);
        for _ in input.fill..input.balls {
            loads.add(0);
        }
        Self {
            ranks: input.by_rank.then(|| Ranks::new(loads.bins())),
            seats: vec![0; if input.departures > 0 { input.balls as usize } else { 0 }],
            memory: vec![0; process.counters_a_bin * input.bins as usize],
            arrived: 0,
            peak: loads.max(),
            input,
            process,
            d,
            loads,
        }
    }

    /// Compiled once for each rule, so that the rule is inlined in the loop.
    pub(super) fn throw<R: Rule>(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        let (input, d) = (self.input.clone(), self.d);
        self.arrived = arrivals.end;
        if R::IS_GREEDY && d <= 2 && input.is_plain() && !trace.is_on() {
            return self.throw_pairs::<R>(&input, arrivals, trace);
        }
        let (mut buffer, batch) = ([0; BATCH_OFFERS], BATCH_OFFERS / d as usize);
        for first in arrivals.clone().step_by(batch) {
            let offers = &mut buffer[..(arrivals.end - first).min(batch as u64) as usize * d as usize];
            for (arrival, bins) in (first..).zip(offers.chunks_exact_mut(d as usize)) {
                (0..).zip(bins).for_each(|(k, bin)| *bin = R::offer(&input, arrival, k, d));
            }
            self.loads.warm(offers);
            for (arrival, bins) in (first..).zip(offers.chunks_exact_mut(d as usize)) {
                self.place::<R>(&input, arrival, bins, trace);
            }
        }
    }

    /// A short cut for the commonest case: the emptier of two random bins. One choice is the same bin twice.
    fn throw_pairs<R: Rule>(&mut self, input: &Input, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        let (mut buffer, d) = ([[0; 2]; BATCH_OFFERS], self.d);
        for first in arrivals.clone().step_by(BATCH_OFFERS) {
            let pairs = &mut buffer[..(arrivals.end - first).min(BATCH_OFFERS as u64) as usize];
            input.draw_pairs(first, d - 1, pairs);
            let mut thrown = self.loads.add_to_emptier(pairs);
            while thrown < pairs.len() {
                self.place::<R>(input, first + thrown as u64, &mut pairs[thrown][..d as usize], trace);
                thrown += 1;
            }
        }
    }

    #[inline(always)]
    fn place<R: Rule>(&mut self, input: &Input, arrival: u64, bins: &mut [u32], trace: &mut Trace<Cue>) {
        let left = (arrival >= input.fill).then(|| self.depart(input.seat(arrival), trace));
        if let Some(ranks) = &self.ranks {
            bins.iter_mut().for_each(|rank| *rank = ranks.order[*rank as usize]);
        }
        // The score above the offer's index, so that the least is the first of the best.
        let ranked = (0..)
            .zip(&*bins)
            .map(|(k, &bin)| (u64::from(R::score(k, bin, &self.loads, &self.memory)) << 32) | u64::from(k));
        let pick = ranked.fold(u64::MAX, u64::min) as u32;
        if trace.is_on() {
            self.narrate::<R>(arrival, left, bins, pick as usize, trace);
        }
        let bin = bins[pick as usize];
        R::remember(pick, bin, &mut self.memory);
        if let Some(ranks) = &mut self.ranks {
            ranks.promote(bin, &self.loads);
        }
        if input.departures > 0 {
            self.seats[input.seat(arrival)] = bin;
        }
        if self.loads.add(bin) && self.loads.max() > self.peak {
            self.peak = self.loads.max();
            trace.mark(arrival, Mark::NEW_MAXIMUM);
        }
    }

    #[inline(never)]
    fn depart(&mut self, seat: usize, trace: &mut Trace<Cue>) -> u32 {
        let (bin, load) = (self.seats[seat], self.loads.of(self.seats[seat]));
        self.loads.remove(bin);
        trace.note("leave", || {
            let rest = if load == 1 {
                "is now empty".to_owned()
            } else {
                format!("keeps {}", counted((load - 1).into(), "ball"))
            };
            (
                Cue::Leave { bin, load },
                format!("A ball, drawn from all {}, leaves {}, which {rest}.", count(self.input.balls), name(bin)),
            )
        });
        bin
    }

    #[cold]
    fn narrate<R: Rule>(&self, arrival: u64, left: Option<u32>, bins: &[u32], pick: usize, trace: &mut Trace<Cue>) {
        let offer = |(k, &bin): (u32, &u32)| Offer {
            bin,
            load: self.loads.of(bin),
            score: R::score(k, bin, &self.loads, &self.memory),
        };
        let offers: Vec<Offer> = (0..).zip(bins).map(offer).collect();
        let ball = format!("Ball {}", count(arrival + 1));
        trace.note("draw", || {
            let rank = |(k, &bin): (u32, &u32)| {
                format!("{} (rank {})", name(bin), count(u64::from(self.input.choice(arrival, k)) + 1))
            };
            let offered = if self.input.by_rank {
                listed((0..).zip(bins).map(rank))
            } else {
                listed(bins.iter().copied().map(name))
            };
            (Cue::Draw(offers.clone()), format!("{ball} is offered {offered}."))
        });
        if let Some(sentence) = R::reading(&offers) {
            trace.note("read", || (Cue::Read, sentence));
        }
        let departure = left.map(|bin| format!("A ball leaves {}. ", name(bin))).unwrap_or_default();
        trace.note("place", || (Cue::Place(pick), format!("{departure}{ball} {}", R::verdict(&offers, pick))));
    }

    fn present(&self) -> u64 {
        if self.input.piled { self.input.balls } else { self.arrived.min(self.input.balls) }
    }
}

pub(super) fn name(bin: u32) -> String {
    format!("bin {}", count(u64::from(bin) + 1))
}

/// The lab's metrics, without the peak.
pub(super) fn metrics(max_load: u64, balls: u64, bins: u64, occupied: u64) -> Vec<f64> {
    vec![max_load as f64, (max_load * bins - balls) as f64 / bins as f64, (bins - occupied) as f64, f64::NAN]
}

impl Model for Bins {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        (self.process.throw)(self, arrivals, trace);
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let mut metrics =
            metrics(self.loads.max().into(), self.present(), self.input.bins, self.loads.at_least(1).into());
        if self.input.departures > 0 {
            metrics[3] = self.peak.into();
        }
        metrics
    }

    fn result(&self) -> Value {
        json::object([("loads", self.loads.all().collect())])
    }

    fn snapshot(&self) -> State {
        let drawn = self.loads.bins() <= MOST_DRAWN;
        let only_arrivals = !self.input.piled && self.arrived <= self.input.fill && self.input.choices.is_none();
        State {
            bins: self.loads.bins(),
            balls: self.present(),
            levels: self.loads.levels(),
            loads: drawn.then(|| self.loads.all().collect()),
            order: self.ranks.as_ref().filter(|_| drawn).map(|ranks| ranks.order.clone()),
            coupled: self.input.by_rank,
            groups: if self.process.grouped { self.d } else { 1 },
            limit: self.process.fluid.filter(|_| only_arrivals).map(|equation| Limit { equation, d: self.d }),
        }
    }

    fn bytes(&self) -> usize {
        self.loads.bytes()
            + 4 * (self.seats.len() + self.memory.len() + self.ranks.as_ref().map_or(0, |ranks| 2 * ranks.order.len()))
    }
}
