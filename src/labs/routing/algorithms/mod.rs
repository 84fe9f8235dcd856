//! Routers. Each sees one request and the loads so far.

mod assign_route;
mod fewest_hops;
mod least_congested;

use super::input::{Input, Request};
use super::model::Cue;
use crate::base::text::{counted, percent, strong};
use crate::engine::{Algorithm, Trace};
use crate::math::greatest;
use crate::math::phase::Phase;
use crate::network::{Network, terminals};
use crate::params::Values;

pub(super) static TABLE: &[(&Algorithm, Router)] = &[
    (&fewest_hops::ALGORITHM, Router { first_phase: |_, _| None, choose: fewest_hops::choose }),
    (&least_congested::ALGORITHM, Router { first_phase: |_, _| None, choose: least_congested::choose }),
    (&assign_route::ALGORITHM, Router { first_phase: assign_route::first_phase, choose: assign_route::choose }),
];

const REQUEST: (&str, &str) = ("request", "take the next request");
const REFUSE: (&str, &str) = ("refuse", "if it has no route, refuse it");

/// Returns the request's edges, or `None` if its terminals cannot be joined.
type Choose = fn(&Query, Option<&mut Phase>, &mut Trace<Cue>) -> Option<Vec<u32>>;

#[derive(Clone, Copy)]
pub(super) struct Router {
    pub(super) first_phase: fn(&Input, &Values) -> Option<Phase>,
    pub(super) choose: Choose,
}

pub(super) struct Query<'a> {
    pub(super) index: u64,
    pub(super) network: &'a Network,
    pub(super) request: &'a Request,
    /// The bandwidth in use on each edge.
    pub(super) used: &'a [f64],
}

impl Query<'_> {
    fn edges(&self) -> std::ops::Range<u32> {
        0..self.used.len() as u32
    }

    /// The paper's p_e.
    fn added(&self, edge: u32) -> f64 {
        self.request.load_on(edge, self.network)
    }

    /// An edge's real load if the request used it.
    fn load_after(&self, edge: u32) -> f64 {
        (self.used[edge as usize] + self.request.bandwidth_on(edge)) / self.network.capacities[edge as usize]
    }

    pub(super) fn busiest(&self, route: &[u32]) -> f64 {
        greatest(route.iter().map(|&edge| self.load_after(edge)))
    }

    fn cheapest(&self, cost: impl FnMut(u32) -> f64) -> Option<Vec<u32>> {
        self.network.graph.connect(&self.request.terminals, cost)
    }

    fn shortest(&self) -> Option<Vec<u32>> {
        self.cheapest(|_| 1.0)
    }

    /// The route that fewest hops would take, if it is not this one.
    fn rival(&self, route: &[u32]) -> Option<Vec<u32>> {
        self.shortest()
            .filter(|shortest| shortest.len() != route.len() || shortest.iter().any(|edge| !route.contains(edge)))
    }

    pub(super) fn ends(&self) -> String {
        terminals::named(self.network, &self.request.terminals)
    }

    /// "route of 3 hops" or "tree of 5 links".
    fn describe(&self, route: &[u32]) -> String {
        let (shape, part) = if self.request.terminals.len() > 2 { ("tree", "link") } else { ("route", "hop") };
        format!("{shape} of {}", counted(route.len() as u64, part))
    }

    /// Notes the step's last beat. `reason` follows the terminals and the route.
    pub(super) fn note_reserved(&self, route: &[u32], trace: &mut Trace<Cue>, reason: impl FnOnce() -> String) {
        trace.note("reserve", || {
            let sentence = match route {
                [] => format!("{}: it is already there, and needs {}.", self.ends(), strong("no link")),
                _ => format!(
                    "{} {} a {}{}",
                    self.ends(),
                    if self.request.terminals.len() > 2 { "take" } else { "takes" },
                    strong(self.describe(route)),
                    reason()
                ),
            };
            (Cue::Reserve(route.to_vec()), sentence)
        });
    }

    pub(super) fn busiest_link_reaches(&self, route: &[u32]) -> String {
        format!("Its busiest link reaches {}.", percent(self.busiest(route)))
    }
}
