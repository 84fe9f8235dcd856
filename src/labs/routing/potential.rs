//! Equation (2): Φ = Σ a^(ℓ/Λ) · (γ − ℓ*/Λ), where ℓ* is an offline routing's load from this phase's requests.

use super::model::Routing;
use crate::engine::{Model, Trace};
use crate::math::minmax::Placement;
use crate::scene::Colour;
use crate::scene::axis::{Axis, Format};
use crate::scene::chart::{Chart, Series, Stroke};

const MOST_POINTS: usize = 300;

/// Φ at the start and after every `stride` requests.
fn trajectory(mut model: Routing, gamma: f64, offline: &[Placement], stride: usize) -> Option<Vec<(usize, f64)>> {
    let mut offline_loads = vec![0.0; model.phase.as_ref()?.loads.len()];
    let mut samples = vec![(0, gamma * offline_loads.len() as f64)];
    for (index, placement) in offline.iter().enumerate() {
        let phase_before = model.phase.as_ref()?.number;
        model.advance(index as u64..index as u64 + 1, &mut Trace::off());
        let phase = model.phase.as_ref()?;
        if phase.number > phase_before {
            offline_loads.fill(0.0);
        }
        placement.iter().for_each(|&(edge, load)| offline_loads[edge as usize] += load);
        if phase.estimate > 0.0 && ((index + 1).is_multiple_of(stride) || index + 1 == offline.len()) {
            let terms = offline_loads
                .iter()
                .enumerate()
                .map(|(edge, load)| phase.weight(edge) * (gamma - load / phase.estimate));
            samples.push((index + 1, terms.sum()));
        }
    }
    Some(samples)
}

pub(super) fn chart(model: Routing, gamma: f64, pane: usize, offline: &[Placement]) -> Option<Chart> {
    let samples = trajectory(model, gamma, offline, offline.len().div_ceil(MOST_POINTS).max(1))?;
    // Φ plunges once Λ is too small, and would flatten the part that the proof is about.
    let start = samples[0].1;
    let points = samples.iter().map(|sample| (sample.0 as f64, sample.1.max(-start))).collect();
    let x = Axis::new("requests so far", Format::Count).spanning([0.0, offline.len() as f64]);
    let y = Axis::new("Φ", Format::Number).spanning([0.0, start]);
    let cut = if samples.iter().any(|sample| sample.1 < -start) { " It is cut off at −γm." } else { "" };
    Some(Chart::new("The proof’s potential Φ", x, y, vec![Series::new("", Colour::Pane(pane), Stroke::Solid, points)]).noted(format!(
        "Measured against the best offline routing found. Each phase starts at γm. While Λ covers that routing, Φ never \
         rises and stays positive, which caps every load; below zero, Λ is too small for it.{cut}"
    )))
}
