//! The first screen. It is a part of the HTML, so that it shows before any script has loaded, and Yew only moves it.
//! `conformance/gallery.rs` writes it.

use web_sys::Element;
use yew::prelude::*;

use crate::web::browser::document;

thread_local!(static GALLERY: Option<Element> = document().query_selector(".gallery").ok().flatten());

/// This must come before the HTML's own content is cleared away.
pub(super) fn keep() {
    GALLERY.with(|_| {});
}

pub(super) fn screen() -> Html {
    let gallery = GALLERY.with(Clone::clone);
    gallery.map_or_else(Html::default, |gallery| Html::VRef(gallery.into()))
}
