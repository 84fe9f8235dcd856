//! Starts each pane on the settled input, and finds the offline answer.

use std::rc::Rc;

use super::algorithms::TABLE;
use super::input::Input;
use super::theory::{Kind, promise};
use super::world::Machines;
use super::{offline, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::engine::rule::Sessions;
use crate::engine::{
    Facts, Instance, Offline, PaneSetup, Plan, Policy, Remarks, Run, Setup, Theory, View, new_run,
};
use crate::scene::Scene;

pub(super) struct Prepared {
    pub(super) input: Rc<Input>,
    pub(super) panes: Vec<PaneSetup>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    let facts = Facts {
        steps: input.jobs as u64,
        step_cost: (100 + 30 * input.machines * setup.panes.len()) as u64,
        has_offline: true,
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        panes: setup.panes,
        sessions: setup.sessions,
        facts,
    }))
}

impl Prepared {
    pub(super) fn world(&self) -> Machines {
        Machines::new(self.input.clone())
    }

    pub(super) fn policy(&self, pane: usize) -> Result<Box<dyn Policy<Machines>>> {
        let setup = &self.panes[pane];
        let policy = setup.row(TABLE)(&self.input, &setup.params)?;
        Ok(self.sessions.policy(pane, policy))
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(self.world(), self.policy(pane)?))
    }

    fn input(&self, _: usize) -> Result<Written> {
        Ok(self.input.to_json())
    }

    fn quick_optimum(&self, wanted: f64) -> Option<f64> {
        offline::quick_optimum(&self.input, wanted)
    }

    fn offline(&self, _: usize, step: u64) -> Option<Offline> {
        Some(offline::solve(&self.input, step as usize))
    }

    fn theory(&self, pane: usize) -> Vec<Theory> {
        promise(
            &self.panes[pane],
            Kind::of(&self.input),
            self.input.machines,
        )
        .as_theory()
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        view::draw_plan(&self.input, plan, view, scene);
    }
}
