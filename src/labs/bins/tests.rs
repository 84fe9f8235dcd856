mod large;
mod variants;

use proptest::prelude::*;
use serde_json::json;

use super::offering::Offering;
use crate::conformance::support::{
    brute_force, cases, metric, preset, refusal, run_json, run_link, scenario, summary, typed,
};
use crate::math::random::Stream;

fn final_loads(link: &str, pane: usize) -> Vec<u32> {
    let instance = scenario(link).prepare().unwrap();
    let mut run = instance.start(pane).unwrap();
    run.advance(0..instance.facts().steps);
    typed(&run.result().to_value()["loads"])
}

fn at_least(loads: &[u32]) -> Vec<u64> {
    (0..=*loads.iter().max().unwrap())
        .map(|level| loads.iter().filter(|&&load| load >= level).count() as u64)
        .collect()
}

#[test]
fn rules_on_choices_worked_by_hand() {
    let panes =
        ["one-choice", "greedy", "index-greedy", "go-left"].map(|id| json!({ "algorithm": id }));
    let choices = json!([[0, 1], [0, 1], [1, 0], [1, 0], [3, 3]]);
    let report = run_json(
        &json!({ "lab": "bins", "params": { "bins": 4 }, "panes": panes, "input": { "choices": choices } }),
    );
    let loads: Vec<Vec<u32>> = (0..4)
        .map(|pane| typed(&report["panes"][pane]["result"]["loads"]))
        .collect();
    assert_eq!(
        loads,
        [[2, 2, 0, 1], [2, 2, 0, 1], [2, 2, 0, 1], [2, 1, 2, 0]]
    );
    // The index rule does not see the second-choice ball in bin 1, and greedy does.
    let report = run_json(
        &json!({ "lab": "bins", "params": { "bins": 3 }, "panes": panes[1..3], "input": { "choices": [[0, 0], [0, 1], [1, 2]] } }),
    );
    assert_eq!(
        (
            &report["panes"][0]["result"]["loads"],
            &report["panes"][1]["result"]["loads"]
        ),
        (&json!([1, 1, 1]), &json!([1, 2, 0]))
    );
}

#[test]
fn go_left_is_uniform_within_groups_that_do_not_divide_the_bins() {
    let scenario = scenario("lab=bins&bins=5");
    let setup = crate::engine::Setup {
        sessions: Default::default(),
        params: scenario.filled_params(),
        input: crate::base::json::Object::of(scenario.input.parts(), &[]).unwrap(),
        stream: Stream::new(1, 0),
        panes: Vec::new(),
    };
    let input = super::input::Input::new(&setup, &mut Default::default()).unwrap();
    let mut counts = [0.0f64; 5];
    for step in 0..60_000 {
        for k in 0..2 {
            counts[Offering {
                d: 2,
                from_groups: true,
            }
            .offer(&input, step, k) as usize] += 1.0;
        }
    }
    assert!(
        counts
            .iter()
            .zip([3e4, 3e4, 2e4, 2e4, 2e4])
            .all(|(seen, due)| (seen - due).abs() < 500.0),
        "{counts:?}"
    );
}

#[test]
fn a_pile_is_forgotten() {
    let report = run_link("lab=bins&bins=1000&start=one-bin&departures=20000");
    assert_eq!(metric(&report, "peak_load"), [1000.0, 1000.0]);
    assert!(metric(&report, "max_load")[1] <= 4.0);
    assert_eq!(
        typed::<Vec<u32>>(&report["panes"][1]["result"]["loads"])
            .iter()
            .sum::<u32>(),
        1000
    );
}

#[test]
fn the_presets_tell_the_truth() {
    let loads = |id: &str| summary(&preset("bins", id), "max_load");
    assert!(loads("unlucky")[0] < loads("unlucky")[1]);
    assert!(loads("two-choices")[0] >= loads("two-choices")[1] + 2.0);
}

#[test]
fn what_cannot_run_says_why() {
    let given = |choices| {
        refusal(&json!({ "lab": "bins", "params": { "bins": 3 }, "input": { "choices": choices } }))
    };
    assert_eq!(
        given(json!([[0, 3]])),
        "input.choices[0][1]: expected a bin index from 0 to 2, found 3."
    );
    assert!(given(json!([[0, 1], [2]])).contains("ball 2 has fewer"));
    assert!(
        refusal(&json!({ "lab": "bins", "params": { "bins": 1 }, "panes": [{ "algorithm": "go-left" }] }))
            .contains("at least 2 bins")
    );
    assert!(
        scenario("lab=bins&bins=1e8")
            .prepare()
            .unwrap()
            .start(0)
            .err()
            .unwrap()
            .to_string()
            .contains("up to 2²⁴ bins")
    );
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_model_equals_a_plain_replay_and_the_optimum_equals_brute_force(seed: u32, bins in 1..7usize, balls in 1..9usize, d in 1..4usize, departures in 0..9usize) {
        let report = run_link(&format!("lab=bins&seed={seed}&bins={bins}&balls={balls}&d={d}&departures={departures}&panes=greedy"));
        let (choices, leaving): (Vec<Vec<usize>>, Option<Vec<usize>>) = (typed(&report["input"]["choices"]), typed(&report["input"]["leaving"]));
        let mut loads = vec![0; bins];
        let mut seats = Vec::<(usize, usize)>::new();
        for (ball, offered) in choices.iter().enumerate() {
            let seat = ball.checked_sub(balls).map(|departure| leaving.as_ref().unwrap()[departure]);
            if let Some(seat) = seat {
                loads[seats[seat].1] -= 1;
            }
            let bin = *offered.iter().min_by_key(|&&bin| loads[bin]).unwrap();
            loads[bin] += 1;
            match seat {
                Some(seat) => seats[seat] = (ball, bin),
                None => seats.push((ball, bin)),
            }
        }
        prop_assert_eq!(metric(&report, "max_load")[0], f64::from(*loads.iter().max().unwrap()));
        prop_assert_eq!(typed::<Vec<u32>>(&report["panes"][0]["result"]["loads"]), loads);
        let present: Vec<_> = seats.iter().map(|seat| choices[seat.0].iter().map(|&bin| vec![(bin, 1.0)]).collect()).collect();
        prop_assert_eq!(&report["offline"], &json!({ "kind": "exact", "value": brute_force(&present, &vec![0.0; bins]) as u32 }));
    }

    #[test]
    fn the_optimum_equals_halls_densest_set(seed: u32, balls in 10..90u32) {
        let report = run_link(&format!("lab=bins&seed={seed}&bins=12&balls={balls}"));
        let masks: Vec<u32> = typed::<Vec<[u32; 2]>>(&report["input"]["choices"]).iter().map(|[a, b]| (1 << a) | (1 << b)).collect();
        let densest = (1..1u32 << 12).map(|set| (masks.iter().filter(|&&mask| mask & !set == 0).count() as u32).div_ceil(set.count_ones())).max();
        prop_assert_eq!(&report["offline"]["value"], &json!(densest));
    }

    #[test]
    fn heavy_loads_keep_their_counts(seed: u32, bins in 1..4u32, balls in 250..3000u32, departures in 0..3000u32) {
        let report = run_link(&format!("lab=bins&seed={seed}&bins={bins}&balls={balls}&departures={departures}&panes=one-choice"));
        let loads: Vec<u32> = typed(&report["panes"][0]["result"]["loads"]);
        prop_assert_eq!((loads.iter().sum::<u32>(), f64::from(*loads.iter().max().unwrap())), (balls, metric(&report, "max_load")[0]));
    }

    #[test]
    fn greedy_is_majorized_at_every_step_under_the_coupling(seed: u32, bins in 1..20u32) {
        let instance = scenario(&format!("lab=bins&seed={seed}&bins={bins}&balls=60&coupling=rank&panes=greedy:d=3,greedy,one-choice,index-greedy")).prepare().unwrap();
        let mut runs: Vec<_> = (0..4).map(|pane| instance.start(pane).unwrap()).collect();
        for ball in 0..60 {
            let sums: Vec<Vec<u32>> = runs.iter_mut().map(|run| {
                run.advance(ball..ball + 1);
                let mut loads: Vec<u32> = typed(&run.result().to_value()["loads"]);
                loads.sort_unstable_by(|a, b| b.cmp(a));
                (1..=loads.len()).map(|k| loads[..k].iter().sum()).collect()
            }).collect();
            for (better, worse) in [(0, 1), (1, 2), (1, 3)] {
                prop_assert!(sums[better].iter().zip(&sums[worse]).all(|(a, b)| a <= b));
            }
        }
    }
}

#[test]
fn a_summary_gives_the_loads_and_only_a_rule_that_was_kept() {
    let told = |link: &str| {
        let instance = crate::conformance::support::scenario(link)
            .prepare()
            .unwrap();
        let mut run = instance.start(0).unwrap();
        run.advance(0..instance.facts().steps);
        (
            run.summary(),
            typed::<Vec<u64>>(&run.result().to_value()["loads"]),
        )
    };
    for (pane, opening) in [
        ("one-choice", "Balls land blindly"),
        ("greedy:d=1", "Balls land blindly"),
        ("greedy", "A stack grows only"),
        ("go-left", "A stack grows only"),
        ("memory:d=1", "A stack grows only"),
        ("index-greedy", "A ball compares only part"),
        ("one-plus-beta", "Only a ball that looks twice"),
    ] {
        for balls in [20, 400] {
            let (summary, loads) = told(&format!("lab=bins&bins=30&balls={balls}&panes={pane}"));
            let (least, most) = (loads.iter().min().unwrap(), loads.iter().max().unwrap());
            let ending = match loads.iter().filter(|&&load| load == 0).count() {
                0 => format!("the emptiest {least}."),
                empty => format!("{empty} bins are empty."),
            };
            assert!(
                summary.starts_with(opening) && summary.ends_with(&ending),
                "{summary}"
            );
            assert!(summary.contains(&format!("has {most} ball")), "{summary}");
        }
    }
    assert!(
        told("lab=bins&bins=1&balls=3")
            .0
            .ends_with("Every bin has 3 balls.")
    );

    let two_balls = json!({ "lab": "bins", "params": { "bins": 2 }, "panes": [{ "algorithm": "greedy" }], "input": { "choices": [[0, 1], [0, 1]] } });
    let instance = crate::scenario::Scenario::from_json(&two_balls)
        .unwrap()
        .prepare()
        .unwrap();
    let game = crate::engine::game::with_moves(instance, &[vec![0], vec![0]]).unwrap();
    let mut run = game.start(0).unwrap();
    run.advance(0..2);
    assert_eq!(
        run.summary(),
        "The fullest bin has 2 balls, while 1 bin is empty."
    );
}
