//! Very many balls: the fluid limits, counting by level, and published figures.

use std::collections::BTreeMap;
use std::time::Instant;

use super::{at_least, final_loads};
use crate::conformance::support::summary;
use crate::labs::bins::fluid::{Equation, Limit};
use crate::labs::bins::levels;
use crate::labs::bins::settings::TRILLION;
use crate::math::random::Stream;

/// s₁, s₂ and s₃ at m = n.
const FLUID_LIMITS: [(&str, Equation, u32, [f64; 3]); 4] = [
    (
        "one-choice",
        Equation::Uniform,
        1,
        [0.632121, 0.264241, 0.0803014],
    ),
    (
        "greedy:d=2",
        Equation::Uniform,
        2,
        [0.761594, 0.229505, 0.00889526],
    ),
    (
        "greedy:d=3",
        Equation::Uniform,
        3,
        [0.823041, 0.176452, 0.000507704],
    ),
    (
        "go-left:d=2",
        Equation::Grouped,
        2,
        [0.771675, 0.223850, 0.00447505],
    ),
];

fn counted(bins: u64, balls: u64, d: u32, trial: u64) -> Vec<u64> {
    let mut dice = Stream::new(9, 0).dice(trial);
    if d == 1 {
        levels::one_choice(bins, balls, &mut dice)
    } else {
        levels::greedy(bins, balls, d, &mut dice)
    }
}

#[test]
fn the_fluid_limits_have_their_known_values_and_a_million_balls_follow_them() {
    for (pane, equation, d, known) in FLUID_LIMITS {
        let shares = Limit { equation, d }.shares(1.0);
        let counts = at_least(&final_loads(&format!("lab=bins&bins=1e6&panes={pane}"), 0));
        for (level, known) in (1..).zip(known) {
            assert!(
                (shares[level].1 / known - 1.0).abs() < 1e-5,
                "{pane}: s{level} is {}",
                shares[level].1
            );
            assert!(
                (counts[level] as f64 - known * 1e6).abs() < 4.0 * (known * 1e6).sqrt(),
                "{pane}: {counts:?}"
            );
        }
    }
}

#[test]
fn the_shifted_wave_equals_the_limit_integrated_all_the_way() {
    for (equation, d) in [
        (Equation::Uniform, 2),
        (Equation::Uniform, 3),
        (Equation::Uniform, 16),
        (Equation::Grouped, 2),
        (Equation::Grouped, 5),
    ] {
        let limit = Limit { equation, d };
        let time = 60.4;
        let whole = limit.integrate(time);
        assert!(
            limit
                .shares(time)
                .iter()
                .all(|&(level, share)| (share - whole[level as usize]).abs() < 2e-3),
            "{equation:?} {d}"
        );
    }
}

/// The exact distribution of the level counts, by following every sequence of choices.
fn exact_distribution(bins: u64, balls: u64, d: u32) -> BTreeMap<Vec<u64>, f64> {
    let mut states = BTreeMap::from([(vec![0u32; bins as usize], 1.0)]);
    for _ in 0..balls {
        let mut next = BTreeMap::new();
        for (loads, chance) in states {
            for draw in 0..bins.pow(d) {
                let mut loads = loads.clone();
                let bin = (0..d)
                    .map(|k| (draw / bins.pow(k) % bins) as usize)
                    .min_by_key(|&bin| loads[bin])
                    .unwrap();
                loads[bin] += 1;
                loads.sort_unstable();
                *next.entry(loads).or_insert(0.0) += chance / bins.pow(d) as f64;
            }
        }
        states = next;
    }
    states
        .into_iter()
        .map(|(loads, chance)| (at_least(&loads), chance))
        .collect()
}

#[test]
fn counting_by_level_has_the_exact_distribution() {
    const TRIALS: u64 = 40_000;
    for (bins, balls, d) in [(18, 18, 2), (12, 20, 3), (9, 14, 1), (1, 3, 2)] {
        let exact = exact_distribution(bins, balls, d);
        let mut seen = BTreeMap::new();
        for trial in 0..TRIALS {
            *seen.entry(counted(bins, balls, d, trial)).or_insert(0.0) += 1.0;
        }
        assert!(seen.keys().all(|counts| exact.contains_key(counts)));
        let cells = exact
            .iter()
            .map(|(counts, chance)| {
                (
                    seen.get(counts).copied().unwrap_or(0.0),
                    chance * TRIALS as f64,
                )
            })
            .filter(|cell| cell.1 >= 10.0);
        let (cells, chi_squared) = cells.fold((0.0f64, 0.0), |(cells, sum), (seen, due)| {
            (cells + 1.0, sum + (seen - due) * (seen - due) / due)
        });
        assert!(
            chi_squared < cells + 4.0 * (2.0 * cells).sqrt(),
            "n = {bins}, d = {d}: χ² = {chi_squared} on {cells} cells"
        );
    }
}

#[test]
fn counting_by_level_agrees_with_throwing_each_ball_in_mean_and_spread() {
    const TRIALS: u64 = 1000;
    let moments = |runs: &[Vec<u64>], level: usize| {
        let values = || {
            runs.iter()
                .map(|counts| counts.get(level).copied().unwrap_or(0) as f64)
        };
        let mean = values().sum::<f64>() / TRIALS as f64;
        (
            mean,
            values()
                .map(|value| (value - mean) * (value - mean))
                .sum::<f64>()
                / (TRIALS - 1) as f64,
        )
    };
    for (d, balls) in [(1, 10_000), (2, 10_000), (3, 25_000)] {
        let thrown: Vec<_> = (0..TRIALS)
            .map(|trial| {
                at_least(&final_loads(
                    &format!("lab=bins&bins=1e4&balls={balls}&trial={trial}&panes=greedy:d={d}"),
                    0,
                ))
            })
            .collect();
        let counted: Vec<_> = (0..TRIALS)
            .map(|trial| counted(10_000, balls, d, trial))
            .collect();
        assert!(
            counted
                .iter()
                .all(|counts| counts[1..].iter().sum::<u64>() == balls)
        );
        for level in 1..10 {
            let a = moments(&thrown, level);
            let b = moments(&counted, level);
            assert!(
                (a.0 - b.0).abs() <= 4.0 * ((a.1 + b.1) / TRIALS as f64).sqrt(),
                "d = {d}, level {level}: {a:?} {b:?}"
            );
            assert!(
                a.0 < 20.0 || (0.78..1.28).contains(&(a.1 / b.1)),
                "d = {d}, level {level}: {a:?} {b:?}"
            );
        }
    }
}

#[test]
fn a_trillion_balls_follow_the_fluid_limit() {
    for (pane, equation, d, _) in &FLUID_LIMITS[..2] {
        let counts = counted(TRILLION, TRILLION, *d, 0);
        for (level, share) in (Limit {
            equation: *equation,
            d: *d,
        })
        .shares(1.0)
        .into_iter()
        .filter(|share| share.1 > 1e-10)
        {
            let due = share * 1e12;
            assert!(
                (counts[level as usize] as f64 - due).abs()
                    <= 5.0 * due.sqrt() + due * 1e-4 * f64::from(level > 3),
                "{pane}: {counts:?}"
            );
        }
    }
    assert_eq!(
        summary("lab=bins&bins=1e10&panes=greedy", "max_load"),
        [4.0]
    );
}

/// Los and Sauerwald, "Balanced Allocations with the Choice of Noise": a gap of 2 in 46 runs of 100, and 3 in 54.
fn check_published_gaps(runs: u32) {
    let gaps: Vec<f64> = (0..runs)
        .map(|trial| {
            summary(
                &format!("lab=bins&bins=1e4&balls=1e7&panes=greedy&trial={trial}"),
                "gap",
            )[0]
        })
        .collect();
    let share =
        |gap: f64| gaps.iter().filter(|&&seen| seen == gap).count() as f64 / f64::from(runs);
    println!(
        "of {runs} runs: gap 2 in {}, gap 3 in {}",
        share(2.0),
        share(3.0)
    );
    let error = (0.25 / f64::from(runs) + 0.25 / 100.0).sqrt();
    assert!(
        (share(2.0) - 0.46).abs() < 2.6 * error
            && (share(3.0) - 0.54).abs() < 2.6 * error
            && share(2.0) + share(3.0) >= 0.98
    );
}

#[test]
fn the_published_gaps_are_reproduced() {
    check_published_gaps(100);
}

#[test]
#[ignore = "slow"]
fn the_published_gaps_are_reproduced_in_a_thousand_runs() {
    check_published_gaps(1000);
}

#[test]
#[ignore = "timed"]
fn a_trillion_counted_take_less_time_than_a_billion_thrown() {
    let [counted, thrown] = ["bins=1e12", "bins=1e4&balls=1e9"].map(|size| {
        let start = Instant::now();
        summary(&format!("lab=bins&{size}&panes=greedy"), "max_load");
        start.elapsed()
    });
    println!("10¹² counted: {counted:.2?}; 10⁹ thrown: {thrown:.2?}");
    assert!(counted < thrown);
}
