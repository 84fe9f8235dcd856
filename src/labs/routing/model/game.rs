//! A person picks a request's route.

use super::{Cue, Query, Routing};
use crate::base::text::{counted, percent};
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};
use crate::network::routes;

pub(super) fn choices(routing: &Routing, index: u64) -> Vec<Choice> {
    let (network, (after, cues)) = (&routing.input.network, rehearse(routing, index));
    let (request, taken) = (&after.requests()[index as usize], &after.edges[routing.edges.len()..]);
    let query = Query { index, network, request, used: &routing.used };
    let figures = cues.iter().rev().find_map(|cue| {
        if let Cue::Weigh { figures, .. } = cue { Some((&figures[..], after.phase.is_some())) } else { None }
    });
    let choice = |route: Vec<u32>| Choice {
        label: routes::name(network, &request.terminals, &route),
        detail: format!(
            "{}, and the busiest reaches {}",
            counted(route.len() as u64, "link"),
            percent(query.busiest(&route))
        ),
        right: routes::are_alike(&route, taken) || routes::tie(&route, taken, figures),
        play: route,
    };
    routes::on_offer(network, &request.terminals, |edge| query.busiest(&[edge]), Some(taken.to_vec()))
        .into_iter()
        .map(choice)
        .collect()
}

pub(super) fn obey(routing: &mut Routing, index: u64, play: &[u32], trace: &mut Trace<Cue>) {
    routing.handle(index, Some(play), trace);
}
