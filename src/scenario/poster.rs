//! A scenario's panes as one picture.

use super::Scenario;
use crate::base::text;
use crate::engine::{Facts, Movie, OFFLINE_PANE, OfflinePane, PaneShape, Viewer};
use crate::scene::{Anchor, Colour, Font, Paint, Point, Scene};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 16.0;
const HEADER: f64 = 32.0;
const FOOTER: f64 = 88.0;

pub(crate) struct Poster {
    pub(crate) size: Point,
    /// Each with its top left corner.
    pub(crate) scenes: Vec<(Point, Scene)>,
}

impl Poster {
    /// Its scenes over a ground in the card's colour, for a picture that may not be see-through.
    pub(crate) fn on_a_ground(mut self) -> Vec<(Point, Scene)> {
        let mut ground = Scene::new(self.size.x, self.size.y);
        ground.rect(ground.bounds(), 0.0, Paint::fill(Colour::Card));
        self.scenes.insert(0, (Point::default(), ground));
        self.scenes
    }
}

/// The words around one pane.
struct Caption {
    name: String,
    colour: Colour,
    /// The main metric, and what speaks against it.
    score: Option<String>,
    sentence: String,
}

/// Whether the offline solution has a pane of its own.
pub(crate) fn shows_offline(scenario: &Scenario, facts: &Facts) -> bool {
    facts.has_offline
        && !facts.adaptive
        && scenario.lab.views.contains(&OFFLINE_PANE)
        && scenario.filled_view().value_of::<OfflinePane>(OFFLINE_PANE) == OfflinePane::Shown
}

/// Every pane with its name, its main metric and its sentence.
pub(crate) fn poster(scenario: &Scenario, movie: &Movie, viewer: &Viewer) -> Poster {
    let sentence = |pane: usize| {
        let beat = movie.beat(pane, viewer.moment);
        beat.map_or("", |beat| &beat.sentence)
    };
    let with_offline = shows_offline(scenario, movie.facts());
    poster_with(scenario, movie, viewer, with_offline, &sentence)
}

pub(super) fn poster_with<'a>(
    scenario: &Scenario,
    movie: &Movie,
    viewer: &Viewer,
    with_offline: bool,
    sentence: &dyn Fn(usize) -> &'a str,
) -> Poster {
    let mut captions: Vec<Caption> = (0..scenario.panes.len())
        .map(|pane| caption_of(pane, sentence(pane), scenario, movie, viewer))
        .collect();
    if with_offline {
        captions.push(offline_caption(scenario, movie, viewer));
    }
    let panes = captions.len();
    let (columns, height) = if scenario.lab.pane_shape == PaneShape::Wide {
        (1, 230.0)
    } else {
        (panes.min(2), 400.0)
    };
    let width = (WIDTH - MARGIN) / columns as f64 - MARGIN;
    let row = HEADER + height + FOOTER;
    let mut scenes = Vec::new();
    for (pane, caption) in captions.into_iter().enumerate() {
        let corner = Point::new(
            MARGIN + (pane % columns) as f64 * (width + MARGIN),
            MARGIN + (pane / columns) as f64 * row,
        );
        let mut words = Scene::new(width, row);
        let mut stage = Scene::new(width, height);
        let font = Font::FIGURE.sized(16.0);
        let room = width - font.width(&caption.name) - 10.0;
        words.text(
            Point::new(0.0, 12.0),
            caption.name,
            font.coloured(caption.colour).anchored(Anchor::Start),
        );
        if let Some(score) = caption.score {
            words.text(
                Point::new(width, 12.0),
                font.shortened(score, room),
                font.anchored(Anchor::End),
            );
        }
        // Another program may show it in a wider font.
        words.paragraph(
            Point::new(width / 2.0, row - FOOTER / 2.0),
            0.88 * width,
            &caption.sentence,
            Font::NOTE,
        );
        if pane < scenario.panes.len() {
            movie.draw(pane, viewer, &mut stage);
        } else {
            movie.draw_offline(viewer, &mut stage);
        }
        scenes.extend([(corner.moved(0.0, HEADER), stage), (corner, words)]);
    }
    Poster {
        size: Point::new(WIDTH, MARGIN + panes.div_ceil(columns) as f64 * row),
        scenes,
    }
}

fn score(scenario: &Scenario, value: f64) -> String {
    let metric = scenario.lab.main_metric();
    format!("{}: {}", metric.label, metric.format.show(value))
}

fn caption_of(
    pane: usize,
    sentence: &str,
    scenario: &Scenario,
    movie: &Movie,
    viewer: &Viewer,
) -> Caption {
    let metrics = movie.metrics(pane, movie.handled(viewer.moment) == movie.shown());
    let mark = scenario
        .lab
        .objection(metrics)
        .map(|objection| format!(" ({})", objection.mark()))
        .unwrap_or_default();
    Caption {
        name: scenario.pane_labels().swap_remove(pane),
        colour: Colour::Pane(pane),
        score: metrics.first().map(|&value| score(scenario, value) + &mark),
        sentence: text::spans(sentence)
            .map(|(words, _is_strong)| words)
            .collect(),
    }
}

fn offline_caption(scenario: &Scenario, movie: &Movie, viewer: &Viewer) -> Caption {
    let offline = viewer.optima.get(&(0, movie.handled(viewer.moment)));
    Caption {
        name: offline
            .map_or("With hindsight", |offline| offline.plan_name())
            .to_owned(),
        colour: Colour::Ink,
        score: offline
            .and_then(|offline| offline.plan.as_ref())
            .map(|plan| score(scenario, plan.value)),
        sentence: format!("It saw every {} in advance.", scenario.lab.arrival),
    }
}
