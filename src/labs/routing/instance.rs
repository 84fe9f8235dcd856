//! Starts each pane on the settled input, and finds the offline answer.

use std::cell::OnceCell;
use std::rc::Rc;

use super::algorithms::{TABLE, tosses_coins};
use super::input::{Arrivals, Input, Request};
use super::world::Routing;
use super::{oblivious, offline, potential, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::engine::doubling::GAMMA;
use crate::engine::rule::Sessions;
use crate::engine::{
    Facts, Instance, Landmark, Offline, PaneSetup, Plan, Policy, Remarks, Run, Setup, Theory,
    Trace, View, new_run,
};
use crate::math::random::Stream;
use crate::scene::Scene;

pub(super) struct Prepared {
    pub(super) input: Rc<Input>,
    pub(super) panes: Vec<PaneSetup>,
    pub(super) stream: Stream,
    /// By pane, the requests of an oblivious adversary. They are written when they are first needed.
    plans: Vec<OnceCell<Rc<[Request]>>>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    let graph = &input.network.graph;
    let mut idle_lines = Vec::new();
    if !graph.directed {
        if graph.nearest(0, graph.nodes()).len() < graph.nodes() {
            remarks
                .note("The network is not connected, so requests between its parts are refused.");
        } else {
            idle_lines.push("refuse");
        }
    }
    if let Arrivals::Adaptive(adversary) = input.arrivals {
        setup.sessions.face_an_adversary();
        if adversary.is_oblivious && setup.sessions.0.iter().any(Option::is_some) {
            remarks.note(oblivious::AGAINST_A_RULE);
        }
    }
    let searches = setup.panes.len() * if input.has_trees { 8 } else { 1 };
    let facts = Facts {
        steps: input.steps() as u64,
        step_cost: (60 * (graph.edges() + graph.nodes()) * searches) as u64,
        idle_lines,
        has_offline: true,
        adaptive: matches!(input.arrivals, Arrivals::Adaptive(_)),
        landmark: Some(Landmark {
            level: 1.0,
            name: "capacity",
        }),
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        stream: setup.stream,
        plans: vec![OnceCell::new(); setup.panes.len()],
        panes: setup.panes,
        sessions: setup.sessions,
        facts,
    }))
}

impl Prepared {
    pub(super) fn world(&self, pane: usize) -> Routing {
        let mut world = Routing::new(self.input.clone());
        if let Arrivals::Adaptive(adversary) = self.input.arrivals
            && adversary.is_oblivious
        {
            let plan = self.plans[pane].get_or_init(|| {
                let setup = &self.panes[pane];
                if self.is_rule(pane) {
                    return oblivious::by_chance(adversary, self.stream);
                }
                let router = |coins| self.router(setup, coins);
                oblivious::by_rehearsal(adversary, &world, tosses_coins(setup.algorithm), &router)
            });
            world.plan = Some(plan.clone());
        }
        world
    }

    pub(super) fn policy(&self, pane: usize) -> Box<dyn Policy<Routing>> {
        let own = self.router(&self.panes[pane], self.stream.named("coins"));
        self.sessions.policy(pane, own)
    }

    /// A built-in algorithm, with these coins to toss.
    pub(super) fn router(&self, setup: &PaneSetup, coins: Stream) -> Box<dyn Policy<Routing>> {
        setup.row(TABLE)(&self.input, &setup.params, coins)
    }

    pub(super) fn is_rule(&self, pane: usize) -> bool {
        self.sessions.0.get(pane).is_some_and(Option::is_some)
    }

    /// The first `step` requests that a pane gets.
    fn requests(&self, pane: usize, step: u64) -> Vec<Request> {
        match &self.input.arrivals {
            Arrivals::Listed(requests) => requests[..step as usize].to_vec(),
            Arrivals::Adaptive(_) => {
                let mut world = self.world(pane);
                self.policy(pane)
                    .hurry(&mut world, 0..step, &mut Trace::off());
                world.requests().to_vec()
            }
        }
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(
            self.world(pane),
            self.policy(pane),
        ))
    }

    fn input(&self, pane: usize) -> Result<Written> {
        let requests = self.requests(pane, self.facts.steps);
        Ok(Written::object([
            ("network", self.input.network.to_json().into()),
            (
                "requests",
                Written::list(requests.iter().map(Request::to_json)),
            ),
        ]))
    }

    fn quick_optimum(&self, wanted: f64) -> Option<f64> {
        offline::quick_optimum(
            &self.input.network,
            &self.requests(0, self.facts.steps),
            wanted,
        )
    }

    fn offline(&self, pane: usize, step: u64) -> Option<Offline> {
        let (mut offline, placements) =
            offline::solve(&self.input.network, &self.requests(pane, step));
        if step == self.facts.steps
            && let Some(placements) = placements
        {
            for judged in
                (0..self.panes.len()).filter(|&other| self.facts.offline_pane(other) == pane)
            {
                // Only an algorithm with prices has a γ, and a potential.
                if let Some(gamma) = self.panes[judged].params.value_of(GAMMA) {
                    offline.charts.extend(potential::chart(
                        self.world(judged),
                        self.policy(judged),
                        gamma,
                        judged,
                        &placements,
                    ));
                }
            }
        }
        Some(offline)
    }

    fn theory(&self, pane: usize) -> Vec<Theory> {
        super::worst::promise(&self.panes[pane], &self.input).as_theory()
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        view::draw_plan(&self.input, plan, view, scene);
    }
}
