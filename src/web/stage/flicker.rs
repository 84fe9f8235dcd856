//! The clock of pictures that change even at rest.

use gloo_timers::callback::Timeout;

use crate::web::browser::now;

/// Slower than three flashes a second, which WCAG sets as the limit.
const MILLISECONDS_A_TICK: f64 = 400.0;
/// Then the stage sleeps.
const MOST_TICKS: usize = 900;

#[derive(Default)]
pub(super) struct Flicker {
    pub(super) ticks: usize,
    step: u64,
    /// When the next tick is due, and the timer that wakes the stage for it.
    next: Option<(f64, Timeout)>,
}

impl Flicker {
    /// Starts again with each step. Says whether it has just ticked.
    pub(super) fn follow(&mut self, step: u64, wake: fn()) -> bool {
        if step != self.step {
            *self = Self { step, ..Self::default() };
        }
        let due = self.next.take_if(|next| now() >= next.0 - 20.0).is_some();
        self.ticks += usize::from(due);
        if self.next.is_none() && self.ticks < MOST_TICKS {
            self.next = Some((now() + MILLISECONDS_A_TICK, Timeout::new(MILLISECONDS_A_TICK as u32, wake)));
        }
        due
    }
}
