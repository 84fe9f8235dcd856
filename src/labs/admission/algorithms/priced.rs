//! The router of Awerbuch, Azar and Plotkin on means: alone, and on a quarter of each link (Theorem 6.2).

use super::{Cue, Input, Query, REQUEST, Verdict};
use crate::base::text::{counted, number, with_prefix};
use crate::engine::{Algorithm, PaneSetup, Trace};
use crate::math::{at_most, greatest};
use crate::scene::axis::Format;

const REST: [(&str, &str); 3] = [
    ("search", "find the cheapest route"),
    ("accept", "accept if it costs at most the profit"),
    ("refuse", "or else refuse"),
];
const RULE: &str =
    "With n nodes, a request of mean b has profit n·b, and μ = 2n + 2. The rule is taken from accounts of that paper.";
const GUARD: &str = "A link with no room for the mean is closed. That matters only for means above 1/log₂ μ of a link.";
const VALUES: &str = "If values are not in proportion to means, profit is n·value over the least value per mean, and μ = 2nF + 2, \
    where F is the ratio of the greatest to the least. That looks ahead at those two numbers.";

pub(super) static ALONE: Algorithm = Algorithm {
    id: "priced",
    name: "Prices alone",
    params: &[],
    code: &[REQUEST, ("price", "price each link: mean·(μ^λ − 1), for the share λ in use"), REST[0], REST[1], REST[2]],
    guarantee: "For steady traffic it earns within O(log n) of the optimum. It sees only means, so with bursts it promises nothing about overflow.",
    source: "Awerbuch, Azar and Plotkin, “Throughput-Competitive On-Line Routing”",
    departures: &[RULE, GUARD, VALUES],
};

pub(super) static BURSTY: Algorithm = Algorithm {
    id: "priced-bursty",
    name: "Prices on a quarter",
    params: &[],
    code: &[
        REQUEST,
        ("price", "price each link: mean·(μ^λ − 1), for the share λ of a quarter in use"),
        REST[0],
        REST[1],
        REST[2],
    ],
    guarantee: "If every peak is small against every link, each connection overflows with chance at most p, and the \
        value is within O(log |E|) of the optimum. Three quarters of each link is margin, which is too much for steady traffic.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 6.2",
    departures: &[
        "The paper leaves its constant open. Here small means peak ≤ capacity / (2·log₂(|E|/p)), which Chernoff’s bound shows to be enough.",
        RULE,
        GUARD,
        VALUES,
    ],
};

/// μ.
fn base(input: &Input) -> f64 {
    2.0 * input.network.graph.nodes() as f64 * (input.densities[1] / input.densities[0]).min(1e100) + 2.0
}

/// The highest peak that Theorem 6.2 allows.
pub(in crate::labs::admission) fn highest_allowed_peak(input: &Input) -> f64 {
    let thinnest = input.network.capacities.iter().copied().fold(f64::INFINITY, f64::min);
    thinnest / (2.0 * libm::log2(input.network.graph.edges().max(1) as f64 / input.p))
}

pub(in crate::labs::admission) fn caveats(input: &Input, panes: &[PaneSetup]) -> Option<String> {
    let (peak, allowed) = (greatest(input.items.all.iter().map(|item| item.peak())), highest_allowed_peak(input));
    let consequence =
        if panes.iter().any(|pane| *pane.algorithm == BURSTY) { " Prices on a quarter may break p here." } else { "" };
    (!at_most(peak, allowed)).then(|| {
        let (peak, allowed) = (with_prefix(peak), with_prefix(allowed));
        format!("This is outside Theorem 6.2’s high-capacity condition: peaks reach {peak}, and it allows {allowed}.{consequence}")
    })
}

pub(super) fn choose(query: &Query, trace: &mut Trace<Cue>) -> Verdict {
    let (input, ln_base) = (query.input, libm::log(base(query.input)));
    let profit = input.network.graph.nodes() as f64 * input.value(query.index) / input.densities[0];
    // (b/u) times the link's price u·(μ^λ − 1).
    let cost = |edge: u32| query.if_open(edge, query.item().mean * libm::expm1(ln_base * query.reserved(edge)[0]));
    trace.note("price", || {
        let sentence = format!(
            "Its profit is {}. A link’s price grows {}-fold as it fills with means.",
            number(profit),
            number(base(input))
        );
        (Cue::Weigh { figures: query.figures(cost), title: "price", format: Format::Number }, sentence)
    });
    let Some(route) = query.cheapest(cost) else { return query.blocked(trace) };
    let price = route.iter().fold(0.0, |total, &edge| total + cost(edge));
    trace.note("search", || {
        (
            Cue::Search(route.clone()),
            format!("The cheapest route has {}, and costs {}.", counted(route.len() as u64, "hop"), number(price)),
        )
    });
    let accepts = at_most(price, profit);
    let (what, against) = if accepts { ("it", "within") } else { ("the cheapest route", "above") };
    let reason = trace.words(|| format!("{what} costs {}, {against} the profit of {}", number(price), number(profit)));
    Verdict { route: accepts.then_some(route), reason }
}
