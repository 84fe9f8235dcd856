//! The beats of one item.

use super::algorithms::{Rule, Share};
use super::input::{Input, totals};
use super::model::{Cue, Round};
use super::servers::{Servers, within};
use crate::base::text::{count, listed, percent, strong, with_prefix};
use crate::engine::Trace;

pub(super) struct Telling<'a> {
    pub(super) input: &'a Input,
    pub(super) rule: &'a dyn Rule,
    pub(super) round: &'a Round,
    pub(super) item: usize,
    /// Counting this item.
    pub(super) placed: usize,
    pub(super) shares: &'a [Share],
    pub(super) servers: &'a Servers,
    /// The servers on which it is a further copy.
    pub(super) further: Vec<usize>,
    /// The fraction of the item that found no room.
    pub(super) left: f64,
    /// In this round so far.
    pub(super) unserved: &'a [f64],
}

/// "0.4", or "(0.4, 1.2)".
pub(super) fn amount(vector: &[f64]) -> String {
    let parts = vector.iter().map(|&part| with_prefix(part)).collect::<Vec<_>>().join(", ");
    if vector.len() > 1 { format!("({parts})") } else { parts }
}

fn named(servers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<String> = servers.map(|server| (server + 1).to_string()).collect();
    format!("server{} {}", if numbers.len() > 1 { "s" } else { "" }, listed(numbers))
}

/// What stands for a round that has left load unserved.
pub(super) fn trouble(input: &Input, round: &Round) -> &'static str {
    if *round.is_over_capacity.get_or_init(|| input.servable_share(&round.loads) < 1.0) {
        "over capacity"
    } else {
        "wedged"
    }
}

impl Telling<'_> {
    fn taking(&self) -> impl Iterator<Item = Share> + Clone {
        self.shares.iter().copied().filter(|share| share.1 > 0.0)
    }

    pub(super) fn narrate(self, trace: &mut Trace<Cue>) {
        let (input, round) = (self.input, self.round);
        let (name, load) =
            (format!("Item {}", count(self.item as u64 + 1)), amount(input.vector(&round.loads, self.item)));
        if self.placed == 1 {
            trace.note("round", || {
                let [demand, capacity] =
                    [&round.loads[..], &input.capacities].map(|vectors| amount(&totals(vectors, input.dimensions)));
                let opening = strong(format!("Round {}", round.index + 1));
                (
                    Cue::Round,
                    format!(
                        "{opening} brings a demand of {demand}, for a capacity of {capacity}. {}",
                        round.agenda.remark
                    ),
                )
            });
        }
        trace.note("item", || (Cue::Item(self.item), format!("{name} is next, with a load of {load}.")));
        trace.note("walk", || (Cue::Walk(self.shares.to_vec()), self.walk()));
        let verdict = format!("{name}, of load {load}, {}. {}{}", self.destination(), self.cost(), self.shortfall());
        trace.note("place", || (Cue::Place(self.further), verdict));
    }

    fn walk(&self) -> String {
        if self.input.vector(&self.round.loads, self.item).iter().all(|&part| part == 0.0) {
            return "Nobody asks for it, so it needs no room.".to_owned();
        }
        let step = |&(server, fraction): &Share| match fraction {
            0.0 => format!("{} is full", server + 1),
            _ if within(1.0, fraction) => format!("{} takes it all", server + 1),
            _ => format!("{} takes {}", server + 1, percent(fraction)),
        };
        match self.shares {
            [] => "Every server is full.".to_owned(),
            shares => format!(
                "{}: server {}.",
                self.rule.reason(self.input, &self.round.agenda, shares),
                listed(shares.iter().map(step))
            ),
        }
    }

    fn destination(&self) -> String {
        let (takers, full) = (
            self.taking().map(|share| share.0),
            self.shares.iter().filter(|share| share.1 == 0.0).map(|share| share.0),
        );
        let overloaded =
            takers.clone().map(|server| self.servers.usage(self.input, server)).find(|&usage| !within(usage, 1.0));
        let overload = overloaded
            .map(|usage| format!(", which is {}, at {}", strong("overloaded"), percent(usage)))
            .unwrap_or_default();
        let skipped =
            if full.clone().next().is_some() { format!("finds {} full, and ", named(full)) } else { String::new() };
        let placed: f64 = self.shares.iter().map(|share| share.1).sum();
        match takers.clone().count() {
            0 => "finds no room".to_owned(),
            1 if placed < 1.0 - 1e-9 => format!("{skipped}puts {} on {}", percent(placed), strong(named(takers))),
            1 => format!("{skipped}goes to {}{overload}", strong(named(takers))),
            _ => format!("{skipped}is split over {}", strong(named(takers))),
        }
    }

    fn cost(&self) -> String {
        match self.further.len() as u64 {
            0 => "It makes no further copy.".to_owned(),
            1 => format!("That is {}.", strong("one more copy")),
            copies => format!("That is {}.", strong(format!("{} more copies", count(copies)))),
        }
    }

    /// Said by an item that is cut short, and again by the round's last.
    fn shortfall(&self) -> String {
        if self.unserved.iter().all(|&part| part == 0.0) || (self.left == 0.0 && self.placed < self.input.items) {
            return String::new();
        }
        let state = strong(format!("Round {} is {}", self.round.index + 1, trouble(self.input, self.round)));
        format!(" {state}, with a load of {} unserved.", amount(self.unserved))
    }
}
