//! Each group's tree, and how many groups each link carries.

use std::rc::Rc;

use super::input::{Input, Join};
use super::levels::{Levels, Visit};
use super::tree::Tree;
use super::{summary, words};
use crate::base::json;
use crate::base::json::Written;
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, Trace, World, metrics};
use crate::math::greatest;
use crate::scene::axis::Format;

metrics! {
    pub(super) struct Metrics {
        accepted: usize = Metric::new("viewers served", Format::Count),
        refused: usize = Metric::new("turned away", Format::Count),
        fullest_link: f64 = Metric::new("fullest link", Format::Percent),
        guarded: Option<u32> = Metric::new("popular enough, but a link was full", Format::Count),
    }
}

pub(super) enum Cue {
    Join(Join),
    /// What the profit did at one level, or at several in a row.
    Visits(Vec<Visit>),
    /// The branch that greedy would add.
    Branch(Vec<u32>),
    /// The edges that are reserved.
    Accept(Vec<u32>),
    /// A few words on why.
    Refuse(String),
    Done,
}

pub(super) enum Answer {
    /// The edges to add to the group's tree. Each starts in the tree, or at the end of an earlier one.
    Accept(Vec<u32>),
    Refuse,
}

#[derive(Clone)]
pub(super) struct Multicast {
    pub(super) input: Rc<Input>,
    /// By group.
    pub(super) trees: Vec<Rc<Tree>>,
    /// By edge, how many groups use it.
    pub(super) used: Vec<u32>,
    /// By join.
    pub(super) accepted: Vec<bool>,
    /// By group, how many have asked to join it.
    asked: Vec<u32>,
}

impl Multicast {
    pub(super) fn new(input: Rc<Input>) -> Self {
        Self {
            trees: input
                .roots
                .iter()
                .map(|&root| Rc::new(Tree::new(root)))
                .collect(),
            used: vec![0; input.network.graph.edges()],
            accepted: Vec::new(),
            asked: vec![0; input.roots.len()],
            input,
        }
    }

    pub(super) fn tree_of(&self, join: &Join) -> &Tree {
        &self.trees[join.group as usize]
    }

    pub(super) fn has_room(&self, edge: u32) -> bool {
        self.input.has_room(edge, &self.used)
    }

    /// The fewest links with room that connect the joining node to its group's tree.
    pub(super) fn shortest_branch(&self, join: &Join) -> Option<Vec<u32>> {
        self.cheapest_branch(join, &|_| 1.0)
    }

    /// The same, where each link with room has a price.
    pub(super) fn cheapest_branch(
        &self,
        join: &Join,
        price: &dyn Fn(u32) -> f64,
    ) -> Option<Vec<u32>> {
        let cost = |edge: u32| {
            if self.has_room(edge) {
                price(edge)
            } else {
                f64::INFINITY
            }
        };
        self.tree_of(join)
            .cheapest_branch(&self.input.network.graph, join.node, cost)
    }

    pub(super) fn earlier_joins_to_group(&self, join: &Join) -> usize {
        self.asked[join.group as usize] as usize
    }
}

impl World for Multicast {
    type Arrival = Join;
    type Move = Answer;
    /// Only the selective algorithm has levels.
    type Books = Option<Levels>;
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Join> {
        // An adversary that adapts may send this pane fewer joins than it sends another.
        let join = self.input.joins.get(step as usize).copied();
        trace.introduce(|| {
            join.map_or_else(words::finished, |join| {
                words::arrival(&self.input, step, join)
            })
        });
        join
    }

    fn apply(&mut self, join: &Join, answer: Answer, trace: &mut Trace<Cue>) {
        self.asked[join.group as usize] += 1;
        self.accepted.push(matches!(answer, Answer::Accept(_)));
        let Answer::Accept(edges) = answer else {
            trace.mark(Mark::REFUSAL);
            return trace.conclude(|reason| words::refused(&self.input, join, reason));
        };
        // Snapshots share the trees, so one that does not grow is left alone and not copied.
        if !edges.is_empty() {
            Rc::make_mut(&mut self.trees[join.group as usize])
                .grow(&self.input.network.graph, &edges);
        }
        for &edge in &edges {
            self.used[edge as usize] += 1;
        }
        trace.conclude(|reason| words::accepted(&self.input, join, edges, reason));
    }

    /// A person decides only whether to accept. An accepted join then takes the shortest branch with room.
    fn options(&self, join: &Join) -> Vec<Answer> {
        match self.shortest_branch(join) {
            Some(edges) => vec![Answer::Accept(edges), Answer::Refuse],
            None => vec![Answer::Refuse],
        }
    }

    fn describe(&self, join: &Join, answer: &Answer, _: &Option<Levels>) -> Description {
        match answer {
            Answer::Accept(edges) => words::option_to_accept(edges.len()),
            Answer::Refuse => words::option_to_refuse(self.earlier_joins_to_group(join)),
        }
    }

    /// 1 accepts, and 0 refuses.
    fn store(&self, answer: &Answer) -> StoredMove {
        vec![matches!(answer, Answer::Accept(_)).into()]
    }

    fn metrics(&self, levels: &Option<Levels>) -> Metrics {
        let accepted = self.accepted.iter().filter(|&&accepted| accepted).count();
        let links = self.used.iter().zip(&self.input.network.capacities);
        Metrics {
            accepted,
            refused: self.accepted.len() - accepted,
            fullest_link: greatest(links.map(|(&used, capacity)| f64::from(used) / capacity)),
            guarded: levels.as_ref().map(|levels| levels.guarded),
        }
    }

    fn summary(&self, levels: &Option<Levels>) -> String {
        summary::of(self, levels.is_some())
    }

    fn result(&self, levels: &Option<Levels>) -> Written {
        let trees = self.trees.iter().map(|tree| tree.edges.clone()).collect();
        let mut parts = vec![("accepted", self.accepted.clone().into()), ("trees", trees)];
        if let Some(levels) = levels {
            parts.extend(levels.result());
        }
        json::object(parts).into()
    }

    fn bytes(&self) -> usize {
        let trees: usize = self.trees.iter().map(|tree| tree.bytes()).sum();
        trees + 4 * (self.used.len() + self.asked.len()) + self.accepted.len()
    }
}
