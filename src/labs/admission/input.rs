//! A network, and requests that each bring a bursty item.

use std::cell::OnceCell;

use serde_json::Value;

use super::settings::{ON, PEAK, REQUESTS, Settings, TRAFFIC};
use crate::base::json::{self, Object};
use crate::base::{Result, fail};
use crate::bursty::{Item, Items, MOST_ITEMS};
use crate::engine::{Remarks, Setup};
use crate::math::random::Stream;
use crate::math::{at_most, greatest, rounded};
use crate::network::{Network, terminals};

pub(super) struct Input {
    pub(super) network: Network,
    /// By request.
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) items: Items,
    /// By edge, in ticks.
    pub(super) capacities: Vec<u128>,
    pub(super) p: f64,
    /// The least and the greatest value per mean of any request that has both.
    pub(super) densities: [f64; 2],
    most_wanted_link: OnceCell<Option<usize>>,
}

struct Request {
    ends: [u32; 2],
    item: Item,
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        let network = Network::of(setup, settings.blueprint(), remarks)?;
        let given = setup.input.listed("requests", |list| {
            list.read(MOST_ITEMS, |request| read(request, &network))
        });
        let requests = match given.map_err(|error| error.within("input"))? {
            Some(requests) => {
                remarks.dictate(REQUESTS, requests.len());
                remarks.ignore(&[ON, PEAK, TRAFFIC]);
                requests
            }
            None => generate(settings, setup.stream, &network, remarks)?,
        };
        let widest = greatest(network.capacities.iter().copied());
        if network
            .capacities
            .iter()
            .any(|&capacity| capacity * 1e15 < widest)
        {
            fail!(
                "overflow is computed for capacities within a factor of 10¹⁵ of one another, and these are not."
            );
        }
        let (ends, all): (Vec<[u32; 2]>, Vec<Item>) = requests
            .into_iter()
            .map(|request| (request.ends, request.item))
            .unzip();
        let densities = all.iter().filter_map(|item| {
            Some(item.value.unwrap_or(item.mean) / item.mean).filter(|density| density.is_normal())
        });
        let densities = [
            densities.clone().reduce(f64::min),
            densities.reduce(f64::max),
        ]
        .map(|density| density.unwrap_or(1.0));
        let items = Items::new(all, 2.0 * widest, setup.stream);
        let capacities = network
            .capacities
            .iter()
            .map(|&capacity| items.level(capacity))
            .collect();
        Ok(Self {
            network,
            ends,
            items,
            capacities,
            p: settings.p,
            densities,
            most_wanted_link: OnceCell::new(),
        })
    }

    pub(super) fn value(&self, request: usize) -> f64 {
        self.items.all[request]
            .value
            .unwrap_or(self.items.all[request].mean)
    }

    /// The link that shortest routes would fill most, judged by the first requests. No algorithm has a say in it.
    pub(super) fn most_wanted_link(&self) -> Option<usize> {
        const MOST_ASKED: usize = 100;
        *self.most_wanted_link.get_or_init(|| {
            let network = &self.network;
            let mut shares = vec![0.0; network.graph.edges()];
            for (ends, item) in self.ends.iter().zip(&self.items.all).take(MOST_ASKED) {
                for edge in network.graph.connect(ends, |_| 1.0).unwrap_or_default() {
                    shares[edge as usize] += item.mean / network.capacities[edge as usize];
                }
            }
            let links = (0..shares.len()).rev();
            links.max_by(|&a, &b| shares[a].total_cmp(&shares[b]))
        })
    }

    /// The highest peak that Theorem 6.2 covers, if some request's is higher.
    pub(super) fn exceeded_peak_limit(&self) -> Option<f64> {
        let capacities = self.network.capacities.iter().copied();
        let thinnest = capacities.fold(f64::INFINITY, f64::min);
        let links = self.network.graph.edges().max(1) as f64;
        let limit = thinnest / (2.0 * libm::log2(links / self.p));
        let peak = greatest(self.items.all.iter().map(Item::peak));
        (!at_most(peak, limit)).then_some(limit)
    }

    pub(super) fn to_json(&self) -> Value {
        let request = |(ends, item): (&[u32; 2], &Item)| {
            json::object([("terminals", (*ends).into()), ("item", item.to_json())])
        };
        json::object([
            ("network", self.network.to_json()),
            (
                "requests",
                self.ends.iter().zip(&self.items.all).map(request).collect(),
            ),
        ])
    }
}

fn read(value: &Value, network: &Network) -> Result<Request> {
    let request = Object::new(value, &["terminals", "item"])?;
    let ends = request.required("terminals", |list| terminals::read(list, network, 2))?;
    Ok(Request {
        ends: [ends[0], ends[1]],
        item: request.required("item", Item::read)?,
    })
}

fn generate(
    settings: Settings,
    stream: Stream,
    network: &Network,
    remarks: &mut Remarks,
) -> Result<Vec<Request>> {
    let largest = settings
        .peak
        .unwrap_or(json::readable(rounded(network.typical_capacity / 25.0, 3)));
    remarks.settle(PEAK, largest);
    let coins = stream.named("sizes");
    let request = |(index, ends): (u64, Vec<u32>)| {
        let peak = if coins.below(index, 2) == 0 {
            largest
        } else {
            json::readable(largest / 2.0)
        };
        Request {
            ends: [ends[0], ends[1]],
            item: Item::on_off(settings.on, peak),
        }
    };
    let all_ends = terminals::drawn(network, settings.traffic, settings.requests, 2, stream)?;
    Ok((0..).zip(all_ends).map(request).collect())
}
