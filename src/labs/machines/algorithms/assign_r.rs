//! ASSIGN-R (Figure 3): 8-competitive on related machines.

use super::{Cue, DOUBLE, Input, JOB, Phase, Query};
use crate::base::text::{counted, number};
use crate::base::{Result, fail};
use crate::engine::doubling::ESTIMATE;
use crate::engine::{Algorithm, Trace};
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "assign-r",
    name: "Slowest fit",
    params: &[ESTIMATE],
    code: &[
        JOB,
        ("weigh", "find the machines that stay within 2Λ"),
        ("fail", "if there is none:"),
        DOUBLE,
        ("place", "take the slowest of them"),
    ],
    guarantee: "On related machines the makespan stays within 8 times the optimum, however many there are. On random jobs it \
        usually loses to greedy, since it fills slow machines while fast ones idle.",
    source: "ASSIGN-R in Aspnes, Azar, Fiat, Plotkin and Waarts, “On-Line Routing of Virtual Circuits…”, Theorem 3.3",
    departures: &[
        "Λ starts at the least load of the first job whose size is not zero. A first estimate above twice the optimum gives up the guarantee.",
    ],
};

pub(super) fn first_phase(input: &Input, params: &Values) -> Result<Option<Phase>> {
    if input.speeds.is_none() {
        fail!(
            "Slowest fit (assign-r) needs related machines, where a job’s load is its size over the machine’s speed. No speeds explain these loads, so no machine is the slowest."
        );
    }
    Ok(Some(Phase::capped(input.machines, 2.0, params.optional(ESTIMATE.id))))
}

pub(super) fn choose(query: &Query, phase: Option<&mut Phase>, trace: &mut Trace<Cue>) -> usize {
    query.in_phases(phase, trace, attempt, |query, phase, machine| {
        let load = phase.loads[machine] + query.added(machine);
        format!(
            ", the slowest that stays within 2Λ = {}. It reaches {} in this phase.",
            number(phase.ceiling()),
            number(load)
        )
    })
}

/// Figure 3. The slowest machine that fits keeps the fast ones free for jobs that need them.
fn attempt(query: &Query, phase: &Phase, trace: &mut Trace<Cue>) -> Option<usize> {
    let speeds = query.input.speeds.as_deref().unwrap_or_default();
    let fitting = || (0..speeds.len()).filter(|&machine| phase.fits(machine, query.added(machine)));
    trace.note("weigh", || {
        let figures = query.figures(|machine| phase.loads[machine] + query.added(machine));
        let sentence = format!(
            "With the job, {} would stay within 2Λ = {} in this phase.",
            counted(fitting().count() as u64, "machine"),
            number(phase.ceiling())
        );
        (Cue::Weigh { figures, title: "phase load with the job" }, sentence)
    });
    let slowest = fitting().min_by(|&a, &b| speeds[a].total_cmp(&speeds[b]));
    if slowest.is_none() {
        trace.note("fail", || {
            (Cue::Fail, format!("No machine can take the job under the ceiling 2Λ = {}.", number(phase.ceiling())))
        });
    }
    slowest
}
