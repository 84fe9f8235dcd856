use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{TABLE, selective};
use super::input::Input;
use super::model::Session;
use super::{adversaries, offline};
use crate::base::Result;
use crate::engine::{Facts, Instance, Offline, PaneSetup, Run, Setup, boxed};

struct Prepared {
    /// Each pane with its input, which only the adaptive adversary makes its own.
    panes: Vec<(PaneSetup, Rc<Input>)>,
    facts: Facts,
}

fn start(pane: &PaneSetup, input: &Rc<Input>) -> Result<Session> {
    Ok(Session::new(input.clone(), pane.row(TABLE)(input, &pane.params)?))
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut facts = Facts { has_offline: true, maximises: true, ..Facts::default() };
    let shared = Rc::new(Input::new(&setup, &mut facts)?);
    let own = |pane: &PaneSetup| match facts.adaptive {
        true => {
            let joins = adversaries::adaptive(&shared, start(pane, &shared)?, setup.stream.named("secrets"));
            Ok((pane.clone(), Rc::new(Input { joins, ..Input::clone(&shared) })))
        }
        false => Ok((pane.clone(), shared.clone())),
    };
    let panes: Vec<(PaneSetup, Rc<Input>)> = setup.panes.iter().map(own).collect::<Result<_>>()?;
    let graph = &shared.network.graph;
    facts.steps = panes.iter().map(|pane| pane.1.joins.len()).max().unwrap_or(0) as u64;
    facts.step_cost = (100_000 + 20 * (graph.edges() * graph.nodes()) as u64) * panes.len() as u64;
    facts.warnings.extend(selective::caveats(&shared, &setup.panes));
    if !facts.adaptive {
        facts.idle_lines.push("done");
    }
    Ok(Rc::new(Prepared { panes, facts }))
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        start(&self.panes[pane].0, &self.panes[pane].1).map(boxed)
    }

    fn input(&self, pane: usize) -> Result<Value> {
        Ok(self.panes[pane].1.to_json())
    }

    fn offline(&self, pane: usize, step: u64) -> Option<Offline> {
        let input = &self.panes[pane].1;
        Some(offline::solve(input, input.joins.len().min(step as usize)))
    }
}
