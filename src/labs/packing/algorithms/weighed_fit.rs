//! First fit on one number for each item.

use super::{BASELINE, Booking, Choice, Cue, ITEM, OPEN, PLACE, Packer, Query, REFUSE, Trial};
use crate::base::text::number;
use crate::bursty::Bin;
use crate::engine::{Algorithm, Trace};
use crate::math::at_most;

const WEIGH: (&str, &str) = ("weigh", "try each bin: is the total at most 1?");

pub(super) static BY_PEAK: Algorithm = Algorithm {
    id: "peak-fit",
    name: "Fit by peak",
    params: &[],
    code: &[ITEM, REFUSE, ("count", "count it as its peak"), WEIGH, PLACE, OPEN],
    guarantee: "Its bins never break p, since the peaks fit even all at once. That wastes the gain from bursts that \
        seldom meet, so it can use any multiple of the optimum.",
    source: BASELINE,
    departures: &["An item larger than a bin, but seldom enough on, gets a bin of its own."],
};

pub(super) static BY_MEAN: Algorithm = Algorithm {
    id: "mean-fit",
    name: "Fit by mean",
    params: &[],
    code: &[ITEM, REFUSE, ("count", "count it as its mean"), WEIGH, PLACE, OPEN],
    guarantee: "None. A bin whose means sum to 1 can overflow about half the time, whatever p is.",
    source: BASELINE,
    departures: &[],
};

pub(super) static BY_EFFECTIVE_BANDWIDTH: Algorithm = Algorithm {
    id: "effective-fit",
    name: "Fit by β",
    params: &[],
    code: &[ITEM, REFUSE, ("count", "count it as β = log E[p^−X] / log(1/p)"), WEIGH, PLACE, OPEN],
    guarantee: "Effective bandwidths that sum to 1 promise only that the load reaches 2 with chance at most p. It may pass \
        1 far more often, so these bins are not safe.",
    source: "A baseline. The promise is Proposition 3.6 in Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”",
    departures: &[],
};

pub(super) enum Weight {
    Peak,
    Mean,
    Effective,
}

impl Packer for Weight {
    fn meter(&self) -> &'static str {
        match self {
            Self::Peak => "peaks",
            Self::Mean => "means",
            Self::Effective => "βs",
        }
    }

    fn choose(&self, query: &Query, trace: &mut Trace<Cue>) -> Choice {
        let (item, items) = (query.item(), &query.input.items);
        let (name, weight) = match self {
            Self::Peak => ("peak", item.peak()),
            Self::Mean => ("mean", item.mean),
            Self::Effective => ("effective bandwidth β", item.effective_bandwidth(query.input.p)),
        };
        trace.note("count", || {
            (
                Cue::Count(format!("{} {}", name.trim_start_matches("effective bandwidth "), number(weight))),
                format!("It counts as its {name}, {}.", number(weight)),
            )
        });
        let fits = |bin: &Bin| match self {
            Self::Peak => bin.has_room_for_peak(items, query.index, items.one),
            _ => at_most(bin.booked.weight + weight, 1.0),
        };
        let trial = Trial {
            tries: &|_, _| true,
            fits: &fits,
            figure: &|bin| number(bin.booked.weight + weight),
            condition: &|| format!("the {} stay within 1", self.meter()),
        };
        query.first_fit(Booking { class: None, weight, budget: 1.0 }, trial, trace)
    }
}
