mod random;

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::conformance::support::{
    brute_force, cases, close, metric, preset, refusal, run_json, run_link, sample, scenario,
    summary, typed,
};
use crate::engine::{Moment, Movie, Optima, Viewer};
use crate::scenario::Scenario;
use crate::scenario::link::Link;
use crate::scenario::still::svg_of;
use crate::scene::{Point, Scene, svg};

const ALL: &str = "panes=fewest-hops,least-congested,assign-route";

type Edge = (usize, usize, f64);

fn scenario_on(
    directed: bool,
    nodes: usize,
    edges: &[Edge],
    requests: &[(Vec<usize>, Value)],
) -> Value {
    let edges: Vec<Value> = edges
        .iter()
        .map(|(from, to, capacity)| json!({ "from": from, "to": to, "capacity": capacity }))
        .collect();
    let requests: Vec<Value> = requests
        .iter()
        .map(|(terminals, bandwidth)| json!({ "terminals": terminals, "bandwidth": bandwidth }))
        .collect();
    let panes =
        ["fewest-hops", "least-congested", "assign-route"].map(|id| json!({ "algorithm": id }));
    json!({ "lab": "routing", "panes": panes, "input": { "network": { "directed": directed, "nodes": vec![json!({}); nodes], "edges": edges }, "requests": requests } })
}

fn routes(report: &Value, pane: usize) -> Vec<Option<Vec<usize>>> {
    typed(&report["panes"][pane]["result"]["routes"])
}

/// Every minimal set of edges that joins the terminals, found by trying all sets.
fn all_routes(directed: bool, edges: &[Edge], terminals: &[usize]) -> Vec<Vec<usize>> {
    let members = |set: u32| (0..edges.len()).filter(move |edge| set >> edge & 1 == 1);
    let joins = |set: u32| {
        let mut reached = 1u32 << terminals[0];
        for (from, to, _) in edges
            .iter()
            .flat_map(|_| members(set))
            .map(|edge| edges[edge])
        {
            reached |= (reached >> from & 1) << to
                | if directed {
                    0
                } else {
                    (reached >> to & 1) << from
                };
        }
        terminals.iter().all(|node| reached >> node & 1 == 1)
    };
    (0..1u32 << edges.len())
        .filter(|&set| joins(set) && members(set).all(|edge| !joins(set ^ 1 << edge)))
        .map(|set| members(set).collect())
        .collect()
}

fn amount() -> impl Strategy<Value = f64> {
    prop_oneof![6 => (1..4u8).prop_map(f64::from), 3 => 0.1..5.0, 1 => Just(0.0), 1 => Just(1e6), 1 => Just(1e-6)]
}

proptest! {
    #![proptest_config(cases(400))]

    /// Small multigraphs with self-loops, parallel edges and unreachable nodes.
    #[test]
    fn every_router_keeps_its_promise_against_brute_force(
        kind in 0..3usize,
        edges in prop::collection::vec((0..5usize, 0..5usize, prop_oneof![Just(1.0), Just(2.0), 0.1..9.0]), 8),
        wanted in prop::collection::vec((prop::collection::vec(0..5usize, 4), amount(), prop::option::weighted(0.3, prop::collection::vec(amount(), 8))), 1..6),
    ) {
        let (directed, terminals) = [(false, 2), (true, 2), (false, 4)][kind];
        let requests: Vec<_> = wanted.iter().map(|(nodes, flat, by_edge)| (nodes[..terminals].to_vec(), by_edge.as_ref().map_or(json!(flat), |list| json!(list)))).collect();
        let added = |request: usize, edge: usize| wanted[request].2.as_ref().map_or(wanted[request].1, |list| list[edge]) / edges[edge].2;
        let options: Vec<_> = requests.iter().map(|request| all_routes(directed, &edges, &request.0)).collect();
        let loaded = |request: usize| options[request].iter().map(|route| route.iter().map(|&edge| (edge, added(request, edge))).collect()).collect::<Vec<Vec<_>>>();
        let optimum = brute_force(&(0..requests.len()).map(loaded).filter(|options| !options.is_empty()).collect::<Vec<_>>(), &[0.0; 8]);
        let mut written = scenario_on(directed, 5, &edges, &requests);
        written["panes"].as_array_mut().unwrap().push(json!({ "algorithm": "assign-route", "params": { "estimate": optimum.max(1e-9) } }));
        let report = run_json(&written);
        prop_assert!(report["offline"]["kind"] == "exact" && close(typed(&report["offline"]["value"]), optimum), "{} against {}", report["offline"], optimum);

        for pane in 0..4 {
            let mut loads = [0.0f64; 8];
            for (request, route) in routes(&report, pane).into_iter().enumerate() {
                prop_assert_eq!(route.is_none(), options[request].is_empty());
                let Some(mut route) = route else { continue };
                if terminals == 2 {
                    let end = route.iter().try_fold(requests[request].0[0], |node, &edge| [(edges[edge].0, edges[edge].1), (edges[edge].1, edges[edge].0)].into_iter().find(|ends| ends.0 == node).map(|ends| ends.1));
                    prop_assert_eq!(end, Some(requests[request].0[1]));
                }
                route.sort_unstable();
                prop_assert!(options[request].contains(&route));
                let busiest = |route: &Vec<usize>| route.iter().map(|&edge| loads[edge] + added(request, edge)).fold(0.0, f64::max);
                let rivals = options[request].iter().filter(|other| pane == 0 || (pane == 1 && busiest(other) <= busiest(&route)));
                for other in rivals {
                    prop_assert!(route.len() <= other.len() * terminals / 2 && (pane == 0 || close(busiest(other), busiest(&route))));
                }
                for &edge in &route {
loads[edge] += added(request, edge);
}
            }
            prop_assert!(close(loads.into_iter().fold(0.0, f64::max), metric(&report, "congestion")[pane]));
        }
        let beta = libm::log(11.0 * 8.0) / libm::log(1.0 + 2.0 / (1.1 * terminals as f64));
        prop_assert!(metric(&report, "congestion")[2] <= 4.0 * beta * optimum);
        // Lemma 2.1: an estimate that covers the optimum never fails.
        prop_assert_eq!(&report["panes"][3]["metrics"]["phases"], &json!(1));
    }
}

#[test]
fn assign_route_follows_figure_1_read_literally() {
    let edges = [
        (0, 1, 1.0),
        (1, 2, 1.3),
        (2, 3, 0.9),
        (3, 0, 1.1),
        (0, 2, 0.7),
        (1, 3, 1.7),
    ];
    let mut dice = crate::math::random::Stream::new(1, 0).dice(0);
    let requests: Vec<_> = (0..300)
        .map(|_| {
            (
                vec![dice.below(2) as usize, 2 + dice.below(2) as usize],
                json!(1.0 + dice.unit()),
            )
        })
        .collect();
    let report = run_json(&scenario_on(false, 4, &edges, &requests));
    let a = 1.0 + 1.0 / 1.1;
    let size = |request: usize, edge: usize| typed::<f64>(&requests[request].1) / edges[edge].2;
    let beta = libm::log(1.1 * 6.0 / 0.1) / libm::log(a);
    let mut estimate = size(0, 5);
    let mut loads = [0.0; 6];
    let mut phases = 1;
    for (request, taken) in routes(&report, 2).into_iter().enumerate() {
        let route = loop {
            let cost = |route: &Vec<usize>| {
                route
                    .iter()
                    .map(|&e| {
                        libm::pow(a, (loads[e] + size(request, e)) / estimate)
                            - libm::pow(a, loads[e] / estimate)
                    })
                    .sum::<f64>()
            };
            let route = all_routes(false, &edges, &requests[request].0)
                .into_iter()
                .min_by(|x, y| cost(x).total_cmp(&cost(y)))
                .unwrap();
            if route
                .iter()
                .all(|&edge| loads[edge] + size(request, edge) <= beta * estimate)
            {
                break route;
            }
            estimate *= 2.0;
            loads = [0.0; 6];
            phases += 1;
        };
        for &edge in &route {
            loads[edge] += size(request, edge);
        }
        let mut taken = taken.unwrap();
        taken.sort_unstable();
        assert_eq!(taken, route, "request {request}");
    }
    assert!(phases > 3 && report["panes"][2]["metrics"]["phases"] == phases);
}

#[test]
fn the_adversary_of_section_2_3() {
    for (nodes, priced) in [(4, 2.0), (8, 3.0), (16, 4.0), (32, 5.0), (256, 8.0)] {
        let report = run_link(&format!(
            "lab=routing&traffic=adversary&nodes={nodes}&{ALL}"
        ));
        let congestion = metric(&report, "congestion");
        assert_eq!(
            (congestion[0], congestion[2]),
            (f64::from(nodes - 1), priced)
        );
        assert!(congestion[1] >= priced / 2.0);
        assert!(
            (0..3)
                .all(|pane| report["panes"][pane]["offline"]
                    == json!({ "kind": "exact", "value": 1 })),
            "{nodes}"
        );
    }
}

#[test]
fn least_congested_collapses_on_the_ring() {
    for nodes in [6, 10, 24] {
        let report = run_link(&format!(
            "lab=routing&network=ring&nodes={nodes}&traffic=neighbours&bandwidth=1&capacity=1&{ALL}"
        ));
        assert_eq!(
            (metric(&report, "congestion"), &report["offline"]),
            (
                vec![2.0, nodes.into(), 2.0],
                &json!({ "kind": "exact", "value": 2 })
            )
        );
    }
}

#[test]
fn on_a_random_grid_prices_beat_fewest_hops_and_are_level_with_least_congested() {
    let runs: Vec<Vec<f64>> = (0..30)
        .map(|trial| {
            summary(
                &format!("lab=routing&network=grid&requests=200&trial={trial}&{ALL}"),
                "congestion",
            )
        })
        .collect();
    let [hops, least, priced] = [0, 1, 2].map(|pane| runs.iter().map(|run| run[pane]).sum::<f64>());
    assert!(
        hops > 1.4 * priced && (least / priced - 1.0).abs() < 0.1,
        "{hops} {least} {priced}"
    );
}

#[test]
fn the_presets_tell_the_truth() {
    let of = |id: &str, metric: &str| summary(&preset("routing", id), metric);
    assert!(
        of("coast-to-coast", "congestion")[0] > 1.0 && of("coast-to-coast", "congestion")[1] < 1.0
    );
    assert!(of("prices-lose", "congestion")[0] < of("prices-lose", "congestion")[1]);
    assert!(of("prices-lose", "mean_hops")[0] < of("prices-lose", "mean_hops")[1]);
    assert!(of("doubling", "phases")[0] > 3.0 && of("doubling", "phases")[1] == 1.0);
    assert!(
        of("islands", "refused")
            .iter()
            .all(|&refused| refused > 0.0)
    );
}

#[test]
fn the_potential_never_rises_while_the_estimate_covers_the_offline_routing() {
    for extra in [
        "",
        "&network=grid&sizes=by-link",
        "&network=nsfnet&terminals=3",
    ] {
        let instance = scenario(&format!(
            "lab=routing&panes=assign-route:estimate=1.5{extra}"
        ))
        .prepare()
        .unwrap();
        let offline = instance.offline(0, 60).unwrap();
        let points = &offline.charts[0].series[0].points;
        assert!(offline.plan.unwrap().value <= 1.5 && points.len() == 61);
        assert!(
            points
                .windows(2)
                .all(|pair| pair[1].1 <= pair[0].1 && pair[1].1 > 0.0),
            "{extra}"
        );
    }
}

#[test]
fn the_relaxation_finds_the_cut_that_is_too_large_to_search() {
    // Two cliques and three bridges: the fractional optimum is the crossing demand over the bridges' capacity.
    let cliques = (0..16).flat_map(|a| (a / 8 * 8..a).map(move |b| (a, b, 10.0)));
    let edges: Vec<Edge> = cliques
        .chain([(0, 8, 1.0), (1, 9, 2.0), (2, 10, 4.0)])
        .collect();
    let mut dice = crate::math::random::Stream::new(2, 0).dice(0);
    let requests: Vec<_> = (0..60)
        .map(|_| {
            (
                vec![dice.below(8) as usize, 8 + dice.below(8) as usize],
                json!(dice.unit()),
            )
        })
        .collect();
    let offline = &run_json(&scenario_on(false, 16, &edges, &requests))["offline"];
    let crossing: f64 = requests
        .iter()
        .map(|request| typed::<f64>(&request.1))
        .sum();
    assert!(
        offline["kind"] == "lower_bound"
            && (typed::<f64>(&offline["value"]) * 7.0 / crossing - 1.0).abs() < 1e-6,
        "{offline}"
    );
}

#[test]
fn requests_a_million_times_larger_or_smaller_still_avoid_the_loaded_link() {
    let parallel = [(0, 1, 1.0), (0, 0, 1.0), (0, 1, 1.0)];
    for (size, phases) in [(1e-6, 1), (1e-25, 1), (1e6, 19), (1e30, 99)] {
        let report = run_json(&scenario_on(
            false,
            2,
            &parallel,
            &[
                (vec![0, 1], json!(0)),
                (vec![0, 1], json!(1)),
                (vec![1, 0], json!(size)),
            ],
        ));
        // A doubling forgets the loads, and then the tie goes to the first link.
        assert_eq!(
            routes(&report, 2),
            [0, 0, if phases == 1 { 2 } else { 0 }].map(|edge| Some(vec![edge]))
        );
        assert_eq!(report["panes"][2]["metrics"]["phases"], phases);
    }
}

#[test]
fn what_cannot_run_says_why() {
    let with = |directed, request| {
        refusal(&scenario_on(
            directed,
            3,
            &[(0, 1, 1.0), (1, 2, 1.0)],
            &[request],
        ))
    };
    assert!(with(true, (vec![0, 1, 2], json!(1))).contains("trees need an undirected network"));
    assert!(with(false, (vec![0], json!(1))).contains("at least two nodes"));
    assert!(
        with(false, (vec![0, 3], json!(1)))
            .starts_with("input.requests[0].terminals[1]: expected a node index from 0 to 2")
    );
    assert!(with(false, (vec![0, 1], json!([1]))).contains("one for each of the 2 edges"));
    assert!(with(false, (vec![0, 1], json!(-1))).contains("zero or a positive number"));
    assert!(
        refusal(&scenario_on(false, 2, &[(0, 1, 0.0)], &[]))
            .starts_with("input.network.edges[0].capacity: expected a positive number")
    );
}

#[test]
fn a_report_too_large_to_hold_is_refused() {
    use crate::scenario::report::{Detail, report};
    let long_routes =
        scenario("lab=routing&network=ring&nodes=1000&requests=50000&panes=fewest-hops");
    assert!(
        report(&long_routes, Detail::WithoutOptimum)
            .unwrap_err()
            .to_string()
            .contains("Ask for a summary")
    );
}

#[test]
fn built_in_networks_are_connected_and_have_their_known_sizes() {
    for (name, nodes, edges) in [
        ("abilene", 11, 14),
        ("nsfnet", 14, 21),
        ("grid", 20, 31),
        ("ring", 20, 20),
        ("star", 20, 19),
        ("fat-tree", 20, 32),
    ] {
        let report = run_link(&format!("lab=routing&network={name}&requests=0"));
        assert_eq!(
            ["nodes", "edges"]
                .map(|part| report["input"]["network"][part].as_array().unwrap().len()),
            [nodes, edges]
        );
    }
    for seed in 0..30 {
        assert_eq!(
            summary(
                &format!(
                    "lab=routing&seed={seed}&network=geometric&nodes=30&requests=200&links=directed&panes=fewest-hops"
                ),
                "refused"
            ),
            [0.0]
        );
    }
}

#[test]
fn trees_cost_at_most_twice_the_optimum_on_the_pace_instances() {
    for (name, optimum) in [
        ("pace2018-track1-instance001.gr", 503.0),
        ("pace2018-track2-instance027.gr", 10.0),
    ] {
        let Some(bytes) = sample(&format!("steiner/{name}")) else {
            continue;
        };
        let text = String::from_utf8(bytes).unwrap();
        let rows = |tag: &'static str| {
            text.lines()
                .filter_map(move |line| line.strip_prefix(tag))
                .map(|rest| {
                    rest.split_whitespace()
                        .map(|number| number.parse().unwrap())
                        .collect::<Vec<usize>>()
                })
        };
        let (edges, weights): (Vec<Edge>, Vec<f64>) = rows("E ")
            .map(|row| ((row[0] - 1, row[1] - 1, 1.0), row[2] as f64))
            .unzip();
        let terminals: Vec<usize> = rows("T ").map(|row| row[0] - 1).collect();
        // Under a huge estimate a link's price is in proportion to the bandwidth asked of it.
        let mut written = scenario_on(
            false,
            rows("Nodes ").next().unwrap()[0],
            &edges,
            &[(terminals.clone(), json!(weights))],
        );
        written["panes"] = json!([{ "algorithm": "assign-route", "params": { "estimate": 1e15 } }]);
        let tree = routes(&run_json(&written), 0).remove(0).unwrap();
        let nodes: std::collections::BTreeSet<usize> = tree
            .iter()
            .flat_map(|&edge| [edges[edge].0, edges[edge].1])
            .collect();
        assert!(
            nodes.len() == tree.len() + 1
                && terminals.iter().all(|terminal| nodes.contains(terminal))
        );
        let cost: f64 = tree.iter().map(|&edge| weights[edge]).sum();
        println!("{name}: {cost} against {optimum}");
        assert!((optimum..=2.0 * optimum).contains(&cost));
    }
}

fn summaries(scenario: &Scenario) -> Vec<String> {
    let instance = scenario.prepare().unwrap();
    let summary = |pane: usize| {
        let mut run = instance.start(pane).unwrap();
        run.advance(0..instance.facts().steps);
        run.summary()
    };
    (0..scenario.panes.len()).map(summary).collect()
}

#[test]
fn a_summary_counts_the_detours_and_the_requests_on_the_busiest_link() {
    for seed in 140..150 {
        let link = format!("lab=routing&seed={seed}&requests=20&bandwidth=15&{ALL}");
        let report = run_link(&link);
        let lengths = |pane: usize| {
            routes(&report, pane)
                .into_iter()
                .flatten()
                .map(|route| route.len())
        };
        for (pane, summary) in summaries(&scenario(&link)).iter().enumerate() {
            let detours = lengths(pane)
                .zip(lengths(0))
                .filter(|(own, least)| own > least)
                .count();
            let congestion = metric(&report, "congestion")[pane];
            let sharing = format!(" {} requests", (congestion / 0.15).round());
            assert!(summary.contains(&sharing), "{summary}");
            assert_eq!(summary.contains("jammed"), congestion > 1.0, "{summary}");
            assert_eq!(
                summary.starts_with(&format!("{detours} request")),
                detours > 0,
                "{summary}"
            );
        }
    }
    assert_eq!(
        summaries(&scenario("lab=routing&requests=0"))[0],
        "No link carries any load."
    );
    assert!(summaries(&scenario(&preset("routing", "islands")))[0].ends_with("had no path."));
}

#[test]
fn the_first_example_jams_the_shortest_route_and_shows_the_detour() {
    let link = preset("routing", "jam");
    assert!(
        matches!(summary(&link, "congestion")[..], [shortest, priced] if shortest > 1.0 && priced < 1.0)
    );
    let picture = |place: &str| svg_of(&Link::read(&format!("{link}&{place}")).unwrap()).unwrap();
    let midway = picture("step=13");
    for words in ["✓ Chosen: 1 link", "price 3.31 + 3.31 + 3.31 + 6.33 = 16.3"] {
        assert!(midway.contains(words), "{words}");
    }
    let end = picture("step=20");
    assert!(end.contains("jammed: 120%") && end.contains("busiest: 90%"));

    // Under a verdict, the last request is not pointed out.
    let scenario = Link::read(&link).unwrap().scenario;
    let mut movie = Movie::new(scenario.prepare().unwrap(), 2);
    movie.seek_now(20);
    let (options, optima) = (scenario.filled_view(), Optima::new());
    let viewer = Viewer {
        sums_up: true,
        ..Viewer::still(Moment::END, &options, &optima)
    };
    let mut scene = Scene::new(600.0, 340.0);
    movie.draw(1, &viewer, &mut scene);
    let end = svg::document(600.0, 340.0, &[(Point::default(), scene)]);
    assert!(end.contains("After 20 requests") && !end.contains("Chosen"));
}

/// The bounds are those of release 1, which had no budget. The first is out of the relaxation's reach, and the others
/// are reached only after the budget is spent.
#[test]
fn the_budget_for_trees_keeps_the_bound_that_a_stored_link_showed() {
    for (settings, bound) in [
        ("nodes=100&requests=40&terminals=4", 0.15),
        ("nodes=144&requests=60&terminals=3&seed=3", 0.2),
        ("nodes=100&requests=40&terminals=5&seed=18", 0.2),
    ] {
        let offline = &run_link(&format!("lab=routing&network=grid&{settings}"))["offline"];
        assert_eq!(offline["kind"], "lower_bound");
        assert!(close(typed(&offline["value"]), bound), "{offline}");
    }
}
