//! ASSIGN-ROUTE (Figure 1), with the doubling of section 2.1 and the trees of section 2.2.

use super::{Cue, Input, Phase, Query, REFUSE, REQUEST};
use crate::base::text::{number, percent};
use crate::engine::doubling::{self, ESTIMATE, GAMMA};
use crate::engine::{Algorithm, Trace};
use crate::params::Values;
use crate::scene::axis::Format;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "assign-route",
    name: "Exponential prices",
    params: &[GAMMA, ESTIMATE],
    code: &[
        REQUEST,
        REFUSE,
        ("price", "price each link: a^(new load/Λ) − a^(load/Λ)"),
        ("search", "find the cheapest route"),
        ("fail", "if a link would pass βΛ:"),
        ("double", "  double Λ, clear the phase, retry"),
        ("reserve", "reserve the route"),
        ("", "a = 1 + 1/γ; for m links, β = log_a(γm/(γ − 1))"),
    ],
    guarantee: "On any input, congestion stays within 4β times the optimum, and β grows only as the logarithm of the \
        number of links. On directed networks no online router can promise less than Ω(log n). The estimate Λ is not the \
        optimum, and often ends far below it.",
    source: "ASSIGN-ROUTE in Aspnes, Azar, Fiat, Plotkin and Waarts, “On-Line Routing of Virtual Circuits…”, Theorems 2.2 and 2.3",
    departures: &[
        "A link on which the request alone would pass βΛ is skipped, since its price could overflow.",
        "Λ is set by the first request that has a route and no free one.",
        "If any request has more than two terminals, a = 1 + 1/(2γ) for the whole run, which looks ahead that far.",
        "A first estimate above twice the optimum gives up the guarantee.",
    ],
};

pub(super) fn first_phase(input: &Input, params: &Values) -> Option<Phase> {
    let approximation = if input.has_trees { 2.0 } else { 1.0 };
    Some(Phase::priced(
        input.network.graph.edges(),
        params.number(GAMMA.id),
        approximation,
        params.optional(ESTIMATE.id),
    ))
}

pub(super) fn choose(query: &Query, phase: Option<&mut Phase>, trace: &mut Trace<Cue>) -> Option<Vec<u32>> {
    let phase = phase?;
    // Most requests succeed at once, and then one search is all that a silent run pays for.
    let at_once = if trace.is_on() { None } else { attempt(query, phase, trace) };
    let phase_before = phase.number;
    let route = match at_once {
        Some(route) => route,
        None => {
            query.shortest()?;
            if phase.estimate == 0.0 && attempt(query, phase, &mut Trace::off()).is_none() {
                phase.estimate =
                    query.edges().map(|edge| query.added(edge)).filter(|&added| added > 0.0).fold(f64::MAX, f64::min);
            }
            doubling::until_success(phase, query.index, Format::Percent, trace, Cue::Double, |phase, trace| {
                attempt(query, phase, trace)
            })
        }
    };
    query.note_reserved(&route, trace, || {
        let (price, recap) = (total_price(query, phase, &route), doubling::recap(phase, phase_before, Format::Percent));
        let rival = query.rival(&route).map(|rival| (total_price(query, phase, &rival), query.describe(&rival)));
        let comparison = match rival {
            Some((other, rival)) if other.is_finite() => format!("The dashed {rival} costs {}.", number(other)),
            Some((_, rival)) => format!("The dashed {rival} has a link too thin for it."),
            None => query.busiest_link_reaches(&route),
        };
        format!(" at a price of {}. {comparison} {recap}", number(price)).trim_end().to_owned()
    });
    route.iter().for_each(|&edge| phase.add(edge as usize, query.added(edge)));
    Some(route)
}

/// Figure 1. `None` is its "fail".
fn attempt(query: &Query, phase: &Phase, trace: &mut Trace<Cue>) -> Option<Vec<u32>> {
    trace.note("price", || {
        let figures = query.edges().map(|edge| phase.price(edge as usize, query.added(edge))).collect();
        let sentence = match phase.estimate {
            0.0 => "This request can go for free, so there is no estimate Λ yet.".to_owned(),
            estimate => format!(
                "A link’s price grows {}-fold with each Λ = {} that it carries in this phase.",
                number(phase.base()),
                percent(estimate)
            ),
        };
        (Cue::Weigh { figures, title: "price", format: Format::Number }, sentence)
    });
    // Neighbouring links often have one capacity, so the last exponential is worth keeping.
    let mut last = (f64::NAN, 0.0);
    let found = query.cheapest(|edge| {
        let added = query.added(edge);
        if added != last.0 {
            last = (added, phase.growth(added));
        }
        phase.weight(edge as usize) * last.1
    });
    let Some(route) = found else {
        trace.note("fail", || {
            (
                Cue::Fail(None),
                format!(
                    "On every route, this request alone takes some link past the ceiling βΛ = {}.",
                    percent(phase.ceiling())
                ),
            )
        });
        return None;
    };
    trace.note("search", || {
        let sentence = format!(
            "At these prices it finds a {}, which costs {}.",
            query.describe(&route),
            number(total_price(query, phase, &route))
        );
        (Cue::Search { route: route.clone(), rival: query.rival(&route) }, sentence)
    });
    if let Some(&edge) = route.iter().find(|&&edge| !phase.fits(edge as usize, query.added(edge))) {
        trace.note("fail", || {
            let (link, load) = (query.network.link_name(edge), percent(phase.loads[edge as usize] + query.added(edge)));
            (
                Cue::Fail(Some(edge)),
                format!(
                    "That takes link {link} to {load} in this phase, past the ceiling βΛ = {}.",
                    percent(phase.ceiling())
                ),
            )
        });
        return None;
    }
    Some(route)
}

fn total_price(query: &Query, phase: &Phase, route: &[u32]) -> f64 {
    route.iter().map(|&edge| phase.price(edge as usize, query.added(edge))).sum()
}
