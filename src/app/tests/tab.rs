//! A browser tab in miniature: it carries out the app's effects on a real playback, a history and a queue of tasks.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::app::{Action, App, Bench, Edit, Effect, Entry, File, Keep, Look, Owner, Quiz};
use crate::base::{Result, parts};
use crate::engine::{Movie, Playback};
use crate::import::apart;
use crate::import::cells::Spelling;
use crate::params::{Param, Setting};
use crate::scenario::assignment::Errand;
use crate::scenario::experiment::sweep::Sweep;
use crate::scenario::lesson::{Lesson, Reading};
use crate::scenario::link::Mode;
use crate::scenario::worst::Task;
use crate::scenario::{Scenario, games};

thread_local! {
    /// The tabs of one test share it, as those of one browser do.
    static STORAGE: RefCell<BTreeMap<String, String>> = RefCell::default();
}

#[derive(Default)]
pub(super) struct Tab {
    pub(super) app: App,
    /// Those that have been loaded.
    pub(super) parts: Vec<String>,
    pub(super) playback: Option<Playback>,
    pub(super) look: Option<Look>,
    /// What the stage was last told to keep.
    pub(super) kept: Option<Keep>,
    pub(super) history: Vec<String>,
    /// The entry of the history that is on show.
    entry: usize,
    pub(super) workers: Option<Workers>,
    /// How many tasks the workers have done in all.
    pub(super) tasks_run: usize,
    /// The tasks of a search for a worst case that wait to be performed.
    pub(super) searchers: Option<Searchers>,
    errands: Vec<(Rc<str>, Errand)>,
    /// How often the clicker was handed back.
    pub(super) handed_back: usize,
    pub(super) redraws: usize,
    pub(super) is_full_screen: bool,
}

pub(super) struct Workers {
    sweep: Sweep,
    pub(super) tasks: Vec<usize>,
}

pub(super) struct Searchers {
    pub(super) scenario: Box<Scenario>,
    pub(super) batch: u64,
    pub(super) tasks: Vec<Task>,
}

impl Tab {
    pub(super) fn at(fragment: &str) -> Self {
        let mut tab = Self {
            app: App::with_memory(|key| STORAGE.with_borrow(|storage| storage.get(key).cloned())),
            history: vec![fragment.to_owned()],
            ..Self::default()
        };
        tab.follow_address();
        tab
    }

    /// As when a link is pasted into the address bar.
    pub(super) fn visit(&mut self, fragment: &str) {
        self.push(fragment.to_owned());
        self.follow_address();
    }

    pub(super) fn back(&mut self) {
        self.entry -= 1;
        self.follow_address();
    }

    pub(super) fn forward(&mut self) {
        self.entry += 1;
        self.follow_address();
    }

    pub(super) fn reloaded(&self) -> Self {
        Self::at(self.address())
    }

    pub(super) fn address(&self) -> &str {
        &self.history[self.entry]
    }

    fn follow_address(&mut self) {
        self.send(Action::FollowAddress(Ok(self.address().to_owned())));
    }

    fn push(&mut self, fragment: String) {
        self.entry += 1;
        self.history.truncate(self.entry);
        self.history.push(fragment);
    }

    #[track_caller]
    pub(super) fn send(&mut self, action: Action) {
        self.attempt(action).unwrap();
    }

    pub(super) fn attempt(&mut self, action: Action) -> Result<()> {
        let effects = self.update(action)?;
        let moves_the_stage = effects
            .iter()
            .any(|effect| matches!(effect, Effect::Show { .. } | Effect::Transport(_)));
        for effect in effects {
            self.carry_out(effect);
        }
        if moves_the_stage {
            self.pass_time(0.0);
        }
        Ok(())
    }

    /// As in the page, the app has only the parts that its actions have asked for. Passing another door is a panic.
    pub(super) fn update(&mut self, action: Action) -> Result<Vec<Effect>> {
        parts::set_loaded(Some(std::mem::take(&mut self.parts)));
        while let Some(part) = action.missing_parts().pop() {
            parts::note_loaded(part);
        }
        let effects = self.app.update(action);
        self.parts = parts::set_loaded(None).unwrap();
        effects
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Show {
                open,
                place,
                look,
                keep,
            } => {
                if keep != Keep::Run {
                    self.playback = Some(Playback::new(Movie::new(
                        open.instance.clone(),
                        open.labels.len(),
                    )));
                }
                self.playback.as_mut().unwrap().go_to(place);
                self.look = Some(look);
                self.kept = Some(keep);
            }
            Effect::ClearStage => self.playback = None,
            Effect::Look(look) => self.look = Some(look),
            Effect::Transport(command) => command.apply(self.playback.as_mut().unwrap()),
            Effect::RunTrials { scenario, tasks } => {
                self.workers = Some(Workers {
                    sweep: Sweep::new(&scenario),
                    tasks,
                })
            }
            Effect::StopTrials => self.workers = None,
            Effect::RunSearch {
                scenario,
                batch,
                tasks,
            } => {
                self.searchers = Some(Searchers {
                    scenario,
                    batch,
                    tasks,
                })
            }
            Effect::StopSearch => self.searchers = None,
            Effect::WriteAddress(Entry::New | Entry::Gesture(_)) => {
                self.push(self.app.fragment().unwrap())
            }
            Effect::WriteAddress(Entry::Same | Entry::Passing) => {
                self.history[self.entry] = self.app.fragment().unwrap()
            }
            Effect::FullScreen(wanted) => self.is_full_screen = wanted,
            Effect::RunErrands {
                source, errands, ..
            } => self
                .errands
                .extend(errands.into_iter().map(|errand| (source.clone(), errand))),
            Effect::Remember { key, text } => {
                drop(STORAGE.with_borrow_mut(|storage| storage.insert(key, text)))
            }
            Effect::ReadFile {
                file,
                scenario,
                like,
            } => {
                let reply = apart::read(file.bytes.as_ref().unwrap(), scenario.as_deref(), like);
                if let Err(error) = self.attempt(Action::FileRead(file, reply)) {
                    self.send(Action::Alert(error));
                }
            }
            Effect::HandBackClicker { .. } => self.handed_back += 1,
            Effect::Redraw => self.redraws += 1,
            Effect::SearchOffline(_)
            | Effect::Shelve { .. }
            | Effect::ScrollToTop
            | Effect::RedrawSoon => {}
        }
    }

    /// One frame of the stage.
    pub(super) fn pass_time(&mut self, seconds: f64) {
        let playback = self.playback.as_mut().unwrap();
        playback.speed = self.look.unwrap().speed;
        playback.tick(seconds);
        while playback.movie.target().is_some() {
            playback.movie.work_on_seek();
        }
        let report = Action::StageMoved {
            place: playback.place(),
            playing: playback.is_playing(),
        };
        self.send(report);
    }

    /// Lets the workers do up to so many tasks.
    pub(super) fn work(&mut self, most: usize) {
        for _ in 0..most {
            let Some(workers) = &mut self.workers else {
                return;
            };
            let task = workers.tasks.remove(0);
            let rows = workers.sweep.run(task).unwrap();
            self.tasks_run += 1;
            self.send(Action::TrialDone { task, rows });
        }
    }

    pub(super) fn bench(&self) -> &Bench {
        self.app.bench().unwrap()
    }

    pub(super) fn scenario(&self) -> Scenario {
        self.bench().open.scenario.clone()
    }

    pub(super) fn steps(&self) -> u64 {
        self.bench().open.steps()
    }

    pub(super) fn algorithms(&self) -> Vec<&'static str> {
        self.scenario()
            .panes
            .iter()
            .map(|pane| pane.algorithm.id)
            .collect()
    }

    pub(super) fn quiz(&self) -> &Quiz {
        self.bench().quiz.as_ref().unwrap()
    }

    pub(super) fn switch_to(&mut self, mode: Mode) {
        self.send(Action::SetMode(mode));
    }

    pub(super) fn try_to_set(&mut self, id: &str, value: f64) -> Result<()> {
        let param = Param::find(self.scenario().lab.params, id).unwrap();
        self.attempt(Action::Edit(Edit::Set {
            owner: Owner::Lab,
            param,
            value: Some(Setting::Number(value)),
        }))
    }

    pub(super) fn set(&mut self, id: &str, value: f64) {
        self.try_to_set(id, value).unwrap();
    }

    /// Takes the first choice in Your turn.
    pub(super) fn make_a_move(&mut self) {
        self.send(Action::Move {
            arrival: self.scenario().moves.len(),
            choice: Some(0),
        });
    }

    /// Takes the first choice in Predict.
    pub(super) fn make_a_guess(&mut self) {
        self.send(Action::Guess {
            arrival: self.quiz().asked.arrival,
            choice: Some(0),
        });
    }

    /// Sends the arrival that the adversary's form starts with.
    pub(super) fn send_an_arrival(&mut self) {
        let scenario = self.scenario();
        let table = games::arrivals(&scenario).unwrap();
        let example = games::example(&scenario, table).unwrap();
        let cells = Spelling::on_screen(scenario.input.parts()).write_row(table, &example);
        self.send(Action::Send {
            row: games::rows_of_arrivals(&scenario),
            cells,
        });
    }

    #[track_caller]
    pub(super) fn expect_notice(&self, words: &str) {
        let notice = self.app.notice.as_deref().unwrap_or_default();
        assert!(notice.contains(words), "the notice is: {notice}");
    }

    pub(super) fn open_file(&mut self, name: &str, text: &str) {
        self.open_files(&[(name, text)]);
    }

    pub(super) fn open_files(&mut self, files: &[(&str, &str)]) {
        let files = files.iter().map(|(name, text)| file(name, text));
        self.send(Action::OpenFiles(files.collect()));
    }

    pub(super) fn open_lesson(&mut self, source: &str) {
        self.visit(&Reading::of(source).unwrap().fragment(0).unwrap());
    }

    pub(super) fn run_errands(&mut self) {
        while let Some((source, errand)) = self.errands.pop() {
            let reply = Box::new(errand.perform(&Lesson::read(&source).unwrap()));
            self.send(Action::ErrandDone {
                source,
                errand,
                reply,
            });
        }
    }
}

pub(super) fn file(name: &str, text: &str) -> File {
    File {
        name: name.to_owned(),
        bytes: Ok(text.into()),
    }
}
