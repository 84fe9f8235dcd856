//! The scenario, and a place in it, as the fragment of a URL.

use super::assignment::Ask;
use super::experiment::Experiment;
pub(super) use super::link_parts::{Pair, scalar, split, value_of};
use super::link_parts::{
    read_guesses, read_moves, read_pane, read_selection, set_param, write_guesses, write_move,
    write_pane, write_selection, write_values,
};
use super::url::fragment_of;
use super::{Input, Scenario, VERSION, arguments, check_version, read_u32};
use crate::base::text::{self, count};
use crate::base::{Result, fail, json};
use crate::engine::argument::Argument;
use crate::engine::game::StoredMove;
use crate::engine::{Place, Selection};
use crate::labs;

/// Keys that no lab may use for a parameter.
pub(crate) const KEYS: &[&str] = &[
    "v", "lab", "seed", "trial", "panes", "input", "step", "beat", "select", "embed", "mode",
    "vary", "trials", "metric", "axes", "moves", "argument", "claim", "guesses", "by", "chart",
    "theory", "against", "per", "curve",
];
const VIEW_PREFIX: &str = "view.";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Mode {
    #[default]
    Watch,
    Why,
    Experiment,
    Predict,
    Play,
    Adversary,
}

impl Mode {
    pub(crate) const ALL: [Self; 6] = [
        Self::Watch,
        Self::Why,
        Self::Experiment,
        Self::Predict,
        Self::Play,
        Self::Adversary,
    ];

    pub(super) fn id(self) -> &'static str {
        match self {
            Self::Watch => "watch",
            Self::Why => "why",
            Self::Experiment => "experiment",
            Self::Predict => "predict",
            Self::Play => "play",
            Self::Adversary => "adversary",
        }
    }

    fn read(id: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|mode| mode.id() == id);
        found.ok_or_else(|| text::unknown("mode", id, Self::ALL.map(Self::id)))
    }

    pub(crate) fn is_game(self) -> bool {
        matches!(self, Self::Predict | Self::Play | Self::Adversary)
    }

    /// Whether it shows the run step by step.
    pub(crate) fn has_stage(self) -> bool {
        !matches!(self, Self::Why | Self::Experiment)
    }

    /// Whether the input and a rule can be edited in it.
    pub(crate) fn has_editors(self) -> bool {
        matches!(self, Self::Watch | Self::Why)
    }

    /// Whether playing it changes the scenario, by adding moves or arrivals.
    pub(crate) fn has_own_scenario(self) -> bool {
        matches!(self, Self::Play | Self::Adversary)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct Link {
    pub(crate) scenario: Scenario,
    pub(crate) place: Place,
    pub(crate) selection: Option<Selection>,
    pub(crate) mode: Mode,
    pub(crate) embed: bool,
    /// What Why it works shows. No other mode has one.
    pub(crate) argument: Option<&'static Argument>,
    /// Its claim, counted from 0.
    pub(crate) claim: usize,
    /// In Predict, the first answer to each question so far.
    pub(crate) guesses: Vec<Guess>,
    /// It is set while a task of an assignment is being done. No address holds it.
    pub(crate) task: Option<TaskView>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Guess {
    pub(crate) pane: usize,
    pub(crate) arrival: u64,
    pub(crate) stored: StoredMove,
}

/// How a task limits what is shown.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct TaskView {
    pub(crate) ask: Ask,
    /// The run stops after this many steps.
    pub(crate) horizon: Option<u64>,
}

impl Link {
    /// A scenario at its start, in the mode that it was made for.
    pub(crate) fn to(scenario: Scenario) -> Self {
        let mode = if scenario.is_played() {
            Mode::Play
        } else if scenario.experiment.is_some() {
            Mode::Experiment
        } else {
            Mode::Watch
        };
        Self {
            scenario,
            place: Place::default(),
            selection: None,
            mode,
            embed: false,
            argument: None,
            claim: 0,
            guesses: Vec::new(),
            task: None,
        }
    }

    /// Reads a whole URL, or only its fragment.
    pub(crate) fn read(url: &str) -> Result<Self> {
        let decoded = fragment_of(url);
        let pairs = split(&decoded)?;
        if let Some(version) = value_of(&pairs, "v") {
            check_version(&scalar(version)).map_err(|error| error.within("v"))?;
        }
        let Some(lab) = value_of(&pairs, "lab") else {
            fail!("it names no lab: “lab=” is missing.")
        };
        let lab = labs::find(lab)?;
        let mut link = Self::to(Scenario::new(lab));
        // A link that the page wrote has panes. A shorter one, typed by hand, starts from its argument's example.
        if value_of(&pairs, "panes").is_none()
            && let Some(argument) =
                arguments::named(lab, value_of(&pairs, "mode"), value_of(&pairs, "argument"))?
        {
            link.scenario = arguments::example(lab, argument);
        }
        for &Pair { key, value } in &pairs {
            link.set(key, value)?;
        }
        if link.scenario.is_played() && value_of(&pairs, "mode").is_none() {
            link.mode = Mode::Play;
        }
        if link.argument.is_some() && value_of(&pairs, "mode").is_none() {
            link.mode = Mode::Why;
        }
        arguments::check(&mut link)?;
        if let Some(experiment) = &link.scenario.experiment {
            experiment.check()?;
        }
        Ok(link)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let scenario = &mut self.scenario;
        let lab = scenario.lab;
        if let Some(id) = key.strip_prefix(VIEW_PREFIX) {
            return set_param(&mut scenario.view, lab.views, id, value)
                .map_err(|error| error.within("view"));
        }
        if lab.params.iter().any(|param| param.id == key) {
            return set_param(&mut scenario.params, lab.params, key, value);
        }
        if !KEYS.contains(&key) {
            return Err(text::unknown(
                "key",
                key,
                lab.params
                    .iter()
                    .map(|param| param.id)
                    .chain(KEYS.iter().copied()),
            ));
        }
        self.set_fixed(key, value)
            .map_err(|error| error.within(key))
    }

    /// Sets one of the [`KEYS`], which mean the same in every lab.
    pub(super) fn set_fixed(&mut self, key: &str, value: &str) -> Result<()> {
        let scenario = &mut self.scenario;
        match key {
            "seed" => scenario.seed = read_u32(&scalar(value))?,
            "trial" => scenario.trial = read_u32(&scalar(value))?,
            "panes" => scenario.set_panes(
                value
                    .split(',')
                    .map(|pane| read_pane(scenario.lab, pane))
                    .collect::<Result<_>>()?,
            )?,
            "input" => scenario.input = Input::unpack(value)?,
            "step" => self.place.step = json::whole(&scalar(value), 0, 10_000_000_000_000)?,
            "beat" => self.place.beat = json::whole(&scalar(value), 0, 1000)? as usize,
            "select" => self.selection = Some(read_selection(scenario.lab, value)?),
            "embed" => self.embed = json::whole(&scalar(value), 0, 1)? == 1,
            "mode" => self.mode = Mode::read(value)?,
            "argument" => self.argument = Some(scenario.lab.argument(value)?),
            "claim" => self.claim = json::whole(&scalar(value), 1, 1000)? as usize - 1,
            "guesses" => self.guesses = read_guesses(value)?,
            "moves" => scenario.moves = read_moves(value)?,
            "v" | "lab" => {}
            _ => {
                let mut experiment = scenario
                    .experiment
                    .take()
                    .unwrap_or_else(|| Experiment::new(scenario.lab));
                experiment.set_from_link(scenario, key, value)?;
                scenario.experiment = Some(experiment);
            }
        }
        Ok(())
    }

    /// Refuses a place that lies beyond a run of so many steps.
    pub(crate) fn check_place(&self, steps: u64) -> Result<()> {
        if self.place.step > steps {
            fail!(
                "step {} is past the end: this scenario has {}.",
                count(self.place.step),
                text::counted(steps, "step")
            );
        }
        Ok(())
    }

    /// The fragment, with its `#`.
    pub(crate) fn write(&self) -> String {
        self.stem() + &self.suffix()
    }

    /// What follows the stem: the place, or in Why it works the claim.
    pub(crate) fn suffix(&self) -> String {
        match self.argument {
            Some(argument) => format!("&argument={}&claim={}", argument.id, self.claim + 1),
            None if self.guesses.is_empty() => place_suffix(self.place, self.selection),
            None => format!(
                "&guesses={}{}",
                write_guesses(&self.guesses),
                place_suffix(self.place, self.selection)
            ),
        }
    }

    /// The fragment without the place.
    pub(crate) fn stem(&self) -> String {
        let scenario = &self.scenario;
        let mut stem = format!(
            "#v={VERSION}&lab={}&seed={}",
            scenario.lab.id, scenario.seed
        );
        if scenario.trial > 0 {
            stem += &format!("&trial={}", scenario.trial);
        }
        stem += &write_values(&scenario.params, scenario.lab.params, "&");
        let panes: Vec<String> = scenario.panes.iter().map(write_pane).collect();
        stem += &format!("&panes={}", panes.join(","));
        stem += &write_values(
            &scenario.view,
            scenario.lab.views,
            &format!("&{VIEW_PREFIX}"),
        );
        if let Some(experiment) = &scenario.experiment {
            stem += &experiment.link_keys(scenario.lab);
        }
        if !scenario.moves.is_empty() {
            let moves: Vec<String> = scenario.moves.iter().map(write_move).collect();
            stem += &format!("&moves={}", moves.join(","));
        }
        if self.mode != Mode::Watch {
            stem += &format!("&mode={}", self.mode.id());
        }
        if self.embed {
            stem += "&embed=1";
        }
        if !scenario.input.is_empty() {
            stem += &format!("&input={}", scenario.input.packed());
        }
        stem
    }
}

/// The value of one key in a decoded fragment, without reading the rest.
pub(crate) fn peek<'a>(decoded: &'a str, key: &str) -> Option<&'a str> {
    value_of(&split(decoded).ok()?, key)
}

fn place_suffix(place: Place, selection: Option<Selection>) -> String {
    let selected = selection
        .map(|selection| format!("&select={}", write_selection(selection)))
        .unwrap_or_default();
    match place {
        Place { step: 0, beat: 0 } => selected,
        Place { step, beat: 0 } => format!("{selected}&step={step}"),
        Place { step, beat } => format!("{selected}&step={step}&beat={beat}"),
    }
}
