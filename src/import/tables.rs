//! A sheet as a part of a lab's input. Its header says which.

use serde_json::Value;

use super::Imported;
use super::cells::Spelling;
use super::numerals::{count_up_from, is_infinite, is_missing, is_number};
use super::sheet::{OPENING_ROWS, Row, Sheet, plain_name};
use crate::base::text::{count, counted, listed, quoted};
use crate::base::{Error, Ordered, Result, fail};
use crate::engine::{Column, Shape, Table};
use crate::scenario::{Scenario, editing};

const MOST_ROWS: usize = 200_000;

/// A row of a sheet, read as the header of a table.
pub(super) struct Heading<'a> {
    pub(super) sheet: &'a Sheet,
    pub(super) table: &'static Table,
    pub(super) header: usize,
    /// By the table's column, the sheet's columns that fill it.
    pub(super) places: Vec<Vec<usize>>,
}

/// If a heading names the column, its place among those that fill a list: by name, and then by number.
fn rank(column: &Column, heading: &str) -> Option<(usize, u64)> {
    let name = plain_name(heading);
    let stem = if column.is_list() { name.trim_end_matches(|c: char| c.is_ascii_digit()) } else { &name };
    let alias = column.aliases.iter().chain([&column.name]).position(|known| *known == stem)?;
    Some((alias, name[stem.len()..].parse().unwrap_or(0)))
}

impl<'a> Heading<'a> {
    /// The opening row that names most of the table's columns, if any does.
    pub(super) fn find(sheet: &'a Sheet, table: &'static Table) -> Option<Self> {
        let heading = |(header, row): (usize, &Row)| {
            let places = |column: &Column| {
                let rank = |&place: &usize| rank(column, &row.cells[place]);
                let mut places: Vec<usize> = (0..row.cells.len()).filter(|place| rank(place).is_some()).collect();
                places.order_by_key(rank);
                places
            };
            Self { sheet, table, header, places: table.columns.iter().map(places).collect() }
        };
        let headings = sheet.rows.iter().take(OPENING_ROWS).enumerate().rev().map(heading);
        headings.max_by_key(Self::matches).filter(|best| best.matches() > 0 && table.shape != Shape::Grid)
    }

    pub(super) fn matches(&self) -> usize {
        self.places.iter().filter(|places| !places.is_empty()).count()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.missing().is_empty()
    }

    /// The columns that are needed and absent.
    fn missing(&self) -> Vec<&'static str> {
        let absent = || {
            self.table
                .columns
                .iter()
                .zip(&self.places)
                .filter(|(_, places)| places.is_empty())
                .map(|(column, _)| column.name)
        };
        let lacking =
            self.table.needs.iter().map(|needed| absent().filter(|name| needed.contains(name)).collect::<Vec<_>>());
        lacking.min_by_key(|lacking| usize::from(!lacking.is_empty())).unwrap_or_else(|| absent().collect())
    }

    /// The rows, once the header is known to be whole.
    pub(super) fn body(&self, notes: &mut Vec<String>) -> Result<Vec<&'a Row>> {
        let header = &self.sheet.rows[self.header];
        if let [name, ..] = self.missing()[..] {
            let found = listed(header.cells.iter().map(|cell| quoted(cell)));
            return Err(
                header.fault(format!("the {} need a column “{name}”, and the header has {found}.", self.table.key()))
            );
        }
        if let Some((column, _)) =
            self.table.columns.iter().zip(&self.places).find(|(column, places)| places.len() > 1 && !column.is_list())
        {
            return Err(header.fault(format!("two columns stand for “{}”. Remove one.", column.name)));
        }
        let used: std::collections::BTreeSet<usize> = self.places.concat().into_iter().collect();
        let ignored: Vec<String> = (0..header.cells.len())
            .filter(|place| !used.contains(place))
            .map(|place| &header.cells[place])
            .filter(|name| !name.is_empty())
            .map(|name| quoted(name))
            .collect();
        if !ignored.is_empty() {
            notes.push(format!("Ignored the column{} {}.", if ignored.len() > 1 { "s" } else { "" }, listed(ignored)));
        }
        self.sheet.body(self.header, notes)
    }

    /// A row's cells in the table's order. A heading with a percent sign lends it to its cells.
    pub(super) fn cells(&self, row: &Row) -> Vec<String> {
        let cell = |&place: &usize| match row.cell(place) {
            cell if self.sheet.rows[self.header].cells[place].contains('%')
                && is_number(cell)
                && !cell.ends_with('%') =>
            {
                format!("{cell}%")
            }
            cell => cell.to_owned(),
        };
        self.places.iter().map(|places| places.iter().map(cell).collect::<Vec<_>>().join(";")).collect()
    }

    pub(super) fn open(&self, scenario: Scenario) -> Result<Imported> {
        let mut notes = Vec::new();
        let body = self.body(&mut notes)?;

        let numeric: Vec<usize> = self
            .table
            .columns
            .iter()
            .zip(&self.places)
            .filter(|(column, _)| column.cell.is_numeric())
            .flat_map(|(_, places)| places.clone())
            .collect();
        fill(self.sheet, self.table, &body, &numeric, |row| self.cells(row), Imported { scenario, notes, trace: None })
    }
}

/// A grid has a column for each machine. A header, and a first column of names, may stand around it.
pub(super) fn open_grid(sheet: &Sheet, table: &'static Table, scenario: Scenario) -> Result<Imported> {
    let mut notes = Vec::new();
    let is_name =
        |cell: &str| cell.contains(char::is_alphabetic) && !is_number(cell) && !is_missing(cell) && !is_infinite(cell);
    let is_corner =
        |cell: &str| ["name", "id", "task", "no", "nr", "index", table.row].contains(&plain_name(cell).as_str());
    let are_indices = |cells: &[String]| matches!(count_up_from(cells), Some(0 | 1));
    // An empty corner is also a job that the first machine cannot run, unless rows and columns are both numbered.
    let is_numbered = |place: usize| {
        let (top, below) = (&sheet.rows[place].cells, &sheet.rows[place + 1..]);
        let margin: Vec<String> = below.iter().take(OPENING_ROWS).map(|row| row.cells[0].clone()).collect();
        top[0].is_empty()
            && are_indices(&top[1..])
            && (are_indices(&margin) || margin.first().is_some_and(|cell| is_name(cell)))
    };
    let is_data = |&place: &usize| {
        let cells = &sheet.rows[place].cells;
        cells.iter().any(|cell| is_number(cell)) && !is_corner(&cells[0]) && !is_numbered(place)
    };
    let first = (0..sheet.rows.len()).find(is_data).ok_or_else(|| Error::new("it holds no numbers."))?;
    let header = first.checked_sub(1).filter(|&above| sheet.rows[above].cells.len() > 1);
    let body =
        header.map_or_else(|| Ok(sheet.rows[first..].iter().collect()), |header| sheet.body(header, &mut notes))?;
    let has_names = header
        .map(|header| &sheet.rows[header].cells[0])
        .is_some_and(|corner| plain_name(corner).is_empty() || is_corner(corner))
        || body.iter().all(|row| is_name(&row.cells[0]));
    let width = body
        .iter()
        .copied()
        .chain(header.map(|header| &sheet.rows[header]))
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0);
    if width.saturating_mul(body.len()) > super::MOST_GRID {
        return Err(super::too_large_a_grid());
    }
    let places: Vec<usize> = (usize::from(has_names)..width).collect();
    notes.push(format!("Each row is a {}, and each column a {}.", table.row, table.columns[0].name));
    let cells = |row: &Row| places.iter().map(|&place| row.cell(place).to_owned()).collect();
    fill(sheet, table, &body, &places, cells, Imported { scenario, notes, trace: None })
}

fn fill(
    sheet: &Sheet,
    table: &'static Table,
    body: &[&Row],
    numeric: &[usize],
    cells: impl Fn(&Row) -> Vec<String>,
    mut imported: Imported,
) -> Result<Imported> {
    if body.len() > MOST_ROWS {
        fail!("it has more than {} rows, the limit.", count(MOST_ROWS as u64));
    }
    let mut spelling = Spelling::in_files(&editing::network_of(&imported.scenario)?);
    spelling.numerals = sheet.numerals(body, numeric);
    let rows: Vec<Value> = body
        .iter()
        .map(|row| spelling.read_row(table, &cells(row)).map_err(|error| row.fault(error)))
        .collect::<Result<_>>()?;
    imported.notes.insert(0, format!("Opened {}.", counted(rows.len() as u64, table.row)));
    if spelling.has_numbers_for_labels {
        imported.notes.push("The nodes are labelled with numbers, so a number is taken as a label.".to_owned());
    }
    editing::set_rows(imported.scenario.input.parts_mut(), table, rows);
    imported.scenario.prepare().map_err(|error| match error.in_entry_of(table.key()) {
        Some((entry, fault)) => body[entry].fault(fault),
        None => error,
    })?;
    Ok(imported)
}
