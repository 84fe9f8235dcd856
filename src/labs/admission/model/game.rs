//! A person refuses a request, with the move 0, or accepts it, with 1 and then its route.

use super::{Admission, Cue, Verdict, route_overflow};
use crate::base::text::counted;
use crate::engine::Trace;
use crate::engine::game::{Choice, rehearse};
use crate::network::routes;

pub(super) fn choices(admission: &Admission, arrival: u64) -> Vec<Choice> {
    let (input, index, (after, cues)) = (&admission.input, arrival as usize, rehearse(admission, arrival));
    let (taken, ends) = (after.routes[index].as_deref(), &input.ends[index]);
    if ends[0] == ends[1] {
        return Vec::new();
    }
    let figures = cues.iter().find_map(|cue| {
        if let Cue::Weigh { figures, .. } = cue { Some((&figures[..], admission.router.priced)) } else { None }
    });
    let overflow = |edge: u32| admission.links[edge as usize].load.overflow_with(&input.items.all[index]);
    let choice = |route: Vec<u32>| Choice {
        label: routes::name(&input.network, ends, &route),
        detail: format!(
            "{}, and overflow {}",
            counted(route.len() as u64, "link"),
            route_overflow(route.iter().copied().map(overflow)).show()
        ),
        right: taken.is_some_and(|taken| routes::tie(&route, taken, figures)),
        play: [&[1], &route[..]].concat(),
    };
    let offered =
        routes::on_offer(&input.network, ends, |edge| overflow(edge).high / input.p, taken.map(<[u32]>::to_vec));
    let refusal = Choice { play: vec![0], label: "Refuse".to_owned(), detail: String::new(), right: taken.is_none() };
    offered.into_iter().map(choice).chain([refusal]).collect()
}

pub(super) fn obey(admission: &mut Admission, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    let verdict = Verdict { route: (play[0] == 1).then(|| play[1..].to_vec()), reason: "you chose so".to_owned() };
    let route = admission.admit(arrival as usize, Some(verdict), trace);
    admission.routes.push(route);
}
