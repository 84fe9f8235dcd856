//! Gives a student their own instance of a task, and turns an answer back into the game or rule that it was.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::hand_in::{Student, fingerprint};
use super::solving::{self, Attempt};
use super::{Ask, Task};
use crate::base::text::{count, number};
use crate::base::{Result, fail, json};
use crate::engine::game::{self, MANUAL, MOST_MOVES};
use crate::engine::{Lab, OFFLINE_PANE, OfflinePane, PaneSetup, Place, RATIO};
use crate::math::at_most;
use crate::math::random::Stream;
use crate::params::Setting;
use crate::scenario::link::{Guess, Link, Mode, TaskView};
use crate::scenario::{Input, MOST_PANES, Scenario, editing, games, read_moves, report, rules};

/// How many seeds are tried for a game that can be won, and for inputs on which a starter meets a rule's goal.
/// Hand-ins are marked on the seeds that these lead to, so they can never change.
const SEEDS_FOR_A_GAME: u64 = 60;
const SEEDS_FOR_A_DEMANDING_GAME: u64 = 12;
const SEEDS_FOR_A_RULE: u64 = 8;
/// At most this many of the arrivals that may not be watched are listed.
const MOST_LISTED: u64 = 30;
/// A run that is no longer than this is listed from its start, so that it can be worked on paper.
const MOST_LISTED_WHOLE: u64 = 9;

/// A task as one student gets it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Issued {
    pub(crate) seed: u32,
    /// How many moves or guesses finish it. For a number, how many arrivals may be watched.
    pub(crate) steps: u64,
    /// For a number, the arrivals that come after those, or all of a short run, in words.
    pub(crate) rest: Vec<String>,
    /// For a goal, whether some answer is known to meet it.
    pub(super) is_solved: bool,
}

/// The seed comes from the assignment's `title`, the task's id and the student's name. So the texts can be corrected
/// after the assignment has gone out.
pub(crate) fn issue(title: &str, task: &Task, student: &Student) -> Result<Issued> {
    let key = [title, &task.id, &student.name].map(fingerprint).join("\n");
    let seeds = |tries: u64| {
        (0..tries).map(|attempt| Stream::new(0, 0).named(&key).below(attempt, u32::MAX))
    };
    let first_seed = seeds(1).sum();
    let plain = |seed: u32, steps: u64| Issued {
        seed,
        steps,
        rest: Vec::new(),
        is_solved: true,
    };
    match task.ask {
        Ask::Text => Ok(plain(first_seed, 0)),
        Ask::Number => for_a_number(task, plain(first_seed, 0)),
        Ask::Predict => Ok(plain(
            first_seed,
            moves_in(&task.seeded(first_seed)?, task.steps)?,
        )),
        Ask::Play => {
            // A game that takes some thought comes first, and after that any that can be won.
            let demanding = seeds(SEEDS_FOR_A_DEMANDING_GAME).map(|seed| (seed, true));
            for (seed, must_demand) in
                demanding.chain(seeds(SEEDS_FOR_A_GAME).map(|seed| (seed, false)))
            {
                let scenario = task.seeded(seed)?;
                let steps = moves_in(&scenario, None)?;
                if solving::winning_moves(&scenario, task.goal, must_demand)?.is_some() {
                    return Ok(plain(seed, steps));
                }
            }
            fail!(
                "no way to a ratio of {} was found on any of {SEEDS_FOR_A_GAME} seeds. Raise the goal, or make the game shorter.",
                number(task.goal)
            )
        }
        // The student makes the input, so all get the teacher's seed, and with it the same machines or network.
        Ask::Adversary => {
            check_against_guarantee(task)?;
            Ok(Issued {
                is_solved: false,
                ..plain(task.scenario.seed, 0)
            })
        }
        Ask::Rule => {
            let mut nearest: Option<(u32, f64)> = None;
            for seed in seeds(SEEDS_FOR_A_RULE) {
                let Attempt { ratio, .. } = solving::best_starter(task, &task.seeded(seed)?)?;
                if at_most(ratio, task.goal) {
                    return Ok(plain(seed, 0));
                }
                nearest = nearest
                    .filter(|&(_, least)| least <= ratio)
                    .or(Some((seed, ratio)));
            }
            // The teacher may know a better rule than the starters.
            Ok(Issued {
                is_solved: false,
                ..plain(nearest.map_or(first_seed, |(seed, _)| seed), 0)
            })
        }
    }
}

fn for_a_number(task: &Task, issued: Issued) -> Result<Issued> {
    let scenario = task.seeded(issued.seed)?;
    let instance = scenario.prepare()?;
    if report::outcome(&*instance, 0)?.metrics[task.metric].is_nan() {
        fail!(
            "the first pane has no “{}”.",
            scenario.lab.metrics[task.metric].id
        );
    }
    let all = instance.facts().steps;
    let steps = task.steps.unwrap_or(all).min(all.saturating_sub(1));
    let rest = if all <= MOST_LISTED_WHOLE {
        game::arrivals(&*instance, 0..all)?
    } else if all - steps <= MOST_LISTED {
        game::arrivals(&*instance, steps..all)?
    } else {
        Vec::new()
    };
    Ok(Issued {
        steps,
        rest,
        ..issued
    })
}

/// The length of a game, or of its first so many moves.
fn moves_in(scenario: &Scenario, most: Option<u64>) -> Result<u64> {
    let instance = scenario.prepare()?;
    instance.start(0)?;
    let steps = instance.facts().steps.min(most.unwrap_or(u64::MAX));
    if !(1..=MOST_MOVES as u64).contains(&steps) {
        fail!(
            "a game has 1 to {} moves, and this one would have {}.",
            count(MOST_MOVES as u64),
            count(steps)
        );
    }
    Ok(steps)
}

fn check_against_guarantee(task: &Task) -> Result<()> {
    let instance = task.seeded(task.scenario.seed)?.prepare()?;
    instance.start(0)?;
    let facts = instance.facts();
    if !facts.has_offline {
        fail!("this scenario has no optimum, so an adversary has no ratio to drive up.");
    }
    if let Some(advantage) = facts.advantage_of(0) {
        fail!("the first pane gets no ratio. {advantage}");
    }
    match instance
        .theory(0)
        .into_iter()
        .find(|theory| theory.metric == RATIO)
    {
        Some(proven) if !at_most(task.goal, proven.value) => fail!(
            "no input reaches a ratio of {}: the first pane is guaranteed to stay within {}.",
            number(task.goal),
            number(proven.value)
        ),
        _ => Ok(()),
    }
}

/// It runs, and gives nothing away.
pub(crate) fn rule_to_start_from(lab: &Lab) -> String {
    let nouns = lab
        .rules
        .map(|vocabulary| [vocabulary.arrival.noun, vocabulary.option.noun]);
    let [arrival, option] = nouns.unwrap_or_default();
    format!(
        "// The option with the lowest score is taken.\nfn score({arrival}, {option}) {{\n    0\n}}\n"
    )
}

impl Task {
    /// Its scenario on a student's seed. Nothing in it shows a plan with hindsight, or a twin of the pane in question.
    pub(crate) fn seeded(&self, seed: u32) -> Result<Scenario> {
        let mut scenario = Scenario {
            seed,
            trial: 0,
            ..self.scenario.clone()
        };
        if scenario.lab.views.contains(&OFFLINE_PANE) {
            scenario.view.set(
                OFFLINE_PANE.id,
                Setting::Choice(OfflinePane::OPTIONS[OfflinePane::Hidden as usize].0),
            );
        }
        match self.ask {
            Ask::Number | Ask::Predict | Ask::Adversary => scenario.panes.truncate(1),
            Ask::Play | Ask::Rule => scenario.panes.truncate(MOST_PANES - 1),
            Ask::Text => {}
        }
        if self.ask == Ask::Play && scenario.prepare()?.facts().adaptive {
            scenario = editing::made_explicit(&scenario)?;
        }
        Ok(scenario)
    }

    /// The student's scenario with their answer in it. With none, it is the task's start.
    pub(crate) fn link(&self, issued: &Issued, answer: Option<&Value>) -> Result<Link> {
        let mut link = Link::to(self.seeded(issued.seed)?);
        let moves = || {
            answer
                .map(read_moves)
                .transpose()
                .map(Option::unwrap_or_default)
        };
        match self.ask {
            Ask::Number | Ask::Text => {}
            Ask::Predict => {
                link.mode = Mode::Predict;
                let guess = |(arrival, stored)| Guess {
                    pane: 0,
                    arrival,
                    stored,
                };
                link.guesses = (0..issued.steps).zip(moves()?).map(guess).collect();
                link.place = Place::after(link.guesses.len() as u64);
            }
            Ask::Play => {
                link.mode = Mode::Play;
                link.scenario.panes.insert(0, PaneSetup::new(&MANUAL));
                link.scenario.moves = moves()?;
                link.place = Place::after(link.scenario.moves.len() as u64);
            }
            Ask::Adversary => return adversarys_link(link, answer),
            Ask::Rule => {
                let start = rule_to_start_from(link.scenario.lab);
                let source = answer.map_or(Ok(start.as_str()), json::string)?;
                link.scenario
                    .panes
                    .insert(0, rules::pane(link.scenario.lab, "", source)?);
                link.place = Place::after(link.scenario.prepare()?.facts().steps);
            }
        }
        Ok(link)
    }

    /// How the page limits the run while the task is being done.
    pub(crate) fn view(&self, issued: &Issued) -> TaskView {
        TaskView {
            ask: self.ask,
            horizon: [Ask::Number, Ask::Predict]
                .contains(&self.ask)
                .then_some(issued.steps),
        }
    }

    /// The answer that a link holds: the reverse of [`Self::link`]. A number and a text are typed instead.
    pub(crate) fn answer_in(&self, link: &Link) -> Option<Value> {
        let scenario = &link.scenario;
        match self.ask {
            Ask::Number | Ask::Text => None,
            Ask::Predict => Some(
                link.guesses
                    .iter()
                    .map(|guess| guess.stored.clone())
                    .collect(),
            ),
            Ask::Play => Some(scenario.moves.clone().into()),
            Ask::Adversary => {
                let key = games::arrivals(scenario)?.path[0];
                Some(json::object([(
                    key,
                    scenario.input.parts().get(key)?.clone(),
                )]))
            }
            Ask::Rule => Some(
                scenario
                    .panes
                    .first()?
                    .rule
                    .as_ref()?
                    .source
                    .as_str()
                    .into(),
            ),
        }
    }
}

/// The answer gives the arrivals. The machines, the network and the like stay the task's.
fn adversarys_link(mut link: Link, answer: Option<&Value>) -> Result<Link> {
    link.scenario = games::without_arrivals(&link.scenario);
    link.mode = Mode::Adversary;
    games::arrange(&mut link)?;
    let (Some(answer), Some(table)) = (answer, games::arrivals(&link.scenario)) else {
        return Ok(link);
    };
    let width = |scenario: &Scenario| {
        editing::rows(scenario.input.parts(), table)?
            .first()?
            .as_array()
            .map(Vec::len)
    };
    let setting = |scenario: &Scenario| -> Result<Value> {
        let mut input = scenario.prepare()?.input(0)?.to_value();
        input[table.path[0]] = Value::Null;
        Ok(input)
    };
    let mut answered = link.scenario.clone();
    answered
        .input
        .parts_mut()
        .extend(Input::from_json(answer)?.parts().clone());
    let has_other_width = width(&link.scenario).is_some_and(|own| width(&answered) != Some(own));
    if has_other_width || setting(&answered)? != setting(&link.scenario)? {
        fail!("it changes more of the input than the {}s.", table.row);
    }
    link.place = Place::after(answered.prepare()?.facts().steps);
    Ok(Link {
        scenario: answered,
        ..link
    })
}
