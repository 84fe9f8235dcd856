//! Starts each pane on the settled items, and finds the offline answer.

use std::rc::Rc;

use super::algorithms::TABLE;
use super::input::Input;
use super::world::Balancing;
use super::{offline, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::bursty::view::yard::Yard;
use crate::engine::rule::Sessions;
use crate::engine::{
    Facts, Instance, Offline, PaneSetup, Plan, Planned, Policy, Remarks, Run, Setup, View, new_run,
};
use crate::scene::Scene;

pub(super) struct Prepared {
    pub(super) input: Rc<Input>,
    pub(super) panes: Vec<PaneSetup>,
    planned: Planned<Yard>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    let items = &input.items;
    let peaks_on_a_link = items
        .all
        .iter()
        .map(|item| item.highest().ticks.up)
        .sum::<u128>()
        / input.links as u128;
    let facts = Facts {
        steps: items.all.len() as u64,
        step_cost: items.convolution_cost(peaks_on_a_link) * setup.panes.len() as u64,
        has_offline: true,
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        panes: setup.panes,
        planned: Planned::default(),
        sessions: setup.sessions,
        facts,
    }))
}

impl Prepared {
    pub(super) fn world(&self) -> Balancing {
        Balancing::new(self.input.clone())
    }

    pub(super) fn policy(&self, pane: usize) -> Box<dyn Policy<Balancing>> {
        let setup = &self.panes[pane];
        let policy = setup.row(TABLE)(&self.input, &setup.params);
        self.sessions.policy(pane, policy)
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<Yard, _>(self.world(), self.policy(pane)))
    }

    fn input(&self, _: usize) -> Result<Written> {
        Ok(self.input.items.to_json().into())
    }

    fn quick_optimum(&self, wanted: f64) -> Option<f64> {
        offline::quick_optimum(&self.input, wanted)
    }

    fn offline(&self, _: usize, step: u64) -> Option<Offline> {
        Some(offline::solve(&self.input, step as usize))
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        self.planned
            .of(plan, || view::of_plan(&self.input, plan))
            .draw_at_rest(view, scene);
    }
}
