//! Plain hashing: an item never leaves its first choice.

use super::{Agenda, ITEM, Input, PLACE, Query, Rule, Share};
use crate::engine::Algorithm;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "first-choice",
    name: "First choice",
    params: &[],
    code: &[("round", "in each round,"), ITEM, ("walk", "  give it all to its first choice, full or not"), PLACE],
    guarantee: "Its spread is always 0, since it ignores capacity. Any item heavier than a server overloads it.",
    source: "A baseline, not from the paper",
    departures: &[],
};

pub(super) struct FirstChoice;

impl Rule for FirstChoice {
    fn agenda(&self, _: &Input, _: &[f64]) -> Agenda {
        Agenda::in_index_order()
    }

    fn place(&self, query: &Query, _: &mut [f64], shares: &mut Vec<Share>) {
        shares.extend(super::own_order(query.input, query.item).next().map(|server| (server, 1.0)));
    }

    fn reason(&self, _: &Input, _: &Agenda, _: &[Share]) -> String {
        "It asks only its first choice".to_owned()
    }
}
