//! Writes scenes as SVG.

use super::{Anchor, Colour, FONT_FAMILY, Paint, Point, Scene, Shape};

/// One document that holds each scene at its place.
pub(crate) fn document(width: f64, height: f64, scenes: &[(Point, Scene)]) -> String {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" \
         font-family=\"{FONT_FAMILY}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
        Colour::Card.css()
    );
    for (index, (corner, scene)) in scenes.iter().enumerate() {
        // A zoomed map reaches beyond its pane, where a canvas would cut it off.
        svg += &format!(
            "<g transform=\"translate({} {})\">\n<clipPath id=\"scene-{index}\"><rect width=\"{}\" height=\"{}\"/></clipPath>\n\
             <g clip-path=\"url(#scene-{index})\">\n",
            corner.x, corner.y, scene.width, scene.height
        );
        svg.extend(scene.shapes.iter().map(|shape| element(shape) + "\n"));
        svg += "</g>\n</g>\n";
    }
    svg + "</svg>\n"
}

pub(crate) fn element(shape: &Shape) -> String {
    match shape {
        Shape::Rect {
            rect,
            radius,
            paint,
        } => format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.2}\" height=\"{:.2}\" rx=\"{radius:.1}\"{}/>",
            rect.x,
            rect.y,
            rect.width,
            rect.height,
            attributes(*paint)
        ),
        Shape::Circle {
            centre,
            radius,
            paint,
        } => {
            format!(
                "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius:.1}\"{}/>",
                centre.x,
                centre.y,
                attributes(*paint)
            )
        }
        Shape::Path { points, paint } => {
            let points: Vec<String> = points
                .iter()
                .map(|point| format!("{:.1},{:.1}", point.x, point.y))
                .collect();
            let tag = if paint.fill.is_some() {
                "polygon"
            } else {
                "polyline"
            };
            format!(
                "<{tag} points=\"{}\"{}/>",
                points.join(" "),
                attributes(*paint)
            )
        }
        Shape::Text { at, text, font } => {
            let anchor = match font.anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let weight = if font.bold {
                " font-weight=\"600\""
            } else {
                ""
            };
            let written = |paint: String| {
                format!(
                    "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{}\" text-anchor=\"{anchor}\"{weight} {paint}>{}</text>",
                    at.x,
                    at.y + font.size * 0.35,
                    font.size,
                    html_escape::encode_text(text)
                )
            };
            // The halo is a text of its own, behind the letters. Many programs ignore `paint-order`, and would paint over them.
            let halo = || {
                written(format!(
                    "fill=\"{0}\" stroke=\"{0}\" stroke-width=\"3\" aria-hidden=\"true\"",
                    Colour::Card.css()
                ))
            };
            font.halo.then(halo).unwrap_or_default()
                + &written(format!("fill=\"{}\"", font.colour.css()))
        }
    }
}

fn attributes(paint: Paint) -> String {
    let mut attributes = format!(
        " fill=\"{}\"",
        paint.fill.map_or("none".to_owned(), Colour::css)
    );
    if let Some(stroke) = paint.stroke {
        attributes += &format!(
            " stroke=\"{}\" stroke-width=\"{:.1}\"",
            stroke.css(),
            paint.width
        );
    }
    if paint.dashed {
        attributes += &format!(
            " stroke-dasharray=\"{:.1} {:.1}\"",
            paint.dash()[0],
            paint.dash()[1]
        );
    }
    if paint.opacity < 1.0 {
        attributes += &format!(" opacity=\"{:.2}\"", paint.opacity);
    }
    attributes
}
