//! Tells someone who has just left their own input or their game how to get it back.

use super::{Action, App};
use crate::scenario::history::Direction;
use crate::scenario::link::Mode;
use crate::scenario::{Scenario, games};

/// What the user has made by hand.
pub(super) enum Work {
    Input(Box<Scenario>),
    Game,
}

impl App {
    /// The work on show, if this action may put something else in its place.
    pub(super) fn work_at_risk(&self, action: &Action) -> Option<Work> {
        let may_replace = matches!(
            action,
            Action::OpenGallery
                | Action::OpenLab(_)
                | Action::Open(_)
                | Action::OpenPreset(_)
                | Action::OpenFiles(_)
                | Action::FileRead(..)
                | Action::OpenArgument(_)
                | Action::ExamineWatchedRun
                | Action::WatchExaminedRun
                | Action::Race
        );
        // A lesson's inputs are not the user's, and an embedded page has no history to go back in.
        if !may_replace || self.reading.is_some() || self.is_embedded() {
            return None;
        }
        let bench = self.bench()?;
        // This one puts the argument's run in the place of what Watch had.
        let shared = match action {
            Action::WatchExaminedRun => bench.shared_scenario(),
            _ => bench.edited_scenario(),
        };
        if self.has_game_under_way() {
            Some(Work::Game)
        } else if has_own_input(shared) {
            Some(Work::Input(Box::new(shared.clone())))
        } else {
            None
        }
    }

    pub(super) fn notify_if_left(&mut self, work: &Work) {
        let lost = match work {
            Work::Input(old) if !self.has_input_within_reach(old) => "own input",
            Work::Game if !self.has_game_under_way() => "game",
            _ => return,
        };
        let mut sentences = Vec::from_iter(self.notice.take());
        sentences.push(format!(
            "Your {lost} was left behind. Your browser’s Back button brings it back."
        ));
        self.notify(sentences.join(" "));
    }

    pub(super) fn has_game_under_way(&self) -> bool {
        let Some(bench) = self.bench() else {
            return false;
        };
        let scenario = &bench.open.scenario;
        match bench.open.mode {
            Mode::Play => !scenario.moves.is_empty(),
            // A game on a grid starts with one row, which says how wide the grid is.
            Mode::Adversary => {
                let mut at_the_start = scenario.clone();
                games::take_back(&mut at_the_start, games::rows_of_arrivals(scenario));
                at_the_start.input != scenario.input
            }
            Mode::Watch | Mode::Why | Mode::Experiment | Mode::Predict => false,
        }
    }

    /// Whether the `old` scenario's input is all still in use, or is one Undo away.
    fn has_input_within_reach(&self, old: &Scenario) -> bool {
        let Some(bench) = self.bench() else {
            return false;
        };
        let now = bench.edited_scenario();
        let is_in_use = || {
            let mut parts = old.input.parts().iter();
            now.lab == old.lab && parts.all(|(key, part)| now.input.parts().get(key) == Some(part))
        };
        let undone = self.history.peek(Direction::Undo, now);
        let is_one_undo_away =
            self.can(Direction::Undo) && undone.is_some_and(|undone| undone.input == old.input);
        is_one_undo_away || (old.input.keys().all(|key| now.input.has(key)) && is_in_use())
    }
}

/// Whether some of its input is written out, other than by a preset.
fn has_own_input(scenario: &Scenario) -> bool {
    let lab = scenario.lab;
    !scenario.input.is_empty()
        && lab
            .presets
            .iter()
            .all(|preset| Scenario::preset(lab, preset).input != scenario.input)
}
