//! A person's moves, as a policy and as the first pane of an instance.

use std::rc::Rc;

use super::StoredMove;
use crate::base::json::Written;
use crate::base::{Result, fail};
use crate::engine::{Algorithm, Facts, Instance, Offline, Plan, Policy, Run, Trace, View, World};
use crate::scene::Scene;

pub(crate) const MOST_MOVES: usize = 1000;
/// Every move is checked on a copy of the world, so the world must be small.
const MOST_BYTES: usize = 1 << 20;

/// The first pane of a game.
pub(crate) static MANUAL: Algorithm = Algorithm {
    id: "manual",
    name: "You",
    idea: "You decide, one arrival at a time.",
    params: &[],
    code: &[("", "look at the next arrival"), ("", "decide, for good")],
    guarantee: "None. You see what the algorithms see, and the optimum sees everything.",
    source: "Your own moves",
    departures: &[],
};

/// Makes the moves that a person made, one for each step.
#[derive(Clone)]
pub(in crate::engine) struct RecordedGame<W: World> {
    pub(in crate::engine) moves: Rc<[StoredMove]>,
    /// The lab's plainest algorithm. It keeps the books for the picture, and takes the steps that offer no choice.
    pub(in crate::engine) host: Box<dyn Policy<W>>,
}

impl<W: World> Policy<W> for RecordedGame<W> {
    fn decide(&mut self, world: &W, arrival: &W::Arrival, trace: &mut Trace<W::Cue>) -> W::Move {
        if let Some(stored) = self.moves.get(trace.step() as usize)
            && let Some(chosen) = world.check(arrival, stored)
        {
            return chosen;
        }
        self.host.decide(world, arrival, trace)
    }

    fn record(&mut self, world: &W, arrival: &W::Arrival, chosen: &W::Move) {
        self.host.record(world, arrival, chosen);
    }

    fn books(&self) -> W::Books {
        self.host.books()
    }

    fn bytes(&self) -> usize {
        self.host.bytes()
    }
}

/// An instance that ends early: where a person's moves do, which its first pane follows, or where it is cut short.
struct Game {
    whole: Rc<dyn Instance>,
    moves: Option<Rc<[StoredMove]>>,
    facts: Facts,
}

/// Replays the moves on the `whole` instance, and refuses them unless each is legal.
pub(crate) fn with_moves(
    whole: Rc<dyn Instance>,
    moves: &[StoredMove],
) -> Result<Rc<dyn Instance>> {
    let steps = moves.len() as u64;
    let Some(unplayed) = whole.facts().steps.checked_sub(steps) else {
        fail!("there are more moves than arrivals.")
    };
    if whole.facts().adaptive {
        fail!("an adversary that adapts cannot be played against. Make its input your own first.");
    }
    let game = Game {
        facts: Facts {
            steps,
            unplayed,
            ..whole.facts().clone()
        },
        moves: Some(moves.into()),
        whole,
    };
    let mut run = game.start(0)?;
    if run.bytes() > MOST_BYTES {
        fail!("this input is too large to be played by hand.");
    }
    for (step, stored) in (0..).zip(moves) {
        if !run.allows(step, stored) {
            fail!("move {} is not one that this input offers.", step + 1);
        }
        run.advance(step..step + 1);
    }
    Ok(Rc::new(game))
}

/// The same run, which stops after so many steps with the next arrival waiting.
pub(crate) fn cut_short(whole: Rc<dyn Instance>, steps: u64) -> Rc<dyn Instance> {
    let all = whole.facts().steps;
    let facts = Facts {
        steps: steps.min(all),
        unplayed: all.saturating_sub(steps),
        has_offline: false,
        ..whole.facts().clone()
    };
    Rc::new(Game {
        whole,
        moves: None,
        facts,
    })
}

impl Instance for Game {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        let mut run = self.whole.start(pane)?;
        if let Some(moves) = self.moves.clone().filter(|_| pane == 0) {
            run.follow(moves);
        }
        Ok(run)
    }

    fn start_at_once(&self, pane: usize) -> Result<Box<dyn Run>> {
        if pane == 0 {
            self.start(pane)
        } else {
            self.whole.start_at_once(pane)
        }
    }

    fn start_for_report(&self, pane: usize) -> Result<Box<dyn Run>> {
        if pane == 0 {
            self.start(pane)
        } else {
            self.whole.start_for_report(pane)
        }
    }

    fn warm_up(&self) -> Option<f64> {
        self.whole.warm_up()
    }

    fn input(&self, pane: usize) -> Result<Written> {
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
