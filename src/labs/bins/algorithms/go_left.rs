//! Always-go-left (Vöcking, "How Asymmetry Helps Load Balancing"): one bin from each of d groups, ties to the left.

use super::{Equation, Input, LEAVE, MOST_CHOICES, Offer, PANE_CHOICES, Rule, comparison, contents};
use crate::base::{Result, fail};
use crate::engine::Algorithm;
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "go-left",
    name: "Always go left",
    params: &[PANE_CHOICES],
    code: &[
        LEAVE,
        ("draw", "draw a bin from each of d groups"),
        ("read", "read their loads"),
        ("place", "take the leftmost emptiest"),
    ],
    guarantee: "With as many balls as bins and d ≥ 2, the fullest bin holds ln ln n / (d ln φ) + O(1) balls with high \
        probability, where φ is 1.61 for d = 2 and rises towards 2. It can beat greedy because its choices are not uniform \
        over all bins.",
    source: "Vöcking, “How Asymmetry Helps Load Balancing”. It is not in “Balanced Allocations”",
    departures: &[
        "A ball’s k-th choice is scaled into group k. When d does not divide n, the groups differ in size by one.",
        "It sees other bins than the offline optimum may use, so it gets no ratio.",
    ],
};

pub(in crate::labs::bins) struct GoLeft;

pub(in crate::labs::bins) fn group_start(bins: u64, k: u32, d: u32) -> u64 {
    bins * u64::from(k) / u64::from(d)
}

impl Rule for GoLeft {
    const GROUPED: bool = true;
    const FLUID: Option<Equation> = Some(Equation::Grouped);

    fn choices(params: &Values, input: &Input) -> Result<u32> {
        let d = params.whole("d");
        if input.by_rank {
            fail!("Always-go-left draws from fixed groups of bins, so it cannot be offered bins by rank.");
        }
        if d > input.bins {
            fail!("Always-go-left splits the bins into d = {d} groups, so it needs at least {d} bins.");
        }
        Ok(d as u32)
    }

    #[inline(always)]
    fn offer(input: &Input, arrival: u64, k: u32, d: u32) -> u32 {
        let start = group_start(input.bins, k, d);
        let size = group_start(input.bins, k + 1, d) - start;
        // The coin makes the scaling exactly uniform. It changes nothing when the size divides n.
        let coin = input.coins.below(arrival * u64::from(MOST_CHOICES) + u64::from(k), size as u32);
        (start + (u64::from(input.choice(arrival, k)) * size + u64::from(coin)) / input.bins) as u32
    }

    fn verdict(offers: &[Offer], pick: usize) -> String {
        comparison(offers, pick, contents, "the leftmost")
    }
}
