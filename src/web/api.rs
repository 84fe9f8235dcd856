//! `window.binsight`, for course pages and browser tests.

use js_sys::{Object, Promise, Reflect};
use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};

use super::browser::window;
use super::parts::{self, Turn};
use super::workers::{Job, Worker};
use super::{interpreter, page, stage};
use crate::app::{Action, Command};
use crate::base::parts::Part;
use crate::base::{Error, Result, fail, json};
use crate::labs;
use crate::scenario::Scenario;
use crate::scenario::link::{Link, Mode};
use crate::scenario::report::Detail;

pub(super) fn install() {
    let api = Object::new();
    let add = |name: &str, function: fn(JsValue, JsValue) -> JsValue| {
        let function =
            Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(function).into_js_value();
        let _ = Reflect::set(&api, &name.into(), &function);
    };
    add("load", |scenario, _| promised(load(&scenario)));
    add("seek", |step, _| promised(seek(&step)));
    add("run", |scenario, options| {
        promised(run(&scenario, &options))
    });
    add("status", |_, _| to_js(&stage::status_json()));
    add("play", |_, _| transport(Command::Play));
    add("pause", |_, _| transport(Command::Pause));
    let _ = Reflect::set(&window(), &"binsight".into(), &Object::freeze(&api));
}

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .unwrap_or(JsValue::NULL)
}

/// Goes through JSON text, which refuses cycles and deep nesting. NaN is spelled out, or it would pass as absent.
fn from_js(value: &JsValue) -> Result<Value> {
    if value.is_undefined() {
        return Ok(Value::Null);
    }
    let mut spell_out = |_key: String, value: JsValue| match value.as_f64() {
        Some(number) if !number.is_finite() => number.to_string().into(),
        _ => value,
    };
    let replacer =
        ScopedClosure::<dyn FnMut(String, JsValue) -> JsValue>::borrow_mut(&mut spell_out);
    let text = js_sys::JSON::stringify_with_replacer(value, replacer.as_ref())
        .ok()
        .and_then(|text| text.as_string());
    json::parse(&text.ok_or_else(|| Error::new("expected plain JSON data."))?)
}

fn thrown(error: Error) -> JsValue {
    JsError::new(&error.to_string()).into()
}

fn promised(result: Result<Promise>) -> JsValue {
    result
        .unwrap_or_else(|error| Promise::reject(&thrown(error)))
        .into()
}

/// A script's calls take effect in their order, even while an earlier one is waiting for a part.
fn transport(command: Command) -> JsValue {
    if parts::is_clear(&[]) {
        page::dispatch(Action::Transport(command));
    } else {
        let turn = Turn::take();
        spawn_local(async move {
            let _ = turn.load(&Vec::new).await;
            page::dispatch(Action::Transport(command));
        });
    }
    JsValue::UNDEFINED
}

/// The part that reading this scenario needs, unless it is there.
fn missing_lab(scenario: &Value) -> Vec<Part> {
    let lab = scenario["lab"].as_str().and_then(labs::part_of);
    parts::missing(lab.as_slice())
}

/// A refusal is shown on the page as well, since a course page's script may not catch it.
fn load(scenario: &JsValue) -> Result<Promise> {
    let value = from_js(scenario).inspect_err(|error| page::alert_on(Err(error.clone())))?;
    if parts::is_clear(&missing_lab(&value)) {
        let link = Link::from_json(&value);
        let is_ready = |link: &Link| !link.scenario.has_rule() && missing_for(link).is_empty();
        if link.as_ref().ok().is_none_or(is_ready) {
            return open(link);
        }
    }
    let turn = Turn::take();
    Ok(future_to_promise(async move {
        let drawn = open(read_when_loaded(&turn, &value).await);
        drop(turn);
        JsFuture::from(drawn.map_err(thrown)?).await
    }))
}

fn missing_for(link: &Link) -> Vec<Part> {
    Action::open(link.clone()).missing_parts()
}

async fn read_when_loaded(turn: &Turn, scenario: &Value) -> Result<Link> {
    turn.load(&|| missing_lab(scenario)).await?;
    let link = Link::from_json(scenario)?;
    turn.load(&|| missing_for(&link)).await?;
    if link.scenario.has_rule() {
        interpreter::load().await?;
    }
    Ok(link)
}

fn open(link: Result<Link>) -> Result<Promise> {
    let opened = link.and_then(|mut link| {
        // A script steps through a run, so an experiment or an argument opens in Watch as well.
        if !link.mode.has_stage() {
            link.mode = Mode::Watch;
        }
        page::perform(Action::open(link))
    });
    page::alert_on(opened.clone());
    opened?;
    Ok(stage::drawn())
}

fn seek(step: &JsValue) -> Result<Promise> {
    if parts::is_clear(&[]) {
        return seek_now(step);
    }
    let (turn, step) = (Turn::take(), step.clone());
    Ok(future_to_promise(async move {
        let drawn = turn.load(&Vec::new).await.and_then(|()| seek_now(&step));
        drop(turn);
        JsFuture::from(drawn.map_err(thrown)?).await
    }))
}

fn seek_now(step: &JsValue) -> Result<Promise> {
    let Some(steps) = page::read(|app| app.bench().map(|bench| bench.open.steps())) else {
        fail!("no scenario is open. Call load first.")
    };
    let step = json::whole(&from_js(step)?, 0, steps).map_err(|error| error.within("step"))?;
    page::perform(Action::Seek(step))?;
    Ok(stage::drawn())
}

/// Calls that overlap each have a worker of their own.
fn run(scenario: &JsValue, options: &JsValue) -> Result<Promise> {
    let scenario = from_js(scenario)?;
    let summary = match from_js(options)? {
        Value::Null => None,
        options => json::Object::new(&options, &["summary"])
            .and_then(|options| options.optional("summary", json::flag))
            .map_err(|error| error.within("options"))?,
    };
    let job = Job::Report(if summary == Some(true) {
        Detail::Summary
    } else {
        Detail::Full
    });
    Ok(future_to_promise(async move {
        if !missing_lab(&scenario).is_empty() {
            let turn = Turn::take();
            turn.load(&|| missing_lab(&scenario))
                .await
                .map_err(thrown)?;
        }
        let scenario = Scenario::from_json(&scenario).map_err(thrown)?;
        if scenario.has_rule() {
            interpreter::load().await.map_err(thrown)?;
        }
        Worker::once(Some(&scenario), &job)
            .await
            .map_err(|message| JsError::new(&message).into())
    }))
}
