//! Gets offline answers from a worker: first for the step on screen, and then for the charts.

use std::rc::Rc;

use super::{Answer, Job, Worker, decode};
use crate::engine::{Offline, Optima};
use crate::web::browser::now;
use crate::web::session::Open;

/// Another answer is abandoned once the step on screen has waited this many milliseconds for the worker.
const PATIENCE: f64 = 300.0;
/// The charts' answers stop once they have taken this many milliseconds in all.
const BACKGROUND_BUDGET: f64 = 20_000.0;
const MOST_KEPT: usize = 600;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::web) enum Activity {
    #[default]
    Idle,
    Working,
    Cancelled,
    Failed(String),
}

pub(in crate::web) struct Oracle {
    pub(in crate::web) optima: Optima,
    pub(in crate::web) activity: Activity,
    /// The steps that the charts want, most wanted first.
    samples: Vec<u64>,
    worker: Option<Worker>,
    /// The pane and step being worked on, and since when.
    asked: Option<((usize, u64), f64)>,
    /// The step on screen, and since when.
    on_screen: (u64, f64),
    spent: f64,
    on_answer: fn(Answer),
}

impl Oracle {
    pub(in crate::web) fn new(samples: Vec<u64>, on_answer: fn(Answer)) -> Self {
        Self {
            optima: Optima::new(),
            activity: Activity::Idle,
            samples,
            worker: None,
            asked: None,
            on_screen: (0, now()),
            spent: 0.0,
            on_answer,
        }
    }

    /// Keeps the worker busy with the most wanted answer. Says whether to call again soon.
    pub(in crate::web) fn pursue(&mut self, open: &Open, on_screen: u64, resting: bool) -> bool {
        let facts = open.instance.facts();
        if !facts.has_offline || !matches!(self.activity, Activity::Idle | Activity::Working) {
            return false;
        }
        if self.on_screen.0 != on_screen {
            self.on_screen = (on_screen, now());
        }
        let panes = if facts.adaptive { open.labels.len() } else { 1 };
        let missing = |step: u64| (0..panes).map(move |pane| (pane, step)).find(|key| !self.optima.contains_key(key));
        let urgent = missing(on_screen).filter(|_| resting);
        let for_charts = || {
            self.samples
                .iter()
                .find_map(|&step| missing(step))
                .or_else(|| missing(on_screen))
                .filter(|_| self.spent < BACKGROUND_BUDGET)
        };
        let wanted = urgent.or_else(for_charts);
        if let Some((asked, since)) = self.asked {
            let in_the_way = urgent.is_some() && asked.1 != on_screen;
            if !in_the_way || now() - since.max(self.on_screen.1) < PATIENCE {
                return in_the_way;
            }
            self.stop(Activity::Idle);
        }
        let Some((pane, step)) = wanted else {
            self.activity = Activity::Idle;
            return false;
        };
        match self.worker.take().map_or_else(|| Worker::start(&open.link.scenario, self.on_answer), Ok) {
            Ok(worker) => {
                self.worker.insert(worker).send(&Job::Offline { pane, step });
                (self.asked, self.activity) = (Some(((pane, step), now())), Activity::Working);
            }
            Err(message) => self.stop(Activity::Failed(message)),
        }
        false
    }

    pub(in crate::web) fn receive(&mut self, answer: Answer) {
        let Some((key, since)) = self.asked.take() else { return };
        self.spent += now() - since;
        if self.optima.len() >= MOST_KEPT {
            self.optima.retain(|key, _| self.samples.contains(&key.1));
        }
        match decode::<Offline>(answer) {
            Ok(offline) => drop(self.optima.insert(key, Rc::new(offline))),
            Err(message) => self.stop(Activity::Failed(message)),
        }
    }

    pub(in crate::web) fn stop(&mut self, activity: Activity) {
        (self.worker, self.asked, self.activity) = (None, None, activity);
    }
}
