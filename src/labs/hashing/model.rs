//! A chained hash table. Keys are inserted, and then looked up.

mod game;

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::input::Input;
use super::view::{MOST_DRAWN_KEYS, MOST_DRAWN_SLOTS, State};
use crate::base::json;
use crate::base::text::{capitalised, count, counted, listed, quoted, strong};
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};

const LOOKUP: Mark = Mark { glyph: '?', label: "look-up" };

pub(super) enum Cue {
    /// The key, and its slots with their chains' lengths.
    Hash(String, Vec<(u32, u32)>),
    Insert(Home),
    /// A chain is searched from its head, and its last probe finds the key or not.
    Search {
        slot: u32,
        probes: u32,
        found: bool,
    },
    Answer {
        probes: u32,
        found: bool,
    },
}

/// Where a key is stored.
#[derive(Clone, Copy)]
pub(super) struct Home {
    pub(super) slot: u32,
    /// How many keys precede it in the chain.
    pub(super) depth: u32,
}

/// Chains are kept as each key's home, which makes checkpoints cheap and long chains no slower.
#[derive(Clone)]
pub(super) struct Table {
    input: Rc<Input>,
    ways: usize,
    /// A repeated key has none.
    homes: Vec<Option<Home>>,
    lengths: Vec<u32>,
    /// By slot, the keys that hash there first and live elsewhere. Finding one means passing this whole chain.
    passers: Vec<u32>,
    /// By length, how many chains have it.
    chains_of_length: Vec<u32>,
    stored: u32,
    /// The probes that finding every stored key once would take.
    hit_probes: u64,
}

fn name(slot: u32) -> String {
    format!("slot {}", count(u64::from(slot) + 1))
}

impl Table {
    pub(super) fn new(input: Rc<Input>, ways: usize) -> Self {
        let zeros = vec![0; input.slots as usize];
        let chains_of_length = vec![input.slots];
        Self {
            input,
            ways,
            homes: Vec::new(),
            lengths: zeros.clone(),
            passers: zeros,
            chains_of_length,
            stored: 0,
            hit_probes: 0,
        }
    }

    fn length(&self, slot: u32) -> u32 {
        self.lengths[slot as usize]
    }

    fn hash(&self, key: &str, opening: &str, trace: &mut Trace<Cue>) -> Vec<u32> {
        let slots = self.input.slots_of(key, self.ways);
        trace.note("hash", || {
            let twice = if slots.len() < self.ways { " under both functions" } else { "" };
            let sentence =
                format!("{opening}{} hashes to {}{twice}.", quoted(key), listed(slots.iter().copied().map(name)));
            (Cue::Hash(key.to_owned(), slots.iter().map(|&slot| (slot, self.length(slot))).collect()), sentence)
        });
        slots
    }

    /// `told` is the slot that a person chose.
    fn insert(&mut self, index: u32, told: Option<u32>, trace: &mut Trace<Cue>) {
        let key = self.input.key(index);
        let slots = self.hash(&key, "", trace);
        let slot = told.or(slots.iter().copied().min_by_key(|&slot| self.length(slot))).unwrap_or(0);
        let depth = self.length(slot);
        trace.note("insert", || {
            let sized = |slot: u32| {
                if self.length(slot) == 0 { "empty".to_owned() } else { counted(self.length(slot).into(), "key") }
            };
            let (key, taken) = (quoted(&key), strong(name(slot)));
            let sentence = match slots[..] {
                [first, second] => {
                    let reason = if told.is_some() {
                        "You chose"
                    } else if self.length(first) == self.length(second) {
                        "The tie goes to the first"
                    } else {
                        "It joins the shorter"
                    };
                    format!(
                        "{key} hashes to {} ({}) and {} ({}). {reason}, {taken}.",
                        name(first),
                        sized(first),
                        name(second),
                        sized(second)
                    )
                }
                _ => format!("{key} hashes only to {taken} ({}), and joins that chain.", sized(slot)),
            };
            (Cue::Insert(Home { slot, depth }), sentence)
        });
        self.hit_probes += u64::from(depth + 1 + self.passers[slot as usize]);
        if slot != slots[0] {
            self.passers[slots[0] as usize] += 1;
            self.hit_probes += u64::from(self.length(slots[0]));
        }
        self.homes.push(Some(Home { slot, depth }));
        self.lengths[slot as usize] += 1;
        self.stored += 1;
        if self.chains_of_length.len() == depth as usize + 1 {
            self.chains_of_length.push(0);
            trace.mark(index.into(), Mark::NEW_MAXIMUM);
        }
        self.chains_of_length[depth as usize] -= 1;
        self.chains_of_length[depth as usize + 1] += 1;
    }

    /// Searching changes nothing, so it is done only to be told.
    fn look_up(&self, key: &str, index: Option<u32>, ending: &str, trace: &mut Trace<Cue>) {
        if !trace.is_on() {
            return;
        }
        let home = index.and_then(|index| self.homes[index as usize]);
        let mut searched = Vec::new();
        for (slot, line) in self.hash(key, "Looking up: ", trace).into_iter().zip(["search", "search-second"]) {
            let here = home.filter(|home| home.slot == slot);
            let (probes, found) = (here.map_or(self.length(slot), |home| home.depth + 1), here.is_some());
            let outcome = match (found, probes) {
                (true, _) => format!("has it, at probe {}", count(probes.into())),
                (false, 0) => "is empty".to_owned(),
                (false, _) => format!("does not have it, which takes {} to learn", counted(probes.into(), "probe")),
            };
            trace.note(line, || {
                (Cue::Search { slot, probes, found }, format!("{} {outcome}.", capitalised(&name(slot))))
            });
            searched.push((slot, probes));
            if found {
                break;
            }
        }
        let (probes, found) = (searched.iter().map(|search| search.1).sum::<u32>(), home.is_some());
        let parts =
            listed(searched.iter().map(|&(slot, probes)| format!("{} in {}", count(probes.into()), name(slot))));
        let verdict =
            format!("{} after {}", if found { "found" } else { "known absent" }, counted(probes.into(), "probe"));
        trace.note("answer", || {
            (Cue::Answer { probes, found }, format!("{} is {}: {parts}.{ending}", quoted(key), strong(verdict)))
        });
    }

    fn chains(&self) -> Vec<Vec<u32>> {
        let mut chains = vec![Vec::new(); self.lengths.len()];
        for (index, home) in (0..).zip(&self.homes) {
            home.iter().for_each(|home| chains[home.slot as usize].push(index));
        }
        chains
    }
}

impl Model for Table {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        for arrival in arrivals {
            let index = arrival as u32;
            if let Some(lookup) = index.checked_sub(self.input.keys) {
                let (key, index) = &self.input.lookups[lookup as usize];
                trace.mark(arrival, LOOKUP);
                self.look_up(key, *index, "", trace);
            } else if self.input.original(index) < index {
                self.look_up(
                    &self.input.key(index),
                    Some(self.input.original(index)),
                    " It is not stored again.",
                    trace,
                );
                self.homes.push(None);
            } else {
                self.insert(index, None, trace);
            }
        }
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let (stored, slots) = (f64::from(self.stored), f64::from(self.input.slots));
        // An absent key searches a uniformly random chain, and another unless both functions agree.
        let chains_searched = if self.ways == 1 { 1.0 } else { 2.0 - 1.0 / slots };
        vec![
            (self.chains_of_length.len() - 1) as f64,
            self.hit_probes as f64 / stored.max(1.0),
            chains_searched * stored / slots,
        ]
    }

    fn result(&self) -> Value {
        json::object([("chains", self.chains().into())])
    }

    fn snapshot(&self) -> State {
        let drawn = self.input.slots <= MOST_DRAWN_SLOTS && self.input.keys <= MOST_DRAWN_KEYS;
        let levels = (0..).zip(self.chains_of_length.iter().copied()).filter(|level| level.1 > 0).collect();
        State { input: self.input.clone(), chains: drawn.then(|| self.chains()), levels }
    }

    fn bytes(&self) -> usize {
        12 * self.homes.len() + 8 * self.lengths.len() + 4 * self.chains_of_length.len()
    }
}
