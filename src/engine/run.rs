//! The one place where a lab's types are erased.

use std::ops::Range;
use std::rc::Rc;

use serde_json::Value;

use super::game::{Choice, Move};
use super::trace::Beat;
use super::{Frame, Mark, Moment, Snapshot, Span, Trace, View};
use crate::base::json;
use crate::params::Values;
use crate::scene::chart::Chart;
use crate::scene::{Colour, Scene};

/// An algorithm's state. Cloning it makes a checkpoint.
pub(crate) trait Model: Clone + 'static {
    type Snapshot: Snapshot;

    /// Handles the arrivals with these indices, which follow those already handled.
    fn advance(&mut self, arrivals: Range<u64>, trace: &mut Trace<<Self::Snapshot as Snapshot>::Cue>);
    /// What could be done with the next arrival. It is empty if there is nothing to decide.
    fn choices(&self, _arrival: u64) -> Vec<Choice> {
        Vec::new()
    }
    /// Where there are too many moves to list: any that is allowed, as a choice.
    fn free_choice(&self, _arrival: u64, _play: &[u32]) -> Option<Choice> {
        None
    }
    /// Handles the next arrival as one of its choices says.
    fn obey(&mut self, arrival: u64, _play: &[u32], trace: &mut Trace<<Self::Snapshot as Snapshot>::Cue>) {
        self.advance(arrival..arrival + 1, trace);
    }
    /// In the order of the lab's metrics. NaN means "does not apply".
    fn metrics(&self) -> Vec<f64>;
    fn result(&self) -> Value;
    /// The links on the routes in the result, which can far outnumber the arrivals.
    fn links_listed(&self) -> usize {
        0
    }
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
    fn links_listed(&self) -> usize;
    fn bytes(&self) -> usize;
    fn fork(&self) -> Box<dyn Run>;
    fn choices(&self, arrival: u64) -> Vec<Choice>;
    fn free_choice(&self, arrival: u64, play: &[u32]) -> Option<Choice>;
    /// From now on these moves, by arrival, stand in for the algorithm's.
    fn steer(&mut self, moves: Rc<[Move]>);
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
    Box::new(Erased { model, moves: None })
}

#[derive(Clone)]
struct Erased<M> {
    model: M,
    moves: Option<Rc<[Move]>>,
}

impl<M: Model> Erased<M> {
    fn handle(&mut self, arrivals: Range<u64>, trace: &mut Trace<<M::Snapshot as Snapshot>::Cue>) {
        let Some(moves) = &self.moves else { return self.model.advance(arrivals, trace) };
        for arrival in arrivals {
            match moves.get(arrival as usize).filter(|play| !play.is_empty()) {
                Some(play) => self.model.obey(arrival, play, trace),
                None => self.model.advance(arrival..arrival + 1, trace),
            }
        }
    }
}

impl<M: Model> Run for Erased<M> {
    fn advance(&mut self, arrivals: Range<u64>) -> Vec<(u64, Mark)> {
        let mut trace = Trace::off();
        self.handle(arrivals, &mut trace);
        trace.marks
    }

    fn explain(&mut self, arrival: u64) -> String {
        let mut trace = Trace::on();
        self.handle(arrival..arrival + 1, &mut trace);
        trace.beats.pop().map(|beat| beat.sentence).unwrap_or_default()
    }

    fn shoot(&mut self, arrival: Option<u64>) -> Box<dyn Shot> {
        let (before, metrics_before, mut trace) = (self.model.snapshot(), self.model.metrics(), Trace::on());
        if let Some(arrival) = arrival {
            self.handle(arrival..arrival + 1, &mut trace);
        }
        Box::new(Recorded {
            before,
            after: self.model.snapshot(),
            metrics: [metrics_before, self.model.metrics()],
            trace,
        })
    }

    fn metrics(&self) -> Vec<f64> {
        self.model.metrics()
    }

    fn result(&self) -> Value {
        self.moves
            .as_ref()
            .map_or_else(|| self.model.result(), |moves| json::object([("moves", moves.to_vec().into())]))
    }

    fn links_listed(&self) -> usize {
        self.model.links_listed()
    }

    fn bytes(&self) -> usize {
        self.model.bytes()
    }

    fn fork(&self) -> Box<dyn Run> {
        Box::new(self.clone())
    }

    fn choices(&self, arrival: u64) -> Vec<Choice> {
        self.model.choices(arrival)
    }

    fn free_choice(&self, arrival: u64, play: &[u32]) -> Option<Choice> {
        self.model.free_choice(arrival, play)
    }

    fn steer(&mut self, moves: Rc<[Move]>) {
        self.moves = Some(moves);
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
