//! Decides what a sheet holds, by its header and by the lab on screen.

use std::rc::Rc;

use super::sheet::Sheet;
use super::tables::{self, Heading};
use super::trace::Trace;
use super::{Imported, edge_list, with_network};
use crate::base::text::{listed, quoted};
use crate::base::{Error, Result, fail};
use crate::engine::{Lab, Shape};
use crate::scenario::Scenario;
use crate::{labs, network};

/// The lab's table that the sheet comes nearest to.
fn nearest<'a>(sheet: &'a Sheet, lab: &'static Lab) -> Option<Heading<'a>> {
    let tables = lab.tables.iter().rev().filter(|table| !table.is_of_network());
    tables.filter_map(|table| Heading::find(sheet, table)).max_by_key(|heading| (heading.is_whole(), heading.matches()))
}

/// The current lab's tables come first, then a list of links, a trace, and the other labs' tables. A header that is
/// nearly whole is read too, so that the refusal names the missing column.
pub(super) fn open(sheet: &Rc<Sheet>, current: Option<&Scenario>) -> Result<Imported> {
    if sheet.rows.is_empty() {
        fail!("the file is empty.");
    }
    let own = current.and_then(|scenario| Some((nearest(sheet, scenario.lab)?, scenario)));
    if let Some((heading, scenario)) = own.as_ref().filter(|own| own.0.is_whole()) {
        return heading.open((*scenario).clone());
    }

    let whole_in = |&lab: &&'static Lab| Some((nearest(sheet, lab).filter(Heading::is_whole)?, lab));
    let other = labs::ALL.iter().rev().filter_map(whole_in).max_by_key(|other| other.0.matches());
    // A single column that another lab knows is weak evidence.
    let other_is_sure = other.as_ref().is_some_and(|other| other.0.matches() > 1);
    let links = Heading::find(sheet, &network::LINK_TABLE).filter(|links| links.matches() > 1);
    if let Some(links) = links.as_ref().filter(|links| links.is_whole() && (links.matches() == 3 || !other_is_sure)) {
        return with_network(edge_list::read(links)?, current);
    }

    let trace = Trace::guessed(sheet.clone());
    if trace.has_named_columns() || current.is_some_and(|scenario| scenario.lab == labs::FOR_TRACES) {
        return trace.open(current);
    }
    if let Some((heading, lab)) = other.filter(|_| other_is_sure || (own.is_none() && links.is_none())) {
        return heading.open(Scenario::new(lab));
    }
    if let Some(links) = links {
        return with_network(edge_list::read(&links)?, current);
    }
    if let Some((heading, scenario)) = own {
        return heading.open(scenario.clone());
    }
    let grid = current.and_then(|scenario| scenario.lab.tables.iter().find(|table| table.shape == Shape::Grid));
    match grid.zip(current) {
        Some((table, scenario)) => tables::open_grid(sheet, table, scenario.clone()),
        None => Err(unrecognised(sheet, current)),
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
