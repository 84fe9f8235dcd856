//! The real trees, and the links' use.

mod game;

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::algorithms::selective::Visit;
use super::algorithms::{Policy, Query, Verdict};
use super::input::{Input, Join};
use super::tree::Tree;
use super::view::State;
use crate::base::json;
use crate::base::text::{count, counted, strong};
use crate::engine::game::Choice;
use crate::engine::{Mark, Model, Trace};
use crate::math::greatest;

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

#[derive(Clone)]
pub(super) struct Session {
    input: Rc<Input>,
    policy: Policy,
    /// By group.
    trees: Vec<Rc<Tree>>,
    /// By edge, the groups that use it.
    used: Vec<u32>,
    accepted: Vec<bool>,
    guarded: u32,
}

impl Session {
    pub(super) fn new(input: Rc<Input>, policy: Policy) -> Self {
        let (trees, used) =
            (input.roots.iter().map(|&root| Rc::new(Tree::new(root))).collect(), vec![0; input.network.graph.edges()]);
        Self { input, policy, trees, used, accepted: Vec::new(), guarded: 0 }
    }

    /// Says whether the join is accepted.
    pub(super) fn handle(&mut self, join: Join, trace: &mut Trace<Cue>) -> bool {
        self.settle(join, None, trace)
    }

    /// `told` is what a person decided.
    fn settle(&mut self, join: Join, told: Option<Verdict>, trace: &mut Trace<Cue>) -> bool {
        let (input, index, tree) = (&*self.input, self.accepted.len() as u64, &mut self.trees[join.group as usize]);
        let (group, node) = (join.group + 1, || input.network.name(join.node));
        trace.note("join", || {
            let root = input.network.name(tree.root);
            (
                Cue::Join(join),
                format!("Join {}: {} wants group {group}, which starts at {root}.", count(index + 1), node()),
            )
        });
        let verdict =
            told.unwrap_or_else(|| self.policy.decide(&Query { input, index, join, tree, used: &self.used }, trace));
        let subject = || format!("Group {group}’s join at {}", node());
        let Some(edges) = verdict.edges else {
            self.guarded += u32::from(verdict.guarded);
            trace.mark(index, Mark::REFUSAL);
            trace.note("refuse", || {
                (Cue::Refuse(verdict.brief), format!("{} is {}: {}.", subject(), strong("refused"), verdict.reason))
            });
            self.accepted.push(false);
            return false;
        };
        trace.note("accept", || {
            let cost = if edges.is_empty() {
                "for free".to_owned()
            } else {
                format!("over {}", counted(edges.len() as u64, "new link"))
            };
            (Cue::Accept(edges.clone()), format!("{} is {} {cost}: {}.", subject(), strong("accepted"), verdict.reason))
        });
        if !edges.is_empty() {
            Rc::make_mut(tree).grow(&input.network.graph, &edges);
            edges.iter().for_each(|&edge| self.used[edge as usize] += 1);
        }
        self.accepted.push(true);
        true
    }
}

impl Model for Session {
    type Snapshot = State;

    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<Cue>) {
        for index in arrivals {
            match self.input.joins.get(index as usize) {
                Some(&join) => drop(self.handle(join, trace)),
                None => trace.note("done", || (Cue::Done, "The adversary has finished with this pane.".to_owned())),
            }
        }
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        game::choices(self, arrival)
    }

    fn obey(&mut self, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
        game::obey(self, arrival, play, trace);
    }

    fn metrics(&self) -> Vec<f64> {
        let accepted = self.accepted.iter().filter(|&&accepted| accepted).count();
        let shares =
            self.used.iter().zip(&self.input.network.capacities).map(|(&used, capacity)| f64::from(used) / capacity);
        let guarded = if self.policy.levels().is_some() { self.guarded.into() } else { f64::NAN };
        vec![accepted as f64, (self.accepted.len() - accepted) as f64, greatest(shares), guarded]
    }

    fn result(&self) -> Value {
        let trees = self.trees.iter().map(|tree| tree.edges.clone()).collect();
        let own = self.policy.levels().into_iter().flat_map(|levels| levels.result());
        json::object([("accepted", self.accepted.clone().into()), ("trees", trees)].into_iter().chain(own))
    }

    fn snapshot(&self) -> State {
        let (trees, used, accepted) = (self.trees.clone(), self.used.clone(), self.accepted.clone());
        State { input: self.input.clone(), trees, used, accepted, levels: self.policy.levels().cloned() }
    }

    fn bytes(&self) -> usize {
        let trees: usize = self.trees.iter().map(|tree| tree.bytes()).sum();
        trees + 4 * self.used.len() + self.accepted.len() + self.policy.levels().map_or(0, |levels| levels.bytes())
    }
}
