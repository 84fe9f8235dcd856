//! A figure with all that a report needs around it: its title and note, the settings, and the link that runs it again.

use super::figures::Figure;
use super::findings::Findings;
use super::sweep::Sweep;
use crate::base::text::{count, counted, printable};
use crate::params::{Param, Values};
use crate::scenario::link::Link;
use crate::scenario::poster::Poster;
use crate::scene::{Anchor, Colour, Font, Point, Rect, Scene};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 18.0;
const FIGURE_HEIGHT: f64 = 470.0;
const LINE_HEIGHT: f64 = 20.0;
/// A longer link would fill the page.
const LONGEST_LINK: usize = 1500;

/// The `site` is the address of a hosted Binsight. Without one, the link is only its fragment.
pub(crate) fn of(figure: &Figure, findings: &Findings, site: &str) -> Poster {
    let room = WIDTH - 2.0 * MARGIN;
    let mut page = Page {
        scene: Scene::new(WIDTH, 0.0),
        top: MARGIN - 4.0,
    };
    page.paragraph(&figure.title, Font::FIGURE.sized(19.0));
    page.top += 8.0;
    page.scene
        .within(Rect::new(MARGIN, page.top, room, FIGURE_HEIGHT), |scene| {
            figure.draw(scene)
        });
    page.top += FIGURE_HEIGHT + 8.0;
    for note in [figure.note.clone()].into_iter().chain(findings.warnings()) {
        page.paragraph(&note, Font::NOTE.coloured(Colour::Ink));
    }
    page.top += 8.0;
    page.paragraph(&scenario_in_words(findings.sweep), Font::NOTE);
    for (pane, settings) in panes_in_words(findings).iter().enumerate() {
        page.paragraph(settings, Font::NOTE.coloured(Colour::Pane(pane)));
    }
    page.link(&(site.to_owned() + &Link::to(findings.sweep.whole_scenario()).write()));
    page.scene.height = (page.top + MARGIN).ceil();
    Poster {
        size: Point::new(WIDTH, page.scene.height),
        scenes: vec![(Point::default(), page.scene)],
    }
}

/// A scene that is written from top to bottom.
struct Page {
    scene: Scene,
    top: f64,
}

impl Page {
    /// Another program may show the text in a wider font.
    const TEXT_WIDTH: f64 = 0.93 * (WIDTH - 2.0 * MARGIN);

    fn line(&mut self, text: String, font: Font) {
        let height = LINE_HEIGHT * font.size / Font::SMALLEST;
        self.scene.text(
            Point::new(MARGIN, self.top + height / 2.0),
            text,
            font.anchored(Anchor::Start),
        );
        self.top += height;
    }

    fn paragraph(&mut self, text: &str, font: Font) {
        for line in font.lines(text.trim(), Self::TEXT_WIDTH) {
            self.line(line, font);
        }
    }

    /// It is cut wherever a line is full. Binsight reads a link across line breaks.
    fn link(&mut self, link: &str) {
        if link.len() > LONGEST_LINK {
            let note = format!(
                "Its link has {} characters. Hand in the scenario’s file with this picture.",
                count(link.len() as u64)
            );
            return self.paragraph(&note, Font::NOTE);
        }
        let mut line = String::new();
        for letter in printable(link, LONGEST_LINK).chars() {
            if !Font::NOTE.fits(&line, Self::TEXT_WIDTH) {
                self.line(std::mem::take(&mut line), Font::NOTE);
            }
            line.push(letter);
        }
        self.line(line, Font::NOTE);
    }
}

/// Each parameter that has one value in all trials, with that value.
fn settings(sweep: &Sweep, params: &[Param], values: impl Fn(usize) -> Values) -> Vec<String> {
    let [first, last] = [0, sweep.tasks() - 1].map(values);
    let in_words = |param: &Param| {
        let value = first
            .get(param.id)
            .filter(|&value| last.get(param.id) == Some(value))?;
        Some(format!("{}: {}", param.title(), param.show(value)))
    };
    params
        .iter()
        .filter(|param| !sweep.experiment.varies(param.id))
        .filter_map(in_words)
        .collect()
}

fn scenario_in_words(sweep: &Sweep) -> String {
    let scenario = &sweep.scenario;
    let unused = sweep
        .trial(0)
        .prepare()
        .map(|instance| instance.facts().unused.clone())
        .unwrap_or_default();
    let mut params = scenario.lab.params.to_vec();
    params.retain(|param| !unused.contains(&param.id));
    let mut parts = vec![format!("Binsight, {}", scenario.lab.title)];
    parts.extend(settings(sweep, &params, |task| {
        sweep.trial(task).filled_params()
    }));
    parts.extend(scenario.input.keys().map(|part| format!("Own {part}")));
    let each = if sweep.points() > 1 {
        " at each point"
    } else {
        ""
    };
    parts.push(format!(
        "Seed {}, {}{each}",
        scenario.seed,
        counted(sweep.trials() as u64, "trial")
    ));
    parts.join(". ") + "."
}

fn panes_in_words(findings: &Findings) -> Vec<String> {
    let sweep = findings.sweep;
    let in_words = |(pane, label): (usize, &String)| {
        let algorithm = sweep.scenario.panes[pane].algorithm;
        let mut parts = vec![label.clone(), format!("Algorithm: {}", algorithm.id)];
        parts.extend(settings(sweep, algorithm.params, |task| {
            sweep.trial(task).filled_panes().swap_remove(pane).params
        }));
        parts.join(". ") + "."
    };
    findings.labels.iter().enumerate().map(in_words).collect()
}
