//! The servers' loads in the present round, and every copy of an item that has ever been made.

use std::rc::Rc;

use serde_json::Value;
use smallvec::{SmallVec, smallvec};

use super::copies::Copies;
use super::input::Input;
use super::preferences::{Favourite, own_order};
use super::ring::{Ring, SECTORS};
use super::round::{Order, Round};
use super::servers::{Servers, within};
use super::summary::{self, Cause, Crowding};
use super::words;
use crate::base::json::Written;
use crate::base::{Ordered, json};
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::{greatest, rounded, tidy};
use crate::scene::axis::Format;

const NEW_COPY: Mark = Mark {
    glyph: '▴',
    label: "extra copy",
};
const NEW_ROUND: Mark = Mark {
    glyph: '»',
    label: "new round",
};
/// A part of an item that is smaller than this is rounding error, and does not count as unserved.
pub(super) const NEGLIGIBLE: f64 = 1e-9;
/// With more items than this, a picture does not show what each server serves.
pub(super) const MOST_FOLLOWED: usize = 40;

metrics! {
    pub(super) struct Metrics {
        spread: u64 = Metric::new("extra copies", Format::Count),
        unserved: f64 = Metric::new("demand unserved", Format::Number)
            .violation("demand unserved", "some demand was given to no server"),
        overloads: u32 = Metric::new("overloads, all rounds", Format::Count)
            .violation("overloads", "some server was given more than its capacity"),
        peak_use: f64 = Metric::new("busiest server ever", Format::Percent),
        fallbacks: Option<u32> = Metric::new("rounds split over all servers", Format::Count),
    }
}

pub(super) enum Cue {
    Round,
    Item(usize),
    Walk(Shares),
    /// The servers on which the item is a further copy.
    Place(Vec<usize>),
}

#[derive(Clone, Copy)]
pub(super) struct Share {
    pub(super) server: usize,
    /// The part of the item's load that the server takes. It is 0 for a server that was tried and found full.
    pub(super) fraction: f64,
}

impl Share {
    pub(super) fn is_taken(&self) -> bool {
        self.fraction > 0.0
    }
}

/// The servers that an item tries, in order, each at most once.
pub(super) type Shares = SmallVec<[Share; 2]>;

/// An item that comes up in a round.
pub(super) struct Item {
    pub(super) index: usize,
    pub(super) round: Rc<Round>,
    dimensions: usize,
}

impl Item {
    /// One number for each resource.
    pub(super) fn load(&self) -> &[f64] {
        &self.round.loads[self.index * self.dimensions..][..self.dimensions]
    }

    pub(super) fn is_idle(&self) -> bool {
        self.load().iter().all(|&part| part == 0.0)
    }
}

#[derive(Clone)]
pub(super) struct Spreading {
    pub(super) input: Rc<Input>,
    pub(super) round: Option<Rc<Round>>,
    /// How many of this round's items have been placed.
    pub(super) placed: usize,
    pub(super) servers: Servers,
    pub(super) copies: Copies,
    /// This round's shares, with their items, if the items are few.
    pub(super) served: Vec<(usize, Share)>,
    /// Every copy as its item and its server, oldest first, if the items are few.
    pub(super) copied: Vec<(usize, usize)>,
    /// The extra copies of the items in each sector of the ring. It is empty if the algorithm has no ring.
    pub(super) by_sector: Vec<u32>,
    pub(super) order: Order,
    /// `None` if the algorithm gives items no favourite server.
    pub(super) favourite: Option<Favourite>,
    pub(super) cause: Cause,
    pub(super) crowding: Crowding,
    /// For each round so far, one number for each resource.
    unserved: Vec<f64>,
    overloads: u32,
    peak_use: f64,
    /// By round, every share that was taken, with its item. They are too many for checkpoints, so only a run that is
    /// made for a report keeps them.
    history: Option<Vec<Vec<(usize, Share)>>>,
}

impl Spreading {
    pub(super) fn new(
        input: Rc<Input>,
        order: Order,
        favourite: Option<Favourite>,
        cause: Cause,
    ) -> Self {
        let ring = favourite.as_ref().and_then(Favourite::ring);
        Self {
            round: None,
            placed: 0,
            servers: Servers::empty(&input),
            copies: Copies::none(input.items, input.servers),
            served: Vec::new(),
            copied: Vec::new(),
            by_sector: ring.map_or_else(Vec::new, |_| vec![0; SECTORS]),
            order,
            favourite,
            cause,
            crowding: Crowding::default(),
            unserved: Vec::new(),
            overloads: 0,
            peak_use: 0.0,
            history: None,
            input,
        }
    }

    pub(super) fn keeping_history(self) -> Self {
        Self {
            history: Some(Vec::new()),
            ..self
        }
    }

    pub(super) fn unserved_in_this_round(&self) -> &[f64] {
        self.unserved
            .rchunks(self.input.dimensions)
            .next()
            .unwrap_or_default()
    }

    /// Fills each of the servers in turn, until the whole item is served or they run out.
    pub(super) fn pour(&self, item: &Item, servers: impl Iterator<Item = usize>) -> Shares {
        let mut shares = Shares::new();
        let mut left = 1.0;
        for server in servers {
            let fraction = self
                .servers
                .room_for(&self.input, server, item.load(), left);
            shares.push(Share { server, fraction });
            if fraction >= left {
                break;
            }
            left -= fraction;
        }
        shares
    }

    pub(super) fn ring(&self) -> Option<&Ring> {
        self.favourite.as_ref()?.ring()
    }

    /// The item's own order of the servers, which on a ring is clockwise.
    fn order_of(&self, item: &Item) -> Box<dyn Iterator<Item = usize> + '_> {
        match self.ring() {
            Some(ring) => Box::new(ring.servers_from(item.index)),
            None => Box::new(own_order(&self.input, item.index)),
        }
    }

    /// What a person's pick of a server comes to. Whatever does not fit there follows the item's own order.
    fn pour_from(&self, item: &Item, first: usize) -> Shares {
        let others = self.order_of(item).filter(|&server| server != first);
        self.pour(item, [first].into_iter().chain(others))
    }

    fn has_room_for_any_of(&self, item: &Item) -> bool {
        (0..self.input.servers)
            .any(|server| self.servers.room_for(&self.input, server, item.load(), 1.0) > 0.0)
    }

    /// A server's place in the item's own order, counted from 0.
    pub(super) fn rank(&self, item: &Item, server: usize) -> usize {
        self.order_of(item)
            .position(|other| other == server)
            .unwrap_or(0)
    }

    fn begin_round(&mut self, index: usize, trace: &mut Trace<Cue>) -> Rc<Round> {
        let round = Rc::new(Round::new(&self.input, index, self.order));
        self.round = Some(round.clone());
        self.placed = 0;
        self.served.clear();
        self.servers = Servers::empty(&self.input);
        self.unserved.extend(vec![0.0; self.input.dimensions]);
        if let Some(history) = &mut self.history {
            history.push(Vec::new());
        }
        if index > 0 {
            trace.mark(NEW_ROUND);
        }
        trace.introduce(|| words::round_begins(&self.input, &round));
        round
    }

    /// Gives a server its share, and says whether that makes a further copy of the item.
    fn serve(&mut self, item: &Item, share: Share, trace: &mut Trace<Cue>) -> bool {
        let [before, after] = self.servers.add(
            &self.input,
            share.server,
            item.load(),
            share.fraction,
            self.placed,
        );
        self.peak_use = self.peak_use.max(after);
        if within(before, 1.0) && !within(after, 1.0) {
            self.overloads += 1;
            trace.mark(Mark::UNSAFE);
        }
        if let Some(history) = &mut self.history {
            history[item.round.index].push((item.index, share));
        }
        if self.input.items <= MOST_FOLLOWED {
            self.served.push((item.index, share));
            if !self.copies.holds(item.index, share.server) {
                self.copied.push((item.index, share.server));
            }
        }
        let is_further_copy = self.copies.put(item.index, share.server);
        if is_further_copy {
            trace.mark(NEW_COPY);
            if let Some(sector) = self.ring().map(|ring| ring.sector(item.index)) {
                self.by_sector[sector] += 1;
            }
        }
        is_further_copy
    }
}

impl World for Spreading {
    type Arrival = Item;
    type Move = Shares;
    /// For an algorithm that has a plan to fall back on, the rounds in which it did.
    type Books = Option<u32>;
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Item> {
        let round = match &self.round {
            Some(round) if self.placed < self.input.items => round.clone(),
            _ => self.begin_round(step as usize / self.input.items, trace),
        };
        let item = Item {
            index: round.item(self.placed),
            round,
            dimensions: self.input.dimensions,
        };
        trace.introduce(|| words::arrival(&self.input, &item));
        // An item that nobody asks for needs no room, so it stays on a server that already has it.
        if item.is_idle()
            && let Some(server) = self.copies.holder(item.index)
        {
            self.apply(
                &item,
                smallvec![Share {
                    server,
                    fraction: 1.0
                }],
                trace,
            );
            return None;
        }
        Some(item)
    }

    fn apply(&mut self, item: &Item, shares: Shares, trace: &mut Trace<Cue>) {
        self.placed += 1;
        let none_was_full = self.servers.filled_at.is_empty();
        let mut further_copies = Vec::new();
        let mut left = 1.0;
        for &share in shares.iter().filter(|share| share.is_taken()) {
            let is_further_copy = self.serve(item, share, trace);
            if is_further_copy && trace.is_on() {
                further_copies.push(share.server);
            }
            left -= share.fraction;
        }
        if none_was_full && !self.servers.filled_at.is_empty() {
            self.crowding.rounds += 1;
            self.crowding.placed += self.placed;
        }
        let is_cut_short = left > NEGLIGIBLE;
        if is_cut_short {
            let unserved = &mut self.unserved[item.round.index * self.input.dimensions..];
            for (unserved, load) in unserved.iter_mut().zip(item.load()) {
                *unserved += left * load;
            }
            trace.mark(Mark::REFUSAL);
        }
        // A rule's reason is told again in brief, since only the last sentence stays on show.
        let mut brief = String::new();
        trace.conclude(|reason| {
            brief.extend(reason.iter().map(|reason| reason.brief.as_str()));
            words::walked(item, &shares, reason)
        });
        trace.note(|| words::placed(self, item, &shares, further_copies, is_cut_short, &brief));
    }

    /// A person picks the server that the item tries first.
    fn options(&self, item: &Item) -> Vec<Shares> {
        if !self.has_room_for_any_of(item) {
            return Vec::new();
        }
        (0..self.input.servers)
            .map(|server| self.pour_from(item, server))
            .collect()
    }

    fn describe(&self, item: &Item, shares: &Shares, _: &Option<u32>) -> Description {
        let server = shares[0].server;
        words::option(self, item, server, self.rank(item, server))
    }

    fn store(&self, shares: &Shares) -> StoredMove {
        shares
            .iter()
            .take(1)
            .map(|first| first.server as u32)
            .collect()
    }

    fn check(&self, item: &Item, stored: &[u32]) -> Option<Shares> {
        let &[first] = stored else { return None };
        let is_legal = (first as usize) < self.input.servers && self.has_room_for_any_of(item);
        is_legal.then(|| self.pour_from(item, first as usize))
    }

    /// A guess is right if its server takes any part of the item.
    fn amounts_to(&self, option: &Shares, taken: &Shares) -> bool {
        taken
            .iter()
            .any(|share| share.is_taken() && share.server == option[0].server)
    }

    fn metrics(&self, &fallbacks: &Option<u32>) -> Metrics {
        let worst_of_each_round = self
            .unserved
            .chunks(self.input.dimensions)
            .map(|round| greatest(round.iter().copied()));
        Metrics {
            spread: self.copies.spread,
            unserved: tidy(worst_of_each_round.fold(0.0, |sum, unserved| sum + unserved)),
            overloads: self.overloads,
            peak_use: rounded(self.peak_use, 9),
            fallbacks,
        }
    }

    fn summary(&self, books: &Option<u32>) -> String {
        summary::of(self, &self.metrics(books))
    }

    fn result(&self, _: &Option<u32>) -> Written {
        let listed = |round: &Vec<(usize, Share)>| {
            let mut shares = round.clone();
            shares.order_by_key(|(item, share)| (*item, share.server));
            let entry = |(item, share): (usize, Share)| {
                Value::from([
                    item.into(),
                    share.server.into(),
                    json::number(share.fraction),
                ])
            };
            Written::list(shares.into_iter().map(entry))
        };
        let unserved = self
            .unserved
            .chunks(self.input.dimensions)
            .map(|round| self.input.vector_json(round));
        Written::object([
            (
                "shares",
                Written::list(self.history.iter().flatten().map(listed)),
            ),
            ("unserved", Written::list(unserved)),
        ])
    }

    fn bytes(&self) -> usize {
        self.copies.bytes()
            + 12 * self.input.items * self.input.dimensions
            + 8 * self.unserved.len()
            + 24 * self.served.len()
            + 16 * self.copied.len()
            + 4 * self.by_sector.len()
    }
}
