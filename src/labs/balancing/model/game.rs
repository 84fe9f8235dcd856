//! A person picks an item's link.

use super::{Balancing, Cue};
use crate::base::text::{number, strong};
use crate::bursty::Item;
use crate::bursty::view::{introduction, item_name};
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};
use crate::math::at_most;

pub(super) fn choices(balancing: &Balancing, arrival: u64) -> Vec<Choice> {
    let (items, weights) = (&balancing.input.ground.items, &balancing.accounts.weights);
    // A doubling clears the totals, and then all links tie.
    let cleared = rehearse(balancing, arrival).1.iter().any(|cue| matches!(cue, Cue::Banner(_)));
    let choice = |link: usize| {
        let total = |part: fn(&Item) -> f64| {
            number(items.listed(&balancing.links[link].items).fold(0.0, |sum, item| sum + part(item)))
        };
        let own = if balancing.accounts.iteration.is_some() {
            format!("βs {}, ", number(weights[link]))
        } else {
            String::new()
        };
        Choice {
            play: vec![link as u32],
            label: format!("Link {}", link + 1),
            detail: format!("{own}means {}, peaks {}", total(|item| item.mean), total(Item::peak)),
            right: cleared || weights.iter().all(|&other| at_most(weights[link], other)),
        }
    };
    (0..weights.len()).map(choice).collect()
}

pub(super) fn obey(balancing: &mut Balancing, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    let (index, link) = (arrival as usize, play[0] as usize);
    let item = &balancing.input.ground.items.all[index];
    trace.note("item", || (Cue::Item, introduction(item, index)));
    trace.note("place", || {
        (
            Cue::Place(link),
            format!("{} goes to {}, as you chose.", item_name(index), strong(format!("link {}", link + 1))),
        )
    });
    balancing.accounts.weights[link] += item.mean;
    balancing.put(index, link);
}
