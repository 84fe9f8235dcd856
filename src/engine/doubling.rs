//! Doubling an estimate of the optimum until a decision succeeds, told as beats.

use super::{Mark, Trace};
use crate::base::text::{count, strong};
use crate::math::phase::Phase;
use crate::params::Param;
use crate::scene::axis::Format;
use crate::scene::{Colour, Font, Paint, Point, Scene, ease, part};

pub(crate) const GAMMA: Param = Param::real("gamma", "Slack", 1.001, 100.0, 1.1)
    .symbol("γ")
    .slider(1.01, 4.0)
    .help("Sets the base of the prices, a = 1 + 1/γ, and the ceiling, β = log_a(γm/(γ − 1)). A larger γ makes prices flatter.");
pub(crate) const ESTIMATE: Param =
    Param::amount("estimate", "First estimate", "the least load that the first arrival can add").symbol("Λ").help(
        "The first guess at the optimum, as a load (1, or 100%, is a full link). It doubles whenever a phase fails.",
    );

/// What a view needs to show that a phase has ended.
pub(crate) struct Doubled {
    pub(crate) from: f64,
    /// The new phase, still empty.
    pub(crate) phase: Phase,
}

/// Tries `attempt`, and doubles the estimate until it succeeds. The caller makes sure that it can, and
/// that the estimate is positive if the first attempt may fail.
pub(crate) fn until_success<Cue, T>(
    phase: &mut Phase,
    arrival: u64,
    format: Format,
    trace: &mut Trace<Cue>,
    cue: fn(Doubled) -> Cue,
    attempt: impl Fn(&Phase, &mut Trace<Cue>) -> Option<T>,
) -> T {
    loop {
        if let Some(success) = attempt(phase, trace) {
            return success;
        }
        let (from, first) = (phase.estimate, phase.number);
        phase.double();
        // A huge arrival can end hundreds of phases, and one beat tells of them all.
        while attempt(phase, &mut Trace::off()).is_none() {
            phase.double();
        }
        trace.mark(arrival, Mark::DOUBLING);
        trace.note("double", || {
            let times = if phase.number > first + 1 { format!(" {} times", count((phase.number - first).into())) } else { String::new() };
            let sentence = format!(
                "So the estimate was too low. {}{times}, from {} to {}. Phase {} counts its loads from zero; the real loads stay.",
                strong("Λ doubles"),
                format.show(from),
                format.show(phase.estimate),
                phase.number
            );
            (cue(Doubled { from, phase: phase.clone() }), sentence)
        });
    }
}

/// The opening of a step's last sentence, if the estimate has grown since it was `before`.
pub(crate) fn recap(phase: &Phase, before: u32, format: Format) -> String {
    if phase.number > before {
        format!("{} to {}. ", strong("Λ doubles"), format.show(phase.estimate))
    } else {
        String::new()
    }
}

pub(crate) fn status(phase: &Phase, format: Format) -> String {
    if phase.estimate == 0.0 {
        return "no estimate Λ yet".to_owned();
    }
    format!("phase {} · Λ {} · its ceiling {}", phase.number, format.show(phase.estimate), format.show(phase.ceiling()))
}

impl Doubled {
    /// A frame that flashes round the pane, and a banner that stays for the step.
    pub(crate) fn draw(&self, scene: &mut Scene, at: Point, progress: f64, format: Format) {
        let flash = 1.0 - 0.75 * ease(part(progress, 0.3, 1.0));
        scene.rect(scene.bounds().grown(-2.0, -2.0), 8.0, Paint::stroke(Colour::Heat(0.25), 4.0).faded(flash));
        let banner = format!("◆ Λ doubles: {} → {}", format.show(self.from), format.show(self.phase.estimate));
        scene.badge(at, &banner, Font::FIGURE, Paint::fill(Colour::Attention).outlined(Colour::AttentionInk, 1.0));
    }
}
