//! Reads JSON values with errors that say where the fault is.

mod large;
mod written;

use serde_json::{Map, Value};

use super::text::{self, count, printable};
use super::{Error, Result, fail};
pub(crate) use large::{Document, LongList, has_key, parse_limited};
pub(crate) use written::Written;

/// Sizes outside this range, other than zero, could overflow a double once divided and summed.
pub(crate) const LEAST_AMOUNT: f64 = 1e-30;
pub(crate) const MOST_AMOUNT: f64 = 1e30;

pub(crate) type Fields = Map<String, Value>;

/// An object whose keys are all known.
#[derive(Clone, Copy)]
pub(crate) struct Object<'a> {
    fields: &'a Fields,
    long_lists: &'a [LongList],
}

/// What should be a list, and may be a long one.
#[derive(Clone, Copy)]
pub(crate) enum List<'a> {
    Tree(&'a Value),
    Long(&'a LongList),
}

impl List<'_> {
    pub(crate) fn read<T>(
        self,
        most: usize,
        mut read: impl FnMut(&Value) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut entries = Vec::with_capacity(self.length_within(most)?);
        self.each(&mut |entry| read(entry).map(|entry| entries.push(entry)))?;
        Ok(entries)
    }

    fn length_within(self, most: usize) -> Result<usize> {
        let length = match self {
            Self::Tree(Value::Array(entries)) => entries.len(),
            Self::Tree(other) => return Err(expected("a list", other)),
            Self::Long(list) => list.length,
        };
        if length > most {
            fail!(
                "has {} entries; the limit is {}.",
                count(length as u64),
                count(most as u64)
            );
        }
        Ok(length)
    }

    fn each(self, read: &mut dyn FnMut(&Value) -> Result<()>) -> Result<()> {
        match self {
            Self::Long(list) => list.each(read),
            Self::Tree(list) => {
                for (index, entry) in list.as_array().into_iter().flatten().enumerate() {
                    read(entry).map_err(|error| error.within(&format!("[{index}]")))?;
                }
                Ok(())
            }
        }
    }
}

impl<'a> Object<'a> {
    pub(crate) fn new(value: &'a Value, known: &[&str]) -> Result<Self> {
        Self::of(fields(value)?, known)
    }

    pub(crate) fn of(fields: &'a Fields, known: &[&str]) -> Result<Self> {
        match fields.keys().find(|key| !known.contains(&key.as_str())) {
            Some(key) => Err(text::unknown("key", key, known.iter().copied())),
            None => Ok(Self {
                fields,
                long_lists: &[],
            }),
        }
    }

    pub(crate) fn with_long_lists(self, long_lists: &'a [LongList]) -> Self {
        Self { long_lists, ..self }
    }

    /// Like [`Self::optional`]. A list in a scenario's input must be read by this, since it may be a long one.
    pub(crate) fn listed<T>(
        self,
        key: &str,
        read: impl FnOnce(List) -> Result<T>,
    ) -> Result<Option<T>> {
        let long = self.long_lists.iter().find(|list| list.key == key);
        self.optional(key, |value| {
            read(long.map_or(List::Tree(value), List::Long))
        })
    }

    /// `null` counts as absent.
    pub(crate) fn optional<T>(
        self,
        key: &str,
        read: impl FnOnce(&'a Value) -> Result<T>,
    ) -> Result<Option<T>> {
        self.fields
            .get(key)
            .filter(|value| !value.is_null())
            .map(read)
            .transpose()
            .map_err(|error| error.within(key))
    }

    pub(crate) fn has(self, key: &str) -> bool {
        self.fields.get(key).is_some_and(|value| !value.is_null())
    }

    pub(crate) fn required<T>(
        self,
        key: &str,
        read: impl FnOnce(&'a Value) -> Result<T>,
    ) -> Result<T> {
        self.optional(key, read)?
            .ok_or_else(|| Error::new(format!("“{key}” is missing.")))
    }
}

pub(crate) fn parse(source: &str) -> Result<Value> {
    serde_json::from_str(source).map_err(invalid)
}

fn invalid(error: serde_json::Error) -> Error {
    Error::new(format!("not valid JSON: {error}."))
}

pub(crate) fn expected(what: &str, found: &Value) -> Error {
    let found = match found {
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        other => printable(&other.to_string(), 40),
    };
    Error::new(format!("expected {what}, found {found}."))
}

pub(crate) fn fields(value: &Value) -> Result<&Fields> {
    value
        .as_object()
        .ok_or_else(|| expected("an object", value))
}

pub(crate) fn list<T>(
    value: &Value,
    most: usize,
    read: impl FnMut(&Value) -> Result<T>,
) -> Result<Vec<T>> {
    List::Tree(value).read(most, read)
}

pub(crate) fn string(value: &Value) -> Result<&str> {
    value.as_str().ok_or_else(|| expected("text", value))
}

pub(crate) fn flag(value: &Value) -> Result<bool> {
    value
        .as_bool()
        .ok_or_else(|| expected("true or false", value))
}

pub(crate) fn whole(value: &Value, least: u64, most: u64) -> Result<u64> {
    match value.as_f64() {
        Some(number) if number.fract() == 0.0 && (least as f64..=most as f64).contains(&number) => {
            Ok(number as u64)
        }
        _ => Err(expected(
            &format!("a whole number from {} to {}", count(least), count(most)),
            value,
        )),
    }
}

/// An index, counted from 0, into `total` things called `noun`.
pub(crate) fn index(value: &Value, total: usize, noun: &str) -> Result<u32> {
    let Some(last) = total.checked_sub(1) else {
        fail!("there is no {noun} to refer to.")
    };
    let index = whole(value, 0, last as u64)
        .map_err(|_| expected(&format!("a {noun} index from 0 to {last}"), value))?;
    Ok(index as u32)
}

pub(crate) fn coordinate(value: &Value) -> Result<f64> {
    value
        .as_f64()
        .filter(|number| number.abs() <= 1e15)
        .ok_or_else(|| expected("a number from −10¹⁵ to 10¹⁵", value))
}

pub(crate) fn positive(value: &Value) -> Result<f64> {
    value
        .as_f64()
        .filter(|number| (LEAST_AMOUNT..=MOST_AMOUNT).contains(number))
        .ok_or_else(|| expected("a positive number (10⁻³⁰ to 10³⁰)", value))
}

/// The nearest size that [`positive`] would read back, for one that was worked out.
pub(crate) fn readable(size: f64) -> f64 {
    size.clamp(LEAST_AMOUNT, MOST_AMOUNT)
}

/// A size that may be zero.
pub(crate) fn amount(value: &Value) -> Result<f64> {
    if value.as_f64() == Some(0.0) {
        return Ok(0.0);
    }
    positive(value).map_err(|_| expected("zero or a positive number (10⁻³⁰ to 10³⁰)", value))
}

/// Writes whole numbers without a decimal point, as JavaScript would.
pub(crate) fn number(value: f64) -> Value {
    const LARGEST_SAFE_INTEGER: f64 = 9e15;
    if value.fract() == 0.0 && value.abs() < LARGEST_SAFE_INTEGER {
        Value::from(value as i64)
    } else {
        Value::from(value)
    }
}

pub(crate) fn numbers(values: &[f64]) -> Value {
    values.iter().copied().map(number).collect()
}

/// Builds an object by moving its values in; `json!` would copy them.
pub(crate) fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    Value::Object(
        entries
            .into_iter()
            .map(|(key, value)| (key.to_owned(), value))
            .collect(),
    )
}
