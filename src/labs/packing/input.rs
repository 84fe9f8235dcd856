//! The items to pack: given, drawn, or built to defeat an algorithm.

use std::rc::Rc;

use crate::base::Result;
use crate::bursty::{Item, Items, mixes};
use crate::engine::{Facts, Setup};
use crate::math::rounded;

pub(super) struct Input {
    pub(super) items: Rc<Items>,
    pub(super) p: f64,
    pub(super) epsilon: f64,
    /// Whether each item keeps p alone in a bin of size 1. No algorithm packs one that does not.
    pub(super) packable: Vec<bool>,
}

impl Input {
    pub(super) fn new(setup: &Setup, facts: &mut Facts) -> Result<Self> {
        let (p, epsilon) = (setup.params.number("overflow"), setup.params.number("epsilon"));
        let all = Items::given(setup, facts)?.unwrap_or_else(|| generate(setup, p, facts));
        let items = Items::for_unit_bins(all, setup.stream);
        Ok(Self { packable: items.fitting_alone(p), items: Rc::new(items), p, epsilon })
    }
}

fn generate(setup: &Setup, p: f64, facts: &mut Facts) -> Vec<Item> {
    let (wanted, stream) = (0..setup.params.whole("items"), setup.stream.named("items"));
    match setup.params.choice("mix") {
        "incompressible" => mixes::constructed(incompressible(p), facts),
        "primes" => mixes::drawn(wanted.map(|index| prime_item(p, [2.0, 3.0, 5.0, 7.0][index as usize % 4])), facts),
        "oversize" => {
            let draw = |index: u64, bound: u32| f64::from(1 + stream.below(index, bound));
            let item = |index: u64| Item::on_off(draw(2 * index, 16) / 1000.0, (3.0 + draw(2 * index + 1, 11)) / 10.0);
            mixes::drawn(wanted.map(item), facts)
        }
        _ => mixes::generate(setup, facts),
    }
}

/// Theorem 2.3, in turn: items of type (1.1p, 1 − √p) and (1, √p), as many as fit a bin with their own kind.
fn incompressible(p: f64) -> Vec<Item> {
    let pairs = rounded(1.0 / p.sqrt(), 9).floor().clamp(2.0, 1000.0);
    let small = (1e6 / pairs).floor() / 1e6;
    let pair = [Item::on_off(rounded(1.1 * p, 9), rounded(1.0 - small, 9)), Item::on_off(1.0, small)];
    (0..pairs as usize).flat_map(|_| pair.clone()).collect()
}

/// Theorem 4.15's item for the prime r, nudged so that r of them overflow, and are just often enough on.
fn prime_item(p: f64, r: f64) -> Item {
    Item::on_off(rounded(1.001 * libm::pow(p, 1.0 / r), 6), ((1.0 / r + 0.001) * 1e4).round() / 1e4)
}
