//! A few routes for a person to choose from. Games store them, so a route that is offered must stay on offer.

use super::Network;
use crate::base::Ordered;
use crate::base::text::listed;
use crate::math::at_most;

const SHORT_ROUTES: usize = 5;

/// Some short routes, a lightly loaded one, and the algorithm's `own`, by length. `load` is a share of the capacity.
pub(crate) fn on_offer(
    network: &Network,
    terminals: &[u32],
    load: impl Fn(u32) -> f64,
    own: Option<Vec<u32>>,
) -> Vec<Vec<u32>> {
    let (mut costs, mut routes) = (vec![1.0; network.graph.edges()], Vec::<Vec<u32>>::new());
    let add = |routes: &mut Vec<Vec<u32>>, route: Vec<u32>| {
        if routes.iter().all(|known| !are_alike(known, &route)) {
            routes.push(route);
        }
    };
    for _ in 0..2 * SHORT_ROUTES {
        let Some(route) =
            network.graph.connect(terminals, |edge| costs[edge as usize]).filter(|_| routes.len() < SHORT_ROUTES)
        else {
            break;
        };
        route.iter().for_each(|&edge| costs[edge as usize] *= 1.6);
        add(&mut routes, route);
    }
    let light = network.graph.connect(terminals, |edge| libm::exp2(8.0 * load(edge).min(50.0)));
    light.into_iter().chain(own).for_each(|route| add(&mut routes, route));
    routes.retain(|route| !route.is_empty());
    routes.order_by_key(Vec::len);
    routes
}

pub(crate) fn are_alike(a: &[u32], b: &[u32]) -> bool {
    a.len() == b.len() && a.iter().all(|edge| b.contains(edge))
}

/// Whether a router that judges links by `figures` finds both as good. It adds up prices, and otherwise counts open links.
pub(crate) fn tie(a: &[u32], b: &[u32], figures: Option<(&[f64], bool)>) -> bool {
    let link = |&edge: &u32| match figures {
        Some((figures, are_prices)) if are_prices || figures[edge as usize].is_infinite() => figures[edge as usize],
        _ => 1.0,
    };
    let cost = |route: &[u32]| route.iter().map(link).sum::<f64>();
    at_most(cost(a), cost(b)) && at_most(cost(b), cost(a))
}

pub(crate) fn name(network: &Network, terminals: &[u32], route: &[u32]) -> String {
    if terminals.len() > 2 {
        return listed(route.iter().map(|&edge| network.link_name(edge)));
    }
    let nodes = route.iter().scan(terminals[0], |node, &edge| {
        *node = network.graph.across(edge, *node);
        Some(network.short_name(*node))
    });
    match nodes.take(route.len() - 1).collect::<Vec<_>>() {
        between if between.is_empty() => "Direct".to_owned(),
        between => format!("Via {}", between.join(", ")),
    }
}
