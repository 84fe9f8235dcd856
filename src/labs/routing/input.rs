//! A network, and where its requests come from.

use std::rc::Rc;

use serde_json::Value;

use super::adversary::Adversary;
use super::settings::{
    BANDWIDTH, MOST_REQUESTS, REQUESTS, SIZES, Settings, TERMINALS, TRAFFIC, Traffic,
};
use super::traffic;
use crate::base::json::{self, Object};
use crate::base::{Result, fail};
use crate::engine::{Remarks, Setup};
use crate::network::{Network, terminals};

const MOST_TERMINALS: usize = 128;

#[derive(Clone)]
pub(super) struct Request {
    pub(super) terminals: Vec<u32>,
    pub(super) bandwidth: Bandwidth,
}

#[derive(Clone)]
pub(super) enum Bandwidth {
    Everywhere(f64),
    ByEdge(Rc<[f64]>),
}

pub(super) enum Arrivals {
    Listed(Vec<Request>),
    Adaptive(Adversary),
}

pub(super) struct Input {
    pub(super) network: Network,
    pub(super) arrivals: Arrivals,
    /// Some request has more than two terminals.
    pub(super) has_trees: bool,
    /// Whose network this is. It stays known when the adversary’s input is made the user’s own.
    pub(super) builder: Option<Adversary>,
}

impl Request {
    pub(super) fn needs_a_tree(&self) -> bool {
        self.terminals.len() > 2
    }

    pub(super) fn bandwidth_on(&self, edge: u32) -> f64 {
        match &self.bandwidth {
            Bandwidth::Everywhere(bandwidth) => *bandwidth,
            Bandwidth::ByEdge(by_edge) => by_edge[edge as usize],
        }
    }

    /// The share of an edge's capacity that this request would take.
    pub(super) fn load_on(&self, edge: u32, network: &Network) -> f64 {
        self.bandwidth_on(edge) / network.capacities[edge as usize]
    }

    pub(super) fn to_json(&self) -> Value {
        let bandwidth = match &self.bandwidth {
            Bandwidth::Everywhere(bandwidth) => json::number(*bandwidth),
            Bandwidth::ByEdge(by_edge) => json::numbers(by_edge),
        };
        json::object([
            ("terminals", self.terminals.clone().into()),
            ("bandwidth", bandwidth),
        ])
    }

    fn read(value: &Value, network: &Network) -> Result<Self> {
        let request = Object::new(value, &["terminals", "bandwidth"])?;
        let graph = &network.graph;
        let terminals = request.required("terminals", |list| {
            terminals::read(list, network, MOST_TERMINALS)
        })?;
        let bandwidth =
            request.required("bandwidth", |value| match value.as_array().map(Vec::len) {
                None => Ok(Bandwidth::Everywhere(json::amount(value)?)),
                Some(length) if length == graph.edges() => Ok(Bandwidth::ByEdge(
                    json::list(value, length, json::amount)?.into(),
                )),
                Some(length) => fail!(
                    "has {length} entries, and needs one for each of the {} edges.",
                    graph.edges()
                ),
            })?;
        Ok(Self {
            terminals,
            bandwidth,
        })
    }
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        if matches!(settings.traffic, Traffic::Adversary | Traffic::Oblivious)
            && !setup.input.has("network")
            && !setup.input.has("requests")
        {
            let adversary = Adversary::new(settings, remarks);
            return Ok(Self {
                network: adversary.network(),
                arrivals: Arrivals::Adaptive(adversary),
                has_trees: false,
                builder: Some(adversary),
            });
        }
        let network = Network::of(setup, settings.blueprint(), remarks)?;
        let given = setup.input.listed("requests", |list| {
            list.read(MOST_REQUESTS, |request| Request::read(request, &network))
        });
        let requests = match given.map_err(|error| error.within("input"))? {
            Some(requests) => {
                remarks.dictate(REQUESTS, requests.len());
                remarks.ignore(&[BANDWIDTH, TRAFFIC, SIZES, TERMINALS]);
                requests
            }
            None => traffic::generate(settings, setup.stream, &network, remarks)?,
        };
        let tree = requests.iter().position(Request::needs_a_tree);
        if network.graph.directed
            && let Some(index) = tree
        {
            fail!(
                "request {} has more than two terminals, and trees need an undirected network.",
                index + 1
            );
        }
        Ok(Self {
            builder: Adversary::that_built(&network),
            network,
            arrivals: Arrivals::Listed(requests),
            has_trees: tree.is_some(),
        })
    }

    pub(super) fn steps(&self) -> usize {
        match &self.arrivals {
            Arrivals::Listed(requests) => requests.len(),
            Arrivals::Adaptive(adversary) => adversary.steps(),
        }
    }
}
