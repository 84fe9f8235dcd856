use clap::{Args, Parser};

use crate::scenario::worst::USUAL_TRIES;

/// Runs Binsight's online allocation algorithms, with the same numbers as the page.
#[derive(Parser)]
#[command(name = "binsight", version)]
pub(super) enum Command {
    /// List the labs, with their parameters, algorithms and presets
    List {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Run a scenario to its end
    Run {
        #[command(flatten)]
        source: Source,
        /// Print the whole report as JSON
        #[arg(long)]
        json: bool,
        /// Give only the metrics: no input, results or offline answer
        #[arg(long)]
        summary: bool,
        /// Skip the offline answer
        #[arg(long)]
        no_optimum: bool,
    },
    /// Run many trials, and print CSV
    Sweep {
        #[command(flatten)]
        source: Source,
        /// Set NAME to each value in turn, on the lab and on every pane that has it; a second one makes a grid
        #[arg(long, value_name = "NAME=V1,V2,...")]
        vary: Vec<String>,
        /// Append the columns offline, offline_kind and ratio
        #[arg(long)]
        optimum: bool,
        /// Trials at each value [default: the scenario's, or 20]
        #[arg(long, value_name = "N")]
        trials: Option<u64>,
    },
    /// Search inputs of a scenario's size for the one on which its first pane does worst, and print that scenario
    Worst {
        #[command(flatten)]
        source: Source,
        /// How many inputs to try
        #[arg(long, value_name = "N", default_value_t = USUAL_TRIES, value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
        tries: u64,
        /// The pane to search against, counted from 1
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
        pane: u8,
    },
    /// Print one student's instances of an assignment's tasks, as JSON
    Assign {
        /// The assignment: a Markdown file, its link, or the id of a built-in one
        file: String,
        #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
        student: String,
    },
    /// Mark hand-ins, and print CSV
    Mark {
        /// The assignment: a Markdown file, its link, or the id of a built-in one
        file: String,
        /// Files or links
        #[arg(value_name = "HANDIN", required = true)]
        hand_ins: Vec<String>,
    },
    /// Print a link to a scenario
    Link {
        #[command(flatten)]
        source: Source,
        /// The address of the site; without it, only the fragment is printed
        #[arg(
            long,
            value_name = "URL",
            default_value = "",
            hide_default_value = true
        )]
        base: String,
    },
    /// Print a picture of a scenario, of its experiment or of its claim as SVG, or write its run as a GIF
    Render {
        #[command(flatten)]
        source: Source,
        /// The number of arrivals handled [default: the link's step, or the end]
        #[arg(long, value_name = "N")]
        step: Option<u64>,
        /// The address of the site, for the link under an experiment's chart
        #[arg(
            long,
            value_name = "URL",
            default_value = "",
            hide_default_value = true
        )]
        base: String,
        #[command(flatten)]
        animation: Animation,
    },
}

#[derive(Args)]
pub(super) struct Animation {
    /// Write the run to this file as a GIF, of at most 60 seconds and 50 MB
    #[arg(long, value_name = "FILE", conflicts_with = "step")]
    pub(super) gif: Option<String>,
    /// The step at which the GIF starts [default: 0]
    #[arg(long, value_name = "N", requires = "gif")]
    pub(super) from: Option<u64>,
    /// The step at which the GIF ends [default: the last]
    #[arg(long, value_name = "N", requires = "gif")]
    pub(super) to: Option<u64>,
    /// How long the GIF plays [default: a second a step, from 3 to 20 in all]
    #[arg(long, value_name = "S", requires = "gif")]
    pub(super) seconds: Option<f64>,
}

#[derive(Args)]
pub(super) struct Source {
    /// A JSON file, - for standard input, a link, or a preset as lab/preset
    pub(super) scenario: String,
    /// A file whose input goes into the scenario: a network, a table or a trace
    #[arg(long, value_name = "FILE")]
    pub(super) input: Vec<String>,
    /// A rule of your own, in Rhai, to add as the last pane
    #[arg(long, value_name = "FILE")]
    pub(super) rule: Vec<String>,
    /// How to read a trace: the names of three columns, or `rounds` or `items` for what each row of a wide one is
    #[arg(long, value_name = "ROUND,ITEM,LOAD")]
    pub(super) columns: Option<String>,
}
