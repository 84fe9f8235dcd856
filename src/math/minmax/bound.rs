//! Lower bounds from prices.
//!
//! Give each resource a price, so that the prices sum to 1. The total of price × load is then an average of the
//! loads, so the highest load is at least that total. And the total is at least what the items would pay if each
//! took its cheapest placement. So any prices give a lower bound.
//!
//! The best prices are the duals of the linear relaxation, which is the problem with items that may be split.
//! The bound is always worked out again from the prices, so it holds whatever the solver's rounding.

use std::collections::BTreeMap;

use microlp::{ComparisonOp, OptimizationDirection};

use super::{Kinship, Placement, Problem, TOLERANCE};
use crate::base::Ordered;
use crate::math::greatest;

/// The operations that one try of prices may take.
const PRICING_WORK: usize = 400_000_000;
/// The relaxation has a row for each family and resource.
const MOST_ROWS: usize = 900;
const MOST_ROUNDS: usize = 60;
/// Where prices are only estimates, the bound seldom meets the relaxation's value, so nothing else ends the rounds
/// early. After this much work they go on only if the bound can rise. A round counts as its rows times the loads in
/// its columns.
const WORK_WITH_ESTIMATES: usize = 25_000_000;
/// How sharply the prices of [`Bounds::can_rise`] single out the busiest resources in its last round.
const SHARPNESS: f64 = 12.0;
/// Its prices are rough, so a bound of this share of the present one is a sign that better prices would beat it.
/// It was set by trial: a grid that reaches 0.89 does rise, and one that reaches 0.85 does not.
const PROMISING_SHARE: f64 = 0.86;

/// The relaxation counts as solved once the bound is within this share of its value.
const SOLVED: f64 = 1e-7;
/// The solver is accurate only with moderate numbers. Larger loads are cut to the most, and smaller ones left out.
const MOST_COEFFICIENT: f64 = 1e6;
const LEAST_COEFFICIENT: f64 = 1e-9;

/// Items that differ only in size, so that the relaxation can treat them as one.
struct Family {
    /// The largest member, which stands for all.
    largest: usize,
    /// The members' total size, in units of the largest member's.
    weight: f64,
}

/// The relaxation's answer when each family may use only some of its placements.
struct Relaxed {
    highest_load: f64,
    /// For each resource.
    prices: Vec<f64>,
}

pub(super) struct Bounds<'a> {
    problem: &'a dyn Problem,
    families: Vec<Family>,
    /// See [`Problem::quanta`].
    quanta: Option<Vec<f64>>,
    /// The best bound so far, before [`Self::value`] rounds it up.
    raw: f64,
}

/// Groups the items into as many families as can be priced. Leaving items out only lowers the optimum, so a bound
/// for some of them is still a bound.
fn affordable_families(problem: &dyn Problem) -> Vec<Family> {
    struct Member {
        item: usize,
        size: f64,
    }
    let mut by_key: BTreeMap<Vec<u32>, Vec<Member>> = BTreeMap::new();
    for item in 0..problem.items() {
        let Kinship { key, size } = problem.kinship(item);
        if size > 0.0 {
            by_key.entry(key).or_default().push(Member { item, size });
        }
    }
    let family = |mut members: Vec<Member>| {
        members.falling(|member| member.size);
        let largest = &members[0];
        Family {
            largest: largest.item,
            weight: members
                .iter()
                .map(|member| member.size / largest.size)
                .sum(),
        }
    };
    let affordable = PRICING_WORK / problem.search_work().max(1);
    by_key.into_values().take(affordable).map(family).collect()
}

impl<'a> Bounds<'a> {
    pub(super) fn new(problem: &'a dyn Problem) -> Self {
        let families = affordable_families(problem);
        let raw = greatest(families.iter().map(|family| problem.alone(family.largest)));
        let mut bounds = Self {
            problem,
            families,
            quanta: problem.quanta(),
            raw,
        };
        bounds.try_prices(&vec![1.0; problem.resources()]);
        bounds
    }

    /// The best bound so far, raised to the next load that some resource could really have.
    pub(super) fn value(&self) -> f64 {
        let next_load = |quantum: &f64| (self.raw / quantum * (1.0 - TOLERANCE)).ceil() * quantum;
        self.quanta
            .iter()
            .flatten()
            .map(next_load)
            .reduce(f64::min)
            .unwrap_or(self.raw)
            .max(0.0)
    }

    /// Raises the bound if these prices prove a better one, and returns each family's cheapest placement.
    pub(super) fn try_prices(&mut self, prices: &[f64]) -> Vec<Placement> {
        let (bound, placements) = self.priced(prices);
        if bound.is_finite() {
            self.raw = self.raw.max(bound);
        }
        placements
    }

    /// The bound that these prices prove, and each family's cheapest placement.
    fn priced(&self, prices: &[f64]) -> (f64, Vec<Placement>) {
        let cost = |resource: u32, load: f64| prices[resource as usize] * load;
        let mut total = 0.0;
        let mut placements = Vec::with_capacity(self.families.len());
        for family in &self.families {
            let cheapest = self.problem.cheapest(family.largest, &cost);
            total += cheapest.least_cost * family.weight;
            placements.push(cheapest.placement);
        }
        (total / prices.iter().sum::<f64>(), placements)
    }

    /// A quick guess at whether any prices prove more than the present bound. It places all families again and again,
    /// at prices that grow with the loads so far. What it finds is not kept, since stored links show the bound that
    /// the relaxation's own rounds reach.
    fn can_rise(&self) -> bool {
        let mut loads = vec![0.0; self.problem.resources()];
        for round in 1..=MOST_ROUNDS {
            let highest = greatest(loads.iter().copied()).max(f64::MIN_POSITIVE);
            let sharpness = SHARPNESS * round as f64 / MOST_ROUNDS as f64;
            let price = |load: &f64| libm::exp(sharpness * (load / highest - 1.0));
            let (bound, placements) = self.priced(&Vec::from_iter(loads.iter().map(price)));
            if bound > PROMISING_SHARE * self.value() {
                return true;
            }
            for (family, placement) in self.families.iter().zip(placements) {
                for (resource, load) in placement {
                    loads[resource as usize] += load * family.weight;
                }
            }
        }
        false
    }

    /// Solves the relaxation by column generation, starting from an assignment. Says whether it finished.
    ///
    /// There are too many placements to give the solver all of them. So it gets a few (the columns), and its prices
    /// show which placement of each family to add for the next round.
    pub(super) fn relax(&mut self, assignment: &[Placement]) -> bool {
        let rows = self.families.len() + self.problem.resources();
        if rows > MOST_ROWS || self.raw <= 0.0 {
            return false;
        }
        let mut columns: Vec<Vec<Placement>> = self
            .families
            .iter()
            .map(|family| vec![assignment[family.largest].clone()])
            .collect();
        let (first_bound, mut work) = (self.value(), 0);
        let mut has_a_budget = !self.problem.is_priced_exactly();
        for _ in 0..MOST_ROUNDS {
            if has_a_budget {
                work += rows * columns.iter().flatten().map(Vec::len).sum::<usize>();
                has_a_budget = work <= WORK_WITH_ESTIMATES;
                if !has_a_budget && self.value() <= first_bound && !self.can_rise() {
                    break;
                }
            }
            let Some(relaxed) = self.solve_over(&columns) else {
                return false;
            };
            let cheapest = self.try_prices(&relaxed.prices);
            if self.value() >= relaxed.highest_load * (1.0 - SOLVED) {
                return true;
            }
            let mut grew = false;
            for (known, placement) in columns.iter_mut().zip(cheapest) {
                if !known.contains(&placement) {
                    known.push(placement);
                    grew = true;
                }
            }
            if !grew {
                break;
            }
        }
        false
    }

    /// Makes the highest load least, when each family may be split over its placements in `columns`.
    fn solve_over(&self, columns: &[Vec<Placement>]) -> Option<Relaxed> {
        let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
        let highest = program.add_var(1.0, (0.0, f64::INFINITY));
        // Each resource has a row that says: its load − highest ≤ 0.
        let mut rows = vec![vec![(highest, -1.0)]; self.problem.resources()];
        for (family, placements) in self.families.iter().zip(columns) {
            let mut shares = Vec::new();
            for placement in placements {
                let share = program.add_var(0.0, (0.0, f64::INFINITY));
                shares.push((share, 1.0));
                for &(resource, load) in placement {
                    // In units of the bound, the loads that matter are near 1.
                    let scaled = (load * family.weight / self.raw).min(MOST_COEFFICIENT);
                    if scaled > LEAST_COEFFICIENT {
                        rows[resource as usize].push((share, scaled));
                    }
                }
            }
            program.add_constraint(&shares[..], ComparisonOp::Eq, 1.0);
        }
        let rows: Vec<_> = rows
            .iter()
            .map(|row| program.add_constraint(&row[..], ComparisonOp::Le, 0.0))
            .collect();
        let solution = program.solve().ok()?.into_solution().ok()?;
        let prices = rows
            .into_iter()
            .map(|row| solution.dual(row).map(f64::abs))
            .collect::<Option<_>>()?;
        Some(Relaxed {
            highest_load: solution.objective() * self.raw,
            prices,
        })
    }
}
