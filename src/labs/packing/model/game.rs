//! A person picks an item's bin, which may be a new one.

use super::{Cue, Packing};
use crate::base::text::number;
use crate::bursty::Booking;
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};

pub(super) fn choices(packing: &Packing, arrival: u64) -> Vec<Choice> {
    let (items, index) = (&packing.input.items, arrival as usize);
    let Some(taken) = rehearse(packing, arrival).0.assignment[index] else { return Vec::new() };
    let choice = |bin: u32| {
        let (label, detail) = match packing.bins.get(bin as usize) {
            Some(open) => {
                let peaks = items.listed(&open.items).fold(items.all[index].peak(), |sum, item| sum + item.peak());
                let (Booking { class, weight, budget }, overflow) =
                    (open.booked, open.load.overflow_with(&items.all[index]));
                let class = class.map(|class| format!("{}: ", class.name())).unwrap_or_default();
                let detail = match budget > 0.0 {
                    true => format!("{class}{} of {} booked", number(weight), number(budget)),
                    false => format!("with it, peaks {} and overflow {}", number(peaks), overflow.show()),
                };
                (format!("Bin {}", bin + 1), detail)
            }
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
