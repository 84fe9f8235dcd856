//! First fit on one number for each item.

use super::lightest::Lightest;
use super::{
    Arrival, BASELINE, Classifier, Cue, ITEM, Input, OPEN, PLACE, Packing, REFUSE, Started,
};
use crate::bursty::{Booking, Ledger};
use crate::engine::{Algorithm, Policy, Trace};
use crate::math::at_most;

const WEIGH: (&str, &str) = ("weigh", "try each link: does the total fit its capacity?");

pub(super) static BY_PEAK: Algorithm = Algorithm {
    id: "peak-fit",
    name: "Reserve the peak",
    idea: "Leaves room for every burst at once.",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        ("count", "count it as its peak"),
        WEIGH,
        PLACE,
        OPEN,
    ],
    guarantee: "Its links never overflow too often, since the peaks fit even all at once. That wastes the gain from bursts that \
        seldom meet, so it can use any multiple of the optimum.",
    source: BASELINE,
    departures: &["A connection larger than a link, but seldom enough on, gets a link of its own."],
};

pub(super) static BY_MEAN: Algorithm = Algorithm {
    id: "mean-fit",
    name: "Reserve the average",
    idea: "Leaves room only for the average traffic.",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        ("count", "count it as its average"),
        WEIGH,
        PLACE,
        OPEN,
    ],
    guarantee: "None. A link whose averages sum to 1 can overflow about half the time, whatever is allowed.",
    source: BASELINE,
    departures: &[],
};

pub(super) static BY_EFFECTIVE_BANDWIDTH: Algorithm = Algorithm {
    id: "effective-fit",
    name: "Effective bandwidth (β)",
    idea: "Reserves something between average and peak.",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        (
            "count",
            "count it as its effective bandwidth, β = log E[p^−X] / log(1/p)",
        ),
        WEIGH,
        PLACE,
        OPEN,
    ],
    guarantee: "Effective bandwidths that sum to 1 promise only that the load reaches 2 with at most the allowed chance p. It may pass \
        1 far more often, so these links are not safe.",
    source: "A baseline. The promise is Proposition 3.6 in Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”",
    departures: &[],
};

#[derive(Clone, Copy)]
enum Measure {
    Peak,
    Mean,
    EffectiveBandwidth,
}

#[derive(Clone)]
struct WeighedFit {
    measure: Measure,
    ledger: Ledger,
    weights: Lightest<f64>,
    /// In ticks. Peaks are summed exactly, so that a bin that they fit can never overflow.
    peaks: Lightest<u128>,
}

pub(super) fn start_by_peak(_: &Input, _: &Algorithm, _: Classifier) -> Started {
    WeighedFit::start(Measure::Peak, "peaks")
}

pub(super) fn start_by_mean(_: &Input, _: &Algorithm, _: Classifier) -> Started {
    WeighedFit::start(Measure::Mean, "averages")
}

pub(super) fn start_by_effective_bandwidth(_: &Input, _: &Algorithm, _: Classifier) -> Started {
    WeighedFit::start(Measure::EffectiveBandwidth, "bandwidths")
}

fn with_peak_of(world: &Packing, arrival: &Arrival, peaks: u128) -> u128 {
    peaks.saturating_add(world.item(arrival).highest().ticks.up)
}

impl WeighedFit {
    fn start(measure: Measure, meter: &'static str) -> Started {
        Ok(Box::new(Self {
            measure,
            ledger: Ledger::of(meter),
            weights: Lightest::default(),
            peaks: Lightest::default(),
        }))
    }

    fn weight(&self, world: &Packing, arrival: &Arrival) -> f64 {
        let item = world.item(arrival);
        match self.measure {
            Measure::Peak => item.peak(),
            Measure::Mean => item.mean,
            Measure::EffectiveBandwidth => item.effective_bandwidth(world.input.p),
        }
    }
}

impl Policy<Packing> for WeighedFit {
    fn decide(&mut self, world: &Packing, arrival: &Arrival, trace: &mut Trace<Cue>) -> usize {
        let weight = self.weight(world, arrival);
        trace.hint(|| words::counted(self.measure, weight));
        let first = match self.measure {
            Measure::Peak => self
                .peaks
                .first(|peaks| with_peak_of(world, arrival, peaks) <= world.bin_size),
            _ => self.weights.first(|booked| at_most(booked + weight, 1.0)),
        };
        let bin = first.unwrap_or(world.new_bin());
        trace.note(|| words::search(world, &self.ledger, weight, bin).tried());
        trace.give_reason(|| words::reason(&words::search(world, &self.ledger, weight, bin)));
        bin
    }

    fn record(&mut self, world: &Packing, arrival: &Arrival, &bin: &usize) {
        self.ledger.add(
            bin,
            Booking {
                class: None,
                weight: self.weight(world, arrival),
                budget: 1.0,
            },
        );
        if let Measure::Peak = self.measure {
            let before = world.bins.get(bin).map_or(0, |bin| bin.peaks);
            self.peaks.set(bin, with_peak_of(world, arrival, before));
        } else {
            self.weights.set(bin, self.ledger.booked(bin).weight);
        }
    }

    fn books(&self) -> Ledger {
        self.ledger.clone()
    }
}

mod words {
    use super::{Cue, Ledger, Measure, Packing};
    use crate::bursty::placing::{counted_as, share_of_link};
    use crate::engine::Note;
    use crate::labs::packing::words::FirstFit;

    pub(super) fn counted(measure: Measure, weight: f64) -> Note<Cue> {
        match measure {
            Measure::Peak => counted_as("peak", "peak", weight),
            Measure::Mean => counted_as("average", "average", weight),
            Measure::EffectiveBandwidth => counted_as("effective bandwidth (β)", "β", weight),
        }
    }

    pub(super) fn reason(search: &FirstFit) -> String {
        if search.has_found_one() {
            let share = (search.figure)(search.chosen);
            format!(
                ", where the {} now reserve {share} of the room",
                search.meaning
            )
        } else {
            search.reason()
        }
    }

    pub(super) fn search<'a>(
        world: &'a Packing,
        ledger: &'a Ledger,
        weight: f64,
        chosen: usize,
    ) -> FirstFit<'a> {
        FirstFit {
            world,
            candidates: (0..world.bins.len()).collect(),
            chosen,
            meaning: ledger.meter,
            condition: format!("the {} fit", ledger.meter),
            figure: Box::new(move |bin| share_of_link(ledger.booked(bin).weight + weight)),
        }
    }
}
