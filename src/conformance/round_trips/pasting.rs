//! What is pasted or typed into a table lands in the right cells, and names the right nodes.

use serde_json::json;

use super::{labelled, pasted};
use crate::conformance::support::scenario;
use crate::import::cells::Spelling;
use crate::import::paste;
use crate::network::LINK_TABLE;
use crate::scenario::{Scenario, editing};

#[test]
fn a_paste_grows_the_table_and_with_a_header_replaces_it() {
    let own = scenario("lab=packing");
    let mut cells = vec![["0.5", "0.1", "", "", ""].map(str::to_owned).to_vec()];
    let lay_over = |cells: &mut Vec<Vec<String>>, corner, text| {
        paste::lay_over(cells, &own, &own.lab.tables[0], corner, text)
    };
    lay_over(&mut cells, [0, 1], "0,2\r\n30%\r\n").unwrap();
    assert_eq!(cells, [["0.5", "0.2", "", "", ""], ["", "0.3", "", "", ""]]);
    lay_over(&mut cells, [1, 1], "On\tPeak\n0.5\t1/3").unwrap();
    assert_eq!(cells, [["1/3", "0.5", "", "", ""]]);
    lay_over(&mut cells, [0, 3], "10\r\n\r\n30\r\n").unwrap();
    assert_eq!(
        cells.iter().map(|row| &row[3]).collect::<Vec<_>>(),
        ["10", "", "30"]
    );
    assert!(
        lay_over(&mut cells, [0, 4], "1\t2")
            .unwrap_err()
            .to_string()
            .contains("there is room for 1")
    );
}

#[test]
fn a_grid_is_pasted_with_its_header_and_its_names() {
    let machines = scenario("lab=machines");
    let spread = scenario("lab=spread");
    assert_eq!(
        pasted(
            &machines,
            &machines.lab.tables[1],
            "job\tfast\tslow\nwash\t1\t2\ndry\t3\t"
        )
        .0,
        json!([[1, 2], [3, null]])
    );
    assert_eq!(
        pasted(
            &spread,
            &spread.lab.tables[0],
            "date\ta\tb\n2024-03-02\t3\t4\n2024-03-01\t1\t2"
        )
        .0,
        json!([[1, 2], [3, 4]])
    );
    assert_eq!(
        pasted(&spread, &spread.lab.tables[0], "1\t2\n3\t4").0,
        json!([[1, 2], [3, 4]])
    );
}

#[test]
fn a_paste_counts_nodes_in_the_way_that_fits_and_says_which() {
    let own = labelled(&["", "", "", ""]);
    for (text, terminals, note) in [
        ("from\tto\tbandwidth\n1\t2\t5", [1, 2], "counted from 0"),
        (
            "from\tto\tbandwidth\n1\t4\t5",
            [0, 3],
            "counted from 1, since",
        ),
        ("0, 2\t5", [0, 2], "counted from 0"),
        ("1, 2\t5", [0, 1], ""),
    ] {
        let (rows, notes) = pasted(&own, &own.lab.tables[0], text);
        assert_eq!(rows[0]["terminals"], json!(terminals), "{text}");
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{text}: {notes}"
        );
    }
}

#[test]
fn a_typed_number_means_the_same_node_after_one_is_added_or_named() {
    let typed = |own: &Scenario, text: &str| {
        let row = Spelling::on_screen(own.input.parts())
            .read_row(&LINK_TABLE, &[text.to_owned(), "0".to_owned()]);
        row.map(|row| row["from"].clone()).ok()
    };
    for labels in [
        &["0", "1", "2", "7"][..],
        &["0", "1", "2", "7", ""],
        &["0", "1", "2", "7", "Hub"],
    ] {
        let own = labelled(labels);
        assert_eq!(
            ["1", "7", "4", "#4"].map(|text| typed(&own, text)),
            [Some(json!(1)), Some(json!(3)), None, Some(json!(3))]
        );
    }
    assert_eq!(
        editing::next_label(labelled(&["0", "1", "7"]).input.parts()).as_deref(),
        Some("8")
    );
    assert_eq!(
        editing::next_label(labelled(&["0", "Hub", "7"]).input.parts()),
        None
    );
}

#[test]
fn a_pasted_bin_beyond_all_numbers_does_not_wrap_round() {
    let own = scenario("lab=bins");
    let mut cells = Vec::new();
    let pasted = format!("0\n{}", "9".repeat(80));
    paste::lay_over(&mut cells, &own, &own.lab.tables[0], [0, 0], &pasted).unwrap();
    assert!(cells[1][0].parse::<f64>().unwrap() > 1e19, "{cells:?}");
}
