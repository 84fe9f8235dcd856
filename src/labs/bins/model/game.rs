//! A person picks among a ball's bins.

use super::{Bins, Cue, Equation, Input, Loads, Offer, Rule, name};
use crate::base::Result;
use crate::base::text::{capitalised, counted, strong};
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};
use crate::params::Values;

/// Its one counter is the bin that was picked.
struct Told;

impl Rule for Told {
    const FLUID: Option<Equation> = None;

    fn choices(_: &Values, input: &Input) -> Result<u32> {
        Ok(input.d)
    }

    fn score(_: u32, bin: u32, _: &Loads, picked: &[u32]) -> u32 {
        u32::from(bin != picked[0])
    }

    fn reading(_: &[Offer]) -> Option<String> {
        None
    }

    fn verdict(offers: &[Offer], pick: usize) -> String {
        format!("goes to {}, as you chose.", strong(name(offers[pick].bin)))
    }
}

pub(super) fn choices(bins: &Bins, arrival: u64) -> Vec<Choice> {
    let cues = rehearse(bins, arrival).1;
    let offers = cues
        .iter()
        .find_map(|cue| if let Cue::Draw(offers) = cue { Some(&offers[..]) } else { None })
        .unwrap_or_default();
    let best = offers.iter().map(|offer| offer.score).min();
    let distinct = offers
        .iter()
        .enumerate()
        .filter(|(index, offer)| offers[..*index].iter().all(|earlier| earlier.bin != offer.bin));
    let choice = |(_, offer): (usize, &Offer)| Choice {
        play: vec![offer.bin],
        label: capitalised(&name(offer.bin)),
        detail: format!("holds {}", counted(offer.load.into(), "ball")),
        right: offers.iter().any(|same| same.bin == offer.bin && Some(same.score) == best),
    };
    distinct.map(choice).collect()
}

pub(super) fn obey(bins: &mut Bins, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    bins.memory = play.to_vec();
    bins.throw::<Told>(arrival..arrival + 1, trace);
}
