//! Servers' capacities, and each round's loads. A vector is `dimensions` numbers in a row.

use std::rc::Rc;

use serde_json::Value;

use super::demand::{self, Pattern};
use super::settings::{
    CAPACITIES, DEMAND, DIMENSIONS, Demand, ITEMS, MOST_DIMENSIONS, MOST_ITEMS, MOST_ROUNDS,
    MOST_SERVERS, ROUNDS, SERVERS, SKEW, Settings,
};
use crate::base::json::Written;
use crate::base::text::count;
use crate::base::{Result, fail, json};
use crate::engine::{Remarks, Setup};
use crate::math::random::Stream;
use crate::math::{greatest, tidy};

const MOST_LOADS: usize = 8_000_000;
/// A report lists at most this many loads.
const MOST_LISTED: usize = 1_000_000;

#[derive(Clone)]
pub(super) enum Loads {
    /// By round.
    Listed(Vec<Rc<[f64]>>),
    /// Made when a round begins, since all rounds together can be large.
    Drawn(Rc<Pattern>),
}

#[derive(Clone)]
pub(super) struct Input {
    pub(super) items: usize,
    pub(super) servers: usize,
    pub(super) rounds: usize,
    pub(super) dimensions: usize,
    pub(super) epsilon: f64,
    pub(super) capacities: Vec<f64>,
    pub(super) loads: Loads,
    /// The adversary will choose each pane's second round, so the one here is only a stand-in.
    pub(super) awaits_adversary: bool,
    /// For the items' orders of preference, which all panes share.
    pub(super) preferences: Stream,
}

/// Vectors, one after another in one list. With 2 dimensions, [1, 2, 3, 4] stands for (1, 2) and (3, 4).
pub(super) struct Vectors {
    pub(super) numbers: Vec<f64>,
    pub(super) dimensions: usize,
}

pub(super) struct ListedLoads {
    pub(super) rounds: Vec<Rc<[f64]>>,
    pub(super) dimensions: usize,
}

/// The parts of the input that a scenario gives, or that one of the paper's constructions fixes.
pub(super) struct Given {
    pub(super) capacities: Option<Vectors>,
    pub(super) loads: Option<ListedLoads>,
}

impl Given {
    /// Overrules the settings with the sizes of what is given.
    fn impose_on(&self, settings: &mut Settings, remarks: &mut Remarks) -> Result<()> {
        if let Some(Vectors {
            numbers,
            dimensions,
        }) = &self.capacities
        {
            settings.dimensions = *dimensions;
            settings.servers = numbers.len() / dimensions;
            remarks.dictate(DIMENSIONS, settings.dimensions);
            remarks.dictate(SERVERS, settings.servers);
            remarks.ignore(&[CAPACITIES]);
        }
        if let Some(ListedLoads { rounds, dimensions }) = &self.loads {
            if self.capacities.is_some() && *dimensions != settings.dimensions {
                fail!(
                    "input: capacities have {} numbers each, and loads have {dimensions}.",
                    settings.dimensions
                );
            }
            settings.dimensions = *dimensions;
            settings.rounds = rounds.len();
            settings.items = rounds[0].len() / dimensions;
            remarks.dictate(DIMENSIONS, settings.dimensions);
            remarks.dictate(ROUNDS, settings.rounds);
            remarks.dictate(ITEMS, settings.items);
            remarks.ignore(&[SKEW]);
        }
        Ok(())
    }
}

/// Capacities with which the busiest of the listed rounds leaves ε to spare. With no such rounds, the mean is 1 + ε.
fn fitted_capacities(settings: Settings, listed: Option<&ListedLoads>) -> Vec<f64> {
    let rounds = listed.map_or(&[][..], |listed| &listed.rounds);
    let mean_capacity = |dimension: usize| {
        let busiest = greatest(
            rounds
                .iter()
                .map(|round| totals(round, settings.dimensions)[dimension]),
        );
        let share = busiest / settings.servers as f64;
        (1.0 + settings.epsilon) * if share > 0.0 { share } else { 1.0 }
    };
    demand::capacities(
        settings,
        &(0..settings.dimensions)
            .map(mean_capacity)
            .collect::<Vec<_>>(),
    )
}

/// The sum of some vectors.
pub(super) fn totals(vectors: &[f64], dimensions: usize) -> Vec<f64> {
    (0..dimensions)
        .map(|dimension| {
            vectors
                .iter()
                .skip(dimension)
                .step_by(dimensions)
                .fold(0.0, |sum, part| sum + part)
        })
        .collect()
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let mut settings = Settings::of(&setup.params);
        let mut given = read(setup, remarks).map_err(|error| error.within("input"))?;
        let nothing_is_given = given.capacities.is_none() && given.loads.is_none();
        if nothing_is_given {
            given = demand::constructed(settings, remarks);
        }
        given.impose_on(&mut settings, remarks)?;
        let awaits_adversary = nothing_is_given && settings.demand == Demand::Adversary;
        if awaits_adversary {
            settings.rounds = 2;
            remarks.dictate(ROUNDS, settings.rounds);
        }
        let Settings {
            items,
            servers,
            rounds,
            dimensions,
            epsilon,
            ..
        } = settings;
        if items * dimensions > MOST_LOADS / rounds {
            fail!(
                "items times rounds times resources can be at most {}.",
                count(MOST_LOADS as u64)
            );
        }

        if given.capacities.is_none() && given.loads.is_some() {
            remarks.note("Capacities were scaled so that the busiest round leaves ε to spare.");
        }
        let capacities = match given.capacities {
            Some(capacities) => capacities.numbers,
            None => fitted_capacities(settings, given.loads.as_ref()),
        };
        let loads = match given.loads {
            Some(listed) => Loads::Listed(listed.rounds),
            None => {
                let wanted = totals(&capacities, dimensions)
                    .into_iter()
                    .map(|total| tidy(total / (1.0 + epsilon)));
                Loads::Drawn(Rc::new(Pattern::new(
                    settings,
                    setup.stream,
                    wanted.collect(),
                    awaits_adversary,
                    remarks,
                )))
            }
        };
        let preferences = setup.stream.named("preferences");
        Ok(Self {
            items,
            servers,
            rounds,
            dimensions,
            epsilon,
            capacities,
            loads,
            awaits_adversary,
            preferences,
        })
    }

    pub(super) fn round(&self, round: usize) -> Rc<[f64]> {
        match &self.loads {
            Loads::Listed(rounds) => rounds[round].clone(),
            Loads::Drawn(pattern) => pattern.round(round, self.rounds).into(),
        }
    }

    /// Vector number `index` of a list that holds vectors one after another.
    pub(super) fn vector<'a>(&self, vectors: &'a [f64], index: usize) -> &'a [f64] {
        &vectors[index * self.dimensions..][..self.dimensions]
    }

    pub(super) fn has_equal_servers(&self) -> bool {
        self.capacities
            .chunks(self.dimensions)
            .all(|capacity| capacity == self.vector(&self.capacities, 0))
    }

    /// The share of these loads that all the servers together could take, up to 1.
    pub(super) fn servable_share(&self, loads: &[f64]) -> f64 {
        let pairs = totals(loads, self.dimensions)
            .into_iter()
            .zip(totals(&self.capacities, self.dimensions));
        pairs
            .filter(|&(load, capacity)| !super::servers::within(load, capacity))
            .map(|(load, capacity)| capacity / load)
            .fold(1.0, f64::min)
    }

    pub(super) fn vector_json(&self, vector: &[f64]) -> Value {
        if let [only] = vector {
            json::number(*only)
        } else {
            json::numbers(vector)
        }
    }

    /// `shares` is how many an item may have in a round.
    pub(super) fn to_json(&self, shares: usize) -> Result<Written> {
        if self.items * self.rounds > (MOST_LISTED / self.dimensions).min(10 * MOST_LISTED / shares)
        {
            fail!(
                "this input is too large to be listed: it has too many loads, or too many shares of them."
            );
        }
        let vectors = |vectors: &[f64]| {
            Written::list(
                vectors
                    .chunks(self.dimensions)
                    .map(|vector| self.vector_json(vector)),
            )
        };
        let rounds = (0..self.rounds).map(|round| vectors(&self.round(round)));
        Ok(Written::object([
            ("capacities", vectors(&self.capacities)),
            ("loads", Written::list(rounds)),
        ]))
    }
}

fn read(setup: &Setup, remarks: &mut Remarks) -> Result<Given> {
    let capacities = setup.input.listed("capacities", |list| {
        read_vectors(list, MOST_SERVERS, "server", json::positive)
    })?;
    let loads = setup.input.listed("loads", read_rounds)?;
    if loads.is_some() {
        remarks.ignore(&[DEMAND]);
    }
    Ok(Given { capacities, loads })
}

/// Every round must have as many items and resources as the first.
fn read_rounds(list: json::List) -> Result<ListedLoads> {
    let mut first_shape = None;
    let rounds = list.read(MOST_ROUNDS, |round| {
        let Vectors {
            numbers,
            dimensions,
        } = read_vectors(json::List::Tree(round), MOST_ITEMS, "item", json::amount)?;
        let items = numbers.len() / dimensions;
        let (first_items, first_dimensions) = *first_shape.get_or_insert((items, dimensions));
        if items != first_items || dimensions != first_dimensions {
            fail!(
                "has {items} loads of {dimensions} numbers, and the first round has {first_items} of {first_dimensions}."
            );
        }
        Ok(numbers.into())
    })?;
    let Some((_, dimensions)) = first_shape else {
        fail!("there must be at least one round.")
    };
    Ok(ListedLoads { rounds, dimensions })
}

fn read_vectors(
    list: json::List,
    most: usize,
    noun: &str,
    read: fn(&Value) -> Result<f64>,
) -> Result<Vectors> {
    let mut numbers = Vec::new();
    let mut length = None;
    list.read(most, |value| {
        let before = numbers.len();
        if value.is_array() {
            numbers.extend(json::list(value, MOST_DIMENSIONS, read)?)
        } else {
            numbers.push(read(value)?)
        }
        match (numbers.len() - before, *length.get_or_insert(numbers.len())) {
            (0, _) => fail!("a vector needs at least one number."),
            (own, first) if own != first => {
                fail!("has {own} numbers, and the first {noun} has {first}.")
            }
            _ => Ok(()),
        }
    })?;
    let Some(length) = length else {
        fail!("there must be at least one {noun}.")
    };
    Ok(Vectors {
        numbers,
        dimensions: length,
    })
}
