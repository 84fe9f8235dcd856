//! Starts each pane on the settled input, and finds the offline answer.

use std::rc::Rc;

use super::algorithms::{TABLE, priced};
use super::input::Input;
use super::world::Admission;
use super::{offline, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::engine::rule::Sessions;
use crate::engine::{Facts, Instance, Offline, PaneSetup, Remarks, Run, Setup, new_run};

struct Prepared {
    input: Rc<Input>,
    panes: Vec<PaneSetup>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    if let Some(caveat) = priced::caveat(&input, &setup.panes) {
        remarks.note(caveat);
    }
    let search_cost = 100 * (input.network.graph.edges() + input.network.graph.nodes()) as u64;
    let widest = input.capacities.iter().copied().max().unwrap_or(0);
    let facts = Facts {
        steps: input.ends.len() as u64,
        step_cost: (search_cost + 4 * input.items.convolution_cost(widest))
            * setup.panes.len() as u64,
        has_offline: true,
        maximises: true,
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        panes: setup.panes,
        sessions: setup.sessions,
        facts,
    }))
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(
            Admission::new(self.input.clone()),
            self.sessions.policy(pane, self.panes[pane].row(TABLE)()),
        ))
    }

    fn input(&self, _: usize) -> Result<Written> {
        Ok(self.input.to_json().into())
    }

    fn quick_optimum(&self, wanted: f64) -> Option<f64> {
        // At best, every request is accepted.
        let requests = 0..self.input.ends.len();
        if requests
            .map(|request| self.input.value(request))
            .sum::<f64>()
            < wanted
        {
            return None;
        }
        self.offline(0, self.facts.steps)?.exact()
    }

    fn offline(&self, _: usize, step: u64) -> Option<Offline> {
        Some(offline::solve(&self.input, step as usize))
    }
}
