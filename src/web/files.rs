//! Files in, by drop or picker, and files out.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, File, HtmlAnchorElement};

use super::browser::{document, object_url, window};
use super::{session, storage};
use crate::base::text::{counted, printable};
use crate::base::{Error, Result};
use crate::scenario::lesson::{self, Reading};
use crate::scenario::link::Link;
use crate::scenario::saved;
use crate::{import, labs};

/// Lets a file be dropped anywhere on the page. Dragged text is left to the browser.
pub(super) fn accept_drops() {
    for name in ["dragover", "dragleave", "drop"] {
        let listener = EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
                let Some(transfer) = transfer.filter(|transfer| transfer.types().includes(&"Files".into(), 0)) else {
                    return;
                };
                event.prevent_default();
                document()
                    .body()
                    .into_iter()
                    .for_each(|body| body.set_class_name(if name == "dragover" { "dropping" } else { "" }));
                match transfer.files().filter(|_| name == "drop") {
                    Some(files) if files.length() > 1 => session::alert_on(Err(Error::new("drop one file at a time."))),
                    files => files.and_then(|files| files.get(0)).into_iter().for_each(open),
                }
            },
        );
        listener.forget();
    }
}

pub(super) fn open(file: File) {
    wasm_bindgen_futures::spawn_local(async move {
        session::alert_on(read(&file).await.map_err(|error| error.reading(&printable(&file.name(), 120))));
    });
}

async fn read(file: &File) -> Result<()> {
    import::check_size(file.size() as usize)?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| Error::new("the browser could not read it."))?;
    let text = import::text_of(&js_sys::Uint8Array::new(&buffer).to_vec())?;
    if lesson::is_lesson(&text) {
        return Reading::of(&text).and_then(session::open_lesson);
    }
    if let Some(all) = saved::read_all(&text) {
        let added = all.and_then(storage::merge)?;
        session::notify(format!("Added {} to those saved in this browser.", counted(added as u64, "scenario")));
        return Ok(());
    }
    let current = session::current();
    let current = current.as_ref().map(|open| &open.link.scenario);
    let imported = import::read(&text, current).inspect_err(|_| {
        // Other columns may make sense of it.
        session::offer_trace(
            current.filter(|scenario| scenario.lab == labs::FOR_TRACES).and_then(|_| import::as_trace(&text)),
        );
    })?;
    session::open(Link::to(imported.scenario))?;
    session::notify(imported.notes.join(" "));
    session::offer_trace(imported.trace);
    Ok(())
}

pub(super) fn download_scenario() {
    if let Some(open) = session::current() {
        let scenario = &open.link.scenario;
        download(&format!("binsight-{}.json", scenario.lab.id), &scenario.to_json().to_string(), "application/json");
    }
}

pub(super) fn download(name: &str, text: &str, media_type: &str) {
    let saved = object_url(text, media_type).and_then(|url| {
        download_url(name, &url)?;
        gloo_timers::callback::Timeout::new(60_000, move || drop(web_sys::Url::revoke_object_url(&url))).forget();
        Ok(())
    });
    session::alert_on(saved.map_err(|_| Error::new("the browser refused the download.")));
}

pub(super) fn download_url(name: &str, url: &str) -> std::result::Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(url);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}
