//! A run, or a range of its steps, as the frames of a GIF. The page and the command line each paint them their own way.

mod encoder;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::rc::Rc;

use super::Scenario;
use super::poster::{Poster, poster_with};
use crate::base::text::{capitalised, count, counted};
use crate::base::{Result, fail};
use crate::engine::{Instance, Moment, Movie, Optima, Viewer};
use crate::params::Values;
use crate::scene::{Anchor, Colour, Font, Paint, Point, Rect, Scene};
pub(crate) use encoder::{Encoder, MOST_MEGABYTES};

pub(crate) const MOST_SECONDS: f64 = 60.0;
const FRAMES_A_SECOND: f64 = 12.5;
/// How long the first frame, the last and any other are shown, in hundredths of a second.
const FIRST_DELAY: u16 = 60;
const LAST_DELAY: u16 = 250;
const USUAL_DELAY: u16 = (100.0 / FRAMES_A_SECOND) as u16;
/// A step that gets fewer seconds than these is not animated, has no sentence, and has no sentence for each beat.
const SECONDS_TO_ANIMATE: f64 = 0.3;
const SECONDS_TO_READ_A_STEP: f64 = 0.8;
const SECONDS_TO_READ_BEATS: f64 = 4.0;
/// The height of the strip under the panes, which says how far the run has come.
const STRIP: f64 = 36.0;

/// What a GIF shows: the run from one step to another, in so many seconds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Cut {
    pub(crate) from: u64,
    pub(crate) to: u64,
    pub(crate) seconds: f64,
}

impl Cut {
    /// Without `seconds`, a step gets a second, and the whole takes 3 to 20.
    pub(crate) fn new(from: u64, to: u64, seconds: Option<f64>, steps: u64) -> Result<Self> {
        if from.max(to) > steps {
            let steps = counted(steps, "step");
            fail!(
                "step {} is past the end: this scenario has {steps}.",
                count(from.max(to))
            );
        }
        if from >= to {
            let [from, to] = [from, to].map(count);
            fail!(
                "a GIF must end at a later step than it starts at, and this goes from {from} to {to}."
            );
        }
        let seconds = seconds.unwrap_or((to - from).clamp(3, 20) as f64);
        if !(1.0..=MOST_SECONDS).contains(&seconds) {
            fail!("a GIF plays for 1 to {MOST_SECONDS} seconds.");
        }
        Ok(Self { from, to, seconds })
    }

    fn seconds_a_step(self) -> f64 {
        self.seconds / (self.to - self.from) as f64
    }
}

pub(crate) struct Frame {
    pub(crate) poster: Poster,
    /// In hundredths of a second.
    pub(crate) delay: u16,
}

pub(crate) struct Reel {
    scenario: Scenario,
    options: Values,
    movie: Movie,
    cut: Cut,
    made: usize,
}

impl Reel {
    pub(crate) fn new(scenario: &Scenario, instance: Rc<dyn Instance>, cut: Cut) -> Self {
        Self {
            movie: Movie::new(instance, scenario.panes.len()),
            options: scenario.filled_view(),
            scenario: scenario.clone(),
            cut,
            made: 0,
        }
    }

    pub(crate) fn frames(&self) -> usize {
        (self.cut.seconds * FRAMES_A_SECOND).round() as usize + 1
    }

    pub(crate) fn frames_made(&self) -> usize {
        self.made
    }

    /// How many steps have been taken at the next frame. It has a fraction while one is under way.
    fn position(&self) -> f64 {
        let Cut { from, to, .. } = self.cut;
        let position =
            from as f64 + (self.made as u64 * (to - from)) as f64 / (self.frames() - 1) as f64;
        if self.cut.seconds_a_step() < SECONDS_TO_ANIMATE {
            position.floor()
        } else {
            position
        }
    }

    /// Does about a millisecond of work. It gives the next frame once that is ready, so that a page never has to wait.
    pub(crate) fn work(&mut self) -> Result<Option<Frame>> {
        // All frames have the scale of the whole run, as on the page.
        if !self.movie.is_surveyed() {
            self.movie.work_on_survey();
            return Ok(None);
        }
        if let Some(refusal) = self.movie.refusal(0).filter(|_| self.movie.steps() == 0) {
            return Err(refusal.clone());
        }
        let position = self.position();
        let step = (position.ceil() as u64).min(self.movie.steps());
        if self.movie.shown() != step {
            self.movie.seek(step, false);
            self.movie.work_on_seek();
            return Ok(None);
        }
        let poster = self.poster(self.moment(position.fract()));
        self.made += 1;
        let delay = match self.made {
            1 => FIRST_DELAY,
            made if made == self.frames() => LAST_DELAY,
            _ => USUAL_DELAY,
        };
        Ok(Some(Frame { poster, delay }))
    }

    /// The moment at a `share` of the shown step. As on the page, the last beat takes twice as long as another.
    fn moment(&self, share: f64) -> Moment {
        let beats = self.movie.beats();
        if share == 0.0 || beats == 0 {
            return Moment::END;
        }
        let slot = share * (beats + 1) as f64;
        let beat = (slot as usize).min(beats - 1);
        let length = if beat + 1 == beats { 2.0 } else { 1.0 };
        // A beat holds still at its end.
        let progress = ((slot - beat as f64) / length / 0.85).min(1.0);
        Moment { beat, progress }
    }

    fn poster(&self, moment: Moment) -> Poster {
        let (movie, seconds) = (&self.movie, self.cut.seconds_a_step());
        let is_last = self.made + 1 == self.frames();
        let optima = Optima::new();
        let viewer = Viewer {
            unhurried: seconds >= SECONDS_TO_READ_BEATS,
            sums_up: is_last,
            ..Viewer::still(moment, &self.options, &optima)
        };
        let verdict = |pane: usize| {
            let verdict = movie.verdict(self.scenario.lab, pane, &optima)?;
            is_last.then(|| format!("{} {}", verdict.lead, verdict.details))
        };
        let verdicts = Vec::from_iter((0..self.scenario.panes.len()).map(verdict));
        let sentence = |pane: usize| {
            let told = if viewer.unhurried {
                moment
            } else {
                Moment::END
            };
            let of_beat = movie.beat(pane, told).map(|beat| beat.sentence.as_str());
            match &verdicts[pane] {
                Some(verdict) => verdict.trim_start(),
                _ if is_last || seconds >= SECONDS_TO_READ_A_STEP => of_beat.unwrap_or(""),
                _ => "",
            }
        };
        let mut poster = poster_with(&self.scenario, movie, &viewer, false, &sentence);
        let corner = Point::new(0.0, poster.size.y);
        poster.scenes.push((corner, self.strip(poster.size.x)));
        poster.size.y += STRIP;
        poster
    }

    fn strip(&self, width: f64) -> Scene {
        let (shown, steps) = (self.movie.shown(), self.movie.steps());
        let arrival = capitalised(self.scenario.lab.arrival);
        let words = format!("{arrival} {} of {}", count(shown), count(steps));
        let mut strip = Scene::new(width, STRIP);
        strip.text(
            Point::new(16.0, 12.0),
            words,
            Font::FIGURE.anchored(Anchor::Start),
        );
        for (share, colour) in [
            (1.0, Colour::Rule),
            (shown as f64 / steps as f64, Colour::Muted),
        ] {
            let bar = Rect::new(16.0, 26.0, share * (width - 32.0), 4.0);
            strip.rect(bar, 0.0, Paint::fill(colour));
        }
        strip
    }
}
