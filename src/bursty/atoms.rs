//! The distribution of a sum of sizes, as a list of the values that the sum can take.

/// In a list of more than [`LONG_LIST`] atoms, those no likelier than this are dropped.
const NEGLIGIBLE: f64 = 1e-45;
const LONG_LIST: usize = 256;

/// One possible value, in ticks, and its probability.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Atom {
    pub(crate) value: u128,
    pub(crate) mass: f64,
}

/// A distribution in which the values above some limit are not told apart.
#[derive(Clone, Debug)]
pub(crate) struct Atoms {
    /// The values up to the limit, smallest first.
    pub(crate) list: Vec<Atom>,
    /// Entry i is the probability of `list[i]` or any larger value. One more entry, at the end, is the
    /// probability of passing the limit.
    tails: Vec<f64>,
}

impl Atoms {
    /// The sum of nothing, which is always 0.
    pub(super) fn zero() -> Self {
        Self::new(
            vec![Atom {
                value: 0,
                mass: 1.0,
            }],
            0.0,
        )
    }

    /// `beyond` is the probability of passing the limit.
    fn new(list: Vec<Atom>, beyond: f64) -> Self {
        let mut tails = vec![beyond; list.len() + 1];
        for index in (0..list.len()).rev() {
            tails[index] = tails[index + 1] + list[index].mass;
        }
        Self { list, tails }
    }

    /// P[sum + `added` > `level`].
    pub(super) fn above(&self, level: u128, added: u128) -> f64 {
        let first_above = self
            .list
            .partition_point(|atom| atom.value + added <= level);
        self.tails[first_above]
    }

    /// The distribution after adding an independent item with these `outcomes`. This is a convolution: each outcome
    /// shifts the list by its size and scales it by its chance, and the shifted lists are merged.
    pub(super) fn plus(&self, outcomes: impl Iterator<Item = Atom>, limit: u128) -> Self {
        let mut sum: Vec<Atom> = Vec::new();
        let mut beyond = 0.0;
        let least = if self.list.len() > LONG_LIST {
            NEGLIGIBLE
        } else {
            0.0
        };
        for outcome in outcomes {
            let within = self
                .list
                .partition_point(|atom| atom.value + outcome.value <= limit);
            beyond += outcome.mass * self.tails[within];
            let mut merged = Vec::with_capacity(sum.len() + within);
            let mut earlier = &sum[..];
            for atom in &self.list[..within] {
                let value = atom.value + outcome.value;
                let mut mass = atom.mass * outcome.mass;
                if mass <= least {
                    continue;
                }
                while let [other, rest @ ..] = earlier
                    && other.value <= value
                {
                    if other.value == value {
                        mass += other.mass;
                    } else {
                        merged.push(*other);
                    }
                    earlier = rest;
                }
                merged.push(Atom { value, mass });
            }
            merged.extend_from_slice(earlier);
            sum = merged;
        }
        sum.shrink_to_fit();
        Self::new(sum, beyond)
    }

    /// The distribution with every value rounded. Values that become equal are merged, which shortens the list.
    pub(super) fn rounded(&self, round: impl Fn(u128) -> u128, limit: u128) -> Self {
        let mut list: Vec<Atom> = Vec::new();
        let mut beyond = self.tails[self.list.len()];
        for &Atom { value, mass } in &self.list {
            let value = round(value);
            match list.last_mut() {
                _ if value > limit => beyond += mass,
                Some(last) if last.value == value => last.mass += mass,
                _ => list.push(Atom { value, mass }),
            }
        }
        Self::new(list, beyond)
    }
}
