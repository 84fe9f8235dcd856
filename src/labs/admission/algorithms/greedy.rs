//! The baselines: take the shortest route that has room.

use super::{Cue, Query, REQUEST, Verdict};
use crate::base::text::counted;
use crate::engine::{Algorithm, Trace};
use crate::scene::axis::Format;

const REST: [(&str, &str); 3] =
    [("search", "find the shortest open route"), ("accept", "accept it"), ("refuse", "if there is none, refuse")];

pub(super) static BY_PEAK: Algorithm = Algorithm {
    id: "peak-greedy",
    name: "Reserve peaks",
    params: &[],
    code: &[REQUEST, ("price", "close links with no room for its peak"), REST[0], REST[1], REST[2]],
    guarantee: "No link can ever overflow. It has no ratio: it gains nothing from bursts that seldom meet, and lets long \
        routes crowd out short ones.",
    source: "A baseline, not from the paper",
    departures: &[],
};

pub(super) static BY_MEAN: Algorithm = Algorithm {
    id: "mean-greedy",
    name: "Reserve means",
    code: &[REQUEST, ("price", "close links with no room for its mean"), REST[0], REST[1], REST[2]],
    guarantee: "None. A link that is full of means can overflow about half the time, whatever p is.",
    ..BY_PEAK
};

pub(super) fn choose(query: &Query, trace: &mut Trace<Cue>) -> Verdict {
    let (what, share) = (query.measure(), |edge: u32| query.reserved(edge)[1]);
    trace.note("price", || {
        let figures = query.figures(|edge| query.if_open(edge, share(edge)));
        let closed = counted(figures.iter().filter(|figure| figure.is_infinite()).count() as u64, "link");
        (
            Cue::Weigh { figures, title: "reserved with it", format: Format::Percent },
            format!("Its {what} is too much for {closed}."),
        )
    });
    let Some(route) = query.cheapest(|edge| query.if_open(edge, 1.0)) else { return query.blocked(trace) };
    trace.note("search", || {
        (Cue::Search(route.clone()), format!("The shortest open route has {}.", counted(route.len() as u64, "hop")))
    });
    let fullest = crate::math::greatest(route.iter().map(|&edge| share(edge)));
    let reason = trace.words(|| format!("{what}s fill {} of its fullest link", Format::Percent.show(fullest)));
    Verdict { route: Some(route), reason }
}
