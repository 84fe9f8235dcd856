//! The command line: a thin native twin of the page.

mod arguments;
mod listing;
mod sweeping;

use std::io::{Read, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::base::{Error, Result, fail, text};
use crate::engine::Place;
use crate::scenario::Scenario;
use crate::scenario::experiment::{Experiment, Vary};
use crate::scenario::link::Link;
use crate::scenario::report::{self, Detail};
use crate::{import, labs};
use arguments::{Command, Source};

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
        Command::Run { source, json, summary, no_optimum } => {
            let scenario = open(&source)?.0.scenario;
            let detail = if summary {
                Detail::Summary
            } else if no_optimum {
                Detail::WithoutOptimum
            } else {
                Detail::Full
            };
            if json {
                Ok(format!("{}\n", report::report(&scenario, detail)?))
            } else {
                listing::outcomes(&scenario, detail)
            }
        }
        Command::Sweep { source, vary, trials } => {
            let mut scenario = open(&source)?.0.scenario;
            let mut experiment = scenario.experiment.take().unwrap_or_else(|| Experiment::new(scenario.lab));
            if let Some(vary) = vary {
                experiment.vary = Some(Vary::parse(&scenario, &vary, '=').map_err(|error| error.reading("--vary"))?);
            }
            if let Some(trials) = trials {
                experiment.set(scenario.lab, "trials", &trials.into()).map_err(|error| error.reading("--trials"))?;
            }
            sweeping::csv(&Scenario { experiment: Some(experiment), ..scenario })
        }
        Command::Link { source, base } => {
            let (link, _) = open(&source)?;
            Ok(format!("{}{}\n", base.split('#').next().unwrap_or_default(), link.write()))
        }
        Command::Render { source, step } => {
            let (mut link, steps) = open(&source)?;
            let unplaced = link.place == Place::default() && !source.scenario.contains("step=");
            link.place = step.or(unplaced.then_some(steps)).map_or(link.place, Place::after);
            crate::scenario::still::svg_of(&link)
        }
    }
}

/// The checked scenario with its input files put in, and its number of steps. Notes go to standard error.
fn open(source: &Source) -> Result<(Link, u64)> {
    let mut link = locate(&source.scenario)?;
    let mut notes = Vec::new();
    for path in &source.input {
        let (text, current) =
            (import::text_of(&read(path)?).map_err(|error| error.reading(path))?, Some(&link.scenario));
        let imported = match source.columns.as_ref().and_then(|columns| Some((columns, import::as_trace(&text)?))) {
            Some((columns, trace)) => trace.by_columns(columns).and_then(|trace| trace.open(current)),
            None => import::read(&text, current),
        };
        let imported = imported.map_err(|error| error.reading(path))?;
        if imported.scenario.lab != link.scenario.lab {
            fail!(
                "{path}: this is input for the lab “{}”, and the scenario is for “{}”.",
                imported.scenario.lab.id,
                link.scenario.lab.id
            );
        }
        // A scenario file lends its input. Any other file has been put into this scenario's already.
        if text.trim_start().starts_with('{') {
            link.scenario.input.parts_mut().extend(imported.scenario.input.parts().clone());
        } else {
            link.scenario.input = imported.scenario.input;
        }
        notes.extend(imported.notes);
    }
    let instance = link.scenario.prepare()?;
    link.check_place(instance.facts().steps)?;
    notes
        .iter()
        .chain(&instance.facts().notes)
        .chain(&instance.facts().warnings)
        .for_each(|note| eprintln!("note: {note}"));
    Ok((link, instance.facts().steps))
}

fn locate(name: &str) -> Result<Link> {
    if name == "-" || std::path::Path::new(name).exists() {
        return Ok(Link::to(
            import::open(if name == "-" { "standard input" } else { name }, &read(name)?, None)?.scenario,
        ));
    }
    if name.contains('#') || name.contains("lab=") {
        return Link::read(name).map_err(|error| error.reading("the link is damaged"));
    }
    let Some((lab, id)) = name.split_once('/').and_then(|(lab, id)| Some((labs::find(lab).ok()?, id))) else {
        fail!("{} is not a file, a link or a preset. `binsight list` shows the presets.", text::quoted(name));
    };
    let preset = lab.presets.iter().find(|preset| preset.id == id);
    let preset = preset.ok_or_else(|| text::unknown("preset", id, lab.presets.iter().map(|preset| preset.id)))?;
    Ok(Link::to(Scenario::preset(lab, preset)))
}

/// Reads at most one byte past the limit, which is enough to be refused.
fn read(path: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let file: std::io::Result<Box<dyn Read>> = if path == "-" {
        Ok(Box::new(std::io::stdin()))
    } else {
        std::fs::File::open(path).map(|file| Box::new(file) as _)
    };
    file.and_then(|file| file.take(import::MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::new(format!("{path}: {error}")))?;
    Ok(bytes)
}
