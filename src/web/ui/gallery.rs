//! The first screen: every lab, with a picture drawn by its own view.

use base64::Engine;
use yew::prelude::*;

use crate::engine::Lab;
use crate::labs;
use crate::scenario::link::Link;
use crate::scenario::{Scenario, still};

fn opening(lab: &'static Lab) -> String {
    Link::to(Scenario::preset(lab, &lab.presets[0])).write()
}

#[component]
pub(super) fn Gallery() -> Html {
    let tile = |lab: &&'static Lab| {
        let picture = base64::engine::general_purpose::STANDARD.encode(still::thumbnail(lab).unwrap_or_default());
        let algorithms: Vec<&str> = (lab.algorithms)().iter().map(|algorithm| algorithm.name).collect();
        html! {
            <a class="card tile" href={opening(lab)}>
                <img src={format!("data:image/svg+xml;base64,{picture}")} alt="" />
                <h2>{lab.title}</h2>
                <p>{lab.question}</p>
                <p class="note">{algorithms.join(" · ")}</p>
            </a>
        }
    };
    html! {
        <main class="gallery">
            <h1>{"Choose now. Find out later."}</h1>
            <p class="lead">{"An online algorithm must place each arrival before it sees the next. Run several on one input, read the reason for every choice, and hold them against an optimum that knew the future."}</p>
            <a class="button primary" href={opening(labs::ALL[0])}>{format!("Start with {}", labs::ALL[0].title.to_lowercase())}</a>
            <div class="tiles">{for labs::ALL.iter().map(tile)}</div>
            <p class="note">{"Everything runs on your own machine. Drop a network, a table, a trace or a scenario file anywhere on this page to open it."}</p>
        </main>
    }
}
