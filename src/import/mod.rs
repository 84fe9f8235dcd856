//! Reads users' files, recognising each by its content. One file here reads one format.

mod builder;
pub(crate) mod cells;
mod edge_list;
mod encoding;
mod gml;
mod graphml;
mod numerals;
pub(crate) mod paste;
pub(crate) mod sheet;
mod sndlib;
mod tables;
mod times;
mod tokens;
pub(crate) mod trace;
mod xml;

use serde_json::Value;

use crate::base::text::{count, counted, listed, printable, quoted};
use crate::base::{Error, Result, fail, json};
use crate::engine::{Lab, Shape};
use crate::scenario::Scenario;
use crate::{labs, network};
use builder::Found;
use sheet::Sheet;
use tables::Heading;
use trace::{Layout, Trace};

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

/// Opens a scenario file, or puts a file's input into the `current` scenario.
pub(crate) fn open(name: &str, bytes: &[u8], current: Option<&Scenario>) -> Result<Imported> {
    text_of(bytes).and_then(|text| read(&text, current)).map_err(|error| error.reading(&printable(name, 120)))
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
pub(crate) fn as_trace(bytes: &[u8]) -> Option<Trace> {
    let text = text_of(bytes)
        .ok()
        .filter(|text| !text.trim_start().starts_with(['{', '<']) && !gml::is_gml(text) && !sndlib::is_native(text))?;
    Sheet::read(&text).ok().filter(|sheet| sheet.rows.len() > 1 && sheet.rows[1].cells.len() > 1).map(Trace::guessed)
}

fn too_large_a_grid() -> Error {
    Error::new(format!("it makes a grid of more than {} loads, the limit.", count(MOST_GRID as u64)))
}

fn read(text: &str, current: Option<&Scenario>) -> Result<Imported> {
    match text.trim_start().chars().next() {
        None => fail!("the file is empty."),
        Some('{') => {
            let scenario = Scenario::from_json(&json::parse(text)?)?;
            scenario.prepare().map(|_| Imported { scenario, notes: Vec::new(), trace: None })
        }
        Some('<') => with_network(xml::read(text)?, current),
        _ if sndlib::is_native(text) => with_network(sndlib::read_native(text)?, current),
        _ if gml::is_gml(text) => with_network(gml::read(text)?, current),
        _ => with_sheet(Sheet::read(text)?, current),
    }
}

/// The current lab's tables come first, then a list of links, a trace, and the other labs' tables.
fn with_sheet(sheet: Sheet, current: Option<&Scenario>) -> Result<Imported> {
    if sheet.rows.is_empty() {
        fail!("the file is empty.");
    }
    let best = |lab: &'static Lab| {
        let headings = lab
            .tables
            .iter()
            .rev()
            .filter(|table| !table.is_of_network())
            .filter_map(|table| Heading::find(&sheet, table));
        headings.max_by_key(|heading| (heading.missing().is_empty(), heading.matches()))
    };
    let whole = |heading: &Heading| heading.missing().is_empty();
    let own = current.and_then(|scenario| best(scenario.lab).map(|heading| (heading, scenario.clone())));
    let (links, some_links) = Heading::find(&sheet, &network::LINK_TABLE)
        .map_or((None, None), |links| if whole(&links) { (Some(links), None) } else { (None, Some(links)) });
    let elsewhere = labs::ALL
        .iter()
        .rev()
        .filter_map(|&lab| Some((best(lab).filter(whole)?, Scenario::new(lab))))
        .max_by_key(|other| other.0.matches());
    // One column that another lab knows says less than a header that is nearly whole.
    let elsewhere = elsewhere.filter(|other| {
        other.0.matches() > 1 || (own.is_none() && some_links.as_ref().is_none_or(|links| links.matches() < 2))
    });
    let grid = current.and_then(|scenario| {
        Some((scenario.lab.tables.iter().find(|table| table.shape == Shape::Grid)?, scenario.clone()))
    });
    let trace = Trace::guessed(sheet.clone());
    let is_named_trace = matches!(trace.layout, Layout::Long { .. }) && trace.has_named_columns();
    match (own, links, elsewhere, grid) {
        (Some((heading, scenario)), ..) if whole(&heading) => heading.open(scenario),
        (_, Some(links), other, _)
            if links.matches() == 3 || other.as_ref().is_none_or(|other| other.0.matches() < 2) =>
        {
            with_network(edge_list::read(&links)?, current)
        }
        _ if is_named_trace || current.is_some_and(|scenario| scenario.lab == labs::FOR_TRACES) => trace.open(current),
        (_, _, None, _) if let Some(links) = some_links.filter(|links| links.matches() > 1) => {
            with_network(edge_list::read(&links)?, current)
        }
        (_, _, Some((heading, scenario)), _) | (Some((heading, scenario)), ..) => heading.open(scenario),
        (.., Some((table, scenario))) => tables::open_grid(&sheet, table, scenario),
        _ => Err(unrecognised(&sheet, current)),
    }
}

fn unrecognised(sheet: &Sheet, current: Option<&Scenario>) -> Error {
    let tables = current
        .iter()
        .flat_map(|scenario| scenario.lab.tables)
        .filter(|table| !table.is_of_network())
        .chain([&network::LINK_TABLE]);
    let wanted = tables.map(|table| {
        format!("“{}” for {}s", table.columns.iter().map(|column| column.name).collect::<Vec<_>>().join(","), table.row)
    });
    let found = listed(sheet.rows[0].cells.iter().map(|cell| quoted(cell)));
    sheet.rows[0].fault(format!(
        "this is not a network, a scenario, or a table with a known header. It opens with {found}. Known here are {}.",
        listed(wanted)
    ))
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
        // These are in the units of the old network's capacities.
        ["capacity", "bandwidth", "peak"].into_iter().for_each(|id| scenario.params.unset(id));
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
