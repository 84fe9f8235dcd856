//! Scenarios with names, as the browser keeps them and as they are exported together.

use std::collections::BTreeSet;

use serde_json::Value;

use super::link::Link;
use super::{VERSION, check_version};
use crate::base::json::{self, Object};
use crate::base::{Result, fail};

const MOST_SAVED: usize = 5000;
const LONGEST_NAME: usize = 200;

#[derive(Clone, PartialEq)]
pub(crate) struct Saved {
    pub(crate) name: String,
    /// Read only when it is opened, so that one from a newer release is listed and kept.
    pub(crate) scenario: Value,
}

impl Saved {
    pub(crate) fn new(name: &str, scenario: Value) -> Result<Self> {
        match name.trim() {
            "" => fail!("give the scenario a name."),
            long if long.chars().count() > LONGEST_NAME => {
                fail!("a name has at most {LONGEST_NAME} characters.")
            }
            name => Ok(Self {
                name: name.to_owned(),
                scenario,
            }),
        }
    }

    pub(crate) fn from_json(value: &Value) -> Result<Self> {
        let object = Object::new(value, &["name", "scenario"])?;
        Self::new(
            object.required("name", json::string)?,
            object.required("scenario", |scenario| {
                json::fields(scenario).map(|_| scenario.clone())
            })?,
        )
    }

    pub(crate) fn to_json(&self) -> Value {
        json::object([
            ("name", self.name.as_str().into()),
            ("scenario", self.scenario.clone()),
        ])
    }

    pub(crate) fn open(&self) -> Result<Link> {
        Link::from_json(&self.scenario).map_err(|error| error.reading(&self.name))
    }

    /// Its name with a number after it, for when that name is taken.
    fn numbered_name(&self, number: usize) -> String {
        let short: String = self.name.chars().take(LONGEST_NAME - 10).collect();
        format!("{short} ({number})")
    }

    /// The same scenario under a name that is not `taken` yet. That name is added to `taken`.
    pub(crate) fn with_free_name(self, taken: &mut BTreeSet<String>) -> Self {
        let mut name = self.name.clone();
        let mut number = 1;
        while !taken.insert(name.clone()) {
            number += 1;
            name = self.numbered_name(number);
        }
        Self { name, ..self }
    }

    /// Whether this is the `original`, perhaps with the number that it got because its name was taken.
    pub(crate) fn is_copy_of(&self, original: &Self) -> bool {
        let number = self
            .name
            .strip_suffix(')')
            .and_then(|name| name.rsplit_once(" (")?.1.parse().ok());
        let has_its_name = self.name == original.name
            || number.is_some_and(|number| self.name == original.numbered_name(number));
        has_its_name && self.scenario == original.scenario
    }
}

pub(crate) fn write_all<'a>(all: impl Iterator<Item = &'a Saved>) -> Value {
    json::object([
        ("version", VERSION.into()),
        ("saved", all.map(Saved::to_json).collect()),
    ])
}

/// `None` if the text is something else.
pub(crate) fn read_all(text: &str) -> Option<Result<Vec<Saved>>> {
    // Spares a large file of another kind from being parsed twice.
    if !text.contains("\"saved\"") || !json::has_key(text, "saved") {
        return None;
    }
    let value = json::parse(text).ok()?;
    Some(all_from_json(&value))
}

fn all_from_json(value: &Value) -> Result<Vec<Saved>> {
    // First, since a newer version may have keys that this one does not know.
    if let Some(version) = value.get("version").filter(|version| !version.is_null()) {
        check_version(version)?;
    }
    Object::new(value, &["version", "saved"])?
        .required("saved", |all| json::list(all, MOST_SAVED, Saved::from_json))
}
