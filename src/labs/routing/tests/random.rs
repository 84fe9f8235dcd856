//! The router that tosses coins, and the adversary that cannot see them.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::conformance::support::{metric, run_json, run_link, scenario, summary, typed};
use crate::math::stats::estimate;
use crate::network::{Network, routes};
use crate::scenario::link::Link;
use crate::scenario::still::svg_of;
use crate::scenario::{Scenario, editing, rules};

fn requests(scenario: &Scenario) -> Value {
    scenario.prepare().unwrap().input(0).unwrap().to_value()["requests"].clone()
}

#[test]
fn every_shortest_route_is_equally_likely() {
    // A 3 × 3 grid has six shortest routes between opposite corners. A coin at each node would favour the outer two.
    let report = run_json(&json!({
        "lab": "routing",
        "params": { "network": "grid", "nodes": 9 },
        "panes": [{ "algorithm": "random-shortest" }],
        "input": { "requests": vec![json!({ "terminals": [0, 8], "bandwidth": 0 }); 1200] },
    }));
    let mut counts: BTreeMap<Vec<u32>, u32> = BTreeMap::new();
    for route in typed::<Vec<Vec<u32>>>(&report["panes"][0]["result"]["routes"]) {
        *counts.entry(route).or_default() += 1;
    }
    assert_eq!(counts.len(), 6);
    assert!(
        counts.values().all(|count| count.abs_diff(200) < 45),
        "{counts:?}"
    );
}

#[test]
fn random_routes_are_legal_and_as_short_as_any() {
    for extra in [
        "network=islands",
        "network=grid&links=directed",
        "network=nsfnet&terminals=4",
    ] {
        let report = run_link(&format!(
            "lab=routing&requests=12&panes=random-shortest,fewest-hops&{extra}"
        ));
        let input = &report["input"];
        let network = Network::read(&input["network"], None, &mut Default::default()).unwrap();
        let of_pane = |pane: usize| {
            typed::<Vec<Option<Vec<u32>>>>(&report["panes"][pane]["result"]["routes"])
        };
        for (index, (random, plain)) in of_pane(0).into_iter().zip(of_pane(1)).enumerate() {
            assert_eq!(random.is_some(), plain.is_some());
            let Some((random, plain)) = random.zip(plain) else {
                continue;
            };
            let terminals: Vec<u32> = typed(&input["requests"][index]["terminals"]);
            assert!(routes::joins(&network, &terminals, &random));
            assert!(random.len() <= plain.len() * terminals.len() / 2);
        }
    }
}

#[test]
fn the_oblivious_requests_do_not_follow_the_coins() {
    let lists = |traffic: &str| -> Vec<Value> {
        let link =
            |seed| format!("lab=routing&seed={seed}&traffic={traffic}&panes=random-shortest");
        (1..8)
            .map(|seed| requests(&scenario(&link(seed))))
            .collect()
    };
    let are_all_alike = |lists: Vec<Value>| lists.iter().all(|list| *list == lists[0]);
    assert!(are_all_alike(lists("oblivious")) && !are_all_alike(lists("adversary")));

    let usual = scenario("lab=routing&traffic=oblivious");
    let of_rule = |price: &str| {
        let source = format!("fn price(request, link) {{ {price} }}");
        requests(&Scenario {
            panes: vec![rules::pane(usual.lab, "", &source).unwrap()],
            ..usual.clone()
        })
    };
    assert!(are_all_alike(
        ["random()", "link.index", "100 - link.index"]
            .map(of_rule)
            .into()
    ));
}

#[test]
fn without_coins_expected_loads_are_real_loads() {
    let of = |traffic: &str| {
        run_link(&format!(
            "lab=routing&traffic={traffic}&panes=fewest-hops,least-congested,assign-route"
        ))
    };
    let (planned, watched) = (of("oblivious"), of("adversary"));
    assert_eq!(planned["panes"], watched["panes"]);
    assert_eq!(metric(&planned, "congestion"), [15.0, 4.0, 4.0]);
}

#[test]
fn the_oblivious_adversary_forces_half_the_logarithm_on_average() {
    let mean = |nodes: u32, traffic: &str| {
        let link = |seed| {
            format!("lab=routing&seed={seed}&nodes={nodes}&traffic={traffic}&panes=random-shortest")
        };
        let samples: Vec<f64> = (0..150)
            .map(|seed| summary(&link(seed), "congestion")[0])
            .collect();
        estimate(&samples).unwrap()
    };
    // With 4 nodes, two requests go anywhere and one to a fixed half. All three differ with chance 3/8, and agree with 1/16.
    let four = mean(4, "oblivious");
    assert!(
        (four.mean - 27.0 / 16.0).abs() < 1.5 * four.margin.unwrap(),
        "{four:?}"
    );
    let (blind, watching) = (mean(16, "oblivious"), mean(16, "adversary"));
    assert!(2.0 < blind.mean && blind.mean < watching.mean);
    let report = run_link("lab=routing&nodes=32&traffic=oblivious&panes=random-shortest");
    assert_eq!(
        report["panes"][0]["offline"],
        json!({ "kind": "exact", "value": 1 })
    );
}

#[test]
fn the_halving_is_drawn_even_when_the_input_is_made_ones_own() {
    let mut link =
        Link::read("lab=routing&nodes=16&traffic=adversary&panes=assign-route&step=12").unwrap();
    for _ in 0..2 {
        let picture = svg_of(&link).unwrap();
        assert!(picture.contains("Round 2 of 4") && picture.contains("Live average: 1.5"));
        link.scenario = editing::made_explicit(&link.scenario).unwrap();
    }
}
