//! A person picks a job's machine.

use super::{Cue, Schedule};
use crate::base::text::number;
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};
use crate::math::at_most;

pub(super) fn choices(schedule: &Schedule, arrival: u64) -> Vec<Choice> {
    let (input, job, (after, cues)) = (&schedule.input, arrival as usize, rehearse(schedule, arrival));
    let taken = usize::from(after.blocks[job].machine);
    let figures =
        cues.iter().rev().find_map(|cue| if let Cue::Weigh { figures, .. } = cue { Some(figures) } else { None });
    let ties = |machine: usize| match (
        figures,
        input.speeds.as_ref().zip(after.phase.as_ref()).filter(|_| schedule.scheduler.goes_by_speed),
    ) {
        (Some(figures), Some((speeds, phase))) => {
            speeds[machine] == speeds[taken] && at_most(figures[machine], phase.ceiling())
        }
        (Some(figures), None) => at_most(figures[machine], figures[taken]),
        (None, _) => false,
    };
    let choice = |machine: usize| Choice {
        play: vec![machine as u32],
        label: format!("Machine {}", machine + 1),
        detail: format!(
            "load {}, and the job adds {}",
            number(schedule.loads[machine]),
            number(input.load(job, machine))
        ),
        right: machine == taken || ties(machine),
    };
    (0..input.machines).filter(|&machine| input.load(job, machine).is_finite()).map(choice).collect()
}

pub(super) fn obey(schedule: &mut Schedule, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    schedule.handle(arrival as usize, Some(play[0] as usize), trace);
}
