//! The worker's side: does the jobs that it is sent.

use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::Job;
use super::examiner::Picture;
use crate::base::parts::{lessons, readers, workers};
use crate::base::{Error, Result};
use crate::engine::Instance;
use crate::engine::argument::Examination;
use crate::import::apart;
use crate::scenario::assignment::Errand;
use crate::scenario::experiment::sweep::Sweep;
use crate::scenario::lesson::Lesson;
use crate::scenario::report::{self, Detail};
use crate::scenario::{Scenario, arguments};
use crate::scene::{Scene, set_dark};
use crate::web::api::to_js;

const BYTES_A_WASM_PAGE: f64 = 65_536.0;

/// What a worker keeps between jobs.
struct Desk {
    scenario: Result<Scenario>,
    instance: Option<Rc<dyn Instance>>,
    examination: Option<Box<dyn Examination>>,
    lesson: Result<Lesson>,
}

pub(in crate::web) fn serve() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let mut desk = Desk {
        scenario: Err(Error::new("no scenario is open.")),
        instance: None,
        examination: None,
        lesson: Err(Error::new("no lesson is open.")),
    };
    let listener = EventListener::new(&scope.clone(), "message", move |event| {
        let message = event.unchecked_ref::<MessageEvent>().data();
        if message.is_instance_of::<js_sys::WebAssembly::Module>() {
            return crate::web::interpreter::install(message);
        }
        if let Some(part) = message.dyn_ref::<js_sys::Array>() {
            let name = part.get(0).as_string().unwrap_or_default();
            return crate::web::parts::install(&name, part.get(1).unchecked_ref());
        }
        let job =
            serde_wasm_bindgen::from_value(message).map_err(|error| Error::new(error.to_string()));
        let answer = Object::new();
        let set = |field: &str, content: JsValue| {
            let _ = Reflect::set(&answer, &field.into(), &content);
        };
        match job.and_then(|job| desk.perform(job)) {
            Ok(None) => return,
            Ok(Some(value)) => set("value", value),
            Err(error) => set("error", error.to_string().into()),
        }
        set(
            "bytes",
            (std::arch::wasm32::memory_size::<0>() as f64 * BYTES_A_WASM_PAGE).into(),
        );
        let _ = scope.post_message(&answer);
    });
    listener.forget();
}

impl Desk {
    fn perform(&mut self, job: Job) -> Result<Option<JsValue>> {
        Ok(Some(match job {
            Job::Open { scenario, .. } => {
                self.scenario = Scenario::read_json(&scenario);
                self.instance = None;
                self.examination = None;
                return Ok(None);
            }
            Job::Offline { pane, step } => {
                let instance = match self.instance.take() {
                    Some(instance) => instance,
                    None => self.scenario()?.prepare()?,
                };
                to_js(&self.instance.insert(instance).offline(pane, step))
            }
            Job::Trial(task) => workers::enter(|| sent(Sweep::new(self.scenario()?).run(task)))?,
            Job::Search(task) => workers::enter(|| sent(task.perform(self.scenario()?)))?,
            Job::Examine(id) => workers::enter(|| self.examine(&id))?,
            Job::Draw(picture) => workers::enter(|| self.draw(&picture)),
            Job::Errand(source, errand) => lessons::enter(|| self.run_errand(source, &errand))?,
            Job::Read {
                bytes,
                is_for_the_scenario,
                like,
            } => {
                let scenario = self.scenario().ok().filter(|_| is_for_the_scenario);
                readers::enter(|| sent(apart::read(&bytes.to_vec(), scenario, like)))?
            }
            Job::Report(detail) => workers::enter(|| self.report(detail))?,
        }))
    }

    fn scenario(&self) -> Result<&Scenario> {
        self.scenario.as_ref().map_err(Error::clone)
    }

    fn report(&self, detail: Detail) -> Result<JsValue> {
        let report = report::written(self.scenario()?, detail)?;
        js_sys::JSON::parse(report.as_str())
            .map_err(|_| Error::new("the report is too large for this browser."))
    }

    fn examine(&mut self, argument: &str) -> Result<JsValue> {
        let scenario = self.scenario()?;
        let examination = arguments::examine(scenario, scenario.lab.argument(argument)?)?;
        Ok(to_js(&self.examination.insert(examination).findings()))
    }

    fn draw(&self, picture: &Picture) -> JsValue {
        let mut scene = Scene::new(picture.width, picture.height);
        set_dark(picture.is_dark);
        if let Some(examination) = &self.examination {
            examination.draw(picture.claim, picture.moves, &mut scene);
        }
        to_js(&scene.shapes)
    }

    fn run_errand(&mut self, source: Option<String>, errand: &Errand) -> Result<JsValue> {
        if let Some(source) = source {
            self.lesson = Lesson::read(&source);
        }
        sent(errand.perform(self.lesson.as_ref().map_err(Error::clone)?))
    }
}

fn sent(answer: Result<impl serde::Serialize>) -> Result<JsValue> {
    Ok(to_js(&answer?))
}
