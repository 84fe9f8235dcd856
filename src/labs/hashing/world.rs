//! A hash table with a chain of keys in each slot. Keys are inserted, and then looked up.

use std::rc::Rc;

use serde_json::Value;

use super::input::Input;
use super::words;
use crate::base::json::Written;
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, MetricRole, Trace, World, metrics};
use crate::scene::axis::Format;

const LOOKUP: Mark = Mark {
    glyph: '?',
    label: "look-up",
};

metrics! {
    pub(super) struct Metrics {
        longest_chain: usize = Metric::new("most keys in a chain", Format::Count),
        mean_hit: f64 = Metric::new("average comparisons, stored key", Format::Number).role(MetricRole::Charted),
        mean_miss: f64 = Metric::new("average comparisons, missing key", Format::Number).role(MetricRole::Charted),
    }
}

pub(super) enum Cue {
    Hash(Hashed),
    Insert(Home),
    Search(Search),
    Answer { probes: u32, found: bool },
}

/// A key that has just been hashed.
pub(super) struct Hashed {
    pub(super) text: String,
    /// Its slots, with their chains' lengths.
    pub(super) slots: Vec<(u32, u32)>,
    pub(super) purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Insert,
    LookUp,
}

/// Where a key is stored.
#[derive(Clone, Copy)]
pub(super) struct Home {
    pub(super) slot: u32,
    /// How many keys precede it in the chain.
    pub(super) depth: u32,
}

/// A walk along one chain from its head. A probe is one comparison of keys.
#[derive(Clone, Copy)]
pub(super) struct Search {
    pub(super) slot: u32,
    pub(super) probes: u32,
    pub(super) found: bool,
}

pub(super) struct Key {
    pub(super) text: String,
    /// The distinct slots that it hashes to.
    pub(super) slots: Vec<u32>,
}

/// Chains are kept as each key's home, which makes checkpoints cheap and long chains no slower.
#[derive(Clone)]
pub(super) struct HashTable {
    pub(super) input: Rc<Input>,
    pub(super) hash_functions: usize,
    /// By length, how many chains have it.
    pub(super) chains_of_length: Vec<u32>,
    /// By key. A repeated key has none.
    pub(super) homes: Vec<Option<Home>>,
    /// By slot.
    lengths: Vec<u32>,
    /// By slot, the keys that hash there first and live elsewhere. Finding one means passing this whole chain.
    passers: Vec<u32>,
    stored: u32,
    /// The probes that finding every stored key once would take.
    hit_probes: u64,
}

impl HashTable {
    pub(super) fn new(input: Rc<Input>, hash_functions: usize) -> Self {
        Self {
            hash_functions,
            chains_of_length: vec![input.slots],
            homes: Vec::new(),
            lengths: vec![0; input.slots as usize],
            passers: vec![0; input.slots as usize],
            stored: 0,
            hit_probes: 0,
            input,
        }
    }

    pub(super) fn length(&self, slot: u32) -> u32 {
        self.lengths[slot as usize]
    }

    /// By slot, the indices of its keys.
    pub(super) fn chains(&self) -> Vec<Vec<u32>> {
        let mut chains = vec![Vec::new(); self.lengths.len()];
        for (index, home) in (0..).zip(&self.homes) {
            if let Some(home) = home {
                chains[home.slot as usize].push(index);
            }
        }
        chains
    }

    fn hashed(&self, text: String) -> Key {
        Key {
            slots: self.input.slots_of(&text, self.hash_functions),
            text,
        }
    }

    /// Searches a key's chains in turn. `stored_as` is its index among the keys, if it is one of them.
    fn look_up(&self, text: &str, stored_as: Option<u32>, is_repeat: bool, trace: &mut Trace<Cue>) {
        // A search changes nothing, so it is made only in order to be shown.
        if !trace.is_on() {
            return;
        }
        let key = self.hashed(text.to_owned());
        trace.introduce(|| words::hashed(self, &key, Purpose::LookUp));
        let home = stored_as.and_then(|index| self.homes[index as usize]);
        let mut searches = Vec::new();
        for &slot in &key.slots {
            let search = match home {
                Some(home) if home.slot == slot => Search {
                    slot,
                    probes: home.depth + 1,
                    found: true,
                },
                _ => Search {
                    slot,
                    probes: self.length(slot),
                    found: false,
                },
            };
            trace.note(|| words::searched(search, searches.is_empty()));
            searches.push(search);
            if search.found {
                break;
            }
        }
        trace.note(|| words::answered(&key, &searches, is_repeat));
    }
}

impl World for HashTable {
    /// A key that is new to the table.
    type Arrival = Key;
    /// The index of a slot.
    type Move = u32;
    type Books = ();
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Key> {
        let index = step as u32;
        if let Some(lookup) = index.checked_sub(self.input.keys) {
            let lookup = &self.input.lookups[lookup as usize];
            trace.mark(LOOKUP);
            self.look_up(&lookup.text, lookup.stored_as, false, trace);
            return None;
        }
        let original = self.input.original(index);
        if original < index {
            self.look_up(&self.input.key(index), Some(original), true, trace);
            self.homes.push(None);
            return None;
        }
        let key = self.hashed(self.input.key(index));
        trace.introduce(|| words::hashed(self, &key, Purpose::Insert));
        Some(key)
    }

    fn apply(&mut self, key: &Key, slot: u32, trace: &mut Trace<Cue>) {
        let depth = self.length(slot);
        trace.conclude(|reason| words::inserted(self, key, Home { slot, depth }, reason));
        // Finding this key takes its own place in the chain, and each key that passes this chain takes one probe more.
        self.hit_probes += u64::from(depth + 1 + self.passers[slot as usize]);
        let first_slot = key.slots[0];
        if slot != first_slot {
            self.passers[first_slot as usize] += 1;
            self.hit_probes += u64::from(self.length(first_slot));
        }
        self.homes.push(Some(Home { slot, depth }));
        self.lengths[slot as usize] += 1;
        self.stored += 1;
        if self.chains_of_length.len() == depth as usize + 1 {
            self.chains_of_length.push(0);
            trace.mark(Mark::NEW_MAXIMUM);
        }
        self.chains_of_length[depth as usize] -= 1;
        self.chains_of_length[depth as usize + 1] += 1;
    }

    fn options(&self, key: &Key) -> Vec<u32> {
        key.slots.clone()
    }

    fn describe(&self, _: &Key, &slot: &u32, (): &()) -> Description {
        words::option(slot, self.length(slot))
    }

    fn store(&self, &slot: &u32) -> StoredMove {
        vec![slot]
    }

    fn metrics(&self, (): &()) -> Metrics {
        let stored = f64::from(self.stored);
        let slots = f64::from(self.input.slots);
        // An absent key searches a uniformly random chain, and another unless both functions agree.
        let chains_searched = if self.hash_functions == 1 {
            1.0
        } else {
            2.0 - 1.0 / slots
        };
        Metrics {
            longest_chain: self.chains_of_length.len() - 1,
            mean_hit: self.hit_probes as f64 / stored.max(1.0),
            mean_miss: chains_searched * stored / slots,
        }
    }

    fn summary(&self, (): &()) -> String {
        words::summary(self)
    }

    fn result(&self, (): &()) -> Written {
        Written::object([(
            "chains",
            Written::list(self.chains().into_iter().map(Value::from)),
        )])
    }

    fn bytes(&self) -> usize {
        12 * self.homes.len() + 8 * self.lengths.len() + 4 * self.chains_of_length.len()
    }
}
