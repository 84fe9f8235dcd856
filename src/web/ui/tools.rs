//! The row under the transport: the sliders that matter most, and the buttons that open the panels.

use std::cell::Cell;

use yew::prelude::*;

use super::field::slider;
use super::sends;
use super::undo::{self, Undoable};
use crate::app::{Action, Open, Panel};
use crate::params::Param;
use crate::scenario::link::Mode;
use crate::web::browser::{depth_below_middle, document, window};
use crate::web::page::dispatch;
use crate::web::shared::Shared;

const MOST_SLIDERS: usize = 3;

#[derive(Clone, Properties, PartialEq)]
pub(super) struct ToolsProps {
    pub(super) open: Shared<Open>,
    pub(super) panels: Vec<Panel>,
    pub(super) undoable: Undoable,
    pub(super) in_lesson: bool,
}

pub(super) fn is_offered(panel: Panel, open: &Open, in_lesson: bool) -> bool {
    match panel {
        Panel::Settings => !in_lesson,
        Panel::Input => !in_lesson && open.mode.has_editors(),
        Panel::Worst => open.mode == Mode::Watch && open.task.is_none(),
        Panel::CloseUp => open.mode.has_stage() && !open.scenario.lab.selectable.is_empty(),
        Panel::Rule => open.scenario.has_rule() && open.mode.has_editors(),
        Panel::Pseudocode => open.mode.has_stage(),
        Panel::Charts => open.mode.has_stage() && !open.hides_figures(),
    }
}

#[component]
pub(super) fn Tools(props: &ToolsProps) -> Html {
    html! {
        <div class="toolbar">
            <div class="sliders">
                if props.open.mode == Mode::Watch && props.open.task.is_none() {
                    {for sliders(&props.open)}
                }
            </div>
            <Openers ..props.clone() />
        </div>
    }
}

#[component]
pub(super) fn Openers(props: &ToolsProps) -> Html {
    let open = &props.open;
    // A panel that a link opens, or that is still open from the last lab, must not move the page.
    let was_asked_for = use_memo((), |()| Cell::new(false));
    use_effect_with(props.panels.clone(), {
        let was_asked_for = was_asked_for.clone();
        move |_| {
            if was_asked_for.take() {
                bring_panels_into_sight();
            }
        }
    });
    let button = |panel: Panel, label: &'static str| {
        let is_open = props.panels.contains(&panel);
        let was_asked_for = was_asked_for.clone();
        let onclick = sends(move || {
            was_asked_for.set(!is_open);
            Action::SetPanel(panel, !is_open)
        });
        html! {
            if is_offered(panel, open, props.in_lesson) {
                <button aria-expanded={is_open.to_string()} {onclick}>{label}</button>
            }
        }
    };
    let Undoable { can_undo, can_redo } = props.undoable;
    html! {
        <>
            // The editor has these buttons itself.
            if (can_undo || can_redo) && !props.panels.contains(&Panel::Input) {
                {undo::buttons(props.undoable)}
            }
            <div class="row openers">
                // A click on a pane opens it too, so the first screen does without this button.
                if props.in_lesson || !props.panels.is_empty() {
                    {button(Panel::CloseUp, "Close-up")}
                }
                {button(Panel::Rule, "Edit the rule")}
                {button(Panel::Settings, "All settings")}
                {button(Panel::Input, "Edit the input")}
                {button(Panel::Pseudocode, "Pseudocode")}
                {button(Panel::Charts, "Charts")}
            </div>
        </>
    }
}

/// On a narrow screen the panels can open out of sight, so that a press seems to have done nothing. They stand under
/// their buttons, or at the top of the page when the editor of rules is among them.
fn bring_panels_into_sight() {
    let Ok(Some(side)) = document().query_selector(".side") else {
        return;
    };
    if side.get_bounding_client_rect().bottom() < 0.0 {
        side.scroll_into_view();
    } else {
        window().scroll_by_with_x_and_y(0.0, depth_below_middle(&side).max(0.0));
    }
}

fn sliders(open: &Open) -> impl Iterator<Item = Html> {
    let facts = open.instance.facts();
    let filled = open.scenario.filled_params();
    let one = move |param: &'static Param| {
        let value = facts
            .settled
            .get(param.id)
            .or(filled.get(param.id))?
            .number()?;
        let range = slider(param, param.label.to_owned(), Some(value), move |value| {
            dispatch(Action::Slide { param, value })
        })?;
        Some(html! {
            <div class="field" title={param.help}>
                <span class="name">{param.label}{" "}<b>{param.show_on_slider(value)}</b></span>{range}
            </div>
        })
    };
    let in_use = |param: &&Param| !facts.unused.contains(&param.id);
    open.scenario
        .lab
        .sliders
        .iter()
        .filter(in_use)
        .filter_map(one)
        .take(MOST_SLIDERS)
}
