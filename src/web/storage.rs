//! What the browser keeps between visits. Each saved scenario has a key of its own, so tabs never overwrite one another.

use web_sys::Storage;

use super::browser::window;
use crate::base::{Error, Ordered, Result, json};
use crate::scenario::saved::Saved;

const SAVED: &str = "binsight.saved.";

#[derive(Clone, PartialEq)]
pub(super) struct Entry {
    /// Keys sort by the time of saving.
    pub(super) key: String,
    pub(super) saved: Saved,
}

fn storage() -> Result<Storage> {
    window()
        .local_storage()
        .ok()
        .flatten()
        .ok_or_else(|| Error::new("this browser blocks storage, so nothing can be saved in it."))
}

/// Newest first.
pub(super) fn entries() -> Result<Vec<Entry>> {
    let storage = storage()?;
    let keys = (0..storage.length().unwrap_or(0))
        .filter_map(|index| storage.key(index).ok()?)
        .filter(|key| key.starts_with(SAVED));
    let entry = |key: String| {
        Some(Entry { saved: Saved::from_json(&json::parse(&storage.get_item(&key).ok()??).ok()?).ok()?, key })
    };
    let mut entries: Vec<Entry> = keys.filter_map(entry).collect();
    entries.order_by(|a, b| b.key.cmp(&a.key));
    Ok(entries)
}

pub(super) fn put(entry: &Entry) -> Result<()> {
    let refused = |_| Error::new("the browser’s storage is full or blocked, so this was not saved.");
    storage()?.set_item(&entry.key, &entry.saved.to_json().to_string()).map_err(refused)
}

pub(super) fn remove(entry: &Entry) -> Result<()> {
    storage()?.remove_item(&entry.key).map_err(|_| Error::new("the browser refused to delete it."))
}

/// Each becomes a new entry. A name that is taken gets a number.
pub(super) fn add(all: impl IntoIterator<Item = Saved>) -> Result<()> {
    let mut names: std::collections::BTreeSet<String> = entries()?.into_iter().map(|entry| entry.saved.name).collect();
    let stem = format!("{SAVED}{:015}.{:08x}", js_sys::Date::now() as u64, getrandom::u32().unwrap_or(0));
    for (index, saved) in all.into_iter().enumerate() {
        let short: String = saved.name.chars().take(190).collect();
        let numbered = (2..).map(|number: u32| format!("{short} ({number})"));
        let name =
            std::iter::once(saved.name).chain(numbered).find(|name| names.insert(name.clone())).unwrap_or_default();
        put(&Entry { key: format!("{stem}.{index:04}"), saved: Saved { name, ..saved } })?;
    }
    Ok(())
}

/// Adds those that are not there yet, and says how many that was.
pub(super) fn merge(mut all: Vec<Saved>) -> Result<usize> {
    let known = entries()?;
    all.retain(|saved| known.iter().all(|entry| entry.saved != *saved));
    let added = all.len();
    add(all.into_iter().rev()).map(|()| added)
}

pub(super) fn setting(key: &str) -> Option<String> {
    storage().ok()?.get_item(key).ok()?
}

/// Where storage is blocked, a setting lasts only as long as its user remembers it.
pub(super) fn set_setting(key: &str, value: &str) {
    storage().into_iter().for_each(|storage| drop(storage.set_item(key, value)));
}
