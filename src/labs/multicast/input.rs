//! A network, each group's root, and the joins.

use std::rc::Rc;

use serde_json::Value;

use super::audiences::{self, Construction};
use super::settings::{
    AUDIENCE, Audience, DECOYS, GROUPS, JOINS, LEAVES, MOST_GROUPS, MOST_JOINS, PHASES, Settings,
};
use super::towns;
use crate::base::json::{self, Object};
use crate::base::{Result, fail};
use crate::engine::{Remarks, Setup};
use crate::math::random::Stream;
use crate::network::{NODES, Network, TOPOLOGY};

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
    /// The settings of the audience that built the network and the joins, if one did. One that adapts makes each pane
    /// its own joins later.
    pub(super) construction: Option<Settings>,
    /// For the levels that groups draw.
    pub(super) coins: Stream,
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        let coins = setup.stream.named("levels");
        let nothing_is_given = ["network", "roots", "joins"]
            .iter()
            .all(|key| !setup.input.has(key));
        if nothing_is_given
            && let Some(construction) = audiences::constructed(settings, setup.stream, remarks)?
        {
            let Construction {
                network,
                groups,
                joins,
            } = construction;
            let roots = vec![0; groups as usize];
            return Ok(Self {
                network: Rc::new(network),
                roots,
                joins,
                construction: Some(settings),
                coins,
            });
        }
        remarks.ignore(&[LEAVES, DECOYS, PHASES]);
        let network = if settings.audience == Audience::Towns && !setup.input.has("network") {
            remarks.ignore(&[TOPOLOGY, NODES]);
            towns::network(settings.capacity)
        } else {
            Network::of(setup, settings.blueprint(), remarks)?
        };
        if network.graph.directed {
            fail!("multicast trees need an undirected network, and this one is directed.");
        }
        let (roots, joins) = roots_and_joins(setup, settings, network.graph.nodes(), remarks)
            .map_err(|error| error.within("input"))?;
        Ok(Self {
            network: Rc::new(network),
            roots,
            joins,
            construction: None,
            coins,
        })
    }

    /// Whether a link that carries so many groups has room for another.
    pub(super) fn has_room(&self, edge: u32, used: &[u32]) -> bool {
        f64::from(used[edge as usize] + 1) <= self.network.capacities[edge as usize]
    }

    pub(super) fn to_json(&self) -> Value {
        let join =
            |join: &Join| json::object([("group", join.group.into()), ("node", join.node.into())]);
        json::object([
            ("network", self.network.to_json()),
            ("roots", self.roots.clone().into()),
            ("joins", self.joins.iter().map(join).collect()),
        ])
    }
}

/// Those that the scenario gives, or else generated ones.
fn roots_and_joins(
    setup: &Setup,
    settings: Settings,
    nodes: usize,
    remarks: &mut Remarks,
) -> Result<(Vec<u32>, Vec<Join>)> {
    let roots = setup.input.listed("roots", |list| {
        list.read(MOST_GROUPS, |root| json::index(root, nodes, "node"))
    })?;
    let most_groups = roots.as_ref().map_or(MOST_GROUPS, Vec::len);
    let read_join = |value: &Value| {
        let join = Object::new(value, &["group", "node"])?;
        let group = join.required("group", |group| json::index(group, most_groups, "group"))?;
        Ok(Join {
            group,
            node: join.required("node", |node| json::index(node, nodes, "node"))?,
        })
    };
    let joins = setup
        .input
        .listed("joins", |list| list.read(MOST_JOINS, read_join))?;
    if let Some(joins) = &joins {
        remarks.dictate(JOINS, joins.len());
        remarks.ignore(&[AUDIENCE]);
    }
    match &roots {
        Some(roots) if roots.is_empty() => fail!("“roots” needs at least one group."),
        Some(roots) => remarks.dictate(GROUPS, roots.len()),
        None => {}
    }
    let groups_needed = joins
        .iter()
        .flatten()
        .map(|join| join.group + 1)
        .fold(settings.groups, u32::max);
    let roots = roots.unwrap_or_else(|| audiences::roots(setup.stream, nodes, groups_needed));
    remarks.settle(GROUPS, roots.len() as f64);
    let joins = joins
        .unwrap_or_else(|| audiences::joins(settings, setup.stream, nodes as u32, &roots, remarks));
    Ok((roots, joins))
}
