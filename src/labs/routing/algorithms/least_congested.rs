//! The greedy baseline: keep the route's busiest link as low as possible, and then the route short.

use super::{Cue, Phase, Query, REFUSE, REQUEST};
use crate::base::text::percent;
use crate::engine::{Algorithm, Trace};
use crate::math::at_most;
use crate::scene::axis::Format;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "least-congested",
    name: "Least congested",
    params: &[],
    code: &[
        REQUEST,
        REFUSE,
        ("price", "find the lowest load that some route stays within"),
        ("search", "find the shortest such route"),
        ("reserve", "reserve it"),
    ],
    guarantee: "None. It does well on random traffic, but takes any detour to spare one link: on a ring of n nodes it \
        can reach n/2 times the optimum.",
    source: "A baseline, not from the paper",
    departures: &[
        "For more than two terminals the busiest link is still the least possible, and the tree has at most twice the fewest links.",
    ],
};

pub(super) fn choose(query: &Query, _: Option<&mut Phase>, trace: &mut Trace<Cue>) -> Option<Vec<u32>> {
    let level =
        query.network.graph.farthest(&query.request.terminals, |so_far, edge| so_far.max(query.load_after(edge)))?;
    let if_open = |edge: u32, figure: f64| if at_most(query.load_after(edge), level) { figure } else { f64::INFINITY };
    trace.note("price", || {
        let figures = query.edges().map(|edge| if_open(edge, query.load_after(edge))).collect();
        let sentence = format!(
            "Every route takes some link to {} or more. Links that would pass that are closed.",
            percent(level)
        );
        (Cue::Weigh { figures, title: "load if used", format: Format::Percent }, sentence)
    });
    let route = query.cheapest(|edge| if_open(edge, 1.0))?;
    trace.note("search", || {
        let sentence = format!("Over the links still open, it finds a {}.", query.describe(&route));
        (Cue::Search { route: route.clone(), rival: query.rival(&route) }, sentence)
    });
    query.note_reserved(&route, trace, || {
        match query.rival(&route).filter(|rival| !at_most(query.busiest(rival), level)) {
            Some(rival) => format!(
                ", whose busiest link reaches {}. The dashed {} would reach {}.",
                percent(level),
                query.describe(&rival),
                percent(query.busiest(&rival))
            ),
            None => format!(". {} No route stays lower.", query.busiest_link_reaches(&route)),
        }
    });
    Some(route)
}
