//! Reads users' files, recognising each by its content. One file here reads one format.

mod builder;
pub(crate) mod cells;
mod edge_list;
mod encoding;
mod gml;
mod graphml;
mod numerals;
pub(crate) mod paste;
mod recognition;
pub(crate) mod sheet;
mod sndlib;
mod tables;
mod times;
mod tokens;
pub(crate) mod trace;
mod xml;

use serde_json::Value;

use crate::base::text::{count, counted};
use crate::base::{Error, Result, fail, json};
use crate::labs;
use crate::params::Role;
use crate::scenario::Scenario;
use builder::Found;
use sheet::Sheet;
use trace::Trace;

pub(crate) const MOST_BYTES: usize = 16 << 20;
const MOST_DEPTH: usize = 64;
/// Rounds times items, or jobs times machines.
const MOST_GRID: usize = 2_000_000;

/// A file's scenario, and what was assumed in reading it.
pub(crate) struct Imported {
    pub(crate) scenario: Scenario,
    pub(crate) notes: Vec<String>,
    /// The file, if it is a trace, so that it can be read again by other columns.
    pub(crate) trace: Option<Trace>,
}

#[derive(PartialEq)]
pub(crate) enum Format {
    Scenario,
    Xml,
    Sndlib,
    Gml,
    Sheet,
}

impl Format {
    pub(crate) fn of(text: &str) -> Self {
        match text.trim_start().chars().next() {
            Some('{') => Self::Scenario,
            Some('<') => Self::Xml,
            _ if sndlib::is_native(text) => Self::Sndlib,
            _ if gml::is_gml(text) => Self::Gml,
            _ => Self::Sheet,
        }
    }
}

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        fail!("the file is larger than {} MB, the limit.", MOST_BYTES >> 20);
    }
    Ok(())
}

pub(crate) fn text_of(bytes: &[u8]) -> Result<String> {
    check_size(bytes.len())?;
    encoding::decode(bytes)
}

/// A file as a trace, whatever its columns are called.
pub(crate) fn as_trace(text: &str) -> Option<Trace> {
    let sheet = (Format::of(text) == Format::Sheet).then(|| Sheet::read(text))?.ok()?;
    (sheet.rows.get(1)?.cells.len() > 1).then(|| Trace::guessed(sheet.into()))
}

fn too_large_a_grid() -> Error {
    Error::new(format!("it makes a grid of more than {} loads, the limit.", count(MOST_GRID as u64)))
}

/// Opens a scenario file, or puts a file's input into the `current` scenario.
pub(crate) fn read(text: &str, current: Option<&Scenario>) -> Result<Imported> {
    match Format::of(text) {
        Format::Scenario => {
            let scenario = Scenario::from_json(&json::parse(text)?)?;
            scenario.prepare().map(|_| Imported { scenario, notes: Vec::new(), trace: None })
        }
        Format::Xml => with_network(xml::read(text)?, current),
        Format::Sndlib => with_network(sndlib::read_native(text)?, current),
        Format::Gml => with_network(gml::read(text)?, current),
        Format::Sheet => recognition::open(&Sheet::read(text)?.into(), current),
    }
}

/// A network opens in the current lab if that takes one, and otherwise in the first that does.
fn with_network(Found { mut network, requests, mut notes }: Found, current: Option<&Scenario>) -> Result<Imported> {
    let fitting = current.filter(|scenario| scenario.lab.inputs.contains(&"network")).cloned();
    let mut scenario = fitting.unwrap_or_else(|| Scenario::new(labs::FOR_NETWORKS));
    if scenario.lab == labs::COUNTING_GROUPS {
        let edges = network["edges"].as_array_mut().into_iter().flatten().filter_map(Value::as_object_mut);
        if edges.filter_map(|edge| edge.remove("capacity")).count() > 0 {
            notes.push("Capacity counts groups here, so the file’s link speeds were left out.".to_owned());
        }
    } else {
        scenario.unset(Role::InCapacityUnits);
    }
    let mut alone = Scenario { input: Default::default(), ..scenario.clone() };
    alone.input.parts_mut().insert("network".to_owned(), network);
    let demands = counted(requests.len() as u64, "demand");
    if !requests.is_empty() && scenario.lab == labs::FOR_NETWORKS {
        notes.push(format!("The requests are its {demands}."));
        alone.input.parts_mut().insert("requests".to_owned(), requests.into());
    } else if !requests.is_empty() {
        notes.push(format!("Its {demands} were left out, since only {} takes them.", labs::FOR_NETWORKS.title));
    }
    scenario.input.parts_mut().extend(alone.input.parts().clone());
    if scenario.input != alone.input && scenario.prepare().is_err() {
        notes.push("Your own arrivals do not fit this network, so new ones were generated.".to_owned());
        scenario = alone;
    }
    scenario.prepare().map(|_| Imported { scenario, notes, trace: None })
}
