//! The classical process: a ball takes the first bin that it is offered.

use super::{Equation, Input, LEAVE, Offer, Rule, contents, name};
use crate::base::Result;
use crate::base::text::strong;
use crate::engine::Algorithm;
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "one-choice",
    name: "One choice",
    params: &[],
    code: &[LEAVE, ("draw", "draw one bin at random"), ("place", "put the ball there")],
    guarantee: "With as many balls as bins, the fullest bin holds (1 + o(1)) ln n / ln ln n balls with high probability. \
        That is how it grows, not a forecast: at a million bins the term is 5.3, and runs reach about 9.",
    source: "The classical result, as quoted in Azar, Broder, Karlin and Upfal, “Balanced Allocations”, section 1",
    departures: &[],
};

pub(super) struct OneChoice;

impl Rule for OneChoice {
    const IS_GREEDY: bool = true;
    const FLUID: Option<Equation> = Some(Equation::Uniform);

    fn choices(_: &Values, _: &Input) -> Result<u32> {
        Ok(1)
    }

    fn reading(_: &[Offer]) -> Option<String> {
        None
    }

    fn verdict(offers: &[Offer], pick: usize) -> String {
        format!("takes {} ({}) without looking.", strong(name(offers[pick].bin)), contents(&offers[pick]))
    }
}
