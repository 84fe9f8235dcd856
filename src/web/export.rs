//! The stage, a claim's picture, a chart and the run as files.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::browser::document;
use super::workers::examiner;
use super::{address, files, page, stage};
use crate::app::{Action, Open};
use crate::base::{Error, csv, text};
use crate::engine::Movie;
use crate::scenario::experiment::figures::Figure;
use crate::scenario::experiment::findings::Findings;
use crate::scenario::experiment::{ChartKind, handout};
use crate::scenario::poster::Poster;
use crate::scene::chart::{Chart, Frame};
use crate::scene::{Point, Scene, svg};

const CHART: Point = Point::new(720.0, 460.0);
/// Pixels of a PNG for each unit of the picture.
const DENSITY: f64 = 2.0;
/// A longer run is written as the samples that its charts have.
const MOST_STEPS_EXPLAINED: u64 = 2000;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Svg,
    Png,
}

fn png(name: &str, size: Point, draw: impl FnOnce(&HtmlCanvasElement) -> Option<()>) {
    let picture = || {
        let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
        canvas.set_width((size.x * DENSITY) as u32);
        canvas.set_height((size.y * DENSITY) as u32);
        draw(&canvas)?;
        files::download_url(&format!("{name}.png"), &canvas.to_data_url().ok()?).ok()
    };
    page::alert_on(picture().ok_or_else(|| Error::new("the browser could not make the picture.")));
}

pub(super) fn stage(format: Format) {
    if let Some(poster) = stage::poster() {
        download("binsight-stage", poster, format);
    }
}

pub(super) fn claim(format: Format) {
    const MARGIN: f64 = 12.0;
    if let Some(scene) = examiner::scene() {
        let poster = Poster {
            size: Point::new(scene.width + 2.0 * MARGIN, scene.height + 2.0 * MARGIN),
            scenes: vec![(Point::new(MARGIN, MARGIN), Scene::clone(&scene))],
        };
        download("binsight-claim", poster, format);
    }
}

/// A figure of the experiment that is on show, with its settings and its link.
pub(super) fn experiment(kind: ChartKind, point: usize, format: Format) {
    let poster = page::read(|app| {
        let trials = app.trials()?;
        let findings = Findings::new(&trials.sweep, &trials.results);
        let site = address::shareable("").unwrap_or_default();
        Some(handout::of(
            &Figure::of_kind(kind, &findings, point),
            &findings,
            &site,
        ))
    });
    if let Some(poster) = poster {
        download("binsight-chart", poster, format);
    }
}

fn download(name: &str, poster: Poster, format: Format) {
    let size = poster.size;
    match format {
        Format::Svg => files::download(
            &format!("{name}.svg"),
            &svg::document(size.x, size.y, &poster.scenes),
            "image/svg+xml",
        ),
        Format::Png => png(name, size, |canvas| {
            stage::paint_all(canvas, &poster.on_a_ground(), DENSITY).ok()
        }),
    }
}

pub(super) fn chart(chart: &Chart, format: Format) {
    match format {
        Format::Svg => match crate::charts::svg(chart, CHART.x, CHART.y) {
            Ok(svg) => files::download("binsight-chart.svg", &svg, "image/svg+xml"),
            Err(error) => page::dispatch(Action::Alert(Error::new(format!(
                "the chart could not be drawn: {error}"
            )))),
        },
        Format::Png => png("binsight-chart", CHART, |canvas| {
            crate::charts::draw(canvas.clone(), chart, DENSITY, Frame::Titled).ok()
        }),
    }
}

pub(super) fn run(open: &Open) {
    match stage::with_movie(|movie| rows(open, movie)).flatten() {
        Some(rows) => files::download_csv(
            &format!("binsight-{}-run.csv", open.scenario.lab.id),
            &csv::write(rows),
        ),
        None => page::dispatch(Action::Alert(Error::new(
            "this run is still being worked out. Try again when its progress bar has gone.",
        ))),
    }
}

/// `None` until the whole run is known.
fn rows(open: &Open, movie: &Movie) -> Option<Vec<Vec<String>>> {
    let samples = movie.samples()?;
    let metrics = open.scenario.lab.columns().iter().map(|metric| metric.id);
    let header = ["step", "pane", "algorithm"]
        .into_iter()
        .chain(metrics)
        .chain(["decision"]);
    let mut rows: Vec<Vec<String>> = vec![header.map(str::to_owned).collect()];
    for pane in 0..open.scenario.panes.len() {
        let Ok(mut run) = open.instance.start(pane) else {
            continue;
        };
        if movie.steps() <= MOST_STEPS_EXPLAINED {
            for arrival in 0..movie.steps() {
                let sentence = run.explain(arrival);
                rows.push(row(open, arrival + 1, pane, &run.metrics(), &sentence));
            }
        } else {
            for (step, by_pane) in samples {
                if let Some(metrics) = &by_pane[pane] {
                    rows.push(row(open, *step, pane, metrics, ""));
                }
            }
        }
    }
    Some(rows)
}

fn row(open: &Open, step: u64, pane: usize, metrics: &[f64], sentence: &str) -> Vec<String> {
    let mut row = vec![
        step.to_string(),
        pane.to_string(),
        open.scenario.panes[pane].algorithm.id.to_owned(),
    ];
    for value in metrics.iter().take(open.scenario.lab.columns().len()) {
        row.push(if value.is_nan() {
            String::new()
        } else {
            value.to_string()
        });
    }
    row.push(
        text::spans(sentence)
            .map(|(words, _is_strong)| words)
            .collect(),
    );
    row
}
