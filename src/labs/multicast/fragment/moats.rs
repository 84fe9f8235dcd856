//! The prize-collecting Steiner tree of Goemans and Williamson, "A General Approximation Technique for
//! Constrained Forest Problems", with their own pruning, for which Lemma 7.1 holds.
//!
//! Picture a moat that widens around each cluster of nodes, and is paid for from the cluster's prizes. When the moats
//! at the two ends of an edge add up to its cost, the edge is tight, and it merges the two clusters. A cluster that
//! has no prize left is spent, and its moat stops. In the end the cluster of node 0 is pruned to give the tree.

use smallvec::SmallVec;

use super::{Contracted, Edge};

/// A cluster that runs out just as it meets another still meets it. This allows for rounding error in that tie.
const TIE: f64 = 1e-12;

pub(in crate::labs::multicast) struct Growth {
    /// The pruned tree at node 0.
    pub(in crate::labs::multicast) edges: Vec<u32>,
    pub(in crate::labs::multicast) reaches_joiner: bool,
    /// The most by which the moats round the joiner ever outgrew the other prizes within them.
    pub(in crate::labs::multicast) shortfall: f64,
    /// The width of all moats. No tree's cost, plus the prizes that it leaves out, is less.
    pub(in crate::labs::multicast) dual: f64,
}

/// Nodes that are joined. Their moat grows while they have prize left to pay for it, until it meets node 0.
#[derive(Default)]
struct Cluster {
    members: Members,
    /// Of two clusters that are spent at once, the one with the lower node goes first.
    lowest: usize,
    /// The ends of edges that lead from it to other clusters. Edge e has the ends 2e and 2e + 1.
    rim: SmallVec<[usize; 4]>,
    /// The prizes other than the joiner's, less the moats so far.
    surplus: f64,
    active: bool,
}

/// A stretch of the chain that `Moats::next_member` makes. It stays whole when its cluster merges with another.
#[derive(Clone, Copy, Default)]
struct Members {
    first: usize,
    last: usize,
    count: usize,
}

/// An edge that went tight.
struct Merger {
    edge: Edge,
    /// The nodes of the spent cluster that it picked up, if it did.
    picked_up: Option<Members>,
}

/// Something that happens once the growing moats have widened by `time`.
#[derive(Clone, Copy)]
struct Event {
    time: f64,
    /// The lowest node of the cluster that is then spent, or the edge that is then tight.
    index: usize,
}

impl Event {
    const NEVER: Self = Self {
        time: f64::INFINITY,
        index: usize::MAX,
    };

    #[inline(always)]
    fn keep_earlier(&mut self, other: Self) {
        if other.time < self.time || (other.time == self.time && other.index < self.index) {
            *self = other;
        }
    }
}

/// Each event looks only at the growing clusters and their rims, which are few even in a large network.
struct Moats<'a> {
    problem: &'a Contracted,
    joiners_prize: f64,
    /// A cluster stands at the place of one of its nodes. The other places are left empty.
    clusters: Vec<Cluster>,
    /// The places of the active clusters.
    growing: Vec<usize>,
    /// For each node, its cluster's place, and the next node in that cluster.
    home: Vec<usize>,
    next_member: Vec<usize>,
    /// For each end of an edge, the width of all the moats around its node.
    reach: Vec<f64>,
    mergers: Vec<Merger>,
    shortfall: f64,
    dual: f64,
}

pub(in crate::labs::multicast) fn grow(problem: &Contracted, joiners_prize: f64) -> Growth {
    let mut moats = Moats::new(problem, joiners_prize);
    while !moats.growing.is_empty() {
        let (spent, tight) = moats.next_events();
        let meets = tight.time.is_finite() && tight.time <= spent.time + TIE;
        let time = if meets { tight.time } else { spent.time }.max(0.0);
        if time.is_infinite() {
            break;
        }
        moats.widen(time);
        if meets {
            moats.merge(problem.edges[tight.index]);
        } else {
            moats.stop(moats.home[spent.index]);
        }
    }
    moats.pruned()
}

impl<'a> Moats<'a> {
    fn new(problem: &'a Contracted, joiners_prize: f64) -> Self {
        let nodes = problem.prizes.len();
        let single = |(node, &surplus): (usize, &f64)| Cluster {
            members: Members {
                first: node,
                last: node,
                count: 1,
            },
            lowest: node,
            rim: SmallVec::new(),
            surplus,
            active: node != 0 && (surplus > 0.0 || node == problem.joiner),
        };
        let mut clusters: Vec<Cluster> = problem.prizes.iter().enumerate().map(single).collect();
        for (index, edge) in problem.edges.iter().enumerate() {
            clusters[edge.a].rim.push(2 * index);
            clusters[edge.b].rim.push(2 * index + 1);
        }
        Self {
            problem,
            joiners_prize,
            growing: (0..nodes).filter(|&node| clusters[node].active).collect(),
            clusters,
            home: (0..nodes).collect(),
            next_member: vec![0; nodes],
            reach: vec![0.0; 2 * problem.edges.len()],
            mergers: Vec::new(),
            shortfall: 0.0,
            dual: 0.0,
        }
    }

    /// The first growing cluster to run out of prize, and the first edge to go tight.
    fn next_events(&self) -> (Event, Event) {
        let joiners_cluster = self.home[self.problem.joiner];
        let (mut spent, mut tight) = (Event::NEVER, Event::NEVER);
        for &place in &self.growing {
            let cluster = &self.clusters[place];
            let extra = if place == joiners_cluster {
                self.joiners_prize
            } else {
                0.0
            };
            spent.keep_earlier(Event {
                time: cluster.surplus + extra,
                index: cluster.lowest,
            });
            for &end in &cluster.rim {
                let index = end / 2;
                let Edge { a, b, cost, .. } = self.problem.edges[index];
                let far = if end % 2 == 0 { b } else { a };
                let gap = (cost - self.reach[2 * index] - self.reach[2 * index + 1]).max(0.0);
                let both_grow = self.clusters[self.home[far]].active;
                let time = if both_grow { gap / 2.0 } else { gap };
                tight.keep_earlier(Event { time, index });
            }
        }
        (spent, tight)
    }

    fn widen(&mut self, time: f64) {
        // Where many edges cost the same, most events take no time.
        if time > 0.0 {
            for &place in &self.growing {
                let cluster = &mut self.clusters[place];
                for &end in &cluster.rim {
                    self.reach[end] += time;
                }
                cluster.surplus -= time;
                self.dual += time;
            }
        }
        let joiners_cluster = &self.clusters[self.home[self.problem.joiner]];
        if joiners_cluster.active {
            self.shortfall = self.shortfall.max(-joiners_cluster.surplus);
        }
    }

    fn stop(&mut self, place: usize) {
        if std::mem::take(&mut self.clusters[place].active)
            && let Some(index) = self.growing.iter().position(|&other| other == place)
        {
            self.growing.swap_remove(index);
        }
    }

    fn merge(&mut self, edge: Edge) {
        let [mut kept, mut gone] = [self.home[edge.a], self.home[edge.b]];
        let both = [&self.clusters[kept], &self.clusters[gone]];
        let is_spent = |cluster: &&Cluster| cluster.lowest != 0 && !cluster.active;
        let picked_up = both.into_iter().find(is_spent).map(|spent| spent.members);
        self.mergers.push(Merger { edge, picked_up });
        // The smaller one moves, so that no node moves often.
        if both[0].members.count < both[1].members.count {
            (kept, gone) = (gone, kept);
        }
        self.stop(gone);
        let moved = std::mem::take(&mut self.clusters[gone]);
        for node in chain(&self.next_member, moved.members) {
            self.home[node] = kept;
        }
        let merged = &mut self.clusters[kept];
        self.next_member[merged.members.last] = moved.members.first;
        merged.members.last = moved.members.last;
        merged.members.count += moved.members.count;
        merged.lowest = merged.lowest.min(moved.lowest);
        merged.surplus += moved.surplus;
        merged.rim.extend_from_slice(&moved.rim);
        merged.rim.retain(|end| {
            let Edge { a, b, .. } = self.problem.edges[*end / 2];
            self.home[a] != self.home[b]
        });
        if merged.lowest == 0 {
            self.stop(kept);
        } else if !merged.active {
            merged.active = true;
            self.growing.push(kept);
        }
    }

    /// Keeps the cluster of node 0, without the spent clusters that hang by a single edge. The latest go first.
    fn pruned(self) -> Growth {
        let mut in_tree: Vec<bool> = self.home.iter().map(|&home| home == self.home[0]).collect();
        // For each node, whether an edge that stays ends there.
        let mut leads_on = vec![false; in_tree.len()];
        let mut edges = Vec::new();
        for Merger { edge, picked_up } in self.mergers.iter().rev() {
            if !in_tree[edge.a] || !in_tree[edge.b] {
                continue;
            }
            if let Some(spent) = *picked_up
                && chain(&self.next_member, spent).all(|node| !leads_on[node])
            {
                for node in chain(&self.next_member, spent) {
                    in_tree[node] = false;
                }
            } else {
                leads_on[edge.a] = true;
                leads_on[edge.b] = true;
                edges.push(edge.link);
            }
        }
        Growth {
            edges,
            reaches_joiner: in_tree[self.problem.joiner],
            shortfall: self.shortfall,
            dual: self.dual,
        }
    }
}

fn chain(next_member: &[usize], members: Members) -> impl Iterator<Item = usize> {
    let next = |&node: &usize| Some(next_member[node]);
    std::iter::successors(Some(members.first), next).take(members.count)
}
