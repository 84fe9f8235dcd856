//! Small conveniences over web-sys.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, Document, Element, Event, EventTarget, HtmlCanvasElement,
    HtmlInputElement, Url, Window,
};

use crate::scene::{Font, Scene};

pub(super) fn window() -> Window {
    web_sys::window().expect("only the page calls this")
}

pub(super) fn document() -> Document {
    window().document().expect("a window has a document")
}

/// How many pixels the element's top is below the middle of the screen. Above the middle, it is negative.
pub(super) fn depth_below_middle(element: &Element) -> f64 {
    let height = window()
        .inner_height()
        .ok()
        .and_then(|height| height.as_f64());
    height.map_or(0.0, |height| {
        element.get_bounding_client_rect().top() - height / 2.0
    })
}

/// In milliseconds.
pub(super) fn now() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now())
}

/// A listener that may prevent the browser's default, which gloo's plain ones may not.
pub(super) fn intercept(
    target: &EventTarget,
    name: &'static str,
    listen: impl FnMut(&Event) + 'static,
) -> EventListener {
    EventListener::new_with_options(
        target,
        name,
        EventListenerOptions::enable_prevent_default(),
        listen,
    )
}

pub(super) fn prefers_reduced_motion() -> bool {
    window()
        .match_media("(prefers-reduced-motion: reduce)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

pub(super) fn object_url(bytes: &[u8], media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(
        &js_sys::Array::of1(&js_sys::Uint8Array::from(bytes)),
        &options,
    )?)
}

/// Takes the focus out of a field, which enters what was typed there.
pub(super) fn leave_field() {
    if let Some(field) = document()
        .active_element()
        .and_then(|element| element.dyn_into::<HtmlInputElement>().ok())
    {
        let _ = field.blur();
    }
}

pub(super) fn scroll_to_top() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

/// The browser may refuse, as it does in some frames. The page then stays as it is.
pub(super) fn set_full_screen(wanted: bool) {
    if !wanted {
        if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    } else if let Some(root) = document().document_element() {
        let _ = root.request_fullscreen();
    }
}

pub(super) fn is_in_a_frame() -> bool {
    window()
        .parent()
        .is_ok_and(|parent| parent != Some(window()))
}

/// Gives the keyboard to the page around this frame, and tells that page which key was pressed.
pub(super) fn hand_back_clicker(forwards: bool) {
    if let Ok(Some(parent)) = window().parent()
        && is_in_a_frame()
    {
        let message = serde_json::json!({ "binsight": "clicker", "key": if forwards { "PageDown" } else { "PageUp" } });
        let _ = parent.post_message(&super::api::to_js(&message), "*");
        let _ = parent.focus();
    }
}

/// Lets a promise run, and keeps a rejection out of the console.
pub(super) fn ignore_outcome(promise: js_sys::Promise) {
    wasm_bindgen_futures::spawn_local(async move {
        let _ = wasm_bindgen_futures::JsFuture::from(promise).await;
    });
}

/// How much larger than usual the page's type is, as it is while presenting. The pictures grow with it.
pub(super) fn type_scale() -> f64 {
    let size = || {
        let style = window()
            .get_computed_style(&document().document_element()?)
            .ok()??;
        style
            .get_property_value("font-size")
            .ok()?
            .trim_end_matches("px")
            .parse::<f64>()
            .ok()
    };
    size().map_or(1.0, |size| size / Font::SMALLEST)
}

/// Only a secure site can have a service worker. Only a finished build lists its files for one: the single file needs
/// none, and a development server's address will soon be some other program's.
pub(super) fn keep_for_offline_use() {
    let has_own_files = document()
        .query_selector("#binsight-files")
        .ok()
        .flatten()
        .is_some();
    let workers =
        js_sys::Reflect::get(&window().navigator(), &"serviceWorker".into()).unwrap_or_default();
    if has_own_files && workers.is_object() {
        ignore_outcome(
            workers
                .unchecked_into::<web_sys::ServiceWorkerContainer>()
                .register("sw.js"),
        );
    }
}

/// Gives a canvas one pixel for each device pixel that it covers, and returns how many there are to a CSS pixel.
/// A canvas that is not laid out has none.
pub(super) fn fit(canvas: &HtmlCanvasElement) -> Option<f64> {
    let ratio = window().device_pixel_ratio();
    let device_pixels = |length: i32| (f64::from(length) * ratio).round() as u32;
    let width = device_pixels(canvas.client_width());
    let height = device_pixels(canvas.client_height());
    if width != canvas.width() || height != canvas.height() {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    (width > 0 && height > 0).then(|| ratio * type_scale())
}

/// An empty scene of a canvas's size. Its units grow with the page's type.
pub(super) fn scene_for(canvas: &HtmlCanvasElement) -> Scene {
    let scale = type_scale();
    Scene::new(
        f64::from(canvas.client_width()) / scale,
        f64::from(canvas.client_height()) / scale,
    )
}

/// A panic ends the wasm module, so the page's own script shows the banner.
pub(super) fn report_crash(message: &str) {
    web_sys::console::error_1(&message.into());
    // A worker has no window.
    if let Some(window) = web_sys::window()
        && let Ok(crash) = Event::new("binsight-crash")
    {
        let _ = window.dispatch_event(&crash);
    }
}

/// A response that is not a success counts as a failure.
pub(super) async fn fetch(address: &str) -> Result<web_sys::Response, JsValue> {
    let response = wasm_bindgen_futures::JsFuture::from(window().fetch_with_str(address)).await?;
    Some(response.unchecked_into())
        .filter(web_sys::Response::ok)
        .ok_or(JsValue::NULL)
}
