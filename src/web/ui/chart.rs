//! A chart in a card.

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::use_resize;
use crate::scene::chart::Chart;
use crate::web::browser;
use crate::web::export::{self, Format};
use crate::web::shared::Shared;
use crate::web::theme::Theme;

#[derive(Properties, PartialEq)]
pub(super) struct ChartProps {
    pub(super) chart: Shared<Chart>,
}

#[component]
pub(super) fn ChartCard(ChartProps { chart }: &ChartProps) -> Html {
    let (node, again) = (use_node_ref(), use_force_update());
    // Asking for the theme is what has the chart painted again in another.
    let _ = use_context::<Theme>();
    use_resize(&node, Callback::from(move |()| again.force_update()));
    use_effect({
        let (node, chart) = (node.clone(), chart.clone());
        move || {
            let Some((ratio, canvas)) =
                node.cast::<HtmlCanvasElement>().and_then(|canvas| Some((browser::fit(&canvas)?, canvas)))
            else {
                return;
            };
            if let Err(error) = crate::charts::draw(canvas, &chart, ratio) {
                web_sys::console::error_1(&format!("a chart could not be drawn: {error}").into());
            }
        }
    });
    let ends = chart.series.iter().filter(|series| !series.label.is_empty()).filter_map(|series| {
        let (x, y) = *series.points.last()?;
        Some(format!(" {} ends at {} for {}.", series.label, chart.y.format.show(y), chart.x.format.show(x)))
    });
    let description = format!("{} against {}.{}", chart.y.title, chart.x.title, ends.collect::<String>());
    let export = |name: &'static str, format: Format| {
        let (label, chart) = (format!("{} as {name}", chart.title), chart.clone());
        html! { <button class="plain" aria-label={label} onclick={move |_| export::chart(&chart, format)}>{name}</button> }
    };
    html! {
        <section class="card chart">
            <h2>{&chart.title}</h2>
            <div class="exports">{export("SVG", Format::Svg)}{export("PNG", Format::Png)}</div>
            <div class="surface"><canvas ref={node} role="img" aria-label={description} /></div>
            if !chart.note.is_empty() { <p class="note">{&chart.note}</p> }
        </section>
    }
}
