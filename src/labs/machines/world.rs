//! The machines, and the jobs that have been put on them.

use std::rc::Rc;

use super::input::Input;
use super::{summary, words};
use crate::base::json;
use crate::base::json::Written;
use crate::engine::doubling::Doubled;
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::at_most;
use crate::math::phase::Phase;
use crate::scene::axis::Format;

metrics! {
    pub(super) struct Metrics {
        makespan: f64 = Metric::new("finishing time", Format::Number),
        total_load: f64 = Metric::new("time of all machines together", Format::Number),
        phases: Option<u32> = Metric::new("guesses made (phases)", Format::Count),
        estimate: Option<f64> = Metric::new("guess at the best time (Λ)", Format::Number),
    }
}

pub(super) enum Cue {
    Job(usize),
    /// The figure by which the algorithm judges each machine. It is infinite where the job cannot go.
    Weigh {
        figures: Vec<f64>,
        measure: Measure,
    },
    Fail,
    Double(Doubled),
    Place(usize),
}

/// What an algorithm's figures are, in words.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    /// It opens the row of figures, so it has about eight letters.
    pub(super) title: &'static str,
    /// It stands under the row, with the job's name in place of `JOB`.
    pub(super) caption: &'static str,
}

impl From<Doubled> for Cue {
    fn from(doubled: Doubled) -> Self {
        Self::Double(doubled)
    }
}

/// The books of an algorithm that doubles an estimate of the optimum.
#[derive(Clone)]
pub(super) struct Phases {
    pub(super) current: Phase,
    /// The index of the job with which the current phase began.
    pub(super) first_job: usize,
}

pub(super) struct Job {
    input: Rc<Input>,
    pub(super) index: usize,
}

impl Job {
    /// It is infinite on a machine that cannot run the job.
    pub(super) fn load_on(&self, machine: usize) -> f64 {
        self.input.load(self.index, machine)
    }

    pub(super) fn can_run_on(&self, machine: usize) -> bool {
        self.load_on(machine).is_finite()
    }

    pub(super) fn least_load(&self) -> f64 {
        self.input.least_load(self.index)
    }
}

#[derive(Clone)]
pub(super) struct Machines {
    pub(super) input: Rc<Input>,
    /// By machine.
    pub(super) loads: Vec<f64>,
    /// By job, its machine.
    pub(super) assignment: Vec<u16>,
    makespan: f64,
}

impl Machines {
    pub(super) fn new(input: Rc<Input>) -> Self {
        Self {
            loads: vec![0.0; input.machines],
            input,
            assignment: Vec::new(),
            makespan: 0.0,
        }
    }

    /// A figure for each machine, which is infinite where the job cannot run.
    pub(super) fn figures(&self, job: &Job, figure: impl Fn(usize) -> f64) -> Vec<f64> {
        let if_possible = |machine: usize| {
            if job.can_run_on(machine) {
                figure(machine)
            } else {
                f64::INFINITY
            }
        };
        (0..self.loads.len()).map(if_possible).collect()
    }
}

impl World for Machines {
    type Arrival = Job;
    /// The index of a machine.
    type Move = usize;
    type Books = Option<Phases>;
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Job> {
        let job = Job {
            input: self.input.clone(),
            index: step as usize,
        };
        trace.introduce(|| words::arrival(&self.input, &job));
        Some(job)
    }

    fn apply(&mut self, job: &Job, machine: usize, trace: &mut Trace<Cue>) {
        self.loads[machine] += job.load_on(machine);
        self.assignment.push(machine as u16);
        if !at_most(self.loads[machine], self.makespan) {
            trace.mark(Mark::NEW_MAXIMUM);
        }
        self.makespan = self.makespan.max(self.loads[machine]);
        trace.conclude(|reason| words::placed(job, machine, reason));
    }

    fn options(&self, job: &Job) -> Vec<usize> {
        (0..self.loads.len())
            .filter(|&machine| job.can_run_on(machine))
            .collect()
    }

    fn describe(&self, job: &Job, &machine: &usize, _: &Option<Phases>) -> Description {
        words::option(machine, self.loads[machine], job.load_on(machine))
    }

    fn store(&self, &machine: &usize) -> StoredMove {
        vec![machine as u32]
    }

    fn metrics(&self, phases: &Option<Phases>) -> Metrics {
        let phase = phases.as_ref().map(|phases| &phases.current);
        Metrics {
            makespan: self.makespan,
            total_load: self.loads.iter().sum(),
            phases: phase.map(|phase| phase.number),
            estimate: phase.map(|phase| phase.estimate),
        }
    }

    fn summary(&self, _: &Option<Phases>) -> String {
        summary::of(self)
    }

    fn result(&self, _: &Option<Phases>) -> Written {
        json::object([
            ("assignment", self.assignment.clone().into()),
            ("loads", json::numbers(&self.loads)),
        ])
        .into()
    }

    fn bytes(&self) -> usize {
        24 * self.loads.len() + 2 * self.assignment.len()
    }
}
