//! The real algorithm (Figure 2): each group reserves the tree of one level, drawn at random.

use super::constants::{Constants, least_capacity};
use super::{Cue, DONE, Input, Levels, Policy, Query, Verdict};
use crate::base::text::{count, counted, number, strong};
use crate::base::{Result, fail};
use crate::engine::{Algorithm, Mark, PaneSetup, Trace};
use crate::labs::multicast::fragment::Fragment;
use crate::params::{Param, Values};

/// One search for a fragment takes about nodes times edges.
const MOST_WORK: usize = 3_000_000;
/// With more levels than this visited, those in a row that do the same share a beat.
const MOST_BEATS: usize = 4;
const BUILT: Mark = Mark { glyph: '◆', label: "pooled credit builds a fragment" };

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "selective",
    name: "Selective",
    params: &[Param::choice("constants", "Constants", &[("paper", "The paper’s"), ("classroom", "Classroom")])
        .help("The classroom ones, L = 3, μ = 16 and d = 0.2/u, show the mechanism on a small network, and give up the proof.")],
    code: &[
        ("join", "send credit 1 up the levels:"),
        ("pass", "  a tree that holds the node passes it on"),
        ("build", "  if banked credit pays for a fragment, add it, raise its prices, pass on the rest"),
        ("bank", "  or else bank it, and stop"),
        ("accept", "accept if the drawn level holds the node, and its links have room"),
        ("refuse", "or else refuse"),
        DONE,
    ],
    guarantee: "With the paper’s constants and capacities of at least log₂ μ, the optimum is at most O(log n · log μ · \
        (log n + log M)) times the joins it expects to accept, for n nodes and M groups. It refuses joins that would fit, so \
        where links are not fought over, greedy wins.",
    source: "Goel, Henzinger and Plotkin, “Online Throughput-Competitive Algorithm for Multicast Routing and Admission Control”, Theorem 5.1",
    departures: &[
        "Figure 2 is reconstructed from section 3. L is rounded up, and a logarithm below 1 counts as 1.",
        "A join that would overfill a link is refused, and the run goes on. The paper stops there.",
        "The cheapest fragment is found exactly where few nodes are in play, and otherwise by Goemans and Williamson’s method, whose fragment may cost twice its credit.",
        "With unequal capacities each link’s own is used in its price, and the least in d. That is outside the proof.",
    ],
};

/// What one level did with the profit that reached it.
#[derive(Clone)]
pub(in crate::labs::multicast) struct Visit {
    pub(in crate::labs::multicast) level: usize,
    pub(in crate::labs::multicast) profit: f64,
    pub(in crate::labs::multicast) outcome: Outcome,
}

#[derive(Clone)]
pub(in crate::labs::multicast) enum Outcome {
    Holds,
    Builds {
        fragment: Fragment,
        gained: Vec<u32>,
        rest: f64,
    },
    /// The joining node's `bank` is less than the fragment needs of it.
    Short {
        fragment: Fragment,
        bank: f64,
    },
    Unreachable,
}

pub(super) fn make(input: &Input, params: &Values) -> Result<Policy> {
    let graph = &input.network.graph;
    if graph.nodes() * graph.edges() > MOST_WORK {
        fail!(
            "The selective algorithm takes networks whose nodes times links are at most {}.",
            count(MOST_WORK as u64)
        );
    }
    Ok(Policy::Selective(Levels::new(input, Constants::named(params.choice("constants"), input))))
}

/// Where the panes are outside the proof.
pub(in crate::labs::multicast) fn caveats(input: &Input, panes: &[PaneSetup]) -> Vec<String> {
    let uses =
        |name: &str| panes.iter().any(|pane| *pane.algorithm == ALGORITHM && pane.params.choice("constants") == name);
    let (capacity, needed) = (least_capacity(input), libm::log2(Constants::named("paper", input).base).ceil());
    let unequal = input.network.capacities.iter().any(|&other| other != capacity);
    let caveats = [
        (uses("paper") && capacity < needed).then(|| {
            format!(
                "Selective’s guarantee needs a capacity of at least {needed} here, and this is {}.",
                number(capacity)
            )
        }),
        (uses("paper") && unequal)
            .then(|| "Selective’s guarantee is for links of equal capacity, and these differ.".to_owned()),
    ];
    caveats.into_iter().flatten().collect()
}

pub(super) fn decide(levels: &mut Levels, query: &Query, trace: &mut Trace<Cue>) -> Verdict {
    let (input, group, node) = (query.input, query.join.group as usize, query.join.node);
    let visits = levels.send(input, query.join);
    narrate(&visits, query, trace);
    let drawn = levels.drawn[group];
    let (tree, visit) = (&levels.stacks[group][drawn].tree, visits.get(drawn).map(|visit| &visit.outcome));
    let follows = || format!("level {}, which the group drew,", drawn + 1);
    if !tree.holds(node) {
        let Some(Visit { level, outcome: Outcome::Short { fragment, bank }, .. }) = visits.last() else {
            return Verdict::no_path(trace);
        };
        let missing = || number(fragment.needed - bank);
        let reason = trace.words(|| match *level == drawn {
            true => format!("{} lacks {} credit", follows(), strong(missing())),
            false => format!(
                "level {} lacks {} credit, and the group drew level {}",
                level + 1,
                strong(missing()),
                drawn + 1
            ),
        });
        return Verdict::refuse(reason, trace.words(|| format!("{} short at level {}", missing(), level + 1)));
    }
    // An earlier fragment that the guard kept out may lie between these nodes and the real tree.
    let gained = if let Some(Outcome::Builds { gained, .. }) = visit { &gained[..] } else { &[] };
    let edges = tree.missing_from(query.tree, &input.network.graph, gained.iter().copied().chain([node]));
    if let Some(&full) = edges.iter().find(|&&edge| !input.has_room(edge, query.used)) {
        let reason =
            trace.words(|| format!("no credit is missing, but link {} is full", input.network.link_name(full)));
        return Verdict { guarded: true, ..Verdict::refuse(reason, trace.words(|| "a link is full".to_owned())) };
    }
    let verb = if gained.is_empty() { "already reaches it" } else { "has just built a fragment to it" };
    Verdict::accept(edges, trace.words(|| format!("{} {verb}", follows())))
}

fn narrate(visits: &[Visit], query: &Query, trace: &mut Trace<Cue>) {
    if visits.iter().any(|visit| matches!(&visit.outcome, Outcome::Builds { fragment, .. } if fragment.pooled > 0.0)) {
        trace.mark(query.index, BUILT);
    }
    let alike = |a: &Visit, b: &Visit| match (&a.outcome, &b.outcome) {
        (Outcome::Holds, Outcome::Holds) => true,
        (Outcome::Builds { .. }, Outcome::Builds { .. }) => visits.len() > MOST_BEATS,
        _ => false,
    };
    for run in visits.chunk_by(alike) {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let line = match first.outcome {
            Outcome::Holds => "pass",
            Outcome::Builds { .. } => "build",
            Outcome::Short { .. } | Outcome::Unreachable => "bank",
        };
        trace.note(line, || {
            (Cue::Visits(run.to_vec()), sentence(first, last, &query.input.network.name(query.join.node)))
        });
    }
}

fn sentence(first: &Visit, last: &Visit, node: &str) -> String {
    let (profit, several) = (number(first.profit), last.level > first.level);
    let levels = if several {
        format!("Levels {} to {}", first.level + 1, last.level + 1)
    } else {
        format!("Level {}", first.level + 1)
    };
    let describe = |fragment: &Fragment| {
        let method = if fragment.exact { "" } else { " (by Goemans and Williamson’s method)" };
        format!("{}{method}, at a price of {}", counted(fragment.edges.len() as u64, "link"), number(fragment.cost))
    };
    match &last.outcome {
        Outcome::Holds if several => format!("{levels} already reach {node}, and pass on the credit of {profit}."),
        Outcome::Holds => format!("{levels} already reaches {node}, and passes on the credit of {profit}."),
        Outcome::Builds { rest, .. } if several => format!(
            "{levels} each {}. Of the credit of {profit}, {} is left.",
            strong("build a fragment"),
            number(*rest)
        ),
        Outcome::Builds { fragment, rest, .. } => format!(
            "{levels} {}: {}. Its other nodes had banked {} at this level, and {node} pays {} and passes on {}.",
            strong("builds a fragment"),
            describe(fragment),
            number(fragment.pooled),
            number(fragment.needed),
            number(*rest)
        ),
        Outcome::Short { fragment, bank } => format!(
            "{levels} banks {profit} at {node}. Its best fragment has {}. {}{} is missing.",
            describe(fragment),
            // The approximation's shortfall is not the price less the credit.
            if fragment.exact {
                format!("The credit on it is {}, so ", number(fragment.pooled + bank))
            } else {
                String::new()
            },
            strong(number(fragment.needed - bank))
        ),
        Outcome::Unreachable => format!("{levels} finds no path from {node} to its tree."),
    }
}
