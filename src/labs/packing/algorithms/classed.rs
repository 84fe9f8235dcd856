//! Section 4: each class has bins of its own, filled first fit by the class's weight.

use super::lightest::Lightest;
use super::{Arrival, Classifier, Cue, ITEM, Input, OPEN, PLACE, Packing, REFUSE, Started};
use crate::base::fail;
use crate::base::text::count;
use crate::bursty::classes::Class;
use crate::bursty::{Booking, Ledger};
use crate::engine::{Algorithm, Policy, Trace};
use crate::math::at_most;

const WEIGH: (&str, &str) = ("weigh", "try its class’s links against the budget");
const SMALL: (&str, &str) = ("small", "small bursts: add averages, up to 1/6");
const SELDOM: (&str, &str) = (
    "seldom",
    "bursts over 1/k, seldom on: add times on, up to k·p^(1/k)/e",
);
const OFTEN: (&str, &str) = ("often", "bursts over 1/k, often on: k − 1 to a link");

const STRICT: &str = "Overflow means strictly above the size. Lemma 4.1 is false with its “≥ 1”.";
const ALONE: &str = "A connection above its class’s budget gets a link of its own. One larger than a link fits only if it is on at most p of the time.";
const SMALL_WINS: &str = "A connection that is both small and large counts as small.";

pub(super) static CLASSED: Algorithm = Algorithm {
    id: "classed",
    name: "Sort into classes",
    idea: "Only connections with like bursts share a link.",
    params: &[],
    code: &[ITEM, REFUSE, SMALL, SELDOM, OFTEN, WEIGH, PLACE, OPEN],
    guarantee: "No link overflows too often. With an allowed overflow p it uses at most O(√(log(1/p) / log log(1/p))) times the optimum, plus O(log(1/p)) \
        links. The constants are large: it wins on rare bursts, and on frequent ones loses even to reserving the peak.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.14",
    departures: &[STRICT, ALONE, SMALL_WINS],
};

pub(super) static RELAXED_BOTH: Algorithm = Algorithm {
    id: "relaxed-both",
    name: "Classes, both allowances",
    idea: "Has larger links, and faces a stricter optimum.",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        SMALL,
        (
            "normal",
            "middling bursts: add effective bandwidths, up to ε",
        ),
        SELDOM,
        OFTEN,
        WEIGH,
        PLACE,
        OPEN,
    ],
    guarantee: "In links of size 1 + ε no link overflows too often. It uses O(1/ε) times the links of a packing with size 1 and the \
        stricter probability p^(1 + 3ε).",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.9",
    departures: &[STRICT, ALONE, SMALL_WINS],
};

pub(super) static RELAXED_PROBABILITY: Algorithm = Algorithm {
    id: "relaxed-probability",
    name: "Classes, stricter optimum",
    idea: "Its proof compares it with a stricter optimum.",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        SMALL,
        (
            "normal",
            "middling bursts: add inflated effective bandwidths, up to ε/5",
        ),
        SELDOM,
        OFTEN,
        WEIGH,
        PLACE,
        OPEN,
    ],
    guarantee: "In links of size 1 no link overflows too often. It uses O(1/ε) times the links of a packing with the stricter \
        probability p^(1 + ε).",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.10",
    departures: &[STRICT, ALONE, SMALL_WINS],
};

pub(super) static RELAXED_SIZE: Algorithm = Algorithm {
    id: "relaxed-size",
    name: "Classes, larger links",
    idea: "Sorts into classes, with extra capacity (ε).",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        SMALL,
        (
            "normal",
            "middling bursts: add deflated effective bandwidths, up to ε/(2 + ε)",
        ),
        SELDOM,
        OFTEN,
        WEIGH,
        PLACE,
        OPEN,
    ],
    guarantee: "In links of size 1 + ε no link overflows too often. It uses O(1/ε) times the links of the best packing with size 1.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Theorem 4.11",
    departures: &[
        "It runs with ε′ = ε/(2 + ε). The paper’s ε/2 needs links larger than 1 + ε.",
        STRICT,
        ALONE,
        SMALL_WINS,
    ],
};

#[derive(Clone)]
struct ByClass {
    classifier: Classifier,
    ledger: Ledger,
    shelves: Vec<Shelf>,
}

/// The bins of one class, in their order, and their weights in that order.
#[derive(Clone, Default)]
struct Shelf {
    class: Option<Class>,
    bins: Vec<usize>,
    weights: Lightest<f64>,
}

pub(super) fn start(input: &Input, algorithm: &Algorithm, classifier: Classifier) -> Started {
    if let Some(index) = input.items.all.iter().position(|item| !item.is_on_off()) {
        fail!(
            "{} is for on-off connections, and connection {} is not one. “Fill one link at a time” takes those with two rates, and the simple rules take any.",
            algorithm.name,
            count(index as u64 + 1)
        );
    }
    Ok(Box::new(ByClass {
        classifier,
        ledger: Ledger::of("budget used"),
        shelves: Vec::new(),
    }))
}

impl ByClass {
    fn booking(&self, world: &Packing, arrival: &Arrival) -> Booking {
        let burst = world.item(arrival).highest();
        self.classifier
            .book(burst.ticks.up, burst.chance, world.input.items.one)
    }

    fn shelf_for(&self, booking: Booking) -> Option<&Shelf> {
        self.shelves
            .iter()
            .find(|shelf| shelf.class == booking.class)
    }
}

impl Policy<Packing> for ByClass {
    fn decide(&mut self, world: &Packing, arrival: &Arrival, trace: &mut Trace<Cue>) -> usize {
        let booking = self.booking(world, arrival);
        trace.hint(|| words::classified(&self.classifier, booking));
        let fits = |booked: f64| at_most(booked + booking.weight, booking.budget);
        let first = |shelf: &Shelf| Some(shelf.bins[shelf.weights.first(fits)?]);
        let bin = self
            .shelf_for(booking)
            .and_then(first)
            .unwrap_or(world.new_bin());
        trace.note(|| words::search(self, world, booking, bin).tried());
        trace.give_reason(|| words::reason(self, world, booking, bin));
        bin
    }

    fn record(&mut self, world: &Packing, arrival: &Arrival, &bin: &usize) {
        let booking = self.booking(world, arrival);
        self.ledger.add(bin, booking);
        if self.shelf_for(booking).is_none() {
            self.shelves.push(Shelf {
                class: booking.class,
                ..Shelf::default()
            });
        }
        for shelf in self
            .shelves
            .iter_mut()
            .filter(|shelf| shelf.class == booking.class)
        {
            let place = shelf.bins.partition_point(|&earlier| earlier < bin);
            if place == shelf.bins.len() {
                shelf.bins.push(bin);
            }
            shelf.weights.set(place, self.ledger.booked(bin).weight);
        }
    }

    fn books(&self) -> Ledger {
        self.ledger.clone()
    }
}

mod words {
    use super::{Booking, ByClass, Classifier, Cue, Packing, at_most};
    use crate::base::text::{number, strong};
    use crate::bursty::classes::Class;
    use crate::engine::Note;
    use crate::labs::packing::words::FirstFit;

    fn class_of(booking: Booking) -> Class {
        booking.class.unwrap_or(Class::Small)
    }

    pub(super) fn classified(classifier: &Classifier, booking: Booking) -> Note<Cue> {
        let class = class_of(booking);
        let line = match class {
            Class::Small => "small",
            Class::Normal => "normal",
            Class::Seldom(_) => "seldom",
            Class::Often(_) => "often",
        };
        let weight = format!("{}, {}", class.measure(), number(booking.weight));
        let sentence = format!(
            "Its class is {}: {}. It counts as its {weight}.",
            strong(class.name()),
            classifier.reason(class)
        );
        Note::new(
            line,
            Cue::Count(format!("class {}", class.name())),
            sentence,
        )
    }

    pub(super) fn search<'a>(
        policy: &'a ByClass,
        world: &'a Packing,
        booking: Booking,
        chosen: usize,
    ) -> FirstFit<'a> {
        FirstFit {
            world,
            candidates: policy
                .shelf_for(booking)
                .map_or_else(Vec::new, |shelf| shelf.bins.clone()),
            chosen,
            meaning: "class total",
            condition: format!(
                "the total {} stays within {}",
                class_of(booking).measure(),
                number(booking.budget)
            ),
            figure: Box::new(move |bin| number(policy.ledger.booked(bin).weight + booking.weight)),
        }
    }

    pub(super) fn reason(
        policy: &ByClass,
        world: &Packing,
        booking: Booking,
        chosen: usize,
    ) -> String {
        let class = class_of(booking).name();
        if at_most(booking.weight, booking.budget) {
            format!(
                " (class: {class}){}",
                search(policy, world, booking, chosen).reason()
            )
        } else {
            format!(" for itself, being above the budget of the class “{class}”")
        }
    }
}
