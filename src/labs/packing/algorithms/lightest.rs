//! Finds the first bin that is light enough, without trying every bin before it.

/// A binary tree over the bins' weights, in which a node holds the least weight under it.
#[derive(Clone, Default)]
pub(super) struct Lightest<Weight> {
    /// The bins come first. Entry i of each later level stands above the entries 2i and 2i + 1 of the level before.
    levels: Vec<Vec<Weight>>,
}

impl<Weight: Copy + PartialOrd> Lightest<Weight> {
    /// The `bin` may be one past the last.
    pub(super) fn set(&mut self, mut bin: usize, mut weight: Weight) {
        for height in 0.. {
            if height == self.levels.len() {
                self.levels.push(Vec::new());
            }
            let level = &mut self.levels[height];
            if bin == level.len() {
                level.push(weight);
            }
            level[bin] = weight;
            if level.len() == 1 {
                return;
            }
            if let Some(&sibling) = level.get(bin ^ 1).filter(|&&other| other < weight) {
                weight = sibling;
            }
            bin /= 2;
        }
    }

    /// If a weight `fits`, every smaller one must fit too.
    pub(super) fn first(&self, fits: impl Fn(Weight) -> bool) -> Option<usize> {
        let (root, below) = self.levels.split_last()?;
        let descend =
            |node: usize, level: &Vec<Weight>| 2 * node + usize::from(!fits(level[2 * node]));
        fits(root[0]).then(|| below.iter().rev().fold(0, descend))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Stream;

    #[test]
    fn it_finds_the_bin_that_trying_them_in_order_finds() {
        let mut dice = Stream::new(1, 0).dice(0);
        let (mut tree, mut weights) = (Lightest::default(), Vec::new());
        for _ in 0..3000 {
            let most = dice.below(1000);
            let expected = weights.iter().position(|&weight| weight <= most);
            assert_eq!(tree.first(|weight| weight <= most), expected);
            let bin = dice.below(weights.len() as u32 + 1) as usize;
            weights.resize(weights.len().max(bin + 1), 0);
            weights[bin] = 100 + dice.below(900);
            tree.set(bin, weights[bin]);
        }
    }
}
