//! The servers and the requests. Generated requests are made one at a time, so a long run takes no memory for them.

use super::settings::{
    JOBS, LOAD, MOST_SERVERS, SERVERS, SERVICE, SPEEDS, Service, Settings, Speeds,
};
use crate::base::json::Written;
use crate::base::text::{count, number, percent};
use crate::base::{Error, Result, fail, json};
use crate::engine::{Remarks, Setup};
use crate::math::random::Stream;
use crate::math::{at_most, rounded};

pub(super) const MOST_LISTED: u64 = 200_000;
/// Every waiting request takes memory, so a run whose queues may grow without end has a lower limit.
const MOST_IF_UNSTABLE: u64 = 10_000_000;
/// The power by which the chance of a long duration falls. Just above 2, the variance is large and still finite.
pub(super) const TAIL_POWER: f64 = 2.2;
/// A log that begins later than this has times of day, such as seconds since 1970.
const LATEST_PLAIN_START: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Entry {
    pub(super) time: f64,
    /// On a server of speed 1.
    pub(super) duration: f64,
}

pub(super) struct Input {
    pub(super) settings: Settings,
    pub(super) speeds: Vec<f64>,
    pub(super) requests: u64,
    /// The user's own requests.
    log: Option<Vec<Entry>>,
    /// The time in the log at which the clock starts.
    origin: f64,
    /// A round number near the mean duration. The picture sorts waits by it.
    pub(super) usual_duration: f64,
    gaps: Stream,
    durations: Stream,
    pub(super) draws: Stream,
    pub(super) ties: Stream,
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        let in_input = |error: Error| error.within("input");
        let speeds = match setup
            .input
            .listed("speeds", read_speeds)
            .map_err(in_input)?
        {
            Some(speeds) => {
                remarks.ignore(&[SPEEDS]);
                remarks.dictate(SERVERS, speeds.len());
                speeds
            }
            None => generated_speeds(settings),
        };
        let log = setup.input.listed("arrivals", read_log).map_err(in_input)?;
        let mut input = Self {
            settings,
            speeds,
            requests: settings.jobs,
            log: None,
            origin: 0.0,
            usual_duration: 1.0,
            gaps: setup.stream.named("gaps"),
            durations: setup.stream.named("durations"),
            draws: setup.stream.named("draws"),
            ties: setup.stream.named("ties"),
        };
        if let Some(log) = log {
            input.adopt(log, remarks);
        }
        if input.requests > MOST_IF_UNSTABLE && (input.is_overloaded() || !input.has_equal_speeds())
        {
            fail!(
                "with this load or these speeds a queue may grow for ever, so a run has at most {} requests.",
                count(MOST_IF_UNSTABLE)
            );
        }
        Ok(input)
    }

    fn adopt(&mut self, log: Vec<Entry>, remarks: &mut Remarks) {
        remarks.ignore(&[LOAD, SERVICE]);
        remarks.dictate(JOBS, log.len());
        self.requests = log.len() as u64;
        if let [first, .., last] = log[..] {
            let work: f64 = log.iter().map(|entry| entry.duration).sum();
            let mean = work / log.len() as f64;
            if mean > 0.0 && !(0.5..2.0).contains(&mean) {
                self.usual_duration = rounded(mean, 1);
            }
            if last.time > first.time {
                remarks.note(format!(
                    "These requests bring {} of the work that the servers can do while they arrive.",
                    percent(work / ((last.time - first.time) * self.total_speed()))
                ));
            }
        }
        if let Some(first) = log.first().filter(|first| first.time > LATEST_PLAIN_START) {
            self.origin = first.time;
            remarks.note("The clock starts at the first request.");
        }
        self.log = Some(log);
    }

    pub(super) fn is_generated(&self) -> bool {
        self.log.is_none()
    }

    pub(super) fn has_equal_speeds(&self) -> bool {
        self.speeds.iter().all(|&speed| speed == self.speeds[0])
    }

    /// The theory counts time so that a server does one unit of work in it.
    pub(super) fn has_unit_speeds(&self) -> bool {
        self.speeds.iter().all(|&speed| speed == 1.0)
    }

    fn total_speed(&self) -> f64 {
        self.speeds.iter().sum()
    }

    fn requests_per_unit_of_time(&self) -> f64 {
        self.settings.load * self.speeds.len() as f64
    }

    /// Whether work arrives at least as fast as all servers together can do it.
    pub(super) fn is_overloaded(&self) -> bool {
        self.is_generated() && at_most(self.total_speed(), self.requests_per_unit_of_time())
    }

    /// How many of the first requests are left out of the figures.
    pub(super) fn uncounted(&self) -> u64 {
        (self.settings.warmup * self.requests as f64) as u64
    }

    /// A request, given the time of the one before it.
    pub(super) fn entry(&self, index: u64, previous_time: f64) -> Entry {
        if let Some(log) = &self.log {
            let entry = log[index as usize];
            return Entry {
                time: entry.time - self.origin,
                ..entry
            };
        }
        // Each draw is the chance of an outcome that is still larger, which is never 0.
        let rarity = |stream: Stream| 1.0 - stream.unit(index);
        let exponential = |stream: Stream| libm::log(rarity(stream)).abs();
        Entry {
            time: previous_time + exponential(self.gaps) / self.requests_per_unit_of_time(),
            duration: match self.settings.service {
                Service::Exponential => exponential(self.durations),
                Service::Fixed => 1.0,
                Service::HeavyTailed => {
                    (TAIL_POWER - 1.0)
                        * (libm::pow(rarity(self.durations), -1.0 / TAIL_POWER) - 1.0)
                }
            },
        }
    }

    pub(super) fn to_json(&self) -> Result<Written> {
        if self.requests > MOST_LISTED {
            fail!("at most {} requests can be listed.", count(MOST_LISTED));
        }
        let mut time = 0.0;
        let arrival = |index: u64| {
            let entry = match &self.log {
                Some(log) => log[index as usize],
                None => self.entry(index, time),
            };
            time = entry.time;
            json::object([
                ("time", json::number(entry.time)),
                ("duration", json::number(entry.duration)),
            ])
        };
        Ok(Written::object([
            ("arrivals", Written::list((0..self.requests).map(arrival))),
            ("speeds", json::numbers(&self.speeds).into()),
        ]))
    }
}

/// Their mean is 1, so that the load means the same with either kind.
fn generated_speeds(settings: Settings) -> Vec<f64> {
    let mut speeds = vec![1.0; settings.servers];
    if settings.speeds == Speeds::Unequal {
        let half = settings.servers / 2;
        speeds[..half].fill(0.5);
        speeds[settings.servers - half..].fill(1.5);
    }
    speeds
}

fn read_speeds(list: json::List) -> Result<Vec<f64>> {
    let speeds = list.read(MOST_SERVERS, json::positive)?;
    if speeds.is_empty() {
        fail!("there must be at least one server.");
    }
    Ok(speeds)
}

fn read_log(list: json::List) -> Result<Vec<Entry>> {
    let mut latest = 0.0;
    list.read(MOST_LISTED as usize, |row| {
        let row = json::Object::new(row, &["time", "duration"])?;
        let time = row.required("time", json::amount)?;
        if time < latest {
            fail!(
                "this request arrives {} earlier than the one before it. Requests must stand in the order of their times.",
                number(latest - time)
            );
        }
        latest = time;
        Ok(Entry {
            time,
            duration: row.required("duration", json::amount)?,
        })
    })
}
