//! CSV and TSV as spreadsheets save them, cut into rows of cells.

use super::numerals::{Numerals, is_number};
use crate::base::text::count;
use crate::base::{Error, Result, fail};

const MOST_CELLS: usize = 2_000_000;
/// More than a long trace can have within the limit on cells. A single column is refused here, before all of it is read.
const MOST_ROWS: usize = 700_000;
/// The header is looked for in this many rows, which also decide the delimiter.
pub(super) const OPENING_ROWS: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) line: u64,
    /// Trimmed, and with no empty ones at the end.
    pub(crate) cells: Vec<String>,
}

/// It has no empty rows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sheet {
    pub(crate) rows: Vec<Row>,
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
        Self::cut(text, None)
    }

    pub(super) fn cut(text: &str, known_delimiter: Option<u8>) -> Result<Self> {
        let text = text.replace("\r\n", "\n");
        let delimiter = known_delimiter.unwrap_or_else(|| delimiter(&text));
        let (mut rows, mut cells) = (Vec::new(), 0);
        for row in rows_of(&text, delimiter) {
            cells += row.cells.len();
            if cells > MOST_CELLS {
                fail!("it has more than {} cells, the limit.", count(MOST_CELLS as u64));
            }
            if rows.len() == MOST_ROWS {
                fail!("it has more than {} rows, which is past every limit.", count(MOST_ROWS as u64));
            }
            rows.push(row);
        }
        // A stray quotation mark would swallow the rows up to the next one.
        let has_rows = |cell: &String| cell.split('\n').skip(1).any(|line| line.contains(char::from(delimiter)));
        let is_open =
            |row: &&Row| text.matches('"').count() % 2 == 1 && row.cells.iter().any(|cell| cell.contains('\n'));
        let looks_whole = |row: &Row| row.cells.iter().all(|cell| cell.matches('\n').count() < 2 || !has_rows(cell));
        if let Some(row) = rows.last().filter(is_open).or(rows.iter().find(|row| !looks_whole(row))) {
            return Err(row.fault("a quotation mark is never closed, or only rows later."));
        }
        Ok(Self { rows, delimiter })
    }

    /// The rows under the one at `header`. A row of totals is left out, and so is a repeat of the header.
    pub(super) fn body(&self, header: usize, notes: &mut Vec<String>) -> Result<Vec<&Row>> {
        let names = &self.rows[header].cells;
        let mut body: Vec<&Row> =
            self.rows[header + 1..].iter().filter(|row| names.len() == 1 || row.cells != *names).collect();
        if header > 0 || names.iter().any(|name| is_number(name)) {
            notes.push(format!("Line {} was taken as the header.", self.rows[header].line));
        }
        let is_total = |row: &mut &Row| {
            ["total", "totals", "sum", "grand total"]
                .contains(&row.cells[0].trim_end_matches(':').to_lowercase().as_str())
        };
        if let Some(total) = body.pop_if(|row| names.len() > 1 && is_total(row)) {
            notes.push(format!("Line {} holds totals, and was left out.", total.line));
        }
        if let Some(row) = body.iter().find(|row| row.cells.len() > names.len()) {
            let hint = if self.delimiter == b',' { " Decimal commas need semicolons between the cells." } else { "" };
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
        Numerals::of(rows.iter().flat_map(|row| places.iter().map(|&place| row.cell(place))), self.delimiter)
    }
}

/// A column's name without its case, its unit in brackets, or what joins its words.
pub(super) fn plain_name(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn rows_of(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().map_while(std::result::Result::ok).filter_map(move |record| {
        let start = record.position()?;
        let blank_lines = text.bytes().skip(start.byte() as usize).take_while(|&byte| byte == b'\n').count();
        let filled = (0..record.len()).rfind(|&place| !record[place].trim().is_empty())?;
        let cells: Vec<String> = record.iter().take(filled + 1).map(unwrapped).collect();
        let is_remark = start.line() == 1 && cells[0].to_lowercase().starts_with("sep=");
        (!is_remark).then_some(Row { line: start.line() + blank_lines as u64, cells })
    })
}

/// Padding before a quotation mark hides it from the parser. An apostrophe keeps a spreadsheet from running a formula.
fn unwrapped(cell: &str) -> String {
    let cell = cell.trim();
    let cell = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).trim();
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell).to_owned()
}

/// The one that cuts most of the opening rows alike. A lone column of decimal commas is not cut.
fn delimiter(text: &str) -> u8 {
    let opening = &text[..text.floor_char_boundary(1 << 18)];
    let agreement = |delimiter: &u8| {
        let widths: Vec<usize> = rows_of(opening, *delimiter).take(OPENING_ROWS).map(|row| row.cells.len()).collect();
        let has_header = rows_of(opening, *delimiter).take(OPENING_ROWS).any(|row| {
            row.cells.len() > 1 && !row.cells.iter().all(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
        });
        let cut = widths.iter().filter(|&&width| width > 1).count();
        if has_header || cut == widths.len() { cut } else { 0 }
    };
    // Of equals the last wins, since commas and semicolons also stand inside cells.
    let best = [b'|', b',', b';', b'\t'].into_iter().max_by_key(agreement);
    best.filter(|best| agreement(best) > 0).unwrap_or(b'\t')
}

/// One line of CSV. Text that a spreadsheet would run as a formula gets an apostrophe.
pub(crate) fn csv_line(cells: impl IntoIterator<Item = String>) -> String {
    let written = |cell: String| {
        let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
        let cell = if is_formula { format!("'{cell}") } else { cell };
        if cell.contains([',', ';', '"', '\n', '\r', '\t']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    cells.into_iter().map(written).collect::<Vec<_>>().join(",") + "\n"
}
