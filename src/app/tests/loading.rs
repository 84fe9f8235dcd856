//! What each action loads. Every other test of the app checks, through its `Tab`, that it loads enough.

use super::tab::Tab;
use crate::app::{Action, Effect, File};
use crate::import::apart;
use crate::import::trace::Layout;
use crate::labs;
use crate::scenario::lesson;

#[test]
fn a_preset_loads_its_lab_and_the_modes_only_if_it_is_more_than_watching() {
    assert!(Tab::at("").parts.is_empty());
    for lab in labs::ALL {
        for preset in lab.presets {
            let mut tab = Tab::at("");
            tab.send(Action::OpenLab(lab.id.to_owned()));
            assert_eq!(tab.parts, [lab.id]);
            tab.send(Action::OpenPreset(preset));
            let is_plain = tab.scenario().experiment.is_none() && !tab.scenario().has_rule();
            for parts in [&tab.parts, &tab.reloaded().parts] {
                assert_eq!(parts.len() == 1, is_plain, "{}/{}", lab.id, preset.id);
            }
        }
    }
}

#[test]
fn a_lesson_loads_its_own_labs_and_no_others() {
    for (id, _) in lesson::shipped() {
        let tab = Tab::at(&lesson::built_in_fragment(id));
        let stops = &tab.app.reading.as_ref().unwrap().lesson.stops;
        // A task that asks for a text has the first lab's scenario in reserve.
        for lab in labs::ids().skip(1) {
            let is_used = stops.iter().any(|stop| stop.link.scenario.lab.id == lab);
            assert_eq!(tab.parts.contains(&lab.to_owned()), is_used, "{id}: {lab}");
        }
    }
}

#[test]
fn a_large_file_that_a_worker_reads_opens_like_a_small_one() {
    let keys = |count: usize| {
        (0..count)
            .map(|key| format!("key-{key}\n"))
            .collect::<String>()
    };
    let mut tab = Tab::at("#lab=hashing&lookups=0");
    tab.open_file("keys.txt", &keys(30_000));
    tab.expect_notice("Opened 30,000 keys");
    assert!(tab.reloaded().scenario() == tab.scenario());
    assert_eq!(tab.steps(), 30_000);

    tab.open_file("keys.txt", &(keys(30_000) + &"x".repeat(1001)));
    assert!(
        tab.app
            .alert
            .as_ref()
            .unwrap()
            .starts_with("keys.txt: line 30001")
    );
    assert_eq!(tab.steps(), 30_000);
}

#[test]
fn a_large_trace_is_read_whole_by_other_columns_too() {
    let row = |row: usize| format!("{},page-{},{}\n", row / 100, row % 100, 1 + row % 7);
    let mut tab = Tab::at("#lab=spread");
    tab.open_file(
        "views.csv",
        &format!(
            "round,item,load\n{}",
            String::from_iter((0..20_000).map(row))
        ),
    );
    tab.expect_notice("100 items over 200 rounds");
    assert!(tab.app.trace.as_ref().unwrap().sheet.rows.len() < 100);
    tab.send(Action::ReadTrace(Layout::Long {
        round: 1,
        item: 0,
        load: 2,
    }));
    tab.expect_notice("200 items over 100 rounds");
    assert!(tab.app.trace.is_none());
}

#[test]
fn a_large_file_does_not_replace_what_was_opened_while_it_was_read() {
    let mut tab = Tab::at("#lab=hashing");
    let keys = String::from_iter((0..30_000).map(|key| format!("key-{key}\n")));
    let dropped = File {
        name: "keys.txt".to_owned(),
        bytes: Ok(keys.into_bytes()),
    };
    let effects = tab.update(Action::OpenFiles(vec![dropped])).unwrap();
    let Some(Effect::ReadFile { file, scenario, .. }) = effects.into_iter().next() else {
        panic!("the file did not go to a worker")
    };
    tab.visit("#lab=routing");
    let reply = apart::read(file.bytes.as_ref().unwrap(), scenario.as_deref(), None);
    tab.send(Action::FileRead(file, reply));
    tab.expect_notice("keys.txt was not opened");
    assert_eq!(tab.scenario().lab.id, "routing");
}
