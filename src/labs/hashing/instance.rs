//! Starts each pane on the settled keys.

use std::rc::Rc;

use serde_json::Value;

use super::algorithms::{Scheme, TABLE};
use super::input::Input;
use super::view;
use super::world::HashTable;
use crate::base::Result;
use crate::base::json::Written;
use crate::engine::rule::Sessions;
use crate::engine::{Facts, Instance, PaneSetup, Remarks, Run, Setup, new_run};

struct Prepared {
    input: Rc<Input>,
    panes: Vec<PaneSetup>,
    sessions: Sessions,
    facts: Facts,
}

pub(super) fn prepare(setup: Setup) -> Result<Rc<dyn Instance>> {
    let mut remarks = Remarks::default();
    let input = Input::new(&setup, &mut remarks).map_err(|error| error.within("input"))?;
    let facts = Facts {
        steps: u64::from(input.keys) + input.lookups.len() as u64,
        step_cost: 600,
        has_more_charts: true,
        ..remarks.into()
    };
    Ok(Rc::new(Prepared {
        input: Rc::new(input),
        panes: setup.panes,
        sessions: setup.sessions,
        facts,
    }))
}

impl Instance for Prepared {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn start(&self, pane: usize) -> Result<Box<dyn Run>> {
        let Scheme {
            policy,
            hash_functions,
        } = self.panes[pane].row(TABLE)();
        Ok(new_run::<view::State, _>(
            HashTable::new(self.input.clone(), hash_functions),
            self.sessions.policy(pane, policy),
        ))
    }

    fn input(&self, _: usize) -> Result<Written> {
        let listed = |key: &str| Written::list(self.texts(key).into_iter().map(Value::from));
        Ok(Written::object(
            ["keys", "lookups"].map(|key| (key, listed(key))),
        ))
    }

    fn texts(&self, key: &str) -> Vec<String> {
        match key {
            "keys" => (0..self.input.keys)
                .map(|index| self.input.key(index))
                .collect(),
            _ => self
                .input
                .lookups
                .iter()
                .map(|lookup| lookup.text.clone())
                .collect(),
        }
    }
}
