//! Rules for sharing an item's load among the servers.

mod even_split;
mod first_choice;
mod greedy;
mod halving;
mod offline_rounding;
mod preferences;
mod virtual_buckets;

use std::rc::Rc;

use super::input::{Input, totals};
use super::servers::Servers;
use crate::base::Result;
use crate::engine::{Algorithm, PaneSetup};
use crate::math::greatest;
use crate::params::Values;
use greedy::Greedy;

/// Makes a rule, or says why it does not apply.
type Make = fn(&Input, &Values) -> Result<Rc<dyn Rule>>;

pub(super) static TABLE: &[(&Algorithm, Make)] = &[
    (&first_choice::ALGORITHM, |_, _| Ok(Rc::new(first_choice::FirstChoice))),
    (&greedy::SEQUENTIAL, |_, _| Ok(Rc::new(Greedy::Sequential))),
    (&greedy::HEAVIEST_FIRST, |_, _| Ok(Rc::new(Greedy::HeaviestFirst))),
    (&greedy::LIGHTEST_FIRST, |_, _| Ok(Rc::new(Greedy::LightestFirst))),
    (&virtual_buckets::ALGORITHM, virtual_buckets::make),
    (&greedy::WEIGHTED_ORDER, |_, _| Ok(Rc::new(Greedy::WeightedOrder))),
    (&even_split::ALGORITHM, even_split::make),
    (&offline_rounding::ALGORITHM, offline_rounding::make),
];

const ITEM: (&str, &str) = ("item", "for each item:");
const PLACE: (&str, &str) = ("place", "  serve it there, with a new copy if need be");

/// A server, and the fraction of the item that it takes. It is 0 for one that was tried and found full.
pub(super) type Share = (usize, f64);

/// What a rule settles as a round begins.
#[derive(Default)]
pub(super) struct Agenda {
    /// Empty for index order.
    order: Vec<u32>,
    /// For a rule that serves the same share of every item when demand is above the capacity.
    served: f64,
    pub(super) falls_back: bool,
    pub(super) remark: &'static str,
}

impl Agenda {
    /// Items by weight, the largest part of their load as a share of all capacity. Ties go to the first.
    fn sorted(input: &Input, loads: &[f64], heaviest_first: bool) -> Self {
        let capacities = totals(&input.capacities, input.dimensions);
        let weight = |load: &[f64]| {
            if let [only] = load { *only } else { greatest(load.iter().zip(&capacities).map(|(part, all)| part / all)) }
        };
        // Non-negative doubles sort as their bits do.
        let key = |load: &[f64]| if heaviest_first { !weight(load).to_bits() } else { weight(load).to_bits() };
        let mut keyed: Vec<(u64, u32)> = loads.chunks(input.dimensions).map(key).zip(0..).collect();
        keyed.sort_unstable();
        let remark = if heaviest_first { "The heaviest item goes first." } else { "The lightest item goes first." };
        Self { order: keyed.into_iter().map(|entry| entry.1).collect(), remark, ..Self::default() }
    }

    fn in_index_order() -> Self {
        Self { remark: "Items go in index order.", ..Self::default() }
    }

    pub(super) fn item(&self, place: usize) -> usize {
        self.order.get(place).map_or(place, |&item| item as usize)
    }
}

pub(super) struct Query<'a> {
    pub(super) input: &'a Input,
    pub(super) item: usize,
    pub(super) load: &'a [f64],
    pub(super) agenda: &'a Agenda,
    pub(super) servers: &'a Servers,
}

pub(super) trait Rule {
    fn agenda(&self, input: &Input, loads: &[f64]) -> Agenda;

    /// Lists each server at most once. `ledger` is all zeros when a round begins.
    fn place(&self, query: &Query, ledger: &mut [f64], shares: &mut Vec<Share>);

    /// The opening of the sentence that lists the shares.
    fn reason(&self, input: &Input, agenda: &Agenda, shares: &[Share]) -> String;

    /// How many entries it keeps through a round, which is about what its items visit in all.
    fn ledger_size(&self) -> usize {
        0
    }

    fn may_fall_back(&self) -> bool {
        false
    }

    fn is_offline(&self) -> bool {
        false
    }

    /// Does a little of what must be done before the first item, and says how far that has come.
    fn warm_up(&self, _input: &Input) -> Option<f64> {
        None
    }
}

pub(super) fn starting_at(server: usize) -> Rc<dyn Rule> {
    Rc::new(Greedy::StartingAt(server))
}

pub(super) fn own_order(input: &Input, item: usize) -> impl Iterator<Item = usize> + use<> {
    preferences::uniform(input, item, input.servers)
}

/// Where Algorithm 2.2 runs without its theorem.
pub(super) fn caveats(input: &Input, panes: &[PaneSetup]) -> Option<String> {
    let caveat = match (input.dimensions, input.has_equal_servers()) {
        (1, true) => return None,
        (1, false) => {
            "Lightest first has its guarantee only on equal servers. Virtual buckets has one for any, given room to spare."
        }
        _ => "Lightest first is not meant for several resources: it can wedge, and leave load unserved.",
    };
    panes.iter().any(|pane| *pane.algorithm == greedy::LIGHTEST_FIRST).then(|| caveat.to_owned())
}
