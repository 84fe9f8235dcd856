//! The servers, their queues, and what the dispatcher has been told of them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use serde_json::Value;

use super::input::{Entry, Input};
use super::tally::Tally;
use super::words;
use crate::base::json;
use crate::base::json::Written;
use crate::engine::game::StoredMove;
use crate::engine::{Description, Mark, Metric, MetricRole, Trace, World, metrics};
use crate::scene::axis::Format;

metrics! {
    pub(super) struct Metrics {
        mean_time: f64 = Metric::new("mean time", Format::Number),
        p99_time: f64 = Metric::new("time that 99% stay within", Format::Number).role(MetricRole::Charted),
        mean_wait: f64 = Metric::new("mean wait before service", Format::Number),
        longest_queue: u32 = Metric::new("longest queue", Format::Count),
    }
}

pub(super) enum Cue {
    Arrive,
    /// The servers that the dispatcher considers.
    Look(Vec<usize>),
    Send(usize),
}

pub(super) struct Request {
    pub(super) index: u64,
    pub(super) entry: Entry,
}

/// A server's queue includes the request that it is serving.
#[derive(Clone)]
pub(super) struct Queues {
    pub(super) input: Rc<Input>,
    pub(super) now: f64,
    /// By server, the true length of its queue.
    pub(super) lengths: Vec<u32>,
    /// By length k, how many queues hold at least k requests.
    at_least: Vec<u32>,
    /// By server, the time at which its last request will leave.
    free_at: Vec<f64>,
    /// Each request's time of leaving and its server, soonest first. A time goes by its bits, which sort as it does.
    departures: BinaryHeap<Reverse<(u64, u32)>>,
    /// There is none if the dispatcher always knows the true lengths.
    pub(super) report: Option<Report>,
    pub(super) tally: Tally,
    pub(super) longest_queue: u32,
    /// The length that the dispatcher believed that queue to have.
    pub(super) longest_queue_seemed: u32,
    /// How many of the counted requests had to wait although some server was idle.
    pub(super) needless_waits: u64,
    pub(super) latest_server: Option<usize>,
    /// By request, its server and its time. Only a run for a report keeps them.
    history: Option<Vec<(usize, f64)>>,
}

#[derive(Clone)]
pub(super) struct Report {
    pub(super) time: f64,
    lengths: Vec<u32>,
}

impl Queues {
    pub(super) fn new(input: Rc<Input>) -> Self {
        let servers = input.speeds.len();
        Self {
            now: 0.0,
            lengths: vec![0; servers],
            at_least: vec![servers as u32],
            free_at: vec![0.0; servers],
            departures: BinaryHeap::new(),
            report: (input.settings.delay > 0.0).then(|| Report {
                time: 0.0,
                lengths: vec![0; servers],
            }),
            tally: Tally::default(),
            longest_queue: 0,
            longest_queue_seemed: 0,
            needless_waits: 0,
            latest_server: None,
            history: None,
            input,
        }
    }

    pub(super) fn keeping_history(self) -> Self {
        Self {
            history: Some(Vec::new()),
            ..self
        }
    }

    pub(super) fn servers(&self) -> usize {
        self.lengths.len()
    }

    /// The lengths as the dispatcher believes them to be.
    pub(super) fn known_lengths(&self) -> &[u32] {
        self.report
            .as_ref()
            .map_or(&self.lengths, |report| &report.lengths)
    }

    /// A server that runs out of work says so at once, however old the report is.
    pub(super) fn is_idle(&self, server: usize) -> bool {
        self.lengths[server] == 0
    }

    pub(super) fn time_until_idle(&self, server: usize) -> f64 {
        (self.free_at[server] - self.now).max(0.0)
    }

    pub(super) fn queues_of_at_least(&self, length: usize) -> u32 {
        self.at_least.get(length).copied().unwrap_or(0)
    }

    /// Different servers, drawn at random. Every pane gets the same ones for a request, in the same order.
    pub(super) fn draw(&self, request: &Request, wanted: usize) -> Vec<usize> {
        let mut dice = self.input.draws.dice(request.index);
        let mut drawn = Vec::with_capacity(wanted);
        while drawn.len() < wanted.min(self.servers()) {
            let server = dice.below(self.servers() as u32) as usize;
            if !drawn.contains(&server) {
                drawn.push(server);
            }
        }
        drawn
    }

    /// One of the servers that pass the test, each with the same chance.
    pub(super) fn any_of(
        &self,
        request: &Request,
        passes: impl Fn(&usize) -> bool,
    ) -> Option<usize> {
        let candidates = || (0..self.servers()).filter(&passes);
        let place = self
            .input
            .ties
            .below(request.index, candidates().count() as u32);
        candidates().nth(place as usize)
    }

    /// Lets the requests leave that are done by this time, and says how many did.
    fn serve_until(&mut self, time: f64) -> u64 {
        let mut served = 0;
        while let Some(&Reverse((leaves, server))) = self.departures.peek()
            && f64::from_bits(leaves) <= time
        {
            self.departures.pop();
            let length = &mut self.lengths[server as usize];
            self.at_least[*length as usize] -= 1;
            *length -= 1;
            served += 1;
        }
        served
    }

    /// The time of the latest report up to `time`, if the dispatcher has not had that one yet.
    fn report_due(&self, time: f64) -> Option<f64> {
        let known = self.report.as_ref()?;
        let delay = self.input.settings.delay;
        let latest = ((time / delay).floor() * delay).min(time);
        (latest > known.time).then_some(latest)
    }

    fn lengthen(&mut self, server: usize) -> u32 {
        self.lengths[server] += 1;
        let length = self.lengths[server];
        if self.at_least.len() == length as usize {
            self.at_least.push(0);
        }
        self.at_least[length as usize] += 1;
        length
    }
}

impl World for Queues {
    type Arrival = Request;
    /// The index of a server.
    type Move = usize;
    type Books = ();
    type Cue = Cue;
    type Metrics = Metrics;

    fn arrive(&mut self, step: u64, trace: &mut Trace<Cue>) -> Option<Request> {
        let request = Request {
            index: step,
            entry: self.input.entry(step, self.now),
        };
        self.now = request.entry.time;
        let mut served = 0;
        if let Some(time) = self.report_due(self.now) {
            served += self.serve_until(time);
            self.report = Some(Report {
                time,
                lengths: self.lengths.clone(),
            });
        }
        served += self.serve_until(self.now);
        trace.introduce(|| words::arrival(&request, served));
        Some(request)
    }

    /// A queue is served in order, so a request's wait is settled, and counted, as soon as it is sent.
    fn apply(&mut self, request: &Request, server: usize, trace: &mut Trace<Cue>) {
        let starts = self.free_at[server].max(self.now);
        let wait = starts - self.now;
        let service = request.entry.duration / self.input.speeds[server];
        self.free_at[server] = starts + service;
        self.departures
            .push(Reverse((self.free_at[server].to_bits(), server as u32)));
        let has_idle_server = (self.queues_of_at_least(1) as usize) < self.servers();
        let length = self.lengthen(server);
        if request.index >= self.input.uncounted() {
            self.tally
                .add(wait + service, wait, self.input.usual_duration);
            self.needless_waits += u64::from(wait > 0.0 && has_idle_server);
            if length > self.longest_queue {
                self.longest_queue = length;
                self.longest_queue_seemed = self.known_lengths()[server];
                trace.mark(LONGEST_QUEUE);
            }
        }
        self.latest_server = Some(server);
        if let Some(history) = &mut self.history {
            history.push((server, wait + service));
        }
        trace.conclude(|reason| words::sent(request, server, wait, reason));
    }

    fn options(&self, _: &Request) -> Vec<usize> {
        (0..self.servers()).collect()
    }

    fn describe(&self, _: &Request, &server: &usize, (): &()) -> Description {
        words::option(self, server)
    }

    fn store(&self, &server: &usize) -> StoredMove {
        vec![server as u32]
    }

    fn metrics(&self, (): &()) -> Metrics {
        Metrics {
            mean_time: self.tally.mean_time(),
            p99_time: self.tally.p99_time(),
            mean_wait: self.tally.mean_wait(),
            longest_queue: self.longest_queue,
        }
    }

    fn summary(&self, (): &()) -> String {
        words::summary(self)
    }

    fn result(&self, (): &()) -> Written {
        let served = || self.history.iter().flatten();
        Written::object([
            (
                "assignment",
                Written::list(served().map(|&(server, _)| Value::from(server))),
            ),
            (
                "times",
                Written::list(served().map(|&(_, time)| json::number(time))),
            ),
        ])
    }

    fn bytes(&self) -> usize {
        16 * (self.servers() + self.departures.len()) + 4 * self.at_least.len() + self.tally.bytes()
    }
}

const LONGEST_QUEUE: Mark = Mark {
    label: "longest queue yet",
    ..Mark::NEW_MAXIMUM
};
