//! The rule of the paper's footnote 1, which looks at the machines and not at the job.

use super::{Cue, JOB, Phase, Query, least};
use crate::base::text::number;
use crate::engine::{Algorithm, Trace};

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "least-loaded",
    name: "Least loaded",
    params: &[],
    code: &[JOB, ("weigh", "read the loads where it can run"), ("place", "take the lowest")],
    guarantee: "On n identical machines it stays within 2 − 1/n times the optimum. When speeds differ it can be as bad as \
        the fastest speed over the slowest, since it never asks how long the job would take.",
    source: "Graham’s rule, as quoted in Aspnes, Azar, Fiat, Plotkin and Waarts, “On-Line Routing of Virtual Circuits…”, section 4",
    departures: &[],
};

pub(super) fn choose(query: &Query, _: Option<&mut Phase>, trace: &mut Trace<Cue>) -> usize {
    let figures = query.figures(|machine| query.loads[machine]);
    let machine = least(&figures).next().unwrap_or(0);
    trace.note("weigh", || {
        (
            Cue::Weigh { figures: figures.clone(), title: "load now" },
            format!("Where the job can run, the lowest load so far is {}.", number(figures[machine])),
        )
    });
    query.note_placed(machine, trace, || {
        format!(
            ", whose load of {} is the lowest, and takes it to {}.",
            number(figures[machine]),
            number(figures[machine] + query.added(machine))
        )
    });
    machine
}
