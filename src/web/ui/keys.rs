//! The transport's controls, each with its key.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::engine::{Place, Playback, SPEEDS};
use crate::scenario::link::Mode;
use crate::web::browser::window;
use crate::web::{session, stage};

pub(super) struct Control {
    pub(super) label: &'static str,
    pub(super) shown: &'static str,
    /// As `KeyboardEvent.key` names them, with "Shift+" before an arrow.
    keys: &'static [&'static str],
    pub(super) action: fn(&mut Playback),
}

const fn control(
    label: &'static str,
    shown: &'static str,
    keys: &'static [&'static str],
    action: fn(&mut Playback),
) -> Control {
    Control { label, shown, keys, action }
}

pub(super) static PLAY: Control =
    control("Play or pause", "Space", &[" ", "k"], |it| if it.is_playing() { it.pause() } else { it.play() });
pub(super) static FORWARD: Control = control("Next arrival", "→", &["ArrowRight"], Playback::forward);
pub(super) static BACK: Control = control("Previous arrival", "←", &["ArrowLeft"], Playback::back);
pub(super) static BEAT_FORWARD: Control =
    control("Next beat", "Shift →", &["Shift+ArrowRight", "."], Playback::forward_beat);
pub(super) static BEAT_BACK: Control =
    control("Previous beat", "Shift ←", &["Shift+ArrowLeft", ","], Playback::back_beat);
pub(super) static START: Control = control("To the start", "Home", &["Home"], |it| it.go_to(Place::after(0)));
pub(super) static END: Control = control("To the end", "End", &["End"], |it| it.go_to(Place::after(it.player.steps())));
pub(super) static NEXT_EVENT: Control = control("Next notable event", "N", &["n", "N"], |it| it.skip_to_event(true));
static LAST_EVENT: Control = control("Previous notable event", "P", &["p", "P"], |it| it.skip_to_event(false));
pub(super) static NEXT_ROUND: Control = control("Next round", "]", &["]"], |it| it.skip_round(true));
pub(super) static LAST_ROUND: Control = control("Previous round", "[", &["["], |it| it.skip_round(false));
static FASTER: Control = control("Faster", "+", &["+", "="], |it| it.speed = (it.speed + 1).min(SPEEDS.len() - 1));
static SLOWER: Control = control("Slower", "−", &["-"], |it| it.speed = it.speed.saturating_sub(1));

static ALL: [&Control; 13] = [
    &PLAY,
    &FORWARD,
    &BACK,
    &BEAT_FORWARD,
    &BEAT_BACK,
    &START,
    &END,
    &NEXT_EVENT,
    &LAST_EVENT,
    &NEXT_ROUND,
    &LAST_ROUND,
    &FASTER,
    &SLOWER,
];

pub(super) fn listen() {
    let listener = EventListener::new_with_options(
        &window(),
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        |event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
            let session = session::get();
            if let key @ ("PageDown" | "PageUp") = event.key().as_str()
                && session.presenting
            {
                event.prevent_default();
                return match session.reading {
                    Some(reading) => super::lesson::turn(
                        &reading,
                        reading.stop.checked_add_signed(if key == "PageDown" { 1 } else { -1 }),
                    ),
                    None => stage::command(if key == "PageDown" { Playback::forward } else { Playback::back }),
                };
            }
            let watching = session::current().is_some_and(|open| open.link.mode != Mode::Experiment);
            if !watching || event.ctrl_key() || event.meta_key() || event.alt_key() || belongs_to_the_focus(event) {
                return;
            }
            let key = if event.shift_key() && event.key().starts_with("Arrow") {
                format!("Shift+{}", event.key())
            } else {
                event.key()
            };
            if let Some(control) = ALL.iter().find(|control| control.keys.contains(&key.as_str())) {
                event.prevent_default();
                stage::command(control.action);
            }
        },
    );
    listener.forget();
}

/// Fields keep all keys, a menu all but ← and →, a parameter's slider those that move it, and a button the space bar.
fn belongs_to_the_focus(event: &KeyboardEvent) -> bool {
    let is = |selector: &str| {
        event.target().and_then(|target| target.dyn_into::<Element>().ok()?.matches(selector).ok()).unwrap_or(false)
    };
    is("textarea, input:not([type=range]), dialog, dialog *, .scrolls")
        || (is("select") && !["ArrowLeft", "ArrowRight"].contains(&event.key().as_str()))
        || (is(".field input") && event.key().len() > 1)
        || (is("button, summary") && event.key() == " ")
}

pub(super) fn help() -> Html {
    let row = |keys: &'static str, label: &'static str| html! { <><dt><kbd>{keys}</kbd></dt><dd>{label}</dd></> };
    html! {
        <div class="keys">
            <button popovertarget="keys">{"Keys"}</button>
            <div id="keys" class="card" popover="auto">
                <dl>
                    {for ALL.iter().map(|control| row(control.shown, control.label))}
                    {row("↑ ↓", "On a picture: read its parts")}
                    {row("Enter", "On a picture: select the part")}
                    {row("W A S D", "On a zoomed map: pan")}
                </dl>
                <p class="note">{"A beat is one line of pseudocode. Marks on the scrubber are notable events, such as × for a refusal. They differ by lab, so point at one for its name."}</p>
            </div>
        </div>
    }
}
