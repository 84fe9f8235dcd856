//! A scenario's panes as one picture.

use super::Scenario;
use crate::base::text;
use crate::engine::{PaneShape, Player, Sight};
use crate::scene::{Anchor, Colour, Font, Point, Scene};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 16.0;
const HEADER: f64 = 32.0;
const FOOTER: f64 = 58.0;

/// The picture's size, and its scenes at their corners: every pane with its name, its main metric and its sentence.
pub(crate) fn poster(scenario: &Scenario, player: &Player, sight: &Sight) -> (Point, Vec<(Point, Scene)>) {
    let moment = sight.moment;
    let (columns, height) =
        if scenario.lab.pane_shape == PaneShape::Wide { (1, 230.0) } else { (scenario.panes.len().min(2), 400.0) };
    let (width, row) = ((WIDTH - MARGIN) / columns as f64 - MARGIN, HEADER + height + FOOTER);
    let mut scenes = Vec::new();
    for (pane, label) in scenario.pane_labels().into_iter().enumerate() {
        let corner =
            Point::new(MARGIN + (pane % columns) as f64 * (width + MARGIN), MARGIN + (pane / columns) as f64 * row);
        let mut words = Scene::new(width, row);
        words.text(
            Point::new(0.0, 12.0),
            label,
            Font::FIGURE.sized(16.0).coloured(Colour::Pane(pane)).anchored(Anchor::Start),
        );
        if let Some(&value) = player.metrics(pane, player.handled(moment) == player.shown()).first() {
            let metric = scenario.lab.main_metric();
            words.text(
                Point::new(width, 12.0),
                format!("{} {}", metric.label, metric.format.show(value)),
                Font::FIGURE.sized(16.0).anchored(Anchor::End),
            );
        }
        if let Some(beat) = player.beat(pane, moment) {
            words.paragraph(
                Point::new(width / 2.0, row - FOOTER / 2.0),
                width,
                &text::spans(&beat.sentence).map(|span| span.0).collect::<String>(),
                Font::NOTE,
            );
        }
        let mut stage = Scene::new(width, height);
        player.draw(pane, sight, &mut stage);
        scenes.extend([(corner.moved(0.0, HEADER), stage), (corner, words)]);
    }
    (Point::new(WIDTH, MARGIN + scenario.panes.len().div_ceil(columns) as f64 * row), scenes)
}
