//! The pane to search against and the inputs to search, or why there can be no search.

use super::draft::Draft;
use super::judge::{Case, Merit};
use crate::base::text::counted;
use crate::base::{Result, fail};
use crate::engine::{Setup, Space, WorstCases};
use crate::math::random::Stream;
use crate::params::Role;
use crate::scenario::link::Link;
use crate::scenario::{Input, Scenario, editing, games};

/// A longer input is not written out just to keep its first few arrivals.
const MOST_CUT: u64 = 1000;

pub(crate) struct Target {
    /// Its whole input is written out, so its `trial` changes only the coins that panes toss.
    pub(crate) scenario: Scenario,
    pub(crate) pane: usize,
    pub(super) space: Space,
    pub(super) maximises: bool,
}

fn cases_of(scenario: &Scenario) -> Result<&'static WorstCases> {
    match scenario.lab.worst {
        Some(cases) => Ok(cases),
        None if scenario.lab.host.is_none() => fail!(
            "this lab’s algorithms see their whole input at once, and the search is for those that decide as it arrives."
        ),
        None => fail!("this lab has no exact optimum, so there is no ratio to search for."),
    }
}

impl Target {
    pub(crate) fn new(scenario: &Scenario, pane: usize) -> Result<Self> {
        let cases = cases_of(scenario)?;
        if scenario.is_played() {
            fail!(
                "a person’s moves fit only the input that was played. Search against an algorithm."
            );
        }
        let Some(searched) = scenario.filled_panes().into_iter().nth(pane) else {
            fail!("there is no pane {}.", pane + 1);
        };
        let instance = scenario.prepare()?;
        let facts = instance.facts();
        if let Some(advantage) = facts.advantage_of(pane) {
            fail!(
                "this algorithm plays by easier rules than the optimum, so it has no ratio to search for. {advantage}"
            );
        }
        let arrivals = format!("{}s", scenario.lab.arrival);
        Space::limit(&arrivals, facts.steps, cases.most)?;
        if !facts.has_offline {
            fail!(
                "with these settings there is no exact optimum, so there is no ratio to search for."
            );
        }
        let scenario = editing::made_explicit(scenario)?;
        let space = (cases.space)(&Setup {
            params: scenario.filled_params(),
            input: scenario.input.as_object(scenario.lab.inputs)?,
            stream: Stream::new(scenario.seed, scenario.trial),
            panes: vec![searched],
            sessions: Default::default(),
        })?;
        if space.knobs.is_empty() {
            fail!("the search keeps to the scenario’s size, and this one has no {arrivals}.");
        }
        Ok(Self {
            scenario,
            pane,
            space,
            maximises: facts.maximises,
        })
    }

    /// For a scenario that was refused: a small one like it that can be searched, if there is one.
    pub(crate) fn smaller(scenario: &Scenario, pane: usize) -> Option<Self> {
        let cases = scenario.lab.worst?;
        let cut = |scenario: &Scenario| {
            if scenario.prepare().ok()?.facts().steps > MOST_CUT {
                return None;
            }
            let mut cut = editing::made_explicit(scenario).ok()?;
            let surplus = games::rows_of_arrivals(&cut).saturating_sub(cases.few);
            games::take_back(&mut cut, surplus);
            Self::new(&cut, pane).ok()
        };
        cut(scenario).or_else(|| {
            let mut small = Scenario {
                input: Input::default(),
                ..scenario.clone()
            };
            small.unset(Role::BeyondArrivals);
            small.unset(Role::InCapacityUnits);
            let link = Link::read(&format!("lab={}&{}", scenario.lab.id, cases.small)).ok()?;
            for (id, setting) in link.scenario.params.iter() {
                small.params.set(id, setting);
            }
            cut(&small)
        })
    }

    /// Such as "7 jobs on 3 identical machines".
    pub(crate) fn size(&self) -> String {
        let arrivals = counted(self.space.knobs.len() as u64, self.scenario.lab.arrival);
        format!("{arrivals} {}", self.space.setting)
    }

    pub(super) fn merit(&self, draft: &Draft, rank: f64) -> Merit {
        let clutter = draft.clutter(&self.space);
        Merit { rank, clutter }
    }

    /// Puts a draft's arrivals in place of those of a copy of the scenario.
    pub(super) fn write(&self, draft: &Draft, scenario: &mut Scenario) {
        let arrivals = draft
            .present()
            .map(|row| (self.space.write)(row.origin, &row.levels));
        let parts = scenario.input.parts_mut();
        parts.insert(self.space.key.to_owned(), arrivals.collect());
    }

    pub(super) fn scenario_of(&self, case: &Case) -> Scenario {
        let mut scenario = Scenario {
            trial: case.trial,
            experiment: None,
            ..self.scenario.clone()
        };
        self.write(&case.draft, &mut scenario);
        scenario
    }
}
