//! Rules for choosing a job's machine.

mod assign_r;
mod assign_u;
mod greedy;
mod least_loaded;

use super::input::Input;
use super::model::Cue;
use crate::base::Result;
use crate::base::text::{count, number, strong};
use crate::engine::{Algorithm, Trace, doubling};
use crate::math::at_most;
use crate::math::phase::Phase;
use crate::params::Values;
use crate::scene::axis::Format;

pub(super) static TABLE: &[(&Algorithm, Scheduler)] = &[
    (
        &least_loaded::ALGORITHM,
        Scheduler { first_phase: |_, _| Ok(None), choose: least_loaded::choose, goes_by_speed: false },
    ),
    (&greedy::ALGORITHM, Scheduler { first_phase: |_, _| Ok(None), choose: greedy::choose, goes_by_speed: false }),
    (
        &assign_u::ALGORITHM,
        Scheduler { first_phase: assign_u::first_phase, choose: assign_u::choose, goes_by_speed: false },
    ),
    (
        &assign_r::ALGORITHM,
        Scheduler { first_phase: assign_r::first_phase, choose: assign_r::choose, goes_by_speed: true },
    ),
];

const JOB: (&str, &str) = ("job", "take the next job");
const DOUBLE: (&str, &str) = ("double", "  double Λ, clear the phase, retry");

#[derive(Clone, Copy)]
pub(super) struct Scheduler {
    /// Fails if the rule does not apply to the input.
    pub(super) first_phase: fn(&Input, &Values) -> Result<Option<Phase>>,
    pub(super) choose: fn(&Query, Option<&mut Phase>, &mut Trace<Cue>) -> usize,
    /// Machines tie when they are as fast, and not when their figures are equal.
    pub(super) goes_by_speed: bool,
}

pub(super) struct Query<'a> {
    pub(super) input: &'a Input,
    pub(super) job: usize,
    /// The machines' real loads.
    pub(super) loads: &'a [f64],
}

fn name(machine: usize) -> String {
    format!("machine {}", machine + 1)
}

/// The machines whose figure is least, forgiving rounding, in index order. Infinite figures never count.
fn least(figures: &[f64]) -> impl Iterator<Item = usize> {
    let least = figures.iter().copied().fold(f64::INFINITY, f64::min);
    (0..figures.len()).filter(move |&machine| figures[machine].is_finite() && at_most(figures[machine], least))
}

/// " The next best, machine 2, …", or nothing if the job can go nowhere else.
fn runner_up(figures: &[f64], chosen: usize, verb: &str) -> String {
    let others = (0..figures.len()).filter(|&machine| machine != chosen && figures[machine].is_finite());
    match others.min_by(|&a, &b| figures[a].total_cmp(&figures[b])) {
        Some(other) if at_most(figures[other], figures[chosen]) => format!(" It ties with {}.", name(other)),
        Some(other) => format!(" The next best, {}, {verb} {}.", name(other), number(figures[other])),
        None => String::new(),
    }
}

impl Query<'_> {
    fn added(&self, machine: usize) -> f64 {
        self.input.load(self.job, machine)
    }

    fn figures(&self, figure: impl Fn(usize) -> f64) -> Vec<f64> {
        (0..self.loads.len())
            .map(|machine| if self.added(machine).is_finite() { figure(machine) } else { f64::INFINITY })
            .collect()
    }

    /// Notes the step's last beat. `reason` follows the machine's name.
    pub(super) fn note_placed(&self, machine: usize, trace: &mut Trace<Cue>, reason: impl FnOnce() -> String) {
        trace.note("place", || {
            (
                Cue::Place(machine),
                format!("Job {} goes to {}{}", count(self.job as u64 + 1), strong(name(machine)), reason()),
            )
        });
    }

    /// Runs `attempt` under a doubling estimate, which starts at the job's least load, and books the job.
    fn in_phases(
        &self,
        phase: Option<&mut Phase>,
        trace: &mut Trace<Cue>,
        attempt: fn(&Query, &Phase, &mut Trace<Cue>) -> Option<usize>,
        reason: fn(&Query, &Phase, usize) -> String,
    ) -> usize {
        let phase = phase.expect("a rule that works in phases starts one");
        if phase.estimate == 0.0 {
            phase.estimate = self.input.least_load(self.job);
        }
        let before = phase.number;
        let machine =
            doubling::until_success(phase, self.job as u64, Format::Number, trace, Cue::Double, |phase, trace| {
                attempt(self, phase, trace)
            });
        self.note_placed(machine, trace, || {
            format!("{} {}", reason(self, phase, machine), doubling::recap(phase, before, Format::Number))
                .trim_end()
                .to_owned()
        });
        phase.add(machine, self.added(machine));
        machine
    }
}
