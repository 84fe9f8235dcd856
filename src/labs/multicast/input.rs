//! A network, each group's root, and the joins.

use std::rc::Rc;

use serde_json::Value;

use super::audiences;
use crate::base::json::{self, Object};
use crate::base::{Result, fail};
use crate::engine::{Facts, Setup};
use crate::math::random::Stream;
use crate::network::Network;

pub(super) const MOST_GROUPS: usize = 2000;
pub(super) const MOST_JOINS: usize = 50_000;

#[derive(Clone, Copy)]
pub(super) struct Join {
    pub(super) group: u32,
    pub(super) node: u32,
}

#[derive(Clone)]
pub(super) struct Input {
    pub(super) network: Rc<Network>,
    /// By group.
    pub(super) roots: Vec<u32>,
    pub(super) joins: Vec<Join>,
    /// For the levels that groups draw.
    pub(super) coins: Stream,
}

impl Input {
    /// Under the adaptive adversary it has no joins yet.
    pub(super) fn new(setup: &Setup, facts: &mut Facts) -> Result<Self> {
        let coins = setup.stream.named("levels");
        if ["network", "roots", "joins"].iter().all(|key| !setup.input.has(key))
            && let Some((network, groups, joins)) = audiences::constructed(setup, facts)?
        {
            return Ok(Self { network: Rc::new(network), roots: vec![0; groups], joins, coins });
        }
        facts.unused.extend(["leaves", "decoys", "phases"]);
        let network = Network::of(setup, facts)?;
        if network.graph.directed {
            fail!("multicast trees need an undirected network, and this one is directed.");
        }
        let (roots, joins) = read(setup, network.graph.nodes(), facts).map_err(|error| error.within("input"))?;
        Ok(Self { network: Rc::new(network), roots, joins, coins })
    }

    /// Whether a link that carries so many groups has room for another.
    pub(super) fn has_room(&self, edge: u32, used: &[u32]) -> bool {
        f64::from(used[edge as usize] + 1) <= self.network.capacities[edge as usize]
    }

    pub(super) fn to_json(&self) -> Value {
        let join = |join: &Join| json::object([("group", join.group.into()), ("node", join.node.into())]);
        json::object([
            ("network", self.network.to_json()),
            ("roots", self.roots.clone().into()),
            ("joins", self.joins.iter().map(join).collect()),
        ])
    }
}

fn read(setup: &Setup, nodes: usize, facts: &mut Facts) -> Result<(Vec<u32>, Vec<Join>)> {
    let roots =
        setup.input.optional("roots", |list| json::list(list, MOST_GROUPS, |root| json::index(root, nodes, "node")))?;
    let most_groups = roots.as_ref().map_or(MOST_GROUPS, Vec::len);
    let read_join = |value: &Value| {
        let join = Object::new(value, &["group", "node"])?;
        let group = join.required("group", |group| json::index(group, most_groups, "group"))?;
        Ok(Join { group, node: join.required("node", |node| json::index(node, nodes, "node"))? })
    };
    let joins = setup.input.optional("joins", |list| json::list(list, MOST_JOINS, read_join))?;
    if let Some(joins) = &joins {
        facts.dictate("joins", joins.len());
        facts.unused.push("audience");
    }
    match &roots {
        Some(roots) if roots.is_empty() => fail!("“roots” needs at least one group."),
        Some(roots) => facts.dictate("groups", roots.len()),
        None => {}
    }
    let named = joins.iter().flatten().map(|join| u64::from(join.group) + 1);
    let roots =
        roots.unwrap_or_else(|| audiences::roots(setup, nodes, named.fold(setup.params.whole("groups"), u64::max)));
    facts.settled.set("groups", crate::params::Setting::Number(roots.len() as f64));
    let joins = joins.unwrap_or_else(|| audiences::joins(setup, nodes, &roots, facts));
    Ok((roots, joins))
}
