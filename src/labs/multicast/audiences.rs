//! Generated joins: random ones on any network, and constructions on a broom of their own.

use super::adversaries;
use super::input::{Join, MOST_JOINS};
use crate::base::text::count;
use crate::base::{Result, fail};
use crate::engine::{Facts, Setup};
use crate::network::{Network, Node};

const HANDLE: u32 = 5;

pub(super) fn roots(setup: &Setup, nodes: usize, groups: u64) -> Vec<u32> {
    let stream = setup.stream.named("roots");
    (0..groups).map(|group| stream.below(group, nodes as u32)).collect()
}

/// Each at a random node other than its group's root. Popular groups follow Zipf's law, and get their turn late.
pub(super) fn joins(setup: &Setup, nodes: usize, roots: &[u32], facts: &mut Facts) -> Vec<Join> {
    let (stream, audience, groups) = (setup.stream.named("joins"), setup.params.choice("audience"), roots.len() as u32);
    if !["uniform", "popular"].contains(&audience) {
        facts.notes.push("This audience needs its own network and roots, so the joins here are uniform.".to_owned());
    }
    let weight = |total: &mut f64, group: u32| {
        *total += if audience == "popular" { 1.0 / f64::from(group + 1) } else { 1.0 };
        Some(*total)
    };
    let running: Vec<f64> = (0..groups).scan(0.0, weight).collect();
    let join = |index: u64| {
        let mut dice = stream.dice(index);
        let group = dice.weighted(&running);
        Join { group, node: (roots[group as usize] + 1 + dice.below(nodes.max(2) as u32 - 1)) % nodes as u32 }
    };
    (0..setup.params.whole("joins")).map(join).collect()
}

/// A root, a handle of so many edges, and leaves at its end. With one edge it is the paper's Figure 3.
fn broom(handle: u32, leaves: u32, capacity: f64) -> Network {
    let stem = (0..=handle).map(|node| Node::at(-1.1 * f64::from(handle - node) / f64::from(handle), 0.0));
    let stem = stem.zip(0..).map(|(node, index)| match index {
        0 => node.named("root"),
        _ if index == handle => node.named("hub"),
        _ => node.named(format!("h{index}")),
    });
    let fan = (0..leaves).map(|leaf| {
        let angle = 3.4 * (0.5 - (f64::from(leaf) + 0.5) / f64::from(leaves));
        Node::at(libm::cos(angle), libm::sin(angle)).named(format!("v{}", leaf + 1))
    });
    let ends = (0..handle).map(|node| (node, node + 1)).chain((1..=leaves).map(|leaf| (handle, handle + leaf)));
    Network::uniform(stem.chain(fan).collect(), ends.collect(), false, capacity)
}

/// A leaf of Figure 3's star.
pub(super) fn at_leaf(group: u32, leaf: u32) -> Join {
    Join { group, node: 2 + leaf }
}

/// The network, number of groups and joins, if the audience is a construction. Every root is node 0.
pub(super) fn constructed(setup: &Setup, facts: &mut Facts) -> Result<Option<(Network, usize, Vec<Join>)>> {
    let whole = |id: &str| setup.params.whole(id) as u32;
    let (audience, leaves, capacity) = (setup.params.choice("audience"), whole("leaves"), whole("capacity"));
    let (groups, joins): (u32, Vec<Join>) = match audience {
        "handle" => (1, (1..=leaves).map(|leaf| Join { group: 0, node: HANDLE + leaf }).collect()),
        "decoys" => {
            let (groups, decoys) = (whole("groups"), whole("decoys").min(whole("groups")));
            let full = (decoys..groups).flat_map(|group| (0..leaves).map(move |leaf| at_leaf(group, leaf)));
            (groups, (0..decoys).map(|group| at_leaf(group, group % leaves)).chain(full).collect())
        }
        "oblivious" => (whole("groups"), adversaries::oblivious(setup, facts)),
        "adaptive" => (adversaries::adaptive_groups(leaves, capacity, facts)?, Vec::new()),
        _ => return Ok(None),
    };
    if joins.len() > MOST_JOINS {
        fail!(
            "this audience would have {} joins; the limit is {}.",
            count(joins.len() as u64),
            count(MOST_JOINS as u64)
        );
    }
    let own = [("decoys", audience == "decoys"), ("phases", audience == "oblivious")];
    facts.unused.extend(own.iter().filter(|own| !own.1).map(|own| own.0).chain(["network", "nodes", "joins"]));
    if !facts.adaptive {
        facts.dictate("joins", joins.len());
    }
    if ["handle", "adaptive"].contains(&audience) {
        facts.dictate("groups", groups as usize);
    }
    let handle = if audience == "handle" { HANDLE } else { 1 };
    Ok(Some((broom(handle, leaves, capacity.into()), groups as usize, joins)))
}
