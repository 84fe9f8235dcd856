//! The first screen. It is a part of the HTML, so that it shows before any script has loaded, and Yew only moves it.
//! `conformance/gallery.rs` writes it.

use gloo_events::EventListener;
use web_sys::Element;
use yew::prelude::*;

use crate::web::browser::document;

thread_local!(static GALLERY: Option<Element> = take_over());

fn take_over() -> Option<Element> {
    // A link within the page would not do, since the fragment is the app's address.
    let heading = document().get_element_by_id("homework")?;
    let button = document().get_element_by_id("to-homework")?;
    EventListener::new(&button, "click", move |_| heading.scroll_into_view()).forget();
    document().query_selector(".gallery").ok()?
}

/// This must come before the HTML's own content is cleared away.
pub(super) fn keep() {
    GALLERY.with(|_| {});
}

pub(super) fn screen() -> Html {
    let gallery = GALLERY.with(Clone::clone);
    gallery.map_or_else(Html::default, |gallery| Html::VRef(gallery.into()))
}
