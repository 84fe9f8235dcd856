//! A person picks one of a key's slots.

use super::{Cue, Table, name};
use crate::base::text::{capitalised, counted};
use crate::engine::Trace;
use crate::engine::game::Choice;

pub(super) fn choices(table: &Table, arrival: u64) -> Vec<Choice> {
    let index = arrival as u32;
    if index >= table.input.keys || table.input.original(index) < index {
        return Vec::new();
    }
    let slots = table.input.slots_of(&table.input.key(index), table.ways);
    let choice = |&slot: &u32| Choice {
        play: vec![slot],
        label: capitalised(&name(slot)),
        detail: format!("holds {}", counted(table.length(slot).into(), "key")),
        right: slots.iter().all(|&other| table.length(slot) <= table.length(other)),
    };
    slots.iter().map(choice).collect()
}

pub(super) fn obey(table: &mut Table, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    table.insert(arrival as u32, Some(play[0]), trace);
}
