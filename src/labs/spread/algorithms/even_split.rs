//! Algorithm 2.11: cut each item into pieces so small that no resource of any server is likely to fill.

use std::rc::Rc;

use super::{Agenda, ITEM, Input, PLACE, Query, Rule, Share};
use crate::base::text::{counted, number};
use crate::base::{Result, fail};
use crate::engine::Algorithm;
use crate::labs::spread::servers::within;
use crate::math::greatest;
use crate::params::{Param, Values};

const CONSTANT: Param = Param::amount("constant", "Pieces a unit", "the paper’s 3·ln(dtm/δ)/ε²").symbol("c").help(
    "An item of load μ is cut into ⌈cμ⌉ pieces, where a server holds 1 + ε. Less than the paper’s gives up its proof.",
);
const DELTA: Param =
    Param::real("delta", "Risk", 1e-12, 0.99, 0.1).symbol("δ").help("The chance allowed that some round falls back.");

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "even-split",
    name: "Even split",
    params: &[CONSTANT, DELTA],
    code: &[
        ("round", "if this round would overload a server, use J = m"),
        ITEM,
        ("walk", "  share it evenly among its first J = ⌈c · largest load⌉ servers"),
        PLACE,
    ],
    guarantee: "For d resources on equal servers with ε to spare, with chance 1 − δ no round falls back, and the spread is \
        O(dtm · log(dtm/δ) / ε²). The paper’s constant is so large that in a small example it copies nearly everything everywhere.",
    source: "Kleinberg and Leighton, “Consistent Load Balancing Via Spread Minimization”, Algorithm 2.11 and Theorem 2.12",
    departures: &[
        "The paper’s brackets are read as ceilings, and its arbitrary fallback is the even split over all servers.",
        "When demand is above the capacity, the same share of every item is served.",
    ],
};

struct EvenSplit {
    constant: f64,
}

pub(super) fn make(input: &Input, params: &Values) -> Result<Rc<dyn Rule>> {
    if !input.has_equal_servers() {
        fail!("Even split needs equal servers, and these differ. For a single resource, virtual buckets takes any.");
    }
    let events = (input.dimensions * input.rounds * input.servers) as f64;
    let papers = 3.0 * libm::log(events / params.number(DELTA.id)) / (input.epsilon * input.epsilon);
    Ok(Rc::new(EvenSplit { constant: params.optional(CONSTANT.id).unwrap_or(papers.min(1e300)) }))
}

impl EvenSplit {
    /// J, in units in which a server holds 1 + ε.
    fn pieces(&self, input: &Input, load: &[f64]) -> usize {
        let largest = greatest(load.iter().zip(&input.capacities).map(|(part, capacity)| part / capacity))
            * (1.0 + input.epsilon);
        ((self.constant * largest * (1.0 - 1e-12)).ceil() as usize).clamp(1, input.servers)
    }
}

/// With every server taken, their order does not matter.
fn first_servers(input: &Input, item: usize, pieces: usize) -> impl Iterator<Item = usize> {
    let (all, some) = if pieces == input.servers { (pieces, 0) } else { (0, pieces) };
    (0..all).chain(super::own_order(input, item).take(some))
}

impl Rule for EvenSplit {
    fn agenda(&self, input: &Input, loads: &[f64]) -> Agenda {
        let mut used = vec![0.0; input.capacities.len()];
        for (item, load) in loads.chunks(input.dimensions).enumerate() {
            let pieces = self.pieces(input, load);
            for server in first_servers(input, item, pieces) {
                used[server * load.len()..].iter_mut().zip(load).for_each(|(used, part)| *used += part / pieces as f64);
            }
        }
        let falls_back = used.iter().zip(&input.capacities).any(|(&used, &capacity)| !within(used, capacity));
        let remark = if falls_back {
            "The usual pieces would overload a server, so this round falls back."
        } else {
            "The pieces all fit."
        };
        Agenda { served: input.servable_share(loads), falls_back, remark, ..Agenda::default() }
    }

    fn place(&self, query: &Query, _: &mut [f64], shares: &mut Vec<Share>) {
        let pieces = self.pieces(query.input, query.load);
        let pieces = if query.agenda.falls_back && query.load.iter().any(|&part| part > 0.0) {
            query.input.servers
        } else {
            pieces
        };
        shares.extend(
            first_servers(query.input, query.item, pieces).map(|server| (server, query.agenda.served / pieces as f64)),
        );
    }

    fn reason(&self, _: &Input, agenda: &Agenda, shares: &[Share]) -> String {
        let pieces = counted(shares.len() as u64, "piece");
        if agenda.falls_back {
            format!("The round has fallen back to {pieces}")
        } else {
            format!("At c = {} it is cut into {pieces}", number(self.constant))
        }
    }

    fn may_fall_back(&self) -> bool {
        true
    }
}
