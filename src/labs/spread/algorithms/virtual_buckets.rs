//! Theorem 2.10: cut unequal servers into equal virtual buckets, and run Algorithm 2.2 on those.

use std::rc::Rc;

use super::{Agenda, ITEM, Input, PLACE, Query, Rule, Share, preferences};
use crate::base::text::{count, with_prefix};
use crate::base::{Result, fail};
use crate::engine::Algorithm;
use crate::labs::spread::servers::fitting_fraction;
use crate::params::Values;

/// There are about 2m/ε virtual buckets.
const LEAST_EPSILON: f64 = 0.01;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "virtual-buckets",
    name: "Virtual buckets",
    params: &[],
    code: &[
        ("", "cut servers into buckets of size z"),
        ("round", "in each round, lightest first,"),
        ITEM,
        ("walk", "  fill buckets in its own random order"),
        PLACE,
    ],
    guarantee: "On servers of any capacities with ε to spare, the expected spread is O(tm/ε⁴), however many items there are. \
        The buckets are small, so a heavy item is cut into many pieces, and plainer rules often make fewer copies.",
    source: "Kleinberg and Leighton, “Consistent Load Balancing Via Spread Minimization”, Theorem 2.10",
    departures: &[
        "For a total capacity ρ, z = ρε/(2m(1 + ε)). The paper’s ρε/2m can round away more than half of what is spare.",
        "Spread is counted on the real servers.",
        "If a round has less than ε to spare and fills every bucket, it goes on to the capacity that rounding left over.",
    ],
};

struct VirtualBuckets {
    /// Each bucket's server and size. The virtual buckets come first, and then each server's left-over.
    buckets: Vec<(usize, f64)>,
    whole: usize,
}

pub(super) fn make(input: &Input, _: &Values) -> Result<Rc<dyn Rule>> {
    if input.dimensions > 1 {
        fail!(
            "Virtual buckets is for a single resource, and these loads are vectors. Even split takes vectors on equal servers."
        );
    }
    if input.epsilon < LEAST_EPSILON {
        fail!("Virtual buckets cuts servers into about 2/ε pieces each, so it needs ε of at least {LEAST_EPSILON}.");
    }
    let size =
        input.capacities.iter().sum::<f64>() * input.epsilon / (2.0 * input.servers as f64 * (1.0 + input.epsilon));
    let pieces = |capacity: f64| (capacity / size * (1.0 + 1e-12)).floor();
    let servers = || input.capacities.iter().copied().enumerate();
    let mut buckets: Vec<_> = servers()
        .flat_map(|(server, capacity)| std::iter::repeat_n((server, size), pieces(capacity) as usize))
        .collect();
    let whole = buckets.len();
    let left_over = servers().map(|(server, capacity)| (server, capacity - pieces(capacity) * size));
    buckets.extend(left_over.filter(|&(server, rest)| rest > input.capacities[server] * 1e-12));
    Ok(Rc::new(VirtualBuckets { buckets, whole }))
}

impl Rule for VirtualBuckets {
    fn agenda(&self, input: &Input, loads: &[f64]) -> Agenda {
        Agenda::sorted(input, loads, false)
    }

    /// What each bucket holds, and last a flag for when all are full.
    fn ledger_size(&self) -> usize {
        self.buckets.len() + 1
    }

    fn place(&self, query: &Query, ledger: &mut [f64], shares: &mut Vec<Share>) {
        let (load, mut left, all_full) = (query.load[0], 1.0, self.buckets.len());
        if ledger[all_full] > 0.0 {
            return;
        }
        for bucket in preferences::uniform(query.input, query.item, self.whole).chain(self.whole..self.buckets.len()) {
            let (server, size) = self.buckets[bucket];
            let fraction = fitting_fraction(load, left, ledger[bucket], size);
            ledger[bucket] += fraction * load;
            match shares.iter_mut().find(|share| share.0 == server) {
                Some(share) => share.1 += fraction,
                // A full bucket says nothing of whether its server is full.
                None => shares.extend((fraction > 0.0).then_some((server, fraction))),
            }
            if fraction >= left {
                return;
            }
            left -= fraction;
        }
        ledger[all_full] = 1.0;
    }

    fn reason(&self, _: &Input, _: &Agenda, _: &[Share]) -> String {
        format!(
            "It tries the {} buckets of {} in its own order",
            count(self.whole as u64),
            with_prefix(self.buckets[0].1)
        )
    }
}
