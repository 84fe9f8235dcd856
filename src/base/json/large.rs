//! Reads a large scenario without making a tree of all its values, which could take a hundred times the file's size.
//!
//! The long lists of its input stay text. A lab reads them one entry at a time, straight into its own types.

use std::fmt;

use serde::Deserializer as _;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use serde_json::{Deserializer, Value};

use super::{Fields, Written, invalid, parse};
use crate::base::{Error, Result, fail};

/// A text whose tree takes no more bytes than this is simply parsed.
const SMALL: usize = 32 << 20;
/// In a larger text, a list whose tree would take more than this stays text.
const LONG: usize = 1 << 20;
/// What the rest of the tree may take, and so may one entry of a long list. A round of 200,000 loads of 8 numbers fits.
const MOST_TREE_BYTES: usize = 180 << 20;
const MOST_KEYS: usize = 100;

/// About the bytes that the tree of this JSON would take on a 64-bit machine. It is the same on every machine.
fn tree_bytes(text: &str) -> usize {
    let mut bytes = text.len();
    let (mut is_in_text, mut is_escaped) = (false, false);
    for &byte in text.as_bytes() {
        if is_in_text {
            is_in_text = is_escaped || byte != b'"';
            is_escaped = !is_escaped && byte == b'\\';
            continue;
        }
        is_in_text = byte == b'"';
        bytes = bytes.saturating_add(match byte {
            b',' => 72,
            b'"' => 24,
            b':' => 48,
            b'[' => 240,
            b'{' => 320,
            _ => 0,
        });
    }
    bytes
}

/// Parses a text, and takes its tree's size from the `room` that is left.
fn parse_within(text: &str, room: &mut usize) -> Result<Value> {
    let Some(left) = room.checked_sub(tree_bytes(text)) else {
        fail!(
            "holds far more values than can be read here: they would take more than {} MB, the limit.",
            MOST_TREE_BYTES >> 20
        )
    };
    *room = left;
    parse(text)
}

/// Parses a text whole, unless its tree would be too large.
pub(crate) fn parse_limited(text: &str) -> Result<Value> {
    parse_within(text, &mut { MOST_TREE_BYTES })
}

/// An object's keys, each with the text of its value.
struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<Map: MapAccess<'a>>(self, mut map: Map) -> Result<Self::Value, Map::Error> {
        let mut members = Vec::new();
        while let Some(member) = map.next_entry()? {
            if members.len() == MOST_KEYS {
                return Err(de::Error::custom("an object has more than 100 keys"));
            }
            members.push(member);
        }
        Ok(members)
    }
}

fn members(text: &str) -> Result<Vec<(String, &RawValue)>> {
    let mut reader = Deserializer::from_str(text);
    let members = reader.deserialize_map(Members).map_err(invalid)?;
    reader.end().map_err(invalid)?;
    Ok(members)
}

/// Whether a text is an object with this key. It makes no tree.
pub(crate) fn has_key(text: &str, key: &str) -> bool {
    members(text).is_ok_and(|members| members.iter().any(|(own, _)| own == key))
}

/// Hands each entry of a list to a reader, and keeps the reader's first error.
struct Entries<'a> {
    read: &'a mut dyn FnMut(&Value) -> Result<()>,
    fault: &'a mut Option<Error>,
}

impl<'a> Visitor<'a> for Entries<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<List: SeqAccess<'a>>(self, mut list: List) -> Result<(), List::Error> {
        let mut index = 0;
        while let Some(entry) = list.next_element::<&RawValue>()? {
            let value = parse_limited(entry.get());
            if let Err(error) = value.and_then(|value| (self.read)(&value)) {
                *self.fault = Some(error.within(&format!("[{index}]")));
                return Err(de::Error::custom("refused"));
            }
            index += 1;
        }
        Ok(())
    }
}

fn each_entry(list: &str, read: &mut dyn FnMut(&Value) -> Result<()>) -> Result<()> {
    let mut fault = None;
    let entries = Entries {
        read,
        fault: &mut fault,
    };
    let outcome = Deserializer::from_str(list).deserialize_seq(entries);
    outcome.map_err(|error| fault.unwrap_or_else(|| invalid(error)))
}

/// A list that is kept as text.
#[derive(Clone, PartialEq)]
pub(crate) struct LongList {
    pub(crate) key: String,
    pub(crate) text: Written,
    pub(crate) length: usize,
}

impl LongList {
    /// The entries are written again, so that blanks and the spelling of numbers make no difference later.
    pub(crate) fn read(key: &str, list: &str) -> Result<Self> {
        let (mut text, mut length) = (Written::empty_list(), 0);
        each_entry(list, &mut |entry| {
            text.push(&entry.into());
            length += 1;
            Ok(())
        })?;
        let key = key.to_owned();
        Ok(Self { key, text, length })
    }

    pub(super) fn each(&self, read: &mut dyn FnMut(&Value) -> Result<()>) -> Result<()> {
        each_entry(self.text.as_str(), read)
    }
}

/// JSON without its long lists. An empty list keeps the place of each in the `tree`.
pub(crate) struct Document {
    pub(crate) tree: Value,
    pub(crate) long_lists: Vec<LongList>,
}

impl Document {
    /// The long lists are those of the object that the keys of the `path` lead to.
    pub(crate) fn parse(text: &str, path: &[&str]) -> Result<Self> {
        let mut long_lists = Vec::new();
        let tree = if tree_bytes(text) <= SMALL {
            parse(text)?
        } else {
            read_object(text, path, &mut { MOST_TREE_BYTES }, &mut long_lists)?
        };
        Ok(Self { tree, long_lists })
    }
}

fn read_object(
    text: &str,
    path: &[&str],
    room: &mut usize,
    long_lists: &mut Vec<LongList>,
) -> Result<Value> {
    let mut fields = Fields::new();
    for (key, value) in members(text)? {
        let value = value.get();
        // Of two members with one key, the later counts.
        match path {
            [] => long_lists.retain(|list| list.key != key),
            [next, ..] if *next == key => long_lists.clear(),
            _ => {}
        }
        let read = match path {
            [next, rest @ ..] if *next == key && value.starts_with('{') => {
                read_object(value, rest, room, long_lists)
            }
            [] if value.starts_with('[') && tree_bytes(value) > LONG => {
                let list = LongList::read(&key, value);
                list.map(|list| long_lists.push(list))
                    .map(|()| Value::Array(Vec::new()))
            }
            _ => parse_within(value, room),
        };
        let read = read.map_err(|error| error.within(&key))?;
        fields.insert(key, read);
    }
    Ok(fields.into())
}
