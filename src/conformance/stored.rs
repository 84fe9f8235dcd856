//! What users stored with version 1 opens, and gives the same numbers. The fixtures are only ever added to.

use serde_json::Value;

use super::support::{metric, open, typed};
use crate::scenario::link::Link;
use crate::scenario::report::{Detail, report};
use crate::scenario::{Scenario, saved};

pub(super) fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/version-1/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn check(scenario: &Scenario, expected: &Value) {
    let main = metric(&report(scenario, Detail::Summary).unwrap(), scenario.lab.main_metric().id);
    assert_eq!(main, typed::<Vec<f64>>(expected), "{}", scenario.lab.id);
}

#[test]
fn links_files_and_saved_scenarios_keep_their_numbers() {
    let numbers: Value = serde_json::from_str(&fixture("numbers.json")).unwrap();
    for (link, expected) in numbers["links"].as_object().unwrap() {
        let read = Link::read(link).unwrap();
        check(&read.scenario, expected);
        assert!(Link::read(&read.write()).unwrap() == read, "{link}");
    }
    for (name, expected) in numbers["files"].as_object().unwrap() {
        check(&open(name, fixture(name).as_bytes(), None).unwrap().scenario, expected);
    }
    let all = saved::read_all(&fixture("saved.json")).unwrap().unwrap();
    assert_eq!(all.len(), numbers["saved"].as_object().unwrap().len());
    all.iter().for_each(|saved| check(&saved.open().unwrap(), &numbers["saved"][&saved.name]));
}
