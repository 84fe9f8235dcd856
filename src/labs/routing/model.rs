//! The loads that a router's choices have made.

mod game;

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Query, Router};
use super::input::{Arrivals, Bandwidth, Input, Request};
use super::view::State;
use crate::base::json;
use crate::base::text::{count, strong, with_prefix};
use crate::engine::doubling::Doubled;
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};
use crate::math::at_most;
use crate::math::phase::Phase;
use crate::params::Values;
use crate::scene::axis::Format;

const NEW_ROUND: Mark = Mark { glyph: '»', label: "the adversary moves on" };

pub(super) enum Cue {
    Request,
    /// The figure by which the router judges each link. An infinite one closes the link.
    Weigh {
        figures: Vec<f64>,
        title: &'static str,
        format: Format,
    },
    /// A candidate, and the route with fewest hops if that is another.
    Search {
        route: Vec<u32>,
        rival: Option<Vec<u32>>,
    },
    /// The link that would pass the ceiling, if a route was found at all.
    Fail(Option<u32>),
    Double(Doubled),
    Reserve(Vec<u32>),
    Refuse,
}

#[derive(Clone)]
pub(super) struct Routing {
    input: Rc<Input>,
    router: Router,
    pub(super) phase: Option<Phase>,
    /// The bandwidth in use on each edge.
    used: Vec<f64>,
    congestion: f64,
    /// All routes end to end, and each request's number of edges, or `None` if it was refused.
    edges: Vec<u32>,
    hops: Vec<Option<u16>>,
    refused: u32,
    /// What the adversary has asked of this pane.
    adapted: Vec<Request>,
}

impl Routing {
    pub(super) fn new(input: Rc<Input>, router: Router, params: &Values) -> Self {
        let (phase, used) = ((router.first_phase)(&input, params), vec![0.0; input.network.graph.edges()]);
        Self {
            input,
            router,
            phase,
            used,
            congestion: 0.0,
            edges: Vec::new(),
            hops: Vec::new(),
            refused: 0,
            adapted: Vec::new(),
        }
    }

    /// The requests handled so far.
    pub(super) fn requests(&self) -> &[Request] {
        match &self.input.arrivals {
            Arrivals::Listed(requests) => &requests[..self.hops.len()],
            Arrivals::Adaptive(_) => &self.adapted,
        }
    }

    /// `told` is the route that a person chose.
    fn handle(&mut self, index: u64, told: Option<&[u32]>, trace: &mut Trace<Cue>) {
        let (request, opening) = match &self.input.arrivals {
            Arrivals::Listed(requests) => (&requests[index as usize], ""),
            Arrivals::Adaptive(adversary) => {
                let moves_on = adversary.opens_round(index as usize);
                if moves_on {
                    trace.mark(index, NEW_ROUND);
                }
                self.adapted.push(adversary.next(&self.adapted, &self.used));
                (&self.adapted[index as usize], if moves_on { "The adversary turns to the busier half. " } else { "" })
            }
        };
        let query = Query { index, network: &self.input.network, request, used: &self.used };
        trace.note("request", || {
            let wanted = match request.bandwidth {
                Bandwidth::Everywhere(bandwidth) => format!("a bandwidth of {}", with_prefix(bandwidth)),
                Bandwidth::ByEdge(_) => "a bandwidth that differs from link to link".to_owned(),
            };
            (Cue::Request, format!("{opening}Request {}: {}, with {wanted}.", count(index + 1), query.ends()))
        });
        let told = told.inspect(|route| {
            query.note_reserved(route, trace, || format!(", as you chose. {}", query.busiest_link_reaches(route)))
        });
        let Some(route) =
            told.map(<[u32]>::to_vec).or_else(|| (self.router.choose)(&query, self.phase.as_mut(), trace))
        else {
            trace.mark(index, Mark::REFUSAL);
            trace.note("refuse", || {
                (Cue::Refuse, format!("{}: no path joins them, so the request is {}.", query.ends(), strong("refused")))
            });
            self.refused += 1;
            return self.hops.push(None);
        };
        let busiest = query.busiest(&route);
        if !at_most(busiest, self.congestion) {
            trace.mark(index, Mark::NEW_MAXIMUM);
        }
        self.congestion = self.congestion.max(busiest);
        route.iter().for_each(|&edge| self.used[edge as usize] += request.bandwidth_on(edge));
        self.hops.push(Some(route.len() as u16));
        self.edges.extend(route);
    }
}

impl Model for Routing {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        arrivals.for_each(|index| self.handle(index, None, trace));
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn free_choice(&self, arrival: u64, play: &[u32]) -> Option<Choice> {
        game::free_choice(self, arrival, play)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let routed = (self.hops.len() as f64 - f64::from(self.refused)).max(1.0);
        let (phases, estimate) =
            self.phase.as_ref().map_or((f64::NAN, f64::NAN), |phase| (phase.number.into(), phase.estimate));
        vec![self.congestion, self.edges.len() as f64 / routed, self.refused.into(), phases, estimate]
    }

    fn result(&self) -> Value {
        let mut edges = self.edges.iter().copied();
        let routes =
            self.hops.iter().map(|hops| hops.map_or(Value::Null, |hops| edges.by_ref().take(hops.into()).collect()));
        json::object([("routes", routes.collect())])
    }

    fn links_listed(&self) -> usize {
        self.edges.len()
    }

    fn snapshot(&self) -> State {
        let loads =
            self.used.iter().zip(&self.input.network.capacities).map(|(used, capacity)| used / capacity).collect();
        State { input: self.input.clone(), loads, phase: self.phase.clone(), request: self.requests().last().cloned() }
    }

    fn bytes(&self) -> usize {
        24 * self.used.len() + 4 * (self.edges.len() + self.hops.len()) + 64 * self.adapted.len()
    }
}
