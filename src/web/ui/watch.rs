//! Watch and the games: the stage, the transport and what explains them.

use yew::prelude::*;

use super::chart::ChartCard;
use super::headline::Headline;
use super::state::StateTables;
use super::tools::Tools;
use super::undo::Undoable;
use super::{Showing, comparison, explanation, games, log, pane, rule, transport};
use crate::app::{Open, Panel, Quiz};
use crate::base::parts::modes;
use crate::engine::PaneShape;
use crate::scenario::poster::shows_offline;
use crate::web::browser::depth_below_middle;
use crate::web::shared::{Shared, use_signal};
use crate::web::stage;

#[derive(Properties, PartialEq)]
pub(super) struct WatchProps {
    pub(super) open: Shared<Open>,
    pub(super) quiz: Option<Shared<Quiz>>,
    pub(super) in_lesson: bool,
    /// A lesson asks a question, which a warning could give away.
    pub(super) has_exercise: bool,
    pub(super) panels: Vec<Panel>,
    pub(super) undoable: Undoable,
    /// The panels that do not follow the run.
    pub(super) settings: Html,
    pub(super) editor: Html,
    pub(super) worst: Html,
}

#[component]
pub(super) fn Watch(props: &WatchProps) -> Html {
    use_signal(&stage::CHANGED);
    // Whose pseudocode and guarantee are on show: the last pane's, until the user picks another.
    let picked = use_state(|| None::<usize>);
    let open = &props.open;
    let panes = open.labels.len();
    // The stage may be a moment ahead of these properties.
    let Some(status) = stage::status().filter(|status| status.panes.len() == panes) else {
        return Html::default();
    };
    let showing = Showing {
        open: open.clone(),
        status,
    };
    let can_change_mode = !props.in_lesson && !open.embed;
    let focus = picked.filter(|&pane| pane < panes).unwrap_or(panes - 1);
    let on_focus = Callback::from(move |pane| picked.set(Some(pane)));
    let panel = |&panel: &Panel| {
        let content = match panel {
            Panel::Settings => props.settings.clone(),
            Panel::Input => props.editor.clone(),
            Panel::Pseudocode => modes::enter(|| {
                html! { <>{explanation::pseudocode(&showing, focus, &on_focus)}{explanation::theory(&showing, focus)}</> }
            }),
            Panel::Worst => props.worst.clone(),
            Panel::Charts => modes::enter(|| charts(&showing)),
            Panel::CloseUp => pane::detail(&showing),
            Panel::Rule => modes::enter(|| rule::cards(&showing)),
        };
        html! { <div class="panel" key={panel as usize}>{content}</div> }
    };
    let warnings = open
        .instance
        .facts()
        .warnings
        .iter()
        .filter(|_| !props.has_exercise);
    html! {
        <>
            if open.mode.is_game() {
                {modes::enter(|| game_table(&showing, props.quiz.as_deref(), can_change_mode))}
            }
            <div class="theatre">
                if can_change_mode {
                    <Headline open={open.clone()} />
                }
                <div class="warnings">{for warnings.map(|warning| html! { <p class="note assumed warning">{warning}</p> })}</div>
                {stage(&showing)}
                {transport::bar(&showing)}
                if !open.embed {
                    <Tools open={open.clone()} panels={props.panels.clone()} undoable={props.undoable} in_lesson={props.in_lesson} />
                    if !props.panels.is_empty() {
                        <Side latest={props.panels.first().copied()}>{for props.panels.iter().map(panel)}</Side>
                    }
                }
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct SideProps {
    /// The panel that was opened last.
    pub(super) latest: Option<Panel>,
    pub(super) children: Html,
}

/// The column of open panels.
#[component]
pub(super) fn Side(props: &SideProps) -> Html {
    let side = use_node_ref();
    use_effect_with(props.latest, {
        let side = side.clone();
        move |&latest| {
            if let Some(side) = side.cast::<web_sys::Element>() {
                side.set_scroll_top(0);
                // This one is opened from the top of the page, and on a narrow screen it stands far below.
                if latest == Some(Panel::Worst) && depth_below_middle(&side) > 0.0 {
                    side.scroll_into_view();
                }
            }
        }
    });
    html! { <aside ref={side} class="side" tabindex="0" aria-label="Panels">{props.children.clone()}</aside> }
}

fn game_table(showing: &Showing, quiz: Option<&Quiz>, can_change_mode: bool) -> Html {
    html! {
        <div class="table">
            {games::card(showing, quiz, can_change_mode)}
            {comparison::against_offline(showing)}
            if showing.open.embed { {games::hand_in()} }
        </div>
    }
}

fn charts(showing: &Showing) -> Html {
    html! {
        <>
            // A game has this beside its choices.
            if !showing.open.mode.is_game() {
                {comparison::against_offline(showing)}
            }
            {for showing.status.charts.iter().map(|chart| html! { <ChartCard chart={chart.clone()} /> })}
            {comparison::counters(showing)}
            {log::decisions(showing)}
            <StateTables showing={showing.clone()} />
        </>
    }
}

fn stage(showing: &Showing) -> Html {
    let scenario = &showing.open.scenario;
    let panes = scenario.panes.len();
    let with_offline = shows_offline(scenario, showing.open.instance.facts());
    let shape = match scenario.lab.pane_shape {
        PaneShape::Wide => "wide",
        PaneShape::Tall => "tall",
        PaneShape::Map => "map",
    };
    let number = format!("of-{}", panes + usize::from(with_offline));
    html! {
        <div class={classes!("stage", shape, number)}>
            {for (0..panes).map(|index| pane::algorithm(showing, index))}
            if with_offline {
                {pane::offline(showing)}
            }
        </div>
    }
}
