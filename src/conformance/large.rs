//! A large input, whose lists stay text, behaves like a small one.

use serde_json::{Value, json};

use super::support::scenario;
use crate::base::json::{Document, LongList};
use crate::engine::Lab;
use crate::scenario::editing::made_explicit;
use crate::scenario::link::Link;
use crate::scenario::report::{Detail, report};
use crate::scenario::{Input, Scenario};

/// The same scenario, with every list of its input kept as text.
fn with_long_lists(scenario: &Scenario) -> Scenario {
    let mut fields = scenario.input.parts().clone();
    let mut long_lists = Vec::new();
    for (key, part) in fields.iter_mut().filter(|(_, part)| part.is_array()) {
        long_lists.push(LongList::read(key, &format!("{part:#}")).unwrap());
        *part = json!([]);
    }
    assert!(!long_lists.is_empty());
    let tree = fields.into();
    Scenario {
        input: Input::of(Document { tree, long_lists }).unwrap(),
        ..scenario.clone()
    }
}

pub(super) fn lists_that_stay_text_give_the_same_report_and_link(lab: &'static Lab) {
    let presets = lab
        .presets
        .iter()
        .map(|preset| Scenario::preset(lab, preset));
    let is_short = |scenario: &Scenario| scenario.prepare().unwrap().facts().steps <= 100;
    for generated in presets.filter(is_short) {
        let small = made_explicit(&generated).unwrap();
        let large = with_long_lists(&small);
        let [expected, found] =
            [&small, &large].map(|scenario| report(scenario, Detail::WithoutOptimum));
        assert_eq!(found, expected);
        assert_eq!(
            Link::to(large.clone()).write(),
            Link::to(small.clone()).write()
        );
        assert!(large == small && large.input != generated.input || generated == small);
    }
}

fn bins_with(choices: &str) -> String {
    format!(
        r#"{{"input": {{"choices": {choices}}}, "lab": "bins", "params": {{"bins": 9}}, "panes": [{{"algorithm": "greedy"}}]}}"#
    )
}

fn rows(row: &str, count: usize) -> String {
    format!("[{}{row}]", format!("{row}, ").repeat(count - 1))
}

#[test]
fn a_large_file_opens_and_can_be_changed() {
    let mut opened = Scenario::read_json(&bins_with(&rows("[3, 4.0]", 100_000))).unwrap();
    let summary = report(&opened, Detail::Summary).unwrap();
    assert_eq!(summary["panes"][0]["metrics"]["max_load"], 50_000);
    assert!(scenario(&Link::to(opened.clone()).write()) == opened);

    let packed = opened.input.packed().to_owned();
    opened.input.parts_mut()["choices"][99_999] = json!([0, 0]);
    assert_ne!(opened.input.packed(), packed);
    assert_eq!(
        report(&opened, Detail::Summary).unwrap()["panes"][0]["metrics"]["empty_bins"],
        6
    );
}

#[test]
fn a_large_file_is_refused_with_the_place_and_the_cause() {
    let refusal = |text: &str| {
        let prepared = Scenario::read_json(text).and_then(|scenario| scenario.prepare());
        prepared.err().unwrap().to_string()
    };
    let with_a_bad_row = rows("[3, 4]", 100_000).replace("4]]", "9]]");
    let small: Value = serde_json::from_str(&bins_with(&with_a_bad_row)).unwrap();
    let as_if_small = Scenario::from_json(&small)
        .unwrap()
        .prepare()
        .err()
        .unwrap();
    assert_eq!(
        refusal(&bins_with(&with_a_bad_row)),
        as_if_small.to_string()
    );
    assert!(
        as_if_small
            .to_string()
            .starts_with("input.choices[99999][1]: ")
    );

    let too_many = refusal(&bins_with(&rows("0", 2_000_001)));
    assert_eq!(
        too_many,
        "input.choices: has 2,000,001 entries; the limit is 2,000,000."
    );
    let one_huge_row = refusal(&bins_with(&format!("[{}]", rows("[]", 700_000))));
    assert!(one_huge_row.starts_with("input.choices[0]: holds far more values"));
    let elsewhere = refusal(&format!(
        r#"{{"lab": "bins", "params": {}}}"#,
        rows("[]", 700_000)
    ));
    assert!(elsewhere.starts_with("params: holds far more values"));
    assert!(refusal(&bins_with(&with_a_bad_row[..500_000])).starts_with("not valid JSON"));
}

#[test]
fn a_network_with_too_much_in_its_attributes_is_refused() {
    let attribute = rows("[]", 700_000);
    let network = format!(r#"{{"nodes": [{{"id": 0, "shape": {attribute}}}], "links": []}}"#);
    let (opened, _) = crate::import::read_with_trace(&network, None);
    assert!(opened.err().unwrap().to_string().contains("180 MB"));
}
