//! Every safe set of a few items, for the exact offline answers.

use super::{Items, Load};

/// Atoms that may be convolved in all.
const WORK: usize = 150_000_000;

/// Whether each subset of `listed`, by its bits, keeps `p` in a bin of size 1. `None` if a bracket leaves that
/// open, or if it takes too long.
pub(crate) fn safe_subsets(items: &Items, listed: &[u32], p: f64) -> Option<Vec<bool>> {
    let (mut safe, mut work) = (vec![false; 1 << listed.len()], 0);
    safe[0] = true;
    // Adding an item never makes a set safer, so only safe sets are extended.
    let mut open = vec![(0usize, Load::empty(items.one))];
    while let Some((set, load)) = open.pop() {
        for place in (usize::BITS - set.leading_zeros()) as usize..listed.len() {
            let item = &items.all[listed[place] as usize];
            match load.overflow_with(item) {
                overflow if overflow.breaks(p) => continue,
                overflow if !overflow.keeps(p) || work > WORK => return None,
                _ => safe[set | 1 << place] = true,
            }
            if place + 1 < listed.len() {
                work += load.atoms() * item.outcomes.len();
                open.push((set | 1 << place, load.plus(item)));
            }
        }
    }
    Some(safe)
}
