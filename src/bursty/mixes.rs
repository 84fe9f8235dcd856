//! Generated items. Each depends only on its index, so a longer run begins like a shorter one.

use super::{Item, MOST_ITEMS};
use crate::engine::{Facts, Setup};
use crate::math::random::Dice;
use crate::params::Param;

pub(crate) const MIXED: (&str, &str) = ("mixed", "Mixed on-off");
pub(crate) const RARE: (&str, &str) = ("rare", "Rare, large bursts");
pub(crate) const FREQUENT: (&str, &str) = ("frequent", "Frequent bursts");
pub(crate) const SLIGHT: (&str, &str) = ("slight", "Slight bursts");
pub(crate) const IDENTICAL: (&str, &str) = ("identical", "All alike");
pub(crate) const HIGH_LOW: (&str, &str) = ("high-low", "High-low");
pub(crate) const THREE_RATES: (&str, &str) = ("three-rates", "Three rates");

pub(crate) const ON: Param = Param::real("on", "Chance of being on", 0.0, 1.0, 0.1)
    .symbol("q")
    .slider(0.001, 1.0)
    .help("For items that are all alike.");
pub(crate) const PEAK: Param =
    Param::real("peak", "Peak", 0.0, 1e6, 0.05).symbol("s").slider(0.01, 1.0).help("For items that are all alike.");

pub(crate) const fn items_param(default: u64) -> Param {
    Param::whole("items", "Items", 0, MOST_ITEMS as u64, default).slider(1.0, 1000.0)
}

/// Uniform over the whole numbers from `least` to `most`, divided by `per_unit`, so that it has few decimals.
fn draw(dice: &mut Dice, least: u32, most: u32, per_unit: f64) -> f64 {
    f64::from(least + dice.below(most - least + 1)) / per_unit
}

/// The items of the scenario's `mix`, which is one of those above.
pub(crate) fn generate(setup: &Setup, facts: &mut Facts) -> Vec<Item> {
    let (params, stream) = (&setup.params, setup.stream.named("items"));
    let mix = params.choice("mix");
    if mix == IDENTICAL.0 {
        return vec![Item::typed(params.number(ON.id), params.number(PEAK.id)); params.whole("items") as usize];
    }
    let item = |index: u64| {
        let dice = &mut stream.dice(index);
        match mix {
            "rare" => Item::on_off(draw(dice, 1, 20, 1000.0), draw(dice, 10, 60, 100.0)),
            "frequent" => Item::on_off(draw(dice, 5, 50, 100.0), draw(dice, 2, 50, 100.0)),
            "slight" => Item::on_off(draw(dice, 2, 30, 100.0), draw(dice, 25, 85, 1000.0)),
            "high-low" => Item::high_low(draw(dice, 1, 10, 100.0), draw(dice, 10, 35, 100.0), draw(dice, 1, 6, 100.0)),
            "three-rates" => {
                let (rate, busy, burst) = (dice.below(8) + 3, dice.below(21) + 10, dice.below(5) + 1);
                let hundredths = [(rate, 100 - busy - burst), (3 * rate, busy), (9 * rate, burst)];
                Item::of_outcomes(hundredths.map(|(size, chance)| (f64::from(size) / 100.0, f64::from(chance) / 100.0)))
            }
            _ => {
                let often = dice.below(3) == 0;
                let on = if often { draw(dice, 10, 50, 100.0) } else { draw(dice, 5, 50, 1000.0) };
                Item::on_off(on, draw(dice, 5, if often { 30 } else { 50 }, 100.0))
            }
        }
    };
    drawn((0..params.whole("items")).map(item), facts)
}

/// Items from a construction, which leaves no choice of their number.
pub(crate) fn constructed(items: Vec<Item>, facts: &mut Facts) -> Vec<Item> {
    facts.dictate("items", items.len());
    drawn(items.into_iter(), facts)
}

/// Items from a lab's own recipe.
pub(crate) fn drawn(items: impl Iterator<Item = Item>, facts: &mut Facts) -> Vec<Item> {
    facts.unused.extend([ON.id, PEAK.id]);
    items.collect()
}
