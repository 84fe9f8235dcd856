//! Runs the open experiment on a pool of workers. A task's result does not depend on who runs it.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;

use super::{Answer, Job, Worker, decode};
use crate::base::Ordered;
use crate::engine::Outcome;
use crate::scenario::Scenario;
use crate::scenario::sweep::Sweep;
use crate::web::browser::window;
use crate::web::shared::Signal;

const MOST_WORKERS: usize = 8;
const MILLISECONDS_BETWEEN_UPDATES: u32 = 400;

pub(in crate::web) struct Pool {
    pub(in crate::web) sweep: Sweep,
    pub(in crate::web) results: Vec<Option<Vec<Outcome>>>,
    pub(in crate::web) error: Option<String>,
    /// The tasks that nobody has started, last first.
    queue: Vec<usize>,
    /// Each worker, and the tasks that it has, in order.
    workers: Vec<(Worker, Vec<usize>)>,
    update: Option<Timeout>,
}

thread_local! {
    static POOL: RefCell<Option<Pool>> = const { RefCell::new(None) };
    pub(in crate::web) static CHANGED: Signal = Signal::default();
}

pub(in crate::web) fn read<T>(reader: impl FnOnce(&Pool) -> T) -> Option<T> {
    POOL.with_borrow(|pool| pool.as_ref().map(reader))
}

pub(in crate::web) fn command(action: fn(&mut Pool)) {
    POOL.with_borrow_mut(|pool| pool.as_mut().map(action));
    CHANGED.with(Signal::raise);
}

/// Runs this scenario's experiment. With none it stops, and keeps the results for a return from a trial.
pub(in crate::web) fn follow(scenario: Option<&Scenario>) {
    let Some(sweep) = scenario.map(Sweep::new) else { return command(Pool::cancel) };
    POOL.with_borrow_mut(|pool| match pool {
        Some(pool) if pool.sweep.has_the_rows_of(&sweep) => pool.sweep = sweep,
        _ => {
            let fresh =
                Pool { sweep, results: Vec::new(), error: None, queue: Vec::new(), workers: Vec::new(), update: None };
            pool.insert(fresh).restart();
        }
    });
    CHANGED.with(Signal::raise);
}

impl Pool {
    pub(in crate::web) fn is_running(&self) -> bool {
        !self.workers.is_empty()
    }

    pub(in crate::web) fn cancel(&mut self) {
        self.workers.clear();
    }

    pub(in crate::web) fn restart(&mut self) {
        self.results.clear();
        self.resume();
    }

    /// Runs the tasks that have no result yet, a trial at every value before the next trial.
    pub(in crate::web) fn resume(&mut self) {
        self.cancel();
        self.error = self.sweep.check().err().map(|error| error.sentence());
        if self.error.is_some() {
            return;
        }
        self.results.resize(self.sweep.tasks(), None);
        self.queue = (0..self.results.len()).filter(|&task| self.results[task].is_none()).collect();
        self.queue.order_by_key(|task| std::cmp::Reverse((task % self.sweep.trials(), *task)));
        let scenario = Scenario { experiment: Some(self.sweep.experiment.clone()), ..self.sweep.scenario.clone() };
        let size = (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS).min(self.queue.len());
        let start = |index: usize| {
            Worker::start(&scenario, move |answer| {
                POOL.with_borrow_mut(|pool| pool.iter_mut().for_each(|pool| pool.receive(index, answer.clone())))
            })
        };
        match (0..size).map(|index| Ok((start(index)?, Vec::new()))).collect() {
            Ok(workers) => self.workers = workers,
            Err(message) => self.error = Some(message),
        }
        (0..self.workers.len()).for_each(|index| self.assign(index));
    }

    /// A second task keeps a worker busy while the page draws. Near the end it could hold up the finish.
    fn assign(&mut self, index: usize) {
        let wanted = if self.queue.len() > 4 * self.workers.len() { 2 } else { 1 };
        let (worker, tasks) = &mut self.workers[index];
        while tasks.len() < wanted
            && let Some(task) = self.queue.pop()
        {
            worker.send(&Job::Trial(task));
            tasks.push(task);
        }
    }

    fn receive(&mut self, index: usize, answer: Answer) {
        let Some((_, tasks)) = self.workers.get_mut(index).filter(|worker| !worker.1.is_empty()) else { return };
        let task = tasks.remove(0);
        match decode(answer) {
            Ok(outcomes) => {
                self.results[task] = Some(outcomes);
                self.assign(index);
            }
            Err(message) => self.error = Some(crate::base::text::capitalised(&message)),
        }
        if self.error.is_some() || self.workers.iter().all(|worker| worker.1.is_empty()) {
            self.cancel();
            CHANGED.with(Signal::raise);
        } else if self.update.is_none() {
            self.update = Some(Timeout::new(MILLISECONDS_BETWEEN_UPDATES, || command(|pool| pool.update = None)));
        }
    }
}
