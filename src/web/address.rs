//! Reads and writes the address bar.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::browser::{now, window};
use super::storage;
use crate::app::Entry;
use crate::base::text::quoted;
use crate::base::{Error, Result, fail};
use crate::scenario::url;

/// Safari refuses more than a hundred history writes in 30 seconds, so they are rationed: this many at once, and then
/// one each time that `MILLISECONDS_A_WRITE` have passed.
const BURST: f64 = 35.0;
const MILLISECONDS_A_WRITE: f64 = 500.0;
/// A write can still be refused, since all frames of a page share that limit. It is then tried again after this long.
const MILLISECONDS_AFTER_A_REFUSAL: f64 = 1000.0;
/// Changes to one control within this many milliseconds share an entry in the history.
const SAME_GESTURE: f64 = 1200.0;
/// Milliseconds between the addresses of a run that is playing.
const WHILE_PLAYING: f64 = 1000.0;
/// Browsers refuse addresses not much longer than this. A longer fragment is kept in the history entry's state.
pub(super) const LONGEST: usize = 500_000;
const SITE: &str = "binsight.site";
const KEPT: &str = "#kept=";

struct Write {
    fragment: String,
    adds_an_entry: bool,
}

struct Gesture {
    control: &'static str,
    at: f64,
}

#[derive(Default)]
struct Address {
    /// Writes that wait until the ration allows them.
    waiting: Option<Write>,
    last_gesture: Option<Gesture>,
    /// When a write was last asked for and not skipped.
    asked_at: f64,
    /// The time at which the ration is whole again.
    rested_at: f64,
    timer: Option<Timeout>,
    /// The fragment as this page last left or read it.
    known: String,
    site: Option<String>,
}

thread_local!(static ADDRESS: RefCell<Address> = RefCell::default());

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The fragment, which from now on counts as seen. Writes that were waiting are dropped.
pub(super) fn read() -> Result<String> {
    ADDRESS.with_borrow_mut(|address| {
        address.waiting = None;
        address.last_gesture = None;
        address.known = fragment();
    });
    peek()
}

/// The fragment, which does not count as seen yet. So no write will replace it.
pub(super) fn peek() -> Result<String> {
    let known = fragment();
    if !known.starts_with(KEPT) {
        return Ok(known);
    }
    let kept = window()
        .history()
        .and_then(|history| history.state())
        .ok()
        .and_then(|state| state.as_string());
    kept.ok_or_else(|| {
        Error::new("its scenario was too large for a link, and stayed in the tab that made it. Ask for the file.")
    })
}

/// The page's own address with another fragment.
fn with_fragment(fragment: &str) -> String {
    let page = window().location().href().unwrap_or_default();
    format!("{}{fragment}", page.split('#').next().unwrap_or_default())
}

pub(super) fn is_on_disk() -> bool {
    window()
        .location()
        .protocol()
        .is_ok_and(|protocol| protocol == "file:")
}

/// Where the user has said that a hosted copy is.
pub(super) fn site() -> Option<String> {
    ADDRESS
        .with_borrow(|address| address.site.clone())
        .or_else(|| storage::setting(SITE))
        .filter(|site| !site.is_empty())
}

/// An empty text forgets the address.
pub(super) fn set_site(typed: &str) -> Result<()> {
    let mut site = url::site_of(typed.trim());
    if !site.is_empty() {
        let has_scheme = site.contains("://");
        let parsed = web_sys::Url::new(&if has_scheme {
            site.clone()
        } else {
            format!("https://{site}")
        })
        .ok();
        // Without a scheme, a lone word is more likely a slip than the name of a machine.
        let is_a_site = |url: &web_sys::Url| {
            let is_named = has_scheme
                || url.hostname().trim_matches('.').contains('.')
                || url.hostname() == "localhost";
            ["http:", "https:"].contains(&url.protocol().as_str())
                && is_named
                && url.username().is_empty()
        };
        let Some(parsed) =
            parsed.filter(|url| is_a_site(url) && !site.contains(char::is_whitespace))
        else {
            fail!(
                "{} is not the address of a site. It should look like https://example.org/binsight/.",
                quoted(typed)
            )
        };
        site = parsed.href();
    }
    storage::set_setting(SITE, &site);
    ADDRESS.with_borrow_mut(|address| address.site = Some(site));
    Ok(())
}

/// A link that others can open.
pub(super) fn shareable(fragment: &str) -> Option<String> {
    let site = if is_on_disk() {
        site()?
    } else {
        window().location().href().ok()?
    };
    Some(url::site_of(&site) + fragment)
}

/// A fragment can be long, so it is asked for only if it will be written.
pub(super) fn write(entry: Entry, fragment: impl FnOnce() -> Option<String>) {
    ADDRESS.with_borrow_mut(|address| {
        if entry == Entry::Passing && now() - address.asked_at < WHILE_PLAYING {
            return;
        }
        let Some(fragment) = fragment() else { return };
        address.asked_at = now();
        let owes_an_entry = address
            .waiting
            .as_ref()
            .is_some_and(|waiting| waiting.adds_an_entry);
        let adds_an_entry = address.starts_an_entry(entry) || owes_an_entry;
        address.waiting = Some(Write {
            fragment,
            adds_an_entry,
        });
        address.flush();
    });
}

impl Address {
    fn starts_an_entry(&mut self, entry: Entry) -> bool {
        match entry {
            Entry::Same | Entry::Passing => false,
            Entry::New => {
                self.last_gesture = None;
                true
            }
            Entry::Gesture(control) => {
                let last = self.last_gesture.replace(Gesture { control, at: now() });
                !last.is_some_and(|last| last.control == control && now() - last.at < SAME_GESTURE)
            }
        }
    }

    fn flush(&mut self) {
        let Some(write) = self.waiting.take() else {
            return;
        };
        // If the user has just navigated, the `hashchange` on its way must find their link still there.
        let has_navigated = fragment() != self.known;
        if has_navigated || write.fragment == self.known {
            return;
        }
        let wait = self.rested_at - now() - BURST * MILLISECONDS_A_WRITE;
        if wait > 0.0 {
            return self.put_off(write, wait);
        }
        self.rested_at = self.rested_at.max(now()) + MILLISECONDS_A_WRITE;
        // A sandboxed frame may refuse for good, and then Share still works.
        if write.put_into_history() != Ok(true) {
            self.put_off(write, MILLISECONDS_AFTER_A_REFUSAL);
        }
        self.known = fragment();
    }

    fn put_off(&mut self, write: Write, milliseconds: f64) {
        self.waiting = Some(write);
        self.timer = Some(Timeout::new(milliseconds as u32 + 1, || {
            ADDRESS.with_borrow_mut(Address::flush)
        }));
    }
}

impl Write {
    /// Says whether it arrived, since some browsers drop a write without a word.
    fn put_into_history(&self) -> Result<bool, JsValue> {
        let mut url = with_fragment(&self.fragment);
        let mut state = JsValue::NULL;
        if self.fragment.len() > LONGEST {
            // The time gives each an address of its own. Back between equal addresses raises no `hashchange`.
            url = with_fragment(&format!("{KEPT}{}", js_sys::Date::now()));
            state = self.fragment.as_str().into();
        }
        let history = window().history()?;
        if self.adds_an_entry {
            history.push_state_with_url(&state, "", Some(&url))?;
        } else {
            history.replace_state_with_url(&state, "", Some(&url))?;
        }
        Ok(web_sys::Url::new(&url)?.hash() == fragment())
    }
}
