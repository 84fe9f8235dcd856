//! Paints a scene on a canvas.

use std::f64::consts::TAU;

use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::scene::{Anchor, Colour, FONT_FAMILY, Font, Paint, Point, Scene, Shape};

/// Remembers the context's styles, since each change of one crosses into JavaScript as a string.
struct Painter {
    context: CanvasRenderingContext2d,
    paint: Option<Paint>,
    font: Option<Font>,
}

/// Paints each scene at its corner.
pub(in crate::web) fn paint_all(
    canvas: &HtmlCanvasElement,
    scenes: &[(Point, Scene)],
    ratio: f64,
) -> Result<(), JsValue> {
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.set_line_cap("round");
    context.set_line_join("round");
    context.reset_transform()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    let mut painter = Painter { context, paint: None, font: None };
    for (corner, scene) in scenes {
        painter.context.set_transform(ratio, 0.0, 0.0, ratio, corner.x * ratio, corner.y * ratio)?;
        scene.shapes.iter().try_for_each(|shape| painter.draw(shape))?;
    }
    Ok(())
}

impl Painter {
    fn draw(&mut self, shape: &Shape) -> Result<(), JsValue> {
        let context = &self.context;
        context.begin_path();
        let paint = match shape {
            Shape::Text { at, text, font } => return self.write(*at, text, *font),
            Shape::Rect { rect, radius, paint } if *radius < 1.5 => {
                context.rect(rect.x, rect.y, rect.width, rect.height);
                paint
            }
            Shape::Rect { rect, radius, paint } => {
                context.round_rect_with_f64(rect.x, rect.y, rect.width, rect.height, *radius)?;
                paint
            }
            Shape::Circle { centre, radius, paint } => {
                context.arc(centre.x, centre.y, radius.max(0.0), 0.0, TAU)?;
                paint
            }
            Shape::Path { points, paint } => {
                points.iter().for_each(|point| context.line_to(point.x, point.y));
                paint
            }
        };
        self.dip(*paint)?;
        if paint.fill.is_some() {
            self.context.fill();
        }
        if paint.stroke.is_some() {
            self.context.stroke();
        }
        Ok(())
    }

    fn dip(&mut self, paint: Paint) -> Result<(), JsValue> {
        let (old, context) = (self.paint.replace(paint), &self.context);
        if old == Some(paint) {
            return Ok(());
        }
        if let Some(fill) = paint.fill.filter(|_| old.is_none_or(|old| old.fill != paint.fill)) {
            context.set_fill_style_str(&fill.css());
        }
        if let Some(stroke) = paint.stroke.filter(|_| old.is_none_or(|old| old.stroke != paint.stroke)) {
            context.set_stroke_style_str(&stroke.css());
        }
        if paint.dashed || old.is_none_or(|old| old.dashed) {
            context.set_line_dash(
                &paint.dash().into_iter().filter(|_| paint.dashed).map(JsValue::from).collect::<js_sys::Array>(),
            )?;
        }
        context.set_line_width(paint.width);
        context.set_global_alpha(paint.opacity);
        Ok(())
    }

    fn write(&mut self, at: Point, text: &str, font: Font) -> Result<(), JsValue> {
        if self.font.replace(font) != Some(font) {
            self.context.set_font(&format!("{} {}px {FONT_FAMILY}", if font.bold { 600 } else { 400 }, font.size));
            self.context.set_text_align(match font.anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            });
        }
        self.dip(Paint::fill(font.colour).outlined(Colour::Card, 3.0))?;
        let baseline = at.y + font.size * 0.35;
        if font.halo {
            self.context.stroke_text(text, at.x, baseline)?;
        }
        self.context.fill_text(text, at.x, baseline)
    }
}
