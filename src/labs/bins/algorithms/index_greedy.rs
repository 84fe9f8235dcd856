//! MGREEDY (Appendix A): a bin counts its first-choice and second-choice balls apart.

use super::{Ball, Bins, Books, Cue, Input, Scheme};
use crate::base::{Result, fail};
use crate::engine::{Algorithm, Policy, Trace};
use crate::labs::bins::loads::Loads;
use crate::params::Values;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "index-greedy",
    name: "Count choices separately",
    idea: "Counts first-choice and second-choice balls apart.",
    params: &[],
    code: &[
        ("draw", "draw bins x and y at random"),
        (
            "read",
            "count x’s first-choice balls and y’s second-choice balls",
        ),
        ("place", "take the lower count"),
    ],
    guarantee: "The fullest bin hardly grows: with n balls and n bins it very probably holds O(log log n) balls. The paper \
        calls this rule MGREEDY (Appendix A) and uses it for a second proof: Best of 2 is at least as good, so it \
        meets that bound too.",
    source: "Azar, Broder, Karlin and Upfal, “Balanced Allocations”",
    departures: &[
        "A ball’s count (the paper’s index) is of the balls that were placed in the bin by the same choice. Ties go to the first choice.",
        "It always reads two choices, as in the paper.",
    ],
};

#[derive(Clone)]
struct LowerIndex {
    /// By bin, the balls that it got as their first choice. Its other balls came as their second. There is none until
    /// the first ball, since a scenario may name far more bins than it can then run.
    firsts: Option<Loads>,
}

pub(super) fn start(input: &Input, _: &Values) -> Result<Scheme> {
    if input.departures > 0 || input.piled {
        fail!(
            "Counting choices separately is defined only for bins that start empty and balls that never leave."
        );
    }
    Ok(Scheme::new(LowerIndex { firsts: None }, 2))
}

impl LowerIndex {
    /// The ball's index in its first choice, and in its second.
    #[inline(always)]
    fn indices(&self, world: &Bins, ball: &Ball) -> [u32; 2] {
        let firsts = |bin: u32| self.firsts.as_ref().map_or(0, |firsts| firsts.of(bin));
        let [first, second] = [ball.offers[0], ball.offers[1]];
        [firsts(first), world.loads.of(second) - firsts(second)]
    }
}

/// Which of two choices wins: 0 or 1.
fn lower([first, second]: [u32; 2]) -> usize {
    usize::from(second < first)
}

impl Policy<Bins> for LowerIndex {
    fn decide(&mut self, world: &Bins, ball: &Ball, trace: &mut Trace<Cue>) -> u32 {
        let indices = self.indices(world, ball);
        trace.note(|| words::read(ball, indices));
        let bin = ball.offers[lower(indices)];
        trace.give_reason(|| words::reason(world, ball, indices, bin));
        bin
    }

    fn record(&mut self, world: &Bins, ball: &Ball, &bin: &u32) {
        if lower(self.indices(world, ball)) == 0 {
            let empty = || Loads::new(world.loads.bins());
            self.firsts.get_or_insert_with(empty).add(bin);
        }
    }

    fn ties(&self, world: &Bins, ball: &Ball, _: &u32, _: &u32) -> bool {
        let [first, second] = self.indices(world, ball);
        first == second
    }

    fn books(&self) -> Books {
        Books {
            equation: None,
            effect: Some("A ball compares only part of each stack."),
        }
    }

    fn bytes(&self) -> usize {
        self.firsts.as_ref().map_or(0, Loads::bytes)
    }
}

mod words {
    use super::{Ball, Bins, Cue};
    use crate::base::text::counted;
    use crate::engine::Note;
    use crate::labs::bins::words::{compared, name};

    pub(super) fn read(ball: &Ball, [first, second]: [u32; 2]) -> Note<Cue> {
        let sentence = format!(
            "It counts {} in {}, its first choice, and {} in {}, its second.",
            counted(first.into(), "first-choice ball"),
            name(ball.offers[0]),
            counted(second.into(), "second-choice ball"),
            name(ball.offers[1]),
        );
        Note::new("read", Cue::Read(vec![first, second]), sentence)
    }

    pub(super) fn reason(world: &Bins, ball: &Ball, indices: [u32; 2], taken: u32) -> String {
        let figures = [
            counted(indices[0].into(), "first-choice ball"),
            counted(indices[1].into(), "second-choice ball"),
        ];
        compared(
            world,
            &ball.offers,
            &figures,
            taken,
            (indices[0] == indices[1]).then_some("the first offered"),
        )
    }
}
