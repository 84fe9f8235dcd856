//! Downloads the parts of the program, and holds back whatever needs one until it is there.
//!
//! All files of a build have that build's hash in their names, so a page can never load a part of another build.

use std::cell::{Cell, RefCell};

use js_sys::{Function, Object, Promise, Reflect, WebAssembly};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

use super::browser::{document, fetch};
use crate::base::parts::{self, Part};
use crate::base::{Error, Result};

const UNAVAILABLE: &str = "a part of Binsight could not be loaded. Check your connection, and try again. \
    If that does not help, reload the page, since the site may have been updated.";

thread_local! {
    /// Each settles with a compiled module.
    static DOWNLOADS: RefCell<Vec<(Part, Promise)>> = const { RefCell::new(Vec::new()) };
    /// How many turns are taken and not over, and a promise that settles when the last of them is.
    static TURNS: Cell<usize> = const { Cell::new(0) };
    static LAST_TURN: RefCell<Promise> = RefCell::new(Promise::resolve(&JsValue::NULL));
}

/// Finds out whether this module is whole, or only a core. A core exports its table, for the parts to fill.
pub(super) fn start() {
    if Reflect::has(&wasm_bindgen::exports(), &"table0".into()) == Ok(true) {
        parts::set_loaded(Some(Vec::new()));
    }
}

/// What a part imports.
fn imports() -> Object {
    let imports = Object::new();
    let _ = Reflect::set(&imports, &"".into(), &wasm_bindgen::exports());
    imports
}

/// For a worker, which is handed its parts by the page.
pub(super) fn install(part: &str, module: &WebAssembly::Module) {
    if !parts::is_loaded(part) && WebAssembly::Instance::new(module, &imports()).is_ok() {
        parts::note_loaded(part);
    }
}

async fn download(part: Part) -> std::result::Result<JsValue, JsValue> {
    let list = document().get_element_by_id("parts");
    let stem = list.and_then(|list| list.get_attribute("data-stem"));
    let response = fetch(&format!("{}{part}.wasm", stem.unwrap_or_default())).await?;
    let bytes = JsFuture::from(response.array_buffer()?).await?;
    JsFuture::from(WebAssembly::compile(&bytes)).await
}

fn download_once(part: Part) -> Promise {
    DOWNLOADS.with_borrow_mut(|downloads| {
        if let Some((_, begun)) = downloads.iter().find(|(known, _)| *known == part) {
            return begun.clone();
        }
        // A failure is an answer too, or the browser would report each one that nobody waits for any more.
        let begun = future_to_promise(async move { Ok(download(part).await.unwrap_or_default()) });
        downloads.push((part, begun.clone()));
        begun
    })
}

/// Downloads the parts side by side. One that fails is tried again by the next call.
pub(super) async fn compile(wanted: &[Part]) -> Result<Vec<WebAssembly::Module>> {
    let downloads: Vec<Promise> = wanted.iter().map(|part| download_once(part)).collect();
    let mut modules = Vec::new();
    for (part, download) in wanted.iter().zip(downloads) {
        match JsFuture::from(download).await.and_then(JsCast::dyn_into) {
            Ok(module) => modules.push(module),
            Err(_) => DOWNLOADS.with_borrow_mut(|all| all.retain(|(known, _)| known != part)),
        }
    }
    if modules.len() < wanted.len() {
        return Err(Error::new(UNAVAILABLE));
    }
    Ok(modules)
}

/// Whether something that lacks these parts could go ahead at once, without overtaking anything.
pub(super) fn is_clear(missing: &[Part]) -> bool {
    missing.is_empty() && TURNS.get() == 0
}

/// A place in the queue of things that wait for parts, so that they happen in the order in which they were asked for.
/// Dropping it lets the next one go ahead. The page shows that it is busy until the queue is empty.
pub(super) struct Turn {
    previous: Promise,
    release: Option<Function>,
}

impl Turn {
    pub(super) fn take() -> Self {
        let mut release = None;
        let over = Promise::new(&mut |resolve, _| release = Some(resolve));
        count_turns(1);
        Self {
            previous: LAST_TURN.replace(over),
            release,
        }
    }

    /// Waits for the turn, and then loads parts until none is `missing`.
    pub(super) async fn load(&self, missing: &dyn Fn() -> Vec<Part>) -> Result<()> {
        let _ = JsFuture::from(self.previous.clone()).await;
        loop {
            let wanted = missing();
            if wanted.is_empty() {
                return Ok(());
            }
            for (part, module) in wanted.iter().zip(compile(&wanted).await?) {
                let instance = WebAssembly::instantiate_module(&module, &imports());
                let instance = JsFuture::from(instance).await;
                instance.map_err(|_| Error::new(UNAVAILABLE))?;
                parts::note_loaded(part);
            }
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        count_turns(-1);
        if let Some(release) = &self.release {
            let _ = release.call0(&JsValue::NULL);
        }
    }
}

fn count_turns(change: isize) {
    TURNS.set(TURNS.get().saturating_add_signed(change));
    if let Some(root) = document().document_element() {
        let _ = root.class_list().toggle_with_force("busy", TURNS.get() > 0);
    }
}

pub(super) fn missing(wanted: &[Part]) -> Vec<Part> {
    let absent = wanted.iter().filter(|part| !parts::is_loaded(part));
    absent.copied().collect()
}
