//! The one place where a lab's types are erased.

use std::ops::Range;

use serde_json::Value;

use super::trace::Beat;
use super::{Frame, Mark, Moment, Snapshot, Span, Trace, View};
use crate::params::Values;
use crate::scene::chart::Chart;
use crate::scene::{Colour, Scene};

/// An algorithm's state. Cloning it makes a checkpoint.
pub(crate) trait Model: Clone + 'static {
    type Snapshot: Snapshot;

    /// Handles the arrivals with these indices, which follow those already handled.
    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<<Self::Snapshot as Snapshot>::Cue>);
    /// In the order of the lab's metrics. NaN means "does not apply".
    fn metrics(&self) -> Vec<f64>;
    fn result(&self) -> Value;
    fn snapshot(&self) -> Self::Snapshot;
    /// Roughly the memory that a clone takes.
    fn bytes(&self) -> usize;
}

pub(crate) trait Run {
    /// Handles arrivals silently, and returns the first mark of each kind.
    fn advance(&mut self, arrivals: Range<u64>) -> Vec<(u64, Mark)>;
    /// Handles one arrival, and says why it went as it did.
    fn explain(&mut self, arrival: u64) -> String;
    /// Handles one arrival, or none, and keeps all that is needed to show it.
    fn shoot(&mut self, arrival: Option<u64>) -> Box<dyn Shot>;
    fn metrics(&self) -> Vec<f64>;
    fn result(&self) -> Value;
    fn bytes(&self) -> usize;
    fn fork(&self) -> Box<dyn Run>;
}

/// One step of one pane, ready to be drawn at any instant.
pub(crate) trait Shot {
    fn beats(&self) -> &[Beat];
    fn metrics(&self, handled: bool) -> &[f64];
    fn draw(&self, moment: Moment, view: &View, scene: &mut Scene);
    fn draw_detail(&self, moment: Moment, view: &View, scene: &mut Scene);
    fn span(&self, options: &Values) -> Span;
    fn charts(&self, label: &str, colour: Colour) -> Vec<Chart>;
}

pub(crate) fn boxed(model: impl Model) -> Box<dyn Run> {
    Box::new(Erased(model))
}

struct Erased<M>(M);

impl<M: Model> Run for Erased<M> {
    fn advance(&mut self, arrivals: Range<u64>) -> Vec<(u64, Mark)> {
        let mut trace = Trace::off();
        self.0.advance(arrivals, &mut trace);
        trace.marks
    }

    fn explain(&mut self, arrival: u64) -> String {
        let mut trace = Trace::on();
        self.0.advance(arrival..arrival + 1, &mut trace);
        trace.beats.pop().map(|beat| beat.sentence).unwrap_or_default()
    }

    fn shoot(&mut self, arrival: Option<u64>) -> Box<dyn Shot> {
        let (before, metrics_before, mut trace) = (self.0.snapshot(), self.0.metrics(), Trace::on());
        if let Some(arrival) = arrival {
            self.0.advance(arrival..arrival + 1, &mut trace);
        }
        Box::new(Recorded { before, after: self.0.snapshot(), metrics: [metrics_before, self.0.metrics()], trace })
    }

    fn metrics(&self) -> Vec<f64> {
        self.0.metrics()
    }

    fn result(&self) -> Value {
        self.0.result()
    }

    fn bytes(&self) -> usize {
        self.0.bytes()
    }

    fn fork(&self) -> Box<dyn Run> {
        boxed(self.0.clone())
    }
}

struct Recorded<S: Snapshot> {
    before: S,
    after: S,
    metrics: [Vec<f64>; 2],
    trace: Trace<S::Cue>,
}

impl<S: Snapshot> Recorded<S> {
    fn frame(&self, moment: Moment) -> Frame<'_, S> {
        let cues = &self.trace.cues[..moment.beat.saturating_add(1).min(self.trace.cues.len())];
        Frame { before: &self.before, after: &self.after, cues, progress: moment.progress }
    }
}

impl<S: Snapshot> Shot for Recorded<S> {
    fn beats(&self) -> &[Beat] {
        &self.trace.beats
    }

    fn metrics(&self, handled: bool) -> &[f64] {
        &self.metrics[usize::from(handled)]
    }

    fn draw(&self, moment: Moment, view: &View, scene: &mut Scene) {
        S::draw(&self.frame(moment), view, scene);
    }

    fn draw_detail(&self, moment: Moment, view: &View, scene: &mut Scene) {
        S::draw_detail(&self.frame(moment), view, scene);
    }

    fn span(&self, options: &Values) -> Span {
        self.before.span(options).joined(self.after.span(options))
    }

    fn charts(&self, label: &str, colour: Colour) -> Vec<Chart> {
        self.after.charts(label, colour)
    }
}
