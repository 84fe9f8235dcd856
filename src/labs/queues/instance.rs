//! Starts each pane on the same requests.

use std::rc::Rc;

use super::algorithms::TABLE;
use super::input::Input;
use super::world::Queues;
use super::{theory, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::base::text::counted;
use crate::engine::rule::Sessions;
use crate::engine::{Facts, Instance, PaneSetup, Policy, Remarks, Run, Setup, Theory, new_run};

pub(super) struct Prepared {
    pub(super) input: Rc<Input>,
    pub(super) panes: Vec<PaneSetup>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    if input.uncounted() > 0 {
        remarks.note(format!(
            "The figures leave out a warm-up of {}.",
            counted(input.uncounted(), "request")
        ));
    }
    let overload = "Work arrives at least as fast as the servers can do it, so the queues grow for ever. The longer the run, the longer the times.";
    let facts = Facts {
        steps: input.requests,
        step_cost: ((400 + 3 * input.speeds.len()) * setup.panes.len()) as u64,
        warnings: Vec::from_iter(input.is_overloaded().then(|| overload.to_owned())),
        has_more_charts: true,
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
    pub(super) fn world(&self) -> Queues {
        Queues::new(self.input.clone())
    }

    pub(super) fn policy(&self, pane: usize) -> Box<dyn Policy<Queues>> {
        let setup = &self.panes[pane];
        self.sessions
            .policy(pane, (setup.row(TABLE).start)(&setup.params))
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(self.world(), self.policy(pane)))
    }

    fn start_for_report(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(
            self.world().keeping_history(),
            self.policy(pane),
        ))
    }

    fn input(&self, _: usize) -> Result<Written> {
        self.input.to_json()
    }

    fn theory(&self, pane: usize) -> Vec<Theory> {
        let setup = &self.panes[pane];
        let settings = theory::settings_with_limits(&self.input);
        Vec::from_iter(
            settings.and_then(|settings| (setup.row(TABLE).limit)(settings, &setup.params)),
        )
    }
}
