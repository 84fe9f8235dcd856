//! A table's rows as text, and back.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::numerals::{Numerals, is_infinite, is_missing, is_number, without_point};
use crate::base::json::{self, Fields};
use crate::base::text::{count, quoted};
use crate::base::{Error, Result, fail};
use crate::engine::{Cell, Column, Shape, Table};
use crate::params::parse_fraction;

const SEPARATORS: [char; 3] = [',', ';', '|'];

/// How cells are written in one place.
pub(crate) struct Spelling {
    pub(super) numerals: Numerals,
    /// The first index: 0 in files and 1 on screen.
    first: u64,
    /// By node, its label if that names no other and can stand in a list.
    labels: Vec<Option<String>>,
    /// By lower-case label. `None` where several nodes share it.
    nodes: BTreeMap<String, Option<usize>>,
    /// Every node has a whole number of its own for a label. Indices would be mistaken for those, so none is read.
    pub(super) has_numbers_for_labels: bool,
}

impl Spelling {
    /// `input` has the network, if the lab has one.
    pub(crate) fn on_screen(input: &Fields) -> Self {
        Self { first: 1, ..Self::in_files(input) }
    }

    pub(crate) fn in_files(input: &Fields) -> Self {
        let listed = input.get("network").and_then(|network| network["nodes"].as_array()).into_iter().flatten();
        let labels: Vec<&str> = listed.map(|node| node["label"].as_str().unwrap_or_default().trim()).collect();
        let numbers: BTreeSet<u64> = labels.iter().filter_map(|label| label.parse().ok()).collect();
        let has_numbers_for_labels = !labels.is_empty() && numbers.len() == labels.len();
        let is_name = |label: &str| has_numbers_for_labels || !label.split_whitespace().all(is_number);
        let mut nodes = BTreeMap::new();
        for (index, label) in labels.iter().enumerate().filter(|(_, label)| is_name(label)) {
            nodes.entry(label.to_lowercase()).and_modify(|known| *known = None).or_insert(Some(index));
        }
        let usable =
            |label: &&str| !label.contains(SEPARATORS) && nodes.get(&label.to_lowercase()).is_some_and(Option::is_some);
        let labels = labels.into_iter().map(|label| Some(label).filter(usable).map(str::to_owned)).collect();
        Self { numerals: Numerals::Typed, first: 0, labels, nodes, has_numbers_for_labels }
    }

    pub(crate) fn write_row(&self, table: &Table, row: &Value) -> Vec<String> {
        let field = |column: &Column| self.write(column.cell, &column.within.map_or(row, |key| &row[key])[column.name]);
        match table.shape {
            Shape::Records => table.columns.iter().map(field).collect(),
            Shape::Values => vec![self.write(table.columns[0].cell, row)],
            Shape::Grid => entries(row).map(|entry| self.write(table.columns[0].cell, entry)).collect(),
        }
    }

    fn write(&self, cell: Cell, value: &Value) -> String {
        let index = || value.as_f64().unwrap_or(0.0) as u64;
        let joined = |cell: Cell, separator: &str| {
            entries(value).map(|entry| self.write(cell, entry)).collect::<Vec<_>>().join(separator)
        };
        match (cell, value) {
            (_, Value::Null) => String::new(),
            (_, Value::String(text)) => text.clone(),
            (Cell::Index, _) => (index() + self.first).to_string(),
            (Cell::Node, _) => {
                self.labels.get(index() as usize).cloned().flatten().unwrap_or_else(|| self.write(Cell::Index, value))
            }
            (Cell::Indices, _) => joined(Cell::Index, ", "),
            (Cell::Nodes, _) => joined(Cell::Node, ", "),
            (Cell::Outcomes, _) => entries(value)
                .map(|pair| format!("{}: {}", self.write(Cell::Size, &pair[0]), pair[1]))
                .collect::<Vec<_>>()
                .join("; "),
            (_, Value::Array(_)) => joined(Cell::Number, "; "),
            _ => value.to_string(),
        }
    }

    /// The cells are in the order of the table's columns. An empty one is left out, or is `null` in a grid.
    pub(crate) fn read_row(&self, table: &Table, cells: &[String]) -> Result<Value> {
        let read = |(place, text): (usize, &String)| {
            match table.column(place).cell {
                // A job that would take for ever cannot run there.
                Cell::Number if table.shape == Shape::Grid && is_infinite(text.trim()) => Ok(Value::Null),
                cell => self.read(cell, text).map_err(|error| error.reading(&table.heading(place))),
            }
        };
        let mut values: Vec<Value> = cells.iter().enumerate().map(read).collect::<Result<_>>()?;
        Ok(match table.shape {
            Shape::Grid => values.into(),
            Shape::Values => {
                values.pop().filter(|value| !value.is_null()).ok_or_else(|| Error::new("the cell is empty."))?
            }
            Shape::Records => {
                let mut record = json::object([]);
                for (column, value) in table.columns.iter().zip(values).filter(|(_, value)| !value.is_null()) {
                    match column.within {
                        Some(key) => record[key][column.name] = value,
                        None => record[column.name] = value,
                    }
                }
                record
            }
        })
    }

    fn read(&self, cell: Cell, text: &str) -> Result<Value> {
        let trimmed = text.trim();
        let pieces = |separators: &'static [char]| {
            trimmed
                .trim_matches(['[', ']', '(', ')'])
                .split(separators)
                .map(str::trim)
                .filter(|piece| !piece.is_empty())
        };
        match cell {
            _ if trimmed.is_empty() => Ok(Value::Null),
            Cell::Text => Ok(text.into()),
            _ if is_missing(trimmed) && cell != Cell::Node => Ok(Value::Null),
            Cell::Size if trimmed.contains('/') => Ok(trimmed.into()),
            Cell::Vector if trimmed.contains([';', '|']) => {
                pieces(&[';', '|']).map(|piece| self.read(Cell::Number, piece)).collect()
            }
            Cell::Number | Cell::Size | Cell::Vector => {
                parse_fraction(trimmed).map_or_else(|| self.numerals.read(trimmed), Ok).map(json::number)
            }
            Cell::Outcomes => pieces(&[';', '|']).map(|pair| self.outcome(pair)).collect(),
            Cell::Index => self.index(trimmed),
            Cell::Node => self.node(trimmed),
            Cell::Indices => {
                pieces(&SEPARATORS).flat_map(str::split_whitespace).map(|piece| self.index(piece)).collect()
            }
            Cell::Nodes => {
                let words = |piece| {
                    if self.nodes.contains_key(&str::to_lowercase(piece)) {
                        vec![piece]
                    } else {
                        piece
                            .split(if piece.contains(' ') { &[' '][..] } else { &['-', '–'] })
                            .filter(|word| !["", "-", "–"].contains(word))
                            .collect()
                    }
                };
                pieces(&SEPARATORS)
                    .flat_map(
                        |piece| {
                            if piece.starts_with(|c: char| c.is_ascii_digit()) { words(piece) } else { vec![piece] }
                        },
                    )
                    .map(|piece| self.node(piece))
                    .collect()
            }
        }
    }

    fn outcome(&self, pair: &str) -> Result<Value> {
        let Some((size, chance)) = pair.split_once(':') else {
            fail!("{} should read size: probability, as in 0.1: 0.9; 0.5: 0.1.", quoted(pair))
        };
        Ok([self.read(Cell::Size, size)?, self.read(Cell::Number, chance)?].into())
    }

    fn index(&self, text: &str) -> Result<Value> {
        match self.numerals.read(text) {
            Ok(number) if number.fract() == 0.0 && number >= self.first as f64 => {
                Ok(json::number(number - self.first as f64))
            }
            _ => fail!("{} is not a whole number from {}.", quoted(text), self.first),
        }
    }

    fn node(&self, text: &str) -> Result<Value> {
        let index = || {
            self.index(text).ok().filter(|index| index.as_u64().is_some_and(|index| index < self.labels.len() as u64))
        };
        match self.nodes.get(&without_point(text).to_lowercase()) {
            Some(Some(node)) => Ok((*node).into()),
            Some(None) => fail!("several nodes are called {}. Give its number.", quoted(text)),
            None if self.has_numbers_for_labels => fail!("no node is labelled {}.", quoted(text)),
            None => index().ok_or_else(|| {
                let last = count((self.labels.len() as u64 + self.first).saturating_sub(1));
                Error::new(format!(
                    "{} is neither a node’s label nor a number from {} to {last}.",
                    quoted(text),
                    self.first
                ))
            }),
        }
    }
}

fn entries(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
