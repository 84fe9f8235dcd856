//! The page's state, and every way of changing it. It knows no browser and no clock, so its tests run natively.
//!
//! The page turns each event into an [`Action`], gives it to [`App::update`], carries out the [`Effect`]s that come
//! back, and draws the [`App`].

mod action;
mod adversary;
mod bench;
mod clicker;
mod draft;
mod effect;
mod errands;
mod experiments;
mod files;
mod handles;
mod homework;
mod input;
mod leaving;
mod lessons;
mod map;
mod marking;
mod navigation;
mod needs;
mod open;
mod panels;
mod predict;
mod removal;
mod rules;
mod settings;
mod tables;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod transport;
mod why;
mod worst;
mod writing;
mod your_turn;

use std::rc::Rc;

use crate::base::parts::{lessons::enter as in_lessons, modes::enter as in_modes};
use crate::base::{Error, Result, fail};
use crate::import::trace::Trace;
use crate::scenario::history::History;
use crate::scenario::lesson::Reading;
use crate::scenario::link::Mode;
pub(crate) use action::Action;
pub(crate) use bench::Bench;
pub(crate) use draft::Draft;
pub(crate) use effect::{Effect, Entry, Keep, Look};
pub(crate) use experiments::Trials;
pub(crate) use homework::Homework;
pub(crate) use map::{MapEdit, Part};
pub(crate) use marking::{File, Marking};
pub(crate) use navigation::{MARKING, WRITER};
pub(crate) use needs::for_any_lesson;
pub(crate) use open::Open;
pub(crate) use panels::Panel;
pub(crate) use predict::{Quiz, Verdict};
pub(crate) use settings::{Edit, Owner, Varied};
pub(crate) use tables::{CellPlace, TableEdit, cells_of};
pub(crate) use transport::Command;
pub(crate) use worst::Hunt;
pub(crate) use writing::TaskForm;

#[derive(Default)]
pub(crate) enum Screen {
    #[default]
    Gallery,
    Lab(Box<Bench>),
    /// A lesson's text with no stage: a task that has no scenario, or whose instance is not known yet.
    Text,
    Writer,
    Marking,
    DamagedLink(Error),
}

#[derive(Default)]
pub(crate) struct App {
    pub(crate) screen: Screen,
    /// The lesson and the stop that the bench belongs to.
    pub(crate) reading: Option<Rc<Reading>>,
    pub(crate) alert: Option<String>,
    pub(crate) notice: Option<String>,
    /// A file whose columns are on offer.
    pub(crate) trace: Option<Rc<Trace>>,
    /// A large one itself, since `trace` then has only its first rows.
    trace_file: Option<File>,
    /// A worker is reading a file for the screen that is on show.
    awaits_file: bool,
    /// The open ones, latest first.
    pub(crate) panels: Vec<Panel>,
    pub(crate) presenting: bool,
    /// The speed that the user chose. It is the page's, and so outlasts every scenario.
    chosen_speed: Option<usize>,
    /// Whether the stage was playing when it last reported.
    playing: bool,
    history: History,
    /// The tables that have refused cells.
    drafts: Vec<Rc<Draft>>,
    experiments: experiments::Experiments,
    hunts: worst::Hunts,
    bookmarks: lessons::Bookmarks,
    /// Whether the answer of the lesson's stop is on show.
    pub(crate) shows_answer: bool,
    homework: Option<Homework>,
    pub(crate) marking: Marking,
    pub(crate) writer: writing::Writer,
    /// Reads what an [`Effect::Remember`] has kept, in this visit or an earlier one.
    memory: Option<fn(&str) -> Option<String>>,
    /// The browser would not keep something, so it is lost when the tab closes.
    pub(crate) is_forgetful: bool,
    /// Effects that were asked for along the way of an action.
    outbox: Vec<Effect>,
}

/// What an action leads to, or why it was refused.
type Effects = Result<Vec<Effect>>;

impl App {
    pub(crate) fn with_memory(memory: fn(&str) -> Option<String>) -> Self {
        Self {
            memory: Some(memory),
            ..Self::default()
        }
    }

    fn recall(&self, key: &str) -> Option<String> {
        self.memory?(key)
    }

    /// An action that is refused changes nothing. The control that sent it shows the error, or else sends
    /// [`Action::Alert`].
    pub(crate) fn update(&mut self, action: Action) -> Result<Vec<Effect>> {
        let redraw = action.redraw();
        let before = self.outline();
        let work = self.work_at_risk(&action);
        if self.task().is_some() && action.changes_the_scenario() {
            fail!("a task’s scenario cannot be changed, since your answer is marked on it.");
        }
        let changes_an_answer = action.changes_an_answer();
        let asked_for = self.handle(action)?;
        if self.reading.is_some() {
            in_lessons(|| {
                if changes_an_answer {
                    self.keep_answer_on_show();
                }
                self.try_answer();
            });
        }
        if let Some(work) = work {
            self.notify_if_left(&work);
        }
        self.end_search_if_left();
        let mut effects = self.effects_since(&before);
        effects.extend(asked_for);
        effects.append(&mut self.outbox);
        effects.extend(redraw);
        Ok(effects)
    }

    /// Returns the effects that the action asks for itself. Most ask for none, since `update` finds the effects that
    /// follow from the change of state. `in_modes` and `in_lessons` keep an action's code out of the first download.
    fn handle(&mut self, action: Action) -> Effects {
        match action {
            Action::FollowAddress(fragment) => return Ok(self.follow_address(fragment)),
            Action::OpenGallery => return Ok(self.open_gallery()),
            Action::OpenLab(id) => return self.open_lab(&id),
            Action::Open(link) => return self.open(*link),
            Action::OpenPreset(preset) => return self.open_preset(preset),
            Action::SetMode(mode) => return in_modes(|| self.set_mode(mode)),
            Action::OpenFiles(files) => return in_lessons(|| self.open_files(files)),
            Action::FileRead(file, reply) => {
                return in_lessons(|| self.take_read_file(file, reply));
            }
            Action::ReadTrace(layout) => return in_lessons(|| self.read_trace(layout)),
            Action::CloseTrace => self.trace = None,

            Action::ShowAnswer(is_shown) => self.shows_answer = is_shown,
            Action::TurnTo(stop) => return in_lessons(|| self.turn_to(stop)),
            Action::SetPresenting(presenting) => self.presenting = presenting && self.can_present(),
            Action::Clicker { forwards } => return self.follow_clicker(forwards),

            Action::WriteDraft(source) => in_lessons(|| self.write_draft(&source)),
            Action::CheckDraft => in_lessons(|| self.check_draft()),
            Action::OpenDraft => return in_lessons(|| self.open_draft()),
            Action::EditLesson(text) => return in_lessons(|| self.edit_lesson(&text)),
            Action::AddTask(form) => return in_lessons(|| self.add_task(&form)),

            Action::NameStudent(name) => return in_lessons(|| self.name_student(&name)),
            Action::TypeAnswer(typed) => return in_lessons(|| self.type_answer(&typed)),
            Action::PasteLinks(pasted) => return in_lessons(|| self.paste_links(&pasted)),
            Action::ClearHandIns => in_lessons(|| self.clear_hand_ins()),
            Action::ErrandDone {
                source,
                errand,
                reply,
            } => return in_lessons(|| self.take_reply(&source, errand, *reply)),
            Action::NotRemembered => self.is_forgetful = true,

            Action::Edit(edit) => return self.edit_settings(edit),
            Action::Slide { param, value } => return self.slide(param, value),
            Action::Drag {
                grip,
                value,
                begins,
            } => return in_modes(|| self.drag(grip, value, begins)),
            Action::AddRequest(ends) => return in_modes(|| self.add_request(ends)),
            Action::SetPanel(panel, is_open) => self.set_panel(panel, is_open),
            Action::EditTable(table, edit) => return in_modes(|| self.edit_table(table, edit)),
            Action::EditMap(edit) => return in_modes(|| self.edit_map(edit)),
            Action::EnterList(list, text) => return in_modes(|| self.enter_list(list, &text)),
            Action::RemoveInput(part) => return in_modes(|| self.remove_input(&part)),
            Action::StepHistory(direction) => return in_modes(|| self.step_history(direction)),

            Action::WriteRule { pane, source } => {
                return in_modes(|| self.write_rule(pane, source));
            }
            Action::EditRule { pane, source } => return in_modes(|| self.edit_rule(pane, &source)),
            Action::NameRule { pane, name } => return in_modes(|| self.name_rule(pane, &name)),
            Action::Race => return in_modes(|| self.race()),
            Action::InterpreterLoaded => return in_modes(|| self.rerun_rules()),

            Action::Transport(command) => return Ok(self.command_stage(command)),
            Action::Seek(step) => return Ok(self.seek(step)),
            Action::StageMoved { place, playing } => return Ok(self.follow_stage(place, playing)),
            Action::SetSpeed(speed) => self.set_speed(speed),
            Action::ChangeSpeed { notches } => self.change_speed(notches),
            Action::Select(selection) => return Ok(self.select(selection)),
            Action::Pan(by) => self.move_camera(|camera| camera.dragged(by.x, by.y)),
            Action::Zoom { factor, about } => {
                self.move_camera(|camera| camera.zoomed(factor, about))
            }
            Action::SearchOffline(wanted) => return Ok(vec![Effect::SearchOffline(wanted)]),

            Action::OpenArgument(argument) => return in_modes(|| self.open_argument(argument)),
            Action::TurnToClaim(claim) => return Ok(self.turn_to_claim(claim)),
            Action::ExamineWatchedRun => return in_modes(|| self.examine_watched_run()),
            Action::WatchExaminedRun => return in_modes(|| self.watch_examined_run()),

            Action::Guess { arrival, choice } => return Ok(self.guess(arrival, choice)),
            Action::NextQuestion => return Ok(self.next_question()),
            Action::AskAbout { pane } => return Ok(self.ask_about(pane)),
            Action::Move { arrival, choice } => {
                return in_modes(|| self.make_move(arrival, choice));
            }
            Action::KeepMoves(kept) => return in_modes(|| self.keep_moves(kept)),
            Action::Send { row, cells } => return in_modes(|| self.send_arrival(row, &cells)),
            Action::KeepArrivals(kept) => return in_modes(|| self.keep_arrivals(kept)),
            Action::AdoptArrivals => return in_modes(|| self.adopt_arrivals()),

            Action::RestartTrials => in_modes(|| self.experiments.restart()),
            Action::ResumeTrials => self.experiments.resume(),
            Action::CancelTrials => self.experiments.cancel(),
            Action::TrialDone { task, rows } => in_modes(|| self.experiments.record(task, rows)),
            Action::TrialsFailed(message) => self.experiments.fail(&message),
            Action::PickValue(value) => self.experiments.pick(value),
            Action::WatchTrial(task) => return in_modes(|| self.watch_trial(task)),

            Action::FindWorstCase { pane } => return in_modes(|| self.find_worst_case(pane)),
            Action::SearchSmaller => in_modes(|| self.search_smaller()),
            Action::SearchLonger => in_modes(|| self.search_longer()),
            Action::StopSearch => in_modes(|| self.stop_search()),
            Action::SearchAnswered {
                batch,
                task,
                answer,
            } => return in_modes(|| self.take_answer(batch, task, *answer)),
            Action::OpenWorstCase => return in_modes(|| self.open_worst_case()),

            Action::Alert(error) => {
                self.show_alert(&error);
                // Banners stand at the top of the page, unless the editor has them.
                if !self.is_open(Panel::Input) {
                    return Ok(vec![Effect::ScrollToTop]);
                }
            }
            Action::Notify(notice) => self.notify(notice),
            Action::Dismiss => self.dismiss(),
        }
        Ok(Vec::new())
    }

    pub(crate) fn bench(&self) -> Option<&Bench> {
        match &self.screen {
            Screen::Lab(bench) => Some(bench),
            _ => None,
        }
    }

    fn bench_mut(&mut self) -> Option<&mut Bench> {
        match &mut self.screen {
            Screen::Lab(bench) => Some(bench),
            _ => None,
        }
    }

    pub(crate) fn can_present(&self) -> bool {
        matches!(self.screen, Screen::Lab(_) | Screen::Text)
    }

    pub(crate) fn mode(&self) -> Option<Mode> {
        self.bench().map(|bench| bench.open.mode)
    }

    /// The bench, if it is in this mode. An event can arrive just after its control has left the page.
    fn bench_in(&self, mode: Mode) -> Option<&Bench> {
        self.bench().filter(|bench| bench.open.mode == mode)
    }

    fn show_alert(&mut self, error: &Error) {
        self.alert = Some(error.sentence());
        self.notice = None;
    }

    fn notify(&mut self, notice: String) {
        self.notice = if notice.is_empty() {
            None
        } else {
            Some(notice)
        };
    }

    fn dismiss(&mut self) {
        self.alert = None;
        self.notice = None;
    }
}
