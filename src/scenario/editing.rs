//! Changes to a scenario's own input that keep its parts in step with one another.

use std::cmp::Ordering;

use serde_json::Value;

use super::Scenario;
use crate::base::json::{self, Fields};
use crate::base::{Error, Result, fail};
use crate::engine::{Cell, Lab, Shape, Table};
use crate::labs;
use crate::network::{LINK_TABLE, NODE_TABLE, Network};

const MOST_STEPS: u64 = 100_000;

/// The same scenario with all of its generated input written out. An adversary's is the one it made for the first pane.
pub(crate) fn made_explicit(scenario: &Scenario) -> Result<Scenario> {
    let instance = scenario.prepare()?;
    if instance.facts().steps > MOST_STEPS {
        fail!(
            "an input of more than 100,000 steps is too long to edit or to play with. Make it shorter."
        );
    }
    let whole_input = instance.input(0).map_err(|error| {
        Error::new(format!(
            "{error} Make it smaller to edit it or to play with it."
        ))
    })?;
    let mut explicit = scenario.clone();
    for (key, part) in json::fields(&whole_input.to_value())? {
        explicit
            .input
            .parts_mut()
            .entry(key)
            .or_insert_with(|| part.clone());
    }
    // A generator may dictate a parameter. Once the input is written out it no longer does, so the value is set here.
    let before = instance.facts();
    let after = explicit.prepare()?;
    for param in scenario.lab.params {
        if before.unused.contains(&param.id)
            && !after.facts().unused.contains(&param.id)
            && let Some(setting) = before.settled.get(param.id)
        {
            explicit.params.set(param.id, setting);
        }
    }
    Ok(explicit)
}

/// Input that has the scenario's network, if its lab has one.
pub(crate) fn network_of(scenario: &Scenario) -> Result<Fields> {
    let is_generated = scenario.lab.has_network() && !scenario.input.has("network");
    Ok(if is_generated {
        json::fields(&scenario.prepare()?.input(0)?.to_value())?.clone()
    } else {
        scenario.input.parts().clone()
    })
}

pub(crate) fn rows<'a>(input: &'a Fields, table: &Table) -> Option<&'a Vec<Value>> {
    let mut part = input.get(table.path[0])?;
    for key in &table.path[1..] {
        part = part.get(key)?;
    }
    part.as_array()
}

fn rows_mut<'a>(input: &'a mut Fields, table: &Table) -> Option<&'a mut Vec<Value>> {
    let mut part = input.get_mut(table.path[0])?;
    for key in &table.path[1..] {
        part = part.get_mut(key)?;
    }
    part.as_array_mut()
}

pub(crate) fn set_rows(input: &mut Fields, table: &Table, new: Vec<Value>) {
    input.retain(|key, _| !table.replaces.contains(&key.as_str()));
    if *table == LINK_TABLE {
        // A link that is new takes the entry of the last.
        change_lists_by_link(input, |list| {
            list.resize(new.len(), list.last().cloned().unwrap_or(0.into()))
        });
    }
    match rows_mut(input, table) {
        Some(rows) => *rows = new,
        None => {
            input.insert(table.key().to_owned(), new.into());
        }
    }
}

/// Changes every list in the input that has an entry for each link.
fn change_lists_by_link(input: &mut Fields, change: impl Fn(&mut Vec<Value>)) {
    for table in labs::loaded().flat_map(|lab| lab.tables) {
        for column in table.columns.iter().filter(|column| column.is_by_link) {
            for row in rows_mut(input, table).into_iter().flatten() {
                if let Some(Value::Array(list)) = row.get_mut(column.name) {
                    change(list);
                }
            }
        }
    }
}

/// What the removal of a node did to another table.
pub(crate) struct Affected {
    pub(crate) table: &'static Table,
    /// How many rows named the node.
    pub(crate) rows: usize,
    /// They were removed. Otherwise they now name the first node.
    pub(crate) were_removed: bool,
}

/// With a node go its links and the arrivals that name it. A root there moves to the first node.
pub(crate) fn remove_row(
    input: &mut Fields,
    lab: &Lab,
    table: &Table,
    index: usize,
) -> Result<Vec<Affected>> {
    let total = rows(input, table).map_or(0, Vec::len);
    if index >= total {
        fail!("there is no such {}.", table.row);
    }
    let kept: Vec<bool> = (0..total).map(|place| place != index).collect();
    keep_rows(input, table, &kept);
    let mut affected = Vec::new();
    if *table == NODE_TABLE {
        for other in lab.tables {
            affected.extend(forget_node(input, other, index));
        }
    }
    Ok(affected)
}

/// Brings a table into step with the removal of a node. `None` if no row named that node.
fn forget_node(input: &mut Fields, table: &'static Table, removed: usize) -> Option<Affected> {
    let mut kept = Vec::new();
    for row in rows_mut(input, table)? {
        let mut names_it = false;
        for node in nodes_in(row, table) {
            let old = node.as_f64().unwrap_or(0.0) as usize;
            names_it |= old == removed;
            let new = match old.cmp(&removed) {
                Ordering::Less => old,
                Ordering::Equal => 0,
                Ordering::Greater => old - 1,
            };
            *node = new.into();
        }
        kept.push(!names_it);
    }
    // In a list of single values, such as the roots, other tables refer to the rows by number, so all must stay.
    let were_removed = table.shape == Shape::Records;
    if were_removed {
        keep_rows(input, table, &kept);
    }
    let rows = kept.iter().filter(|&&is_kept| !is_kept).count();
    (rows > 0).then_some(Affected {
        table,
        rows,
        were_removed,
    })
}

/// Has the links and the arrivals follow their nodes to new places in the table of nodes.
pub(crate) fn renumber_nodes(input: &mut Fields, lab: &Lab, new_places: &[usize]) {
    for table in lab.tables {
        for row in rows_mut(input, table).into_iter().flatten() {
            for node in nodes_in(row, table) {
                *node = new_places[node.as_f64().unwrap_or(0.0) as usize].into();
            }
        }
    }
}

/// The numbers by which a row names nodes.
fn nodes_in<'a>(row: &'a mut Value, table: &Table) -> Vec<&'a mut Value> {
    let names_nodes = |name: Option<&str>| {
        table.columns.iter().any(|column| {
            name.is_none_or(|name| column.name == name)
                && matches!(column.cell, Cell::Node | Cell::Nodes)
        })
    };
    let cells: Vec<&mut Value> = match row {
        Value::Object(fields) => fields
            .iter_mut()
            .filter(|(name, _)| names_nodes(Some(name)))
            .map(|(_, cell)| cell)
            .collect(),
        only if names_nodes(None) => vec![only],
        _ => Vec::new(),
    };
    let numbers = |cell: &'a mut Value| match cell {
        Value::Array(list) => list.iter_mut().collect(),
        one => vec![one],
    };
    cells.into_iter().flat_map(numbers).collect()
}

/// The label for a node that is added. Where nodes go by numbers of their own it is the next, so that they still do.
pub(crate) fn next_label(input: &Fields) -> Option<String> {
    let mut highest = None;
    for node in rows(input, &NODE_TABLE)? {
        let number: u64 = node["label"].as_str()?.trim().parse().ok()?;
        highest = highest.max(Some(number));
    }
    Some(highest?.checked_add(1)?.to_string())
}

fn keep_rows(input: &mut Fields, table: &Table, kept: &[bool]) {
    let thin = |list: &mut Vec<Value>| {
        let mut kept = kept.iter();
        list.retain(|_| kept.next() != Some(&false));
    };
    if let Some(rows) = rows_mut(input, table) {
        thin(rows);
    }
    if *table == LINK_TABLE {
        change_lists_by_link(input, thin);
    }
}

pub(crate) fn network(input: &Fields) -> Result<Network> {
    Network::read(
        input.get("network").unwrap_or(&Value::Null),
        None,
        &mut Default::default(),
    )
}

/// Gives every node the position at which it is drawn, so that moving one moves no other.
pub(crate) fn pin_nodes(input: &mut Fields) -> Result<()> {
    let network = network(input)?;
    for (node, &(x, y)) in rows_mut(input, &NODE_TABLE)
        .into_iter()
        .flatten()
        .zip(network.positions())
    {
        node["x"] = json::number(x);
        node["y"] = json::number(y);
    }
    Ok(())
}
