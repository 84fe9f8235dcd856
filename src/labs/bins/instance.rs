//! Decides how each pane can be run, and how it is judged.

use std::rc::Rc;

use super::algorithms::{Scheme, TABLE};
use super::fluid::Equation;
use super::input::Input;
use super::world::{Bins, Metrics};
use super::{levels, offline, theory, view};
use crate::base::json::Written;
use crate::base::text::count;
use crate::base::{Result, fail};
use crate::engine::rule::Sessions;
use crate::engine::{
    Advantage, Facts, Instance, MetricSet, Offline, Outcome, PaneSetup, Plan, Policy, Remarks, Run,
    Setup, Theory, View, new_run,
};
use crate::math::random::Stream;
use crate::scene::Scene;

const MOST_BINS_THROWN: u64 = 1 << 24;
const MOST_BALLS_THROWN: u64 = 1_000_000_000;
/// Departures and ranks each take several bytes a bin or ball.
const MOST_TRACKED: u64 = 1_000_000;
/// Counting by level takes about m/√n draws for each level.
const MOST_BALLS_A_BIN_COUNTED: u64 = 16;

pub(super) struct Prepared {
    pub(super) input: Rc<Input>,
    /// Each pane's algorithm before its first ball, or why it cannot run.
    panes: Vec<Result<Scheme>>,
    stream: Stream,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks)?;
    if input.by_rank && input.departures > 0 {
        fail!(
            "Theorem 7’s coupling is for balls that stay. Set departures to 0, or offer the same bins."
        );
    }
    if input.piled && input.departures == 0 {
        remarks.note("The balls start in bin 1, and nothing moves until there are departures.");
    }
    if input.by_rank {
        remarks.note("Offers by rank name different bins in each pane, so there is no shared offline optimum.");
    }
    let panes: Vec<Result<Scheme>> = setup
        .panes
        .iter()
        .map(|pane| scheme_of(pane, &input))
        .collect();
    let mut advantages = Vec::new();
    for (pane, scheme) in panes.iter().enumerate() {
        if let Ok(scheme) = scheme
            && let Some(sentence) = advantage_of(scheme, &input)
        {
            advantages.push(Advantage { pane, sentence });
        }
    }
    let facts = Facts {
        steps: input.steps(),
        step_cost: panes
            .iter()
            .flatten()
            .map(|scheme| 6 + 6 * u64::from(scheme.offering.d))
            .sum(),
        idle_lines: if input.departures == 0 {
            vec!["leave"]
        } else {
            Vec::new()
        },
        has_offline: !input.by_rank && can_throw(&input).is_ok(),
        advantages,
        // With many balls a bin, the fullest bin hardly differs from the mean, and only the gap shows anything.
        has_more_charts: input.balls >= 10 * input.bins,
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        panes,
        stream: setup.stream,
        sessions: setup.sessions,
        facts,
    }))
}

fn scheme_of(pane: &PaneSetup, input: &Input) -> Result<Scheme> {
    let scheme = pane.row(TABLE)(input, &pane.params)?;
    let d = scheme.offering.d;
    if let Some(ball) = input
        .choices
        .iter()
        .flatten()
        .position(|row| row.len() < d as usize)
    {
        fail!(
            "{} reads {d} choices of each ball, and ball {} has fewer.",
            pane.algorithm.name,
            count(ball as u64 + 1)
        );
    }
    Ok(scheme)
}

fn advantage_of(scheme: &Scheme, input: &Input) -> Option<String> {
    let d = scheme.offering.d;
    if d > input.d {
        return Some(format!(
            "It sees more choices: {d} for each ball, where the offline solution has {}.",
            input.d
        ));
    }
    scheme.advantage.map(str::to_owned)
}

fn can_throw(input: &Input) -> Result<()> {
    if input.bins > MOST_BINS_THROWN || input.balls > MOST_BALLS_THROWN {
        fail!(
            "Balls are thrown one by one only up to 2²⁴ bins (about 17 million) and 10⁹ balls. With more bins, Experiment and summaries still \
             run one choice and best of d, with up to {MOST_BALLS_A_BIN_COUNTED} balls a bin and no departures."
        );
    }
    if (input.departures > 0 || input.piled) && input.balls > MOST_TRACKED {
        fail!(
            "Departures and a piled start are for up to {} balls.",
            count(MOST_TRACKED)
        );
    }
    if input.by_rank && input.bins > MOST_TRACKED {
        fail!("Offers by rank are for up to {} bins.", count(MOST_TRACKED));
    }
    Ok(())
}

impl Prepared {
    pub(super) fn world(&self, pane: usize) -> Result<Bins> {
        let offering = self.panes[pane].clone()?.offering;
        can_throw(&self.input)?;
        Ok(Bins::new(self.input.clone(), offering))
    }

    pub(super) fn policy(&self, pane: usize) -> Result<Box<dyn Policy<Bins>>> {
        Ok(self.sessions.policy(pane, self.panes[pane].clone()?.policy))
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

    fn input(&self, _: usize) -> Result<Written> {
        let most_choices = self
            .panes
            .iter()
            .flatten()
            .map(|scheme| scheme.offering.d)
            .fold(self.input.d, u32::max);
        self.input.to_json(most_choices)
    }

    fn offline(&self, _: usize, step: u64) -> Option<Offline> {
        self.facts
            .has_offline
            .then(|| offline::solve(&self.input, step))
    }

    fn theory(&self, pane: usize) -> Vec<Theory> {
        let scheme = self.panes[pane].as_ref();
        scheme.map_or(Vec::new(), |scheme| theory::of(scheme, &self.input))
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        view::draw_plan(plan, view, scene);
    }

    /// With too many bins to keep, it draws only how many bins reach each load.
    fn shortcut(&self, pane: usize) -> Option<Outcome> {
        let input = &self.input;
        let scheme = self.panes[pane].as_ref().ok()?;
        let is_countable =
            input.bins > MOST_BINS_THROWN && input.balls <= MOST_BALLS_A_BIN_COUNTED * input.bins;
        if !is_countable
            || !input.is_plain()
            || scheme.policy.books().equation != Some(Equation::Uniform)
        {
            return None;
        }
        let d = scheme.offering.d;
        let mut dice = self.stream.named("levels").dice(d.into());
        let (at_least, method) = match d {
            1 => (
                levels::one_choice(input.bins, input.balls, &mut dice),
                "binomial-splitting",
            ),
            _ => (
                levels::greedy(input.bins, input.balls, d, &mut dice),
                "level-counts",
            ),
        };
        let max_load = at_least.len() as u64 - 1;
        let occupied_bins = at_least.get(1).copied().unwrap_or(0);
        let metrics = Metrics::of(max_load, input.balls, input.bins, occupied_bins);
        Some(Outcome {
            metrics: metrics.values(),
            method: method.to_owned(),
        })
    }
}
