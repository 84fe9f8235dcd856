use proptest::prelude::*;
use serde_json::{Value, json};

use crate::bursty::tests::{Known, PARTS, any_item, enumerated, written};
use crate::conformance::support::{cases, close, metric, preset, run_json, run_link, scenario, summary, typed};

const ALL: [&str; 4] = ["peak-greedy", "mean-greedy", "priced", "priced-bursty"];

/// On a triangle of unit links, where edge k joins nodes k and k + 1.
fn run(requests: &[(usize, Known)], p: f64) -> Value {
    let edges: Vec<Value> = (0..3).map(|node| json!({ "from": node, "to": (node + 1) % 3, "capacity": 1 })).collect();
    let requests: Vec<Value> = requests
        .iter()
        .map(|(node, item)| json!({ "terminals": [node, (node + 1) % 3], "item": written(item) }))
        .collect();
    let input = json!({ "network": { "nodes": [{}, {}, {}], "edges": edges }, "requests": requests });
    run_json(
        &json!({ "lab": "admission", "params": { "overflow": p }, "panes": ALL.map(|id| json!({ "algorithm": id })), "input": input }),
    )
}

/// Each connection's chance that some link of its route overflows.
fn risks(joint: &[(Vec<u64>, f64)], routes: &[Option<Vec<usize>>]) -> Vec<f64> {
    let load = |sizes: &[u64], edge: usize| {
        routes.iter().zip(sizes).filter(|it| it.0.iter().flatten().any(|&own| own == edge)).map(|it| it.1).sum::<u64>()
    };
    let risk = |route: &Option<Vec<usize>>| {
        joint.iter().filter(|it| route.iter().flatten().any(|&edge| load(&it.0, edge) > PARTS)).map(|it| it.1).sum()
    };
    routes.iter().map(risk).collect()
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn brackets_hold_the_truth_and_the_optimum_equals_brute_force(requests in prop::collection::vec((0..3usize, any_item()), 0..6), p in prop::sample::select(vec![0.1, 0.01, 1e-6])) {
        let (report, joint) = (run(&requests, p), enumerated(&requests.iter().map(|request| &request.1).collect::<Vec<_>>()));
        for pane in 0..4 {
            let result = &report["panes"][pane]["result"];
            for (truth, bracket) in risks(&joint, &typed::<Vec<_>>(&result["routes"])).into_iter().zip(typed::<Vec<Option<[f64; 2]>>>(&result["overflow"])) {
                let [low, high] = bracket.unwrap_or_default();
                prop_assert!(low <= truth * (1.0 + 1e-9) && truth <= high * (1.0 + 1e-9) && (pane > 0 || truth == 0.0));
            }
        }
        let routes = |code: u32| -> Vec<Option<Vec<usize>>> {
            let ways = |node: usize| [None, Some(vec![node]), Some(vec![(node + 1) % 3, (node + 2) % 3])];
            (0..).zip(&requests).map(|(place, request)| ways(request.0)[(code / 3u32.pow(place) % 3) as usize].clone()).collect()
        };
        let mean = |item: &Known| item.iter().map(|(size, chance)| *size as f64 * chance).sum::<f64>() / PARTS as f64;
        let safe = (0..3u32.pow(requests.len() as u32)).map(routes).filter(|routes| risks(&joint, routes).iter().all(|&risk| risk <= p));
        let optimum = safe.map(|routes| routes.iter().zip(&requests).filter(|it| it.0.is_some()).map(|it| mean(&it.1.1)).sum()).fold(0.0, f64::max);
        prop_assert!(report["offline"]["kind"] == "exact" && close(typed(&report["offline"]["value"]), optimum), "{} {optimum}", report["offline"]);
    }
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn within_the_high_capacity_condition_no_connection_breaks_p(seed: u32, on in 0.05..1.0, decades in 1..10i32, network in prop::sample::select(vec!["ring", "grid", "star"])) {
        let p = libm::exp10(-f64::from(decades));
        let peak = (100.0 / (2.0 * libm::log2(7.0 / p)) * 10.0).floor() / 10.0;
        let link = format!("lab=admission&seed={seed}&network={network}&nodes=6&requests=900&on={on}&peak={peak}&overflow={p}&panes=priced-bursty,peak-greedy");
        let report = run_link(&link);
        prop_assert!(scenario(&link).prepare().unwrap().facts().warnings.is_empty());
        prop_assert!(metric(&report, "worst_overflow")[0] <= p);
        prop_assert!(metric(&report, "value").iter().all(|&value| value <= typed(&report["offline"]["value"])));
    }
}

#[test]
fn prices_stop_a_single_link_where_the_rule_says() {
    // n = 2 and μ = 6: a request is accepted while 6^λ − 1 ≤ 2.
    let input = json!({ "network": { "nodes": [{}, {}], "edges": [{ "from": 0, "to": 1, "capacity": 1000 }] }, "requests": vec![json!({ "terminals": [0, 1], "item": { "on": 0.5, "peak": 2 } }); 1100] });
    let report =
        run_json(&json!({ "lab": "admission", "panes": ALL.map(|id| json!({ "algorithm": id })), "input": input }));
    let stop = |capacity: f64| (capacity * libm::log(3.0) / libm::log(6.0)).floor() + 1.0;
    assert_eq!(metric(&report, "value"), [500.0, 1000.0, stop(1000.0), stop(250.0)]);
}

#[test]
fn the_presets_tell_the_truth() {
    let of = |id: &str, metric: &str| summary(&preset("admission", id), metric);
    let is_flagged = |id: &str| {
        scenario(&preset("admission", id))
            .prepare()
            .unwrap()
            .facts()
            .warnings
            .iter()
            .any(|note| note.contains("high-capacity"))
    };
    assert!(
        matches!(of("safe-gain", "value")[..], [peak, paper] if paper > 1.4 * peak),
        "{:?}",
        of("safe-gain", "value")
    );
    assert!(of("safe-gain", "worst_overflow")[1] <= 0.01 && !is_flagged("safe-gain"));
    assert!(of("means-overflow", "unsafe_routes").iter().all(|&routes| routes > 0.0));
    assert!(matches!(of("quarter-loses", "value")[..], [peak, paper] if paper < peak));
    assert!(of("low-capacity", "unsafe_routes")[1] > 0.0 && is_flagged("low-capacity"));
    assert_eq!(run_link(&preset("admission", "few"))["offline"]["kind"], "exact");
}
