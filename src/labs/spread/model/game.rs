//! A person picks the server that an item tries first. What does not fit there follows the item's own order.

use super::{Cue, Spreading};
use crate::base::Ordered;
use crate::base::text::percent;
use crate::engine::game::{Choice, rehearse};
use crate::engine::{Model, Trace};
use crate::labs::spread::algorithms;

pub(super) fn choices(spreading: &Spreading, arrival: u64) -> Vec<Choice> {
    let (input, after) = (&spreading.input, rehearse(spreading, arrival).0);
    let Some(round) = &after.round else { return Vec::new() };
    let item = round.agenda.item(after.placed - 1);
    let takes = |server: usize| after.shares.iter().any(|share| share.0 == server && share.1 > 0.0);
    let stays =
        spreading.copies.holder(item).is_some() && input.vector(&round.loads, item).iter().all(|&part| part == 0.0);
    if stays || !(0..input.servers).any(takes) {
        return Vec::new();
    }
    let choice = |(rank, server): (usize, usize)| {
        let used = if after.placed == 1 { 0.0 } else { spreading.servers.usage(input, server) };
        let copy = if spreading.copies.holds(item, server) { ", has a copy" } else { "" };
        let detail = format!("number {} in its order, {} full{copy}", rank + 1, percent(used));
        Choice { play: vec![server as u32], label: format!("Server {}", server + 1), detail, right: takes(server) }
    };
    let mut choices: Vec<Choice> = algorithms::own_order(input, item).enumerate().map(choice).collect();
    choices.order_by_key(|choice| choice.play[0]);
    choices
}

pub(super) fn obey(spreading: &mut Spreading, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    let own = std::mem::replace(&mut spreading.rule, algorithms::starting_at(play[0] as usize));
    spreading.advance(arrival..arrival + 1, trace);
    spreading.rule = own;
}
