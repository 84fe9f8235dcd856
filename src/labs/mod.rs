//! The labs, one folder each. No lab imports another.

mod admission;
mod balancing;
mod bins;
mod hashing;
mod knapsack;
mod machines;
mod multicast;
mod packing;
mod queues;
mod routing;
mod spread;

use crate::base::parts::{self, Part};
use crate::base::{Result, fail, text};
use crate::engine::{Files, Lab};

/// In the page, a lab may be looked into only once its part has loaded. The functions below see to that.
const LIST: &[&Lab] = &[
    &bins::LAB,
    &hashing::LAB,
    &routing::LAB,
    &machines::LAB,
    &balancing::LAB,
    &packing::LAB,
    &knapsack::LAB,
    &admission::LAB,
    &multicast::LAB,
    &spread::LAB,
    &queues::LAB,
];

#[cfg(not(target_arch = "wasm32"))]
pub(crate) static ALL: &[&Lab] = LIST;

/// Each lab's id and title. They are copied while compiling, so the page has them without the labs.
pub(crate) static NAMES: [(&str, &str); LIST.len()] = {
    let mut names = [("", ""); LIST.len()];
    let mut index = 0;
    while index < LIST.len() {
        names[index] = (LIST[index].id, LIST[index].title);
        index += 1;
    }
    names
};

pub(crate) fn ids() -> impl Iterator<Item = &'static str> {
    NAMES.iter().map(|&(id, _)| id)
}

/// The part that holds the lab with this id, if there is such a lab.
pub(crate) fn part_of(id: &str) -> Option<Part> {
    ids().find(|&known| known == id)
}

/// For work that has had all the labs loaded.
pub(crate) fn all() -> impl Iterator<Item = &'static Lab> {
    ids().for_each(parts::require);
    LIST.iter().copied()
}

/// Those that have been loaded, and so the lab of every scenario that there is.
pub(crate) fn loaded() -> impl Iterator<Item = &'static Lab> {
    let is_loaded = |(id, &lab)| parts::is_loaded(id).then_some(lab);
    ids().zip(LIST).filter_map(is_loaded)
}

/// The first lab that declares a kind of file, with the keys of its input that such a file fills.
pub(crate) fn taking<Keys>(kind: fn(&Files) -> Option<Keys>) -> (&'static Lab, Keys) {
    let found = all().find_map(|lab| Some((lab, kind(&lab.files)?)));
    found.expect("some lab takes each kind of file")
}

pub(crate) fn find(id: &str) -> Result<&'static Lab> {
    match ids().zip(LIST).find(|&(known, _)| known == id) {
        Some((id, &lab)) if parts::ask_for(id) => Ok(lab),
        Some(_) => fail!("the lab “{id}” has not been loaded. Reload the page."),
        None => Err(text::unknown("lab", id, ids())),
    }
}
