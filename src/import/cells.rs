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
const BRACKETS: [char; 4] = ['[', ']', '(', ')'];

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
        Self::new(input, 1)
    }

    pub(crate) fn in_files(input: &Fields) -> Self {
        Self::new(input, 0)
    }

    fn new(input: &Fields, first: u64) -> Self {
        let listed = input
            .get("network")
            .and_then(|network| network["nodes"].as_array())
            .into_iter()
            .flatten();
        let labels: Vec<&str> = listed
            .map(|node| node["label"].as_str().unwrap_or_default().trim())
            .collect();
        let numbers: BTreeSet<u64> = labels
            .iter()
            .filter_map(|label| label.parse().ok())
            .collect();
        let has_numbers_for_labels = !labels.is_empty() && numbers.len() == labels.len();
        // On screen a number means the node that is drawn with it, whatever the other nodes are called.
        let numbers_are_names = has_numbers_for_labels || first == 1;
        let is_name = |label: &str| {
            (numbers_are_names && label.parse::<u64>().is_ok())
                || !label.split_whitespace().all(is_number)
        };
        let mut nodes = BTreeMap::new();
        for (index, label) in labels
            .iter()
            .enumerate()
            .filter(|(_, label)| is_name(label))
        {
            nodes
                .entry(label.to_lowercase())
                .and_modify(|known| *known = None)
                .or_insert(Some(index));
        }
        let usable = |label: &&str| {
            let survives_a_list =
                !label.contains(SEPARATORS) && label.trim_matches(BRACKETS) == *label;
            survives_a_list
                && !label.starts_with('#')
                && nodes
                    .get(&label.to_lowercase())
                    .is_some_and(Option::is_some)
        };
        let labels = labels
            .into_iter()
            .map(|label| Some(label).filter(usable).map(str::to_owned))
            .collect();
        Self {
            numerals: Numerals::Typed,
            first,
            labels,
            nodes,
            has_numbers_for_labels,
        }
    }

    /// A node's label, or else its number. A number that is another node's label gets a # in front.
    pub(super) fn node_name(&self, node: usize) -> String {
        let number = (node as u64 + self.first).to_string();
        match self.labels.get(node) {
            Some(Some(label)) => label.clone(),
            _ if self.nodes.contains_key(&number) => format!("#{number}"),
            _ => number,
        }
    }

    /// The node that has this label, if exactly one has.
    pub(super) fn labelled(&self, label: &str) -> Option<usize> {
        *self.nodes.get(&label.to_lowercase())?
    }

    pub(crate) fn write_row(&self, table: &Table, row: &Value) -> Vec<String> {
        let field = |column: &Column| {
            self.write(
                column.cell,
                &column.within.map_or(row, |key| &row[key])[column.name],
            )
        };
        match table.shape {
            Shape::Records => table.columns.iter().map(field).collect(),
            Shape::Values => vec![self.write(table.columns[0].cell, row)],
            Shape::Grid => entries(row)
                .map(|entry| self.write(table.columns[0].cell, entry))
                .collect(),
        }
    }

    pub(super) fn write(&self, cell: Cell, value: &Value) -> String {
        let index = || value.as_f64().unwrap_or(0.0) as u64;
        let joined = |cell: Cell, separator: &str| {
            entries(value)
                .map(|entry| self.write(cell, entry))
                .collect::<Vec<_>>()
                .join(separator)
        };
        match (cell, value) {
            (_, Value::Null) => String::new(),
            (_, Value::String(text)) => text.clone(),
            (Cell::Index, _) => index().saturating_add(self.first).to_string(),
            (Cell::Node, _) => self.node_name(index() as usize),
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
        let mut values = Vec::new();
        for (place, text) in cells.iter().enumerate() {
            values.push(self.read_cell(table, place, text)?);
        }
        Ok(match table.shape {
            Shape::Grid => values.into(),
            Shape::Values => values.pop().ok_or_else(|| missing(table))?,
            Shape::Records => {
                let mut record = json::object([]);
                for (column, value) in table
                    .columns
                    .iter()
                    .zip(values)
                    .filter(|(_, value)| !value.is_null())
                {
                    match column.within {
                        Some(key) => record[key][column.name] = value,
                        None => record[column.name] = value,
                    }
                }
                record
            }
        })
    }

    /// The cell at a place in a row. An error names its column.
    pub(crate) fn read_cell(&self, table: &Table, place: usize, text: &str) -> Result<Value> {
        let cell = table.column(place).cell;
        // A job that would take for ever cannot run there.
        if cell == Cell::Number && table.shape == Shape::Grid && is_infinite(text.trim()) {
            return Ok(Value::Null);
        }
        let value = self
            .read(cell, text)
            .map_err(|error| error.reading(&table.heading(place)))?;
        if table.shape == Shape::Values && value.is_null() {
            return Err(missing(table));
        }
        Ok(value)
    }

    pub(super) fn read(&self, cell: Cell, text: &str) -> Result<Value> {
        let trimmed = text.trim();
        let pieces = |separators: &'static [char]| {
            trimmed
                .trim_matches(BRACKETS)
                .split(separators)
                .map(str::trim)
                .filter(|piece| !piece.is_empty())
        };
        match cell {
            _ if trimmed.is_empty() => Ok(Value::Null),
            Cell::Text => Ok(text.into()),
            _ if is_missing(trimmed) && cell != Cell::Node => Ok(Value::Null),
            Cell::Size if trimmed.contains('/') => Ok(trimmed.into()),
            Cell::Vector if trimmed.contains([';', '|']) => pieces(&[';', '|'])
                .map(|piece| self.read(Cell::Number, piece))
                .collect(),
            Cell::Number | Cell::Size | Cell::Vector => parse_fraction(trimmed)
                .map_or_else(|| self.numerals.read(trimmed), Ok)
                .map(json::number),
            Cell::Outcomes => pieces(&[';', '|']).map(|pair| self.outcome(pair)).collect(),
            Cell::Index => self.index(trimmed),
            Cell::Node => self.node(trimmed),
            Cell::Indices => pieces(&SEPARATORS)
                .flat_map(str::split_whitespace)
                .map(|piece| self.index(piece))
                .collect(),
            Cell::Nodes => pieces(&SEPARATORS)
                .flat_map(|piece| self.node_names_in(piece))
                .map(|name| self.node(name))
                .collect(),
        }
    }

    /// Numbers may also have blanks or dashes between them, as in “1 2” and “1-2”. A label is never split.
    fn node_names_in<'a>(&self, piece: &'a str) -> Vec<&'a str> {
        let starts_with_digit = piece.starts_with(|c: char| c.is_ascii_digit());
        if !starts_with_digit || self.nodes.contains_key(&piece.to_lowercase()) {
            return vec![piece];
        }
        let separators: &[char] = if piece.contains(' ') {
            &[' ']
        } else {
            &['-', '–']
        };
        piece
            .split(separators)
            .filter(|word| !["", "-", "–"].contains(word))
            .collect()
    }

    fn outcome(&self, pair: &str) -> Result<Value> {
        let Some((size, chance)) = pair.split_once(':') else {
            fail!(
                "{} should read size: probability, as in 0.1: 0.9; 0.5: 0.1.",
                quoted(pair)
            )
        };
        Ok([
            self.read(Cell::Size, size)?,
            self.read(Cell::Number, chance)?,
        ]
        .into())
    }

    fn index(&self, text: &str) -> Result<Value> {
        match self.numerals.read(text) {
            Ok(number) if number.fract() == 0.0 && number >= self.first as f64 => {
                Ok(json::number(number - self.first as f64))
            }
            _ => fail!(
                "{} is not a whole number from {}.",
                quoted(text),
                self.first
            ),
        }
    }

    fn node(&self, text: &str) -> Result<Value> {
        match self.nodes.get(&without_point(text).to_lowercase()) {
            Some(Some(node)) => return Ok((*node).into()),
            Some(None) => {
                fail!(
                    "several nodes are called {}. Give its row in the table of nodes, such as #2.",
                    quoted(text)
                )
            }
            None => {}
        }
        let number = text.strip_prefix('#');
        let index = self
            .index(number.unwrap_or(text))
            .ok()
            .and_then(|index| index.as_u64());
        let Some(index) = index.filter(|&index| index < self.labels.len() as u64) else {
            if self.has_numbers_for_labels {
                fail!("no node is labelled {}.", quoted(text));
            }
            let last = count((self.labels.len() as u64 + self.first).saturating_sub(1));
            fail!(
                "{} is neither a node’s label nor a number from {} to {last}.",
                quoted(text),
                self.first
            );
        };
        // A node that is drawn with one number is not reached by another.
        let has_other_number = self.labels[index as usize]
            .as_ref()
            .is_some_and(|label| label.parse::<u64>().is_ok());
        if has_other_number && number.is_none() {
            fail!("no node is labelled {}.", quoted(text));
        }
        Ok(index.into())
    }
}

/// The error for an empty row in a table of one column.
fn missing(table: &Table) -> Error {
    Error::new(format!("“{}” is missing.", table.columns[0].name))
}

fn entries(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
