//! Has a worker check an argument's claims and draw their pictures, so that no input can hold up the page.
//!
//! The worker has one job at a time, and gets the latest wish next. So a dragged slider builds up no queue.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;
use serde::{Deserialize, Serialize};

use super::{Answer, Job, Worker, decode};
use crate::app::Open;
use crate::engine::argument::Findings;
use crate::scene::{Scene, Shape};
use crate::web::interpreter;
use crate::web::shared::{Shared, Signal};

/// A worker that is still busy with an outdated scenario after this many milliseconds is replaced.
const PATIENCE: u32 = 400;

/// Which picture is wanted, and how.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(in crate::web) struct Picture {
    pub(in crate::web) claim: usize,
    pub(in crate::web) moves: f64,
    pub(in crate::web) width: f64,
    pub(in crate::web) height: f64,
    pub(in crate::web) is_dark: bool,
}

/// What came of examining a scenario.
#[derive(Clone, PartialEq)]
pub(in crate::web) struct Examined {
    pub(in crate::web) open: Shared<Open>,
    pub(in crate::web) findings: Result<Shared<Findings>, String>,
}

enum Task {
    Examining(Shared<Open>),
    Drawing(Picture),
}

#[derive(Default)]
struct Examiner {
    wanted: Option<Shared<Open>>,
    wanted_picture: Option<Picture>,
    worker: Option<Worker>,
    /// Only a worker that was started for a rule has the interpreter.
    can_run_rules: bool,
    task: Option<Task>,
    impatience: Option<Timeout>,
    examined: Option<Examined>,
    drawn: Option<Picture>,
    scene: Option<Shared<Scene>>,
}

thread_local! {
    static EXAMINER: RefCell<Examiner> = RefCell::default();
    pub(in crate::web) static EXAMINED: Signal = Signal::default();
    pub(in crate::web) static DRAWN: Signal = Signal::default();
}

pub(in crate::web) fn examine(open: Shared<Open>) {
    change(|examiner| {
        if examiner
            .wanted
            .as_ref()
            .is_some_and(|old| old.argument != open.argument)
        {
            examiner.examined = None;
            examiner.scene = None;
        }
        examiner.wanted = Some(open);
        if examiner.task.is_some() {
            let give_up = || change(Examiner::dismiss_worker);
            examiner
                .impatience
                .get_or_insert_with(|| Timeout::new(PATIENCE, give_up));
        }
    });
}

pub(in crate::web) fn draw(picture: Picture) {
    change(|examiner| examiner.wanted_picture = Some(picture));
}

pub(in crate::web) fn stop() {
    EXAMINER.take();
}

/// The latest answer, which may be about a scenario that has since been changed.
pub(in crate::web) fn examined() -> Option<Examined> {
    EXAMINER.with_borrow(|examiner| examiner.examined.clone())
}

pub(in crate::web) fn scene() -> Option<Shared<Scene>> {
    EXAMINER.with_borrow(|examiner| examiner.scene.clone())
}

fn change(action: impl FnOnce(&mut Examiner)) {
    let before = (examined(), scene());
    EXAMINER.with_borrow_mut(|examiner| {
        action(examiner);
        examiner.go_on();
    });
    if examined() != before.0 {
        EXAMINED.with(Signal::raise);
    }
    if scene() != before.1 {
        DRAWN.with(Signal::raise);
    }
}

impl Examiner {
    fn dismiss_worker(&mut self) {
        self.worker = None;
        self.task = None;
        self.impatience = None;
    }

    fn go_on(&mut self) {
        let Some(open) = self.wanted.clone().filter(|_| self.task.is_none()) else {
            return;
        };
        let examined = self.examined.as_ref();
        let is_usable = |examined: &Examined| {
            examined.findings.is_ok() && examined.open.argument == open.argument
        };
        let has_evidence = self.worker.is_some() && examined.is_some_and(is_usable);
        // A new run's picture comes before the next run, or nothing would move while a slider is dragged.
        let is_outdated = examined.is_none_or(|examined| examined.open != open);
        if has_evidence
            && (self.drawn.is_none() || !is_outdated)
            && let Some(picture) = self
                .wanted_picture
                .filter(|&picture| Some(picture) != self.drawn)
        {
            self.send(&Job::Draw(picture), Task::Drawing(picture));
        } else if is_outdated && !interpreter::is_awaited_by(&open.scenario) {
            self.begin(open);
        }
    }

    fn begin(&mut self, open: Shared<Open>) {
        let Some(argument) = open.argument else {
            return;
        };
        let has_rule = open.scenario.has_rule();
        match self
            .worker
            .as_ref()
            .filter(|_| self.can_run_rules || !has_rule)
        {
            Some(worker) => worker.send(&Job::open(&open.scenario)),
            None => match Worker::start(&open.scenario, |answer| {
                change(|examiner| examiner.receive(answer))
            }) {
                Ok(worker) => {
                    self.worker = Some(worker);
                    self.can_run_rules = has_rule;
                }
                Err(message) => return self.conclude(open, Err(message)),
            },
        }
        self.send(&Job::Examine(argument.id.to_owned()), Task::Examining(open));
    }

    fn send(&mut self, job: &Job, task: Task) {
        if let Some(worker) = &self.worker {
            worker.send(job);
            self.task = Some(task);
        }
    }

    fn receive(&mut self, answer: Answer) {
        self.impatience = None;
        match self.task.take() {
            Some(Task::Examining(open)) => self.conclude(open, decode(answer)),
            Some(Task::Drawing(picture)) => match decode::<Vec<Shape>>(answer) {
                Ok(shapes) => {
                    let mut scene = Scene::new(picture.width, picture.height);
                    scene.shapes = shapes;
                    self.drawn = Some(picture);
                    self.scene = Some(Shared::new(scene));
                }
                Err(message) => {
                    if let Some(Examined { open, .. }) = self.examined.take() {
                        self.conclude(open, Err(message));
                    }
                }
            },
            None => {}
        }
    }

    fn conclude(&mut self, open: Shared<Open>, findings: Result<Findings, String>) {
        if findings.is_err() {
            // It may have run out of memory.
            self.worker = None;
            self.scene = None;
        }
        self.drawn = None;
        self.examined = Some(Examined {
            open,
            findings: findings.map(Shared::new),
        });
    }
}
