//! The loads that a rule's choices have made.

mod game;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Accounts, Balancer, Query};
use super::input::{Input, NO_LIMIT};
use super::maximum;
use crate::base::json;
use crate::bursty::view::introduction;
use crate::bursty::view::yard::{Cue, Yard};
use crate::bursty::{Bin, Booking};
use crate::engine::game::Choice;
use crate::engine::{Model, Trace};
use crate::math::{greatest, tidy};
use crate::params::Values;

#[derive(Clone)]
pub(super) struct Balancing {
    input: Rc<Input>,
    balancer: Balancer,
    accounts: Accounts,
    links: Vec<Rc<Bin>>,
    assignment: Vec<Option<u32>>,
    /// It reads every link's whole distribution, so it is worked out once for each state.
    expected_max: OnceCell<[f64; 2]>,
}

impl Balancing {
    pub(super) fn new(input: Rc<Input>, balancer: Balancer, params: &Values) -> Self {
        let empty = Rc::new(Bin { load: input.empty_load(), ..Bin::empty(NO_LIMIT) });
        let (accounts, links) = (Accounts::new(input.links, params), vec![empty; input.links]);
        Self { input, balancer, accounts, links, assignment: Vec::new(), expected_max: OnceCell::new() }
    }

    fn put(&mut self, index: usize, link: usize) {
        self.links[link] = Rc::new(self.links[link].with(&self.input.ground.items, index, Booking::default()));
        self.assignment.push(Some(link as u32));
        self.expected_max.take();
    }

    fn expected_max(&self) -> [f64; 2] {
        let loads = self.links.iter().map(|link| &link.load);
        *self.expected_max.get_or_init(|| maximum::expected(&self.input.ground.items, loads).map(tidy))
    }
}

impl Model for Balancing {
    type Snapshot = Yard;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        let items = self.input.ground.items.clone();
        for index in arrivals.start as usize..arrivals.end as usize {
            trace.note("item", || (Cue::Item, introduction(&items.all[index], index)));
            let link = (self.balancer.choose)(&Query { item: &items.all[index], index }, &mut self.accounts, trace);
            self.put(index, link);
        }
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let ([low, high], capacity) = (self.expected_max(), self.input.ground.capacity);
        let (iterations, scale) =
            self.accounts.iteration.as_ref().map_or((f64::NAN, f64::NAN), |it| (it.number.into(), it.scale));
        let worst = greatest(self.links.iter().map(|link| link.load.above(capacity).high));
        vec![(low + high) / 2.0, if low < high { (high - low) / 2.0 } else { f64::NAN }, tidy(worst), iterations, scale]
    }

    fn result(&self) -> Value {
        json::object([
            ("assignment", self.assignment.clone().into()),
            ("expected_max", json::numbers(&self.expected_max())),
        ])
    }

    fn snapshot(&self) -> Yard {
        let (weights, iteration) = (&self.accounts.weights, self.accounts.iteration.as_ref());

        Yard::new(self.input.ground.clone(), self.links.clone(), &self.assignment)
            .metered(self.balancer.meter)
            .weighed(weights.clone(), iteration.map(|it| it.scale).filter(|&scale| scale > 0.0))
    }

    fn bytes(&self) -> usize {
        8 * self.assignment.len() + self.links.iter().map(|link| link.bytes()).sum::<usize>()
    }
}
