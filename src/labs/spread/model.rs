//! Rounds of items, and the copies that a rule's choices have made.

mod game;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Agenda, Query, Rule, Share};
use super::copies::Copies;
use super::input::Input;
use super::narration::Telling;
use super::servers::{Servers, within};
use super::view::State;
use crate::base::{Ordered, json};
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};
use crate::math::{greatest, tidy};

const NEW_COPY: Mark = Mark { glyph: '▴', label: "a further copy" };
const NEW_ROUND: Mark = Mark { glyph: '»', label: "a new round" };

pub(super) enum Cue {
    Round,
    Item(usize),
    /// The servers that are tried, in order, each with the fraction that it takes.
    Walk(Vec<Share>),
    /// The servers on which it is a further copy.
    Place(Vec<usize>),
}

pub(super) struct Round {
    pub(super) index: usize,
    pub(super) loads: Rc<[f64]>,
    pub(super) agenda: Agenda,
    pub(super) is_over_capacity: OnceCell<bool>,
    profile: OnceCell<Vec<f64>>,
}

impl Round {
    /// The greatest of each so many numbers of the loads. Only a picture needs it.
    pub(super) fn profile(&self, numbers: usize) -> &[f64] {
        self.profile.get_or_init(|| self.loads.chunks(numbers).map(|loads| greatest(loads.iter().copied())).collect())
    }
}

#[derive(Clone)]
pub(super) struct Spreading {
    input: Rc<Input>,
    rule: Rc<dyn Rule>,
    round: Option<Rc<Round>>,
    /// The items placed in this round.
    placed: usize,
    servers: Servers,
    /// The rule's own account of this round.
    ledger: Vec<f64>,
    pub(super) copies: Copies,
    /// By round, vectors in a row.
    unserved: Vec<f64>,
    overloads: u32,
    peak_use: f64,
    fallbacks: u32,
    /// The latest item's, kept to spare an allocation a step.
    shares: Vec<Share>,
}

impl Spreading {
    pub(super) fn new(input: Rc<Input>, rule: Rc<dyn Rule>) -> Self {
        let (servers, copies) = (Servers::empty(&input), Copies::none(input.items, input.servers));
        let (ledger, unserved, shares) = Default::default();
        Self {
            input,
            rule,
            round: None,
            placed: 0,
            servers,
            ledger,
            copies,
            unserved,
            overloads: 0,
            peak_use: 0.0,
            fallbacks: 0,
            shares,
        }
    }

    fn begin(&mut self, index: usize) -> Rc<Round> {
        let loads = self.input.round(index);
        let agenda = self.rule.agenda(&self.input, &loads);
        (self.placed, self.servers, self.ledger) = (0, Servers::empty(&self.input), vec![0.0; self.rule.ledger_size()]);
        self.fallbacks += u32::from(agenda.falls_back);
        self.unserved.extend(vec![0.0; self.input.dimensions]);
        self.round
            .insert(Rc::new(Round {
                index,
                loads,
                agenda,
                is_over_capacity: OnceCell::new(),
                profile: OnceCell::new(),
            }))
            .clone()
    }

    /// Places the round's next item, and returns it.
    fn place(&mut self, round: &Round, step: u64, trace: &mut Trace<Cue>) -> usize {
        let (input, item) = (&*self.input, round.agenda.item(self.placed));
        let load = input.vector(&round.loads, item);
        self.placed += 1;
        self.shares.clear();
        // An item that nobody asks for needs no room, so it stays where it is.
        match load.iter().all(|&part| part == 0.0).then(|| self.copies.holder(item)).flatten() {
            Some(server) => self.shares.push((server, 1.0)),
            None => self.rule.place(
                &Query { input, item, load, agenda: &round.agenda, servers: &self.servers },
                &mut self.ledger,
                &mut self.shares,
            ),
        }
        let (mut further, mut left) = (Vec::new(), 1.0);
        for &(server, fraction) in self.shares.iter().filter(|share| share.1 > 0.0) {
            let [before, after] = self.servers.add(input, server, load, fraction, self.placed);
            if within(before, 1.0) && !within(after, 1.0) {
                self.overloads += 1;
                trace.mark(step, Mark::UNSAFE);
            }
            if self.copies.put(item, server) {
                trace.mark(step, NEW_COPY);
                further.extend(trace.is_on().then_some(server));
            }
            (self.peak_use, left) = (self.peak_use.max(after), left - fraction);
        }
        let (left, unserved) =
            (if left > 1e-9 { left } else { 0.0 }, &mut self.unserved[round.index * input.dimensions..]);
        if left > 0.0 {
            unserved.iter_mut().zip(load).for_each(|(unserved, load)| *unserved += left * load);
            trace.mark(step, Mark::REFUSAL);
        }
        if trace.is_on() {
            let Self { shares, servers, placed, .. } = self;
            Telling {
                input,
                rule: &*self.rule,
                round,
                item,
                placed: *placed,
                shares,
                servers,
                further,
                left,
                unserved,
            }
            .narrate(trace);
        }
        item
    }
}

impl Model for Spreading {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        for step in arrivals {
            let round = self.round.clone().filter(|_| self.placed < self.input.items).unwrap_or_else(|| {
                if step > 0 {
                    trace.mark(step, NEW_ROUND);
                }
                self.begin(step as usize / self.input.items)
            });
            self.place(&round, step, trace);
        }
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let unserved =
            self.unserved.chunks(self.input.dimensions).fold(0.0, |sum, round| sum + greatest(round.iter().copied()));
        let fallbacks = if self.rule.may_fall_back() { self.fallbacks.into() } else { f64::NAN };
        vec![
            self.copies.spread as f64,
            tidy(unserved),
            self.overloads.into(),
            crate::math::rounded(self.peak_use, 9),
            fallbacks,
        ]
    }

    /// The shares are too many to carry through a run, so they come from running it again.
    fn result(&self) -> Value {
        let mut again = Self::new(self.input.clone(), self.rule.clone());
        let shares = |index: usize| {
            let (round, mut listed) = (again.begin(index), Vec::new());
            for _ in 0..again.input.items {
                let item = again.place(&round, 0, &mut Trace::off());
                listed.extend(
                    again
                        .shares
                        .iter()
                        .filter(|share| share.1 > 0.0)
                        .map(|&(server, fraction)| (item, server, fraction)),
                );
            }
            listed.order_by_key(|share| (share.0, share.1));
            listed
                .into_iter()
                .map(|(item, server, fraction)| Value::from([item.into(), server.into(), json::number(fraction)]))
                .collect::<Value>()
        };
        let unserved = self.unserved.chunks(self.input.dimensions).map(|round| self.input.vector_json(round));
        json::object([("shares", (0..unserved.len()).map(shares).collect()), ("unserved", unserved.collect())])
    }

    fn snapshot(&self) -> State {
        let unserved = self.unserved.rchunks(self.input.dimensions).next().unwrap_or_default().to_vec();
        let (servers, tally) = (self.servers.clone(), self.copies.tally.clone());
        State { input: self.input.clone(), round: self.round.clone(), placed: self.placed, servers, tally, unserved }
    }

    fn bytes(&self) -> usize {
        self.copies.bytes()
            + 12 * self.input.items * self.input.dimensions
            + 8 * (self.ledger.len() + self.unserved.len())
    }
}
