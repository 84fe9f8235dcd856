//! The connections that a router has accepted, and each link's load.

mod game;

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Query, Router, Verdict};
use super::input::Input;
use super::view::State;
use crate::base::json;
use crate::base::text::{count, counted, strong};
use crate::bursty::{Bin, Bracket};
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};
use crate::math::{greatest, tidy};
use crate::network::terminals;
use crate::scene::axis::Format;

pub(super) enum Cue {
    Request,
    /// The figure by which the router judges each link. An infinite one closes the link.
    Weigh {
        figures: Vec<f64>,
        title: &'static str,
        format: Format,
    },
    Search(Vec<u32>),
    Accept,
    Refuse,
}

pub(super) type Route = Option<Rc<[u32]>>;

#[derive(Clone)]
pub(super) struct Admission {
    input: Rc<Input>,
    router: Router,
    links: Vec<Rc<Bin>>,
    routes: Vec<Route>,
}

/// The chance that some link of a route overflows, given each link's. It is at least the worst link's. More
/// traffic only makes any overflow likelier, so by Harris's inequality it is at most what independent links would give.
pub(super) fn route_overflow(links: impl Iterator<Item = Bracket>) -> Bracket {
    let join = |(low, high): (f64, f64), link: Bracket| (low.max(link.low), high + link.high * (1.0 - high));
    let (low, high) = links.fold((0.0, 0.0), join);
    Bracket::between(low, high)
}

impl Admission {
    pub(super) fn new(input: Rc<Input>, router: Router) -> Self {
        let links = input.capacities.iter().map(|&capacity| Rc::new(Bin::empty(capacity))).collect();
        Self { input, router, links, routes: Vec::new() }
    }

    fn overflow(&self, route: &[u32]) -> Bracket {
        route_overflow(route.iter().map(|&edge| self.links[edge as usize].load.overflow()))
    }

    /// `told` is what a person decided.
    fn admit(&mut self, index: usize, told: Option<Verdict>, trace: &mut Trace<Cue>) -> Route {
        let input = self.input.clone();
        let (item, ends) = (&input.items.all[index], || terminals::named(&input.network, &input.ends[index]));
        trace.note("request", || {
            (Cue::Request, format!("Request {}: {}. It {}.", count(index as u64 + 1), ends(), item.describe()))
        });
        let Verdict { route, reason } = told.unwrap_or_else(|| {
            (self.router.choose)(&Query { router: self.router, input: &input, index, links: &self.links }, trace)
        });
        let Some(route) = route else {
            trace.mark(index as u64, Mark::REFUSAL);
            trace.note("refuse", || (Cue::Refuse, format!("{} is {}: {reason}.", ends(), strong("refused"))));
            return None;
        };
        for &edge in &route {
            let link = &mut self.links[edge as usize];
            let was_safe = !link.load.overflow().breaks(input.p);
            *link = Rc::new(link.with(&input.items, index, self.router.booking(&input, index, edge)));
            if was_safe && link.load.overflow().breaks(input.p) {
                trace.mark(index as u64, Mark::UNSAFE);
            }
        }
        trace.note("accept", || {
            let (overflow, hops) = (self.overflow(&route), counted(route.len() as u64, "hop"));
            let verdict = if overflow.breaks(input.p) { format!(", {}", strong("above p")) } else { String::new() };
            let risk = if overflow.high > 0.0 {
                format!(" Its chance of overflow is {}{verdict}.", overflow.show())
            } else {
                String::new()
            };
            (Cue::Accept, format!("{} is {} on {hops}: {reason}.{risk}", ends(), strong("accepted")))
        });
        Some(route.into())
    }
}

impl Model for Admission {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        for index in arrivals {
            let route = self.admit(index as usize, None, trace);
            self.routes.push(route);
        }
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
        let by_link: Vec<Bracket> = self.links.iter().map(|link| link.load.overflow()).collect();
        let overflow = |route: &Rc<[u32]>| route_overflow(route.iter().map(|&edge| by_link[edge as usize]));
        let overflows: Vec<Bracket> = self.routes.iter().flatten().map(overflow).collect();
        let accepted = (0..self.routes.len()).filter(|&request| self.routes[request].is_some());
        vec![
            tidy(accepted.fold(0.0, |total, request| total + self.input.value(request))),
            overflows.len() as f64,
            overflows.iter().filter(|overflow| overflow.breaks(self.input.p)).count() as f64,
            tidy(greatest(overflows.iter().map(|overflow| overflow.high))),
        ]
    }

    fn result(&self) -> Value {
        let by_route = |describe: &dyn Fn(&[u32]) -> Value| {
            self.routes.iter().map(|route| route.as_deref().map(describe)).collect()
        };
        json::object([
            ("routes", by_route(&|route| route.into())),
            ("overflow", by_route(&|route| self.overflow(route).to_json())),
            ("link_overflow", self.links.iter().map(|link| link.load.overflow().to_json()).collect()),
        ])
    }

    fn links_listed(&self) -> usize {
        self.routes.iter().flatten().map(|route| route.len()).sum()
    }

    fn snapshot(&self) -> State {
        State::new(self.input.clone(), self.links.clone(), self.routes.clone())
    }

    fn bytes(&self) -> usize {
        16 * self.routes.len() + self.links.iter().map(|link| link.bytes()).sum::<usize>()
    }
}
