//! Balls, then bars, then a histogram, as the bins grow in number.

mod flight;
mod stacks;

use super::charts;
use super::fluid::Limit;
use super::model::Cue;
use crate::engine::{Frame, Plan, Snapshot, Span, View};
use crate::params::Values;
use crate::scene::chart::Chart;
use crate::scene::histogram::{Histogram, Nouns};
use crate::scene::{Colour, Paint, Scene};
use flight::Flight;

/// Past this many bins there is only the histogram.
pub(super) const MOST_DRAWN: u32 = 1500;

pub(super) struct State {
    pub(super) bins: u32,
    pub(super) balls: u64,
    /// Each load that some bin has, lowest first, with how many have it.
    pub(super) levels: Vec<(u32, u32)>,
    pub(super) loads: Option<Vec<u32>>,
    /// The bins by rank, if offers go by rank.
    pub(super) order: Option<Vec<u32>>,
    pub(super) coupled: bool,
    pub(super) groups: u32,
    pub(super) limit: Option<Limit>,
}

impl Snapshot for State {
    type Cue = Cue;

    fn draw(frame: &Frame<Self>, view: &View, scene: &mut Scene) {
        let (state, flight) = (frame.before, Flight::of(frame));
        match &state.loads {
            Some(loads) if view.options.choice("picture") != "histogram" => {
                stacks::draw(loads.clone(), state.order.clone(), state.groups, &flight, view, scene);
            }
            _ => {
                let levels = if flight.has_landed() { &frame.after.levels } else { &state.levels };
                draw_histogram(levels, &flight, view, scene);
            }
        }
    }

    fn span(&self, _: &Values) -> Span {
        Span { low: self.levels[0].0.into(), high: self.levels[self.levels.len() - 1].0.into() }
    }

    fn charts(&self, label: &str, colour: Colour) -> Vec<Chart> {
        charts::all(self, label, colour)
    }
}

pub(super) fn draw_plan(plan: &Plan, view: &View, scene: &mut Scene) {
    stacks::draw(plan.numbers.iter().map(|&load| load as u32).collect(), None, 1, &Flight::default(), view, scene);
}

/// A low run keeps one scale from start to end. A high one follows the loads.
fn steady_top(view: &View) -> Option<f64> {
    (view.peak <= 16.0).then_some(view.peak)
}

fn draw_histogram(levels: &[(u32, u32)], flight: &Flight, view: &View, scene: &mut Scene) {
    let sizes = steady_top(view).map_or((view.span.low, view.span.high), |top| (0.0, top));
    let histogram = Histogram::new(scene.bounds().inset(40.0, 32.0, 4.0, 22.0), levels, sizes);
    for offer in flight.offers {
        let glow = histogram.columns.whole(histogram.column(offer.load), histogram.columns.slot());
        scene.rect(glow, 4.0, Paint::fill(Colour::Attention).faded(flight.offered));
    }
    histogram.draw(scene, view.colour, Nouns("bin", "load"));
    let targets: Vec<_> = flight.offers.iter().map(|offer| histogram.landing(offer.load)).collect();
    flight.draw(scene, &targets, [5.0, 24.0], view.colour, 0.0);
}
