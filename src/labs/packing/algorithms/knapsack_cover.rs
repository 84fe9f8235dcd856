//! Corollary 5.5: fill a bin with as many items as section 5's knapsack can take, again and again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::{Booking, Choice, Cue, ITEM, Input, Packer, Query, REFUSE};
use crate::base::text::{count, counted, number};
use crate::base::{Result, fail};
use crate::bursty::classes::{Class, Classifier};
use crate::bursty::knapsack;
use crate::engine::{Algorithm, PaneSetup, Trace};
use crate::params::Param;

/// It packs them all before the first is shown, while the page waits.
const MOST_ITEMS: usize = 2500;

pub(super) static ALGORITHM: Algorithm = Algorithm {
    id: "knapsack-cover",
    name: "Knapsack cover",
    params: &[Param::choice(
        "relax",
        "Relax",
        &[("nothing", "Nothing"), ("size", "Size"), ("probability", "Probability")],
    )
    .help("Which of the corollary’s three forms to run.")],
    code: &[
        ("", "while items are left:"),
        ("", "  guess the total g of the low rates"),
        ("", "  fill a knapsack for each class and g"),
        ("weigh", "  make the fullest one a bin"),
        (ITEM.0, "show the next item"),
        REFUSE,
        ("place", "put it in the bin that was planned"),
        ("open", "or open that bin, if it is the first"),
    ],
    guarantee: "For high-low items, no bin breaks p, and it uses O(log(1/p) · log n) times the optimum, or O(log n / ε) \
        times when it relaxes. It is offline: it sees every item first.",
    source: "Kleinberg, Rabani and Tardos, “Allocating Bandwidth for Bursty Connections”, Corollary 5.5",
    departures: &[
        "Small bursts may have means up to (1 − g)/6. The paper’s 1/2 breaks p.",
        knapsack::THINNED_GUESSES,
        "Bins are numbered in the order in which their items are shown.",
    ],
};

/// One round's knapsack.
struct Round {
    class: Option<Class>,
    guess: u128,
    size: usize,
}

struct Cover {
    bin_size: u128,
    rounds: Vec<Round>,
    /// By item.
    round_of: Vec<usize>,
}

pub(super) fn make(input: &Input, pane: &PaneSetup) -> Result<Rc<dyn Packer>> {
    let items = &input.items;
    items.need_two_rates(ALGORITHM.name)?;
    if items.all.len() > MOST_ITEMS {
        fail!("Knapsack cover packs everything at once, and takes at most {} items.", count(MOST_ITEMS as u64));
    }
    let classifier = Classifier::of(pane, input.p, input.epsilon);
    let pools = knapsack::pools(items, &classifier, input.epsilon, |_| 1.0);
    let (mut rounds, mut round_of): (Vec<Round>, Vec<Option<usize>>) = (Vec::new(), vec![None; items.all.len()]);
    // A pool's count only falls as items leave, so the one on top is filled again until it stays there.
    let mut counts: BinaryHeap<(usize, Reverse<usize>)> =
        (0..pools.len()).map(|pool| (usize::MAX, Reverse(pool))).collect();
    while let Some((promised, Reverse(index))) = counts.pop() {
        let pool = &pools[index];
        let taken = pool.candidate(|item| round_of[item as usize].is_none()).items;
        if taken.len() >= promised {
            taken.iter().for_each(|&item| round_of[item as usize] = Some(rounds.len()));
            rounds.push(Round { class: Some(pool.class), guess: pool.guess, size: taken.len() });
        }
        if taken.len() > 1 {
            counts.push((taken.len(), Reverse(index)));
        }
    }
    let alone = |round: Option<usize>| {
        round.unwrap_or_else(|| {
            rounds.push(Round { class: None, guess: 0, size: 1 });
            rounds.len() - 1
        })
    };
    let round_of = round_of.into_iter().map(alone).collect();
    Ok(Rc::new(Cover { bin_size: classifier.limit(items), rounds, round_of }))
}

impl Packer for Cover {
    fn bin_size(&self, _: &Input) -> u128 {
        self.bin_size
    }

    fn choose(&self, query: &Query, trace: &mut Trace<Cue>) -> Choice {
        let number_of_round = self.round_of[query.index];
        let round = &self.rounds[number_of_round];
        let shown = query.bins.iter().position(|bin| self.round_of[bin.items[0] as usize] == number_of_round);
        let filling = || match round.class {
            Some(class) => format!(
                "round {} took {} of the class “{}”, with low rates up to g = {}",
                number_of_round + 1,
                counted(round.size as u64, "item"),
                class.name(),
                number(query.input.items.lattice.amount(round.guess))
            ),
            None => "no knapsack could take it with another item that was left".to_owned(),
        };
        trace.note("weigh", || {
            let figures = (0..query.bins.len())
                .map(|bin| (Some(bin) == shown).then(|| (format!("round {}", number_of_round + 1), true)));
            (Cue::Weigh(figures.collect()), format!("Offline, {}.", filling()))
        });
        let booking = Booking { class: round.class, ..Booking::default() };
        Choice { bin: shown.unwrap_or(query.bins.len()), booking, reason: trace.words(|| format!(": {}", filling())) }
    }
}
