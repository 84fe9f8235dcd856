//! ASSIGN-U (Figure 2): O(log n)-competitive on unrelated machines.

use super::{Cue, DOUBLE, Input, JOB, Phase, Query, least, name, runner_up};
use crate::base::Result;
use crate::base::text::number;
use crate::engine::doubling::{ESTIMATE, GAMMA};
use crate::engine::{Algorithm, Trace};
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "assign-u",
    name: "Exponential prices",
    params: &[GAMMA, ESTIMATE],
    code: &[
        JOB,
        ("weigh", "price each machine: a^(new load/Λ) − a^(load/Λ)"),
        ("fail", "if the cheapest would pass βΛ:"),
        DOUBLE,
        ("place", "take the cheapest"),
    ],
    guarantee: "On any machines, the makespan stays within 4β times the optimum, and β grows only as log n. No online rule \
        can promise less than Ω(log n) on unrelated machines.",
    source: "ASSIGN-U in Aspnes, Azar, Fiat, Plotkin and Waarts, “On-Line Routing of Virtual Circuits…”, Lemma 3.1",
    departures: &[
        "A machine on which the job alone would pass βΛ is skipped, since its price could overflow.",
        "Λ starts at the least load of the first job that cannot run for free. A first estimate above twice the optimum gives up the guarantee.",
    ],
};

pub(super) fn first_phase(input: &Input, params: &Values) -> Result<Option<Phase>> {
    Ok(Some(Phase::priced(input.machines, params.number(GAMMA.id), 1.0, params.optional(ESTIMATE.id))))
}

pub(super) fn choose(query: &Query, phase: Option<&mut Phase>, trace: &mut Trace<Cue>) -> usize {
    query.in_phases(phase, trace, attempt, |query, phase, machine| {
        let prices = prices(query, phase);
        format!(", the cheapest at a price of {}.{}", number(prices[machine]), runner_up(&prices, machine, "costs"))
    })
}

fn prices(query: &Query, phase: &Phase) -> Vec<f64> {
    query.figures(|machine| phase.price(machine, query.added(machine)))
}

/// Figure 2. `None` is its "fail".
fn attempt(query: &Query, phase: &Phase, trace: &mut Trace<Cue>) -> Option<usize> {
    let prices = prices(query, phase);
    trace.note("weigh", || {
        let sentence = format!(
            "A machine’s price is how much a^(load/Λ) would grow, with a = {} and Λ = {}.",
            number(phase.base()),
            number(phase.estimate)
        );
        (Cue::Weigh { figures: prices.clone(), title: "price" }, sentence)
    });
    let cheapest = least(&prices).next();
    if let Some(machine) = cheapest.filter(|&machine| phase.fits(machine, query.added(machine))) {
        return Some(machine);
    }
    trace.note("fail", || {
        let cause = cheapest.map_or("On every machine the job alone is".to_owned(), |machine| {
            format!(
                "The cheapest, {}, would reach {} in this phase,",
                name(machine),
                number(phase.loads[machine] + query.added(machine))
            )
        });
        (Cue::Fail, format!("{cause} past the ceiling βΛ = {}.", number(phase.ceiling())))
    });
    None
}
