//! Rules for answering a join.

mod constants;
mod greedy;
pub(super) mod levels;
pub(super) mod selective;

use super::input::{Input, Join};
use super::model::Cue;
use super::tree::Tree;
use crate::base::Result;
use crate::engine::{Algorithm, Trace};
use crate::params::Values;
use levels::Levels;

/// Makes a policy, or says why it does not apply.
type Make = fn(&Input, &Values) -> Result<Policy>;

pub(super) static TABLE: &[(&Algorithm, Make)] =
    &[(&greedy::ALGORITHM, |_, _| Ok(Policy::Greedy)), (&selective::ALGORITHM, selective::make)];

const DONE: (&str, &str) = ("done", "stop when the joins end");

#[derive(Clone)]
pub(super) enum Policy {
    Greedy,
    Selective(Levels),
}

pub(super) struct Query<'a> {
    pub(super) input: &'a Input,
    pub(super) index: u64,
    pub(super) join: Join,
    /// The group's real tree.
    pub(super) tree: &'a Tree,
    pub(super) used: &'a [u32],
}

/// Its words are empty when the trace is off.
#[derive(Default)]
pub(super) struct Verdict {
    /// The edges to reserve, in an order of growth. `None` refuses the join.
    pub(super) edges: Option<Vec<u32>>,
    /// The end of the step's last sentence.
    pub(super) reason: String,
    /// For a banner.
    pub(super) brief: String,
    /// The levels would have accepted it, and a full link would not.
    pub(super) guarded: bool,
}

impl Verdict {
    fn accept(edges: Vec<u32>, reason: String) -> Self {
        Self { edges: Some(edges), reason, ..Self::default() }
    }

    fn refuse(reason: String, brief: String) -> Self {
        Self { reason, brief, ..Self::default() }
    }

    fn no_path(trace: &Trace<Cue>) -> Self {
        Self::refuse(
            trace.words(|| "no path leads to the group’s root".to_owned()),
            trace.words(|| "no path".to_owned()),
        )
    }
}

impl Policy {
    pub(super) fn decide(&mut self, query: &Query, trace: &mut Trace<Cue>) -> Verdict {
        match self {
            Self::Greedy => greedy::decide(query, trace),
            Self::Selective(levels) => selective::decide(levels, query, trace),
        }
    }

    pub(super) fn levels(&self) -> Option<&Levels> {
        if let Self::Selective(levels) = self { Some(levels) } else { None }
    }
}
