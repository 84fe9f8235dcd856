//! Starts each pane on the settled items, and finds the offline answer.

use std::cell::OnceCell;
use std::rc::Rc;

use super::algorithms::{Started, TABLE};
use super::input::Input;
use super::world::Packing;
use super::{offline, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::bursty::classes::Relaxations;
use crate::bursty::view::yard::Yard;
use crate::engine::rule::Sessions;
use crate::engine::{
    Facts, Instance, Offline, PaneSetup, Plan, Planned, Remarks, Run, Setup, View, new_run,
};
use crate::scene::Scene;

pub(super) struct Prepared {
    pub(super) input: Rc<Input>,
    panes: Vec<PaneSetup>,
    pub(super) relaxations: Relaxations,
    /// By pane. Each is made when it is first needed, and then kept, since an offline one does all its work then.
    policies: Vec<OnceCell<Started>>,
    planned: Planned<Yard>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    let items = &input.items;
    let by_pane = setup
        .panes
        .iter()
        .map(|pane| (pane.row(TABLE).relax)(&pane.params))
        .collect();
    let relaxations = Relaxations {
        by_pane,
        p: input.p,
        epsilon: input.epsilon,
    };
    relaxations.remark(items, &mut remarks);
    let steps = items.all.len() as u64;
    let facts = Facts {
        steps,
        step_cost: (items.convolution_cost(items.one) + 30 * steps) * setup.panes.len() as u64,
        idle_lines: if input.packable.contains(&false) {
            Vec::new()
        } else {
            vec!["refuse"]
        },
        has_offline: true,
        advantages: relaxations.advantages(),
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        policies: vec![OnceCell::new(); setup.panes.len()],
        panes: setup.panes,
        relaxations,
        planned: Planned::default(),
        sessions: setup.sessions,
        facts,
    }))
}

impl Prepared {
    pub(super) fn world(&self, pane: usize) -> Packing {
        let bin_size = self.relaxations.classifier(pane).limit(&self.input.items);
        Packing::new(self.input.clone(), bin_size)
    }

    pub(super) fn policy(&self, pane: usize) -> Started {
        let setup = &self.panes[pane];
        let classifier = self.relaxations.classifier(pane);
        let start = || (setup.row(TABLE).start)(&self.input, setup.algorithm, classifier);
        let policy = self.policies[pane].get_or_init(start).clone()?;
        Ok(self.sessions.policy(pane, policy))
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<Yard, _>(self.world(pane), self.policy(pane)?))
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
