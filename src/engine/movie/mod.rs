//! Shows any step of an instance. Nothing is ever undone: going back restores a checkpoint and replays.

mod drawing;

use std::collections::BTreeMap;
use std::rc::Rc;

use super::checkpoints::{Checkpoints, Runs};
use super::clip::Clip;
use super::rule::Workings;
use super::survey::{Sample, Survey};
use super::timeline::Timeline;
use super::trace::Beat;
use super::{Event, Instance, Moment, Offline, Optima};
use crate::base::Error;
pub(crate) use drawing::Viewer;

/// How many past decisions the log shows.
const LOG_LENGTH: u64 = 60;

#[derive(Clone, Copy)]
struct Seek {
    target: u64,
    /// How many decisions up to the target the log should have.
    logged: u64,
}

/// The whole of an instance, ready to be shown. A step of one pane is a clip, and an instant of a clip is a frame.
pub(crate) struct Movie {
    pub(super) instance: Rc<dyn Instance>,
    pub(super) survey: Survey,
    pub(super) clips: Vec<Option<Box<dyn Clip>>>,
    /// At the end of an unfinished game, the next step.
    waiting: Vec<Option<Box<dyn Clip>>>,
    /// Each pane's summary, while the last step is shown.
    summaries: Vec<Option<String>>,
    /// Why a pane's algorithm does not run.
    refusals: Vec<Option<Error>>,
    runs: Runs,
    checkpoints: Checkpoints,
    timeline: Timeline,
    /// The step whose clips are held.
    shown: u64,
    seeking: Option<Seek>,
    /// The share of the instance's warm-up that is done, until all is.
    warm_up_done: Option<f64>,
    /// Each pane's sentence, by step.
    log: BTreeMap<u64, Rc<[Option<String>]>>,
}

impl Movie {
    pub(crate) fn new(instance: Rc<dyn Instance>, panes: usize) -> Self {
        let warm_up_done = instance.warm_up();
        let runs = Runs::start(&*instance, panes);
        let refusal = |pane: usize| {
            if runs.panes[pane].is_none() {
                instance.start_at_once(pane).err()
            } else {
                None
            }
        };
        let mut movie = Self {
            survey: Survey::new(Runs::start(&*instance, panes), instance.facts().steps),
            clips: Vec::new(),
            waiting: Vec::new(),
            summaries: Vec::new(),
            refusals: (0..panes).map(refusal).collect(),
            checkpoints: Checkpoints::new(instance.facts().batch()),
            timeline: Timeline::default(),
            shown: 0,
            seeking: None,
            warm_up_done,
            log: BTreeMap::new(),
            runs,
            instance,
        };
        movie.film(0);
        movie
    }

    /// With no pane running there is nothing to step through.
    pub(crate) fn steps(&self) -> u64 {
        if self.refusals.iter().all(Option::is_some) {
            0
        } else {
            self.instance.facts().steps
        }
    }

    pub(crate) fn shown(&self) -> u64 {
        self.shown
    }

    pub(crate) fn target(&self) -> Option<u64> {
        self.seeking.map(|seek| seek.target)
    }

    /// Starts towards a step. Filling the log on the way costs a little more.
    pub(crate) fn seek(&mut self, step: u64, with_log: bool) {
        self.seeking = Some(Seek {
            target: step.min(self.steps()),
            logged: if with_log { LOG_LENGTH } else { 1 },
        });
    }

    /// Does about a millisecond of the seek, if there is one.
    pub(crate) fn work_on_seek(&mut self) {
        let Some(Seek { target, logged }) = self.seeking else {
            return;
        };
        if target > 0 && self.warm_up_done.is_some() {
            return self.warm_up_a_little();
        }
        // Steps run silently as far as the first whose sentence the log lacks, and are explained from there.
        let unlogged =
            (target.saturating_sub(logged) + 1..target).find(|step| !self.log.contains_key(step));
        let silent_until = unlogged.unwrap_or(target).saturating_sub(1);
        let checkpoint = self.checkpoints.latest(silent_until);
        if self.runs.step > silent_until || self.runs.step < checkpoint {
            // Freed first, so that large states are never held twice.
            self.runs.panes.clear();
            self.runs = self
                .checkpoints
                .restore(checkpoint)
                .unwrap_or_else(|| Runs::start(&*self.instance, self.refusals.len()));
        } else if self.runs.step < silent_until {
            self.checkpoints.advance(&mut self.runs, silent_until);
        } else if let Some(step) = unlogged {
            self.log
                .insert(step, self.runs.each(|run| run.explain(step - 1)).into());
            self.runs.step = step;
        } else {
            self.film(target);
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn seek_now(&mut self, step: u64) {
        self.seek(step, false);
        while self.seeking.is_some() {
            self.work_on_seek();
        }
    }

    fn film(&mut self, step: u64) {
        self.clips = self.runs.each(|run| run.film(step.checked_sub(1)));
        let awaits_a_move = step == self.steps() && self.instance.facts().unplayed > 0;
        self.waiting = if awaits_a_move {
            self.runs.each(|run| run.fork().film(Some(step)))
        } else {
            Vec::new()
        };
        self.summaries = if step > 0 && step == self.steps() && !awaits_a_move {
            self.runs.each(|run| run.summary())
        } else {
            Vec::new()
        };
        self.runs.step = step;
        self.shown = step;
        self.seeking = None;
        let beats: Vec<&[Beat]> = self
            .clips
            .iter()
            .map(|clip| clip.as_ref().map_or(&[][..], |clip| clip.beats()))
            .collect();
        self.timeline = Timeline::new(&beats);
        if step > 0 {
            self.log.insert(
                step,
                beats
                    .iter()
                    .map(|beats| Some(beats.last()?.sentence.clone()))
                    .collect(),
            );
        }
        if self.log.len() as u64 > 20 * LOG_LENGTH {
            self.log
                .retain(|logged, _| logged.abs_diff(step) <= 5 * LOG_LENGTH);
        }
    }

    pub(crate) fn facts(&self) -> &super::Facts {
        self.instance.facts()
    }

    pub(crate) fn is_surveyed(&self) -> bool {
        self.survey.is_done()
    }

    /// Steps, each with the panes' metrics after it, once the whole run is known.
    pub(crate) fn samples(&self) -> Option<&[Sample]> {
        self.is_surveyed().then_some(&self.survey.samples)
    }

    pub(crate) fn surveyed_samples(&self) -> usize {
        self.survey.samples.len()
    }

    /// Does about a millisecond of the survey.
    pub(crate) fn work_on_survey(&mut self) {
        if self.warm_up_done.is_some() {
            self.warm_up_a_little();
        } else {
            self.survey.work(&mut self.checkpoints);
        }
    }

    /// A rule may turn out to fail on its way. Then the movie starts again without it.
    fn warm_up_a_little(&mut self) {
        self.warm_up_done = self.instance.warm_up();
        let panes = self.refusals.len();
        let has_failed = |pane: usize| {
            self.refusals[pane].is_none() && self.instance.start_at_once(pane).is_err()
        };
        if self.warm_up_done.is_none() && (0..panes).any(has_failed) {
            let seeking = self.seeking;
            *self = Self::new(self.instance.clone(), panes);
            self.seeking = seeking.map(|seek| Seek {
                target: seek.target.min(self.steps()),
                ..seek
            });
        }
    }

    /// What the movie is busy with, and how many hundredths of it are done.
    pub(crate) fn chore(&self) -> Option<(&'static str, u8)> {
        let share = |step: u64, of: u64| step as f64 / of.max(1) as f64;
        let (chore, done) = match (self.warm_up_done, self.target()) {
            (Some(done), _) => ("Getting ready", done),
            (None, Some(target))
                if target.abs_diff(self.runs.step) > 100 * self.instance.facts().batch() =>
            {
                ("Running", share(self.runs.step, target))
            }
            _ if self.is_surveyed() || self.steps() < 1000 * self.instance.facts().batch() => {
                return None;
            }
            _ => (
                "Running ahead",
                share(
                    self.survey.samples.last().map_or(0, |sample| sample.0),
                    self.steps(),
                ),
            ),
        };
        Some((chore, (100.0 * done) as u8))
    }

    pub(crate) fn round(&self) -> Option<u64> {
        self.instance.facts().round.filter(|&steps| steps > 0)
    }

    pub(crate) fn events(&self) -> &[Event] {
        &self.survey.events
    }

    /// The decisions up to `step`, latest first.
    pub(crate) fn log(&self, step: u64) -> Vec<(u64, Rc<[Option<String>]>)> {
        let recent = self.log.range(..=step).rev().take(LOG_LENGTH as usize);
        recent
            .map(|(&step, sentences)| (step, sentences.clone()))
            .collect()
    }

    /// The number of beats that the shown step takes on the shared timeline.
    pub(crate) fn beats(&self) -> usize {
        self.timeline.slots
    }

    pub(crate) fn refusal(&self, pane: usize) -> Option<&Error> {
        self.refusals[pane].as_ref()
    }

    pub(crate) fn beat(&self, pane: usize, moment: Moment) -> Option<&Beat> {
        self.clips[pane]
            .as_ref()?
            .beats()
            .get(self.timeline.moment(pane, moment).beat)
    }

    /// What a pane's rule saw and said in the shown step, once the `moment` has come to its decision.
    pub(crate) fn workings(&self, pane: usize, moment: Moment) -> Option<&Rc<Workings>> {
        self.clips[pane]
            .as_ref()?
            .workings(self.timeline.moment(pane, moment))
    }

    /// `None` until the run has ended.
    pub(crate) fn summary(&self, pane: usize) -> Option<&str> {
        self.summaries.get(pane)?.as_deref()
    }

    /// A pane's metrics before or after the shown step.
    pub(crate) fn metrics(&self, pane: usize, handled: bool) -> &[f64] {
        self.clips[pane]
            .as_ref()
            .map_or(&[], |clip| clip.metrics(handled))
    }

    /// The offline answer that judges a pane at a step, if it is known.
    pub(crate) fn offline<'a>(
        &self,
        pane: usize,
        step: u64,
        optima: &'a Optima,
    ) -> Option<&'a Rc<Offline>> {
        let facts = self.instance.facts();
        optima
            .get(&(facts.offline_pane(pane), step))
            .filter(|_| facts.advantage_of(pane).is_none())
    }

    /// The arrivals handled at a moment of the shown step. An arrival counts as it lands.
    pub(crate) fn handled(&self, moment: Moment) -> u64 {
        let landed =
            moment.beat.saturating_add(1) >= self.beats() && moment.progress >= Moment::LANDING;
        if landed {
            self.shown
        } else {
            self.shown.saturating_sub(1)
        }
    }

    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn checkpoints_are_within_budget(&self) -> bool {
        self.checkpoints.within_budget()
    }
}
