//! Runs a sweep on every core, with a progress bar if standard error is a terminal.

use std::sync::atomic::{AtomicUsize, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use crate::base::{Error, Result};
use crate::scenario::Scenario;
use crate::scenario::experiment::figures::Figure;
use crate::scenario::experiment::findings::Findings;
use crate::scenario::experiment::sweep::{Row, Sweep};
use crate::scenario::experiment::{Experiment, handout};
use crate::scene::svg;

/// The experiment's chart, as the page exports it.
pub(super) fn svg(scenario: &Scenario, site: &str) -> Result<String> {
    let mut scenario = scenario.clone();
    if scenario.experiment.is_none() {
        scenario.experiment = Some(Experiment::suggested(
            &scenario,
            scenario.prepare()?.facts(),
        ));
    }
    let sweep = Sweep::new(&scenario);
    let findings = Findings::new(&sweep, &results(&sweep)?);
    let figure = Figure::of(&findings, sweep.points() - 1);
    if let Some(reason) = figure.why_empty() {
        return Err(Error::new(format!("there is nothing to draw. {reason}")));
    }
    let poster = handout::of(&figure, &findings, site);
    Ok(svg::document(poster.size.x, poster.size.y, &poster.scenes))
}

pub(super) fn progress_bar(length: usize, things: &str) -> ProgressBar {
    let template = format!("{{wide_bar}} {{pos}}/{{len}} {things}, {{elapsed}}");
    let style =
        ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style)
}

/// Warnings go to standard error.
pub(super) fn results(sweep: &Sweep) -> Result<Vec<Option<Vec<Row>>>> {
    sweep.check()?;
    let bar = progress_bar(sweep.tasks(), "trials");
    let results = run_all(sweep, &bar);
    bar.finish_and_clear();
    let results = results?;
    let rows = || results.iter().flatten().flatten();
    if rows().all(|row| row.outcome.is_err())
        && let Some(Row {
            outcome: Err(why), ..
        }) = rows().next()
    {
        return Err(Error::new(why));
    }
    for warning in Findings::new(sweep, &results).warnings() {
        eprintln!("note: {warning}");
    }
    Ok(results)
}

/// Each task's rows. If some fail, the error is the earliest task's, whichever thread meets it first.
fn run_all(sweep: &Sweep, bar: &ProgressBar) -> Result<Vec<Option<Vec<Row>>>> {
    let tasks = sweep.tasks();
    let with_optimum = sweep.with_optimum;
    // A scenario shares its input through an `Rc`, which cannot cross threads, so each batch reads its own.
    let written = sweep.whole_scenario().to_json();
    let own_sweep = || {
        Scenario::from_json(&written).map(|scenario| Sweep {
            with_optimum,
            ..Sweep::new(&scenario)
        })
    };
    let first_failure = AtomicUsize::new(tasks);
    let run = |sweep: &mut Result<Sweep>, task: usize| {
        if task > first_failure.load(Ordering::Relaxed) {
            return Ok(None);
        }
        let outcomes = sweep.as_ref().map_err(Clone::clone)?.run(task);
        if outcomes.is_err() {
            first_failure.fetch_min(task, Ordering::Relaxed);
        }
        bar.inc(1);
        outcomes.map(Some)
    };
    // Later values often take far longer, so batches stay small enough to be shared out evenly.
    let longest_batch = tasks.div_ceil(32 * rayon::current_num_threads());
    let results: Vec<_> = (0..tasks)
        .into_par_iter()
        .with_max_len(longest_batch)
        .map_init(own_sweep, run)
        .collect();
    results.into_iter().collect()
}
