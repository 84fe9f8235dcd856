//! Makes a GIF of a run, with a progress bar if standard error is a terminal.

use rayon::prelude::*;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, fontdb};

use super::arguments::Animation;
use super::opening::named;
use super::sweeping::progress_bar;
use crate::base::{Error, Result, fail};
use crate::scenario::link::Link;
use crate::scenario::reel::{Cut, Encoder, Frame, Reel};
use crate::scene::svg;

/// This many frames are painted side by side.
const BATCH: usize = 16;

fn paint(frame: &Frame, font: &FontdbResolver) -> Result<Vec<u8>> {
    let size = frame.poster.size;
    let picture = svg::document(size.x, size.y, &frame.poster.scenes);
    let unpaintable = || Error::new("a frame could not be painted.");
    let resolvers = Resolvers {
        font,
        ..Resolvers::default()
    };
    let tree =
        Tree::from_str(&picture, &Options::default(), &resolvers).map_err(|_| unpaintable())?;
    let mut pixels = Pixmap::new(size.x as u32, size.y as u32).ok_or_else(unpaintable)?;
    resvg::render(&tree, Transform::identity(), &mut pixels.as_mut());
    Ok(pixels.take())
}

/// The program carries its own font, so that a GIF has its words on any machine, and is the same on all.
fn fonts() -> FontdbResolver {
    FontdbResolver::new(|| {
        let mut fonts = fontdb::Database::new();
        for face in [
            dejavu::sans_condensed::regular(),
            dejavu::sans_condensed::bold(),
        ] {
            fonts.load_font_data(face.to_vec());
        }
        fonts.set_sans_serif_family("DejaVu Sans");
        fonts
    })
}

fn next_batch(reel: &mut Reel) -> Result<Vec<Frame>> {
    let mut batch = Vec::new();
    while batch.len() < BATCH && reel.frames_made() < reel.frames() {
        batch.extend(reel.work()?);
    }
    Ok(batch)
}

pub(super) fn gif(link: &Link, animation: &Animation, path: &str) -> Result<()> {
    if !link.mode.has_stage() {
        fail!(
            "a GIF shows a run step by step, and this scenario opens as an experiment or an argument. Choose another preset, or take “mode” out of the link."
        );
    }
    let instance = link.scenario.prepare()?;
    let steps = instance.facts().steps;
    let (from, to) = (animation.from.unwrap_or(0), animation.to.unwrap_or(steps));
    let cut = Cut::new(from, to, animation.seconds, steps)?;
    let mut reel = Reel::new(&link.scenario, instance, cut);
    let fonts = fonts();
    let bar = progress_bar(reel.frames(), "frames");
    let mut batch = next_batch(&mut reel)?;
    let mut encoder = Encoder::new(batch[0].poster.size)?;
    while !batch.is_empty() {
        let painted = batch.par_iter().map(|frame| paint(frame, &fonts));
        for (frame, pixels) in batch.iter().zip(painted.collect::<Vec<_>>()) {
            encoder.add(pixels?, frame.delay)?;
            bar.inc(1);
        }
        batch = next_batch(&mut reel)?;
    }
    bar.finish_and_clear();
    std::fs::write(path, encoder.finish()?)
        .map_err(|error| named(Error::new(error.to_string()), path))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::poster::Poster;
    use crate::scene::{Font, Point, Scene};

    #[test]
    fn words_are_painted_and_take_no_more_room_than_the_layout_gave_them() {
        let words = "● Finish soonest (greedy)";
        for font in [Font::NOTE, Font::FIGURE] {
            let mut scene = Scene::new(400.0, 30.0);
            scene.text(Point::new(200.0, 15.0), words, font);
            let poster = Poster {
                size: Point::new(400.0, 30.0),
                scenes: vec![(Point::default(), scene)],
            };
            let pixels = paint(&Frame { poster, delay: 0 }, &fonts()).unwrap();
            let inked = (0..400 * 30).filter(|pixel| pixels[4 * pixel] < 200);
            let columns = std::collections::BTreeSet::from_iter(inked.map(|pixel| pixel % 400));
            let width = (columns.last().unwrap() - columns.first().unwrap()) as f64;
            assert!(
                (0.8..1.08).contains(&(width / font.width(words))),
                "{width}"
            );
        }
    }
}
