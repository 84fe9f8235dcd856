//! Shapes are finite and in view, and charts' labels neither collide nor leave the chart.

use std::rc::Rc;

use crate::engine::{Clock, Lab, Moment, Movie, Optima, Selection, Viewer};
use crate::params::{Kind, Setting};
use crate::scenario::Scenario;
use crate::scenario::experiment::figures::Figure;
use crate::scenario::experiment::findings::Findings;
use crate::scenario::experiment::sweep::Sweep;
use crate::scenario::experiment::{ChartKind, handout};
use crate::scene::chart::Chart;
use crate::scene::{Font, Pick, Point, Rect, Scene, Shape};

/// A projector's wide and tall panes, a phone's, and a pane beside an open panel.
const SIZES: [(f64, f64); 4] = [
    (1220.0, 150.0),
    (380.0, 320.0),
    (322.0, 142.0),
    (200.0, 230.0),
];

pub(super) fn check_scene(scene: &Scene, context: &str) {
    assert!(!scene.shapes.is_empty(), "{context}");
    for shape in &scene.shapes {
        let corners = |rect: Rect| {
            vec![
                Point::new(rect.x, rect.y),
                Point::new(rect.right(), rect.bottom()),
            ]
        };
        let points = match shape {
            Shape::Rect { rect, .. } => corners(*rect),
            Shape::Circle { centre, radius, .. } => {
                vec![if radius.is_finite() {
                    *centre
                } else {
                    Point::new(*radius, 0.0)
                }]
            }
            Shape::Path { points, .. } => points.clone(),
            Shape::Text { at, text, font } => {
                assert!(
                    !text.contains("NaN") && !text.contains("inf"),
                    "{context}: {text}"
                );
                assert!(
                    font.size >= Font::SMALLEST,
                    "{context}: “{text}” is too small"
                );
                corners(font.extent(*at, text))
            }
        };
        assert!(
            points
                .iter()
                .all(|&point| scene.bounds().grown(3.0, 3.0).contains(point)),
            "{context}: {shape:?}"
        );
    }
}

fn check_chart(chart: &Chart, context: &str) {
    for (width, height) in [(300.0, 240.0), (690.0, 375.0)] {
        let texts = chart.layout(width, height).texts;
        let extents: Vec<(Rect, &String)> = texts
            .iter()
            .filter(|text| !text.1.is_empty())
            .map(|(at, text, font)| (font.extent(*at, text), text))
            .collect();
        for (index, (extent, text)) in extents.iter().enumerate() {
            assert!(
                Rect::new(0.0, 0.0, width, height)
                    .grown(1.0, 1.0)
                    .encloses(*extent),
                "{context}, {}: “{text}” is clipped",
                chart.title
            );
            assert!(
                !extents[..index]
                    .iter()
                    .any(|other| other.0.overlaps(*extent)),
                "{context}, {}: “{text}” collides",
                chart.title
            );
        }
    }
}

/// The close-up with nothing selected, with the first of each kind of thing, and with one that does not exist.
fn check_details(movie: &Movie, scenario: &Scenario, viewer: &Viewer, context: &str) {
    let picks = scenario.lab.selectable.iter().flat_map(|kind| {
        [
            None,
            Some(Pick::new(kind, 0)),
            Some(Pick::new(kind, 1 << 30)),
        ]
    });
    for (pick, pane) in
        picks.flat_map(|pick| (0..scenario.panes.len()).map(move |pane| (pick, pane)))
    {
        let viewer = Viewer {
            selection: Some(Selection { pane, pick }),
            ..*viewer
        };
        let mut scenes = [(690.0, 130.0), (318.0, 330.0), SIZES[1]]
            .map(|(width, height)| Scene::new(width, height).collecting_hits());
        for scene in &mut scenes[..2] {
            movie.draw_detail(&viewer, scene);
        }
        movie.draw(pane, &viewer, &mut scenes[2]);
        for scene in &scenes {
            check_scene(
                scene,
                &format!("{context}, close-up of pane {pane}, {pick:?}"),
            );
        }
    }
}

/// Draws a few steps at every beat, in every view and at every size.
pub(super) fn check(name: &str, scenario: &Scenario, with_offline: bool) {
    let instance = scenario.prepare().unwrap();
    let mut movie = Movie::new(instance.clone(), scenario.panes.len());
    while !movie.is_surveyed() {
        movie.work_on_survey();
    }
    let mut views = vec![scenario.filled_view()];
    for param in scenario
        .lab
        .views
        .iter()
        .filter(|param| param.id != "offline")
    {
        let Kind::Choice(options) = param.kind else {
            continue;
        };
        for option in &options[1..] {
            views.push(scenario.filled_view());
            views
                .last_mut()
                .unwrap()
                .set(param.id, Setting::Choice(option.0));
        }
    }
    let steps = movie.steps();
    let event = movie.events().last().map_or(0, |event| event.step);
    for step in [0, 1.min(steps), event, steps] {
        movie.seek_now(step);
        let offline = with_offline.then(|| instance.offline(0, step)).flatten();
        let optima: Optima = offline
            .map(|offline| ((0, step), Rc::new(offline)))
            .into_iter()
            .collect();
        let moments: Vec<Moment> = (0..movie.beats())
            .flat_map(|beat| [0.0, 0.5].map(|progress| Moment { beat, progress }))
            .chain([Moment::END])
            .collect();
        for (index, options) in views.iter().enumerate() {
            for (&moment, &(width, height)) in moments
                .iter()
                .flat_map(|moment| SIZES.iter().map(move |size| (moment, size)))
            {
                let viewer = Viewer {
                    clock: Clock {
                        ticks: 9,
                        calm: false,
                    },
                    ..Viewer::still(moment, options, &optima)
                };
                if index == 0 && (width, height) == SIZES[0] {
                    check_details(
                        &movie,
                        scenario,
                        &viewer,
                        &format!("{name}, step {step}, {moment:?}"),
                    );
                }
                for pane in 0..=scenario.panes.len() {
                    let mut scene = Scene::new(width, height).collecting_hits();
                    if pane < scenario.panes.len() {
                        movie.draw(pane, &viewer, &mut scene)
                    } else {
                        movie.draw_offline(&viewer, &mut scene)
                    }
                    check_scene(
                        &scene,
                        &format!(
                            "{name}, step {step}, pane {pane}, view {index}, {moment:?}, {width}×{height}"
                        ),
                    );
                }
            }
        }
        for chart in movie.charts(scenario.lab, &scenario.pane_labels(), step, &optima) {
            check_chart(&chart, name);
        }
    }
}

pub(super) fn every_preset_draws_within_its_pane(lab: &'static Lab) {
    for (name, scenario) in super::presets_of(lab) {
        let is_short = scenario.prepare().unwrap().facts().steps < 200;
        check(&name, &scenario, is_short);
    }
}

#[test]
fn every_lab_has_an_experiment_that_charts() {
    for lab in crate::labs::ALL {
        let mut scenario = Scenario::new(lab);
        let suggested = crate::scenario::experiment::Experiment::suggested(
            &scenario,
            scenario.prepare().unwrap().facts(),
        );
        scenario.experiment = Some(crate::scenario::experiment::Experiment {
            trials: 3,
            ..suggested
        });
        let sweep = Sweep::new(&scenario);
        for done in [0, 1, sweep.tasks()] {
            let results: Vec<_> = (0..sweep.tasks())
                .map(|task| (task < done).then(|| sweep.run(task).unwrap()))
                .collect();
            let findings = Findings::new(&sweep, &results);
            check_figures(&findings, lab.id);
            let is_drawn = Figure::of(&findings, 0).why_empty().is_none();
            assert_eq!(is_drawn, done > 0, "{}", lab.id);
        }
    }
}

fn check_figures(findings: &Findings, name: &str) {
    for kind in [
        ChartKind::Lines,
        ChartKind::Histogram,
        ChartKind::Difference,
        ChartKind::Heatmap,
    ] {
        let figure = Figure::of_kind(kind, findings, 0);
        if figure.why_empty().is_some() {
            continue;
        }
        let on_the_page = [(300.0, 330.0), (690.0, 375.0)].map(|(width, height)| {
            let mut scene = Scene::new(width, height);
            figure.draw(&mut scene);
            scene
        });
        let exported = handout::of(&figure, findings, "").scenes.remove(0).1;
        for scene in on_the_page.iter().chain([&exported]) {
            let context = format!("{name}, {kind:?}, {} wide", scene.width);
            check_scene(scene, &context);
            super::arguments::check_labels(scene, &context);
        }
    }
}

#[test]
fn every_preset_with_a_grid_a_ratio_or_a_histogram_draws_it() {
    for (name, scenario) in super::presets() {
        let mut sweep = Sweep::new(&scenario);
        let experiment = &mut sweep.experiment;
        if experiment.by.is_none()
            && !experiment.needs_optimum()
            && experiment.chart == ChartKind::Lines
        {
            continue;
        }
        experiment.trials = experiment.trials.min(2);
        let results: Vec<_> = (0..sweep.tasks())
            .map(|task| Some(sweep.run(task).unwrap()))
            .collect();
        let findings = Findings::new(&sweep, &results);
        assert_eq!(Figure::of(&findings, 0).why_empty(), None, "{name}");
        check_figures(&findings, &name);
    }
}
