//! CSV and TSV as spreadsheets save them, cut into rows of cells.

use super::numerals::{Numerals, is_number};
use crate::base::csv::needs_apostrophe;
use crate::base::text::count;
use crate::base::{Error, Result, fail};

pub(super) const MOST_CELLS: usize = 2_000_000;
/// More than a long trace can have within the limit on cells. A single column is refused here, before all of it is read.
pub(super) const MOST_ROWS: usize = 700_000;
/// No text has this control character.
const NO_DELIMITER: u8 = 0x1f;
/// The header is looked for in this many rows, which also decide the delimiter.
pub(super) const OPENING_ROWS: usize = 30;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Row {
    pub(crate) line: u64,
    /// Trimmed, and with no empty ones at the end.
    pub(crate) cells: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Sheet {
    /// Those that are not empty.
    pub(crate) rows: Vec<Row>,
    /// The lines of the rows that have several cells, all empty.
    pub(super) empty_rows: Vec<u64>,
    pub(super) delimiter: u8,
}

impl Row {
    pub(crate) fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", String::as_str)
    }

    pub(super) fn fault(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("line {}: {cause}", self.line))
    }
}

impl Sheet {
    pub(super) fn read(text: &str) -> Result<Self> {
        let text = text.replace("\r\n", "\n");
        let mut sheet = Self::cut(&text, delimiter(&text))?;
        sheet.cut_at_blanks();
        Ok(sheet)
    }

    /// Each line is one cell.
    pub(super) fn of_lines(text: &str) -> Result<Self> {
        Self::cut(text, NO_DELIMITER)
    }

    pub(super) fn cut(text: &str, delimiter: u8) -> Result<Self> {
        let text = text.replace("\r\n", "\n");
        let mut sheet = Self {
            rows: Vec::new(),
            empty_rows: Vec::new(),
            delimiter,
        };
        let mut cells = 0;
        for row in rows_of(&text, delimiter) {
            cells += row.cells.len();
            if cells > MOST_CELLS {
                fail!(
                    "it has more than {} cells, the limit.",
                    count(MOST_CELLS as u64)
                );
            }
            if sheet.rows.len() == MOST_ROWS {
                fail!(
                    "it has more than {} rows, which is past every limit.",
                    count(MOST_ROWS as u64)
                );
            }
            if row.cells.is_empty() {
                sheet.empty_rows.push(row.line);
            } else {
                sheet.rows.push(row);
            }
        }
        let has_odd_quotes = text.matches('"').count() % 2 == 1;
        let never_closed = sheet
            .rows
            .last()
            .filter(|row| has_odd_quotes && row.cells.iter().any(|cell| cell.contains('\n')));
        if let Some(row) =
            never_closed.or_else(|| sheet.rows.iter().find(|row| sheet.has_swallowed_rows(row)))
        {
            return Err(row.fault("a quotation mark is never closed, or only rows later."));
        }
        Ok(sheet)
    }

    /// A stray quotation mark swallows the rows up to the next one. A note of several lines is told from that by
    /// its lines, which are not as wide as the row and have no numbers for cells.
    fn has_swallowed_rows(&self, row: &Row) -> bool {
        let is_row = |line: &str| {
            let cells: Vec<&str> = line.split(char::from(self.delimiter)).collect();
            cells.len() >= row.cells.len().max(2) && cells.iter().any(|cell| is_number(cell))
        };
        row.cells
            .iter()
            .any(|cell| cell.matches('\n').count() >= 2 && cell.split('\n').skip(1).any(is_row))
    }

    /// Blanks part the cells if nothing else does, and every line has equally many words. "1 000" stays one number.
    fn cut_at_blanks(&mut self) {
        let words = |row: &Row| row.cell(0).split_whitespace().count();
        let Some(width) = self.rows.first().map(words) else {
            return;
        };
        if (2..=MOST_CELLS / self.rows.len()).contains(&width)
            && self
                .rows
                .iter()
                .all(|row| row.cells.len() == 1 && words(row) == width)
            && self.rows[1..]
                .iter()
                .any(|row| !is_number(row.cell(0)) && row.cell(0).split_whitespace().any(is_number))
        {
            for row in &mut self.rows {
                row.cells = row.cell(0).split_whitespace().map(unwrapped_word).collect();
            }
            self.delimiter = b' ';
        }
    }

    /// The rows under the one at `header`. A row of totals is left out, and so is a repeat of the header.
    pub(super) fn body(&self, header: usize, notes: &mut Vec<String>) -> Result<Vec<&Row>> {
        let names = &self.rows[header].cells;
        let mut body: Vec<&Row> = self.rows[header + 1..]
            .iter()
            .filter(|row| names.len() == 1 || row.cells != *names)
            .collect();
        if header > 0 || names.iter().any(|name| is_number(name)) {
            notes.push(format!(
                "Line {} was taken as the header.",
                self.rows[header].line
            ));
        }
        while let Some(total) = body.pop_if(|row| names.len() > 1 && is_total(&row.cells[0])) {
            notes.push(format!(
                "Line {} holds totals, and was left out.",
                total.line
            ));
        }
        if let Some(row) = body.iter().find(|row| row.cells.len() > names.len()) {
            let hint = if self.delimiter == b',' {
                " Decimal commas need semicolons between the cells."
            } else {
                ""
            };
            return Err(row.fault(format!(
                "it has {} cells, and the header has {}.{hint}",
                row.cells.len(),
                names.len()
            )));
        }
        if body.is_empty() {
            return Err(self.rows[header].fault("there are no rows under this header."));
        }
        Ok(body)
    }

    pub(super) fn numerals(&self, rows: &[&Row], places: &[usize]) -> Numerals {
        Numerals::of(
            rows.iter()
                .flat_map(|row| places.iter().map(|&place| row.cell(place))),
            self.delimiter,
        )
    }
}

/// A column's name without its case, its unit in brackets, or what joins its words.
pub(super) fn plain_name(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default();
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// What spreadsheets call the last row and the last column of a pivot table, in a few languages.
pub(super) fn is_total(cell: &str) -> bool {
    const NAMES: [&str; 10] = [
        "total",
        "totals",
        "sum",
        "grandtotal",
        "totalresult",
        "summe",
        "gesamt",
        "gesamtergebnis",
        "totalgénéral",
        "totalgeneral",
    ];
    NAMES.contains(&plain_name(cell).as_str())
}

/// A row of several empty cells comes with none, and an empty line does not come at all.
fn rows_of(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    reader
        .into_records()
        .map_while(std::result::Result::ok)
        .filter_map(move |record| {
            let start = record.position()?;
            let blank_lines = text
                .bytes()
                .skip(start.byte() as usize)
                .take_while(|&byte| byte == b'\n')
                .count();
            let filled = (0..record.len())
                .rfind(|&place| !record[place].trim().is_empty())
                .map_or(0, |last| last + 1);
            let cells: Vec<String> = record.iter().take(filled).map(unwrapped).collect();
            // Excel's hint of the delimiter, or the fence around a table that was copied from a chat.
            let is_remark = (start.line() == 1
                && record[0].trim().to_lowercase().starts_with("sep="))
                || (filled == 1 && record[0].starts_with("```"));
            (!is_remark && (filled > 0 || record.len() > 1)).then_some(Row {
                line: start.line() + blank_lines as u64,
                cells,
            })
        })
}

/// Padding before a quotation mark hides it from the parser. An apostrophe keeps a spreadsheet from running a formula.
fn unwrapped(cell: &str) -> String {
    let cell = if cell.starts_with(char::is_whitespace) {
        unwrapped_word(cell.trim())
    } else {
        cell.trim().to_owned()
    };
    let is_guarded = |rest: &&str| rest.starts_with(['=', '+', '-', '@']) || needs_apostrophe(rest);
    cell.strip_prefix('\'')
        .filter(is_guarded)
        .map(str::to_owned)
        .unwrap_or(cell)
}

fn unwrapped_word(word: &str) -> String {
    word.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(word)
        .trim()
        .to_owned()
}

/// The one that cuts most of the opening rows alike. A lone column of decimal commas is not cut.
fn delimiter(text: &str) -> u8 {
    let opening = &text[..text.floor_char_boundary(1 << 18)];
    let agreement = |&delimiter: &u8| {
        let rows: Vec<Row> = rows_of(opening, delimiter)
            .filter(|row| !row.cells.is_empty())
            .take(OPENING_ROWS)
            .collect();
        let cut_rows = || rows.iter().filter(|row| row.cells.len() > 1);
        let has_header = cut_rows().any(|row| {
            !row.cells
                .iter()
                .all(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
        });
        // The wrong delimiter cuts through quoted cells, and leaves halves of their quotation marks behind.
        let is_torn = |row: &&Row| {
            row.cells
                .iter()
                .any(|cell| cell.matches('"').count() % 2 == 1)
        };
        let cut = cut_rows().count();
        let torn = rows.iter().filter(is_torn).count();
        (has_header || cut == rows.len())
            .then_some((cut.saturating_sub(torn), cut))
            .filter(|_| cut > 0)
    };
    // Of equals the last wins, since commas and semicolons also stand inside cells.
    let best = [b'|', b',', b';', b'\t'].into_iter().max_by_key(agreement);
    // A single column may still have a spreadsheet's empty one after it.
    let ends_every_line = |&delimiter: &u8| {
        opening
            .lines()
            .take(OPENING_ROWS)
            .all(|line| line.ends_with(char::from(delimiter)))
    };
    best.filter(|best| agreement(best).is_some())
        .or_else(|| [b',', b';'].into_iter().find(ends_every_line))
        .unwrap_or(b'\t')
}
