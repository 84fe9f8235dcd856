//! Presenting: the whole screen, in large type, with a QR code a click away.

use gloo_events::EventListener;
use yew::prelude::*;

use super::dialog::Opener;
use super::share::{qr_code, site_field};
use crate::web::browser::{document, window};
use crate::web::{address, session};

pub(super) fn start() {
    // A page that may not fill the screen still gets the large type.
    document().document_element().into_iter().for_each(|root| drop(root.request_fullscreen()));
    session::set_presenting(true);
}

fn stop() {
    if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    }
    session::set_presenting(false);
}

#[component]
pub(super) fn PresenterBar() -> Html {
    use_effect_with((), |()| {
        let left_full_screen = EventListener::new(&document(), "fullscreenchange", |_| {
            if document().fullscreen_element().is_none() {
                stop();
            }
        });
        let escaped = EventListener::new(&window(), "keydown", |event| {
            let is_escape =
                wasm_bindgen::JsCast::dyn_ref::<KeyboardEvent>(event).is_some_and(|event| event.key() == "Escape");
            if is_escape && document().query_selector("dialog[open]").ok().flatten().is_none() {
                stop();
            }
        });
        move || drop((left_full_screen, escaped))
    });
    html! {
        <header class="presenter row">
            <span class="note">{"Page Down and Page Up go on and back."}</span>
            <Opener label="QR code" title="Follow along" content={|_| html! { <Invitation /> }} />
            <button onclick={|_| stop()}>{"Stop presenting"}</button>
        </header>
    }
}

#[component]
fn Invitation() -> Html {
    let again = use_force_update();
    html! {
        <>
            {site_field(Callback::from(move |()| again.force_update()))}
            {address::shareable(&session::fragment().unwrap_or_default()).map(|url| qr_code(&url))}
        </>
    }
}
