//! Keys, look-ups and the two hash functions.

use std::collections::HashMap;

use serde_json::Value;
use siphasher::sip::SipHasher13;

use super::made_up::Words;
use super::settings::{KEYS, LOOKUPS, Settings};
use crate::base::text::counted;
use crate::base::{Result, fail, json};
use crate::engine::{Remarks, Setup};
use crate::math::random::{self, Stream};

const MOST_GIVEN_KEYS: usize = 200_000;
const MOST_LOOKUPS: usize = 10_000;
const LONGEST_KEY: usize = 1000;

/// A key that is looked up.
pub(super) struct Lookup {
    pub(super) text: String,
    /// The index of the stored key with this text, if there is one.
    pub(super) stored_as: Option<u32>,
}

pub(super) struct Input {
    pub(super) slots: u32,
    pub(super) keys: u32,
    pub(super) lookups: Vec<Lookup>,
    given: Option<Vec<String>>,
    /// For each given key, the index at which its text first stands in the list.
    originals: Vec<u32>,
    words: Words,
    hashers: [SipHasher13; 2],
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        let keys = setup
            .input
            .listed("keys", |keys| keys.read(MOST_GIVEN_KEYS, read_key))?;
        let lookups = setup
            .input
            .listed("lookups", |keys| keys.read(MOST_LOOKUPS, read_key))?;
        let count = keys
            .as_ref()
            .map_or(settings.keys, |keys| keys.len() as u32);
        let mut first_seen: HashMap<&str, u32> =
            HashMap::with_capacity(keys.as_ref().map_or(0, Vec::len));
        let originals = (0..)
            .zip(keys.iter().flatten())
            .map(|(index, key)| *first_seen.entry(key).or_insert(index))
            .collect();
        let secrets = setup.stream.named("hash");
        let mut input = Self {
            slots: settings.slots,
            keys: count,
            lookups: Vec::new(),
            given: None,
            originals,
            words: Words::new(count, setup.stream.named("words").bits(0)),
            hashers: [0, 2].map(|index| {
                SipHasher13::new_with_keys(secrets.bits(index), secrets.bits(index + 1))
            }),
        };
        if keys.is_some() {
            remarks.dictate(KEYS, count as usize);
            let repeats = count as usize - first_seen.len();
            if repeats > 0 {
                remarks.note(format!(
                    "The list has {}. A key is stored only once.",
                    counted(repeats as u64, "repeated key")
                ));
            }
        }
        let find = |key: &str| {
            if keys.is_some() {
                first_seen.get(key).copied()
            } else {
                input.words.index(key).filter(|&index| index < count)
            }
        };
        let lookups = match lookups {
            Some(lookups) => {
                remarks.dictate(LOOKUPS, lookups.len());
                lookups
            }
            None => (0..settings.lookups)
                .map(|turn| input.generated_lookup(turn, setup.stream, keys.as_deref()))
                .collect(),
        };
        input.lookups = lookups
            .into_iter()
            .map(|text| Lookup {
                stored_as: find(&text),
                text,
            })
            .collect();
        input.given = keys;
        Ok(input)
    }

    /// Generated look-ups take turns: a random stored key, and then a made-up word that is not among the generated keys.
    fn generated_lookup(&self, turn: u64, stream: Stream, given: Option<&[String]>) -> String {
        if turn.is_multiple_of(2) && self.keys > 0 {
            let index = stream.named("lookups").below(turn, self.keys);
            return given.map_or_else(
                || self.words.word(index),
                |keys| keys[index as usize].clone(),
            );
        }
        let unused_words = self.words.total() - u64::from(self.keys);
        self.words.word(self.keys + (turn % unused_words) as u32)
    }

    pub(super) fn key(&self, index: u32) -> String {
        self.given.as_ref().map_or_else(
            || self.words.word(index),
            |keys| keys[index as usize].clone(),
        )
    }

    /// The index at which a key first stands.
    pub(super) fn original(&self, index: u32) -> u32 {
        self.originals.get(index as usize).copied().unwrap_or(index)
    }

    /// The distinct slots that a key hashes to under the first one or two functions.
    pub(super) fn slots_of(&self, key: &str, functions: usize) -> Vec<u32> {
        let mut slots: Vec<u32> = self.hashers[..functions]
            .iter()
            .map(|hasher| random::scale(hasher.hash(key.as_bytes()), self.slots))
            .collect();
        slots.dedup();
        slots
    }
}

fn read_key(value: &Value) -> Result<String> {
    let key = if value.is_number() {
        value.to_string()
    } else {
        json::string(value)?.to_owned()
    };
    if key.chars().count() > LONGEST_KEY {
        fail!("a key has at most {LONGEST_KEY} characters.");
    }
    Ok(key)
}
