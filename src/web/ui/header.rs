//! The bar across the top: where you are, the mode, and what can be done with it.

use yew::prelude::*;

use super::dialog::Opener;
use super::homework::TaskMaker;
use super::menu::Menu;
use super::saved::Shelf;
use super::share::Sharing;
use super::{Item, file_button, rule, select, sends};
use crate::app::{Action, Command, Open, Screen, for_any_lesson};
use crate::base::parts::{lessons, modes};
use crate::labs;
use crate::scenario::link::Mode;
use crate::web::page::{self, dispatch};
use crate::web::shared::Shared;
use crate::web::theme::{self, Theme};

#[derive(Properties, PartialEq)]
pub(super) struct HeaderProps {
    pub(super) open: Option<Shared<Open>>,
    pub(super) in_lesson: bool,
    pub(super) fragment_to_share: Option<String>,
}

#[component]
pub(super) fn Header(
    HeaderProps {
        open,
        in_lesson,
        fragment_to_share,
    }: &HeaderProps,
) -> Html {
    let is_dark = use_context::<Theme>().is_some_and(|theme| theme.dark);
    // Share pauses the run, so that its link names the step that is on show.
    let pause = sends(|| Action::Transport(Command::Pause));
    let fragment = fragment_to_share.clone();
    let task_form = open.clone().filter(|open| open.task.is_none()).map(|open| {
        html! { <Opener label="Make a task of this…" title="Make a task" needs={for_any_lesson()}
            content={move |close| lessons::enter(|| html! { <TaskMaker open={open.clone()} {close} /> })} /> }
    });
    let theme = html! {
        <button aria-pressed={is_dark.to_string()} onclick={|_| theme::toggle()}>{"Dark theme"}</button>
    };
    let files = html! {
        <>
            {file_button("Open a file…", Callback::noop())}
            <Opener label="Saved" title="Saved scenarios" needs={for_any_lesson()}
                content={|close| modes::enter(|| html! { <Shelf {close} /> })} />
        </>
    };
    html! {
        <header class="top">
            <div class="where">
                <a class="brand" href="#" translate="no" onclick={open_gallery}>{"Binsight"}</a>
                {lab_menu(open.as_deref())}
            </div>
            <nav aria-label="Mode">{open.as_deref().filter(|_| !in_lesson).map(tabs)}</nav>
            <div class="actions">
                if open.is_some() || *in_lesson {
                    <button class="present" onclick={sends(|| Action::SetPresenting(true))}>{"Present"}</button>
                    <Opener class="primary share" label="Share" title="Share" on_open={pause}
                        content={move |_| modes::enter(|| html! { <Sharing fragment={fragment.clone()} /> })} />
                    <Menu label="More" stays_open=true>{files}{task_form}{theme}</Menu>
                } else {
                    {files}{theme}
                }
            </div>
        </header>
    }
}

/// A plain click goes through the app, which then knows that the user is leaving, and not going Back.
fn open_gallery(event: MouseEvent) {
    let wants_new_tab = event.ctrl_key() || event.meta_key() || event.shift_key();
    let is_there = page::read(|app| matches!(app.screen, Screen::Gallery));
    if !wants_new_tab && !is_there {
        event.prevent_default();
        dispatch(Action::OpenGallery);
    }
}

fn lab_menu(open: Option<&Open>) -> Html {
    let mut items = vec![Item::new("", "All labs")];
    items.extend(labs::NAMES.iter().map(|&(id, title)| Item::new(id, title)));
    let chosen = open.map_or("", |open| open.scenario.lab.id);
    select("Lab", items, chosen, |id| {
        dispatch(if id.is_empty() {
            Action::OpenGallery
        } else {
            Action::OpenLab(id)
        });
    })
}

fn tabs(open: &Open) -> Html {
    let tab = |mode: Mode| {
        let current = (open.mode == mode).then_some("page");
        let onclick = sends(move || Action::SetMode(mode));
        html! { <button class="tab" aria-current={current} {onclick}>{name(mode)}</button> }
    };
    let item = |name: &'static str, what: &'static str, onclick: Callback<MouseEvent>| {
        html! { <button aria-label={name} aria-description={what} {onclick}><b>{name}</b><span class="note">{what}</span></button> }
    };
    let game = |mode: Mode, what| item(name(mode), what, sends(move || Action::SetMode(mode)));
    let lab = open.scenario.lab;
    // Someone who has written a rule wants to hear about that one. An argument's panes are not those of Watch.
    let first_rule = open
        .scenario
        .rules()
        .next()
        .filter(|_| open.mode != Mode::Why)
        .map_or(0, |(pane, _)| pane);
    let searched = first_rule.saturating_sub(usize::from(open.scenario.is_played()));
    let label = if open.mode.is_game() {
        name(open.mode)
    } else {
        "Try it"
    };
    html! {
        <>
            {tab(Mode::Watch)}
            if !lab.arguments.is_empty() {
                {tab(Mode::Why)}
            }
            {tab(Mode::Experiment)}
            if lab.host.is_some() {
                <Menu class="games" {label} is_current={open.mode.is_game()}>
                    {game(Mode::Predict, "Guess an algorithm’s next move.")}
                    {game(Mode::Play, "Make the decisions yourself.")}
                    {game(Mode::Adversary, "Send the input that makes it fail.")}
                    {item("Write your own rule", "Program an algorithm, and race it.", sends(move || rule::begin(lab, None)))}
                    if lab.worst.is_some() {
                        {item("Find a worst case", "Search for the input that fools it most.", sends(move || Action::FindWorstCase { pane: searched }))}
                    }
                </Menu>
            }
        </>
    }
}

fn name(mode: Mode) -> &'static str {
    match mode {
        Mode::Watch => "Watch",
        Mode::Why => "Why it works",
        Mode::Experiment => "Experiment",
        Mode::Predict => "Predict",
        Mode::Play => "Your turn",
        Mode::Adversary => "Adversary",
    }
}
