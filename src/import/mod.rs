//! Reads users' files, recognising each by its content. One file here reads one format.

mod encoding;
mod graphml;

use serde_json::Value;

use crate::base::{Result, fail, json};
use crate::labs;
use crate::scenario::Scenario;

pub(crate) const MOST_BYTES: usize = 16 << 20;

/// A file's scenario, and what was assumed in reading it.
pub(crate) struct Imported {
    pub(crate) scenario: Scenario,
    pub(crate) notes: Vec<String>,
}

/// Opens a scenario file, or puts a file's input into the `current` scenario.
pub(crate) fn open(name: &str, bytes: &[u8], current: Option<&Scenario>) -> Result<Imported> {
    let imported = read(bytes, current).and_then(|imported| imported.scenario.prepare().map(|_| imported));
    imported.map_err(|error| error.reading(&crate::base::text::printable(name, 120)))
}

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        fail!("the file is larger than {} MB, the limit.", MOST_BYTES >> 20);
    }
    Ok(())
}

fn read(bytes: &[u8], current: Option<&Scenario>) -> Result<Imported> {
    check_size(bytes.len())?;
    let text = encoding::decode(bytes)?;
    match text.trim_start().chars().next() {
        Some('{') => Ok(Imported { scenario: Scenario::from_json(&json::parse(&text)?)?, notes: Vec::new() }),
        Some('<') => {
            let (network, notes) = graphml::read(&text)?;
            Ok(with_network(network, notes, current))
        }
        Some(_) => {
            fail!("this is neither a GraphML network nor a scenario in JSON, the two kinds of file that can be opened.")
        }
        None => fail!("the file is empty."),
    }
}

/// A network opens in the current lab if that takes one, and otherwise in the first that does.
fn with_network(mut network: Value, mut notes: Vec<String>, current: Option<&Scenario>) -> Imported {
    let fitting = current.filter(|scenario| scenario.lab.inputs.contains(&"network")).cloned();
    let mut scenario = fitting.unwrap_or_else(|| Scenario::new(labs::FOR_NETWORKS));
    if scenario.lab == labs::COUNTING_GROUPS {
        let edges = network["edges"].as_array_mut().into_iter().flatten().filter_map(Value::as_object_mut);
        if edges.filter_map(|edge| edge.remove("capacity")).count() > 0 {
            notes.push("Capacity counts groups here, so the file’s link speeds were left out.".to_owned());
        }
    }
    // Both are in the units of the old network's capacities.
    ["capacity", "bandwidth"].into_iter().for_each(|id| scenario.params.unset(id));
    scenario.input.parts_mut().insert("network".to_owned(), network);
    Imported { scenario, notes }
}
