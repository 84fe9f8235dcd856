//! Section 4: each class has bins of its own, filled first fit by the class's weight.

use std::rc::Rc;

use super::{Choice, Cue, ITEM, Input, OPEN, PLACE, Packer, Query, REFUSE, Trial};
use crate::base::text::{count, number, strong};
use crate::base::{Result, fail};
use crate::bursty::classes::{Class, Classifier};
use crate::engine::{Algorithm, PaneSetup, Trace};
use crate::math::at_most;

const WEIGH: (&str, &str) = ("weigh", "try its class’s bins against the budget");
const SMALL: (&str, &str) = ("small", "small: means, up to 1/6");
const SELDOM: (&str, &str) = ("seldom", "large 1/k, seldom on: chances, up to k·p^(1/k)/e");
const OFTEN: (&str, &str) = ("often", "large 1/k, often on: k − 1 items");

const STRICT: &str = "Overflow means strictly above the size. Lemma 4.1 is false with its “≥ 1”.";
const ALONE: &str = "An item above its class’s budget gets a bin of its own. One larger than a bin fits only if it is on at most p of the time.";
const SMALL_WINS: &str = "An item that is both small and large counts as small.";

pub(super) static CLASSED: Algorithm = Algorithm {
    id: "classed",
    name: "By class",
    params: &[],
    code: &[ITEM, REFUSE, SMALL, SELDOM, OFTEN, WEIGH, PLACE, OPEN],
    guarantee: "No bin breaks p, and it uses at most O(√(log(1/p) / log log(1/p))) times the optimum, plus O(log(1/p)) \
        bins. The constants are large: it wins on rare bursts, and on frequent ones loses even to fitting by peak.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.14",
    departures: &[STRICT, ALONE, SMALL_WINS],
};

pub(super) static RELAXED_BOTH: Algorithm = Algorithm {
    id: "relaxed-both",
    name: "Relax both",
    params: &[],
    code: &[ITEM, REFUSE, SMALL, ("normal", "normal: βs, up to ε"), SELDOM, OFTEN, WEIGH, PLACE, OPEN],
    guarantee: "In bins of size 1 + ε no bin breaks p. It uses O(1/ε) times the bins of a packing with size 1 and the \
        stricter probability p^(1 + 3ε).",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.9",
    departures: &[STRICT, ALONE, SMALL_WINS],
};

pub(super) static RELAXED_PROBABILITY: Algorithm = Algorithm {
    id: "relaxed-probability",
    name: "Relax probability",
    params: &[],
    code: &[ITEM, REFUSE, SMALL, ("normal", "normal: inflated βs, up to ε/5"), SELDOM, OFTEN, WEIGH, PLACE, OPEN],
    guarantee: "In bins of size 1 no bin breaks p. It uses O(1/ε) times the bins of a packing with the stricter \
        probability p^(1 + ε).",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.10",
    departures: &[STRICT, ALONE, SMALL_WINS],
};

pub(super) static RELAXED_SIZE: Algorithm = Algorithm {
    id: "relaxed-size",
    name: "Relax size",
    params: &[],
    code: &[ITEM, REFUSE, SMALL, ("normal", "normal: deflated βs, up to ε/(2 + ε)"), SELDOM, OFTEN, WEIGH, PLACE, OPEN],
    guarantee: "In bins of size 1 + ε no bin breaks p. It uses O(1/ε) times the bins of the best packing with size 1.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.11",
    departures: &[
        "It runs with ε′ = ε/(2 + ε). The paper’s ε/2 needs bins larger than 1 + ε.",
        STRICT,
        ALONE,
        SMALL_WINS,
    ],
};

struct ByClass(Classifier);

pub(super) fn make(input: &Input, pane: &PaneSetup) -> Result<Rc<dyn Packer>> {
    if let Some(index) = input.items.all.iter().position(|item| !item.is_on_off()) {
        fail!(
            "{} is for on-off items, and item {} is not one. Knapsack cover takes high-low items, and the baselines take any.",
            pane.algorithm.name,
            count(index as u64 + 1)
        );
    }
    Ok(Rc::new(ByClass(Classifier::of(pane, input.p, input.epsilon))))
}

impl Packer for ByClass {
    fn bin_size(&self, input: &Input) -> u128 {
        self.0.limit(&input.items)
    }

    fn meter(&self) -> &'static str {
        "class budget"
    }

    fn choose(&self, query: &Query, trace: &mut Trace<Cue>) -> Choice {
        let highest = query.item().highest();
        let booking = self.0.book(highest.ticks.up, highest.chance, query.input.items.one);
        let class = booking.class.unwrap_or(Class::Small);
        let line = match class {
            Class::Small => "small",
            Class::Normal => "normal",
            Class::Seldom(_) => "seldom",
            Class::Often(_) => "often",
        };
        trace.note(line, || {
            let weight = format!("{} {}", class.measure(), number(booking.weight));
            let sentence = format!("It is {}: {}. It weighs its {weight}.", strong(class.name()), self.0.reason(class));
            (Cue::Count(class.name()), sentence)
        });
        let trial = Trial {
            tries: &|_, bin| bin.booked.class == booking.class,
            fits: &|bin| at_most(bin.booked.weight + booking.weight, booking.budget),
            figure: &|bin| number(bin.booked.weight + booking.weight),
            condition: &|| format!("the total {} stays within {}", class.measure(), number(booking.budget)),
        };
        let mut choice = query.first_fit(booking, trial, trace);
        choice.reason = trace.words(|| match at_most(booking.weight, booking.budget) {
            true => format!(" (class: {}){}", class.name(), choice.reason),
            false => format!(" for itself, being above the budget of the class “{}”", class.name()),
        });
        choice
    }
}
