//! The scenario as JSON.

use serde_json::Value;

use super::experiment::Experiment;
use super::link::Link;
use super::link_parts::{write_guesses, write_selection};
use super::{Input, Scenario, VERSION, check_version, read_u32};
use crate::base::Result;
use crate::base::json::{self, Document, Object, Written};
use crate::engine::rule::RULE;
use crate::engine::{Lab, PaneSetup};
use crate::labs;
use crate::params::Values;

const KEYS: &[&str] = &[
    "version",
    "lab",
    "seed",
    "trial",
    "params",
    "panes",
    "input",
    "moves",
    "view",
    "experiment",
    "opens",
];
/// The keys of `opens`. They mean what they do in a link.
const OPENING_KEYS: &[&str] = &[
    "mode", "step", "beat", "select", "argument", "claim", "guesses",
];

impl Scenario {
    pub(crate) fn from_json(value: &Value) -> Result<Self> {
        // First, since a newer version may have keys that this one does not know.
        if let Some(version) = value.get("version").filter(|version| !version.is_null()) {
            check_version(version).map_err(|error| error.within("version"))?;
        }
        let object = Object::new(value, KEYS)?;
        let lab = object.required("lab", |id| labs::find(json::string(id)?))?;
        let mut scenario = Self::new(lab);
        scenario.seed = object.optional("seed", read_u32)?.unwrap_or(scenario.seed);
        scenario.trial = object.optional("trial", read_u32)?.unwrap_or(0);
        scenario.params = object
            .optional("params", |params| Values::read(lab.params, params))?
            .unwrap_or_default();
        scenario.view = object
            .optional("view", |view| Values::read(lab.views, view))?
            .unwrap_or_default();
        object.optional("panes", |panes| {
            scenario.set_panes(json::list(panes, 100, |pane| read_pane(lab, pane))?)
        })?;
        scenario.input = object
            .optional("input", Input::from_json)?
            .unwrap_or_default();
        scenario.moves = object
            .optional("moves", super::read_moves)?
            .unwrap_or_default();
        scenario.experiment = object.optional("experiment", |experiment| {
            Experiment::from_json(&scenario, experiment)
        })?;
        Ok(scenario)
    }

    /// Reads the text of a file. Unlike [`Self::from_json`], it needs little memory for a large input.
    pub(crate) fn read_json(text: &str) -> Result<Self> {
        let (rest, input) = parse_with_input_apart(text)?;
        let scenario = Self::from_json(&rest)?;
        Ok(Self { input, ..scenario })
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn to_json(&self) -> Value {
        self.written().to_value()
    }

    pub(crate) fn written(&self) -> Written {
        Written::object(self.members())
    }

    fn members(&self) -> Vec<(&'static str, Written)> {
        let written = |(key, value): (&'static str, Value)| (key, Written::from(value));
        let always = [
            ("version", VERSION.into()),
            ("lab", self.lab.id.into()),
            ("seed", self.seed.into()),
            ("params", self.params.to_json()),
            ("panes", self.panes.iter().map(write_pane).collect()),
        ];
        let mut members = Vec::from(always.map(written));
        if self.trial > 0 {
            members.push(written(("trial", self.trial.into())));
        }
        if !self.input.is_empty() {
            members.push(("input", self.input.written()));
        }
        if !self.moves.is_empty() {
            members.push(written(("moves", self.moves.clone().into())));
        }
        if !self.view.is_empty() {
            members.push(written(("view", self.view.to_json())));
        }
        if let Some(experiment) = &self.experiment {
            members.push(written(("experiment", experiment.to_json(self.lab))));
        }
        members
    }
}

/// A scenario's JSON without its input, and that input. One that is no object stays in the JSON, to be refused there.
fn parse_with_input_apart(text: &str) -> Result<(Value, Input)> {
    let Document {
        mut tree,
        long_lists,
    } = Document::parse(text, &["input"])?;
    let input = match tree.get_mut("input").filter(|input| input.is_object()) {
        Some(input) => Input::of(Document {
            tree: input.take(),
            long_lists,
        })?,
        None => Input::default(),
    };
    Ok((tree, input))
}

impl Link {
    /// A scenario, in the mode and at the place that its `opens` gives.
    pub(crate) fn from_json(value: &Value) -> Result<Self> {
        let mut link = Self::to(Scenario::from_json(value)?);
        Object::new(value, KEYS)?.optional("opens", |opens| {
            let opens = Object::new(opens, OPENING_KEYS)?;
            for key in OPENING_KEYS {
                opens.optional(key, |value| {
                    link.set_fixed(
                        key,
                        &value.as_str().map_or(value.to_string(), str::to_owned),
                    )
                })?;
            }
            super::arguments::check(&mut link)
        })?;
        Ok(link)
    }

    /// Like [`Scenario::read_json`].
    pub(crate) fn read_json(text: &str) -> Result<Self> {
        let (rest, input) = parse_with_input_apart(text)?;
        let mut link = Self::from_json(&rest)?;
        link.scenario.input = input;
        Ok(link)
    }

    pub(crate) fn to_json(&self) -> Value {
        self.written().to_value()
    }

    /// The mode and the place go under `opens`, unless they are those that the scenario opens at anyway.
    pub(crate) fn written(&self) -> Written {
        let mut opens = Vec::new();
        if self.mode != Self::to(self.scenario.clone()).mode {
            opens.push(("mode", self.mode.id().into()));
        }
        if self.place.step > 0 {
            opens.push(("step", self.place.step.into()));
        }
        if self.place.beat > 0 {
            opens.push(("beat", self.place.beat.into()));
        }
        if let Some(selection) = self.selection {
            opens.push(("select", write_selection(selection).into()));
        }
        if !self.guesses.is_empty() {
            opens.push(("guesses", write_guesses(&self.guesses).into()));
        }
        if let Some(argument) = self.argument {
            opens.push(("argument", argument.id.into()));
            opens.push(("claim", (self.claim + 1).into()));
        }
        let mut members = self.scenario.members();
        if !opens.is_empty() {
            members.push(("opens", json::object(opens).into()));
        }
        Written::object(members)
    }
}

fn write_pane(pane: &PaneSetup) -> Value {
    let mut fields = vec![("algorithm", pane.algorithm.id.into())];
    match &pane.rule {
        Some(rule) => {
            if !rule.name.is_empty() {
                fields.push(("name", rule.name.as_str().into()));
            }
            fields.push(("source", rule.source.as_str().into()));
        }
        None => fields.push(("params", pane.params.to_json())),
    }
    json::object(fields)
}

fn read_pane(lab: &Lab, value: &Value) -> Result<PaneSetup> {
    if value.get("algorithm").is_some_and(|id| id == RULE.id) {
        return read_rule(lab, value);
    }
    let object = Object::new(value, &["algorithm", "params"])?;
    let algorithm = object.required("algorithm", |id| lab.algorithm(json::string(id)?))?;
    let params = object
        .optional("params", |params| Values::read(algorithm.params, params))?
        .unwrap_or_default();
    Ok(PaneSetup {
        params,
        ..PaneSetup::new(algorithm)
    })
}

fn read_rule(lab: &Lab, value: &Value) -> Result<PaneSetup> {
    let object = Object::new(value, &["algorithm", "name", "source", "params"])?;
    // A program that gives every pane its `params` may give a rule empty ones.
    object.optional("params", |params| Values::read(RULE.params, params))?;
    let text = |value: &Value| json::string(value).map(str::to_owned);
    let name = object.optional("name", text)?.unwrap_or_default();
    super::rules::pane(lab, &name, &object.required("source", text)?)
}
