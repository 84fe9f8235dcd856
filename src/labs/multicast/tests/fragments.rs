//! The search for the fragment that joins a viewer to a tree, against brute force.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;

use super::{reached, subsets};
use crate::conformance::support::cases;
use crate::labs::multicast::fragment::{self, Search, moats};
use crate::labs::multicast::tree::Tree;
use crate::math::graph::Graph;

type Problem = (Vec<(u32, u32, f64)>, BTreeMap<u32, f64>);

/// Eight nodes, of which 0 is the root and 1 joins.
fn problem() -> impl Strategy<Value = Problem> {
    let amount = || prop_oneof![(1..4u8).prop_map(f64::from), 0.05..3.0];
    (
        prop::collection::vec((0..8u32, 0..8u32, amount()), 5..12),
        prop::collection::btree_map(2..8u32, amount(), 0..6),
    )
}

fn with_search<T>((edges, banks): &Problem, action: impl FnOnce(&Search) -> T) -> T {
    let graph = Graph::new(
        8,
        edges.iter().map(|edge| (edge.0, edge.1)).collect(),
        false,
    );
    let costs = edges.iter().map(|edge| edge.2).collect::<Vec<_>>();
    action(&Search {
        graph: &graph,
        tree: &Tree::new(0),
        banks,
        costs: &costs,
        node: 1,
    })
}

/// The cost of some edges, and the nodes that they join to the root.
fn weigh(search: &Search, edges: &[u32]) -> (f64, BTreeSet<u32>) {
    (
        edges.iter().map(|&edge| search.costs[edge as usize]).sum(),
        reached(&search.graph.ends, edges, [0]),
    )
}

fn banked(search: &Search, nodes: &BTreeSet<u32>) -> f64 {
    nodes.iter().filter_map(|node| search.banks.get(node)).sum()
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn the_exact_search_equals_brute_force(problem in problem()) {
        with_search(&problem, |search| {
            let holding = subsets(search.costs.len()).map(|edges| weigh(search, &edges)).filter(|tree| tree.1.contains(&1));
            let best = holding.map(|(cost, nodes)| cost - banked(search, &nodes)).reduce(f64::min);
            let found = fragment::cheapest(search, 1.0);
            assert_eq!(found.is_some(), best.is_some());
            if let Some((found, best)) = found.zip(best) {
                let (cost, nodes) = weigh(search, &found.edges);
                assert!(found.exact && nodes.contains(&1) && nodes.len() == found.edges.len() + 1);
                assert!((cost - banked(search, &nodes) - best).abs() < 1e-9 && (found.needed - best.max(0.0)).abs() < 1e-9);
            }
        });
    }

    #[test]
    fn goemans_williamson_meets_lemma_7_1(problem in problem(), bank in 0.0..4.0) {
        with_search(&problem, |search| {
            let contracted = search.contracted();
            let profit = |nodes: &BTreeSet<u32>| banked(search, nodes) + if nodes.contains(&1) { bank } else { 0.0 };
            let growth = moats::grow(&contracted, bank);
            let (cost, nodes) = weigh(search, &growth.edges);
            assert!(cost <= 2.0 * profit(&nodes) + 1e-9 && nodes.len() == growth.edges.len() + 1 && nodes.contains(&1) == growth.reaches_joiner);
            let best_gain = subsets(search.costs.len()).map(|edges| weigh(search, &edges)).map(|(cost, nodes)| profit(&nodes) - cost).fold(0.0, f64::max);
            assert!(!growth.edges.is_empty() || best_gain < 1e-9);
            assert!(best_gain <= profit(&(0..8).collect()) - growth.dual + 1e-9);
            // The shortfall is a prize that is enough.
            let endless = moats::grow(&contracted, f64::INFINITY);
            assert!(!endless.reaches_joiner || moats::grow(&contracted, endless.shortfall + 1e-9).edges == endless.edges);
        });
    }
}
