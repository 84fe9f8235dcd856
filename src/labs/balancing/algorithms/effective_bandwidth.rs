//! Sections 3.1 and 3.2: balance effective bandwidths, measured against a scale that doubles.

use super::{Accounts, Cue, ITEM, Query, lightest, note_weighed};
use crate::base::text::{number, strong};
use crate::bursty::{Item, effective_bandwidth};
use crate::engine::{Algorithm, Mark, Trace};
use crate::math::at_most;
use crate::params::{Param, Values};

const CONSTANT: Param = Param::real("constant", "Limit", 0.1, 1000.0, 18.0)
    .symbol("C")
    .slider(1.0, 20.0)
    .help("An iteration fails when a link’s effective bandwidth would pass C scales. The paper’s 18 is seldom reached in a small example.");
const SCALE: Param = Param::amount("scale", "First scale", "the first positive mean")
    .symbol("L")
    .help("The paper’s estimate. It is within a constant factor of the optimum, and no more than that.");

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "effective-bandwidth",
    name: "By β",
    params: &[CONSTANT, SCALE],
    code: &[
        ITEM,
        ("count", "rates above the scale are exceptional; count the rest as β, for p = 1/m"),
        ("exceptional", "fail if exceptional means pass 1 scale"),
        ("limit", "fail if every link would pass C scales"),
        ("double", "  on failure: double the scale, clear the totals, retry"),
        ("weigh", "find the link with the least total β"),
        ("place", "put it there"),
    ],
    guarantee: "For items of any distribution, the expected highest load stays within a constant factor of the optimum. \
        The constant is large, and each doubling forgets the loads so far, so on ordinary input the baselines often do better.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorems 3.9 and 3.11",
    departures: &[
        "The paper’s estimate is called the scale, and starts at the first positive mean.",
        "An exceptional item, which the paper puts anywhere, goes to the link with the least total β, and among equals to the one that holds the least of such items.",
        "Sizes are not rounded to powers of two, which only the proof needs. With one link, β is its limit, the mean.",
        "The proof is for C = 18 and the automatic first scale.",
    ],
};

#[derive(Clone)]
pub(in crate::labs::balancing) struct Iteration {
    /// Counts from 1.
    pub(in crate::labs::balancing) number: u32,
    /// 0 until an item has a positive mean.
    pub(in crate::labs::balancing) scale: f64,
    constant: f64,
    /// The mean of this iteration's exceptional parts, in scales.
    exceptional: f64,
}

/// An item as one iteration sees it, in scales.
struct Parts {
    beta: f64,
    exceptional: f64,
}

enum Failure {
    Exceptional(f64),
    Limit(f64),
}

impl Iteration {
    pub(super) fn first(params: &Values) -> Option<Self> {
        let (constant, scale) = (params.optional(CONSTANT.id)?, params.optional(SCALE.id).unwrap_or(0.0));
        Some(Self { number: 1, scale, constant, exceptional: 0.0 })
    }

    fn split(&self, item: &Item, links: usize) -> Parts {
        let scaled =
            item.possible().map(|outcome| (outcome.size.value / self.scale.max(f64::MIN_POSITIVE), outcome.chance));
        let exceptional = scaled.clone().filter(|part| !at_most(part.0, 1.0));
        let normal = scaled.map(|(size, chance)| (if at_most(size, 1.0) { size } else { 0.0 }, chance));
        Parts {
            beta: effective_bandwidth(normal, 1.0 / links as f64),
            exceptional: exceptional.fold(0.0, |mean, (size, chance)| mean + size * chance),
        }
    }

    fn failure(&self, item: &Item, weights: &[f64]) -> Option<Failure> {
        let parts = self.split(item, weights.len());
        let (exceptional, lightest) = (self.exceptional + parts.exceptional, weights[lightest(weights)] + parts.beta);
        if !at_most(exceptional, 1.0) {
            return Some(Failure::Exceptional(exceptional));
        }
        (!at_most(lightest, self.constant)).then_some(Failure::Limit(lightest))
    }

    fn note_counted(&self, item: &Item, links: usize, trace: &mut Trace<Cue>) {
        trace.note("count", || {
            let (Parts { beta, exceptional }, scale) = (self.split(item, links), number(self.scale));
            if exceptional == 0.0 {
                return (
                    Cue::Count(format!("β/scale {}", number(beta))),
                    format!("At scale {scale} it is normal, with β = {} scales.", number(beta)),
                );
            }
            let rest = if beta > 0.0 { format!(" The rest has β = {}.", number(beta)) } else { String::new() };
            let mean = format!("That part’s mean is {} scales.", number(exceptional));
            (
                Cue::Count("exceptional".to_owned()),
                format!("It bursts above the scale, {scale}, which is {}. {mean}{rest}", strong("exceptional")),
            )
        });
    }
}

pub(super) fn choose(
    query: &Query,
    Accounts { weights, exceptional, iteration }: &mut Accounts,
    trace: &mut Trace<Cue>,
) -> usize {
    let (iteration, item, links) =
        (iteration.as_mut().expect("this rule's parameters start one"), query.item, weights.len());
    if iteration.scale == 0.0 {
        iteration.scale = item.mean;
    }
    let before = iteration.scale;
    iteration.note_counted(item, links, trace);
    if let Some(failure) = iteration.failure(item, weights) {
        note_failure(&failure, iteration, trace);
        weights.fill(0.0);
        iteration.exceptional = 0.0;
        // A huge item can end many iterations, and one beat tells of them all.
        while iteration.scale == before || iteration.failure(item, weights).is_some() {
            (iteration.scale, iteration.number) = (2.0 * iteration.scale, iteration.number + 1);
        }
        trace.mark(query.index as u64, Mark::DOUBLING);
        trace.note("double", || {
            let (from, to) = (number(before), number(iteration.scale));
            let sentence = format!(
                "{}, from {from} to {to}. Iteration {} counts from zero; the items stay.",
                strong("The scale doubles"),
                iteration.number
            );
            (Cue::Banner(format!("◆ scale {from} → {to}")), sentence)
        });
        iteration.note_counted(item, links, trace);
    }
    let parts = iteration.split(item, links);
    iteration.exceptional += parts.exceptional;
    let mut link = lightest(weights);
    // An item with no β leaves the lightest link the lightest, so such items would all pile up on it.
    if parts.beta == 0.0 {
        let tied = |other: usize| at_most(weights[other], weights[link]);
        let held: Vec<f64> =
            (0..links).map(|other| if tied(other) { exceptional[other] } else { f64::INFINITY }).collect();
        link = lightest(&held);
        exceptional[link] += item.mean;
    }
    note_weighed(weights, link, "βs", trace);
    let remark = trace.words(|| {
        let doubled = if iteration.scale > before {
            format!(" {} to {}.", strong("The scale doubles"), number(iteration.scale))
        } else {
            String::new()
        };
        let exceptional = format!(
            " It bursts above the scale. Such bursts’ means now sum to {} scales, and may reach 1.",
            number(iteration.exceptional)
        );
        doubled + if parts.exceptional > 0.0 { &exceptional } else { "" }
    });
    query.place(link, weights, parts.beta, "βs", &remark, trace)
}

fn note_failure(failure: &Failure, iteration: &Iteration, trace: &mut Trace<Cue>) {
    let line = if matches!(failure, Failure::Exceptional(_)) { "exceptional" } else { "limit" };
    trace.note(line, || {
        let cause = match *failure {
            Failure::Exceptional(total) => {
                format!("The exceptional parts’ means would reach {} scales, past 1", number(total))
            }
            Failure::Limit(total) => format!(
                "Even the lightest link would reach {} scales, past C = {}",
                number(total),
                number(iteration.constant)
            ),
        };
        (Cue::Weigh(Vec::new()), format!("{cause}, so iteration {} fails.", iteration.number))
    });
}
