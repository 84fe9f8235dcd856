//! Generated inputs: random ones, and the constructions that defeat greedy.

use super::input::{Jobs, MOST_JOBS, MOST_LOADS};
use crate::base::{Ordered, Result, fail};
use crate::engine::{Facts, Setup};

/// Lemma 4.1's ε.
const NUDGE: f64 = 0.01;

pub(super) fn generate(setup: &Setup, facts: &mut Facts) -> Result<Jobs> {
    let (machines, jobs) = (setup.params.whole("machines") as usize, setup.params.whole("jobs") as usize);
    let workload = setup.params.choice("workload");
    let constructed = match workload {
        "graham" => graham(machines)?,
        "staircase" => staircase(machines),
        "speed-ladder" => speed_ladder(machines, facts),
        "identical" | "related" => return Ok(Jobs::Related { speeds: speeds(setup), sizes: sizes(setup) }),
        _ if machines * jobs > MOST_LOADS => fail!("for this workload, jobs times machines can be at most 2,000,000."),
        _ => return Ok(random_table(setup, machines, workload == "restricted")),
    };
    facts.dictate(
        "jobs",
        match &constructed {
            Jobs::Related { sizes, .. } => sizes.len(),
            Jobs::Table(rows) => rows.len(),
        },
    );
    Ok(constructed)
}

/// 1, 2 or 4 for related machines, slowest first, and otherwise all 1.
pub(super) fn speeds(setup: &Setup) -> Vec<f64> {
    let (stream, kinds) =
        (setup.stream.named("speeds"), if setup.params.choice("workload") == "related" { 3 } else { 1 });
    let mut speeds: Vec<f64> =
        (0..setup.params.whole("machines")).map(|machine| f64::from(1 << stream.below(machine, kinds))).collect();
    speeds.rising(|&figure| figure);
    speeds
}

/// Whole numbers from 1 to 10.
pub(super) fn sizes(setup: &Setup) -> Vec<f64> {
    let stream = setup.stream.named("sizes");
    (0..setup.params.whole("jobs")).map(|job| f64::from(1 + stream.below(job, 10))).collect()
}

fn random_table(setup: &Setup, machines: usize, restricted: bool) -> Jobs {
    let stream = setup.stream.named("loads");
    let row = |(job, size): (u64, f64)| {
        let mut dice = stream.dice(job);
        let sure = dice.below(machines as u32) as usize;
        let load = |machine: usize| match restricted {
            true if machine == sure || dice.below(3) == 0 => size,
            true => f64::INFINITY,
            false => f64::from(1 + dice.below(20)),
        };
        (0..machines).map(load).collect()
    };
    Jobs::Table((0..).zip(sizes(setup)).map(row).collect())
}

/// n(n − 1) jobs of size 1, and then one of size n.
fn graham(machines: usize) -> Result<Jobs> {
    if machines * (machines - 1) >= MOST_JOBS {
        fail!("Graham’s case has n(n − 1) + 1 jobs, so it takes at most 316 machines.");
    }
    let mut sizes = vec![1.0; machines * (machines - 1)];
    sizes.push(machines as f64);
    Ok(Jobs::Related { speeds: vec![1.0; machines], sizes })
}

/// Lemma 4.1: job j costs j on machine j, and 1 + ε on the machine before.
fn staircase(machines: usize) -> Jobs {
    let row = |job: usize| {
        let mut row = vec![f64::INFINITY; machines];
        row[(job + machines - 1) % machines] = 1.0 + NUDGE;
        row[job] = (job + 1) as f64;
        row
    };
    Jobs::Table((0..machines).map(row).collect())
}

/// Lemma 4.3: the machines of each speed 2⁻ⁱ are together as fast as all faster ones. Each has a job of
/// its own speed's size, and the smallest jobs come first.
fn speed_ladder(most: usize, facts: &mut Facts) -> Jobs {
    let mut speeds = vec![1.0];
    loop {
        let speed = speeds[speeds.len() - 1] / 2.0;
        let count = (speeds.iter().sum::<f64>() / speed) as usize;
        if speeds.len() + count > most {
            break;
        }
        speeds.extend(vec![speed; count]);
    }
    if speeds.len() < most {
        facts.notes.push(format!("The lemma needs 1, 3, 11, 43, 171 or 683 machines, so this has {}.", speeds.len()));
    }
    speeds.reverse();
    Jobs::Related { sizes: speeds.clone(), speeds }
}
