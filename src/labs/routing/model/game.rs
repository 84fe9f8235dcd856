//! A person picks a request's route.

use super::{Arrivals, Cue, Query, Routing};
use crate::base::text::{counted, percent};
use crate::engine::Trace;
use crate::engine::game::{Choice, are_alike, rehearse};
use crate::network::routes;

pub(super) fn choices(routing: &Routing, index: u64) -> Vec<Choice> {
    let (network, (after, cues)) = (&routing.input.network, rehearse(routing, index));
    let (request, taken) = (&after.requests()[index as usize], &after.edges[routing.edges.len()..]);
    let query = Query { index, network, request, used: &routing.used };
    let figures = cues.iter().rev().find_map(|cue| {
        if let Cue::Weigh { figures, .. } = cue { Some((&figures[..], after.phase.is_some())) } else { None }
    });
    let offered = routes::on_offer(network, &request.terminals, |edge| query.busiest(&[edge]), Some(taken.to_vec()));
    let is_right = |route: &[u32]| are_alike(route, taken) || routes::tie(route, taken, figures);
    offered.iter().map(|route| choice(&query, route, is_right(route))).collect()
}

pub(super) fn free_choice(routing: &Routing, index: u64, route: &[u32]) -> Option<Choice> {
    let Arrivals::Listed(requests) = &routing.input.arrivals else { return None };
    let (network, request) = (&routing.input.network, &requests[index as usize]);
    let query = Query { index, network, request, used: &routing.used };
    routes::joins(network, &request.terminals, route).then(|| choice(&query, route, false))
}

fn choice(query: &Query, route: &[u32], right: bool) -> Choice {
    let (links, busiest) = (counted(route.len() as u64, "link"), percent(query.busiest(route)));
    let label = routes::name(query.network, &query.request.terminals, route);
    Choice { play: route.to_vec(), label, detail: format!("{links}, and the busiest reaches {busiest}"), right }
}

pub(super) fn obey(routing: &mut Routing, index: u64, play: &[u32], trace: &mut Trace<Cue>) {
    routing.handle(index, Some(play), trace);
}
