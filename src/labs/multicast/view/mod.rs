//! The groups' trees over the network, and in the close-up one group's stack of virtual trees.

mod credit;
mod groups;
mod stack;
mod stage;

use std::rc::Rc;

use super::algorithms::levels::{Level, Levels};
use super::algorithms::selective::{Outcome, Visit};
use super::input::{Input, Join};
use super::model::Cue;
use super::tree::Tree;
use crate::engine::{Frame, Snapshot, Span, View};
use crate::params::Values;
use crate::scene::Scene;

pub(super) const GROUP: &str = "group";

pub(super) struct State {
    pub(super) input: Rc<Input>,
    pub(super) trees: Vec<Rc<Tree>>,
    pub(super) used: Vec<u32>,
    pub(super) accepted: Vec<bool>,
    pub(super) levels: Option<Levels>,
}

/// A frame, read for one group.
struct Scenery<'a> {
    frame: &'a Frame<'a, State>,
    /// The selected group, or else the joining one.
    group: usize,
    /// The join of this step, if it is this group's.
    join: Option<Join>,
}

impl<'a> Scenery<'a> {
    fn new(frame: &'a Frame<'a, State>, view: &View) -> Self {
        let input = &frame.after.input;
        let latest = frame.after.accepted.len().checked_sub(1).map(|index| input.joins[index].group as usize);
        let group = view.picked(GROUP).filter(|&group| group < input.roots.len()).or(latest).unwrap_or(0);
        let join = frame.find(|cue| if let Cue::Join(join) = *cue { Some(join) } else { None });
        Self { frame, group, join: join.map(|found| found.0).filter(|join| join.group as usize == group) }
    }

    /// The real trees change as the verdict lands.
    fn settled(&self) -> &'a State {
        self.frame.state(|cue| matches!(cue, Cue::Accept(_) | Cue::Refuse(_)))
    }

    /// What the profit has done at a level in this step, and how far that has come.
    fn visit(&self, level: usize) -> Option<(&'a Visit, f64)> {
        let of_level = |cue: &'a Cue| {
            if let Cue::Visits(visits) = cue { visits.iter().find(|visit| visit.level == level) } else { None }
        };
        self.join.and(self.frame.find(of_level))
    }

    /// The level at which the profit is, or has stopped.
    fn latest_visit(&self) -> Option<(&'a Visit, f64)> {
        self.join.and(self.frame.find(|cue| if let Cue::Visits(visits) = cue { visits.last() } else { None }))
    }

    /// A level, as it stands before its visit ends and after.
    fn level(&self, level: usize) -> Option<&'a Level> {
        let state =
            if self.visit(level).is_some_and(|visit| visit.1 >= 0.8) { self.frame.after } else { self.frame.before };
        Some(&state.levels.as_ref()?.stacks[self.group][level])
    }
}

impl Visit {
    /// The fragment's edges, and whether it was built.
    fn fragment(&self) -> Option<(&[u32], bool)> {
        match &self.outcome {
            Outcome::Builds { fragment, .. } => Some((&fragment.edges, true)),
            Outcome::Short { fragment, .. } => Some((&fragment.edges, false)),
            Outcome::Holds | Outcome::Unreachable => None,
        }
    }
}

impl Snapshot for State {
    type Cue = Cue;

    fn draw(frame: &Frame<Self>, view: &View, scene: &mut Scene) {
        stage::draw(&Scenery::new(frame, view), view, scene);
    }

    fn draw_detail(frame: &Frame<Self>, view: &View, scene: &mut Scene) {
        stack::draw(&Scenery::new(frame, view), view, scene);
    }

    fn span(&self, _: &Values) -> Span {
        Span::default()
    }
}
