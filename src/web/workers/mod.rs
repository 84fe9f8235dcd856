//! Web Workers. The page hands each its compiled modules, so a worker can never be of another build.
//!
//! A worker is one classic script in a Blob, which holds the wasm-bindgen glue. That is the only kind of worker that
//! Chromium starts from `file://`. It is posted the core, and before each job the parts that the job needs.

pub(super) mod examiner;
pub(super) mod office;
pub(super) mod oracle;
pub(super) mod pool;
pub(super) mod reader;
pub(super) mod searchers;
mod serving;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::thread::LocalKey;

use gloo_events::EventListener;
use js_sys::WebAssembly::Module;
use js_sys::{Array, Promise, Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{HtmlScriptElement, MessageEvent, MessageEventInit};

use super::api::to_js;
use super::browser::{document, fetch, object_url};
use super::{interpreter, parts};
use crate::base::Error;
use crate::base::parts::{Part, is_whole, lessons, readers, solver, workers};
use crate::import::trace::Trace;
use crate::labs;
use crate::scenario::Scenario;
use crate::scenario::assignment::Errand;
use crate::scenario::report::Detail;
use crate::scenario::worst::Task;
pub(super) use serving::serve;

const BOOT: &str = "\nself.onmessage = (event) => { self.onmessage = null; wasm_bindgen.initSync({ module: event.data }); };";
/// A worker whose memory has grown past this is not kept as the spare.
const MOST_BYTES_KEPT: f64 = 64e6;
const UNAVAILABLE: &str =
    "This browser would not start a Web Worker, which long computations need.";
const DIED: &str = "The worker stopped, most likely for lack of memory. Try a smaller input.";

/// `Open` has no answer. Each other job is about the scenario opened last, and has one.
#[derive(Serialize, Deserialize)]
pub(super) enum Job {
    /// The `scenario` is JSON.
    Open {
        lab: String,
        scenario: String,
    },
    Offline {
        pane: usize,
        step: u64,
    },
    Trial(usize),
    Search(Task),
    Report(Detail),
    /// Holds an argument's id.
    Examine(String),
    /// A picture of the argument that was examined last.
    Draw(examiner::Picture),
    /// It is about the lesson with this Markdown, or else about the last errand's lesson.
    Errand(Option<String>, Errand),
    Read {
        #[serde(with = "serde_wasm_bindgen::preserve")]
        bytes: Uint8Array,
        /// Otherwise the open scenario is only what a spare worker was last used for.
        is_for_the_scenario: bool,
        like: Option<Trace>,
    },
}

impl Job {
    fn open(scenario: &Scenario) -> Self {
        Self::Open {
            lab: scenario.lab.id.to_owned(),
            scenario: scenario.written().into_string(),
        }
    }

    /// A lesson can only be about labs that the page has loaded.
    fn parts(&self) -> Vec<Part> {
        match self {
            Self::Open { lab, .. } => Vec::from_iter(labs::part_of(lab)),
            Self::Offline { .. } => vec![solver::PART],
            Self::Errand(..) => {
                let labs = labs::loaded().map(|lab| lab.id);
                labs.chain([solver::PART, lessons::PART]).collect()
            }
            Self::Read { .. } => labs::ids().chain([readers::PART]).collect(),
            _ => vec![solver::PART, workers::PART],
        }
    }
}

/// A job's value, or what went wrong.
pub(super) type Answer = Result<JsValue, String>;

thread_local! {
    static SCRIPT: OnceCell<String> = const { OnceCell::new() };
    static SCRIPT_URL: OnceCell<Option<String>> = const { OnceCell::new() };
    /// That of the script with the interpreter's glue before it.
    static RULES_SCRIPT_URL: OnceCell<Option<String>> = const { OnceCell::new() };
    /// Kept for a script that runs one scenario after another, since starting takes longer than most runs.
    static SPARE: Cell<Option<web_sys::Worker>> = const { Cell::new(None) };
}

fn boot(
    url: &'static LocalKey<OnceCell<Option<String>>>,
    preamble: fn() -> String,
) -> Option<web_sys::Worker> {
    let make_url = || {
        let script = SCRIPT.with(|script| Some(preamble() + script.get()?))?;
        object_url(script.as_bytes(), "text/javascript").ok()
    };
    let worker = url.with(|url| web_sys::Worker::new(url.get_or_init(make_url).as_ref()?).ok())?;
    worker.post_message(&wasm_bindgen::module()).ok()?;
    Some(worker)
}

fn ready_for(needs_interpreter: bool) -> Option<web_sys::Worker> {
    let Some(module) = interpreter::module().filter(|_| needs_interpreter) else {
        return SPARE.take().or_else(|| boot(&SCRIPT_URL, String::new));
    };
    let worker = boot(&RULES_SCRIPT_URL, interpreter::script)?;
    worker.post_message(&module).ok()?;
    Some(worker)
}

/// Keeps the script that workers start from. If that fails, starting one says so.
pub(super) async fn prepare() {
    if let Some(glue) = glue().await {
        let _ = SCRIPT.with(|script| script.set(glue + BOOT));
    }
}

/// The text of the page's own script, which is inline in the single-file copy.
async fn glue() -> Option<String> {
    let script: HtmlScriptElement = document().get_element_by_id("glue")?.dyn_into().ok()?;
    if script.src().is_empty() {
        return script.text().ok();
    }
    let response = fetch(&script.src()).await.ok()?;
    JsFuture::from(response.text().ok()?)
        .await
        .ok()?
        .as_string()
}

/// Dropping it stops it at once, whatever it is doing.
pub(super) struct Worker {
    /// `None` once the worker has been handed back, to be kept as the spare.
    worker: Option<web_sys::Worker>,
    /// Its memory, which never shrinks, was small at its last answer.
    is_light: Rc<Cell<bool>>,
    /// The parts that it has been sent, or will have been when its last job is.
    parts: RefCell<Vec<Part>>,
    /// Settles when the last job has been posted.
    posted: RefCell<Promise>,
    _listeners: [EventListener; 2],
}

impl Worker {
    pub(super) fn start(
        scenario: &Scenario,
        on_answer: impl Fn(Answer) + Clone + 'static,
    ) -> Result<Self, String> {
        let worker = Self::blank(scenario.has_rule(), on_answer)?;
        worker.send(&Job::open(scenario));
        Ok(worker)
    }

    /// One that has no scenario open.
    fn blank(
        needs_interpreter: bool,
        on_answer: impl Fn(Answer) + Clone + 'static,
    ) -> Result<Self, String> {
        let worker = ready_for(needs_interpreter).ok_or(UNAVAILABLE)?;
        let on_error = on_answer.clone();
        let is_light = Rc::new(Cell::new(false));
        let lightness = is_light.clone();
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let data = event.unchecked_ref::<MessageEvent>().data();
                let field = |name: &str| Reflect::get(&data, &name.into()).unwrap_or_default();
                lightness.set(
                    field("bytes")
                        .as_f64()
                        .is_some_and(|bytes| bytes <= MOST_BYTES_KEPT),
                );
                on_answer(match field("error").as_string() {
                    Some(message) => Err(message),
                    None => Ok(field("value")),
                });
            }),
            EventListener::new(&worker, "error", move |_| on_error(Err(DIED.to_owned()))),
        ];
        Ok(Self {
            worker: Some(worker),
            is_light,
            parts: RefCell::default(),
            posted: Promise::resolve(&JsValue::NULL).into(),
            _listeners: listeners,
        })
    }

    /// Jobs arrive in their order, each after the parts that it needs.
    pub(super) fn send(&self, job: &Job) {
        let Some(worker) = self.worker.clone() else {
            return;
        };
        let mut wanted = job.parts();
        wanted.retain(|part| !is_whole() && !self.parts.borrow().contains(part));
        self.parts.borrow_mut().extend(&wanted);
        let (job, earlier) = (to_js(job), self.posted.borrow().clone());
        *self.posted.borrow_mut() = future_to_promise(async move {
            let _ = JsFuture::from(earlier).await;
            match parts::compile(&wanted).await {
                Ok(modules) => post(&worker, &wanted, modules, &job),
                Err(error) => answer_in_place_of(&worker, &error),
            }
            Ok(JsValue::NULL)
        });
    }

    /// Does one job in a worker of its own.
    pub(super) async fn once(scenario: Option<&Scenario>, job: &Job) -> Answer {
        // The promise calls its closure at once, which replaces this.
        let mut started = Err(UNAVAILABLE.to_owned());
        let promise = Promise::new(&mut |resolve, reject| {
            let settle = move |answer: Answer| {
                let _ = match answer {
                    Ok(value) => resolve.call1(&JsValue::NULL, &value),
                    Err(message) => reject.call1(&JsValue::NULL, &message.into()),
                };
            };
            started = match scenario {
                Some(scenario) => Self::start(scenario, settle),
                None => Self::blank(false, settle),
            };
        });
        let mut worker = started?;
        worker.send(job);
        let answer = JsFuture::from(promise)
            .await
            .map_err(|error| error.as_string().unwrap_or_default());
        if worker.is_light.get()
            && let Some(earlier_spare) = SPARE.replace(worker.worker.take())
        {
            earlier_spare.terminate();
        }
        answer
    }
}

/// Posting fails only for what cannot be cloned, and modules and plain data always can.
fn post(worker: &web_sys::Worker, parts: &[Part], modules: Vec<Module>, job: &JsValue) {
    for (&part, module) in parts.iter().zip(modules) {
        let _ = worker.post_message(&Array::of2(&part.into(), &module));
    }
    let _ = worker.post_message(job);
}

/// Stops a worker that cannot get its parts, and tells whoever still listens to it why.
fn answer_in_place_of(worker: &web_sys::Worker, error: &Error) {
    worker.terminate();
    let answer = MessageEventInit::new();
    answer.set_data(&to_js(&serde_json::json!({ "error": error.sentence() })));
    if let Ok(event) = MessageEvent::new_with_event_init_dict("message", &answer) {
        let _ = worker.dispatch_event(&event);
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(worker) = &self.worker {
            worker.terminate();
        }
    }
}

fn decode<T: serde::de::DeserializeOwned>(answer: Answer) -> Result<T, String> {
    serde_wasm_bindgen::from_value(answer?).map_err(|error| error.to_string())
}
