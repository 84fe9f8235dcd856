//! Starts each pane on its input.

use std::rc::Rc;

use super::algorithms::{self, Scheme, TABLE};
use super::input::{Input, Loads, totals};
use super::words::amount;
use super::world::Spreading;
use super::{demand, view};
use crate::base::json::Written;
use crate::base::text::listed;
use crate::base::{Result, fail};
use crate::engine::{
    Facts, Instance, PaneSetup, Policy, Remarks, Run, Setup, Theory, TheoryKind, Trace, new_run,
};

struct Pane {
    /// All panes have the same one, unless the adversary made them.
    input: Rc<Input>,
    /// The algorithm before its first item, or why it cannot run.
    scheme: Result<Scheme>,
}

pub(super) struct Prepared {
    panes: Vec<Pane>,
    /// The most shares that an item is likely to have in a round of some pane.
    most_shares: usize,
    /// Some pane runs a student's rule, which is far slower than an algorithm.
    pub(super) has_rule: bool,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let shared = Rc::new(Input::new(&setup, &mut remarks)?);
    let mut panes = Vec::new();
    if shared.awaits_adversary {
        setup.sessions.face_an_adversary();
    }
    for (index, pane) in setup.panes.iter().enumerate() {
        let scheme = scheme_of(pane, &shared).map(|mut scheme| {
            scheme.policy = setup.sessions.policy(index, scheme.policy);
            scheme
        });
        let input = match &scheme {
            Ok(scheme) if shared.awaits_adversary => Rc::new(opposed(&shared, scheme.clone())),
            _ => shared.clone(),
        };
        panes.push(Pane { input, scheme });
    }
    let schemes = || panes.iter().flat_map(|pane| &pane.scheme);
    let most_shares = if schemes().any(|scheme| scheme.cuts_items_finely) {
        shared.servers
    } else {
        1
    };
    let buckets_for_an_item = schemes().map(|scheme| scheme.buckets).sum::<usize>() / shared.items;
    let step_cost = (200 + 4 * shared.servers) * shared.dimensions * panes.len()
        + buckets_for_an_item * (100 + shared.servers);
    let facts = Facts {
        steps: (shared.items * shared.rounds) as u64,
        step_cost: step_cost as u64,
        warnings: [
            algorithms::caveats(&shared, &setup.panes),
            over_capacity(&shared),
        ]
        .into_iter()
        .flatten()
        .collect(),
        adaptive: shared.awaits_adversary,
        round: Some(shared.items as u64),
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        panes,
        most_shares,
        has_rule: setup.panes.iter().any(|pane| pane.rule.is_some()),
        facts,
    }))
}

fn scheme_of(pane: &PaneSetup, input: &Rc<Input>) -> Result<Scheme> {
    let scheme = pane.row(TABLE)(input, &pane.params)?;
    if input.awaits_adversary && scheme.is_offline {
        fail!(
            "An offline rule needs every round in advance, and this adversary waits for the first round’s answer."
        );
    }
    Ok(scheme)
}

/// Plays the first round, and lets Example 2.1's adversary choose the second.
fn opposed(shared: &Rc<Input>, mut scheme: Scheme) -> Input {
    let mut world = scheme.world(shared);
    scheme
        .policy
        .hurry(&mut world, 0..shared.items as u64, &mut Trace::off());
    let is_only_on = |item: usize, server: usize| {
        world.copies.count(item) == 1 && world.copies.holds(item, server)
    };
    let rounds = vec![shared.round(0), demand::against(is_only_on, shared.items)];
    Input {
        loads: Loads::Listed(rounds),
        awaits_adversary: false,
        ..Input::clone(shared)
    }
}

fn over_capacity(input: &Input) -> Option<String> {
    let Loads::Listed(rounds) = &input.loads else {
        return None;
    };
    let mut over = Vec::new();
    for (round, loads) in rounds.iter().enumerate() {
        if input.servable_share(loads) < 1.0 {
            over.push(format!(
                "round {} ({})",
                round + 1,
                amount(&totals(loads, input.dimensions))
            ));
        }
    }
    let capacity = amount(&totals(&input.capacities, input.dimensions));
    (!over.is_empty()).then(|| {
        format!(
            "Demand is above the total capacity of {capacity} in {}.",
            listed(over)
        )
    })
}

impl Prepared {
    fn scheme(&self, pane: usize) -> Result<&Scheme> {
        self.panes[pane].scheme.as_ref().map_err(Clone::clone)
    }

    pub(super) fn world(&self, pane: usize) -> Result<Spreading> {
        Ok(self.scheme(pane)?.world(&self.panes[pane].input))
    }

    pub(super) fn policy(&self, pane: usize) -> Result<Box<dyn Policy<Spreading>>> {
        Ok(self.scheme(pane)?.policy.clone())
    }

    pub(super) fn plans_ahead(&self, pane: usize) -> bool {
        self.scheme(pane).is_ok_and(|scheme| scheme.is_offline)
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(
            self.world(pane)?,
            self.policy(pane)?,
        ))
    }

    fn start_for_report(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(
            self.world(pane)?.keeping_history(),
            self.policy(pane)?,
        ))
    }

    fn theory(&self, pane: usize) -> Vec<Theory> {
        let Pane { input, scheme } = &self.panes[pane];
        if !scheme.as_ref().is_ok_and(|scheme| scheme.is_offline) {
            return Vec::new();
        }
        let formula = if input.dimensions == 1 {
            "t(m − 1)"
        } else {
            "dt(m − 1)"
        };
        let most_copies = input.dimensions * input.rounds * (input.servers - 1);
        vec![Theory::new(
            "spread",
            TheoryKind::Guarantee,
            formula,
            most_copies as f64,
        )]
    }

    fn warm_up(&self) -> Option<f64> {
        self.panes
            .iter()
            .flat_map(|pane| &pane.scheme)
            .find_map(|scheme| scheme.policy.plan_a_little())
    }

    fn input(&self, pane: usize) -> Result<Written> {
        self.panes[pane].input.to_json(self.most_shares)
    }
}
