//! A scenario in a mode, checked and ready to run.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::base::Result;
use crate::engine::Instance;
use crate::engine::argument::Argument;
use crate::engine::game::{self, MOST_MOVES, Question};
use crate::scenario::assignment::Ask;
use crate::scenario::experiment::Experiment;
use crate::scenario::link::{Link, Mode, TaskView};
use crate::scenario::{Scenario, arguments, editing, games, report};

/// It never changes, so the page tells by its identity whether there is anything new to draw.
pub(crate) struct Open {
    pub(crate) scenario: Scenario,
    pub(crate) mode: Mode,
    pub(crate) embed: bool,
    /// It is there exactly in Why it works.
    pub(crate) argument: Option<&'static Argument>,
    pub(crate) task: Option<TaskView>,
    pub(crate) instance: Rc<dyn Instance>,
    pub(crate) labels: Vec<String>,
    /// The link without its place. It is kept because it can be long.
    pub(super) stem: String,
    explicit: OnceCell<Result<Rc<Scenario>>>,
    turn: OnceCell<Option<Result<Question>>>,
    ends: OnceCell<Vec<Option<Vec<f64>>>>,
}

impl Open {
    /// Makes the link fit for its mode, and prepares it. The `previous` instance is used again if it runs the same.
    pub(super) fn new(link: &mut Link, previous: Option<&Self>) -> Result<Rc<Self>> {
        games::arrange(link)?;
        let instance = match previous {
            Some(previous)
                if previous.scenario.runs_like(&link.scenario) && previous.task == link.task =>
            {
                previous.instance.clone()
            }
            _ => match link.task.and_then(|task| task.horizon) {
                Some(horizon) => game::cut_short(link.scenario.prepare()?, horizon),
                None => link.scenario.prepare()?,
            },
        };
        if link.mode == Mode::Experiment && link.scenario.experiment.is_none() {
            link.scenario.experiment =
                Some(Experiment::suggested(&link.scenario, instance.facts()));
        }
        Ok(Rc::new(Self {
            scenario: link.scenario.clone(),
            mode: link.mode,
            embed: link.embed,
            argument: link.argument,
            task: link.task,
            instance,
            labels: link.scenario.pane_labels(),
            stem: link.stem(),
            explicit: OnceCell::new(),
            turn: OnceCell::new(),
            ends: OnceCell::new(),
        }))
    }

    pub(crate) fn steps(&self) -> u64 {
        self.instance.facts().steps
    }

    /// The scenario with its whole input written out, which is what the editor works on.
    pub(crate) fn explicit(&self) -> Result<Rc<Scenario>> {
        self.explicit
            .get_or_init(|| editing::made_explicit(&self.scenario).map(Rc::new))
            .clone()
    }

    /// The address that leads from a verdict in Watch to an argument.
    pub(crate) fn address_of(&self, argument: &'static Argument) -> String {
        let lab = self.scenario.lab;
        if arguments::is_tried_on(argument, &self.scenario) {
            format!("{}&mode=why&argument={}", self.stem, argument.id)
        } else {
            arguments::link_to(argument, arguments::example(lab, argument)).write()
        }
    }

    /// A task asks for one of its figures, so none is shown.
    pub(crate) fn hides_figures(&self) -> bool {
        self.task.is_some_and(|task| task.ask == Ask::Number)
    }

    /// Each pane's metrics at the end, wherever the stage stands. It is for games, which are short.
    pub(crate) fn metrics_at_the_end(&self) -> &[Option<Vec<f64>>] {
        let of_pane = |pane: usize| Some(report::outcome(&*self.instance, pane).ok()?.metrics);
        self.ends
            .get_or_init(|| (0..self.labels.len()).map(of_pane).collect())
    }

    /// What Your turn asks next. `None` once the game is over, and in other modes.
    pub(crate) fn turn(&self) -> Option<&Result<Question>> {
        let ask = || {
            let made = self.scenario.moves.len();
            if self.instance.facts().unplayed == 0 || made >= MOST_MOVES {
                return None;
            }
            Some(game::turn(&*self.instance, self.labels.len(), made as u64))
        };
        self.turn.get_or_init(ask).as_ref()
    }
}
