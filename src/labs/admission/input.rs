//! A network, and requests that each bring a bursty item.

use serde_json::Value;

use crate::base::json::{self, Object};
use crate::base::{Result, fail};
use crate::bursty::{Item, Items, MOST_ITEMS};
use crate::engine::{Facts, Setup};
use crate::math::{greatest, rounded};
use crate::network::{Network, terminals};
use crate::params::Setting;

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
}

impl Input {
    pub(super) fn new(setup: &Setup, facts: &mut Facts) -> Result<Self> {
        let network = Network::of(setup, facts)?;
        let given =
            setup.input.optional("requests", |list| json::list(list, MOST_ITEMS, |request| read(request, &network)));
        let requests = match given.map_err(|error| error.within("input"))? {
            Some(requests) => {
                facts.dictate("requests", requests.len());
                facts.unused.extend(["on", "peak", "traffic"]);
                requests
            }
            None => generate(setup, &network, facts)?,
        };
        let widest = greatest(network.capacities.iter().copied());
        if network.capacities.iter().any(|&capacity| capacity * 1e15 < widest) {
            fail!("overflow is computed for capacities within a factor of 10¹⁵ of one another, and these are not.");
        }
        let (ends, all): (Vec<[u32; 2]>, Vec<Item>) = requests.into_iter().unzip();
        let densities =
            all.iter().filter_map(|item| Some(item.value.unwrap_or(item.mean) / item.mean).filter(|it| it.is_normal()));
        let densities =
            [densities.clone().reduce(f64::min), densities.reduce(f64::max)].map(|density| density.unwrap_or(1.0));
        let items = Items::new(all, 2.0 * widest, setup.stream);
        let capacities = network.capacities.iter().map(|&capacity| items.level(capacity)).collect();
        Ok(Self { network, ends, items, capacities, p: setup.params.number("overflow"), densities })
    }

    pub(super) fn value(&self, request: usize) -> f64 {
        self.items.all[request].value.unwrap_or(self.items.all[request].mean)
    }

    pub(super) fn to_json(&self) -> Value {
        let request =
            |(ends, item): (&[u32; 2], &Item)| json::object([("terminals", (*ends).into()), ("item", item.to_json())]);
        json::object([
            ("network", self.network.to_json()),
            ("requests", self.ends.iter().zip(&self.items.all).map(request).collect()),
        ])
    }
}

fn read(value: &Value, network: &Network) -> Result<([u32; 2], Item)> {
    let request = Object::new(value, &["terminals", "item"])?;
    let ends = request.required("terminals", |list| terminals::read(list, network, 2))?;
    Ok(([ends[0], ends[1]], request.required("item", Item::read)?))
}

fn generate(setup: &Setup, network: &Network, facts: &mut Facts) -> Result<Vec<([u32; 2], Item)>> {
    let peak = setup.params.optional("peak").unwrap_or(json::readable(rounded(network.typical_capacity / 25.0, 3)));
    facts.settled.set("peak", Setting::Number(peak));
    let (stream, on) = (setup.stream.named("sizes"), setup.params.number("on"));
    let request = |(index, ends): (u64, Vec<u32>)| {
        (
            [ends[0], ends[1]],
            Item::on_off(on, if stream.below(index, 2) == 0 { peak } else { json::readable(peak / 2.0) }),
        )
    };
    Ok((0..).zip(terminals::drawn(setup, network, 2)?).map(request).collect())
}
