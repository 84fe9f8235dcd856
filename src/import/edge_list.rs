//! A network as a table of links, whose ends are names.

use super::builder::{Builder, Found};
use super::numerals::without_point;
use super::sheet::Row;
use super::tables::Heading;
use crate::base::{Result, fail};

pub(super) fn read(heading: &Heading) -> Result<Found> {
    let mut notes = vec!["Its links are taken as undirected.".to_owned()];
    let (body, places) = (heading.body(&mut notes)?, &heading.places);
    let ends = |row| [0, 1].map(|end: usize| without_point(Row::cell(row, places[end][0])));
    let (mut builder, numerals) = (Builder::default(), heading.sheet.numerals(&body, &places[2]));
    // Nodes that go by number are listed in that order.
    let numbers: Option<std::collections::BTreeSet<(u32, &str)>> = body
        .iter()
        .take(crate::network::MOST_EDGES + 1)
        .flat_map(|row| ends(row))
        .map(|name| Some((name.parse().ok()?, name)))
        .collect();
    numbers.into_iter().flatten().try_for_each(|(_, name)| builder.node(name, name, None))?;
    for row in body {
        let mut add = || {
            for name in ends(row) {
                match name {
                    "" => fail!("a link needs both of its ends."),
                    known if builder.knows(known) => {}
                    new => builder.node(new, new, None)?,
                }
            }
            let capacity = places[2].first().map(|&place| row.cell(place)).filter(|cell| !cell.is_empty());
            builder.edge(ends(row), capacity.map(|cell| numerals.read(cell)).transpose()?)
        };
        add().map_err(|error| row.fault(error))?;
    }
    let mut found = builder.finish(false)?;
    found.notes.extend(notes);
    Ok(found)
}
