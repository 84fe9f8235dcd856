//! The arriving ball: its arcs to the bins on offer, and its fall into one.

use super::State;
use crate::engine::Frame;
use crate::labs::bins::model::{Cue, Offer};
use crate::scene::{Colour, Paint, Point, Scene, arc, ease, leading_part, part};

/// The share of the last beat that the fall takes.
const FALL: f64 = 0.7;

/// A step's cues so far, with how far each has come.
#[derive(Default)]
pub(super) struct Flight<'a> {
    /// The bin that a ball leaves, and its load before.
    pub(super) leaving: Option<((u32, u32), f64)>,
    pub(super) offers: &'a [Offer],
    pub(super) offered: f64,
    pub(super) read: bool,
    pub(super) pick: Option<(usize, f64)>,
}

impl<'a> Flight<'a> {
    pub(super) fn of(frame: &Frame<'a, State>) -> Self {
        let offers = frame.find(|cue| if let Cue::Draw(offers) = cue { Some(&offers[..]) } else { None });
        Self {
            leaving: frame.find(|cue| if let Cue::Leave { bin, load } = *cue { Some((bin, load)) } else { None }),
            offers: offers.map_or(&[], |offers| offers.0),
            offered: offers.map_or(0.0, |offers| ease(offers.1)),
            read: frame.cues.iter().any(|cue| matches!(cue, Cue::Read)),
            pick: frame.find(|cue| if let Cue::Place(pick) = *cue { Some(pick) } else { None }),
        }
    }

    pub(super) fn has_landed(&self) -> bool {
        self.pick.is_some_and(|(_, progress)| progress >= FALL)
    }

    /// `targets` are where the ball would land for each offer, and its arcs end a `clearance` above them. Once down, it
    /// slides sideways by `slide`.
    pub(super) fn draw(
        &self,
        scene: &mut Scene,
        targets: &[Point],
        [radius, clearance]: [f64; 2],
        colour: Colour,
        slide: f64,
    ) {
        if targets.is_empty() {
            return;
        }
        let start = Point::new(scene.width / 2.0, radius.max(7.0) + 3.0);
        let path = |target: Point| arc(start, Point::new(target.x, start.y), target);
        let taken = self.pick.map(|pick| pick.0);
        for (k, &target) in targets.iter().enumerate() {
            let paint = match taken {
                Some(pick) if pick == k => Paint::stroke(Colour::Ink, 1.8),
                Some(_) => Paint::stroke(Colour::Faint, 1.2).dashed(),
                None => Paint::stroke(Colour::Muted, 1.4).dashed(),
            };
            scene.path(leading_part(&path(target.moved(0.0, -clearance)), self.offered), paint);
            if radius >= 3.0 && self.offered > 0.9 {
                scene.circle(
                    target,
                    radius - 0.5,
                    Paint::stroke(if taken.is_none_or(|pick| pick == k) { colour } else { Colour::Faint }, 1.0)
                        .dashed(),
                );
            }
        }
        let (centre, size) = match self.pick {
            None => (start, radius.max(7.0) * part(self.offered, 0.0, 0.3)),
            Some((pick, progress)) => {
                let fallen = part(progress, 0.0, FALL);
                let centre = leading_part(&path(targets[pick]), fallen * fallen).last().copied().unwrap_or(start);
                scene.circle(start, 3.0, Paint::fill(Colour::Card).outlined(Colour::Ink, 1.4));
                (
                    centre.moved(slide * ease(part(progress, FALL, 1.0)), 0.0),
                    crate::scene::mix(radius.max(7.0), radius.max(3.0), fallen),
                )
            }
        };
        scene.circle(centre, size, Paint::fill(colour).outlined(Colour::Ink, 1.6));
    }
}
