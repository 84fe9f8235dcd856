//! A world and a policy together. This is the one place where a lab's types are erased.

use std::marker::PhantomData;
use std::ops::Range;
use std::rc::Rc;

use super::clip::{Clip, TypedClip};
use super::game::{self, Preview, RecordedGame, StoredMove};
use super::{Depicts, Mark, MetricSet, Policy, Trace, World, take_step};
use crate::base::json;
use crate::base::json::Written;

/// One pane's run, at some step. Steps are given by the index of their arrival, and must be taken in order.
pub(crate) trait Run {
    /// Takes steps silently, and returns the first mark of each kind.
    fn advance(&mut self, steps: Range<u64>) -> Vec<(u64, Mark)>;
    /// Takes one step, and says why it went as it did.
    fn explain(&mut self, step: u64) -> String;
    /// Takes one step, or none, and keeps all that is needed to show it.
    fn film(&mut self, step: Option<u64>) -> Box<dyn Clip>;
    /// In the order of the lab's metrics. NaN means that one does not apply.
    fn metrics(&self) -> Vec<f64>;
    fn summary(&self) -> String;
    fn result(&self) -> Written;
    fn links_listed(&self) -> usize;
    fn bytes(&self) -> usize;
    fn fork(&self) -> Box<dyn Run>;

    /// Looks at the next step without taking it. Those of the `suggested` moves that are legal join its options.
    fn preview(&self, step: u64, suggested: &[StoredMove]) -> Preview;
    fn lists_every_move(&self) -> bool;
    /// Whether a person may make this move in the next step.
    fn allows(&self, step: u64, stored: &[u32]) -> bool;
    /// The moves on offer in the next step. This is quicker than a preview, since it makes no sentence.
    fn options(&self, step: u64) -> Vec<StoredMove>;
    /// Takes the next step by this move, which must be legal.
    fn take(&mut self, step: u64, stored: &[u32]);
    /// From now on these moves, one for each step, stand in for the algorithm's.
    fn follow(&mut self, moves: Rc<[StoredMove]>);
}

/// A run whose pictures are drawn by the snapshot `S`.
pub(crate) fn new_run<S: Depicts<W>, W: World>(
    world: W,
    policy: Box<dyn Policy<W>>,
) -> Box<dyn Run> {
    Box::new(TypedRun::<S, W> {
        world,
        policy,
        followed: None,
        snapshot: PhantomData,
    })
}

struct TypedRun<S, W: World> {
    world: W,
    policy: Box<dyn Policy<W>>,
    followed: Option<Rc<[StoredMove]>>,
    snapshot: PhantomData<S>,
}

impl<S: Depicts<W>, W: World> TypedRun<S, W> {
    fn snapshot(&self) -> S {
        S::take(&self.world, self.policy.books())
    }

    fn watch(&mut self, step: u64) -> Trace<W::Cue> {
        let mut trace = Trace::on();
        take_step(&mut self.world, &mut *self.policy, step, &mut trace);
        trace
    }
}

impl<S: Depicts<W>, W: World> Run for TypedRun<S, W> {
    fn advance(&mut self, steps: Range<u64>) -> Vec<(u64, Mark)> {
        let mut trace = Trace::off();
        self.policy.hurry(&mut self.world, steps, &mut trace);
        trace.marks
    }

    fn explain(&mut self, step: u64) -> String {
        self.watch(step)
            .beats
            .pop()
            .map(|beat| beat.sentence)
            .unwrap_or_default()
    }

    fn film(&mut self, step: Option<u64>) -> Box<dyn Clip> {
        let before = self.snapshot();
        let metrics_before = self.metrics();
        let trace = step.map_or_else(Trace::on, |step| self.watch(step));
        Box::new(TypedClip {
            before,
            after: self.snapshot(),
            metrics_before,
            metrics_after: self.metrics(),
            trace,
        })
    }

    fn metrics(&self) -> Vec<f64> {
        self.world.metrics(&self.policy.books()).values()
    }

    fn summary(&self) -> String {
        self.world.summary(&self.policy.books())
    }

    fn result(&self) -> Written {
        match &self.followed {
            Some(moves) => json::object([("moves", moves.to_vec().into())]).into(),
            None => self.world.result(&self.policy.books()),
        }
    }

    fn links_listed(&self) -> usize {
        self.world.links_listed()
    }

    fn bytes(&self) -> usize {
        self.world.bytes() + self.policy.bytes()
    }

    fn fork(&self) -> Box<dyn Run> {
        Box::new(Self {
            world: self.world.clone(),
            policy: self.policy.clone(),
            followed: self.followed.clone(),
            snapshot: PhantomData,
        })
    }

    fn preview(&self, step: u64, suggested: &[StoredMove]) -> Preview {
        game::preview(self.world.clone(), self.policy.clone(), step, suggested)
    }

    fn lists_every_move(&self) -> bool {
        W::LISTS_EVERY_MOVE
    }

    fn allows(&self, step: u64, stored: &[u32]) -> bool {
        game::is_legal(self.world.clone(), step, stored)
    }

    fn options(&self, step: u64) -> Vec<StoredMove> {
        let mut world = self.world.clone();
        let arrival = world.arrive(step, &mut Trace::off());
        let options = arrival
            .map(|arrival| world.options(&arrival))
            .unwrap_or_default();
        options.iter().map(|option| world.store(option)).collect()
    }

    fn take(&mut self, step: u64, stored: &[u32]) {
        let Self { world, policy, .. } = self;
        let trace = &mut Trace::off();
        trace.begin_step(step);
        if let Some(arrival) = world.arrive(step, trace) {
            let chosen = world
                .check(&arrival, stored)
                .unwrap_or_else(|| policy.decide(world, &arrival, trace));
            policy.record(world, &arrival, &chosen);
            world.apply(&arrival, chosen, trace);
        }
    }

    fn follow(&mut self, moves: Rc<[StoredMove]>) {
        self.policy = Box::new(RecordedGame {
            moves: moves.clone(),
            host: self.policy.clone(),
        });
        self.followed = Some(moves);
    }
}
