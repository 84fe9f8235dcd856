//! Random streams keyed by seed, trial, purpose and index.
//!
//! Any draw can be made without the ones before it, so no number depends on how many panes or workers
//! there are, or on where a replay starts. Stored links rely on every bit of this file.

use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// What SplitMix64 adds to its state for each draw. Adding a multiple of it skips ahead.
const STRIDE: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stream(u64);

impl Stream {
    pub(crate) fn new(seed: u32, trial: u32) -> Self {
        Self(Self((u64::from(trial) << 32) | u64::from(seed)).bits(0))
    }

    /// An independent stream for one purpose.
    pub(crate) fn named(self, purpose: &str) -> Self {
        purpose
            .bytes()
            .fold(self, |stream, byte| Self(stream.bits(byte.into())))
    }

    /// An independent stream for one of many things.
    pub(crate) fn indexed(self, index: u64) -> Self {
        Self(self.bits(index))
    }

    /// Draw number `index`, uniform in [0, 1).
    #[inline]
    pub(crate) fn unit(self, index: u64) -> f64 {
        fraction(self.bits(index))
    }

    /// Draw number `index`, as 64 random bits.
    ///
    /// This is the SplitMix64 generator, with its own constants. It is written out because
    /// a build for size would not inline the library's.
    #[inline(always)]
    pub(crate) fn bits(self, index: u64) -> u64 {
        let state = self.skipping(index).0.wrapping_add(STRIDE);
        let state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        state ^ (state >> 31)
    }

    /// The same stream without its first so many draws.
    #[inline(always)]
    pub(crate) fn skipping(self, draws: u64) -> Self {
        Self(self.0.wrapping_add(draws.wrapping_mul(STRIDE)))
    }

    /// Draw number `index`, uniform in `0..bound`.
    #[inline(always)]
    pub(crate) fn below(self, index: u64, bound: u32) -> u32 {
        scale(self.bits(index), bound)
    }

    /// A generator of its own for item `index`, for when an item needs many draws.
    pub(crate) fn dice(self, index: u64) -> Dice {
        Dice(SplitMix64::seed_from_u64(self.bits(index)))
    }
}

/// Turns 64 random bits into a number in `0..bound`.
///
/// It is ⌊bits · bound / 2⁶⁴⌋ without 128-bit arithmetic, which wasm lacks. The bias is below bound / 2⁶⁴.
#[inline(always)]
pub(crate) fn scale(bits: u64, bound: u32) -> u32 {
    let bound = u64::from(bound);
    let high = (bits >> 32) * bound;
    let low = (bits & 0xffff_ffff) * bound;
    ((high + (low >> 32)) >> 32) as u32
}

/// A number in [0, 1) from the top 53 bits, which are as many as a double holds.
#[inline]
fn fraction(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1u64 << 53) as f64
}

/// A generator that makes its draws one after another. Unlike with a [`Stream`], their order matters.
pub(crate) struct Dice(SplitMix64);

impl Dice {
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        scale(self.0.next_u64(), bound)
    }

    /// Uniform in [0, 1).
    pub(crate) fn unit(&mut self) -> f64 {
        fraction(self.0.next_u64())
    }

    /// Uniform in [0, 1), from 52 bits.
    pub(super) fn coarse_unit(&mut self) -> f64 {
        fraction(self.0.next_u64() & !(1 << 11))
    }

    /// An index drawn in proportion to its weight, given the weights' running totals.
    pub(crate) fn weighted(&mut self, running_totals: &[f64]) -> u32 {
        let point = self.unit() * running_totals.last().copied().unwrap_or(0.0);
        running_totals
            .partition_point(|&total| total <= point)
            .min(running_totals.len().saturating_sub(1)) as u32
    }

    pub(crate) fn binomial(&mut self, trials: u64, chance: f64) -> u64 {
        super::binomial::draw(self, trials, chance.clamp(0.0, 1.0))
    }

    /// The number of failures before the first success.
    pub(crate) fn geometric(&mut self, chance: f64) -> u64 {
        if chance >= 1.0 {
            0
        } else {
            (libm::log1p(-self.unit()) / libm::log1p(-chance)) as u64
        }
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn indexed_draws_are_the_generators_own_sequence() {
        let mut generator = SplitMix64::seed_from_u64(42);
        assert!((0..100).all(|index| Stream(42).bits(index) == generator.next_u64()));
    }

    #[test]
    fn scaling_equals_wide_multiplication() {
        for index in 0..10_000 {
            let bits = Stream(1).bits(index);
            let bound = Stream(2).bits(index) as u32;
            assert_eq!(
                u128::from(scale(bits, bound)),
                (u128::from(bits) * u128::from(bound)) >> 64
            );
        }
    }

    #[test]
    fn seeds_trials_and_purposes_give_different_streams() {
        let streams = (0..30).flat_map(|seed| {
            (0..30).flat_map(move |trial| {
                ["ab", "ba"].map(|name| Stream::new(seed, trial).named(name))
            })
        });
        let draws: std::collections::HashSet<u64> = streams
            .flat_map(|stream| (0..10).map(move |index| stream.bits(index)))
            .collect();
        assert_eq!(draws.len(), 30 * 30 * 2 * 10);
    }
}
