//! The baseline: take any join that fits.

use super::{Cue, DONE, Query, Verdict};
use crate::base::text::counted;
use crate::engine::{Algorithm, Trace};

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "greedy",
    name: "Greedy",
    params: &[],
    code: &[
        ("join", "take the next join"),
        ("search", "find the fewest links with room that join it to its group’s tree"),
        ("accept", "reserve them, and accept"),
        ("refuse", "if there are none, refuse"),
        DONE,
    ],
    guarantee: "None. Groups with one member can use up a link that groups with n members will need, so it can be n times \
        worse than the optimum. Where links are not scarce, it is hard to beat.",
    source: "A baseline, not from the paper",
    departures: &[],
};

pub(super) fn decide(query: &Query, trace: &mut Trace<Cue>) -> Verdict {
    let branch =
        |cost: &dyn Fn(u32) -> f64| query.tree.cheapest_branch(&query.input.network.graph, query.join.node, cost);
    match branch(&|edge| if query.input.has_room(edge, query.used) { 1.0 } else { f64::INFINITY }) {
        Some(edges) if edges.is_empty() => {
            Verdict::accept(edges, trace.words(|| "the group’s tree is already there".to_owned()))
        }
        Some(edges) => {
            trace.note("search", || {
                (
                    Cue::Branch(edges.clone()),
                    format!("The shortest branch with room has {}.", counted(edges.len() as u64, "link")),
                )
            });
            Verdict::accept(edges, trace.words(|| "every link on the way has room".to_owned()))
        }
        None if !trace.is_on() || branch(&|_| 1.0).is_none() => Verdict::no_path(trace),
        None => {
            Verdict::refuse("every way to the group’s tree crosses a full link".to_owned(), "links are full".to_owned())
        }
    }
}
