//! Has a worker read a large file.

use std::cell::Cell;

use wasm_bindgen_futures::spawn_local;

use super::{Job, Worker, decode};
use crate::app::{Action, File};
use crate::base::Error;
use crate::import::trace::Trace;
use crate::scenario::Scenario;
use crate::web::page::dispatch;

thread_local!(static FILES_BEGUN: Cell<u32> = const { Cell::new(0) });

/// Of two files that are read at the same time, the one that was opened later counts.
pub(in crate::web) fn read(file: File, scenario: Option<Box<Scenario>>, like: Option<Trace>) {
    let number = FILES_BEGUN.get() + 1;
    FILES_BEGUN.set(number);
    spawn_local(async move {
        let job = Job::Read {
            bytes: file.bytes.as_deref().unwrap_or_default().into(),
            is_for_the_scenario: scenario.is_some(),
            like,
        };
        let answer = Worker::once(scenario.as_deref(), &job).await;
        if FILES_BEGUN.get() == number {
            dispatch(Action::FileRead(file, decode(answer).map_err(Error::new)));
        }
    });
}
