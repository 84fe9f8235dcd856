//! Section 4's greedy: the machine that would end up lowest.

use super::{Cue, JOB, Phase, Query, least, runner_up};
use crate::base::text::number;
use crate::engine::{Algorithm, Trace};

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "greedy",
    name: "Greedy",
    params: &[],
    code: &[JOB, ("weigh", "add it to each machine in turn"), ("place", "take the one that ends lowest")],
    guarantee: "Against the optimum, its worst case is 2 − 1/n times on n identical machines, Θ(log n) times on related \
        ones, and n times on unrelated ones. On random jobs it is hard to beat.",
    source: "Aspnes, Azar, Fiat, Plotkin and Waarts, “On-Line Routing of Virtual Circuits…”, Lemmas 4.1 to 4.4",
    departures: &[
        "Ties go to the machine that runs the job faster, as Lemma 4.3 assumes, and then to the first.",
        "On Lemma 4.3’s input it reaches k + 1. The paper’s k leaves out the last job.",
    ],
};

pub(super) fn choose(query: &Query, _: Option<&mut Phase>, trace: &mut Trace<Cue>) -> usize {
    let figures = query.figures(|machine| query.loads[machine] + query.added(machine));
    // A job of size zero takes no time anywhere, so speeds decide where they are known.
    let slowness = |machine: usize| query.input.speeds.as_ref().map_or(query.added(machine), |speeds| -speeds[machine]);
    let machine = least(&figures).min_by(|&a, &b| slowness(a).total_cmp(&slowness(b))).unwrap_or(0);
    trace.note("weigh", || {
        (
            Cue::Weigh { figures: figures.clone(), title: "load with the job" },
            format!("With the job added, the lowest machine would stand at {}.", number(figures[machine])),
        )
    });
    query.note_placed(machine, trace, || {
        format!(", which ends at {}.{}", number(figures[machine]), runner_up(&figures, machine, "would end at"))
    });
    machine
}
