//! Files in, by drop or picker, and files out.

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, DragEvent, Event, FileList, HtmlAnchorElement};

use super::browser::{document, intercept, object_url, window};
use super::page::{self, dispatch};
use crate::app::{Action, Bench, File};
use crate::base::text::printable;
use crate::base::{Error, Result};
use crate::import;

const MOST_BYTES_AT_ONCE: f64 = 64e6;
/// Long enough for any browser to have begun a download.
const MILLISECONDS_A_DOWNLOAD_LIVES: u32 = 60_000;

/// Lets a file be dropped anywhere on the page. Dragged text is left to the browser.
pub(super) fn accept_drops() {
    intercept(&window(), "dragover", |event| {
        drop(claim_drag(event, "dropping"))
    })
    .forget();
    intercept(&window(), "dragleave", |event| drop(claim_drag(event, ""))).forget();
    intercept(&window(), "drop", on_drop).forget();
}

/// If files are being dragged, keeps the browser from opening them itself, and gives the page's body this class.
fn claim_drag(event: &Event, class: &str) -> Option<DataTransfer> {
    let transfer = event.unchecked_ref::<DragEvent>().data_transfer()?;
    if !transfer.types().includes(&"Files".into(), 0) {
        return None;
    }
    event.prevent_default();
    document().body()?.set_class_name(class);
    Some(transfer)
}

fn on_drop(event: &Event) {
    let Some(files) = claim_drag(event, "").and_then(|transfer| transfer.files()) else {
        return;
    };
    open(&files);
}

pub(super) fn open(files: &FileList) {
    let files: Vec<web_sys::File> = (0..files.length())
        .filter_map(|index| files.get(index))
        .collect();
    wasm_bindgen_futures::spawn_local(async move {
        if files.len() > 1 && files.iter().map(|file| file.size()).sum::<f64>() > MOST_BYTES_AT_ONCE
        {
            return dispatch(Action::Alert(Error::new(
                "these files have more than 64 MB in all, the limit.",
            )));
        }
        let mut all = Vec::new();
        for file in files {
            all.push(File {
                name: printable(&file.name(), 120),
                bytes: read(&file).await,
            });
        }
        dispatch(Action::OpenFiles(all));
    });
}

async fn read(file: &web_sys::File) -> Result<Vec<u8>> {
    import::check_size(file.size() as usize)?;
    let buffer = JsFuture::from(file.array_buffer())
        .await
        .map_err(|_| Error::new("the browser could not read it."))?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

pub(super) fn download_scenario() {
    if let Some(link) = page::read(|app| app.bench().map(Bench::link)) {
        download(
            &format!("binsight-{}.json", link.scenario.lab.id),
            link.written().as_str(),
            "application/json",
        );
    }
}

/// Excel reads UTF-8 only after a byte-order mark. Plain ASCII goes without, since scripts stumble over the mark.
pub(super) fn download_csv(name: &str, text: &str) {
    let mark = if text.is_ascii() { "" } else { "\u{feff}" };
    download(name, &format!("{mark}{text}"), "text/csv;charset=utf-8");
}

pub(super) fn download(name: &str, text: &str, media_type: &str) {
    download_bytes(name, text.as_bytes(), media_type);
}

pub(super) fn download_bytes(name: &str, bytes: &[u8], media_type: &str) {
    let saved = object_url(bytes, media_type).and_then(|url| {
        download_url(name, &url)?;
        Timeout::new(MILLISECONDS_A_DOWNLOAD_LIVES, move || {
            drop(web_sys::Url::revoke_object_url(&url))
        })
        .forget();
        Ok(())
    });
    page::alert_on(saved.map_err(|_| Error::new("the browser refused the download.")));
}

pub(super) fn download_url(name: &str, url: &str) -> std::result::Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(url);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}
