//! Reads users' files, recognising each by its content. One file here reads one format.
//!
//! A reader that has to guess says how in a note, and a format that is not read is refused by name.

pub(crate) mod apart;
mod benchmark;
mod builder;
pub(crate) mod cells;
mod counting;
pub(crate) mod download;
mod edge_list;
mod encoding;
mod foreign;
mod gml;
mod graphml;
mod grid;
mod log;
mod network_tables;
mod networks;
mod node_link;
pub(crate) mod numerals;
pub(crate) mod paste;
mod plain_edges;
mod recognition;
pub(crate) mod separators;
pub(crate) mod sheet;
mod sndlib;
mod tables;
mod times;
mod tokens;
pub(crate) mod trace;
mod word_list;
mod workbook;
mod xml;

use crate::base::text::count;
use crate::base::{Error, Result, fail, json};
use crate::scenario::Scenario;
use crate::scenario::link::Link;
use builder::Found;
pub(crate) use networks::OldArrivals;
use sheet::Sheet;
use trace::Trace;

pub(crate) const MOST_BYTES: usize = 16 << 20;
const MOST_DEPTH: usize = 64;
/// Rounds times items, or jobs times machines.
const MOST_GRID: usize = 2_000_000;

/// A file as text, and what was assumed to get that.
pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) notes: Vec<String>,
}

impl Decoded {
    /// Adds the notes to an error, since the wrong sheet or encoding may be why a file was refused.
    pub(crate) fn with_notes(&self, error: Error) -> Error {
        let mut sentences = vec![error.to_string()];
        sentences.extend_from_slice(&self.notes);
        Error::new(sentences.join(" "))
    }
}

/// A file's scenario, and what was assumed in reading it.
pub(crate) struct Imported {
    pub(crate) scenario: Scenario,
    pub(crate) notes: Vec<String>,
    /// The file, if it is a trace, so that it can be read again by other columns.
    pub(crate) trace: Option<Trace>,
    /// The file, if it is a whole scenario, with the mode and the step at which it opens.
    pub(crate) link: Option<Link>,
}

impl Imported {
    fn new(scenario: Scenario, notes: Vec<String>) -> Self {
        Self {
            scenario,
            notes,
            trace: None,
            link: None,
        }
    }
}

/// What a reader made of a file. A network has yet to be put into a scenario.
enum Content {
    Input(Box<Imported>),
    Network(Found),
}

impl From<Imported> for Content {
    fn from(imported: Imported) -> Self {
        Self::Input(Box::new(imported))
    }
}

#[derive(PartialEq)]
enum Format {
    Json,
    Xml,
    Sndlib,
    Gml,
    /// A table, a list or a bare sequence of numbers.
    Lines,
}

impl Format {
    fn of(text: &str) -> Self {
        match text.trim_start().chars().next() {
            Some('{') => Self::Json,
            Some('<') => Self::Xml,
            _ if sndlib::is_native(text) => Self::Sndlib,
            _ if gml::is_gml(text) => Self::Gml,
            _ => Self::Lines,
        }
    }
}

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        fail!(
            "the file is larger than {} MB, the limit.",
            MOST_BYTES >> 20
        );
    }
    Ok(())
}

/// A workbook's text is its first sheet, as a table.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded> {
    check_size(bytes.len())?;
    foreign::refuse_binary(bytes)?;
    if workbook::is_archive(bytes) {
        workbook::read(bytes)
    } else {
        encoding::decode(bytes)
    }
}

/// A file as a trace, whatever its columns are called.
pub(crate) fn as_trace(text: &str) -> Option<Trace> {
    if Format::of(text) != Format::Lines || foreign::refuse_text(text).is_err() {
        return None;
    }
    let sheet = Sheet::read(text).ok()?;
    let has_several_columns = sheet.rows.get(1)?.cells.len() > 1;
    has_several_columns.then(|| Trace::guessed(sheet.into()))
}

fn too_large_a_grid() -> Error {
    Error::new(format!(
        "it makes a grid of more than {} loads, the limit.",
        count(MOST_GRID as u64)
    ))
}

/// Opens a scenario file, or puts a file's input into the `current` scenario.
pub(crate) fn read(
    text: &str,
    current: Option<&Scenario>,
    old_arrivals: OldArrivals,
) -> Result<Imported> {
    foreign::refuse_text(text)?;
    let content = match Format::of(text) {
        Format::Json => read_json(text)?,
        Format::Xml => Content::Network(xml::read(text)?),
        Format::Sndlib => Content::Network(sndlib::read_native(text)?),
        Format::Gml => Content::Network(gml::read(text)?),
        Format::Lines => recognition::open(text, current)?,
    };
    match content {
        Content::Input(imported) => Ok(*imported),
        Content::Network(found) => networks::open(found, current, old_arrivals),
    }
}

/// Reads as the page does. If the file may be a trace, that comes too, since other columns may make more sense of it.
pub(crate) fn read_with_trace(
    text: &str,
    current: Option<&Scenario>,
) -> (Result<Imported>, Option<Trace>) {
    let mut opened = read(text, current, OldArrivals::KeepIfAlike);
    let takes_traces = current.is_some_and(|scenario| scenario.lab.files.traces.is_some());
    let trace = match &mut opened {
        Ok(imported) => imported.trace.take(),
        Err(_) if takes_traces => as_trace(text),
        Err(_) => None,
    };
    (opened, trace)
}

fn read_json(text: &str) -> Result<Content> {
    if json::has_key(text, "nodes") && !json::has_key(text, "lab") {
        let value = json::parse_limited(text)?;
        if node_link::is_network(&value) {
            return Ok(Content::Network(node_link::read(&value)?));
        }
    }
    let link = Link::read_json(text)?;
    link.scenario.prepare()?;
    let imported = Imported {
        link: Some(link.clone()),
        ..Imported::new(link.scenario, Vec::new())
    };
    Ok(imported.into())
}
