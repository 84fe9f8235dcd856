//! The least congestion that any routing of the same requests could have.

use std::collections::BTreeMap;

use super::input::{Bandwidth, Request};
use crate::base::Ordered;
use crate::engine::Offline;
use crate::math::minmax::{self, Cheapest, Kinship, Placement, Problem};
use crate::network::Network;

const MOST_ROUTES_SEARCHED: usize = 3000;

struct Routable<'a> {
    network: &'a Network,
    requests: Vec<&'a Request>,
    /// The most path searches that one request needs. It needs one for each terminal but the first.
    searches: usize,
}

/// The answer, and each request's loads in the best routing found. Requests that no router could serve are left out.
pub(super) fn solve(network: &Network, requests: &[Request]) -> (Offline, Option<Vec<Placement>>) {
    let graph = &network.graph;
    let routable = routable_indices(network, requests);
    let solution = minmax::solve(&Routable::new(network, requests, &routable));
    let Some((best, _)) = &solution.best else {
        return (Offline::of(&solution, None), None);
    };
    let mut loads = vec![0.0; graph.edges()];
    let mut placements = vec![Vec::new(); requests.len()];
    for (&index, placement) in routable.iter().zip(best) {
        for &(edge, _) in placement {
            loads[edge as usize] += requests[index].bandwidth_on(edge);
        }
        placements[index].clone_from(placement);
    }
    for (load, capacity) in loads.iter_mut().zip(&network.capacities) {
        *load /= capacity;
    }
    // These loads were summed in the routers' own order, so that equal routings give exactly equal numbers.
    let solution = solution.revalued(crate::math::greatest(loads.iter().copied()));
    (Offline::of(&solution, Some(loads)), Some(placements))
}

/// The optimum, if it is at most the one `wanted` and quick to find.
pub(super) fn quick_optimum(network: &Network, requests: &[Request], wanted: f64) -> Option<f64> {
    let routable = routable_indices(network, requests);
    minmax::quick_optimum(&Routable::new(network, requests, &routable), wanted)
}

/// The requests whose terminals can all be reached from their first one.
fn routable_indices(network: &Network, requests: &[Request]) -> Vec<usize> {
    let graph = &network.graph;
    let mut reach_by_source: BTreeMap<u32, Vec<bool>> = BTreeMap::new();
    let mut routable = Vec::new();
    for (index, request) in requests.iter().enumerate() {
        let source = request.terminals[0];
        let reached = reach_by_source.entry(source).or_insert_with(|| {
            let mut reached = vec![false; graph.nodes()];
            for other in graph.nearest(source, graph.nodes()) {
                reached[other.node as usize] = true;
            }
            reached
        });
        if request.terminals.iter().all(|&node| reached[node as usize]) {
            routable.push(index);
        }
    }
    routable
}

impl<'a> Routable<'a> {
    fn new(network: &'a Network, all: &'a [Request], routable: &[usize]) -> Self {
        let requests: Vec<&Request> = routable.iter().map(|&index| &all[index]).collect();
        let searches = requests.iter().map(|request| request.terminals.len() - 1);
        Self {
            network,
            searches: searches.max().unwrap_or(1),
            requests,
        }
    }

    fn placement(&self, item: usize, route: Vec<u32>) -> Placement {
        route
            .into_iter()
            .map(|edge| (edge, self.requests[item].load_on(edge, self.network)))
            .collect()
    }
}

impl Problem for Routable<'_> {
    fn resources(&self) -> usize {
        self.network.graph.edges()
    }

    fn items(&self) -> usize {
        self.requests.len()
    }

    fn search_work(&self) -> usize {
        8 * (self.network.graph.edges() + self.network.graph.nodes()) * self.searches
    }

    fn cheapest(&self, item: usize, cost: &dyn Fn(u32, f64) -> f64) -> Cheapest {
        let request = self.requests[item];
        let graph = &self.network.graph;
        let edge_cost = |edge: u32| cost(edge, request.load_on(edge, self.network));
        let route = graph
            .connect(&request.terminals, edge_cost)
            .unwrap_or_default();
        let found: f64 = route.iter().map(|&edge| edge_cost(edge)).sum();
        let least_cost = match request.terminals.len() as f64 {
            2.0 => found,
            // For k terminals there are two bounds. The tree found costs at most 2(1 − 1/k) times the cheapest.
            // And every tree holds a path to the farthest terminal.
            k => (found / (2.0 - 2.0 / k)).max(
                graph
                    .farthest(&request.terminals, |so_far, edge| so_far + edge_cost(edge))
                    .unwrap_or(0.0),
            ),
        };
        Cheapest {
            placement: self.placement(item, route),
            least_cost,
        }
    }

    fn is_priced_exactly(&self) -> bool {
        self.searches <= 1
    }

    fn alone(&self, item: usize) -> f64 {
        let request = self.requests[item];
        self.network
            .graph
            .farthest(&request.terminals, |so_far, edge| {
                so_far.max(request.load_on(edge, self.network))
            })
            .unwrap_or(0.0)
    }

    fn placements(&self, item: usize) -> Option<Vec<Placement>> {
        let mut routes = self
            .network
            .graph
            .all_routes(&self.requests[item].terminals, MOST_ROUTES_SEARCHED)?;
        routes.order_by_key(Vec::len);
        Some(
            routes
                .into_iter()
                .map(|route| self.placement(item, route))
                .collect(),
        )
    }

    fn kinship(&self, item: usize) -> Kinship {
        let Request {
            terminals,
            bandwidth,
        } = self.requests[item];
        let Bandwidth::Everywhere(bandwidth) = *bandwidth else {
            // Its bandwidth differs from link to link, so it gets a key that no other request has.
            return Kinship {
                key: vec![u32::MAX, item as u32],
                size: 1.0,
            };
        };
        let mut key = terminals.clone();
        if !self.network.graph.directed {
            key.order_by(Ord::cmp);
        }
        Kinship {
            key,
            size: bandwidth,
        }
    }

    fn quanta(&self) -> Option<Vec<f64>> {
        let bandwidths = self
            .requests
            .iter()
            .flat_map(|request| match &request.bandwidth {
                Bandwidth::Everywhere(bandwidth) => std::slice::from_ref(bandwidth),
                Bandwidth::ByEdge(by_edge) => by_edge,
            });
        let unit = minmax::common_unit(bandwidths.copied())?;
        Some(
            self.network
                .capacities
                .iter()
                .map(|capacity| unit / capacity)
                .collect(),
        )
    }
}
