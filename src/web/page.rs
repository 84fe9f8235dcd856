//! Holds the page's one [`App`], gives it actions, and carries out their effects.

use std::cell::RefCell;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;

use super::browser::{self, document, window};
use super::parts::{self, Turn};
use super::shared::Signal;
use super::workers::{office, pool, reader, searchers};
use super::{address, interpreter, stage, storage};
use crate::app::{Action, App, Bench, Effect};
use crate::base::parts::{lessons, modes};
use crate::base::{Error, Result};

/// How long a drawing that can wait does so, in milliseconds.
const REDRAW_DELAY: u32 = 400;

thread_local! {
    static APP: RefCell<App> = RefCell::new(App::with_memory(storage::recall));
    static DELAYED_REDRAW: RefCell<Option<Timeout>> = const { RefCell::new(None) };
    pub(super) static CHANGED: Signal = Signal::default();
}

pub(super) async fn start() {
    // Back, Forward and a link pasted into this tab all arrive as this one event.
    EventListener::new(&window(), "hashchange", |_| spawn_local(follow_address())).forget();
    follow_address().await;
}

async fn follow_address() {
    let turn = Turn::take();
    // The address may change while parts are loading, so it is looked at afresh each time.
    let missing = || Action::FollowAddress(address::peek()).missing_parts();
    // How long a run is can depend on its rule, so a link with one waits for the interpreter.
    if address::peek().is_ok_and(|fragment| fragment.contains(":source=")) {
        // If this fails, opening the link tries again and says so.
        let _ = interpreter::load().await;
    }
    let loaded = turn.load(&missing).await;
    alert_on(perform(Action::FollowAddress(loaded.and(address::read()))));
}

/// A rule can also arrive in a file or a lesson, or be begun on the page.
fn load_interpreter_if_needed() {
    let is_awaited = |bench: &Bench| interpreter::is_awaited_by(&bench.open.scenario);
    if read(|app| app.bench().is_some_and(is_awaited)) {
        spawn_local(async {
            dispatch(match interpreter::load().await {
                Ok(()) => Action::InterpreterLoaded,
                Err(error) => Action::Alert(error),
            })
        });
    }
}

/// The `reader` must not dispatch an action, since the app is borrowed while it runs.
pub(super) fn read<T>(reader: impl FnOnce(&App) -> T) -> T {
    APP.with_borrow(reader)
}

/// A refusal goes to the page's alert.
pub(super) fn dispatch(action: Action) {
    alert_on(attempt(action));
}

pub(super) fn alert_on(result: Result<()>) {
    if let Err(error) = result {
        dispatch(Action::Alert(error));
    }
}

/// For a control that shows a refusal itself. An action that has to wait for a part is refused in the page's alert.
pub(super) fn attempt(action: Action) -> Result<()> {
    if action.is_always_ready() || parts::is_clear(&action.missing_parts()) {
        return perform(action);
    }
    let (turn, sent_from) = (Turn::take(), read(App::whereabouts));
    spawn_local(async move {
        let loaded = turn.load(&|| action.missing_parts()).await;
        if !read(|app| app.has_outlived(&action, &sent_from)) {
            alert_on(loaded.and_then(|()| perform(action)));
        }
    });
    Ok(())
}

/// For an action whose parts are there.
pub(super) fn perform(action: Action) -> Result<()> {
    let effects = APP.with_borrow_mut(|app| app.update(action))?;
    let moves_the_stage = effects
        .iter()
        .any(|effect| matches!(effect, Effect::Show { .. } | Effect::Transport(_)));
    // Replies wait until all effects are done, or their own effects would overtake these.
    let mut replies = Vec::new();
    for effect in effects {
        replies.extend(carry_out(effect));
    }
    if moves_the_stage {
        stage::report();
    }
    for reply in replies {
        dispatch(reply);
    }
    Ok(())
}

/// Returns the action that tells the app how it went, where there is something to tell.
fn carry_out(effect: Effect) -> Option<Action> {
    match effect {
        Effect::Show {
            open,
            place,
            look,
            keep,
        } => {
            stage::show(open, place, look, keep);
            load_interpreter_if_needed();
        }
        Effect::ClearStage => stage::clear(),
        Effect::Look(look) => stage::set_look(look),
        Effect::Transport(command) => stage::obey(command),
        Effect::SearchOffline(wanted) => stage::search_offline(wanted),
        Effect::RunTrials { scenario, tasks } => {
            let started = modes::enter(|| pool::run(&scenario, tasks));
            return started.err().map(Action::TrialsFailed);
        }
        Effect::StopTrials => pool::stop(),
        Effect::RunSearch {
            scenario,
            batch,
            tasks,
        } => {
            let message = modes::enter(|| searchers::run(*scenario, batch, tasks)).err()?;
            return Some(Action::SearchAnswered {
                batch,
                task: 0,
                answer: Box::new(Err(Error::new(message))),
            });
        }
        Effect::StopSearch => searchers::stop(),
        Effect::WriteAddress(entry) => address::write(entry, || read(App::fragment)),
        Effect::ReadFile {
            file,
            scenario,
            like,
        } => lessons::enter(|| reader::read(file, scenario, like)),
        Effect::Shelve { file, scenarios } => {
            return Some(match lessons::enter(|| storage::merge(scenarios)) {
                Ok(outcome) => Action::Notify(outcome),
                Err(error) => Action::Alert(error.reading(&file)),
            });
        }
        Effect::RunErrands {
            source,
            needs_interpreter,
            errands,
        } => lessons::enter(|| office::run(source, needs_interpreter, errands)),
        Effect::Remember { key, text } => {
            return storage::remember(&key, &text)
                .err()
                .map(|_| Action::NotRemembered);
        }
        Effect::HandBackClicker { forwards } => browser::hand_back_clicker(forwards),
        Effect::FullScreen(wanted) => {
            browser::set_full_screen(wanted);
            stage::repaint();
        }
        Effect::ScrollToTop => browser::scroll_to_top(),
        Effect::Redraw => redraw(),
        Effect::RedrawSoon => DELAYED_REDRAW.with_borrow_mut(|timer| {
            timer.get_or_insert_with(|| Timeout::new(REDRAW_DELAY, redraw));
        }),
    }
    None
}

pub(super) fn redraw() {
    DELAYED_REDRAW.set(None);
    let title = read(App::title);
    if document().title() != title {
        document().set_title(&title);
    }
    CHANGED.with(Signal::raise);
}
