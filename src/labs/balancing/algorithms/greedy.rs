//! Graham's rule on one fixed number for each item. Theorem 2.2 defeats every such number.

use super::{Accounts, Cue, ITEM, Query, lightest, note_weighed};
use crate::base::text::number;
use crate::engine::{Algorithm, Trace};

const WEIGH: (&str, &str) = ("weigh", "find the link with the least total");
const PLACE: (&str, &str) = ("place", "put it there");
const SOURCE: &str = "A baseline. The bound is Theorem 2.2 in Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”";

pub(super) static BY_MEAN: Algorithm = Algorithm {
    id: "mean-greedy",
    name: "By mean",
    params: &[],
    code: &[ITEM, ("count", "count it as its mean"), WEIGH, PLACE],
    guarantee: "No constant ratio. It piles many rare bursts on one link, and among m links some pile will be unlucky: \
        it can be Ω(log m / log log m) times the optimum.",
    source: SOURCE,
    departures: &[],
};

pub(super) static BY_PEAK: Algorithm = Algorithm {
    id: "peak-greedy",
    name: "By peak",
    params: &[],
    code: &[ITEM, ("count", "count it as its peak"), WEIGH, PLACE],
    guarantee: "No constant ratio. It cannot tell a steady item from a rare burst, and may put all the steady ones on one link.",
    source: SOURCE,
    departures: &[],
};

pub(super) fn by_mean(query: &Query, accounts: &mut Accounts, trace: &mut Trace<Cue>) -> usize {
    choose(query, query.item.mean, ["mean", "means"], accounts, trace)
}

pub(super) fn by_peak(query: &Query, accounts: &mut Accounts, trace: &mut Trace<Cue>) -> usize {
    choose(query, query.item.peak(), ["peak", "peaks"], accounts, trace)
}

fn choose(
    query: &Query,
    weight: f64,
    [name, plural]: [&str; 2],
    accounts: &mut Accounts,
    trace: &mut Trace<Cue>,
) -> usize {
    trace.note("count", || {
        (Cue::Count(format!("{name} {}", number(weight))), format!("It counts as its {name}, {}.", number(weight)))
    });
    let link = lightest(&accounts.weights);
    note_weighed(&accounts.weights, link, plural, trace);
    query.place(link, &mut accounts.weights, weight, plural, "", trace)
}
