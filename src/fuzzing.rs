//! What `./x fuzz` calls. It is compiled only then.

use crate::import;
use crate::scenario::lesson::{Lesson, Reading};
use crate::scenario::link::Link;
use crate::scenario::report::{self, Detail};
use crate::scenario::{Scenario, assignment, formula, saved};

/// Gives the bytes to every reader. Their length picks the lab that a file is opened in.
pub fn read(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(link) = Link::read(&text) {
        assert!(
            Link::read(&link.write()).is_ok_and(|again| again.scenario == link.scenario),
            "a link must come back"
        );
    }
    let _ = (
        Reading::read(&text),
        Lesson::read(&text),
        formula::to_mathml(&text, Default::default()),
        saved::read_all(&text),
    );
    let lab = crate::labs::ALL[bytes.len() % crate::labs::ALL.len()];
    let scenario = Scenario::new(lab);
    let _ = import::decode(bytes).and_then(|file| {
        import::read(
            &file.text,
            Some(&scenario),
            import::OldArrivals::KeepIfAlike,
        )
    });
    let _ = import::as_trace(&text).map(|trace| trace.open(None));
    for table in lab.tables {
        let _ = import::paste::lay_over(&mut Vec::new(), &scenario, table, [0, 0], &text);
    }
}

/// Runs the bytes as a rule on a lab's first example. Their length picks the lab.
pub fn run_rule(bytes: &[u8]) {
    let labs = Vec::from_iter(crate::labs::all().filter(|lab| lab.rules.is_some()));
    let lab = labs[bytes.len() % labs.len()];
    let mut scenario = Scenario::preset(lab, &lab.presets[0]);
    scenario.panes.truncate(1);
    if scenario
        .add_rule("", &String::from_utf8_lossy(bytes))
        .is_ok()
    {
        let _ = report::written(&scenario, Detail::Summary);
    }
}

thread_local! {
    static ASSIGNMENTS: Vec<Lesson> = Vec::from_iter(assignment::BUILT_IN.map(|(_, source)| Lesson::read(source).unwrap()));
}

/// Marks the bytes as a hand-in for the built-in assignment that they name, or else for the first.
pub fn mark(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    ASSIGNMENTS.with(|all| {
        let named = all.iter().find(|lesson| text.contains(&lesson.title));
        let lesson = named.unwrap_or(&all[0]);
        let marked = assignment::mark(lesson, "file", &text);
        let _ = assignment::Register::new(lesson, vec![&marked]).csv();
    });
}
