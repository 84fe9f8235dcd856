//! Starts each pane on its input, and finds the offline answer.

use std::rc::Rc;

use super::adversaries::Game;
use super::algorithms::{TABLE, selective};
use super::input::Input;
use super::settings::Audience;
use super::world::Multicast;
use super::{adversaries, offline, view};
use crate::base::Result;
use crate::base::json::Written;
use crate::engine::rule::Sessions;
use crate::engine::{Facts, Instance, Offline, PaneSetup, Policy, Remarks, Run, Setup, new_run};
use crate::math::random::Stream;

pub(super) struct Prepared {
    panes: Vec<PaneSetup>,
    /// By pane. They are all the same one, unless an adversary that adapts made them.
    pub(super) inputs: Vec<Rc<Input>>,
    /// The adaptive adversary's random choices.
    pub(super) secrets: Stream,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let shared = Rc::new(Input::new(&setup, &mut remarks)?);
    let mut inputs = vec![shared.clone(); setup.panes.len()];
    let secrets = setup.stream.named("secrets");
    let adversary = shared
        .construction
        .filter(|settings| settings.audience.adapts());
    if let Some(settings) = adversary {
        setup.sessions.face_an_adversary();
        for (index, (pane, input)) in setup.panes.iter().zip(&mut inputs).enumerate() {
            let policy = pane.row(TABLE)(&shared, &pane.params)?;
            let mut game = Game::new(
                Multicast::new(shared.clone()),
                setup.sessions.policy(index, policy),
            );
            if settings.audience == Audience::Adaptive {
                adversaries::adaptive(&mut game, secrets);
            } else {
                adversaries::semi_oblivious(&mut game, settings);
            }
            *input = Rc::new(Input {
                joins: game.joins,
                ..Input::clone(&shared)
            });
        }
    }
    let graph = &shared.network.graph;
    let facts = Facts {
        steps: inputs
            .iter()
            .map(|input| input.joins.len())
            .max()
            .unwrap_or(0) as u64,
        step_cost: (100_000 + 20 * (graph.edges() * graph.nodes()) as u64) * inputs.len() as u64,
        warnings: selective::caveats(&shared, &setup.panes),
        idle_lines: if adversary.is_some() {
            Vec::new()
        } else {
            vec!["done"]
        },
        has_offline: true,
        maximises: true,
        adaptive: adversary.is_some(),
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        panes: setup.panes,
        inputs,
        secrets,
        sessions: setup.sessions,
        facts,
    }))
}

impl Prepared {
    pub(super) fn world(&self, pane: usize) -> Multicast {
        Multicast::new(self.inputs[pane].clone())
    }

    pub(super) fn policy(&self, pane: usize) -> Result<Box<dyn Policy<Multicast>>> {
        let setup = &self.panes[pane];
        let policy = setup.row(TABLE)(&self.inputs[pane], &setup.params)?;
        Ok(self.sessions.policy(pane, policy))
    }
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        Ok(new_run::<view::State, _>(
            self.world(pane),
            self.policy(pane)?,
        ))
    }

    fn input(&self, pane: usize) -> Result<Written> {
        Ok(self.inputs[pane].to_json().into())
    }

    fn quick_optimum(&self, wanted: f64) -> Option<f64> {
        // At best, every viewer is served.
        if (self.facts.steps as f64) < wanted {
            return None;
        }
        self.offline(0, self.facts.steps)?.exact()
    }

    fn offline(&self, pane: usize, step: u64) -> Option<Offline> {
        let input = &self.inputs[pane];
        Some(offline::solve(input, input.joins.len().min(step as usize)))
    }
}
