//! Decisions that a person guesses, or makes in an algorithm's place.

use std::rc::Rc;

use serde_json::Value;

use super::trace::Beat;
use super::{Algorithm, Facts, Instance, Model, Offline, Plan, Run, Snapshot, Trace, View};
use crate::base::{Ordered, Result, fail};
use crate::scene::Scene;

pub(crate) const MOST_MOVES: usize = 1000;
/// Every move is checked on a copy of the state.
const MOST_BYTES: usize = 1 << 20;

pub(crate) const REFUSE: &str = "Refuse";

/// The first pane of a game. A lab's `host` algorithm keeps its books.
pub(crate) static MANUAL: Algorithm = Algorithm {
    id: "manual",
    name: "You",
    params: &[],
    code: &[("", "look at the next arrival"), ("", "decide, for good")],
    guarantee: "None. You see what the algorithms see, and the optimum sees everything.",
    source: "Your own moves",
    departures: &[],
};

/// A decision, in numbers that the lab understands. It is empty where there was nothing to decide.
pub(crate) type Move = Vec<u32>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Choice {
    pub(crate) play: Move,
    pub(crate) label: String,
    /// What a person needs to know to judge it.
    pub(crate) detail: String,
    /// The algorithm takes it, or one that ties with it.
    pub(crate) right: bool,
}

/// The next arrival of a pane, before it is decided.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Question {
    pub(crate) prompt: String,
    /// The opening beats, which the prompt tells of.
    pub(crate) beats: usize,
    pub(crate) choices: Vec<Choice>,
}

/// A model's state after the next arrival, and the cues that it gave on the way.
pub(crate) fn rehearse<M: Model>(model: &M, arrival: u64) -> (M, Vec<<M::Snapshot as Snapshot>::Cue>) {
    let (mut after, mut trace) = (model.clone(), Trace::on());
    after.advance(arrival..arrival + 1, &mut trace);
    (after, trace.cues)
}

/// Lines that come before an arrival is decided: those that any pane shows, and those that say how an algorithm counts it.
const OPENING_LINES: &[&str] = &["leave", "round"];
const COUNTING_LINES: &[&str] = &["count", "small", "normal", "seldom", "often"];

/// How many of a step's beats show the arrival and give nothing away.
pub(super) fn opening_beats(beats: &[Beat]) -> usize {
    1 + beats.iter().take_while(|beat| OPENING_LINES.contains(&beat.line)).count()
}

fn run_until(instance: &dyn Instance, pane: usize, arrival: u64) -> Result<Box<dyn Run>> {
    if arrival > 500 * instance.facts().batch() {
        fail!("this run is too long for a game. Go back to its start, or choose a smaller input.");
    }
    let mut run = instance.start(pane)?;
    run.advance(0..arrival);
    Ok(run)
}

/// The prompt goes on through any beats on the lines `also`.
fn ask(mut run: Box<dyn Run>, arrival: u64, choices: Vec<Choice>, also: &[&str]) -> Question {
    let shot = run.shoot(Some(arrival));
    let opening = opening_beats(shot.beats());
    let beats = opening + shot.beats().iter().skip(opening).take_while(|beat| also.contains(&beat.line)).count();
    let sentences: Vec<&str> = shot.beats().iter().take(beats).map(|beat| beat.sentence.as_str()).collect();
    Question { prompt: sentences.join(" "), beats, choices }
}

/// What will this pane's algorithm do?
pub(crate) fn question(instance: &dyn Instance, pane: usize, arrival: u64) -> Result<Question> {
    let run = run_until(instance, pane, arrival)?;
    let choices = run.choices(arrival);
    Ok(ask(run, arrival, choices, COUNTING_LINES))
}

/// What will the person in the first of so many panes do? What a rival does is on offer too, where it is allowed.
pub(crate) fn turn(instance: &dyn Instance, panes: usize, arrival: u64) -> Result<Question> {
    let run = run_until(instance, 0, arrival)?;
    let mut choices = run.choices(arrival);
    // Where every move is listed already, the rivals need not be replayed.
    let is_free = choices.iter().any(|choice| run.free_choice(arrival, &choice.play).is_some());
    let rivals = (1..panes).filter(|_| is_free).filter_map(|pane| run_until(instance, pane, arrival).ok());
    for taken in rivals.flat_map(|rival| rival.choices(arrival)).filter(|choice| choice.right) {
        if choices.iter().all(|choice| !are_alike(&choice.play, &taken.play)) {
            choices.extend(run.free_choice(arrival, &taken.play));
        }
    }
    // By length, so that a rival's route does not stand out.
    choices.order_by_key(|choice| (choice.label == REFUSE, choice.play.len()));
    Ok(ask(run, arrival, choices, &[]))
}

/// Whether two moves have the same numbers, in any order.
pub(crate) fn are_alike(a: &[u32], b: &[u32]) -> bool {
    a.len() == b.len() && a.iter().all(|number| b.contains(number)) && b.iter().all(|number| a.contains(number))
}

/// An instance whose first pane follows some moves, and which ends where they do.
struct Played {
    whole: Rc<dyn Instance>,
    moves: Rc<[Move]>,
    facts: Facts,
}

pub(crate) fn played(whole: Rc<dyn Instance>, moves: &[Move]) -> Result<Rc<dyn Instance>> {
    let steps = moves.len() as u64;
    let Some(unplayed) = whole.facts().steps.checked_sub(steps) else { fail!("there are more moves than arrivals.") };
    if whole.facts().adaptive {
        fail!("an adversary that adapts cannot be played against. Make its input your own first.");
    }
    let played = Played { facts: Facts { steps, unplayed, ..whole.facts().clone() }, moves: moves.into(), whole };
    let mut run = played.start(0)?;
    if run.bytes() > MOST_BYTES {
        fail!("this input is too large to be played by hand.");
    }
    for (arrival, play) in (0..).zip(moves) {
        let is_listed = |choices: Vec<Choice>| {
            choices.iter().any(|choice| choice.play == *play) || (choices.is_empty() && play.is_empty())
        };
        if run.free_choice(arrival, play).is_none() && !is_listed(run.choices(arrival)) {
            fail!("move {} is not one that this input offers.", arrival + 1);
        }
        run.advance(arrival..arrival + 1);
    }
    Ok(Rc::new(played))
}

impl Instance for Played {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        let mut run = self.whole.start(pane)?;
        if pane == 0 {
            run.steer(self.moves.clone());
        }
        Ok(run)
    }

    fn warm_up(&self) -> Option<f64> {
        self.whole.warm_up()
    }

    fn input(&self, pane: usize) -> Result<Value> {
        self.whole.input(pane)
    }

    fn offline(&self, pane: usize, step: u64) -> Option<Offline> {
        self.whole.offline(pane, step)
    }

    fn draw_plan(&self, plan: &Plan, view: &View, scene: &mut Scene) {
        self.whole.draw_plan(plan, view, scene);
    }

    fn texts(&self, key: &str) -> Vec<String> {
        self.whole.texts(key)
    }
}
