//! The command line: a thin native twin of the page.

mod arguments;
mod filming;
mod homework;
mod listing;
mod opening;
mod searching;
mod sweeping;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::base::{Result, fail};
use crate::engine::Place;
use crate::scenario::Scenario;
use crate::scenario::experiment::sweep::Sweep;
use crate::scenario::experiment::{Experiment, Vary};
use crate::scenario::link::Mode;
use crate::scenario::report::{self, Detail};
use crate::scenario::url::site_of;
use arguments::{Command, Source};
use opening::{Opened, open};

const BAD_INPUT: u8 = 2;

pub(crate) fn main() -> ExitCode {
    match perform(Command::parse()).map(|output| std::io::stdout().write_all(output.as_bytes())) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        // The reader, such as `head`, has seen enough.
        Ok(Err(error)) if error.kind() == std::io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            eprintln!("binsight: cannot write the output: {error}");
            ExitCode::FAILURE
        }
        Err(error) => {
            eprintln!("binsight: {error}");
            ExitCode::from(BAD_INPUT)
        }
    }
}

fn perform(command: Command) -> Result<String> {
    match command {
        Command::List { json: true } => Ok(format!("{}\n", listing::catalog_json())),
        Command::List { json: false } => Ok(listing::catalog()),
        Command::Run {
            source,
            json,
            summary,
            no_optimum,
        } => {
            let scenario = open(&source)?.link.scenario;
            let detail = if summary {
                Detail::Summary
            } else if no_optimum {
                Detail::WithoutOptimum
            } else {
                Detail::Full
            };
            if json {
                if detail == Detail::Full {
                    listing::note_advantages(&scenario)?;
                }
                Ok(report::written(&scenario, detail)?.into_string() + "\n")
            } else {
                listing::outcomes(&scenario, detail)
            }
        }
        Command::Sweep {
            source,
            vary,
            optimum,
            trials,
        } => sweep(&source, &vary, trials, optimum),
        Command::Worst {
            source,
            tries,
            pane,
        } => searching::worst(&open(&source)?.link.scenario, usize::from(pane) - 1, tries),
        Command::Assign { file, student } => homework::assign(&file, &student),
        Command::Mark { file, hand_ins } => homework::mark(&file, &hand_ins),
        Command::Link { source, base } => {
            let link = open(&source)?.link;
            Ok(format!("{}{}\n", site_of(&base), link.write()))
        }
        Command::Render {
            source,
            step,
            base,
            animation,
        } => match &animation.gif {
            Some(path) => {
                filming::gif(&open(&source)?.link, &animation, path).map(|()| String::new())
            }
            None => render(&source, step, &base),
        },
    }
}

/// Runs the scenario's experiment, with the changes that the options ask for.
fn sweep(
    source: &Source,
    varied: &[String],
    trials: Option<u64>,
    with_optimum: bool,
) -> Result<String> {
    let mut scenario = open(source)?.link.scenario;
    let mut experiment = scenario
        .experiment
        .take()
        .unwrap_or_else(|| Experiment::new(scenario.lab));
    let parse = |typed: &String| {
        Vary::parse(&scenario, typed, '=').map_err(|error| error.reading("--vary"))
    };
    match varied {
        [] => {}
        [vary, by @ ..] if by.len() <= 1 => {
            experiment.vary = Some(parse(vary)?);
            experiment.by = by.first().map(parse).transpose()?;
        }
        _ => fail!("--vary can be given twice at most, which makes a grid."),
    }
    if let Some(trials) = trials {
        experiment
            .set(scenario.lab, "trials", &trials.into())
            .map_err(|error| error.reading("--trials"))?;
    }
    let mut sweep = Sweep::new(&Scenario {
        experiment: Some(experiment),
        ..scenario
    });
    sweep.with_optimum |= with_optimum;
    Ok(sweep.csv(&sweeping::results(&sweep)?))
}

/// Draws the step that is asked for or that the link names. Without one it draws the experiment, or else the end.
fn render(source: &Source, step: Option<u64>, base: &str) -> Result<String> {
    let Opened { mut link, steps } = open(source)?;
    let names_a_step = link.place != Place::default() || source.scenario.contains("step=");
    let has_experiment =
        link.scenario.experiment.is_some() && link.mode == Mode::Watch && !names_a_step;
    if step.is_none() && (has_experiment || link.mode == Mode::Experiment) {
        return sweeping::svg(&link.scenario, &site_of(base));
    }
    if let Some(step) = step {
        link.place = Place::after(step);
    } else if !names_a_step {
        link.place = Place::after(steps);
    }
    crate::scenario::still::svg_of(&link)
}
