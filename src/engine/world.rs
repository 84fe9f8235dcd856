//! The one idea of a decision: something arrives in a world, and a policy picks one of the world's moves.

use std::ops::Range;

use super::game::StoredMove;
use super::{MetricSet, Trace};
use crate::base::json::Written;

/// The state of a problem, such as the machines and their loads. It knows what is legal and what it costs, and it
/// knows no algorithm. Cloning it makes a checkpoint.
pub(crate) trait World: Clone + 'static {
    /// What waits for a decision, such as a job.
    type Arrival;
    /// What can be done with an arrival, such as putting it on a machine.
    type Move;
    /// What a policy shows of its own state, such as its estimate of the optimum. Pictures and metrics read it.
    type Books: Default;
    /// What a beat highlights in the picture.
    type Cue: 'static;
    type Metrics: MetricSet;

    /// Whether [`Self::options`] has every legal move. Routes are too many for that, so a few are offered.
    const LISTS_EVERY_MOVE: bool = true;

    /// Brings in the arrival of a step. If it needs no decision, the world deals with it and returns `None`.
    fn arrive(&mut self, step: u64, trace: &mut Trace<Self::Cue>) -> Option<Self::Arrival>;

    /// Makes the move, and concludes the trace.
    fn apply(&mut self, arrival: &Self::Arrival, chosen: Self::Move, trace: &mut Trace<Self::Cue>);

    /// The legal moves. The list is empty if the outcome is forced, as it is for a request that has no route.
    fn options(&self, arrival: &Self::Arrival) -> Vec<Self::Move>;

    /// An option in words, for a person who must pick one.
    fn describe(
        &self,
        arrival: &Self::Arrival,
        option: &Self::Move,
        books: &Self::Books,
    ) -> Description;

    /// A move in the form that links and scenario files keep. That form can never change.
    fn store(&self, chosen: &Self::Move) -> StoredMove;

    /// The move that some stored numbers stand for, if it is legal.
    fn check(&self, arrival: &Self::Arrival, stored: &[u32]) -> Option<Self::Move> {
        self.options(arrival)
            .into_iter()
            .find(|option| self.store(option) == stored)
    }

    /// Whether someone who picks `option` has named the move that was `taken`.
    fn amounts_to(&self, option: &Self::Move, taken: &Self::Move) -> bool {
        self.store(option) == self.store(taken)
    }

    fn metrics(&self, books: &Self::Books) -> Self::Metrics;

    /// What has come of the decisions so far, in a sentence or two of plain words. It ends a pane's verdict.
    fn summary(&self, books: &Self::Books) -> String;

    /// What a report says of the decisions so far.
    fn result(&self, books: &Self::Books) -> Written;

    /// How many links the routes in the result have, which can far outnumber the arrivals.
    fn links_listed(&self) -> usize {
        0
    }

    /// Roughly the memory that a clone takes.
    fn bytes(&self) -> usize;
}

/// Whatever makes the decisions in a world, together with its own state: an algorithm, or a person's recorded game.
pub(crate) trait Policy<W: World>: dyn_clone::DynClone {
    fn decide(&mut self, world: &W, arrival: &W::Arrival, trace: &mut Trace<W::Cue>) -> W::Move;

    /// Enters a move in the policy's books, just before the world applies it.
    fn record(&mut self, _world: &W, _arrival: &W::Arrival, _chosen: &W::Move) {}

    /// Whether it could as well have taken `other`, so that only its way of breaking ties chose `taken`.
    /// This is asked after [`Self::decide`] and before [`Self::record`].
    fn ties(&self, _world: &W, _arrival: &W::Arrival, _taken: &W::Move, _other: &W::Move) -> bool {
        false
    }

    /// Moves that it considers although the world does not offer them. Such a policy gets no ratio to the optimum.
    fn own_options(&self, _world: &W, _arrival: &W::Arrival) -> Vec<W::Move> {
        Vec::new()
    }

    fn books(&self) -> W::Books {
        W::Books::default()
    }

    /// Roughly the memory that a clone takes.
    fn bytes(&self) -> usize {
        0
    }

    /// An offline algorithm does a little of its planning, and says what share is done. `None` means that nothing is
    /// left. Deciding without this gives the same moves, but blocks the page while it plans.
    fn plan_a_little(&self) -> Option<f64> {
        None
    }

    /// Takes many steps with the trace off. A short cut here must give the same numbers, which the replay tests check.
    fn hurry(&mut self, world: &mut W, steps: Range<u64>, trace: &mut Trace<W::Cue>) {
        for step in steps {
            take_step(world, self, step, trace);
        }
    }
}

dyn_clone::clone_trait_object!(<W> Policy<W> where W: World);

/// All that happens in a step, in every lab.
#[inline(always)]
pub(crate) fn take_step<W: World>(
    world: &mut W,
    policy: &mut (impl Policy<W> + ?Sized),
    step: u64,
    trace: &mut Trace<W::Cue>,
) {
    trace.begin_step(step);
    if let Some(arrival) = world.arrive(step, trace) {
        let chosen = policy.decide(world, &arrival, trace);
        policy.record(world, &arrival, &chosen);
        world.apply(&arrival, chosen, trace);
    }
}

/// An option as its button shows it.
pub(crate) struct Description {
    pub(super) label: String,
    pub(super) detail: String,
    pub(super) is_refusal: bool,
}

impl Description {
    /// The `detail` is what a person needs to know in order to judge the option.
    pub(crate) fn new(label: impl Into<String>, detail: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            is_refusal: false,
        }
    }

    pub(crate) fn refusal(detail: impl Into<String>) -> Self {
        Self {
            is_refusal: true,
            ..Self::new("Refuse", detail)
        }
    }
}
