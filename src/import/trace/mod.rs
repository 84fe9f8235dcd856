//! Demand over time, as the loads of rounds. It is long, with a row for each item and round, or wide.

mod guess;
mod long;
mod wide;

use super::Imported;
use super::numerals::is_missing;
use super::separators::Separators;
use super::sheet::{OPENING_ROWS, Row, Sheet};
use crate::base::text::{counted, quoted};
use crate::base::{Error, Result, json};
use crate::labs;
use crate::scenario::Scenario;

const SORTED_NOTE: &str = "The rounds were put in the order of time.";

/// By round and item. A load may be missing.
type Loads = Vec<Vec<Option<f64>>>;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Layout {
    /// The places of three columns.
    Long {
        round: usize,
        item: usize,
        load: usize,
    },
    /// With `labelled`, the first column names the rows.
    Wide {
        rows_are_rounds: bool,
        labelled: bool,
    },
}

/// A sheet, and how it is read.
#[derive(Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Trace {
    pub(crate) sheet: std::rc::Rc<Sheet>,
    /// The place of the header among the rows. A bare grid of numbers has none.
    pub(crate) header: Option<usize>,
    pub(crate) layout: Layout,
}

impl Trace {
    pub(super) fn guessed(sheet: std::rc::Rc<Sheet>) -> Self {
        let guess::Guess { header, layout } =
            guess::guess(&sheet.rows[..sheet.rows.len().min(OPENING_ROWS)]);
        Self {
            sheet,
            header,
            layout,
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn by_columns(self, columns: &str) -> Result<Self> {
        use super::sheet::plain_name;
        let names = self.column_names();
        let place = |wanted: &str| {
            let place = names
                .iter()
                .position(|name| plain_name(name) == plain_name(wanted));
            place.ok_or_else(|| {
                crate::base::text::unknown("column", wanted, names.iter().map(String::as_str))
            })
        };
        let layout = match columns.split(',').collect::<Vec<_>>()[..] {
            [round, item, load] => Layout::Long {
                round: place(round)?,
                item: place(item)?,
                load: place(load)?,
            },
            [rows @ ("rounds" | "items")] => Layout::Wide {
                rows_are_rounds: rows == "rounds",
                labelled: !matches!(
                    self.layout,
                    Layout::Wide {
                        labelled: false,
                        ..
                    }
                ),
            },
            _ => crate::base::fail!(
                "--columns takes the names of three columns, or “rounds” or “items”."
            ),
        };
        Ok(Self { layout, ..self })
    }

    /// The same with only its first rows, which is enough to choose its columns.
    pub(super) fn opening(&self) -> Self {
        let rows = self.sheet.rows.iter().take(2 * OPENING_ROWS).cloned();
        let sheet = Sheet {
            rows: rows.collect(),
            empty_rows: Vec::new(),
            delimiter: self.sheet.delimiter,
        };
        Self {
            sheet: sheet.into(),
            ..*self
        }
    }

    pub(super) fn has_named_columns(&self) -> bool {
        self.header
            .is_some_and(|header| guess::named_columns(&self.sheet.rows[header]).is_some())
    }

    pub(crate) fn column_names(&self) -> Vec<String> {
        match self.header {
            Some(header) => self.sheet.rows[header].cells.clone(),
            None => (1..=self.sheet.rows[0].cells.len())
                .map(|place| format!("column {place}"))
                .collect(),
        }
    }

    /// Puts the loads into the `current` scenario if that is the lab for them.
    pub(crate) fn open(&self, current: Option<&Scenario>) -> Result<Imported> {
        let mut notes = Vec::new();
        let loads = self.loads(&mut notes)?;
        let items = loads.first().map_or(0, Vec::len) as u64;
        let rounds = loads.len() as u64;
        notes.insert(
            0,
            format!(
                "Opened a trace of {} over {}.",
                counted(items, "item"),
                counted(rounds, "round")
            ),
        );
        let (lab, keys) = labs::taking(|files| files.traces);
        let mut scenario = Scenario::in_lab(lab, current);
        scenario.input.parts_mut().insert(
            keys.loads.to_owned(),
            loads.iter().map(|round| json::numbers(round)).collect(),
        );
        if scenario.input.parts().contains_key(keys.capacities) {
            notes.push(
                "The servers keep your own capacities. Without those, they would be sized to fit this trace."
                    .to_owned(),
            );
        }
        scenario.prepare()?;
        Ok(Imported {
            trace: Some(self.clone()),
            ..Imported::new(scenario, notes)
        })
    }

    /// By round and item.
    pub(super) fn loads(&self, notes: &mut Vec<String>) -> Result<Vec<Vec<f64>>> {
        let body = match self.header {
            Some(header) => self.sheet.body(header, notes)?,
            None => {
                notes.push("No row was taken as a header.".to_owned());
                self.sheet.rows.iter().collect()
            }
        };
        let loads = match self.layout {
            Layout::Long { round, item, load } => {
                long::read(self, &body, [round, item, load], notes)?
            }
            Layout::Wide {
                rows_are_rounds,
                labelled,
            } => wide::read(self, body, rows_are_rounds, labelled, notes)?,
        };
        let gaps = loads.iter().flatten().filter(|load| load.is_none()).count();
        if gaps > 0 {
            notes.push(format!(
                "Where a load is missing it counts as 0, in {}.",
                counted(gaps as u64, "place")
            ));
        }
        Ok(loads
            .into_iter()
            .map(|round| round.into_iter().map(Option::unwrap_or_default).collect())
            .collect())
    }

    /// The numbers in these columns, row by row. One that is missing is `None`.
    fn amounts(
        &self,
        body: &[&Row],
        places: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Vec<Option<f64>>> {
        let numerals = self.sheet.numerals(body, places);
        let names = self.column_names();
        let mut separators = Separators::default();
        let mut amounts = Vec::new();
        for row in body {
            for &place in places {
                let cell = row.cell(place);
                if is_missing(cell) {
                    amounts.push(None);
                    continue;
                }
                let in_this_cell = |error: Error| {
                    let name = names.get(place).map_or("", String::as_str);
                    row.fault(error.reading(&quoted(name)))
                };
                let number = numerals.read(cell).map_err(in_this_cell)?;
                amounts.push(Some(json::amount(&number.into()).map_err(in_this_cell)?));
                separators.see(cell, numerals);
            }
        }
        notes.extend(separators.notes());
        Ok(amounts)
    }
}
