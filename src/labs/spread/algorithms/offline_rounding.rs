//! Theorem 3.2: one assignment for all rounds, in which every server gets exactly its share of each.

use std::cell::RefCell;
use std::rc::Rc;

use super::halving::Halving;
use super::{Agenda, ITEM, Input, PLACE, Query, Rule, Share};
use crate::base::{Result, fail};
use crate::engine::Algorithm;
use crate::math::at_most;
use crate::params::Values;

/// Each item takes the square of this in operations, at each halving.
const MOST_EQUATIONS: usize = 400;
const MOST_WORK: f64 = 5e9;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "offline-rounding",
    name: "Offline rounding",
    params: &[],
    code: &[
        ("", "share every item by capacity"),
        ("", "shift shares, keeping every round’s loads, until nearly all are 0 or 1"),
        ("round", "in each round,"),
        ITEM,
        ("walk", "  use those same shares"),
        PLACE,
    ],
    guarantee: "Knowing every round in advance, it keeps the spread within d·t(m − 1), which is the best possible worst case. \
        That is not this input’s optimum: it uses no spare capacity, so the online rule often makes fewer copies.",
    source: "Kleinberg and Leighton, “Consistent Load Balancing Via Spread Minimization”, Theorem 3.2 and Remark 3.3",
    departures: &[
        "It halves the servers again and again, in place of one large system. Each of the m − 1 halvings cuts at most d·t items.",
        "When demand is above the capacity, the same share of every item is served.",
    ],
};

struct OfflineRounding(RefCell<Halving>);

pub(super) fn make(input: &Input, _: &Values) -> Result<Rc<dyn Rule>> {
    let first = input.vector(&input.capacities, 0);
    let is_multiple = |capacity: &[f64]| {
        let mut pairs = capacity.iter().zip(first).map(|(own, other)| (own * first[0], other * capacity[0]));
        pairs.all(|(a, b)| at_most(a, b) && at_most(b, a))
    };
    if !input.capacities.chunks(input.dimensions).all(is_multiple) {
        fail!(
            "Offline rounding needs capacity vectors that are multiples of one another. With others there may be no way at all to serve a round (Remark 3.3)."
        );
    }
    let equations = input.rounds * input.dimensions;
    // Every item passes each level of halving, and those that are cut pass every halving.
    let passes =
        input.items as f64 * libm::log2(input.servers as f64) + (input.items.min(equations) * input.servers) as f64;
    if equations > MOST_EQUATIONS || (equations * equations) as f64 * passes > MOST_WORK {
        fail!(
            "Offline rounding takes at most {MOST_EQUATIONS} rounds times resources, and fewer when there are very many items or servers."
        );
    }
    Ok(Rc::new(OfflineRounding(RefCell::new(Halving::new(input)))))
}

impl Rule for OfflineRounding {
    fn agenda(&self, input: &Input, loads: &[f64]) -> Agenda {
        while self.warm_up(input).is_some() {}
        Agenda {
            served: input.servable_share(loads),
            remark: "The shares were fixed before the first round.",
            ..Agenda::default()
        }
    }

    fn place(&self, query: &Query, _: &mut [f64], shares: &mut Vec<Share>) {
        shares.extend(
            self.0.borrow().shares_of(query.item).map(|(server, fraction)| (server, fraction * query.agenda.served)),
        );
    }

    fn reason(&self, _: &Input, _: &Agenda, shares: &[Share]) -> String {
        if shares.len() > 1 { "It is one of the few that rounding left cut" } else { "Rounding left it whole" }
            .to_owned()
    }

    fn is_offline(&self) -> bool {
        true
    }

    fn warm_up(&self, input: &Input) -> Option<f64> {
        self.0.borrow_mut().work(input)
    }
}
