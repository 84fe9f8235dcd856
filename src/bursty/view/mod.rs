//! Pictures of bursty items and their bins.

mod cell;
pub(crate) mod detail;
pub(crate) mod gauge;
mod observed;
pub(crate) mod yard;

pub(crate) use cell::{Cell, Parts};
pub(crate) use observed::{Observation, Observer, Watched};

use crate::base::text::{count, number};
use crate::params::Param;

pub(crate) const TRAFFIC: Param = Param::choice(
    "traffic",
    "Show items",
    &[("live", "Flickering on and off"), ("means", "Still, at their means"), ("peaks", "Still, all at their peaks")],
);

/// The kinds of thing that can be selected.
pub(crate) const ITEM: &str = "item";
pub(crate) const BIN: &str = "bin";

pub(crate) fn item_name(item: usize) -> String {
    format!("Item {}", count(item as u64 + 1))
}

/// The first beat's sentence.
pub(crate) fn introduction(item: &super::Item, index: usize) -> String {
    format!("{} {}. Its mean is {}.", item_name(index), item.describe(), number(item.mean))
}
