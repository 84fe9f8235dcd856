//! Algorithm 2.2, and the rules that differ from it only in their orders: an item fills each server that it
//! tries, and spills over to the next.

use super::{Agenda, ITEM, Input, PLACE, Query, Rule, Share, preferences};
use crate::engine::Algorithm;

const WALK: (&str, &str) = ("walk", "  fill servers in its own random order");
const VECTORS: &str = "With several resources, an item’s weight is its largest share of any total capacity, and it takes from each server the largest fraction that fits.";

pub(super) static LIGHTEST_FIRST: Algorithm = Algorithm {
    id: "lightest-first",
    name: "Lightest first",
    params: &[],
    code: &[("round", "in each round, lightest first,"), ITEM, WALK, PLACE],
    guarantee: "On m equal servers with ε to spare, the expected spread over t rounds is O(tm/ε³), however many items there \
        are. Servers fill only at the end, when few items are left. An adversary that sees the copies can still force (1 − ε)n/4.",
    source: "Kleinberg and Leighton, “Consistent Load Balancing Via Spread Minimization”, Algorithm 2.2 and Theorem 2.3",
    departures: &["An item with no load stays on a server that already has it.", VECTORS],
};

pub(super) static HEAVIEST_FIRST: Algorithm = Algorithm {
    id: "heaviest-first",
    name: "Heaviest first",
    params: &[],
    code: &[("round", "in each round, heaviest first,"), ITEM, WALK, PLACE],
    guarantee: "None. Heavy items fill servers early, and then many light items miss their first choice, so the spread grows with their number.",
    source: "A baseline, which the paper describes after Algorithm 2.2",
    departures: &[VECTORS],
};

pub(super) static SEQUENTIAL: Algorithm = Algorithm {
    id: "sequential-fill",
    name: "Sequential fill",
    params: &[],
    code: &[("round", "in each round, in index order,"), ITEM, ("walk", "  fill servers in index order"), PLACE],
    guarantee: "In a single round its spread is at most m − 1, the best worst case. When loads change, the boundaries \
        between servers move, and every item that they pass is copied.",
    source: "A baseline, from section 1.2 of Kleinberg and Leighton, “Consistent Load Balancing Via Spread Minimization”",
    departures: &[],
};

pub(super) static WEIGHTED_ORDER: Algorithm = Algorithm {
    id: "weighted-order",
    name: "Weighted order",
    params: &[],
    code: &[
        ("round", "in each round, lightest first,"),
        ITEM,
        ("walk", "  fill servers in its own order, drawn by capacity"),
        PLACE,
    ],
    guarantee: "None is proved. On unequal servers it usually makes far fewer copies than virtual buckets, which has the proof.",
    source: "A variant of Algorithm 2.2 that is not in the paper",
    departures: &[VECTORS],
};

pub(super) enum Greedy {
    Sequential,
    HeaviestFirst,
    LightestFirst,
    WeightedOrder,
    /// Lightest first, from the server that a person chose.
    StartingAt(usize),
}

fn pour(query: &Query, order: impl Iterator<Item = usize>, shares: &mut Vec<Share>) {
    let mut left = 1.0;
    for server in order {
        let fraction = query.servers.room_for(query.input, server, query.load, left);
        shares.push((server, fraction));
        if fraction >= left {
            return;
        }
        left -= fraction;
    }
}

impl Rule for Greedy {
    fn agenda(&self, input: &Input, loads: &[f64]) -> Agenda {
        match self {
            Self::Sequential => Agenda::in_index_order(),
            Self::HeaviestFirst => Agenda::sorted(input, loads, true),
            Self::LightestFirst | Self::WeightedOrder | Self::StartingAt(_) => Agenda::sorted(input, loads, false),
        }
    }

    fn place(&self, query: &Query, _: &mut [f64], shares: &mut Vec<Share>) {
        let (input, item) = (query.input, query.item);
        match self {
            Self::Sequential => pour(query, 0..input.servers, shares),
            Self::StartingAt(first) => pour(
                query,
                [*first].into_iter().chain(super::own_order(input, item).filter(|other| other != first)),
                shares,
            ),
            Self::WeightedOrder => pour(query, preferences::by_capacity(input, item), shares),
            Self::HeaviestFirst | Self::LightestFirst => pour(query, super::own_order(input, item), shares),
        }
    }

    fn reason(&self, _: &Input, _: &Agenda, _: &[Share]) -> String {
        match self {
            Self::Sequential => "It tries the servers in turn",
            Self::StartingAt(_) => "It tries your server first",
            _ => "It tries the servers in its own order",
        }
        .to_owned()
    }
}
