//! One pane of the stage: its name, its main number and its canvas.

use yew::prelude::*;

use super::pointer::Surface;
use super::{Showing, algorithms, explanation, pane_class};
use crate::engine::{Bound, PaneShape};

fn frame(
    showing: &Showing,
    class: String,
    stage: String,
    name: &str,
    title: Html,
    value: Option<f64>,
    footer: Html,
) -> Html {
    let lab = showing.open.link.scenario.lab;
    let metric = lab.main_metric();
    html! {
        <section class={classes!("card", "pane", class)} aria-label={name.to_owned()}>
            <header>
                <h2>{title}</h2>
                if let Some(value) = value { <p class="score"><span>{metric.label}</span>{" "}<b>{metric.format.show(value)}</b></p> }
            </header>
            <Surface {stage} name={name.to_owned()} zoomable={lab.pane_shape == PaneShape::Map} />
            {footer}
        </section>
    }
}

pub(super) fn algorithm(showing: &Showing, pane: usize) -> Html {
    let (open, status) = (&showing.open, &showing.status.panes[pane]);
    let label = &open.labels[pane];
    let title = html! {
        <>
            <span>{label}</span>
            if !open.link.embed { <span class="caret" aria-hidden="true">{"▾"}</span>{algorithms::chooser(&open.link.scenario, pane, &format!("Change pane {}", pane + 1))} }
        </>
    };
    // A narrow or embedded page has no room for the commentary beside the stage, so the sentence comes here.
    let footer =
        html! { if status.refusal.is_none() { <p class="caption">{explanation::of_pane(showing, status)}</p> } };
    frame(showing, pane_class(pane), pane.to_string(), label, title, status.metrics.first().copied(), footer)
}

pub(super) fn offline(showing: &Showing) -> Html {
    let offline = showing.status.offline.as_ref();
    let name = match offline.map(|offline| offline.kind) {
        Some(Bound::Exact) => "Offline optimum",
        Some(Bound::Lower) => "Best found offline",
        None => "Offline",
    };
    let value = offline.and_then(|offline| Some(offline.plan.as_ref()?.value));
    frame(showing, "pane-offline".to_owned(), "offline".to_owned(), name, name.into(), value, Html::default())
}
