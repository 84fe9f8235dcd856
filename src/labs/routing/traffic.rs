//! Generated requests. Each depends only on its index, so a longer run begins like a shorter one.

use super::input::{Bandwidth, Request};
use crate::base::json;
use crate::base::{Result, fail};
use crate::engine::{Facts, Setup};
use crate::network::{Network, terminals};
use crate::params::Setting;

const MOST_BY_LINK_NUMBERS: usize = 2_000_000;
/// Multiples of the bandwidth: many small requests and a few large ones, with mean 1.
const MIXED_SIZES: [f64; 8] = [0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 2.0, 4.0];
const LINK_FACTORS: [f64; 4] = [0.5, 0.5, 1.0, 2.0];

pub(super) fn generate(setup: &Setup, network: &Network, facts: &mut Facts) -> Result<Vec<Request>> {
    let (params, graph) = (&setup.params, &network.graph);
    let bandwidth = params.optional("bandwidth").unwrap_or(json::readable(network.typical_capacity / 20.0));
    facts.settled.set("bandwidth", Setting::Number(bandwidth));
    let ends: Vec<Vec<u32>> = if params.choice("traffic") == "neighbours" {
        facts.dictate("requests", 2 * graph.edges());
        facts.unused.push("terminals");
        graph.ends.iter().flat_map(|&(from, to)| [vec![from, to], vec![from, to]]).collect()
    } else {
        if params.choice("traffic") == "adversary" {
            facts
                .notes
                .push("The adversary needs its own network, so the requests on this one are uniform.".to_owned());
        }
        terminals::drawn(setup, network, params.whole("terminals") as usize)?
    };
    let sizes = params.choice("sizes");
    if sizes == "by-link" && ends.len() * graph.edges() > MOST_BY_LINK_NUMBERS {
        fail!("with a different size on each link, requests times links can be at most 2,000,000.");
    }
    let stream = setup.stream.named("sizes");
    let request = |(index, terminals): (u64, Vec<u32>)| {
        let mut dice = stream.dice(index);
        let mut sized =
            |factors: &[f64]| json::readable(bandwidth * factors[dice.below(factors.len() as u32) as usize]);
        let bandwidth = match sizes {
            "mixed" => Bandwidth::Everywhere(sized(&MIXED_SIZES)),
            "by-link" => Bandwidth::ByEdge((0..graph.edges()).map(|_| sized(&LINK_FACTORS)).collect()),
            _ => Bandwidth::Everywhere(bandwidth),
        };
        Request { terminals, bandwidth }
    };
    Ok((0..).zip(ends).map(request).collect())
}
