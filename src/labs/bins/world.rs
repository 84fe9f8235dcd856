//! The bins and their balls. In each step a ball may leave, and then one arrives.

mod bulk;

use std::rc::Rc;

use serde_json::Value;
use smallvec::SmallVec;

use super::fluid::Equation;
use super::input::Input;
use super::loads::Loads;
use super::offering::Offering;
use super::ranks::Ranks;
use super::words;
use crate::base::json::Written;
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, MetricRole, Trace, World, metrics};
use crate::scene::axis::Format;

metrics! {
    pub(super) struct Metrics {
        max_load: u64 = Metric::new("most balls in a bin", Format::Count),
        gap: f64 = Metric::new("fullest bin’s lead over the average", Format::Number).role(MetricRole::Charted),
        empty_bins: u64 = Metric::new("empty bins", Format::Count),
        peak_load: Option<u32> = Metric::new("most balls ever in a bin", Format::Count),
    }
}

impl Metrics {
    /// For balls that never leave.
    pub(super) fn of(max_load: u64, balls: u64, bins: u64, occupied_bins: u64) -> Self {
        let gap = (max_load * bins - balls) as f64 / bins as f64;
        Self {
            max_load,
            gap,
            empty_bins: bins - occupied_bins,
            peak_load: None,
        }
    }
}

pub(super) enum Cue {
    /// A ball leaves this bin, whose load counts that ball.
    Leave(Offer),
    /// The bins that the ball may now go to.
    Draw(Vec<Offer>),
    /// For each of those bins, the figure that the algorithm compares.
    Read(Vec<u32>),
    /// The bin that the ball goes to.
    Place(u32),
}

/// A bin with its load.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) bin: u32,
    pub(super) load: u32,
}

/// What a policy tells of itself.
#[derive(Clone, Copy, Default)]
pub(super) struct Books {
    /// The equation that its loads follow as the bins grow in number, if one is known here.
    pub(super) equation: Option<Equation>,
    /// How its rule shapes the stacks, in a sentence. There is none if the rule was not kept.
    pub(super) effect: Option<&'static str>,
}

pub(super) struct Ball {
    pub(super) index: u64,
    /// The bins that it is offered, in order. They may repeat.
    pub(super) offers: SmallVec<[u32; 8]>,
    /// The bin that another ball has just left.
    pub(super) vacated: Option<u32>,
}

#[derive(Clone)]
pub(super) struct Bins {
    pub(super) input: Rc<Input>,
    pub(super) offering: Offering,
    pub(super) loads: Loads,
    pub(super) ranks: Option<Ranks>,
    pub(super) arrived: u64,
    /// The bin of the ball in each seat. It is kept only if balls leave.
    seats: Vec<u32>,
    peak: u32,
}

impl Bins {
    pub(super) fn new(input: Rc<Input>, offering: Offering) -> Self {
        let mut loads = Loads::new(input.bins as u32);
        if input.piled {
            for _ in 0..input.balls {
                loads.add(0);
            }
        }
        Self {
            ranks: input.by_rank.then(|| Ranks::new(loads.bins())),
            seats: vec![
                0;
                if input.departures > 0 {
                    input.balls as usize
                } else {
                    0
                }
            ],
            arrived: 0,
            peak: loads.max(),
            input,
            offering,
            loads,
        }
    }

    pub(super) fn balls_present(&self) -> u64 {
        if self.input.piled {
            self.input.balls
        } else {
            self.arrived.min(self.input.balls)
        }
    }

    /// The first of these bins with the lowest load.
    #[inline(always)]
    pub(super) fn first_emptiest(&self, bins: &[u32]) -> u32 {
        // The load stands above the place in one number, so that no branch waits for a load that is not in the cache.
        let mut least = u64::MAX;
        for (place, &bin) in bins.iter().enumerate() {
            least = least.min((u64::from(self.loads.of(bin)) << 32) | place as u64);
        }
        bins[least as u32 as usize]
    }

    pub(super) fn with_loads(&self, bins: &[u32]) -> Vec<Offer> {
        bins.iter()
            .map(|&bin| Offer {
                bin,
                load: self.loads.of(bin),
            })
            .collect()
    }

    /// Removes the ball whose seat this step's ball takes, and returns its bin.
    #[inline(never)]
    fn depart(&mut self, step: u64, trace: &mut Trace<Cue>) -> u32 {
        let bin = self.seats[self.input.seat(step)];
        trace.introduce(|| words::departure(self, bin));
        self.loads.remove(bin);
        bin
    }

    #[inline(always)]
    fn turn_ranks_into_bins(&self, offers: &mut [u32]) {
        if let Some(ranks) = &self.ranks {
            for offer in offers {
                *offer = ranks.order[*offer as usize];
            }
        }
    }

    #[inline(always)]
    fn put(&mut self, step: u64, bin: u32, trace: &mut Trace<Cue>) {
        if let Some(ranks) = &mut self.ranks {
            ranks.promote(bin, &self.loads);
        }
        if self.input.departures > 0 {
            self.seats[self.input.seat(step)] = bin;
        }
        let is_fullest = self.loads.add(bin);
        if is_fullest && self.loads.max() > self.peak {
            self.peak = self.loads.max();
            trace.mark(Mark::NEW_MAXIMUM);
        }
    }
}

impl World for Bins {
    type Arrival = Ball;
    /// The index of a bin.
    type Move = u32;
    type Books = Books;
    type Cue = Cue;
    type Metrics = Metrics;

    #[inline]
    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Ball> {
        let vacated = if step >= self.input.fill {
            Some(self.depart(step, trace))
        } else {
            None
        };
        let mut ball = Ball {
            index: step,
            offers: SmallVec::new(),
            vacated,
        };
        for k in 0..self.offering.d {
            ball.offers.push(self.offering.offer(&self.input, step, k));
        }
        self.turn_ranks_into_bins(&mut ball.offers);
        trace.introduce(|| words::arrival(self, &ball));
        Some(ball)
    }

    #[inline]
    fn apply(&mut self, ball: &Ball, bin: u32, trace: &mut Trace<Cue>) {
        self.put(ball.index, bin, trace);
        self.arrived = ball.index + 1;
        trace.conclude(|reason| words::placed(ball, bin, reason));
    }

    fn options(&self, ball: &Ball) -> Vec<u32> {
        let mut distinct = Vec::new();
        for &bin in &ball.offers {
            if !distinct.contains(&bin) {
                distinct.push(bin);
            }
        }
        distinct
    }

    fn describe(&self, _: &Ball, &bin: &u32, _: &Books) -> Description {
        words::option(bin, self.loads.of(bin))
    }

    fn store(&self, &bin: &u32) -> StoredMove {
        vec![bin]
    }

    fn metrics(&self, _: &Books) -> Metrics {
        let occupied = self.loads.at_least(1).into();
        Metrics {
            peak_load: (self.input.departures > 0).then_some(self.peak),
            ..Metrics::of(
                self.loads.max().into(),
                self.balls_present(),
                self.input.bins,
                occupied,
            )
        }
    }

    fn summary(&self, books: &Books) -> String {
        words::summary(self, books.effect)
    }

    fn result(&self, _: &Books) -> Written {
        Written::object([("loads", Written::list(self.loads.all().map(Value::from)))])
    }

    fn bytes(&self) -> usize {
        let ranks = self.ranks.as_ref().map_or(0, |ranks| 2 * ranks.order.len());
        self.loads.bytes() + 4 * (self.seats.len() + ranks)
    }
}
