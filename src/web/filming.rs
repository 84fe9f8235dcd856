//! Makes a GIF of the run on a canvas that is never shown, a little at a time, so that the page stays alive.

use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::browser::{document, now};
use super::stage::paint_all;
use crate::app::Open;
use crate::base::{Error, Result};
use crate::scenario::poster::Poster;
use crate::scenario::reel::{Cut, Encoder, Reel};

/// Milliseconds of work between two chances for the page to draw.
const WORK_AT_ONCE: f64 = 30.0;

pub(super) struct Filming {
    reel: Reel,
    /// They are made with the first frame, which gives their size.
    tools: Option<(CanvasRenderingContext2d, Encoder)>,
}

fn context_for(poster: &Poster) -> Result<CanvasRenderingContext2d, JsValue> {
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(poster.size.x as u32);
    canvas.set_height(poster.size.y as u32);
    let options = super::api::to_js(&serde_json::json!({ "willReadFrequently": true }));
    let context = canvas.get_context_with_context_options("2d", &options)?;
    Ok(context.ok_or(JsValue::NULL)?.unchecked_into())
}

fn pixels_of(poster: Poster, context: &CanvasRenderingContext2d) -> Result<Vec<u8>, JsValue> {
    let (size, canvas) = (poster.size, context.canvas().ok_or(JsValue::NULL)?);
    paint_all(&canvas, &poster.on_a_ground(), 1.0)?;
    Ok(context.get_image_data(0.0, 0.0, size.x, size.y)?.data().0)
}

fn unpaintable(_: JsValue) -> Error {
    Error::new("the browser could not paint the GIF’s frames.")
}

impl Filming {
    pub(super) fn new(open: &Open, cut: Cut) -> Self {
        Self {
            reel: Reel::new(&open.scenario, open.instance.clone(), cut),
            tools: None,
        }
    }

    /// The frames that are done, and how many there are in all.
    pub(super) fn progress(&self) -> (usize, usize) {
        (self.reel.frames_made(), self.reel.frames())
    }

    /// Gives the file when it is finished.
    pub(super) fn work(&mut self) -> Result<Option<Vec<u8>>> {
        let deadline = now() + WORK_AT_ONCE;
        while now() < deadline {
            let Some(frame) = self.reel.work()? else {
                continue;
            };
            let (context, mut encoder) = match self.tools.take() {
                Some(tools) => tools,
                None => (
                    context_for(&frame.poster).map_err(unpaintable)?,
                    Encoder::new(frame.poster.size)?,
                ),
            };
            let pixels = pixels_of(frame.poster, &context).map_err(unpaintable)?;
            encoder.add(pixels, frame.delay)?;
            if self.reel.frames_made() == self.reel.frames() {
                return encoder.finish().map(Some);
            }
            self.tools = Some((context, encoder));
        }
        Ok(None)
    }
}
