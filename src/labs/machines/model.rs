//! The schedule that a rule's choices have made.

mod game;

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Query, Scheduler};
use super::input::{Input, Jobs};
use super::view::{MOST_BLOCKS, State};
use crate::base::text::{count, number};
use crate::base::{Result, json};
use crate::engine::doubling::Doubled;
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};
use crate::math::phase::Phase;
use crate::math::{at_most, greatest};
use crate::params::Values;

pub(super) enum Cue {
    Job(usize),
    /// The figure by which the rule judges each machine. It is infinite where the job cannot go.
    Weigh {
        figures: Vec<f64>,
        title: &'static str,
    },
    Fail,
    Double(Doubled),
    Place(usize),
}

/// A job's machine, and the phase in which it went there.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) machine: u16,
    pub(super) phase: u16,
}

#[derive(Clone)]
pub(super) struct Schedule {
    input: Rc<Input>,
    scheduler: Scheduler,
    phase: Option<Phase>,
    loads: Vec<f64>,
    makespan: f64,
    blocks: Vec<Block>,
}

impl Schedule {
    pub(super) fn new(input: Rc<Input>, scheduler: Scheduler, params: &Values) -> Result<Self> {
        let (phase, loads) = ((scheduler.first_phase)(&input, params)?, vec![0.0; input.machines]);
        Ok(Self { input, scheduler, phase, loads, makespan: 0.0, blocks: Vec::new() })
    }

    /// `told` is the machine that a person chose.
    fn handle(&mut self, job: usize, told: Option<usize>, trace: &mut Trace<Cue>) {
        trace.note("job", || (Cue::Job(job), self.introduce(job)));
        let query = Query { input: &self.input, job, loads: &self.loads };
        let machine = told.inspect(|&machine| query.note_placed(machine, trace, || ", as you chose.".to_owned()));
        let machine = machine.unwrap_or_else(|| (self.scheduler.choose)(&query, self.phase.as_mut(), trace));
        self.loads[machine] += self.input.load(job, machine);
        if !at_most(self.loads[machine], self.makespan) {
            trace.mark(job as u64, Mark::NEW_MAXIMUM);
        }
        self.makespan = self.makespan.max(self.loads[machine]);
        self.blocks
            .push(Block { machine: machine as u16, phase: self.phase.as_ref().map_or(1, |phase| phase.number as u16) });
    }

    fn introduce(&self, job: usize) -> String {
        let possible: Vec<f64> = (0..self.input.machines)
            .map(|machine| self.input.load(job, machine))
            .filter(|load| load.is_finite())
            .collect();
        let (least, most) = (self.input.least_load(job), greatest(possible.iter().copied()));
        let size = if let Jobs::Related { sizes, .. } = &self.input.table {
            format!(", of size {},", number(sizes[job]))
        } else {
            String::new()
        };
        let load =
            if least == most { number(least) } else { format!("between {} and {}", number(least), number(most)) };
        let place = match possible.len() {
            all if all == self.input.machines => "to the machine that takes it".to_owned(),
            1 => "to the only machine that can run it".to_owned(),
            some => format!("to one of the {some} machines that can run it"),
        };
        format!("Job {}{size} adds {load} {place}.", count(job as u64 + 1))
    }
}

impl Model for Schedule {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        arrivals.for_each(|job| self.handle(job as usize, None, trace));
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let (phases, estimate) =
            self.phase.as_ref().map_or((f64::NAN, f64::NAN), |phase| (phase.number.into(), phase.estimate));
        vec![self.makespan, self.loads.iter().sum(), phases, estimate]
    }

    fn result(&self) -> Value {
        json::object([
            ("assignment", self.blocks.iter().map(|block| block.machine).collect()),
            ("loads", json::numbers(&self.loads)),
        ])
    }

    fn snapshot(&self) -> State {
        let blocks = (self.input.jobs <= MOST_BLOCKS).then(|| self.blocks.clone());
        State { input: self.input.clone(), loads: self.loads.clone(), blocks, phase: self.phase.clone() }
    }

    fn bytes(&self) -> usize {
        24 * self.loads.len() + 4 * self.blocks.len()
    }
}
