//! MGREEDY (Appendix A): a bin counts its first-choice and second-choice balls apart.

use super::{Equation, Input, Loads, Offer, PAPER, Rule, comparison, name};
use crate::base::text::counted;
use crate::base::{Result, fail};
use crate::engine::Algorithm;
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "index-greedy",
    name: "Lower index",
    params: &[],
    code: &[
        ("draw", "draw bins x and y at random"),
        ("read", "count x’s first-choice balls and y’s second-choice balls"),
        ("place", "take the lower count"),
    ],
    guarantee: "Appendix A’s MGREEDY keeps the fullest bin at O(log log n) with high probability. It serves a second proof: \
        greedy is at least as good, so greedy meets that bound too.",
    source: PAPER,
    departures: &[
        "A ball’s index counts the balls that were placed in the bin by the same choice. Ties go to the first choice.",
        "It always reads two choices, as in the paper.",
    ],
};

pub(super) struct IndexGreedy;

impl Rule for IndexGreedy {
    const COUNTERS_A_BIN: usize = 2;
    const FLUID: Option<Equation> = None;

    fn choices(_: &Values, input: &Input) -> Result<u32> {
        if input.departures > 0 || input.piled {
            fail!("The index rule is defined only for bins that start empty and balls that never leave.");
        }
        Ok(2)
    }

    #[inline(always)]
    fn score(k: u32, bin: u32, _: &Loads, memory: &[u32]) -> u32 {
        memory[2 * bin as usize + k as usize]
    }

    #[inline(always)]
    fn remember(k: u32, bin: u32, memory: &mut [u32]) {
        memory[2 * bin as usize + k as usize] += 1;
    }

    fn reading(offers: &[Offer]) -> Option<String> {
        let [first, second] = offers else { return None };
        Some(format!(
            "Its index is {} in {}, which holds {}, and {} in {}, which holds {}.",
            first.score,
            name(first.bin),
            counted(first.score.into(), "first-choice ball"),
            second.score,
            name(second.bin),
            counted(second.score.into(), "second-choice ball"),
        ))
    }

    fn verdict(offers: &[Offer], pick: usize) -> String {
        comparison(offers, pick, |offer| format!("index {}", offer.score), "the first offered")
    }
}
