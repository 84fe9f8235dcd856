//! A rule is a pane like any other, in every lab that has online decisions.

use serde_json::{Value, json};

use super::short_presets;
use super::support::{metric, refusal, run_json, scenario};
use crate::engine::game;
use crate::engine::rule::Starter;
use crate::engine::{Lab, Moment, Movie, Optima, PaneSetup, Viewer};
use crate::scenario::link::{Link, Mode};
use crate::scenario::report::{Detail, report};
use crate::scenario::{Scenario, editing, games, rules};
use crate::scene::{Scene, Shape};

const SEEDS: u32 = 4;

fn with_rule(scenario: &Scenario, source: &str) -> Scenario {
    Scenario {
        panes: vec![rules::pane(scenario.lab, "", source).unwrap()],
        experiment: None,
        moves: Vec::new(),
        ..scenario.clone()
    }
}

fn starters(lab: &Lab) -> &'static [Starter] {
    assert_eq!(lab.rules.is_some(), lab.host.is_some());
    lab.rules.map_or(&[], |vocabulary| vocabulary.starters)
}

/// What the only pane decided, and what it was sent.
fn decisions(scenario: &Scenario) -> (Value, Value) {
    let instance = scenario.prepare().unwrap();
    let mut run = instance
        .start_for_report(0)
        .unwrap_or_else(|error| panic!("{error}"));
    run.advance(0..instance.facts().steps);
    (run.result().to_value(), run.metrics()[0].into())
}

pub(super) fn each_starter_runs_and_decides_as_its_algorithm_does(lab: &'static Lab) {
    let mut inputs: Vec<(String, Scenario)> = short_presets(lab).collect();
    for seed in 0..SEEDS {
        inputs.push((
            format!("seed {seed}"),
            Scenario {
                seed,
                ..Scenario::new(lab)
            },
        ));
    }
    for starter in starters(lab) {
        for (name, input) in &inputs {
            let ruled = with_rule(input, starter.source);
            let decided = decisions(&ruled);
            if let Some(id) = starter.same_as {
                let panes = vec![PaneSetup::new(lab.algorithm(id).unwrap())];
                assert!(
                    decided == decisions(&Scenario { panes, ..ruled }),
                    "{id} on {name}"
                );
            }
        }
    }
}

#[test]
fn prices_with_doubling_match_the_built_in_ones_on_long_runs_that_double() {
    for link in [
        "machines&workload=unrelated&jobs=300&machines=5&panes=assign-u",
        "machines&workload=related&jobs=300&machines=7&panes=assign-u",
        "routing&requests=300&sizes=mixed&panes=assign-route",
        "routing&network=grid&nodes=16&requests=200&terminals=3&panes=assign-route",
    ] {
        for seed in 1..=SEEDS {
            let built_in = scenario(&format!("lab={link}&seed={seed}"));
            let id = built_in.panes[0].algorithm.id;
            let starter = starters(built_in.lab)
                .iter()
                .find(|starter| starter.same_as == Some(id));
            let ruled = with_rule(&built_in, starter.unwrap().source);
            assert!(
                decisions(&ruled) == decisions(&built_in),
                "{link}, seed {seed}"
            );
            let phases = metric(&report(&built_in, Detail::Summary).unwrap(), "phases");
            assert!(phases[0] >= 2.0, "{link}: {phases:?}");
        }
    }
}

/// It has a memory and dice, and a score that is easy to find in a picture.
const WAYWARD: &str = "fn score(arrival, option) {
    this.calls = (this.calls ?? 0) + 1;
    print(`call ${this.calls}`);
    [777, random()]
}";

fn picture(movie: &Movie, scenario: &Scenario) -> Vec<Shape> {
    let options = scenario.filled_view();
    let optima = Optima::new();
    let mut scene = Scene::new(600.0, 400.0);
    movie.draw(
        0,
        &Viewer::still(Moment::END, &options, &optima),
        &mut scene,
    );
    scene.shapes
}

pub(super) fn a_rule_is_drawn_replayed_played_against_and_passed_on(lab: &'static Lab) {
    let Some(vocabulary) = lab.rules else { return };
    let mut ruled = with_rule(&Scenario::preset(lab, &lab.presets[0]), WAYWARD);
    ruled.panes = vec![rules::pane(lab, "a&b, <c>: 100%", WAYWARD).unwrap()];

    let mut movie = Movie::new(ruled.prepare().unwrap(), 1);
    let steps = movie.steps().min(12);
    let mut pictures = Vec::new();
    for step in 1..=steps {
        movie.seek_now(step);
        pictures.push(picture(&movie, &ruled));
        if let Some(workings) = movie.workings(0, Moment::END) {
            assert_eq!(workings.arrival[0], (step - 1) as f64);
            assert_eq!(workings.arrival.len(), vocabulary.arrival.features.len());
            assert!(workings.printed.starts_with("call "));
            assert_eq!(
                workings
                    .in_full
                    .iter()
                    .filter(|option| option.is_taken)
                    .count(),
                1
            );
            for option in &workings.in_full {
                assert_eq!(option.values.len(), vocabulary.option.features.len());
                assert!(option.values.iter().all(|value| value.is_finite()));
            }
        }
    }
    let is_score =
        |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.ends_with("777"));
    assert!(pictures[0].iter().any(is_score));
    assert!(
        movie
            .log(steps)
            .iter()
            .any(|(_, said)| said[0].as_ref().unwrap().contains("(777)"))
    );
    for step in (1..=steps).rev() {
        movie.seek_now(step);
        assert!(
            picture(&movie, &ruled) == pictures[step as usize - 1],
            "step {step}"
        );
    }

    let linked = Link::read(&Link::to(ruled.clone()).write())
        .unwrap()
        .scenario;
    assert!(linked == ruled && Scenario::from_json(&ruled.to_json()).unwrap() == ruled);
    let mut beside = ruled.clone();
    beside.panes.insert(0, Scenario::new(lab).panes.remove(0));
    let pane = |scenario: &Scenario, pane: usize| {
        report(scenario, Detail::WithoutOptimum).unwrap()["panes"][pane].take()
    };
    assert_eq!(pane(&beside, 1), pane(&ruled, 0));

    let question = game::question(&*ruled.prepare().unwrap(), 0, 0).unwrap();
    assert!(
        question.choices.iter().any(|choice| choice.is_right) && !question.prompt.contains("777")
    );
    for mode in [Mode::Play, Mode::Adversary] {
        let mut link = Link {
            mode,
            ..Link::to(ruled.clone())
        };
        games::arrange(&mut link).unwrap();
        report(&link.scenario, Detail::Summary).unwrap();
        assert!(link.scenario.has_rule());
    }
}

/// All that a rule is given is the same when the later arrivals are taken away.
pub(super) fn a_rule_sees_only_what_has_arrived(lab: &'static Lab) {
    let Some(vocabulary) = lab.rules else { return };
    let mut sources = vec!["fn score(arrival, option) { print(arrival); print(option); 1 }"];
    sources.extend(
        vocabulary
            .link
            .map(|_| "fn price(arrival, link) { print(arrival); print(link); 1 }"),
    );
    for source in sources {
        let whole = editing::made_explicit(&with_rule(&Scenario::new(lab), source)).unwrap();
        let mut begun = whole.clone();
        games::take_back(&mut begun, games::rows_of_arrivals(&whole) / 2);
        let printed = |scenario: &Scenario| {
            report(scenario, Detail::WithoutOptimum).unwrap()["panes"][0]["printed"].take()
        };
        let (whole, begun) = (printed(&whole), printed(&begun));
        let (whole, begun) = (whole.as_array().unwrap(), begun.as_array().unwrap());
        assert!(begun.len() < whole.len() && whole.starts_with(begun));
    }
}

fn json_of(lab: &str, params: Value, source: &str) -> Value {
    json!({ "lab": lab, "params": params, "panes": [{ "algorithm": "rule", "source": source }] })
}

#[test]
fn a_fault_names_its_line_and_its_arrival() {
    let late = |body: &str| {
        format!("fn score(arrival, option) {{\nif arrival.index < 4 {{ return 1; }}\n{body}\n}}")
    };
    let cases = [
        (
            "machines",
            late("0.0 / 0.0"),
            "line 3, at job 5: “score” returned NaN",
        ),
        (
            "bins",
            late("loop {}"),
            "line 3, at ball 5: this decision took more than",
        ),
        (
            "packing",
            late("()"),
            "at connection 5: the rule returned nothing",
        ),
        (
            "machines",
            "fn choose(job, all) { 99 }".to_owned(),
            "line 1, at job 1: “choose” returned 99",
        ),
        (
            "routing",
            "fn price(a, b) { () }".to_owned(),
            "at request 1: every route has a link that the rule closed",
        ),
        (
            "routing",
            "fn price(a, b) { -1 }".to_owned(),
            "cannot be negative",
        ),
        (
            "routing",
            "fn price(a, b) { 1 } fn review(a, b) { \"refuse\" }".to_owned(),
            "no request may be refused",
        ),
        (
            "admission",
            "fn price(a, b) { 1 } fn review(a, b) { \"again\" }".to_owned(),
            "which is the limit",
        ),
        (
            "admission",
            "fn price(a, b) { exp(1000) }".to_owned(),
            "too large to add up",
        ),
        ("knapsack", late("1"), "no decision for a rule"),
        ("bins", " ".repeat(10_001), "at most 10,000 characters"),
    ];
    for (lab, source, expected) in cases {
        let message = refusal(&json_of(lab, json!({}), &source));
        assert!(message.contains(expected), "{message}");
    }
    let too_many = refusal(&json_of(
        "bins",
        json!({ "bins": 10, "balls": 1_000_001 }),
        &late("1"),
    ));
    assert!(too_many.contains("up to 1,000,000 arrivals"), "{too_many}");
    // The built-in algorithms have a short cut at this size, which must not stand in for the rule.
    let huge = Scenario::from_json(&json_of("bins", json!({ "bins": 1e9 }), &late("1"))).unwrap();
    assert!(report(&huge, Detail::Summary).is_err());
}

#[test]
fn a_rule_that_takes_nothing_refuses_where_the_lab_allows_it() {
    for source in [
        "fn score(a, b) { () }",
        "fn choose(a, b) { () }",
        "fn price(a, b) { 1 } fn review(a, b) { \"refuse\" }",
    ] {
        assert_eq!(
            metric(
                &run_json(&json_of("multicast", json!({}), source)),
                "accepted"
            ),
            [0.0]
        );
        assert_eq!(
            metric(
                &run_json(&json_of("admission", json!({ "requests": 9 }), source)),
                "value"
            ),
            [0.0]
        );
    }
}

#[test]
fn a_rule_that_fails_late_is_never_shown_with_numbers() {
    let source = "fn score(ball, bin) { if ball.index == 4999 { throw \"no\" } bin.load }";
    let mut both = scenario("lab=bins&bins=5000&panes=greedy");
    both.add_rule("", source).unwrap();
    let mut movie = Movie::new(both.prepare().unwrap(), 2);
    assert!(movie.refusal(1).is_none());
    movie.seek_now(10);
    assert!(
        movie
            .refusal(1)
            .unwrap()
            .to_string()
            .contains("at ball 5,000")
    );
    assert!(
        movie.metrics(1, true).is_empty()
            && movie.shown() == 10
            && movie.metrics(0, true)[0] >= 1.0
    );
}

/// With two choices and a coin between them, a ball's bin is uniform: about 1/e of the bins stay empty.
#[test]
fn a_rule_that_picks_at_random_leaves_as_many_bins_empty_as_theory_says() {
    let source = "fn choose(ball, bins) { floor(random() * bins.len()) }";
    let report = run_json(&json_of("bins", json!({ "bins": 20_000 }), source));
    let share = metric(&report, "empty_bins")[0] / 20_000.0;
    assert!((share - libm::exp(-1.0)).abs() < 0.01, "{share}");
}

#[test]
fn the_manual_lists_every_feature_as_the_editor_words_it() {
    let manual = include_str!("../../docs/rules.md");
    for lab in crate::labs::ALL {
        let Some(vocabulary) = lab.rules else {
            continue;
        };
        let section = manual
            .split(&format!("### `{}`", lab.id))
            .nth(1)
            .unwrap()
            .split("\n#")
            .next()
            .unwrap();
        for subject in [
            Some(vocabulary.arrival),
            Some(vocabulary.option),
            vocabulary.link,
        ]
        .into_iter()
        .flatten()
        {
            for feature in subject.features {
                let row = format!(
                    "| `{}.{}` | {} |",
                    subject.noun, feature.name, feature.meaning
                );
                assert!(section.contains(&row), "{}: {row}", lab.id);
            }
        }
    }
}
