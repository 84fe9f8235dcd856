//! An instance with rules in it. Each rule is first run to its end, so that no number is ever shown of one that fails.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Printed, Session, Sessions};
use crate::base::json::Written;
use crate::base::text::count;
use crate::base::{Result, fail};
use crate::engine::{Facts, Instance, Offline, Outcome, Plan, Run, View};
use crate::scene::Scene;

const MOST_ARRIVALS: u64 = 1_000_000;
/// A piece of the proving may take this many operations, a few milliseconds. A decision that takes more is paid for by
/// the next pieces, which then do nothing. So a number of pieces bounds the work.
const OPERATIONS_A_PIECE: u32 = 10_000;

/// Replaying a rule lists the options of every step, which a built-in algorithm need not do.
const SLOWDOWN: u64 = 10;

struct WithRules {
    whole: Rc<dyn Instance>,
    facts: Facts,
    sessions: Sessions,
    /// By pane, the first run of a rule, until that has ended.
    first_runs: RefCell<Vec<Option<FirstRun>>>,
}

#[derive(Default)]
struct FirstRun {
    run: Option<Box<dyn Run>>,
    step: u64,
    /// The operations that the pieces so far have allowed.
    allowance: u32,
}

/// The `whole` instance must have been prepared with these sessions.
pub(crate) fn with_rules(whole: Rc<dyn Instance>, sessions: Sessions) -> Rc<dyn Instance> {
    if sessions.0.iter().all(Option::is_none) {
        return whole;
    }
    let unbegun = |session: &Option<Rc<Session>>| session.as_ref().map(|_| FirstRun::default());
    Rc::new(WithRules {
        first_runs: RefCell::new(sessions.0.iter().map(unbegun).collect()),
        facts: Facts {
            step_cost: whole.facts().step_cost.saturating_mul(SLOWDOWN),
            ..whole.facts().clone()
        },
        whole,
        sessions,
    })
}

impl WithRules {
    /// The fault of a pane's rule, as far as it has been run.
    fn check(&self, pane: usize) -> Result<()> {
        let Some(session) = self.sessions.of(pane) else {
            return Ok(());
        };
        let steps = self.facts().steps;
        if steps > MOST_ARRIVALS {
            fail!(
                "a rule can take up to {} arrivals, and this input has {}.",
                count(MOST_ARRIVALS),
                count(steps)
            );
        }
        session.outline().map(|_| ())
    }

    /// Takes a pane's first run a little further, and says what share is done. `None` means that it is over.
    fn prove_a_little(&self, pane: usize) -> Option<f64> {
        let mut first_runs = self.first_runs.borrow_mut();
        let done = self.advance(pane, first_runs.get_mut(pane)?.as_mut()?);
        if done.is_none() {
            first_runs[pane] = None;
        }
        done
    }

    fn advance(&self, pane: usize, first: &mut FirstRun) -> Option<f64> {
        let session = self.sessions.of(pane)?;
        self.check(pane).ok()?;
        if first.run.is_none() {
            first.run = self.whole.start(pane).ok();
        }
        let run = first.run.as_mut()?;
        let steps = self.facts().steps;
        let last_step = steps.min(first.step + self.facts().batch());
        first.allowance = first.allowance.min(session.operations()) + OPERATIONS_A_PIECE;
        while first.step < last_step
            && session.operations() < first.allowance
            && session.outline().is_ok()
        {
            run.advance(first.step..first.step + 1);
            first.step += 1;
        }
        (first.step < steps).then(|| first.step as f64 / steps as f64)
    }

    fn prove(&self, pane: usize) -> Result<()> {
        while self.prove_a_little(pane).is_some() {}
        self.check(pane)
    }
}

impl Instance for WithRules {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn wrapped(&self) -> Option<Rc<dyn Instance>> {
        Some(self.whole.clone())
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        self.prove(pane)?;
        self.whole.start(pane)
    }

    fn start_at_once(&self, pane: usize) -> Result<Box<dyn Run>> {
        self.check(pane)?;
        self.whole.start_at_once(pane)
    }

    fn start_for_report(&self, pane: usize) -> Result<Box<dyn Run>> {
        self.prove(pane)?;
        self.whole.start_for_report(pane)
    }

    fn warm_up(&self) -> Option<f64> {
        let proving = (0..self.sessions.0.len()).find_map(|pane| self.prove_a_little(pane));
        proving.or_else(|| self.whole.warm_up())
    }

    fn input(&self, pane: usize) -> Result<Written> {
        self.whole.input(pane)
    }

    fn offline(&self, pane: usize, step: u64) -> Option<Offline> {
        self.whole.offline(pane, step)
    }

    fn quick_optimum(&self, wanted: f64) -> Option<f64> {
        self.whole.quick_optimum(wanted)
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        self.whole.draw_plan(plan, view, scene);
    }

    /// A short cut stands for the host algorithm, and not for the rule in its place.
    fn shortcut(&self, pane: usize) -> Option<Outcome> {
        match self.sessions.of(pane) {
            Some(_) => None,
            None => self.whole.shortcut(pane),
        }
    }

    fn texts(&self, key: &str) -> Vec<String> {
        self.whole.texts(key)
    }

    fn printed(&self, pane: usize) -> Vec<Printed> {
        self.sessions
            .of(pane)
            .map(|session| session.all_printed())
            .unwrap_or_default()
    }
}
