//! What the editor shows and downloads comes back as the same input, by paste and by file.

mod pasting;

use serde_json::{Value, json};

use super::support::{open, scenario};
use crate::engine::Table;
use crate::import::cells::Spelling;
use crate::import::download::csv_of;
use crate::import::{self, OldArrivals, paste};
use crate::network::{LINK_TABLE, NODE_TABLE};
use crate::scenario::link::Link;
use crate::scenario::report::{Detail, report};
use crate::scenario::saved::Saved;
use crate::scenario::{Scenario, editing};

fn explicit(link: &str) -> Scenario {
    editing::made_explicit(&scenario(link)).unwrap()
}

/// What a spreadsheet puts on the clipboard after it has opened the file.
fn as_clipboard(file: &str) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(b'\t')
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::new());
    for record in csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(file.as_bytes())
        .records()
    {
        writer.write_record(&record.unwrap()).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

/// The rows after a paste into the table's first cell, and the notes.
fn pasted(scenario: &Scenario, table: &'static Table, text: &str) -> (Value, String) {
    let screen = Spelling::on_screen(scenario.input.parts());
    let mut cells = vec![vec!["1".to_owned(); table.columns.len()]];
    let notes = paste::lay_over(&mut cells, scenario, table, [0, 0], text)
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    (
        cells
            .iter()
            .map(|row| {
                screen
                    .read_row(table, row)
                    .unwrap_or_else(|error| panic!("{error}\n{text}"))
            })
            .collect(),
        notes.join(" "),
    )
}

/// The input as a report gives it, in which a default and the same value written out are alike.
fn whole_input(scenario: &Scenario) -> Value {
    scenario.prepare().unwrap().input(0).unwrap().to_value()
}

fn assert_comes_back(name: &str, own: &Scenario) {
    let parts = own.input.parts();
    let screen = Spelling::on_screen(own.input.parts());
    for table in own.lab.tables {
        let Some(rows) = editing::rows(parts, table).filter(|rows| !rows.is_empty()) else {
            continue;
        };
        let file = csv_of(parts, table);
        let name = format!("{name}, {}", table.key());
        assert!(
            rows.iter().all(|row| screen
                .read_row(table, &screen.write_row(table, row))
                .unwrap()
                == *row),
            "{name}"
        );
        for text in [as_clipboard(&file), format!("\u{feff}{file}")] {
            assert_eq!(pasted(own, table, &text).0, json!(rows), "{name}");
        }
        let opened = open(&name, file.as_bytes(), Some(own))
            .unwrap_or_else(|error| panic!("{error}"))
            .scenario;
        assert!(opened == *own, "{name}");
    }
}

#[test]
fn every_preset_gives_the_same_numbers_from_its_tables_and_they_come_back() {
    for (name, generated) in super::presets() {
        let facts = generated.prepare().unwrap().facts().clone();
        if facts.steps > 1000 || facts.adaptive {
            continue;
        }
        let own = editing::made_explicit(&generated).unwrap();
        let numbers = |scenario: &Scenario| {
            report(scenario, Detail::Summary).map(|report| report["panes"].clone())
        };
        assert_eq!(numbers(&own), numbers(&generated), "{name}");
        assert_comes_back(&name, &own);
    }
}

#[test]
fn a_table_that_was_downloaded_opens_on_the_scenario_before_any_edit() {
    for link in [
        "lab=routing",
        "lab=routing&network=ring&nodes=5&links=directed",
        "lab=admission",
        "lab=multicast",
        "lab=machines",
        "lab=spread",
    ] {
        let own = explicit(link);
        for table in own
            .lab
            .tables
            .iter()
            .filter(|table| editing::rows(own.input.parts(), table).is_some())
        {
            let opened = open(
                link,
                csv_of(own.input.parts(), table).as_bytes(),
                Some(&scenario(link)),
            )
            .unwrap()
            .scenario;
            assert_eq!(
                whole_input(&opened),
                whole_input(&own),
                "{link}, {}",
                table.key()
            );
        }
    }
}

fn ring_of(nodes: Value) -> Scenario {
    let count = nodes.as_array().unwrap().len();
    let edges: Vec<Value> = (0..count)
        .map(|node| json!({ "from": node, "to": (node + 1) % count, "capacity": 1.125 }))
        .collect();
    let requests: Vec<Value> = (0..count)
        .map(|node| json!({ "terminals": [node, (node + 2) % count], "bandwidth": 1 }))
        .collect();
    let input = json!({ "network": { "nodes": nodes, "edges": edges }, "requests": requests });
    Scenario::from_json(&json!({ "lab": "routing", "input": input })).unwrap()
}

fn labelled(labels: &[&str]) -> Scenario {
    ring_of(
        labels
            .iter()
            .map(|label| {
                if label.is_empty() {
                    json!({})
                } else {
                    json!({ "label": label })
                }
            })
            .collect(),
    )
}

#[test]
fn awkward_names_and_bare_nodes_come_back() {
    for labels in [
        &["", "", ""][..],
        &["", "Ash", ""],
        &["3", "", "", "1"],
        &["2", "0", "1"],
        &[
            "None",
            "None",
            "NA",
            "Myanmar [Burma]",
            "Washington, DC",
            "=1+1",
            "#2",
            "Λ",
        ],
    ] {
        assert_comes_back(&labels.join("|"), &labelled(labels));
    }
    for (lab, input) in [
        (
            "hashing",
            json!({ "keys": ["a,b", "c;d", "e|f", "\"g\"", "'=h", "-i", "key", "total", "1,5", "Λ β"], "lookups": ["x|y", "z|w"] }),
        ),
        ("machines", json!({ "loads": [[1.5], [2]] })),
        ("machines", json!({ "loads": [[null, 1, 2], [3, 4, null]] })),
        (
            "spread",
            json!({ "loads": [[[1, 2], [0, 1.125]], [[1, 0], [1, 1]]], "capacities": [[4, 4], [3, 3]] }),
        ),
        ("spread", json!({ "loads": [[1], [0]] })),
    ] {
        assert_comes_back(
            lab,
            &Scenario::from_json(&json!({ "lab": lab, "input": input })).unwrap(),
        );
    }
}

#[test]
fn links_follow_their_nodes_when_the_table_of_nodes_is_sorted() {
    let opened = open(
        "nodes",
        b"label,x,y\nAsh,,\nElm,,\nOak,,",
        Some(&labelled(&["Oak", "Ash", "Elm"])),
    )
    .unwrap()
    .scenario;
    assert_eq!(
        csv_of(opened.input.parts(), &LINK_TABLE),
        "from,to,capacity\nOak,Ash,1.125\nAsh,Elm,1.125\nElm,Oak,1.125\n"
    );
    assert_eq!(
        opened.input.parts()["requests"][0]["terminals"],
        json!([2, 1])
    );
}

#[test]
fn a_new_network_does_not_inherit_old_requests_without_a_word() {
    let edited = explicit("lab=routing&network=ring&nodes=3&requests=4");
    let read = |text: &str, old| import::read(text, Some(&edited), old).unwrap();
    let other = "source,target,capacity\nA,B,1e9\nB,C,1e9\nC,D,1e9";
    let on_page = read(other, OldArrivals::KeepIfAlike);
    assert!(
        !on_page.scenario.input.parts().contains_key("requests")
            && on_page.notes.concat().contains("another network")
    );
    for kept in [
        read(other, OldArrivals::Keep),
        read(
            "source,target,capacity\n1,2,50\n2,3,50",
            OldArrivals::KeepIfAlike,
        ),
    ] {
        assert_eq!(
            kept.scenario.input.parts()["requests"],
            edited.input.parts()["requests"]
        );
        assert!(kept.notes.concat().contains("in the old network’s units"));
    }
    assert_eq!(
        editing::rows(on_page.scenario.input.parts(), &NODE_TABLE)
            .unwrap()
            .len(),
        4
    );
}

#[test]
fn an_input_too_large_for_the_editor_is_refused_in_the_editors_words() {
    for link in ["lab=bins&bins=1e5&d=64", "lab=bins&bins=1e7&balls=10"] {
        let refusal = editing::made_explicit(&scenario(link))
            .err()
            .unwrap()
            .to_string();
        assert!(
            refusal.contains("5,000,000")
                && refusal.contains("to edit it")
                && !refusal.contains("summary"),
            "{refusal}"
        );
    }
}

#[test]
fn a_file_and_a_saved_scenario_keep_their_mode_and_place() {
    for text in [
        "lab=bins&mode=predict&select=0&step=3&beat=1",
        "lab=bins&vary=d:1,2&step=7",
        "lab=packing&select=1:bin:0&step=9",
        "lab=bins&vary=d:1,2&mode=experiment",
    ] {
        let link = Link::read(text).unwrap();
        assert!(
            open("file", link.to_json().to_string().as_bytes(), None)
                .unwrap()
                .link
                == Some(link.clone()),
            "{text}"
        );
        assert!(
            Saved::new("Mine", link.to_json()).unwrap().open().unwrap() == link,
            "{text}"
        );
    }
    assert_eq!(
        Link::read("lab=bins").unwrap().to_json(),
        scenario("lab=bins").to_json()
    );
}
