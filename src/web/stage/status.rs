//! What the components around the stage show. It is published only when it changes, and not too often.

use std::rc::Rc;

use serde_json::Value;

use super::CHANGED;
use crate::base::json::object;
use crate::engine::{Event, Offline, Place, Playback, Selection};
use crate::scenario::report::metrics_json;
use crate::scene::chart::Chart;
use crate::web::browser::now;
use crate::web::session::Open;
use crate::web::shared::{Shared, Signal};
use crate::web::workers::oracle::{Activity, Oracle};

/// Milliseconds between updates while things move.
const STATUS_INTERVAL: f64 = 70.0;
const CHART_INTERVAL: f64 = 250.0;
const ADDRESS_INTERVAL: f64 = 1000.0;

pub(in crate::web) struct Status {
    pub(in crate::web) transport: Transport,
    pub(in crate::web) steps: u64,
    pub(in crate::web) panes: Vec<PaneStatus>,
    /// The answer for the shared input.
    pub(in crate::web) offline: Option<Rc<Offline>>,
    pub(in crate::web) events: Shared<Vec<Event>>,
    pub(in crate::web) log: Vec<(u64, Rc<[Option<String>]>)>,
    pub(in crate::web) charts: Vec<Shared<Chart>>,
}

/// All of a status follows from this.
#[derive(Clone, PartialEq)]
pub(in crate::web) struct Transport {
    pub(in crate::web) place: Place,
    /// The arrival in the picture, counted from 1, and how many have landed.
    pub(in crate::web) shown: u64,
    pub(in crate::web) handled: u64,
    pub(in crate::web) beat: usize,
    pub(in crate::web) beats: usize,
    pub(in crate::web) playing: bool,
    /// Beats pass too fast to be read, so the sentence is the whole step's.
    pub(in crate::web) hurried: bool,
    pub(in crate::web) seeking: bool,
    pub(in crate::web) chore: Option<(&'static str, u8)>,
    pub(in crate::web) speed: usize,
    pub(in crate::web) oracle: Activity,
    pub(in crate::web) selection: Option<Selection>,
    /// The pane that the close-up is about.
    pub(in crate::web) detailed: usize,
    knowledge: Knowledge,
}

/// How much the survey and the oracle have found.
#[derive(Clone, Copy, PartialEq)]
struct Knowledge {
    samples: usize,
    optima: usize,
}

pub(in crate::web) struct PaneStatus {
    pub(in crate::web) metrics: Vec<f64>,
    pub(in crate::web) line: &'static str,
    pub(in crate::web) sentence: Option<String>,
    pub(in crate::web) refusal: Option<String>,
    pub(in crate::web) offline: Option<Rc<Offline>>,
}

#[derive(Default)]
pub(super) struct Publisher {
    pub(super) status: Option<Shared<Status>>,
    published_at: f64,
    /// The step and knowledge that the charts were made from, and when.
    charted: Option<((u64, Knowledge), f64)>,
    addressed_at: f64,
}

impl Publisher {
    /// Says whether something is still to be published.
    pub(super) fn publish(
        &mut self,
        open: &Open,
        playback: &Playback,
        oracle: &Oracle,
        selection: Option<Selection>,
    ) -> bool {
        let (player, moment, time) = (&playback.player, playback.moment(), now());
        let transport = Transport {
            place: playback.place(),
            shown: player.shown(),
            handled: player.handled(moment),
            beat: moment.beat.saturating_add(1).min(player.beats()),
            beats: player.beats(),
            playing: playback.is_playing(),
            hurried: !playback.is_unhurried(),
            seeking: player.target().is_some() && !playback.is_playing(),
            chore: player.chore(),
            speed: playback.speed,
            oracle: oracle.activity.clone(),
            selection,
            detailed: player.detailed_pane(selection),
            knowledge: Knowledge { samples: player.surveyed_samples(), optima: oracle.optima.len() },
        };
        let old = self.status.as_ref();
        let chart_key = (transport.handled, transport.knowledge);
        let stale_charts = self.charted.is_none_or(|charted| charted.0 != chart_key);
        let redo_charts = stale_charts && self.charted.is_none_or(|charted| time - charted.1 >= CHART_INTERVAL);
        if !redo_charts && old.is_some_and(|old| old.transport == transport) {
            return stale_charts;
        }
        if transport.playing
            && old.is_some_and(|old| old.transport.playing)
            && time - self.published_at < STATUS_INTERVAL
        {
            return true;
        }

        let charts = match old.filter(|_| !redo_charts) {
            Some(old) => old.charts.clone(),
            None => {
                self.charted = Some((chart_key, time));
                player
                    .charts(open.link.scenario.lab, &open.labels, transport.handled, &oracle.optima)
                    .into_iter()
                    .map(Shared::new)
                    .collect()
            }
        };
        let pane = |pane: usize| PaneStatus {
            metrics: player.metrics(pane, transport.handled == transport.shown).to_vec(),
            line: player.beat(pane, moment).map_or("", |beat| beat.line),
            sentence: player
                .beat(pane, if transport.hurried { crate::engine::Moment::END } else { moment })
                .map(|beat| beat.sentence.clone()),
            refusal: player.refusal(pane).map(|error| error.sentence()),
            offline: player.offline(pane, transport.handled, &oracle.optima).cloned(),
        };
        let events = old.map(|old| old.events.clone()).filter(|events| events.len() == player.events().len());
        self.status = Some(Shared::new(Status {
            steps: player.steps(),
            panes: (0..open.labels.len()).map(pane).collect(),
            offline: oracle.optima.get(&(0, transport.handled)).cloned(),
            events: events.unwrap_or_else(|| Shared::new(player.events().to_vec())),
            log: player.log(transport.handled),
            charts,
            transport,
        }));
        self.published_at = time;
        CHANGED.with(Signal::raise);
        stale_charts && !redo_charts
    }

    pub(super) fn address_is_due(&mut self, playback: &Playback, before: Place) -> bool {
        let due = if playback.is_playing() {
            now() - self.addressed_at >= ADDRESS_INTERVAL
        } else {
            playback.place() != before || self.addressed_at > 0.0
        };
        if due {
            self.addressed_at = if playback.is_playing() { now() } else { 0.0 };
        }
        due
    }
}

/// The page API's `status()`.
pub(in crate::web) fn json() -> Value {
    let fields = super::read(|stage| {
        let (scenario, playback) = (&stage.open.link.scenario, &stage.playback);
        let player = &playback.player;
        let step = if player.target().is_some() { player.handled(playback.moment()) } else { playback.place().step };
        let pane = |(index, pane): (usize, &crate::engine::PaneSetup)| {
            object([
                ("algorithm", pane.algorithm.id.into()),
                ("metrics", metrics_json(scenario.lab, player.metrics(index, step == player.shown()))),
            ])
        };
        (
            scenario.lab.id.into(),
            step,
            player.steps(),
            scenario.panes.iter().enumerate().map(pane).collect::<Vec<Value>>(),
        )
    });
    let (lab, step, steps, panes) = fields.unwrap_or_default();
    object([("lab", lab), ("step", step.into()), ("steps", steps.into()), ("panes", panes.into())])
}
