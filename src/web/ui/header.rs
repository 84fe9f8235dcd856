//! The bar across the top: where you are, the mode, and what can be done with it.

use yew::prelude::*;

use super::dialog::Opener;
use super::saved::Shelf;
use super::share::Sharing;
use super::{file_button, present, select};
use crate::labs;
use crate::scenario::link::{Link, Mode};
use crate::scenario::{MOST_PANES, Scenario};
use crate::web::browser::window;
use crate::web::session::{self, Open};
use crate::web::shared::Shared;
use crate::web::theme::{self, Theme};

const TABS: [(Mode, &str); 5] = [
    (Mode::Watch, "Watch"),
    (Mode::Experiment, "Experiment"),
    (Mode::Predict, "Predict"),
    (Mode::Play, "Your turn"),
    (Mode::Adversary, "Adversary"),
];

fn what_is_left_behind(open: &Open, mode: Mode) -> Option<String> {
    let scenario = &open.link.scenario;
    if mode != Mode::Play {
        return (!scenario.moves.is_empty()).then(|| "The browser’s Back returns to your game.".to_owned());
    }
    let last = open.labels.get(MOST_PANES - 1).filter(|_| !scenario.is_played())?;
    Some(format!("{last} has made room for your pane. The browser’s Back restores it."))
}

#[derive(Properties, PartialEq)]
pub(super) struct HeaderProps {
    pub(super) open: Option<Shared<Open>>,
    pub(super) in_lesson: bool,
}

#[component]
pub(super) fn Header(HeaderProps { open, in_lesson }: &HeaderProps) -> Html {
    // A narrow page folds the rarer actions away.
    let (unfolded, dark) = (use_state(|| false), use_context::<Theme>().is_some_and(|theme| theme.dark));
    let choices = [(String::new(), "All labs".to_owned())]
        .into_iter()
        .chain(labs::ALL.iter().map(|lab| (lab.id.to_owned(), lab.title.to_owned())));
    let go = |id: String| match labs::find(&id) {
        Ok(lab) => session::alert_on(session::open(Link::to(Scenario::preset(lab, &lab.presets[0])))),
        Err(_) => drop(window().location().set_hash("")),
    };
    let tabs = open.iter().filter(|_| !in_lesson).flat_map(|open| {
        TABS.iter().filter(|tab| !tab.0.is_game() || open.link.scenario.lab.host.is_some()).map(|&(mode, name)| {
            let notice = what_is_left_behind(open, mode);
            let onclick = move |_| {
                session::alert_on(session::edit_link("", |link| {
                    link.mode = mode;
                    Ok(())
                }));
                if let Some(notice) = &notice {
                    session::notify(notice.clone());
                }
            };
            html! { <button class="tab" aria-current={(open.link.mode == mode).then_some("page")} {onclick}>{name}</button> }
        })
    });
    let fold = {
        let unfolded = unfolded.clone();
        move |_| unfolded.set(!*unfolded)
    };
    html! {
        <header class="top">
            <div class="where">
                <a class="brand" href="#">{"Binsight"}</a>
                <span aria-hidden="true">{"/"}</span>
                {select("Lab", choices, open.as_ref().map_or("", |open| open.link.scenario.lab.id), go)}
            </div>
            <nav aria-label="Mode">{for tabs}</nav>
            <button class="fold" aria-label="More actions" aria-expanded={unfolded.to_string()} onclick={fold}>{"⋯"}</button>
            <div class={classes!("actions", unfolded.then_some("unfolded"))}>
                <button aria-label="Dark theme" title="Dark theme" aria-pressed={dark.to_string()} onclick={|_| theme::toggle()}>{"◐"}</button>
                {file_button("Open a file…", Callback::noop())}
                <Opener label="Saved" title="Saved scenarios" content={|close| html! { <Shelf {close} /> }} />
                if open.is_some() { <button onclick={|_| present::start()}>{"Present"}</button> }
            </div>
            if open.is_some() { <Opener class="primary share" label="Share" title="Share" content={|_| html! { <Sharing /> }} /> }
        </header>
    }
}
