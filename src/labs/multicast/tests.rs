mod fragments;
mod semi_oblivious;

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::conformance::support::{
    cases, close, metric, preset, refusal, run_json, run_link, scenario, summary, typed,
};

const ALL: &str = "panes=greedy,selective,selective:constants=classroom";

/// The nodes that these edges join to the start.
fn reached(
    ends: &[(u32, u32)],
    edges: &[u32],
    start: impl IntoIterator<Item = u32>,
) -> BTreeSet<u32> {
    let mut nodes: BTreeSet<u32> = start.into_iter().collect();
    for (a, b) in edges
        .iter()
        .flat_map(|_| edges)
        .map(|&edge| ends[edge as usize])
    {
        if nodes.contains(&a) || nodes.contains(&b) {
            nodes.extend([a, b]);
        }
    }
    nodes
}

fn subsets(edges: usize) -> impl Iterator<Item = Vec<u32>> {
    (0..1u32 << edges).map(move |set| {
        (0..edges as u32)
            .filter(|edge| set >> edge & 1 == 1)
            .collect()
    })
}

fn ends_of(input: &Value) -> Vec<(u32, u32)> {
    input["network"]["edges"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| (typed(&edge["from"]), typed(&edge["to"])))
        .collect()
}

/// No link passes its capacity, each tree is a tree at its root, and each accepted node is on it.
fn check_feasible(report: &Value) {
    for pane in report["panes"].as_array().unwrap() {
        let input = if pane["input"].is_null() {
            &report["input"]
        } else {
            &pane["input"]
        };
        let ends = ends_of(input);
        let trees: Vec<Vec<u32>> = typed(&pane["result"]["trees"]);
        for (edge, link) in (0..).zip(input["network"]["edges"].as_array().unwrap()) {
            assert!(
                trees.iter().filter(|tree| tree.contains(&edge)).count() as f64
                    <= typed(&link["capacity"])
            );
        }
        let nodes: Vec<_> = trees
            .iter()
            .zip(typed::<Vec<u32>>(&input["roots"]))
            .map(|(tree, root)| reached(&ends, tree, [root]))
            .collect();
        assert!(
            trees
                .iter()
                .zip(&nodes)
                .all(|(tree, nodes)| nodes.len() == tree.len() + 1)
        );
        for (join, accepted) in input["joins"]
            .as_array()
            .unwrap()
            .iter()
            .zip(typed::<Vec<bool>>(&pane["result"]["accepted"]))
        {
            assert!(
                !accepted || nodes[typed::<usize>(&join["group"])].contains(&typed(&join["node"]))
            );
        }
        let offline = if pane["offline"].is_null() {
            &report["offline"]
        } else {
            &pane["offline"]
        };
        assert!(typed::<f64>(&pane["metrics"]["accepted"]) <= typed(&offline["value"]));
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn trees_are_connected_and_within_capacity(seed: u32, network in prop::sample::select(vec!["abilene", "grid", "ring", "geometric", "islands"]), nodes in 2..26, groups in 1..14, capacity in 1..5) {
        check_feasible(&run_link(&format!("lab=multicast&seed={seed}&network={network}&nodes={nodes}&groups={groups}&joins=90&capacity={capacity}&{ALL}")));
    }

    #[test]
    fn prices_are_the_expectation_over_all_draws_and_the_optimum_equals_brute_force(
        seed: u32,
        edges in prop::collection::vec((0..4u32, 0..4u32, prop_oneof![Just(1.0), Just(2.0), Just(0.5), Just(2.5)]), 4),
        roots in prop::collection::vec(0..4u32, 3),
        joins in prop::collection::vec((0..3usize, 0..4u32), 0..14),
    ) {
        let links: Vec<Value> = edges.iter().map(|(from, to, capacity)| json!({ "from": from, "to": to, "capacity": capacity })).collect();
        let listed: Vec<Value> = joins.iter().map(|(group, node)| json!({ "group": group, "node": node })).collect();
        let input = json!({ "network": { "nodes": [{}, {}, {}, {}], "edges": links }, "roots": roots, "joins": listed });
        let panes = ["paper", "classroom"].map(|constants| json!({ "algorithm": "selective", "params": { "constants": constants } }));
        let [report, reseeded] = [seed, seed ^ 1].map(|seed| run_json(&json!({ "lab": "multicast", "seed": seed, "panes": panes, "input": input })));
        check_feasible(&report);
        let log_groups = libm::log2(3.0);
        for (pane, levels, base) in [(0, 4usize, 4.0 * 4096.0 * log_groups * log_groups), (1, 3, 16.0)] {
            let trees: Vec<Vec<Vec<usize>>> = typed(&report["panes"][pane]["result"]["virtual_trees"]);
let prices: Vec<f64> = typed(&report["panes"][pane]["result"]["prices"]);
            prop_assert_eq!(&report["panes"][pane]["result"]["prices"], &reseeded["panes"][pane]["result"]["prices"]);
            for (edge, price) in prices.into_iter().enumerate() {
                let term = |code: usize| {
                    let draws = [code % levels, code / levels % levels, code / levels / levels];
                    let chance: f64 = draws.iter().map(|&level| f64::from(1 << level) / f64::from((1 << levels) - 1)).product();
                    let users = (0..3).filter(|&group| trees[group][draws[group]].contains(&edge)).count();
                    chance * edges[edge].2 * libm::pow(base, users as f64 / edges[edge].2)
                };
                prop_assert!(close(price, (0..levels.pow(3)).map(term).sum()));
            }
        }
        let ends = ends_of(&input);
let all: Vec<Vec<u32>> = subsets(4).collect();
        let served = |code: usize| {
            let trees = [&all[code % 16], &all[code / 16 % 16], &all[code / 256]];
            let fits = (0..4).all(|edge| trees.iter().filter(|tree| tree.contains(&edge)).count() as f64 <= edges[edge as usize].2);
            fits.then(|| joins.iter().filter(|(group, node)| reached(&ends, trees[*group], [roots[*group]]).contains(node)).count())
        };
        prop_assert_eq!(&report["offline"], &json!({ "kind": "exact", "value": (0..4096).filter_map(served).max() }));
    }
}

#[test]
fn the_handle_opens_its_levels_at_joins_2_4_and_8() {
    let mut opened = [None; 3];
    for seed in 0..40 {
        let result = &run_link(&format!("{}&seed={seed}", preset("multicast", "handle")))["panes"]
            [0]["result"];
        opened[typed::<usize>(&result["levels"][0])] = typed::<Vec<bool>>(&result["accepted"])
            .iter()
            .position(|&accepted| accepted)
            .map(|join| join + 1);
    }
    assert_eq!(opened, [Some(2), Some(4), Some(8)]);
}

fn mean_accepted(id: &str, trials: u32) -> Vec<f64> {
    let runs: Vec<Vec<f64>> = (0..trials)
        .map(|trial| {
            summary(
                &format!("{}&trial={trial}", preset("multicast", id)),
                "accepted",
            )
        })
        .collect();
    let means = (0..runs[0].len())
        .map(|pane| runs.iter().map(|run| run[pane]).sum::<f64>() / f64::from(trials))
        .collect();
    println!("{id}: {means:?}");
    means
}

#[test]
fn decoys_fool_greedy_under_both_sets_of_constants() {
    assert!(matches!(
        mean_accepted("decoys", 2000)[..],
        [6.0, 19.5..21.5]
    ));
    assert!(matches!(
        mean_accepted("paper-wins", 150)[..],
        [37.0, 88.0..106.0]
    ));
    for (id, optimum) in [("decoys", 72), ("paper-wins", 1036)] {
        assert_eq!(
            run_link(&preset("multicast", id))["offline"],
            json!({ "kind": "exact", "value": optimum })
        );
    }
}

#[test]
fn levels_are_drawn_in_proportion_to_powers_of_two() {
    let levels: Vec<usize> = typed(
        &run_link("lab=multicast&groups=2000&joins=0&panes=selective:constants=classroom")["panes"]
            [0]["result"]["levels"],
    );
    let shares = [0, 1, 2]
        .map(|level| levels.iter().filter(|&&drawn| drawn == level).count() as f64 / 2000.0);
    assert!(
        shares
            .iter()
            .zip([1.0, 2.0, 4.0])
            .all(|(share, weight)| (share - weight / 7.0).abs() < 0.035),
        "{shares:?}"
    );
}

#[test]
fn the_guard_refuses_and_the_run_goes_on() {
    let report = run_link(
        "lab=multicast&audience=decoys&groups=30&decoys=0&leaves=40&capacity=1&panes=selective:constants=classroom&seed=2",
    );
    check_feasible(&report);
    let tripped = (0..40).map(|seed| run_link(&format!("lab=multicast&seed={seed}&network=ring&nodes=8&groups=6&joins=200&capacity=1&panes=selective:constants=classroom")));
    let tripped: Vec<Value> = tripped
        .filter(|report| metric(report, "guarded")[0] > 0.0)
        .collect();
    assert!(!tripped.is_empty());
    for report in &tripped {
        check_feasible(report);
    }
}

#[test]
fn the_adversaries_beat_every_pane() {
    let leaves = 16.0;
    let capacity = 3.0;
    let trials = 30.0;
    let mut totals = [(0.0, 0.0); 3];
    for trial in 0..30 {
        let report = run_link(&format!(
            "lab=multicast&audience=adaptive&leaves=16&capacity=3&trial={trial}&{ALL}"
        ));
        check_feasible(&report);
        for (pane, total) in totals.iter_mut().enumerate() {
            *total = (
                total.0 + metric(&report, "accepted")[pane] / trials,
                total.1 + typed::<f64>(&report["panes"][pane]["offline"]["value"]) / trials,
            );
        }
    }
    // Theorem 9.2: at most 4u online. The optimum is un, less the phases that end early in a pane that accepts.
    println!("{totals:?}");
    assert!(
        totals.iter().all(
            |&(online, offline)| online <= 4.0 * capacity && offline > 0.75 * capacity * leaves
        ),
        "{totals:?}"
    );
    let report = run_link(&preset("multicast", "oblivious"));
    check_feasible(&report);
    assert!(
        mean_accepted("oblivious", 40)
            .iter()
            .all(|&online| 2.0 * online < typed(&report["offline"]["value"]))
    );
}

#[test]
fn the_presets_tell_the_truth() {
    assert!(matches!(mean_accepted("greedy-wins", 1)[..], [greedy, paper] if greedy > 2.0 * paper));
    assert!(summary(&preset("multicast", "greedy-wins"), "fullest_link")[1] < 0.5);
}

#[test]
fn what_cannot_run_says_why() {
    let with = |input: Value| refusal(&json!({ "lab": "multicast", "input": input }));
    assert!(
        with(json!({ "network": { "directed": true, "nodes": [{}], "edges": [] } }))
            .contains("undirected")
    );
    assert!(
        with(json!({ "roots": [0], "joins": [{ "group": 1, "node": 0 }] }))
            .starts_with("input.joins[0].group: expected a group index from 0 to 0")
    );
    assert!(with(json!({ "roots": [] })).contains("at least one group"));
}

fn summaries(link: &str) -> Vec<String> {
    let scenario = scenario(link);
    let instance = scenario.prepare().unwrap();
    let summary = |pane: usize| {
        let mut run = instance.start(pane).unwrap();
        run.advance(0..instance.facts().steps);
        run.summary()
    };
    (0..scenario.panes.len()).map(summary).collect()
}

#[test]
fn greedy_wins_the_ordinary_example_and_loses_the_trick_on_average() {
    assert!(matches!(mean_accepted("towns", 40)[..], [greedy, waiting] if greedy > 1.3 * waiting));
    assert!(matches!(mean_accepted("trick", 40)[..], [greedy, waiting] if waiting > 1.5 * greedy));
    let [greedy, waiting] = &summaries(&preset("multicast", "trick"))[..] else {
        panic!()
    };
    assert!(
        greedy.contains("2 broadcasts with one viewer each"),
        "{greedy}"
    );
    assert!(waiting.contains("no links to 2 broadcasts"), "{waiting}");
}

#[test]
fn a_summary_says_whether_a_refused_viewer_would_still_fit() {
    for seed in 0..30 {
        let link =
            format!("lab=multicast&seed={seed}&audience=towns&groups=4&joins=20&capacity=2&{ALL}");
        let report = run_link(&link);
        let input = &report["input"];
        let ends = ends_of(input);
        for (pane, sentence) in summaries(&link).iter().enumerate() {
            let result = &report["panes"][pane]["result"];
            let trees: Vec<Vec<u32>> = typed(&result["trees"]);
            let has_room = |edge: &u32| trees.iter().filter(|tree| tree.contains(edge)).count() < 2;
            let mut fitting = 0;
            for (index, accepted) in typed::<Vec<bool>>(&result["accepted"])
                .into_iter()
                .enumerate()
            {
                let group: usize = typed(&input["joins"][index]["group"]);
                let usable: Vec<u32> = (0..7)
                    .filter(|edge| has_room(edge) || trees[group].contains(edge))
                    .collect();
                let nodes = reached(&ends, &usable, [typed(&input["roots"][group])]);
                fitting += usize::from(
                    !accepted && nodes.contains(&typed(&input["joins"][index]["node"])),
                );
            }
            let served = metric(&report, "accepted")[pane];
            assert!(
                served == 20.0 || sentence.contains(&format!("served {served} of 20")),
                "{sentence}"
            );
            assert_eq!(
                fitting > 0,
                ["never used", "room for a crowd"]
                    .iter()
                    .any(|words| sentence.contains(words)),
                "{sentence}"
            );
        }
    }
}
