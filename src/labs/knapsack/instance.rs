//! Solves each pane once, and finds the offline answer.

use std::cell::OnceCell;
use std::rc::Rc;

use super::algorithms::{PlannedAhead, TABLE};
use super::input::Input;
use super::world::Knapsack;
use super::{offline, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::bursty::classes::Relaxations;
use crate::engine::{
    Facts, Instance, Offline, PaneSetup, Plan, Planned, Remarks, Run, Setup, View, new_run,
};
use crate::scene::Scene;

struct Prepared {
    input: Rc<Input>,
    panes: Vec<PaneSetup>,
    relaxations: Relaxations,
    /// By pane. Each is made when it is first needed, and then kept, since it holds the whole solution.
    policies: Vec<OnceCell<Result<PlannedAhead>>>,
    planned: Planned<view::State>,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    let by_pane = setup
        .panes
        .iter()
        .map(|pane| pane.row(TABLE).relax)
        .collect();
    let relaxations = Relaxations {
        by_pane,
        p: input.p,
        epsilon: input.epsilon,
    };
    relaxations.remark(&input.items, &mut remarks);
    let facts = Facts {
        steps: input.items.all.len() as u64,
        step_cost: input.items.convolution_cost(input.items.one) * setup.panes.len() as u64,
        has_offline: true,
        maximises: true,
        advantages: relaxations.advantages(),
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        policies: vec![OnceCell::new(); setup.panes.len()],
        panes: setup.panes,
        relaxations,
        planned: Planned::default(),
        facts,
    }))
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        let setup = &self.panes[pane];
        let classifier = self.relaxations.classifier(pane);
        let solve = || (setup.row(TABLE).solve)(&self.input, setup.algorithm, classifier);
        let policy = self.policies[pane].get_or_init(solve).clone()?;
        let world = Knapsack::new(self.input.clone(), classifier.limit(&self.input.items));
        Ok(new_run::<view::State, _>(world, Box::new(policy)))
    }

    fn input(&self, _: usize) -> Result<Written> {
        Ok(self.input.items.to_json().into())
    }

    fn offline(&self, _: usize, step: u64) -> Option<Offline> {
        Some(offline::solve(&self.input, step as usize))
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        self.planned
            .of(plan, || view::State::of_plan(&self.input, plan))
            .draw_at_rest(view, scene);
    }
}
