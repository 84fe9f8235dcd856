//! A task, as its fence describes it.

use serde::{Deserialize, Serialize};

use crate::base::text::{self, quoted};
use crate::base::{Result, fail, json};
use crate::engine::game::MOST_MOVES;
use crate::labs;
use crate::params::{parse_fraction, parse_number};
use crate::scenario::link::{Link, scalar};
use crate::scenario::{Scenario, games};

const KEYS: [&str; 9] = [
    "id",
    "ask",
    "scenario",
    "metric",
    "tolerance",
    "watch",
    "guesses",
    "goal",
    "inputs",
];
const LONGEST_ID: usize = 40;
const USUAL_INPUTS: u64 = 10;
const MOST_INPUTS: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Ask {
    Number,
    Predict,
    Play,
    Adversary,
    Rule,
    Text,
}

impl Ask {
    pub(crate) const ALL: [Self; 6] = [
        Self::Number,
        Self::Predict,
        Self::Play,
        Self::Adversary,
        Self::Rule,
        Self::Text,
    ];

    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Predict => "predict",
            Self::Play => "play",
            Self::Adversary => "adversary",
            Self::Rule => "rule",
            Self::Text => "text",
        }
    }

    pub(crate) fn has_goal(self) -> bool {
        matches!(self, Self::Play | Self::Adversary | Self::Rule)
    }
}

/// How far a number may be from the right one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Tolerance {
    Share(f64),
    Amount(f64),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Task {
    pub(crate) id: String,
    pub(crate) ask: Ask,
    /// With the teacher's seed.
    pub(crate) scenario: Scenario,
    /// A text task may go without, and then has a stand-in.
    pub(crate) has_scenario: bool,
    /// The place, among the lab's metrics, of the number that is asked for.
    pub(crate) metric: usize,
    pub(super) tolerance: Tolerance,
    /// How many arrivals may be watched before a number is given, or how many are guessed.
    pub(super) steps: Option<u64>,
    /// A ratio.
    pub(crate) goal: f64,
    /// How many inputs a rule is run on.
    pub(crate) inputs: u32,
}

/// Each `key: value` line's two parts.
fn pairs(lines: &str) -> impl Iterator<Item = Result<(String, &str)>> {
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| match line.split_once(':') {
        Some((key, value)) => Ok((key.trim().to_lowercase(), value.trim())),
        None if line.starts_with('#') => fail!(
            "the task’s fence must end with ``` before {}.",
            quoted(line)
        ),
        None => fail!("{} should read key: value.", quoted(line)),
    })
}

impl Task {
    /// Lessons could hold a block of code called "task" before there were tasks, and such a block stays code. A block
    /// whose name was mistyped or forgotten is a task if its lines leave no doubt.
    pub(crate) fn is_meant_by(name: &str, lines: &str) -> bool {
        let has = |wanted: &str| pairs(lines).flatten().any(|(key, _)| key == wanted);
        match name.to_lowercase().as_str() {
            "task" => has("id") || has("ask") || has("scenario"),
            "" | "tasks" => has("id") && has("ask"),
            _ => false,
        }
    }

    /// Without a `scenario` line it takes the one `at_hand`, which is its stop's.
    pub(crate) fn read(lines: &str, at_hand: Option<&Scenario>) -> Result<Self> {
        let fence = Fence::read(lines)?;
        let id = fence.required("id", |id| match id.chars().count() {
            1..=LONGEST_ID => Ok(text::printable(id, LONGEST_ID)),
            _ => fail!("an id has 1 to {LONGEST_ID} characters."),
        })?;
        let ask = fence.required("ask", |typed| {
            let found = Ask::ALL
                .into_iter()
                .find(|ask| ask.id().eq_ignore_ascii_case(typed));
            found.ok_or_else(|| text::unknown("kind of task", typed, Ask::ALL.map(Ask::id)))
        })?;
        let own = fence.optional("scenario", |link| {
            Ok(games::outside_the_game(&Link::read(link)?))
        })?;
        let has_scenario = own.is_some() || ask != Ask::Text;
        let scenario = match own.or_else(|| {
            at_hand.map(|scenario| games::outside_the_game(&Link::to(scenario.clone())))
        }) {
            Some(scenario) => Scenario {
                experiment: None,
                ..scenario
            },
            None if ask == Ask::Text => Scenario::new(labs::find(labs::NAMES[0].0)?),
            None => fail!("the task needs a line “scenario:” with a link."),
        };
        let lab = scenario.lab;
        if lab.host.is_none() && ![Ask::Number, Ask::Text].contains(&ask) {
            fail!(
                "this lab’s algorithms see their whole input at once, so it can only ask for a number or a text."
            );
        }
        let metric = fence.optional("metric", |id| {
            let ids = || lab.columns().iter().map(|metric| metric.id);
            ids()
                .position(|known| known.eq_ignore_ascii_case(id))
                .ok_or_else(|| text::unknown("metric", id, ids()))
        })?;
        let whole = |key: &str, least: u64, most: u64| {
            fence.optional(key, |typed| json::whole(&scalar(typed), least, most))
        };
        let steps = match ask {
            Ask::Predict => whole("guesses", 1, MOST_MOVES as u64)?,
            _ => whole("watch", 0, u64::from(u32::MAX))?,
        };
        Ok(Self {
            id,
            ask,
            has_scenario,
            metric: metric.unwrap_or(0),
            tolerance: fence
                .optional("tolerance", read_tolerance)?
                .unwrap_or(Tolerance::Share(0.005)),
            steps,
            goal: if ask.has_goal() {
                fence.required("goal", read_amount)?
            } else {
                1.0
            },
            inputs: whole("inputs", 1, MOST_INPUTS)?.unwrap_or(USUAL_INPUTS) as u32,
            scenario,
        })
    }
}

fn read_amount(typed: &str) -> Result<f64> {
    let number = parse_number(typed).or_else(|| parse_fraction(typed));
    match number.filter(|&number| number >= 0.0) {
        Some(number) => Ok(number),
        None => fail!("{} is not a number such as 1.25 or 5/4.", quoted(typed)),
    }
}

fn read_tolerance(typed: &str) -> Result<Tolerance> {
    let amount = read_amount(typed)?;
    Ok(if typed.ends_with('%') {
        Tolerance::Share(amount)
    } else {
        Tolerance::Amount(amount)
    })
}

struct Fence<'a>(Vec<(String, &'a str)>);

impl<'a> Fence<'a> {
    fn read(lines: &'a str) -> Result<Self> {
        let mut fence = Self(Vec::new());
        for pair in pairs(lines) {
            let (key, value) = pair?;
            if !KEYS.contains(&key.as_str()) {
                return Err(text::unknown("key", &key, KEYS));
            }
            if fence.0.iter().any(|(known, _)| *known == key) {
                fail!("{} stands twice.", quoted(&key));
            }
            fence.0.push((key, value));
        }
        Ok(fence)
    }

    fn optional<T>(&self, key: &str, read: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        let value = self
            .0
            .iter()
            .find(|(known, _)| known == key)
            .map(|(_, value)| read(value));
        value.transpose().map_err(|error| error.reading(key))
    }

    fn required<T>(&self, key: &str, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        match self.optional(key, read)? {
            Some(value) => Ok(value),
            None => fail!("the task needs a line “{key}:”."),
        }
    }
}
