//! Decides what a file of lines holds, by its header and by the lab on screen.

use std::rc::Rc;

use super::foreign::KNOWN_FORMATS;
use super::grid::Grid;
use super::sheet::Sheet;
use super::tables::{Heading, Names};
use super::trace::Trace;
use super::{Content, Imported, benchmark, edge_list, network_tables, plain_edges, word_list};
use crate::base::text::{listed, quoted};
use crate::base::{Error, Result, fail};
use crate::engine::{Lab, Shape};
use crate::scenario::{Scenario, editing};
use crate::{labs, network};

pub(super) fn open(text: &str, current: Option<&Scenario>) -> Result<Content> {
    benchmark::refuse_bin_packing(text, current)?;
    let lab = current.map(|scenario| scenario.lab);
    // In a lab that takes traces or lists of words, a bare column of numbers is one of those, and not a benchmark.
    let takes_bare_column = lab.is_some_and(|lab| {
        lab.files.traces.is_some() || word_list::tables_of(lab).next().is_some()
    });
    if !takes_bare_column && let Some(imported) = benchmark::open_makespan(text, current) {
        return imported.map(Content::from);
    }
    if plain_edges::is_announced(text)
        && let Some(found) = plain_edges::read(text)
    {
        return found.map(Content::Network);
    }
    let sheet = Rc::new(Sheet::read(text)?);
    if sheet.rows.is_empty() {
        fail!("the file is empty.");
    }
    if let Some(words) = current.and_then(|scenario| word_list::open(text, scenario)) {
        // A first word such as "size" is another lab's header only if what follows it is that lab's input.
        if let Some(other) = of_any_lab(&sheet, Names::Documented)
            && other.heading.header == 0
            && Some(other.lab) != lab
            && let Ok(imported) = other.heading.open(Scenario::new(other.lab))
        {
            return Ok(imported.into());
        }
        return words.map(Content::from);
    }
    by_header(&sheet, current).unwrap_or_else(|| without_known_header(text, &sheet, current))
}

/// The lab's table that the sheet comes nearest to.
fn nearest<'a>(sheet: &'a Sheet, lab: &'static Lab, names: Names) -> Option<Heading<'a>> {
    let tables = lab
        .tables
        .iter()
        .rev()
        .filter(|table| !table.is_of_network());
    let headings = tables.filter_map(|table| Heading::find_by(sheet, table, names));
    headings.max_by_key(|heading| (heading.is_whole(), heading.matches()))
}

/// A header that has all the columns that one of this lab's tables needs.
struct LabHeading<'a> {
    heading: Heading<'a>,
    lab: &'static Lab,
}

/// The one that names most columns. Of equals, the first lab's is taken.
fn of_any_lab(sheet: &Sheet, names: Names) -> Option<LabHeading<'_>> {
    let mut best: Option<LabHeading> = None;
    for lab in labs::all() {
        if let Some(heading) = nearest(sheet, lab, names)
            && heading.is_whole()
            && best
                .as_ref()
                .is_none_or(|best| heading.matches() > best.heading.matches())
        {
            best = Some(LabHeading { heading, lab });
        }
    }
    best
}

/// The current lab's tables come first, then a list of links, a trace, and the other labs' tables. A header that is
/// nearly whole is read too, so that the refusal names the missing column.
fn by_header(sheet: &Rc<Sheet>, current: Option<&Scenario>) -> Option<Result<Content>> {
    let links = Heading::find(sheet, &network::LINK_TABLE).filter(|links| links.matches() > 1);
    let as_table = |heading: &Heading, scenario: Scenario| {
        let imported = heading
            .open(scenario)
            .map(|imported| with_note_on_links(imported, heading, links.as_ref()));
        Some(imported.map(Content::from))
    };
    let as_links = |links: &Heading| {
        Some(
            match current.and_then(|scenario| network_tables::open_links(links, scenario)) {
                Some(imported) => imported.map(Content::from),
                None => edge_list::read(links).map(Content::Network),
            },
        )
    };
    let own = |names: Names| {
        current.and_then(|scenario| Some((nearest(sheet, scenario.lab, names)?, scenario)))
    };
    let whole_links = links.as_ref().filter(|links| links.is_whole());
    // Under the header of a list of links, "root" is a node and not a heading.
    let is_above_links =
        |heading: &Heading| whole_links.is_none_or(|links| heading.header <= links.header);
    let own_whole = |names: Names| {
        own(names).filter(|(heading, _)| heading.is_whole() && is_above_links(heading))
    };

    // Under a header such as "id,word", "key" is a word and not a heading.
    let is_under_likely_header = |heading: &Heading| {
        own_whole(Names::Likely).is_some_and(|(likely, _)| {
            likely.header < heading.header && sheet.rows[likely.header].cells.len() > 1
        })
    };
    let as_own =
        own_whole(Names::Documented).filter(|(heading, _)| !is_under_likely_header(heading));
    // A table of requests may have further columns that look like a node's.
    if as_own
        .as_ref()
        .is_none_or(|(heading, _)| heading.matches() == 1)
        && let Some(imported) =
            current.and_then(|scenario| network_tables::open_nodes(sheet, scenario))
    {
        return Some(imported.map(Content::from));
    }
    if let Some((heading, scenario)) = as_own {
        return as_table(&heading, scenario.clone());
    }
    if let Some(links) =
        whole_links.filter(|links| links.matches() == network::LINK_TABLE.columns.len())
    {
        return as_links(links);
    }
    // A single column that another lab knows is weak evidence.
    let is_sure = |other: &LabHeading| other.heading.matches() > 1;
    let trace = Trace::guessed(sheet.clone());
    // Times and durations also stand in files that are meant for this lab, such as a list of jobs or a trace.
    let may_be_meant_here = own_whole(Names::Likely).is_some()
        || current.is_some_and(|scenario| scenario.lab.files.traces.is_some());
    let other = of_any_lab(sheet, Names::Documented)
        .filter(|other| !(other.heading.table.is_log && may_be_meant_here));
    if other.as_ref().is_none_or(|other| !is_sure(other)) {
        if let Some((heading, scenario)) =
            own_whole(Names::Likely).filter(|_| !trace.has_named_columns())
        {
            return as_table(&heading, scenario.clone());
        }
        if let Some(links) = whole_links {
            return match of_any_lab(sheet, Names::Likely).filter(is_sure) {
                Some(LabHeading { heading, lab }) => as_table(&heading, Scenario::new(lab)),
                None => as_links(links),
            };
        }
    }
    if let Some(scenario) = current.filter(|scenario| scenario.lab.files.traces.is_some()) {
        return Some(open_loads(sheet, &trace, scenario).map(Content::from));
    }
    if trace.has_named_columns() {
        return Some(trace.open(current).map(Content::from));
    }
    let own = own(Names::Documented);
    if let Some(LabHeading { heading, lab }) =
        other.filter(|other| is_sure(other) || (own.is_none() && links.is_none()))
    {
        return as_table(&heading, Scenario::new(lab));
    }
    match (&links, own) {
        (Some(links), _) => as_links(links),
        (None, Some((heading, scenario))) => as_table(&heading, scenario.clone()),
        (None, None) => None,
    }
}

fn open_loads(sheet: &Sheet, trace: &Trace, scenario: &Scenario) -> Result<Imported> {
    let own_grid = Grid::of_lab(sheet, scenario.lab)
        .and_then(Result::ok)
        .filter(Grid::has_own_header);
    let Some(grid) = own_grid else {
        return trace.open(Some(scenario));
    };
    // Only the editor's own table can hold a load of several parts.
    let mut imported = if grid.has_vectors() {
        grid.open(scenario.clone())?
    } else {
        trace.open(Some(scenario))?
    };
    // Capacities that are fitted to given loads differ in the last digit from those that the same loads were made for.
    if editing::rows(scenario.input.parts(), &scenario.lab.tables[0]).is_none()
        && let Ok(own) = editing::made_explicit(scenario)
        && imported
            .scenario
            .input
            .parts()
            .iter()
            .all(|(key, part)| own.input.parts().get(key) == Some(part))
    {
        imported.scenario = own;
    }
    Ok(imported)
}

/// Two ends and an amount could be a link as well as a request.
fn with_note_on_links(
    mut imported: Imported,
    heading: &Heading,
    links: Option<&Heading>,
) -> Imported {
    if links.is_some_and(Heading::is_whole)
        && let [_, amount] = &heading.places[..]
        && let Some(&place) = amount.first()
    {
        imported.notes.push(format!(
            "Each row was read as a {}. If the rows are the links of a network, rename the column {} to “capacity”.",
            heading.table.row,
            quoted(&heading.sheet.rows[heading.header].cells[place])
        ));
    }
    imported
}

fn without_known_header(text: &str, sheet: &Sheet, current: Option<&Scenario>) -> Result<Content> {
    if let Some(scenario) = current
        && let Some(grid) = Grid::of_lab(sheet, scenario.lab)
    {
        return grid?.open(scenario.clone()).map(Content::from);
    }
    let expects_network = current.is_none_or(|scenario| scenario.lab.has_network());
    match expects_network.then(|| plain_edges::read(text)).flatten() {
        Some(found) => found.map(Content::Network),
        None => Err(unrecognised(sheet, current)),
    }
}

fn unrecognised(sheet: &Sheet, current: Option<&Scenario>) -> Error {
    let tables = current
        .iter()
        .flat_map(|scenario| scenario.lab.tables)
        .filter(|table| !table.is_of_network() && table.shape != Shape::Grid)
        .chain([&network::LINK_TABLE]);
    let wanted = tables.map(|table| {
        format!(
            "“{}” for {}s",
            table
                .columns
                .iter()
                .map(|column| column.name)
                .collect::<Vec<_>>()
                .join(","),
            table.row
        )
    });
    let found = listed(sheet.rows[0].cells.iter().map(|cell| quoted(cell)));
    sheet.rows[0].fault(format!(
        "this is not a table with a known header. It opens with {found}. Known here are {}. {KNOWN_FORMATS}",
        listed(wanted)
    ))
}
