//! The lower bounds of section 9, on Figure 3's star.

use super::audiences::at_leaf;
use super::input::{Input, Join, MOST_GROUPS};
use super::model::Session;
use crate::base::text::counted;
use crate::base::{Result, fail};
use crate::engine::{Facts, Setup, Trace};
use crate::math::random::Stream;

/// The adaptive adversary plays its whole game before the first join is shown.
const MOST_ADAPTIVE_JOINS: u64 = 10_000;

/// Theorem 9.1. In phase i a group's audience is classes of 2^(i − 1) leaves, and a coin decides after each
/// class whether another follows.
pub(super) fn oblivious(setup: &Setup, facts: &mut Facts) -> Vec<Join> {
    let whole = |id: &str| setup.params.whole(id) as u32;
    let (groups, leaves) = (whole("groups"), whole("leaves"));
    let phases = whole("phases").min(leaves.ilog2() + 1).min(groups);
    let classes = (groups / phases / whole("capacity")).max(4).ilog2();
    facts.notes.push(format!(
        "The adversary has {}, and up to {classes} classes in a group. In the proof it stops after the phase \
         that is worst for the algorithm; here that is yours to set.",
        counted(phases.into(), "phase")
    ));
    let stream = setup.stream.named("classes");
    let audience = |group: u32| {
        let tails = stream.bits(group.into()).trailing_ones().min(classes - 1);
        (0..((tails + 1) << (group * phases / groups)).min(leaves)).map(move |leaf| at_leaf(group, leaf))
    };
    (0..groups).flat_map(audience).collect()
}

/// Theorem 9.2 fixes the number of groups at 2nu.
pub(super) fn adaptive_groups(leaves: u32, capacity: u32, facts: &mut Facts) -> Result<u32> {
    let groups = 2 * u64::from(leaves) * u64::from(capacity);
    if groups > MOST_GROUPS as u64 || groups * u64::from(leaves) > MOST_ADAPTIVE_JOINS {
        fail!(
            "this adversary needs 2·leaves·capacity groups, at most 2,000, and that times the leaves can be at most 10,000."
        );
    }
    facts.adaptive = true;
    facts.notes.push(
        "The adversary hears each pane’s answers, so each pane gets its own joins, and its own number of them."
            .to_owned(),
    );
    Ok(groups as u32)
}

/// Theorem 9.2. Each of 2u phases offers groups leaf by leaf, and ends as soon as one join is accepted. Only
/// the phase's m-th group, for a secret random m, is offered in full whatever the answers.
pub(super) fn adaptive(input: &Input, mut session: Session, secrets: Stream) -> Vec<Join> {
    let leaves = input.network.graph.nodes() as u32 - 2;
    let (mut joins, mut groups) = (Vec::new(), 0..input.roots.len() as u32);
    for phase in 0..input.roots.len() as u64 / u64::from(leaves) {
        let decoys = secrets.below(phase, leaves);
        'phase: for (number, group) in (0..=decoys).zip(&mut groups) {
            for join in (0..leaves).map(|leaf| at_leaf(group, leaf)) {
                joins.push(join);
                if session.handle(join, &mut Trace::off()) && number < decoys {
                    break 'phase;
                }
            }
        }
    }
    joins
}
