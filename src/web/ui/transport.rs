//! Play, step, scrub and speed.

use yew::prelude::*;

use super::field::Range;
use super::{Showing, keys, pane_class, select, typed};
use crate::base::Ordered;
use crate::base::text::count;
use crate::engine::{Event as Notable, Place, SPEEDS};
use crate::scenario::link::Mode;
use crate::web::shared::Shared;
use crate::web::stage;

/// The scrubber shows one mark in each of this many stretches. The key still visits them all.
const MARK_STRETCHES: u64 = 70;

fn icon(path: &'static str) -> Html {
    html! { <svg viewBox="0 0 16 16" width="14" height="14" aria-hidden="true"><path d={path} /></svg> }
}

fn button(control: &'static keys::Control, path: &'static str, enabled: bool) -> Html {
    // Not `disabled`, which would drop the keyboard's focus at either end of the run.
    html! {
        <button aria-label={control.label} title={format!("{} ({})", control.label, control.shown)} aria-disabled={(!enabled).then_some("true")}
            onclick={move |_| stage::command(control.action)}>{icon(path)}</button>
    }
}

pub(super) fn bar(Showing { open, status }: &Showing) -> Html {
    let (now, arrival) = (&status.transport, open.link.scenario.lab.arrival);
    let (can_go_back, can_go_on) = (now.place != Place::default(), now.place.step < status.steps);
    let position = if now.seeking { now.place.step } else { now.shown };
    let round = open.instance.facts().round.filter(|&steps| steps > 0);
    let arrivals = status.steps + open.instance.facts().unplayed;
    let spoken = match round {
        Some(steps) => {
            let before = position.saturating_sub(1) / steps;
            format!("round {} of {}, {}\u{a0}placed", before + 1, arrivals / steps, count(position - before * steps))
        }
        None => format!("{arrival} {} of {}", count(position), count(arrivals)),
    };
    let scrub = Callback::from(|event: InputEvent| {
        typed(&event).parse().into_iter().for_each(|step| stage::command(|playback| playback.go_to(Place::after(step))))
    });
    let speeds = SPEEDS.iter().enumerate().map(|(index, speed)| (index.to_string(), speed.label.to_owned()));
    let set_speed = |index: String| stage::command(|playback| playback.speed = index.parse().unwrap_or(0));
    html! {
        <section class="card transport" aria-label="Transport">
            <div class="scrubber">
                // They would give the answers away.
                if open.link.mode != Mode::Predict { <Marks events={status.events.clone()} steps={status.steps} {arrival} /> }
                <Range label="Step" spoken={spoken.clone()} last={status.steps} {position} oninput={scrub} />
            </div>
            if let Some((chore, done)) = now.chore {
                <label class="chore note">{chore}<progress max="100" value={done.to_string()} /></label>
            }
            <div class="buttons">
                {button(&keys::START, "M2 2h2v12H2zM14 2v12L5 8z", can_go_back)}
                if round.is_some() { {button(&keys::LAST_ROUND, "M8 3v10L1 8zM15 3v10L8 8z", can_go_back)} }
                {button(&keys::BACK, "M12 2v12L3 8z", can_go_back)}
                {button(&keys::BEAT_BACK, "M10 3l1.4 1.4L7.8 8l3.6 3.6L10 13 5 8z", can_go_back)}
                // There the run waits for an answer.
                if open.link.mode != Mode::Predict {
                    <button class="primary play" title="Play or pause (Space)" onclick={|_| stage::command(keys::PLAY.action)}>
                        {icon(if now.playing { "M3 2h4v12H3zM9 2h4v12H9z" } else { "M4 2v12l10-6z" })}
                        {if now.playing { "Pause" } else { "Play" }}
                    </button>
                }
                {button(&keys::BEAT_FORWARD, "M6 3L4.6 4.4 8.2 8l-3.6 3.6L6 13l5-5z", can_go_on)}
                {button(&keys::FORWARD, "M4 2v12l9-6z", can_go_on)}
                if round.is_some() { {button(&keys::NEXT_ROUND, "M8 3v10l7-5zM1 3v10l7-5z", can_go_on)} }
                {button(&keys::END, "M12 2h2v12h-2zM2 2v12l9-6z", can_go_on)}
                {button(&keys::NEXT_EVENT, "M1 7h5v2H1zM11 3l5 5-5 5-5-5z", status.events.iter().any(|event| event.step > now.place.step))}
            </div>
            <p class="position">
                if now.seeking { {"going to "} }
                {spoken}
                if now.beat < now.beats && !now.hurried { {format!(", beat {} of {}", now.beat, now.beats)} }
            </p>
            {select("Speed", speeds, &now.speed.to_string(), set_speed)}
            {keys::help()}
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct MarksProps {
    events: Shared<Vec<Notable>>,
    steps: u64,
    arrival: &'static str,
}

#[component]
fn Marks(MarksProps { events, steps, arrival }: &MarksProps) -> Html {
    // Where marks crowd, the rarer kind is the more telling.
    let mut kinds: std::collections::BTreeMap<char, usize> = std::collections::BTreeMap::new();
    events.iter().for_each(|event| *kinds.entry(event.mark.glyph).or_default() += 1);
    let stretch = |event: &Notable| event.step * MARK_STRETCHES / (*steps).max(1);
    let mut shown: Vec<&Notable> = events.iter().collect();
    shown.order_by_key(|event| (stretch(event), kinds[&event.mark.glyph], std::cmp::Reverse(event.pane)));
    shown.dedup_by_key(|event| stretch(event));
    let mark = |&Notable { step, pane, mark }: &Notable| {
        html! {
            <span class={pane_class(pane)} style={format!("left:{:.2}%", 100.0 * step as f64 / *steps as f64)}
                title={format!("{arrival} {}: {}", count(step), mark.label)} onclick={move |_| stage::command(|playback| playback.replay(step))}>{mark.glyph}</span>
        }
    };
    html! { <div class="marks" aria-hidden="true">{for shown.into_iter().map(mark)}</div> }
}
