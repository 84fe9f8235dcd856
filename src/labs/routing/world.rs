//! The network's links, and the routes that have been reserved on them.

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::input::{Arrivals, Input, Request};
use super::{summary, words};
use crate::base::json::Written;
use crate::engine::doubling::Doubled;
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::phase::Phase;
use crate::math::{at_most, greatest};
use crate::network::{Network, routes};
use crate::scene::axis::Format;

const NEW_ROUND: Mark = Mark {
    glyph: '»',
    label: "adversary moves on",
};

metrics! {
    pub(super) struct Metrics {
        congestion: f64 = Metric::new("busiest link", Format::Percent),
        mean_hops: f64 = Metric::new("links in an average route", Format::Number),
        refused: usize = Metric::new("requests with no path", Format::Count),
        phases: Option<u32> = Metric::new("guesses made (phases)", Format::Count),
        estimate: Option<f64> = Metric::new("guess at the best load (Λ)", Format::Percent),
    }
}

/// What a figure on each link stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Load,
    LoadInPhase,
    LoadIfUsed,
    Price,
}

/// A route, with what it costs under an algorithm's rule.
pub(super) struct Candidate {
    pub(super) route: Vec<u32>,
    pub(super) cost: String,
    /// The cost with each link's part spelt out, for where there is room.
    pub(super) cost_by_link: Option<String>,
}

/// The route that a search found, and another to compare it with.
pub(super) struct Choice {
    pub(super) best: Candidate,
    pub(super) rival: Option<Candidate>,
}

pub(super) enum Cue {
    Request,
    /// The figure by which the algorithm judges each link. An infinite one closes the link.
    Weigh {
        figures: Vec<f64>,
        measure: Measure,
    },
    Search(Choice),
    /// The link that would pass the ceiling, if a route was found at all.
    Fail(Option<u32>),
    Double(Doubled),
    Reserve(Vec<u32>),
    Refuse,
}

impl From<Doubled> for Cue {
    fn from(doubled: Doubled) -> Self {
        Self::Double(doubled)
    }
}

/// The edges that a request reserves. It is `None` only when no path joins the request's terminals.
pub(super) type Route = Option<Vec<u32>>;

#[derive(Clone)]
pub(super) struct Routing {
    pub(super) input: Rc<Input>,
    /// By edge, the bandwidth in use.
    pub(super) used: Vec<f64>,
    congestion: f64,
    /// The edges of all routes, one route after another.
    reserved: Vec<u32>,
    /// By request, how many of those edges are its own, or `None` if it was refused.
    hops: Vec<Option<u16>>,
    refused: usize,
    /// What the adversary has asked of this pane, if there is an adversary.
    adapted: Vec<Request>,
    /// All that an oblivious adversary is going to ask.
    pub(super) plan: Option<Rc<[Request]>>,
}

impl Routing {
    pub(super) fn new(input: Rc<Input>) -> Self {
        Self {
            used: vec![0.0; input.network.graph.edges()],
            input,
            congestion: 0.0,
            reserved: Vec::new(),
            hops: Vec::new(),
            refused: 0,
            adapted: Vec::new(),
            plan: None,
        }
    }

    pub(super) fn network(&self) -> &Network {
        &self.input.network
    }

    /// The requests that have been handled.
    pub(super) fn requests(&self) -> &[Request] {
        match &self.input.arrivals {
            Arrivals::Listed(requests) => &requests[..self.hops.len()],
            Arrivals::Adaptive(_) => &self.adapted,
        }
    }

    /// The requests that were given a route, each with its links.
    pub(super) fn routes(&self) -> impl Iterator<Item = (&Request, &[u32])> {
        let mut rest = &self.reserved[..];
        self.requests()
            .iter()
            .zip(&self.hops)
            .filter_map(move |(request, &hops)| {
                Some((request, rest.split_off(..usize::from(hops?))?))
            })
    }

    pub(super) fn handled(&self) -> usize {
        self.hops.len()
    }

    /// The least share that the request would take of a link, among those of which it takes any.
    pub(super) fn least_added(&self, request: &Request) -> Option<f64> {
        let shares = self.edges().map(|edge| self.added(request, edge));
        shares.filter(|&added| added > 0.0).reduce(f64::min)
    }

    pub(super) fn edges(&self) -> Range<u32> {
        0..self.used.len() as u32
    }

    /// The share of an edge's capacity that the request would take: the paper's p_e.
    pub(super) fn added(&self, request: &Request, edge: u32) -> f64 {
        request.load_on(edge, &self.input.network)
    }

    /// The share of an edge's capacity that would be in use if the request took it.
    pub(super) fn load_with(&self, request: &Request, edge: u32) -> f64 {
        (self.used[edge as usize] + request.bandwidth_on(edge))
            / self.input.network.capacities[edge as usize]
    }

    /// The highest load on a route, if the request took it.
    pub(super) fn busiest(&self, request: &Request, route: &[u32]) -> f64 {
        greatest(route.iter().map(|&edge| self.load_with(request, edge)))
    }

    /// The cheapest route, or for more than two terminals a cheap tree. An infinite cost closes a link.
    pub(super) fn cheapest(&self, request: &Request, cost: impl FnMut(u32) -> f64) -> Route {
        self.network().graph.connect(&request.terminals, cost)
    }

    pub(super) fn shortest(&self, request: &Request) -> Route {
        self.cheapest(request, |_| 1.0)
    }
}

impl World for Routing {
    type Arrival = Request;
    type Move = Route;
    /// Only exponential prices works in phases.
    type Books = Option<Phase>;
    type Cue = Cue;
    type Metrics = Metrics;

    const LISTS_EVERY_MOVE: bool = false;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Request> {
        let mut opens_round = false;
        let request = match &self.input.arrivals {
            Arrivals::Listed(requests) => requests[step as usize].clone(),
            Arrivals::Adaptive(adversary) => {
                opens_round = adversary.opens_round(step as usize);
                let request = match &self.plan {
                    Some(plan) => plan[step as usize].clone(),
                    None => adversary.next(&self.adapted, &self.used),
                };
                self.adapted.push(request.clone());
                request
            }
        };
        if opens_round {
            trace.mark(NEW_ROUND);
        }
        trace.introduce(|| words::arrival(self, step, &request, opens_round));
        Some(request)
    }

    fn apply(&mut self, request: &Request, route: Route, trace: &mut Trace<Cue>) {
        let Some(route) = route else {
            self.refused += 1;
            self.hops.push(None);
            trace.mark(Mark::REFUSAL);
            return trace.conclude(|_| words::refused(self, request));
        };
        trace.conclude(|reason| words::reserved(self, request, &route, reason));
        let busiest = self.busiest(request, &route);
        if !at_most(busiest, self.congestion) {
            trace.mark(Mark::NEW_MAXIMUM);
        }
        self.congestion = self.congestion.max(busiest);
        for &edge in &route {
            self.used[edge as usize] += request.bandwidth_on(edge);
        }
        self.hops.push(Some(route.len() as u16));
        self.reserved.extend(route);
    }

    fn options(&self, request: &Request) -> Vec<Route> {
        let offered = routes::on_offer(self.network(), &request.terminals, |edge| {
            self.load_with(request, edge)
        });
        offered.into_iter().map(Some).collect()
    }

    fn describe(&self, request: &Request, route: &Route, _: &Option<Phase>) -> Description {
        words::option(self, request, edges_of(route))
    }

    fn store(&self, route: &Route) -> StoredMove {
        edges_of(route).to_vec()
    }

    fn check(&self, request: &Request, stored: &[u32]) -> Option<Route> {
        routes::joins(self.network(), &request.terminals, stored).then(|| Some(stored.to_vec()))
    }

    fn amounts_to(&self, option: &Route, taken: &Route) -> bool {
        routes::are_alike(edges_of(option), edges_of(taken))
    }

    fn metrics(&self, phase: &Option<Phase>) -> Metrics {
        let routed = self.hops.len() - self.refused;
        Metrics {
            congestion: self.congestion,
            mean_hops: self.reserved.len() as f64 / routed.max(1) as f64,
            refused: self.refused,
            phases: phase.as_ref().map(|phase| phase.number),
            estimate: phase.as_ref().map(|phase| phase.estimate),
        }
    }

    fn summary(&self, _: &Option<Phase>) -> String {
        summary::of(self)
    }

    fn result(&self, _: &Option<Phase>) -> Written {
        let mut edges = self.reserved.iter().copied();
        let route = |hops: &Option<u16>| match *hops {
            Some(hops) => edges.by_ref().take(hops.into()).collect(),
            None => Value::Null,
        };
        Written::object([("routes", Written::list(self.hops.iter().map(route)))])
    }

    fn links_listed(&self) -> usize {
        self.reserved.len()
    }

    fn bytes(&self) -> usize {
        24 * self.used.len() + 4 * (self.reserved.len() + self.hops.len()) + 64 * self.adapted.len()
    }
}

pub(super) fn edges_of(route: &Route) -> &[u32] {
    route.as_deref().unwrap_or_default()
}
