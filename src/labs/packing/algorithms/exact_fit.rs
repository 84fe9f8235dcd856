//! First fit and next fit on the overflow probability itself.

use super::{BASELINE, Booking, Choice, Cue, ITEM, OPEN, PLACE, Packer, Query, REFUSE, Trial};
use crate::base::text::{brief_chance, chance};
use crate::engine::{Algorithm, Trace};

const BRACKETED: &str = "Where a bin’s overflow is only bracketed, the upper end decides.";

pub(super) static FIRST_FIT: Algorithm = Algorithm {
    id: "exact-fit",
    name: "Exact fit",
    params: &[],
    code: &[ITEM, REFUSE, ("weigh", "try each bin: is its overflow still at most p?"), PLACE, OPEN],
    guarantee: "Its bins never break p, and it usually needs fewest. It has no proven ratio, and each check is #P-hard \
        in general (Theorem 2.1). Here it is exact for sizes of up to four decimals.",
    source: BASELINE,
    departures: &[BRACKETED],
};

pub(super) static NEXT_FIT: Algorithm = Algorithm {
    id: "next-fit",
    name: "Next fit",
    params: &[],
    code: &[
        ITEM,
        REFUSE,
        ("weigh", "try the last bin: is its overflow still at most p?"),
        ("place", "if so, put it there"),
        OPEN,
    ],
    guarantee: "Its bins never break p. With fixed sizes it would be within twice the optimum; with bursty ones it can \
        need about 1/√p bins where two would do (Theorem 2.3).",
    source: BASELINE,
    departures: &[BRACKETED],
};

pub(super) struct ExactFit {
    pub(super) only_the_last: bool,
}

impl Packer for ExactFit {
    fn choose(&self, query: &Query, trace: &mut Trace<Cue>) -> Choice {
        let input = query.input;
        let trial = Trial {
            tries: &|index, _| !self.only_the_last || index + 1 == query.bins.len(),
            fits: &|bin| bin.load.plus_within(query.item(), input.p).is_some(),
            figure: &|bin| brief_chance(bin.load.overflow_with(query.item()).high),
            condition: &|| format!("the overflow stays within p = {}", chance(input.p)),
        };
        let mut choice = query.first_fit(Booking::default(), trial, trace);
        // The step's last sentence gives the overflow anyway.
        if choice.bin < query.bins.len() {
            choice.reason = trace
                .words(|| format!(", the {} that keeps p", if self.only_the_last { "last, and one" } else { "first" }));
        }
        choice
    }
}
