//! A person picks an item's bin, which may be a new one.

use super::{Cue, Packing};
use crate::base::text::number;
use crate::bursty::{Bin, Booking};
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};

pub(super) fn choices(packing: &Packing, arrival: u64) -> Vec<Choice> {
    let (items, index) = (&packing.input.items, arrival as usize);
    let Some(taken) = rehearse(packing, arrival).0.assignment[index] else { return Vec::new() };
    let item = &items.all[index];
    let describe = |bin: &Bin| {
        let Booking { class, weight, budget } = bin.booked;
        if budget > 0.0 {
            let class = class.map(|class| format!("{}: ", class.name())).unwrap_or_default();
            return format!("{class}{} of {} booked", number(weight), number(budget));
        }
        let peaks = items.listed(&bin.items).fold(item.peak(), |sum, held| sum + held.peak());
        format!("with it, peaks {} and overflow {}", number(peaks), bin.load.overflow_with(item).show())
    };
    let choice = |bin: u32| {
        let (label, detail) = match packing.bins.get(bin as usize) {
            Some(open) => (format!("Bin {}", bin + 1), describe(open)),
            None => ("A new bin".to_owned(), String::new()),
        };
        Choice { play: vec![bin], label, detail, right: bin == taken }
    };
    (0..=packing.bins.len() as u32).map(choice).collect()
}

pub(super) fn obey(packing: &mut Packing, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    let bin = packing.pack(arrival as usize, Some(play[0] as usize), trace);
    packing.assignment.push(bin);
}
