//! Static descriptions of labs and algorithms.

use std::rc::Rc;

use super::argument::Argument;
use super::rule::Vocabulary;
use super::{Files, Instance, Metric, Setup, Table, WorstCases};
use crate::base::{Error, Result, text};
use crate::params::{Param, Values};

/// A lab names what it has, and takes the rest from [`Lab::DEFAULTS`].
pub(crate) struct Lab {
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    /// The page's headline.
    pub(crate) question: &'static str,
    /// The problem in a sentence or two, for someone who arrives by a link.
    pub(crate) problem: &'static str,
    /// What arrives in a step.
    pub(crate) arrival: &'static str,
    pub(crate) params: &'static [Param],
    /// The parameters that matter most. The first three that have an effect get sliders under the stage.
    pub(crate) sliders: &'static [Param],
    /// How the input can be changed by touching the picture, in a short sentence. It is empty if it cannot be.
    pub(crate) handles: &'static str,
    /// Options that change the picture and no number.
    pub(crate) views: &'static [Param],
    /// Whether the picture changes with the clock under these view options, even at rest.
    pub(crate) flickers: fn(&Values) -> bool,
    /// The kinds of thing that a click selects. A lab with any has a close-up.
    pub(crate) selectable: &'static [&'static str],
    /// The parts that a scenario's `input` may have.
    pub(crate) inputs: &'static [&'static str],
    /// The first that an input has holds its arrivals.
    pub(crate) tables: &'static [Table],
    pub(crate) lists: &'static [TextList],
    pub(crate) files: Files,
    /// The first is the main metric.
    pub(crate) metrics: &'static [Metric],
    pub(crate) algorithms: fn() -> Vec<&'static Algorithm>,
    pub(crate) default_panes: &'static [&'static str],
    /// The algorithm in whose place a person plays a game. A lab with no online decision has none, and no games.
    pub(crate) host: Option<&'static str>,
    /// What a rule is told. A lab has it exactly if it has a host, in whose place a rule runs too.
    pub(crate) rules: Option<&'static Vocabulary>,
    /// How its input may vary in the search for a worst case. That needs online decisions and an exact optimum.
    pub(crate) worst: Option<&'static WorstCases>,
    /// What Why it works offers. It opens on the first.
    pub(crate) arguments: &'static [&'static Argument],
    /// The lab opens on the first.
    pub(crate) presets: &'static [Preset],
    /// What Experiment varies until told otherwise, as a link's `vary`.
    pub(crate) default_sweep: &'static str,
    pub(crate) pane_shape: PaneShape,
    /// What the gallery shows, as the part of a link that follows the lab. The last pane is drawn.
    #[allow(dead_code, reason = "only the test that writes the gallery reads it")]
    pub(crate) thumbnail: &'static str,
    pub(crate) prepare: fn(Setup) -> Result<Rc<dyn Instance>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PaneShape {
    /// Panes are stacked.
    Wide,
    /// Panes stand side by side.
    Tall,
    /// Panes stand side by side, and pan and zoom together.
    Map,
}

pub(crate) struct Algorithm {
    pub(crate) id: &'static str,
    pub(crate) name: &'static str,
    /// Its rule in one short sentence of plain words. It stands under the pane's name.
    pub(crate) idea: &'static str,
    pub(crate) params: &'static [Param],
    /// Pseudocode: each line's tag, which beats refer to, and its text. Untagged lines never light up.
    pub(crate) code: &'static [(&'static str, &'static str)],
    pub(crate) guarantee: &'static str,
    pub(crate) source: &'static str,
    /// Where the code departs from its source, or settles what the source leaves open.
    pub(crate) departures: &'static [&'static str],
}

pub(crate) struct Preset {
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    /// What to watch for.
    pub(crate) story: &'static str,
    /// The scenario, as the part of a link that follows the lab.
    pub(crate) link: &'static str,
}

/// A part of the input that is a list of texts, and can be typed.
#[derive(PartialEq)]
pub(crate) struct TextList {
    pub(crate) key: &'static str,
    pub(crate) label: &'static str,
    pub(crate) action: &'static str,
    pub(crate) usage: ListUse,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ListUse {
    /// The whole list is edited, one entry a line.
    Replace,
    /// One entry is added, and becomes the last step.
    Append,
}

impl Lab {
    /// The conformance suite checks that no lab keeps the empty texts and lists that it needs to fill.
    pub(crate) const DEFAULTS: Self = Self {
        id: "",
        title: "",
        question: "",
        problem: "",
        arrival: "",
        params: &[],
        sliders: &[],
        handles: "",
        views: &[],
        flickers: |_| false,
        selectable: &[],
        inputs: &[],
        tables: &[],
        lists: &[],
        files: Files::NONE,
        metrics: &[],
        algorithms: Vec::new,
        default_panes: &[],
        host: None,
        rules: None,
        worst: None,
        arguments: &[],
        presets: &[],
        default_sweep: "",
        pane_shape: PaneShape::Tall,
        thumbnail: "",
        prepare: |_| Err(Error::new("this lab cannot be run.")),
    };

    pub(crate) fn algorithm(&self, id: &str) -> Result<&'static Algorithm> {
        let algorithms = (self.algorithms)();
        let found = algorithms
            .iter()
            .copied()
            .chain(self.host.map(|_| &super::game::MANUAL))
            .find(|algorithm| algorithm.id == id);
        found.ok_or_else(|| {
            text::unknown(
                "algorithm",
                id,
                algorithms.iter().map(|algorithm| algorithm.id),
            )
        })
    }

    pub(crate) fn argument(&self, id: &str) -> Result<&'static Argument> {
        let all = || self.arguments.iter().copied();
        let found = all().find(|argument| argument.id == id);
        found.ok_or_else(|| text::unknown("argument", id, all().map(|argument| argument.id)))
    }

    pub(crate) fn has_network(&self) -> bool {
        self.tables.iter().any(Table::is_of_network)
    }

    pub(crate) fn main_metric(&self) -> &'static Metric {
        &self.metrics[0]
    }
}

impl PartialEq for Lab {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        (self.id, self.name) == (other.id, other.name)
    }
}
