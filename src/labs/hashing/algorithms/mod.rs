//! The schemes differ only in their number of hash functions, which is what the table holds.

mod chaining;
mod two_way_chaining;

use crate::engine::Algorithm;

pub(super) static TABLE: &[(&Algorithm, usize)] = &[(&chaining::ALGORITHM, 1), (&two_way_chaining::ALGORITHM, 2)];
