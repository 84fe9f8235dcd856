//! Writes frames as a GIF that repeats. Each frame holds only the pixels that have changed since the one before.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::base::{Error, Ordered, Result, fail};
use crate::scene::Point;

pub(crate) const MOST_MEGABYTES: usize = 50;
/// The palette's index for a pixel that stays as it was. The 255 before it are colours.
const UNCHANGED: u8 = u8::MAX;

/// Red, green, blue and an opacity that is not looked at.
type Pixel = [u8; 4];

pub(crate) struct Encoder {
    gif: gif::Encoder<Vec<u8>>,
    width: usize,
    /// The last frame. Before the first it is empty.
    shown: Vec<u8>,
}

fn unwritable(error: gif::EncodingError) -> Error {
    Error::new(format!("the GIF could not be written: {error}."))
}

/// The commonest colours stay exactly as they are, so flat areas never flicker. The rest are the smoothed edges of
/// shapes and letters, and each takes the nearest of those. Returns the palette, and each colour's index in it.
fn palette_for(counts: &BTreeMap<u32, usize>) -> (Vec<u8>, BTreeMap<u32, u8>) {
    let mut colours = Vec::from_iter(counts.keys().copied());
    colours.order_by_key(|colour| Reverse(counts[colour]));
    let kept = Vec::from_iter(
        colours
            .iter()
            .take(UNCHANGED.into())
            .map(|colour| colour.to_le_bytes()),
    );
    let nearest = |colour: u32| {
        let [red, green, blue, _] = colour.to_le_bytes();
        let (mut least, mut nearest) = (i32::MAX, 0);
        for (index, other) in (0..UNCHANGED).zip(&kept) {
            let gap = |channel: usize, own: u8| i32::from(other[channel]) - i32::from(own);
            let distance = gap(0, red) * gap(0, red)
                + gap(1, green) * gap(1, green)
                + gap(2, blue) * gap(2, blue);
            if distance < least {
                (least, nearest) = (distance, index);
            }
        }
        (colour, nearest)
    };
    let indices = colours.iter().copied().map(nearest).collect();
    let mut palette = Vec::from_iter(
        kept.iter()
            .flat_map(|&[red, green, blue, _]| [red, green, blue]),
    );
    palette.resize(3 * 256, 0);
    (palette, indices)
}

/// Neighbouring pixels that have all changed to one colour.
struct Stretch {
    start: usize,
    length: usize,
    colour: u32,
}

impl Encoder {
    pub(crate) fn new(size: Point) -> Result<Self> {
        let mut gif =
            gif::Encoder::new(Vec::new(), size.x as u16, size.y as u16, &[]).map_err(unwritable)?;
        gif.set_repeat(gif::Repeat::Infinite).map_err(unwritable)?;
        Ok(Self {
            gif,
            width: size.x as usize,
            shown: Vec::new(),
        })
    }

    fn changes(&self, frame: &[u8]) -> Vec<Stretch> {
        let (pixels, before): (&[Pixel], &[Pixel]) =
            (frame.as_chunks().0, self.shown.as_chunks().0);
        let mut stretches: Vec<Stretch> = Vec::new();
        // A plain loop, since a build for size would not inline an iterator's steps.
        let mut place = 0;
        while place < pixels.len() {
            let colour = u32::from_le_bytes(pixels[place]);
            if before.is_empty() || colour != u32::from_le_bytes(before[place]) {
                match stretches.last_mut() {
                    Some(last) if last.colour == colour && last.start + last.length == place => {
                        last.length += 1
                    }
                    _ => stretches.push(Stretch {
                        start: place,
                        length: 1,
                        colour,
                    }),
                }
            }
            place += 1;
        }
        stretches
    }

    /// The `frame` has four bytes for each pixel, row by row. The `delay` is in hundredths of a second.
    pub(crate) fn add(&mut self, frame: Vec<u8>, delay: u16) -> Result<()> {
        let changes = self.changes(&frame);
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        for stretch in &changes {
            *counts.entry(stretch.colour).or_default() += stretch.length;
        }
        let (palette, indices) = palette_for(&counts);
        // Only the rows from the first change to the last are written.
        let top = changes.first().map_or(0, |first| first.start / self.width);
        let end = changes.last().map_or(1, |last| last.start + last.length);
        let height = end.div_ceil(self.width) - top;
        let mut buffer = vec![UNCHANGED; height * self.width];
        for stretch in &changes {
            buffer[stretch.start - top * self.width..][..stretch.length]
                .fill(indices[&stretch.colour]);
        }
        let changed = gif::Frame {
            delay,
            dispose: gif::DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            top: top as u16,
            width: self.width as u16,
            height: height as u16,
            palette: Some(palette),
            buffer: buffer.into(),
            ..gif::Frame::default()
        };
        self.gif.write_frame(&changed).map_err(unwritable)?;
        self.shown = frame;
        if self.gif.get_ref().len() > MOST_MEGABYTES * 1_000_000 {
            fail!("the GIF would be larger than {MOST_MEGABYTES} MB, the limit. Make it shorter.");
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Vec<u8>> {
        self.gif.into_inner().map_err(unwritable)
    }
}
