//! The semi-oblivious adversary, which sees a group's tree only when the group is done.

use serde_json::{Value, json};

use super::{check_feasible, mean_accepted};
use crate::conformance::support::{metric, run_json, run_link, typed};

const LEARNER: &str = "lab=multicast&audience=semi-oblivious";

/// A run of the rule against the semi-oblivious adversary, with 16 groups, 8 leaves and room for 3.
fn rule_against_the_learner(condition: &str) -> Value {
    let source = format!("fn score(viewer, route) {{ if {condition} {{ 1 }} }}");
    let report = run_json(&json!({
        "lab": "multicast",
        "params": { "audience": "semi-oblivious", "groups": 16, "leaves": 8, "capacity": 3 },
        "panes": [{ "algorithm": "rule", "source": source }],
    }));
    check_feasible(&report);
    report
}

/// By group, how many joins the first pane was sent.
fn group_sizes(report: &Value) -> Vec<usize> {
    let joins = report["panes"][0]["input"]["joins"].as_array().unwrap();
    joins
        .chunk_by(|a, b| a["group"] == b["group"])
        .map(<[Value]>::len)
        .collect()
}

#[test]
fn the_semi_oblivious_adversary_finds_out_any_fixed_wait() {
    for wait in 0..8 {
        let report = rule_against_the_learner(&format!("viewer.earlier >= {wait}"));
        let sizes: Vec<usize> = (1..=wait).chain([wait + 1; 3]).chain([8; 3]).collect();
        assert_eq!(group_sizes(&report), sizes);
        assert_eq!(metric(&report, "accepted"), [3.0]);
        assert_eq!(
            report["panes"][0]["offline"],
            json!({ "kind": "exact", "value": 24 })
        );
    }
}

#[test]
fn the_semi_oblivious_adversary_sees_a_tree_only_when_its_group_is_done() {
    // These rules refuse groups 0 to 3, and differ in which join of group 4 they accept first.
    let sizes_with = |wait: u32| {
        group_sizes(&rule_against_the_learner(&format!(
            "viewer.broadcast == 4 && viewer.earlier >= {wait}"
        )))
    };
    let [at_once, at_last, never] = [0, 4, 5].map(sizes_with);
    assert_eq!(at_once, at_last);
    assert_eq!(at_once[..6], [1, 2, 3, 4, 5, 5]);
    assert_eq!(never[..6], [1, 2, 3, 4, 5, 6]);
}

#[test]
fn theorem_5_1_and_lemma_6_2_hold_against_the_semi_oblivious_adversary() {
    let (nodes, edges, groups, capacity) = (8.0, 7.0, 64.0, 25.0);
    let log_base = libm::log2(4.0 * libm::pow(edges, 6.0) * 36.0);
    let levels = libm::log2(nodes * groups);
    assert!(capacity >= log_base);
    let (mut served, mut best) = (0.0, 0.0);
    for trial in 0..10 {
        let report = run_link(&format!(
            "{LEARNER}&groups=64&leaves=6&capacity=25&panes=selective&trial={trial}"
        ));
        assert_eq!(metric(&report, "guarded"), [0.0]);
        // The proof of Lemma 5.7 lets in the first u / log μ joins.
        assert_eq!(report["panes"][0]["result"]["accepted"][0], true);
        served += metric(&report, "accepted")[0];
        best += typed::<f64>(&report["panes"][0]["offline"]["value"]);
    }
    // The constant of Lemmas 5.2, 5.3 and 5.7 together. It is very loose at this size.
    assert!(best <= (2.0 + 30.0 * levels * libm::log2(nodes) * log_base) * served);
}

#[test]
fn a_random_wait_helps_against_the_semi_oblivious_adversary() {
    assert!(matches!(mean_accepted("semi-oblivious", 100)[..], [6.0, waiting] if waiting > 18.0));
}

#[test]
fn the_semi_oblivious_adversary_keeps_to_its_limit_of_joins() {
    let report = run_link(&format!(
        "{LEARNER}&groups=2000&leaves=200&capacity=2&panes=greedy"
    ));
    assert_eq!(
        report["panes"][0]["input"]["roots"]
            .as_array()
            .unwrap()
            .len(),
        50
    );
}
