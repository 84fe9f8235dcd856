//! The links and their items: given, drawn, or Theorem 2.2's.

use std::rc::Rc;

use crate::base::Result;
use crate::base::json;
use crate::bursty::view::yard::Ground;
use crate::bursty::{Item, Items, Load, mixes};
use crate::engine::{Facts, Setup};
use crate::math::{greatest, rounded};
use crate::params::Setting;

/// A link here has no capacity, so its whole distribution is kept.
pub(super) const NO_LIMIT: u128 = u128::MAX / 4;

pub(super) struct Input {
    pub(super) links: usize,
    /// Its p is section 3's, 1/m.
    pub(super) ground: Rc<Ground>,
}

impl Input {
    pub(super) fn new(setup: &Setup, facts: &mut Facts) -> Result<Self> {
        let links = setup.params.whole("links") as usize;
        let all = Items::given(setup, facts)?.unwrap_or_else(|| generate(setup, links, facts));
        let share = all.iter().map(|item| item.mean).sum::<f64>() / links as f64;
        let usual = rounded(share + greatest(all.iter().map(Item::peak)), 2);
        let capacity =
            setup.params.optional("capacity").unwrap_or(if usual > 0.0 { json::readable(usual) } else { 1.0 });
        facts.settled.set("capacity", Setting::Number(capacity));
        let reach = all.iter().map(Item::peak).sum::<f64>().max(2.0 * capacity);
        let items = Rc::new(Items::new(all, reach, setup.stream));
        // A single link would make p 1, which has no place on a gauge.
        let (capacity, p) = (items.level(capacity).max(1), 1.0 / links.max(2) as f64);
        Ok(Self { links, ground: Rc::new(Ground { items, noun: "link", capacity, p, opens_bins: false }) })
    }

    /// The expected maximum reads all links' distributions at once, so they share a number of atoms.
    pub(super) fn empty_load(&self) -> Load {
        Load::of([], NO_LIMIT, ((1 << 17) / self.links).min(1 << 14))
    }
}

/// Theorem 2.2 sets steady items of size 1 against ones that are on with chance 1/√m.
fn generate(setup: &Setup, links: usize, facts: &mut Facts) -> Vec<Item> {
    let root = links.isqrt();
    let (steady, bursty) = (Item::on_off(1.0, 1.0), Item::on_off(1.0 / root as f64, 1.0));
    match setup.params.choice("mix") {
        "steady-first" => mixes::constructed([vec![steady; links - root], vec![bursty; root * root]].concat(), facts),
        "steady-in-turn" => {
            let round = [vec![steady], vec![bursty; links - 1]].concat();
            mixes::constructed((0..links.min(32)).flat_map(|_| round.clone()).collect(), facts)
        }
        _ => mixes::generate(setup, facts),
    }
}
