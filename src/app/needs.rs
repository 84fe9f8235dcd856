//! Which parts of the program an action needs, so that the page can load them first.

use std::mem::{Discriminant, discriminant};

use super::{Action, App, MARKING, Panel, Screen, WRITER};
use crate::base::parts::{self, Part, lessons, modes, readers, solver};
use crate::labs;
use crate::scenario::assignment::HandIn;
use crate::scenario::lesson::Reading;
use crate::scenario::link::{self, Link, Mode};
use crate::scenario::url;

/// A link without any of these opens in Watch, and has no rule.
const SIGNS_OF_MORE_THAN_WATCHING: [&str; 4] = ["mode=", "argument=", "manual", "rule"];

/// The solver is for the workers that issue and mark homework. If they failed to get it, a good answer would look refused.
const FOR_A_LESSON: [Part; 3] = [modes::PART, lessons::PART, solver::PART];

/// For work with lessons that may name any lab.
pub(crate) fn for_any_lesson() -> Vec<Part> {
    labs::ids().chain(FOR_A_LESSON).collect()
}

fn for_link_text(text: &str) -> Option<Part> {
    let mut signs = SIGNS_OF_MORE_THAN_WATCHING.iter();
    signs.any(|sign| text.contains(sign)).then_some(modes::PART)
}

fn for_link(link: &Link) -> Vec<Part> {
    let is_plain = link.mode == Mode::Watch && !link.scenario.has_rule();
    let lab = link.scenario.lab.id;
    [lab]
        .into_iter()
        .chain((!is_plain).then_some(modes::PART))
        .collect()
}

fn for_address(fragment: &str) -> Vec<Part> {
    let decoded = url::fragment_of(fragment);
    if link::peek(&decoded, "lesson").is_some() {
        let mut needed = FOR_A_LESSON.to_vec();
        // Only reading the lesson shows which labs it has.
        if parts::is_loaded(lessons::PART) && !labs::ids().all(parts::is_loaded) {
            needed.extend(parts::missed_by(|| {
                lessons::enter(|| drop(Reading::read(fragment)))
            }));
        }
        return needed;
    }
    if HandIn::is_meant_by(fragment) || [&WRITER[1..], &MARKING[1..]].contains(&decoded.as_str()) {
        return for_any_lesson();
    }
    let lab = link::peek(&decoded, "lab").and_then(labs::part_of);
    lab.into_iter().chain(for_link_text(&decoded)).collect()
}

impl Action {
    /// The parts that the action needs and that have not been loaded. Loading them may show that it needs more.
    pub(crate) fn missing_parts(&self) -> Vec<Part> {
        if parts::is_whole() || self.is_always_ready() {
            return Vec::new();
        }
        let mut needed = match self {
            Self::FollowAddress(Ok(fragment)) => for_address(fragment),
            Self::OpenLab(id) => Vec::from_iter(labs::part_of(id)),
            Self::Open(link) => for_link(link),
            Self::OpenPreset(preset) => {
                let is_an_experiment =
                    preset.link.contains("vary=") || preset.link.contains("trials=");
                let for_experiment = is_an_experiment.then_some(modes::PART);
                Vec::from_iter(for_link_text(preset.link).or(for_experiment))
            }
            Self::FollowAddress(Err(_))
            | Self::OpenGallery
            | Self::Seek(_)
            | Self::Edit(_)
            | Self::Slide { .. }
            | Self::Clicker { .. }
            | Self::SetPanel(Panel::CloseUp, _) => Vec::new(),
            Self::OpenFiles(_) => [for_any_lesson(), vec![readers::PART]].concat(),
            Self::WriteDraft(_)
            | Self::CheckDraft
            | Self::OpenDraft
            | Self::EditLesson(_)
            | Self::AddTask(_)
            | Self::PasteLinks(_) => for_any_lesson(),
            // What is left comes from a screen that shows only once its other parts are there.
            _ => vec![modes::PART],
        };
        needed.retain(|part| !parts::is_loaded(part));
        needed
    }

    /// Whether it needs nothing that could be missing, and may overtake actions that are waiting for a part. So a run
    /// can still be paused while the page is loading something else, and a trial never lands in a later experiment.
    pub(crate) fn is_always_ready(&self) -> bool {
        matches!(
            self,
            Self::Transport(_)
                | Self::StageMoved { .. }
                | Self::SetSpeed(_)
                | Self::ChangeSpeed { .. }
                | Self::Select(_)
                | Self::Pan(_)
                | Self::Zoom { .. }
                | Self::SearchOffline(_)
                | Self::TrialDone { .. }
                | Self::TrialsFailed(_)
                | Self::Alert(_)
                | Self::Notify(_)
                | Self::Dismiss
        )
    }

    /// Whether it means the same on any screen. Others, such as a slider's move, are about the screen that sent them.
    fn holds_anywhere(&self) -> bool {
        matches!(
            self,
            Self::FollowAddress(_)
                | Self::OpenGallery
                | Self::OpenLab(_)
                | Self::Open(_)
                | Self::SetMode(_)
                | Self::OpenFiles(_)
                | Self::FileRead(..)
                | Self::Clicker { .. }
                | Self::WriteDraft(_)
                | Self::ErrandDone { .. }
                | Self::NotRemembered
                | Self::InterpreterLoaded
                | Self::SearchAnswered { .. }
        )
    }
}

/// Where the visitor was when an action had to wait. The old screen stays in use while a new lab is loading.
#[derive(PartialEq)]
pub(crate) struct Whereabouts {
    screen: Discriminant<Screen>,
    lab: Option<&'static str>,
    /// The address of a lesson's stop.
    stop: Option<String>,
}

impl App {
    pub(crate) fn whereabouts(&self) -> Whereabouts {
        Whereabouts {
            screen: discriminant(&self.screen),
            lab: self.bench().map(|bench| bench.open.scenario.lab.id),
            stop: self.reading.as_ref().and_then(|_| self.fragment()),
        }
    }

    /// Whether an action was meant for a screen that has gone while it waited.
    pub(crate) fn has_outlived(&self, action: &Action, sent_from: &Whereabouts) -> bool {
        !action.holds_anywhere() && *sent_from != self.whereabouts()
    }
}
