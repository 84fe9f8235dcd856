//! The part of Share that makes a GIF of the run.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{LabProps, problem, typed};
use crate::base::text::{count, quoted};
use crate::base::{Error, Result, fail};
use crate::params::parse_number;
use crate::scenario::reel::{Cut, MOST_MEGABYTES, MOST_SECONDS};
use crate::web::files;
use crate::web::filming::Filming;

#[derive(Clone, Default)]
enum Progress {
    #[default]
    NotBegun,
    /// Closing the dialog drops this, which stops the work.
    UnderWay(Rc<RefCell<Filming>>),
    Done {
        bytes: usize,
    },
    Failed(Error),
}

/// An empty field leaves its default.
fn number(typed: &str) -> Result<Option<f64>> {
    match parse_number(typed) {
        None if !typed.trim().is_empty() => fail!("{} is not a number.", quoted(typed)),
        number => Ok(number),
    }
}

fn step(typed: &str) -> Result<Option<u64>> {
    match number(typed)? {
        Some(step) if step < 0.0 || step.fract() != 0.0 => {
            fail!(
                "{} is not a step. Steps are whole numbers from 0.",
                quoted(typed)
            )
        }
        step => Ok(step.map(|step| step as u64)),
    }
}

fn cut_of([from, to, seconds]: &[String; 3], steps: u64) -> Result<Cut> {
    let (from, to) = (step(from)?.unwrap_or(0), step(to)?.unwrap_or(steps));
    Cut::new(from, to, number(seconds)?, steps)
}

/// Does the next piece of the work, and says where that leaves it.
fn work_on(filming: Rc<RefCell<Filming>>, name: &str) -> Progress {
    let outcome = filming.borrow_mut().work();
    match outcome {
        Ok(None) => Progress::UnderWay(filming),
        Ok(Some(gif)) => {
            files::download_bytes(name, &gif, "image/gif");
            Progress::Done { bytes: gif.len() }
        }
        Err(error) => Progress::Failed(error),
    }
}

#[component]
pub(super) fn Animation(LabProps { open }: &LabProps) -> Html {
    let fields = use_state(<[String; 3]>::default);
    let progress = use_state(Progress::default);
    // Each piece of work draws this component again, which sets off the next piece.
    use_effect({
        let progress = progress.clone();
        let name = format!("binsight-{}.gif", open.scenario.lab.id);
        move || {
            let next = match (*progress).clone() {
                Progress::UnderWay(filming) => Some(Timeout::new(0, move || {
                    progress.set(work_on(filming, &name))
                })),
                _ => None,
            };
            move || drop(next)
        }
    });
    let cut = cut_of(&fields, open.steps());
    let usual_seconds = cut
        .as_ref()
        .map_or(String::new(), |cut| cut.seconds.to_string());
    let field = |place: usize, label: &'static str, placeholder: String| {
        let (fields, value) = (fields.clone(), fields[place].clone());
        let oninput = move |event: InputEvent| {
            let mut changed = (*fields).clone();
            changed[place] = typed(&event);
            fields.set(changed);
        };
        html! { <label>{label}<input inputmode="decimal" {value} {placeholder} {oninput} /></label> }
    };
    let is_under_way = matches!(*progress, Progress::UnderWay(_));
    let onsubmit = {
        let (open, progress) = (open.clone(), progress.setter());
        move |event: SubmitEvent| {
            event.prevent_default();
            progress.set(match cut.clone() {
                _ if is_under_way => Progress::NotBegun,
                Ok(cut) => Progress::UnderWay(Rc::new(Filming::new(&open, cut).into())),
                Err(error) => Progress::Failed(error),
            });
        }
    };
    html! {
        <details class="animation">
            <summary>{"Animation for slides (GIF)"}</summary>
            <form class="row" {onsubmit}>
                {field(0, "From step", "0".to_owned())}
                {field(1, "To step", open.steps().to_string())}
                {field(2, "Seconds", usual_seconds)}
                <button>{if is_under_way { "Cancel" } else { "Make the GIF" }}</button>
            </form>
            {report(&progress)}
            <p class="note">
                {format!("The steps may take up to {MOST_SECONDS} seconds, and the file up to {MOST_MEGABYTES} MB. ")}
                {"If a step gets about a second or more, its sentence is shown too."}
            </p>
        </details>
    }
}

fn report(progress: &Progress) -> Html {
    match progress {
        Progress::NotBegun => Html::default(),
        Progress::UnderWay(filming) => {
            let (made, frames) = filming.borrow().progress();
            html! {
                <p class="progress">
                    <progress aria-label="Frames made" value={made.to_string()} max={frames.to_string()} />
                    {format!("{made} of {frames} frames")}
                </p>
            }
        }
        Progress::Done { bytes } => {
            let kilobytes = count(bytes.div_ceil(1000) as u64);
            html! { <p role="status">{format!("The GIF has been downloaded. It has {kilobytes} KB.")}</p> }
        }
        Progress::Failed(error) => problem(Some(error)),
    }
}
