//! The baseline that ignores load.

use super::{Cue, Phase, Query, REFUSE, REQUEST};
use crate::engine::{Algorithm, Trace};

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "fewest-hops",
    name: "Fewest hops",
    params: &[],
    code: &[
        REQUEST,
        REFUSE,
        ("search", "find the route with fewest links"),
        ("reserve", "reserve it, whatever the load"),
    ],
    guarantee: "None. It keeps each route short, and may put them all on one link: the adversary drives it to \
        n − 1 times the optimum.",
    source: "A baseline, not from the paper",
    departures: &["For more than two terminals it takes a tree with at most twice the fewest links."],
};

pub(super) fn choose(query: &Query, _: Option<&mut Phase>, trace: &mut Trace<Cue>) -> Option<Vec<u32>> {
    let route = query.shortest()?;
    trace.note("search", || {
        (
            Cue::Search { route: route.clone(), rival: None },
            format!("Counting only links, it finds a {}.", query.describe(&route)),
        )
    });
    query.note_reserved(&route, trace, || format!(", whatever the load. {}", query.busiest_link_reaches(&route)));
    Some(route)
}
