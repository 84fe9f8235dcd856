//! Step 3 of Figure 1: the fragment that needs least of the joining node's own profit.
//!
//! A fragment is a set of links that attaches the joining node to its group's tree. Nodes have banked the profit of
//! their unserved joins, so a detour through such nodes can help to pay for it.

pub(super) mod exact;
pub(super) mod moats;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::tree::Tree;
use crate::math::graph::Graph;

/// Costs are in units of profit, d·c_e.
pub(super) struct Search<'a> {
    pub(super) graph: &'a Graph,
    pub(super) tree: &'a Tree,
    pub(super) banks: &'a BTreeMap<u32, f64>,
    pub(super) costs: &'a [f64],
    pub(super) node: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Fragment {
    /// Each edge starts at the tree or at an earlier edge.
    pub(super) edges: Vec<u32>,
    pub(super) cost: f64,
    /// The profit banked at its other nodes.
    pub(super) pooled: f64,
    /// π′, the part of the cost that the joining node must pay itself.
    pub(super) needed: f64,
    pub(super) exact: bool,
}

/// A prize-collecting problem: find a tree whose cost, less the prizes of its nodes, is least. The group's whole tree
/// is contracted to node 0, and the other nodes keep their order.
#[derive(Clone)]
pub(super) struct Contracted {
    pub(super) edges: Vec<Edge>,
    /// By node. The joining node's is 0.
    pub(super) prizes: Vec<f64>,
    pub(super) joiner: usize,
}

/// An edge between the nodes `a` and `b` of a [`Contracted`] problem.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) a: usize,
    pub(super) b: usize,
    pub(super) cost: f64,
    /// Its number in the network.
    pub(super) link: u32,
}

impl Search<'_> {
    pub(super) fn contracted(&self) -> Contracted {
        let mut names = vec![0; self.graph.nodes()];
        let mut prizes = vec![0.0];
        for node in (0..self.graph.nodes() as u32).filter(|&node| !self.tree.holds(node)) {
            names[node as usize] = prizes.len();
            prizes.push(
                self.banks
                    .get(&node)
                    .copied()
                    .filter(|_| node != self.node)
                    .unwrap_or(0.0),
            );
        }
        let edges = (0..).zip(&self.graph.ends).map(|(link, &(from, to))| Edge {
            a: names[from as usize],
            b: names[to as usize],
            cost: self.costs[link as usize],
            link,
        });
        Contracted {
            edges: edges.filter(|edge| edge.a != edge.b).collect(),
            prizes,
            joiner: names[self.node as usize],
        }
    }

    /// Orders the edges so that each starts at the tree or at an earlier one, and sums their costs and profits.
    fn fragment(&self, loose: Vec<u32>) -> Fragment {
        let mut edges: Vec<u32> = Vec::new();
        let mut gained: Vec<u32> = Vec::new();
        let mut is_gained = vec![false; self.graph.nodes()];
        let mut is_loose = vec![false; self.graph.edges()];
        // The loose edges that start at the tree or at an earlier edge. The lowest goes first.
        let mut attached = BinaryHeap::new();
        for edge in loose {
            let (from, to) = self.graph.ends[edge as usize];
            if self.tree.holds(from) || self.tree.holds(to) {
                attached.push(Reverse(edge));
            } else {
                is_loose[edge as usize] = true;
            }
        }
        while let Some(Reverse(edge)) = attached.pop() {
            let (from, to) = self.graph.ends[edge as usize];
            let starts_at_from = is_gained[from as usize] || self.tree.holds(from);
            let node = if starts_at_from { to } else { from };
            is_gained[node as usize] = true;
            gained.push(node);
            edges.push(edge);
            for exit in self.graph.exits(node) {
                if std::mem::take(&mut is_loose[exit.edge as usize]) {
                    attached.push(Reverse(exit.edge));
                }
            }
        }
        let cost = edges
            .iter()
            .fold(0.0, |cost, &edge| cost + self.costs[edge as usize]);
        let pooled = gained
            .iter()
            .filter(|&&node| node != self.node)
            .filter_map(|node| self.banks.get(node))
            .fold(0.0, |sum, bank| sum + bank);
        Fragment {
            edges,
            cost,
            pooled,
            needed: (cost - pooled).max(0.0),
            exact: true,
        }
    }
}

/// `bank` is what the joining node has. `None` means that no path reaches the tree.
pub(super) fn cheapest(search: &Search, bank: f64) -> Option<Fragment> {
    let branch = search
        .tree
        .cheapest_branch(search.graph, search.node, |edge| {
            search.costs[edge as usize]
        })?;
    if search
        .banks
        .iter()
        .all(|(&node, &bank)| node == search.node || bank == 0.0)
    {
        return Some(search.fragment(branch));
    }
    let problem = search.contracted();
    if let Some(edges) = exact::solve(&problem) {
        return Some(search.fragment(edges));
    }
    // With an endless prize the joiner's moat grows as it would with any prize that is enough, so the most
    // that it ever lacks is what section 7's binary search looks for.
    let endless = moats::grow(&problem, f64::INFINITY);
    let passing = (endless.shortfall > bank)
        .then(|| moats::grow(&problem, bank))
        .filter(|growth| growth.reaches_joiner);
    Some(match passing {
        Some(growth) => Fragment {
            needed: bank,
            exact: false,
            ..search.fragment(growth.edges)
        },
        None => Fragment {
            needed: endless.shortfall,
            exact: false,
            ..search.fragment(endless.edges)
        },
    })
}
