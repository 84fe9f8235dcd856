//! The connections that have been accepted, and the distribution of the load on each link.

use std::cell::OnceCell;
use std::num::NonZeroUsize;
use std::rc::Rc;

use serde_json::Value;

use super::input::Input;
use super::risk::{self, Route};
use super::{summary, words};
use crate::base::json;
use crate::base::json::Written;
use crate::bursty::{Bin, Bracket, Item, Ledger};
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::{greatest, tidy};
use crate::network::routes;
use crate::scene::axis::Format;

metrics! {
    pub(super) struct Metrics {
        value: f64 = Metric::new("earned", Format::Number),
        accepted: usize = Metric::new("requests accepted", Format::Count),
        unsafe_routes: usize = Metric::new("connections over the limit", Format::Count)
            .violation("too risky", "some connection’s route overflows more often than is allowed"),
        worst_overflow: f64 = Metric::new("worst route’s overflow, at most", Format::Chance),
        undecided: Option<NonZeroUsize> = Metric::UNDECIDED,
    }
}

pub(super) enum Cue {
    Request,
    /// The figure by which the algorithm judges each link. An infinite one closes the link.
    Weigh {
        figures: Vec<f64>,
        title: &'static str,
        format: Format,
    },
    Search(Vec<u32>),
    Accept,
    Refuse,
}

pub(super) struct Request {
    pub(super) index: usize,
    pub(super) ends: [u32; 2],
}

pub(super) enum Answer {
    /// The edges of the route.
    Accept(Vec<u32>),
    Refuse,
}

impl Answer {
    pub(super) fn route(&self) -> Option<&[u32]> {
        match self {
            Self::Accept(route) => Some(route),
            Self::Refuse => None,
        }
    }
}

#[derive(Clone)]
pub(super) struct Admission {
    pub(super) input: Rc<Input>,
    pub(super) links: Vec<Rc<Bin>>,
    /// By request.
    pub(super) routes: Vec<Route>,
    /// By request, once they have been asked for in this state.
    risks: OnceCell<Rc<[Bracket]>>,
}

impl Admission {
    pub(super) fn new(input: Rc<Input>) -> Self {
        let links = input
            .capacities
            .iter()
            .map(|&capacity| Rc::new(Bin::empty(capacity)))
            .collect();
        Self {
            input,
            links,
            routes: Vec::new(),
            risks: OnceCell::new(),
        }
    }

    pub(super) fn item(&self, request: &Request) -> &Item {
        &self.input.items.all[request.index]
    }

    /// By request, the chance that some link of its route overflows.
    pub(super) fn risks(&self) -> &Rc<[Bracket]> {
        self.risks
            .get_or_init(|| risk::of_all(&self.input, &self.links, &self.routes).into())
    }

    /// An infinite cost closes a link.
    pub(super) fn cheapest(
        &self,
        request: &Request,
        cost: impl Fn(u32) -> f64,
    ) -> Option<Vec<u32>> {
        self.input.network.graph.connect(&request.ends, cost)
    }

    pub(super) fn overflow_with(&self, request: &Request, edge: u32) -> Bracket {
        self.links[edge as usize]
            .load
            .overflow_with(self.item(request))
    }

    /// A quick bracket around the risk that the request would run on a route.
    pub(super) fn risk_on(&self, request: &Request, route: &[u32]) -> Bracket {
        risk::quick_bracket(route.iter().map(|&edge| self.overflow_with(request, edge)))
    }

    fn accept(&mut self, request: &Request, route: &[u32], trace: &mut Trace<Cue>) {
        for &edge in route {
            let link = &mut self.links[edge as usize];
            let was_safe = !link.load.overflow().breaks(self.input.p);
            *link = Rc::new(link.with(&self.input.items, request.index));
            if was_safe && link.load.overflow().breaks(self.input.p) {
                trace.mark(Mark::UNSAFE);
            }
        }
        self.routes.push(Some(route.into()));
        self.risks.take();
    }

    fn refuse(&mut self) {
        self.routes.push(None);
        // A refusal changes no risk, so known ones are kept. But the end of a run is judged more closely than its steps.
        let is_last = self.routes.len() == self.input.ends.len();
        if let Some(known) = self.risks.take()
            && !is_last
        {
            let with_this_one: Rc<[Bracket]> =
                known.iter().copied().chain([Bracket::default()]).collect();
            self.risks = OnceCell::from(with_this_one);
        }
    }
}

impl World for Admission {
    type Arrival = Request;
    type Move = Answer;
    /// What the algorithm has reserved on each link.
    type Books = Ledger;
    type Cue = Cue;
    type Metrics = Metrics;

    const LISTS_EVERY_MOVE: bool = false;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Request> {
        let request = Request {
            index: step as usize,
            ends: self.input.ends[step as usize],
        };
        trace.introduce(|| words::arrival(self, &request));
        Some(request)
    }

    fn apply(&mut self, request: &Request, answer: Answer, trace: &mut Trace<Cue>) {
        match answer {
            Answer::Accept(route) => {
                self.accept(request, &route, trace);
                trace.conclude(|reason| words::accepted(self, request, &route, reason));
            }
            Answer::Refuse => {
                self.refuse();
                trace.mark(Mark::REFUSAL);
                trace.conclude(|reason| words::refused(self, request, reason));
            }
        }
    }

    /// A move that breaks p is legal. The result is then marked, and does not count.
    fn options(&self, request: &Request) -> Vec<Answer> {
        if request.ends[0] == request.ends[1] {
            return Vec::new();
        }
        let load = |edge: u32| self.overflow_with(request, edge).high / self.input.p;
        let offered = routes::on_offer(&self.input.network, &request.ends, load);
        offered
            .into_iter()
            .map(Answer::Accept)
            .chain([Answer::Refuse])
            .collect()
    }

    fn describe(&self, request: &Request, answer: &Answer, _: &Ledger) -> Description {
        match answer {
            Answer::Accept(route) => {
                words::option(self, request, route, self.risk_on(request, route))
            }
            Answer::Refuse => Description::refusal(""),
        }
    }

    /// 0 refuses. 1 accepts, and is followed by the route.
    fn store(&self, answer: &Answer) -> StoredMove {
        match answer {
            Answer::Accept(route) => [&[1], &route[..]].concat(),
            Answer::Refuse => vec![0],
        }
    }

    fn check(&self, request: &Request, stored: &[u32]) -> Option<Answer> {
        match stored {
            [0] if request.ends[0] != request.ends[1] => Some(Answer::Refuse),
            [1, route @ ..] if routes::joins(&self.input.network, &request.ends, route) => {
                Some(Answer::Accept(route.to_vec()))
            }
            _ => None,
        }
    }

    fn metrics(&self, _: &Ledger) -> Metrics {
        let risks = self.risks();
        let accepted = || (0..self.routes.len()).filter(|&request| self.routes[request].is_some());
        Metrics {
            value: tidy(accepted().fold(0.0, |total, request| total + self.input.value(request))),
            accepted: accepted().count(),
            unsafe_routes: risks
                .iter()
                .filter(|risk| risk.breaks(self.input.p))
                .count(),
            worst_overflow: tidy(greatest(risks.iter().map(|risk| risk.high))),
            undecided: NonZeroUsize::new(
                risks
                    .iter()
                    .filter(|risk| risk.straddles(self.input.p))
                    .count(),
            ),
        }
    }

    fn summary(&self, ledger: &Ledger) -> String {
        summary::of(self, ledger)
    }

    fn result(&self, _: &Ledger) -> Written {
        let risks = self.routes.iter().zip(self.risks().iter());
        json::object([
            (
                "routes",
                self.routes
                    .iter()
                    .map(|route| route.as_deref().map(Value::from))
                    .collect(),
            ),
            (
                "overflow",
                risks
                    .map(|(route, risk)| route.as_ref().map(|_| risk.to_json()))
                    .collect(),
            ),
            (
                "link_overflow",
                self.links
                    .iter()
                    .map(|link| link.load.overflow().to_json())
                    .collect(),
            ),
        ])
        .into()
    }

    fn links_listed(&self) -> usize {
        self.routes.iter().flatten().map(|route| route.len()).sum()
    }

    fn bytes(&self) -> usize {
        32 * self.routes.len() + self.links.iter().map(|link| link.bytes()).sum::<usize>()
    }
}
