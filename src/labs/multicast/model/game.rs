//! A person refuses a join, with the move 0, or accepts it over the shortest branch with room, with 1.

use super::{Cue, Policy, Session, Verdict};
use crate::base::text::counted;
use crate::engine::Trace;
use crate::engine::game::{Choice, REFUSE, rehearse};

pub(super) fn choices(session: &Session, arrival: u64) -> Vec<Choice> {
    let Some(join) = session.input.joins.get(arrival as usize) else { return Vec::new() };
    let accepted = rehearse(session, arrival).0.accepted[arrival as usize];
    let asked = session.input.joins[..arrival as usize].iter().filter(|earlier| earlier.group == join.group).count();
    let greedy = rehearse(&Session { policy: Policy::Greedy, ..session.clone() }, arrival).1;
    let acceptance = greedy
        .iter()
        .find_map(|cue| if let Cue::Accept(edges) = cue { Some(edges.len() as u64) } else { None })
        .map(|links| Choice {
            play: vec![1],
            label: "Accept".to_owned(),
            detail: format!("the shortest branch has {}", counted(links, "new link")),
            right: accepted,
        });
    let detail = format!("its group has had {} before", counted(asked as u64, "join"));
    acceptance
        .into_iter()
        .chain([Choice { play: vec![0], label: REFUSE.to_owned(), detail, right: !accepted }])
        .collect()
}

pub(super) fn obey(session: &mut Session, arrival: u64, play: &[u32], trace: &mut Trace<Cue>) {
    let refusal = Verdict { reason: "you chose so".to_owned(), brief: "your choice".to_owned(), ..Verdict::default() };
    session.settle(session.input.joins[arrival as usize], (play[0] == 0).then_some(refusal), trace);
}
