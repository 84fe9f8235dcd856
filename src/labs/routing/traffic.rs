//! Generated requests. Each depends only on its index, so a longer run begins like a shorter one.

use super::input::{Bandwidth, Request};
use crate::base::{Result, fail};
use crate::engine::{Facts, Setup};
use crate::math::random::Dice;
use crate::network::Network;
use crate::params::Setting;

const MOST_BY_LINK_NUMBERS: usize = 2_000_000;
/// Multiples of the bandwidth: many small requests and a few large ones, with mean 1.
const MIXED_SIZES: [f64; 8] = [0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 2.0, 4.0];
const LINK_FACTORS: [f64; 4] = [0.5, 0.5, 1.0, 2.0];

pub(super) fn generate(setup: &Setup, network: &Network, facts: &mut Facts) -> Result<Vec<Request>> {
    let (params, graph) = (&setup.params, &network.graph);
    let bandwidth = params.optional("bandwidth").unwrap_or((network.typical_capacity / 20.0).max(1e-30));
    facts.settled.set("bandwidth", Setting::Number(bandwidth));
    let ends: Vec<Vec<u32>> = if params.choice("traffic") == "neighbours" {
        facts.dictate("requests", 2 * graph.edges());
        facts.unused.push("terminals");
        graph.ends.iter().flat_map(|&(from, to)| [vec![from, to], vec![from, to]]).collect()
    } else {
        random_terminals(setup, network, facts)?
    };
    let sizes = params.choice("sizes");
    if sizes == "by-link" && ends.len() * graph.edges() > MOST_BY_LINK_NUMBERS {
        fail!("with a different size on each link, requests times links can be at most 2,000,000.");
    }
    let stream = setup.stream.named("sizes");
    let request = |(index, terminals): (u64, Vec<u32>)| {
        let mut dice = stream.dice(index);
        let mut sized =
            |factors: &[f64]| (bandwidth * factors[dice.below(factors.len() as u32) as usize]).clamp(1e-30, 1e30);
        let bandwidth = match sizes {
            "mixed" => Bandwidth::Everywhere(sized(&MIXED_SIZES)),
            "by-link" => Bandwidth::ByEdge((0..graph.edges()).map(|_| sized(&LINK_FACTORS)).collect()),
            _ => Bandwidth::Everywhere(bandwidth),
        };
        Request { terminals, bandwidth }
    };
    Ok((0..).zip(ends).map(request).collect())
}

fn random_terminals(setup: &Setup, network: &Network, facts: &mut Facts) -> Result<Vec<Vec<u32>>> {
    let (params, graph) = (&setup.params, &network.graph);
    let (traffic, nodes, wanted) = (params.choice("traffic"), graph.nodes() as u32, params.whole("terminals") as usize);
    if wanted > graph.nodes() && params.whole("requests") > 0 {
        fail!("a request joins {wanted} different nodes, and this network has {nodes}.");
    }
    if traffic == "adversary" {
        facts.notes.push("The adversary needs its own network, so the requests on this one are uniform.".to_owned());
    }
    let masses = (traffic == "gravity").then(|| running_masses(network, setup.stream.named("masses").dice(0)));
    let hot_spot = (0..nodes).rev().max_by_key(|&node| graph.exits(node).len()).filter(|_| traffic == "hot-spot");
    let stream = setup.stream.named("terminals");
    let terminals = |index: u64| {
        let mut dice = stream.dice(index);
        let mut terminals: Vec<u32> = hot_spot.filter(|_| dice.below(2) == 0).into_iter().collect();
        let mut clashes = 0;
        while terminals.len() < wanted {
            // A few heavy nodes could be drawn for ever, so the masses give way after many clashes.
            let node = match &masses {
                Some(masses) if clashes < 32 => dice.weighted(masses),
                _ => dice.below(nodes),
            };
            if terminals.contains(&node) { clashes += 1 } else { terminals.push(node) }
        }
        terminals.reverse();
        terminals
    };
    Ok((0..params.whole("requests")).map(terminals).collect())
}

/// A node's mass is the capacity of its links times a random population, which is exponential.
fn running_masses(network: &Network, mut dice: Dice) -> Vec<f64> {
    let mut masses = vec![0.0; network.graph.nodes()];
    for (&(from, to), capacity) in network.graph.ends.iter().zip(&network.capacities) {
        masses[from as usize] += capacity;
        masses[to as usize] += capacity;
    }
    let running = masses.into_iter().scan(0.0, |total, mass| {
        *total -= mass * libm::log1p(-dice.unit());
        Some(*total)
    });
    running.collect()
}
