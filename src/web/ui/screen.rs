//! The root component, which lays out the screen that the app is on.

use yew::prelude::*;

use super::algorithms::AlgorithmsCard;
use super::editor::Editor;
use super::header::Header;
use super::headline::Headline;
use super::present::PresenterBar;
use super::scenario::ScenarioCard;
use super::trace::TraceCard;
use super::undo::Undoable;
use super::watch::Watch;
use super::why::Why;
use super::{experiment, gallery, homework, lesson, scenario, sends, tools, worst};
use crate::app::{Action, App, Bench, Open, Panel, Screen};
use crate::base::Error;
use crate::base::parts::{lessons, modes};
use crate::scenario::link::Mode;
use crate::web::page;
use crate::web::shared::{Shared, use_signal};
use crate::web::theme::{self, Theme};

#[component]
pub(super) fn Root() -> Html {
    use_signal(&page::CHANGED);
    page::read(whole_page)
}

fn whole_page(app: &App) -> Html {
    let open = app.bench().map(|bench| Shared::from(bench.open.clone()));
    let screen = match &app.screen {
        Screen::Gallery => gallery::screen(),
        Screen::Lab(bench) if bench.open.embed => {
            html! { <main class="lab embedded">{watch(app, bench)}</main> }
        }
        Screen::Lab(bench) => lab(app, bench),
        Screen::Text => {
            html! { <main class={classes!("lab", "beside", "bare", app.presenting.then_some("presenting"))} key="lesson">{lesson_page(app)}</main> }
        }
        Screen::Writer => lessons::enter(|| lesson::writer::screen(app)),
        Screen::Marking => lessons::enter(|| homework::marking(&app.marking)),
        Screen::DamagedLink(error) => damaged_link(error),
    };
    html! {
        <ContextProvider<Theme> context={theme::current()}>
            if app.presenting {
                {modes::enter(|| html! { <PresenterBar fragment={app.fragment().unwrap_or_default()} /> })}
            } else if !app.is_embedded() {
                <Header {open} in_lesson={app.reading.is_some()} fragment_to_share={app.fragment_to_share()} />
            }
            if !shows_editor(app) {
                {banners(app)}
            }
            if let Some(trace) = &app.trace {
                {lessons::enter(|| html! { <TraceCard trace={Shared::from(trace.clone())} /> })}
            }
            {screen}
        </ContextProvider<Theme>>
    }
}

fn shows_editor(app: &App) -> bool {
    app.is_open(Panel::Input)
        && app.mode().is_some_and(Mode::has_editors)
        && app.reading.is_none()
        && !app.is_embedded()
}

fn banners(app: &App) -> Html {
    html! { <div class="banners">{banner("alert", &app.alert)}{banner("status", &app.notice)}</div> }
}

fn banner(role: &'static str, message: &Option<String>) -> Html {
    let Some(message) = message else {
        return Html::default();
    };
    html! {
        <div class={classes!("banner", role)}>
            <p {role}>{message}</p>
            <button class="plain" aria-label="Dismiss" onclick={sends(|| Action::Dismiss)}>{"×"}</button>
        </div>
    }
}

fn damaged_link(error: &Error) -> Html {
    html! {
        <main class="card damaged">
            <h1>{"This link cannot be opened"}</h1>
            <p role="alert">{error.sentence()}</p>
            <p>{"Nothing was loaded in its place. If the link is at fault, mend it in the address bar or ask for it again. You can also go back."}</p>
            <a class="button primary" href="#">{"All labs"}</a>
        </main>
    }
}

/// A lesson's text or a game's choices stand beside the stage. An experiment has its settings there.
fn lab(app: &App, bench: &Bench) -> Html {
    let open = Shared::from(bench.open.clone());
    let in_lesson = app.reading.is_some();
    let class = classes!(
        "lab",
        (in_lesson || open.mode.is_game()).then_some("beside"),
        app.trials().map(|_| "experimenting"),
        app.presenting.then_some("presenting")
    );
    html! {
        <main {class} key={if in_lesson { "lesson" } else { open.scenario.lab.id }}>
            {lesson_page(app)}
            if let Some(trials) = app.trials() {
                if !in_lesson {
                    <Headline open={open.clone()} />
                    {modes::enter(|| experiment::plan(&open))}
                    {settings(&open)}
                }
                {modes::enter(|| experiment::findings(trials))}
            } else {
                {watch(app, bench)}
            }
            if !in_lesson {
                {scenario::notes(&open)}
            }
        </main>
    }
}

fn lesson_page(app: &App) -> Html {
    html! { if app.reading.is_some() { {lessons::enter(|| lesson::page(app))} } }
}

fn settings(open: &Shared<Open>) -> Html {
    modes::enter(|| {
        html! {
            <div class="settings">
                <ScenarioCard open={open.clone()} />
                <AlgorithmsCard open={open.clone()} />
            </div>
        }
    })
}

fn editor(app: &App, open: &Shared<Open>, undoable: Undoable) -> Html {
    let drafts: Vec<_> = app.drafts().into_iter().map(Shared::from).collect();
    html! { <Editor open={open.clone()} {undoable} banners={banners(app)} {drafts} /> }
}

fn watch(app: &App, bench: &Bench) -> Html {
    let open = Shared::from(bench.open.clone());
    let in_lesson = app.reading.is_some();
    let undoable = Undoable::of(app);
    let mut panels = app.panels.clone();
    panels.retain(|&panel| tools::is_offered(panel, &open, in_lesson));
    let editor = html! { if shows_editor(app) { {modes::enter(|| editor(app, &open, undoable))} } };
    if let Some(argument) = open.argument {
        let differs_from_watch = !bench.shared_scenario().runs_like(&open.scenario);
        return modes::enter(|| {
            html! {
                <Why open={open.clone()} {argument} claim={bench.claim} settings={settings(&open)}
                    {differs_from_watch} {editor} {panels} {undoable} {in_lesson} />
            }
        });
    }
    html! {
        <Watch
            open={open.clone()}
            quiz={bench.quiz.clone().map(Shared::from)}
            has_exercise={app.reading.as_ref().is_some_and(|reading| !reading.current().answer.is_empty() || reading.current().task.is_some())}
            settings={html! { if app.is_open(Panel::Settings) { {settings(&open)} } }}
            worst={html! { if app.is_open(Panel::Worst) { {modes::enter(|| worst::panel(app, &open))} } }}
            {editor} {panels} {undoable} {in_lesson}
        />
    }
}
