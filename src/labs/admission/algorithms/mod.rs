//! Routers that may refuse.

mod greedy;
pub(super) mod priced;

use std::rc::Rc;

use super::input::Input;
use super::model::Cue;
use crate::bursty::{Bin, Booking, Item};
use crate::engine::{Algorithm, Trace};

pub(super) static TABLE: &[(&Algorithm, Router)] = &[
    (&greedy::BY_PEAK, Router { by_peak: true, share: 1.0, priced: false, choose: greedy::choose }),
    (&greedy::BY_MEAN, Router { by_peak: false, share: 1.0, priced: false, choose: greedy::choose }),
    (&priced::ALONE, Router { by_peak: false, share: 1.0, priced: true, choose: priced::choose }),
    (&priced::BURSTY, Router { by_peak: false, share: 0.25, priced: true, choose: priced::choose }),
];

const REQUEST: (&str, &str) = ("request", "take the next request");

#[derive(Clone, Copy)]
pub(super) struct Router {
    /// It reserves peaks, and otherwise means.
    by_peak: bool,
    /// How much of each link it may reserve.
    share: f64,
    /// It adds up prices along a route, and otherwise counts links.
    pub(super) priced: bool,
    pub(super) choose: fn(&Query, &mut Trace<Cue>) -> Verdict,
}

impl Router {
    pub(super) fn booking(&self, input: &Input, request: usize, edge: u32) -> Booking {
        let item = &input.items.all[request];
        let budget = self.share * input.network.capacities[edge as usize];
        Booking { class: None, weight: if self.by_peak { item.peak() } else { item.mean }, budget }
    }
}

pub(super) struct Query<'a> {
    pub(super) router: Router,
    pub(super) input: &'a Input,
    pub(super) index: usize,
    pub(super) links: &'a [Rc<Bin>],
}

pub(super) struct Verdict {
    /// `None` refuses the request.
    pub(super) route: Option<Vec<u32>>,
    /// The end of the step's last sentence. It is empty when the trace is off.
    pub(super) reason: String,
}

impl Query<'_> {
    fn item(&self) -> &Item {
        &self.input.items.all[self.index]
    }

    fn measure(&self) -> &'static str {
        if self.router.by_peak { "peak" } else { "mean" }
    }

    /// The share of a link's budget that is reserved, without this request and with it.
    fn reserved(&self, edge: u32) -> [f64; 2] {
        let (Booking { weight, budget, .. }, so_far) =
            (self.router.booking(self.input, self.index, edge), self.links[edge as usize].booked.weight);
        [so_far / budget, (so_far + weight) / budget]
    }

    /// An infinite figure for a link with no room.
    fn if_open(&self, edge: u32, figure: f64) -> f64 {
        let open = match self.router.by_peak {
            true => self.links[edge as usize].has_room_for_peak(
                &self.input.items,
                self.index,
                self.input.capacities[edge as usize],
            ),
            false => crate::math::at_most(self.reserved(edge)[1], 1.0),
        };
        if open { figure } else { f64::INFINITY }
    }

    /// An infinite cost closes a link.
    fn cheapest(&self, cost: impl Fn(u32) -> f64) -> Option<Vec<u32>> {
        self.input.network.graph.connect(&self.input.ends[self.index], cost)
    }

    fn figures(&self, figure: impl Fn(u32) -> f64) -> Vec<f64> {
        (0..self.links.len() as u32).map(figure).collect()
    }

    /// Why no route is open.
    fn blocked(&self, trace: &Trace<Cue>) -> Verdict {
        let reason = trace.words(|| match self.cheapest(|_| 1.0) {
            Some(_) => format!("every path has a link with no room for its {}", self.measure()),
            None => "no path joins them".to_owned(),
        });
        Verdict { route: None, reason }
    }
}
