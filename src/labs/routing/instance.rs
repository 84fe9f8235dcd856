use std::rc::Rc;

use serde_json::Value;

use super::algorithms::TABLE;
use super::input::{Arrivals, Input, Request};
use super::model::Routing;
use super::{offline, potential, view};
use crate::base::{Result, json};
use crate::engine::{Facts, Instance, Model, Offline, PaneSetup, Plan, Run, Setup, Trace, View, boxed};
use crate::scene::Scene;

struct Prepared {
    input: Rc<Input>,
    panes: Vec<PaneSetup>,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut facts = Facts { has_offline: true, landmark: Some((1.0, "capacity")), ..Facts::default() };
    let input = Input::new(&setup, &mut facts)?;
    let graph = &input.network.graph;
    facts.steps = input.steps() as u64;
    facts.step_cost =
        (60 * (graph.edges() + graph.nodes()) * setup.panes.len() * if input.has_trees { 8 } else { 1 }) as u64;
    if !graph.directed && graph.nearest(0, graph.nodes()).len() < graph.nodes() {
        facts.notes.push("The network is not connected, so requests between its parts are refused.".to_owned());
    } else if !graph.directed {
        facts.idle_lines.push("refuse");
    }
    Ok(Rc::new(Prepared { input: Rc::new(input), panes: setup.panes, facts }))
}

impl Prepared {
    fn model(&self, pane: usize) -> Routing {
        Routing::new(self.input.clone(), self.panes[pane].row(TABLE), &self.panes[pane].params)
    }

    /// The first `step` requests that a pane gets.
    fn requests(&self, pane: usize, step: u64) -> Vec<Request> {
        match &self.input.arrivals {
            Arrivals::Listed(requests) => requests[..step as usize].to_vec(),
            Arrivals::Adaptive(_) => {
                let mut model = self.model(pane);
                model.advance(0..step, &mut Trace::off());
                model.requests().to_vec()
            }
        }
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(boxed(self.model(pane)))
    }

    fn input(&self, pane: usize) -> Result<Value> {
        let requests = self.requests(pane, self.facts.steps).iter().map(Request::to_json).collect();
        Ok(json::object([("network", self.input.network.to_json()), ("requests", requests)]))
    }

    fn offline(&self, pane: usize, step: u64) -> Option<Offline> {
        let (mut offline, placements) = offline::solve(&self.input.network, &self.requests(pane, step));
        if let Some(placements) = placements.filter(|_| step == self.facts.steps) {
            let judged = (0..self.panes.len()).filter(|&other| self.facts.offline_pane(other) == pane);
            let charts = judged.filter_map(|pane| {
                potential::chart(self.model(pane), self.panes[pane].params.optional("gamma")?, pane, &placements)
            });
            offline.charts = charts.collect();
        }
        Some(offline)
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        view::draw_plan(&self.input.network, plan, view, scene);
    }
}
