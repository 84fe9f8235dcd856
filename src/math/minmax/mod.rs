//! The offline problem behind routing and scheduling: give each item one of its options so that the
//! highest load on any resource is least.
//!
//! In routing, an item is a request, a resource is a link, and an option (a placement) is a route. In
//! scheduling they are a job, a machine, and the choice of one machine.
//!
//! Local search finds a good assignment and linear programming a lower bound. If they meet, or branch and
//! bound finishes, the answer is exact. Effort is counted in work, never in time, so that every machine
//! gives the same answer.

mod bound;
mod exhaustive;
mod improve;

use super::greatest;
use crate::base::parts;

/// One way to serve an item: the load that it adds to each resource that it uses.
pub(crate) type Placement = Vec<(u32, f64)>;

/// A value that is above a bound by no more than this share of it counts as equal to it.
const TOLERANCE: f64 = 1e-9;

/// An item's place among those that differ from it only in size, such as requests between the same two nodes.
pub(crate) struct Kinship {
    /// Items with the same key have the same placements, with loads in proportion to their sizes.
    pub(crate) key: Vec<u32>,
    pub(crate) size: f64,
}

/// The answer of [`Problem::cheapest`].
pub(crate) struct Cheapest {
    /// The cheapest placement, or one that is nearly so.
    pub(crate) placement: Placement,
    /// No placement costs less than this.
    pub(crate) least_cost: f64,
}

/// What the solver needs to know. Every item must have at least one placement.
pub(crate) trait Problem {
    fn resources(&self) -> usize;
    fn items(&self) -> usize;
    /// Roughly the operations in one call of [`Problem::cheapest`].
    fn search_work(&self) -> usize;
    /// Looks for the item's cheapest placement. `cost(resource, added load)` is always finite.
    fn cheapest(&self, item: usize, cost: &dyn Fn(u32, f64) -> f64) -> Cheapest;
    /// Whether [`Problem::cheapest`] always finds the cheapest. For trees it does not.
    fn is_priced_exactly(&self) -> bool {
        true
    }
    /// The highest load that the item makes when it is alone and placed at its best.
    fn alone(&self, item: usize) -> f64;
    /// Every placement, unless there are too many to search.
    fn placements(&self, item: usize) -> Option<Vec<Placement>>;
    fn kinship(&self, item: usize) -> Kinship;
    /// For each resource, an amount of which every possible load is a whole multiple, if there is one.
    /// If all jobs take whole hours, for example, a bound of 6.2 hours can be raised to 7.
    fn quanta(&self) -> Option<Vec<f64>>;
    /// The nearest earlier resource that is interchangeable with this one.
    fn twin(&self, _resource: u32) -> Option<u32> {
        None
    }
}

pub(crate) struct Solution {
    /// No assignment does better.
    pub(crate) lower_bound: f64,
    /// Whether the bound is at least that of the linear relaxation, in which items may be split between placements.
    pub(crate) relaxation_solved: bool,
    /// The best assignment found and its highest load. Very large problems get none.
    pub(crate) best: Option<(Vec<Placement>, f64)>,
}

impl Solution {
    /// Replaces the best value with the caller's own sum, which may differ by rounding.
    pub(crate) fn revalued(self, value: f64) -> Self {
        Self {
            lower_bound: self.lower_bound.min(value),
            best: self.best.map(|(assignment, _)| (assignment, value)),
            ..self
        }
    }

    /// The best value found, if the bound proves that nothing is better.
    pub(crate) fn optimum(&self) -> Option<f64> {
        let &(_, value) = self.best.as_ref()?;
        (value <= self.lower_bound * (1.0 + TOLERANCE)).then_some(value)
    }
}

pub(crate) fn solve(problem: &dyn Problem) -> Solution {
    parts::solver::enter(|| search_and_bound(problem))
}

fn search_and_bound(problem: &dyn Problem) -> Solution {
    let mut bounds = bound::Bounds::new(problem);
    let Some(mut search) = improve::LocalSearch::start(problem, bounds.value()) else {
        return Solution {
            lower_bound: bounds.value(),
            relaxation_solved: false,
            best: None,
        };
    };
    search.run(&mut bounds);
    let relaxation_solved = !search.meets(bounds.value()) && bounds.relax(&search.best);
    if !search.meets(bounds.value()) {
        search.pack(bounds.value());
    }
    if !search.meets(bounds.value()) {
        search.shake(bounds.value());
    }
    let mut lower_bound = bounds.value();
    let mut best = search.best;
    let mut value = search.best_value;
    if value > lower_bound * (1.0 + TOLERANCE) {
        let finished = exhaustive::search(problem, lower_bound, &mut best, value);
        value = highest_load(problem.resources(), &best);
        if finished {
            lower_bound = value;
        }
    }
    Solution {
        lower_bound: lower_bound.min(value),
        relaxation_solved,
        best: Some((best, value)),
    }
}

/// The optimum of a small problem, if it is at most the one `wanted` and a short search proves it. This skips the
/// local search and the relaxation, which cost more than they save on a dozen items.
pub(crate) fn quick_optimum(problem: &dyn Problem, wanted: f64) -> Option<f64> {
    let bound = bound::Bounds::new(problem).value();
    if bound > wanted {
        return None;
    }
    exhaustive::least_below(problem, bound, wanted)
}

/// Adds a placement's loads so many `times`. With −1 it takes them out.
fn add(loads: &mut [f64], placement: &Placement, times: f64) {
    for &(resource, load) in placement {
        loads[resource as usize] += times * load;
    }
}

fn highest_load(resources: usize, assignment: &[Placement]) -> f64 {
    let mut loads = vec![0.0; resources];
    for placement in assignment {
        add(&mut loads, placement, 1.0);
    }
    greatest(loads)
}

/// The greatest amount of which all `sizes` are whole multiples, if they have few enough decimals.
/// For 0.5 and 1.25 it is 0.25.
pub(crate) fn common_unit(sizes: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    /// Sizes are tried as whole numbers, as thousandths, as 1024ths and as millionths.
    const SCALES: [f64; 4] = [1.0, 1e3, 1024.0, 1e6];
    /// Above this, a double has too few digits left to show whether it is whole.
    const LARGEST: f64 = 1e15;
    let sizes = sizes.filter(|&size| size > 0.0);
    SCALES.into_iter().find_map(|scale| {
        let mut divisor = 0;
        for size in sizes.clone() {
            let scaled = size * scale;
            let has_fraction = (scaled - scaled.round()).abs() > scaled * 1e-14;
            if scaled > LARGEST || has_fraction {
                return None;
            }
            divisor = super::greatest_common_divisor(divisor, scaled.round() as u128);
        }
        (divisor > 0).then(|| divisor as f64 / scale)
    })
}
