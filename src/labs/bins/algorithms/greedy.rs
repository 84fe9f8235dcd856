//! GREEDY (section 2): a ball takes the least loaded of d bins.

use super::{Equation, Input, LEAVE, Offer, PANE_CHOICES, Rule, comparison, contents};
use crate::base::Result;
use crate::engine::Algorithm;
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "greedy",
    name: "Best of d",
    params: &[PANE_CHOICES],
    code: &[LEAVE, ("draw", "draw d bins at random"), ("read", "read their loads"), ("place", "take the emptiest")],
    guarantee: "With as many balls as bins and d ≥ 2, the fullest bin holds ln ln n / ln d + O(1) balls with high probability, \
        and the same holds in the long run when balls leave. No online rule with the same d random choices does better in \
        distribution, though one may on a single seed.",
    source: "GREEDY in Azar, Broder, Karlin and Upfal, “Balanced Allocations”, Theorems 4, 7 and 9",
    departures: &["The paper breaks ties arbitrarily. Here they go to the first bin offered."],
};

pub(super) struct Greedy;

impl Rule for Greedy {
    const IS_GREEDY: bool = true;
    const FLUID: Option<Equation> = Some(Equation::Uniform);

    fn choices(params: &Values, _: &Input) -> Result<u32> {
        Ok(params.whole("d") as u32)
    }

    fn verdict(offers: &[Offer], pick: usize) -> String {
        comparison(offers, pick, contents, "the first offered")
    }
}
