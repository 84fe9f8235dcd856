//! Each ball's choices and each departure, given or drawn on demand.

use serde_json::Value;

use super::settings::{BALLS, Coupling, DEPARTURES, MOST_CHOICES, Settings, Start};
use crate::base::json::{self, Object, Written};
use crate::base::{Result, fail};
use crate::engine::{Remarks, Setup};
use crate::math::random::Stream;

const MOST_GIVEN: usize = 2_000_000;
/// A report lists at most this many choices, and this many loads.
const MOST_LISTED: u64 = 5_000_000;

pub(super) struct Input {
    pub(super) bins: u64,
    pub(super) balls: u64,
    pub(super) departures: u64,
    /// The balls start in bin 0 and do not arrive.
    pub(super) piled: bool,
    /// Choices are ranks, 0 being a pane's fullest bin.
    pub(super) by_rank: bool,
    pub(super) d: u32,
    /// The arrivals before the first departure.
    pub(super) fill: u64,
    pub(super) choices: Option<Vec<Vec<u32>>>,
    leaving: Option<Vec<u32>>,
    choice_stream: Stream,
    leaving_stream: Stream,
    /// For the random choices that an algorithm makes itself.
    pub(super) coins: Stream,
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        let mut input = Self {
            bins: settings.bins,
            balls: settings.balls,
            departures: settings.departures,
            piled: settings.start == Start::Piled,
            by_rank: settings.coupling == Coupling::ByRank,
            d: settings.d,
            fill: 0,
            choices: None,
            leaving: None,
            choice_stream: setup.stream.named("choices"),
            leaving_stream: setup.stream.named("leaving"),
            coins: setup.stream.named("coins"),
        };
        input
            .take_given(setup.input, remarks)
            .map_err(|error| error.within("input"))?;
        input.fill = if input.piled { 0 } else { input.balls };
        if input.departures > 0 && input.balls == 0 {
            fail!("a departure needs a ball to leave, and there are none.");
        }
        Ok(input)
    }

    fn take_given(&mut self, given: Object, remarks: &mut Remarks) -> Result<()> {
        let bins = self.bins.min(u32::MAX.into()) as usize;
        let row = |row: &Value| match json::list(row, MOST_CHOICES as usize, |bin| {
            json::index(bin, bins, "bin")
        })? {
            row if row.is_empty() => fail!("a ball needs at least one choice."),
            row => Ok(row),
        };
        self.choices = given.listed("choices", |rows| rows.read(MOST_GIVEN, row))?;
        // The departures are only counted here, since the number of balls that they are checked against is not yet known.
        let given_departures = given.listed("leaving", |list| {
            Ok(list.read(MOST_GIVEN, |_| Ok(()))?.len())
        })?;
        if let Some(departures) = given_departures {
            self.departures = departures as u64;
            remarks.dictate(DEPARTURES, departures);
        }
        match self.choices.as_ref().map(|rows| rows.len() as u64) {
            // With a pile at the start, every ball that arrives replaces one that leaves.
            Some(arrivals) if self.piled && given_departures.is_none() => {
                self.departures = arrivals;
                remarks.dictate(DEPARTURES, arrivals as usize);
            }
            Some(arrivals)
                if arrivals < self.departures || (self.piled && arrivals > self.departures) =>
            {
                fail!(
                    "“choices” has {arrivals} balls, which does not fit {} departures.",
                    self.departures
                );
            }
            Some(arrivals) if !self.piled => {
                self.balls = arrivals - self.departures;
                remarks.dictate(BALLS, self.balls as usize);
            }
            _ => {}
        }
        let balls = self.balls.min(u32::MAX.into()) as usize;
        self.leaving = given.listed("leaving", |list| {
            list.read(MOST_GIVEN, |seat| json::index(seat, balls, "ball"))
        })?;
        Ok(())
    }

    pub(super) fn steps(&self) -> u64 {
        self.fill + self.departures
    }

    /// Choice `k` of an arrival. Choices are independent, so they may repeat.
    #[inline(always)]
    pub(super) fn choice(&self, arrival: u64, k: u32) -> u32 {
        match &self.choices {
            None => self.drawn(arrival, k),
            Some(rows) => rows[arrival as usize][k as usize],
        }
    }

    #[inline(always)]
    fn drawn(&self, arrival: u64, k: u32) -> u32 {
        self.choice_stream.below(
            arrival * u64::from(MOST_CHOICES) + u64::from(k),
            self.bins as u32,
        )
    }

    /// Balls only arrive, and their choices are bins drawn at random.
    pub(super) fn is_plain(&self) -> bool {
        self.departures == 0 && !self.piled && !self.by_rank && self.choices.is_none()
    }

    /// Choices 0 and `second` of each arrival from `first` on, in a plain input.
    #[inline(never)]
    pub(super) fn draw_pairs(&self, first: u64, second: u32, pairs: &mut [[u32; 2]]) {
        let (bins, draws_a_ball) = (self.bins as u32, u64::from(MOST_CHOICES));
        let mut draws = self.choice_stream.skipping(first * draws_a_ball);
        let mut place = 0;
        while place < pairs.len() {
            pairs[place] = [draws.below(0, bins), draws.below(second.into(), bins)];
            draws = draws.skipping(draws_a_ball);
            place += 1;
        }
    }

    /// An arrival's first `d` choices, or all that it was given if they are fewer.
    pub(super) fn first_choices(&self, arrival: u64, d: u32) -> impl Iterator<Item = u32> {
        let known = self
            .choices
            .as_ref()
            .map_or(d, |rows| d.min(rows[arrival as usize].len() as u32));
        (0..known).map(move |k| self.choice(arrival, k))
    }

    /// The balls present sit in numbered seats. After the fill, an arrival takes the seat of one that leaves.
    pub(super) fn seat(&self, arrival: u64) -> usize {
        let Some(departure) = arrival.checked_sub(self.fill) else {
            return arrival as usize;
        };
        self.leaving.as_ref().map_or_else(
            || self.leaving_stream.below(departure, self.balls as u32),
            |seats| seats[departure as usize],
        ) as usize
    }

    pub(super) fn to_json(&self, d: u32) -> Result<Written> {
        if self.bins.max(self.steps() * u64::from(d)) > MOST_LISTED {
            fail!(
                "this input is too large to be listed: it has more than 5,000,000 choices or bins."
            );
        }
        let d = if self.choices.is_some() {
            MOST_CHOICES
        } else {
            d
        };
        let choices = |arrival: u64| Value::from_iter(self.first_choices(arrival, d));
        let mut parts = vec![("choices", Written::list((0..self.steps()).map(choices)))];
        if self.departures > 0 {
            let seats = (self.fill..self.steps()).map(|arrival| Value::from(self.seat(arrival)));
            parts.push(("leaving", Written::list(seats)));
        }
        Ok(Written::object(parts))
    }
}
