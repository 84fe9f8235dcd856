//! Cells from a spreadsheet's clipboard, laid over a table in the editor.

use super::numerals::Numerals;
use super::sheet::Sheet;
use super::tables::Heading;
use crate::base::{Result, fail};
use crate::engine::{Shape, Table};

/// Starts at a row and column, and grows the table as needed. With a header it replaces every row.
pub(crate) fn lay_over(
    cells: &mut Vec<Vec<String>>,
    table: &'static Table,
    [top, left]: [usize; 2],
    text: &str,
) -> Result<()> {
    let sheet = Sheet::cut(text, Some(b'\t'))?;
    let heading = Heading::find(&sheet, table).filter(|heading| heading.header == 0 && heading.is_whole());
    let (block, [top, left]): (Vec<Vec<String>>, _) = match &heading {
        Some(heading) => (heading.body(&mut Vec::new())?.into_iter().map(|row| heading.cells(row)).collect(), [0, 0]),
        None => (with_empty_rows(&sheet), [top, left]),
    };
    let reach = left + block.iter().map(Vec::len).max().unwrap_or(0);
    let width =
        if table.shape == Shape::Grid { reach.max(cells.first().map_or(0, Vec::len)) } else { table.columns.len() };
    if reach > width {
        fail!(
            "the paste has {} columns, and there is room for {} from here. Copy it with its header.",
            reach - left,
            width - left
        );
    }
    let height = (top + block.len()).max(if heading.is_some() { 0 } else { cells.len() });
    if height.saturating_mul(width) > super::MOST_GRID {
        return Err(super::too_large_a_grid());
    }
    cells.resize(height, Vec::new());
    cells.iter_mut().for_each(|row| row.resize(width, String::new()));
    let is_numeric = |place: usize| table.column(left + place).cell.is_numeric();
    let numbers = block
        .iter()
        .flat_map(|row| row.iter().enumerate().filter(|cell| is_numeric(cell.0)).map(|cell| cell.1.as_str()));
    let numerals = Numerals::of(numbers, b'\t');
    for (row, pasted) in cells[top..].iter_mut().zip(&block) {
        for place in 0..reach - left {
            // The table's other cells have decimal points, so these get them too.
            let text = pasted.get(place).map_or("", String::as_str);
            row[left + place] = numerals
                .read(text)
                .ok()
                .filter(|_| is_numeric(place))
                .map_or(text.to_owned(), |number| number.to_string());
        }
    }
    Ok(())
}

/// Without them, the cells below would land on the wrong rows.
fn with_empty_rows(sheet: &Sheet) -> Vec<Vec<String>> {
    let (mut block, mut lines_within_cells) = (Vec::new(), 0);
    for row in &sheet.rows {
        let above = (row.line as usize).saturating_sub(1 + lines_within_cells).min(super::MOST_GRID);
        block.resize(above.max(block.len()), Vec::new());
        block.push(row.cells.clone());
        lines_within_cells += row.cells.iter().map(|cell| cell.matches('\n').count()).sum::<usize>();
    }
    block
}
