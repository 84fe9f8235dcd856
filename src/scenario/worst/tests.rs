//! The search against brute force, proven bounds and the ordinary report.

use serde_json::{Value, json};

use super::draft::{Draft, Grain};
use super::{Search, Target, USUAL_TRIES};
use crate::engine::Lab;
use crate::labs;
use crate::math::random::Stream;
use crate::scenario::link::Link;
use crate::scenario::report::{Detail, outcome, report};
use crate::scenario::{Scenario, games};

fn scenario(link: &str) -> Scenario {
    Link::read(link).unwrap().scenario
}

fn complete(search: &mut Search) {
    while search.found.is_none() {
        let tasks = search.tasks().unwrap().into_iter();
        let answers = tasks.map(|task| task.perform(&search.target.scenario).unwrap());
        search.record(answers.collect());
    }
}

fn searched_in(scenario: &Scenario, tries: u64) -> Search {
    let mut search = Search::new(Target::new(scenario, 0).unwrap(), tries);
    complete(&mut search);
    search
}

fn searched(link: &str, tries: u64) -> Search {
    searched_in(&scenario(link), tries)
}

fn ratio(search: &Search) -> f64 {
    search.found.as_ref().unwrap().ratio().unwrap()
}

fn input(search: &Search) -> Value {
    search.scenario().unwrap().to_json()["input"].clone()
}

fn refusal(link: &str) -> String {
    Target::new(&scenario(link), 0).err().unwrap().to_string()
}

/// Every list of so many numbers below the `base`.
fn all_lists(length: usize, base: usize) -> impl Iterator<Item = Vec<usize>> {
    let digits =
        move |code: usize| (0..length).map(move |place| code / base.pow(place as u32) % base);
    (0..base.pow(length as u32)).map(move |code| digits(code).collect())
}

/// The ratio of "least busy machine", by trying every schedule. It shares no code with the lab.
fn least_loaded_ratio(speeds: &[f64], sizes: &[f64]) -> f64 {
    let highest = |loads: Vec<f64>| loads.into_iter().fold(0.0, f64::max);
    let mut loads = vec![0.0; speeds.len()];
    for size in sizes {
        let least = loads.iter().copied().fold(f64::INFINITY, f64::min);
        let machine = loads.iter().position(|&load| load == least).unwrap();
        loads[machine] += size / speeds[machine];
    }
    let makespan = |schedule: Vec<usize>| {
        let mut loads = vec![0.0; speeds.len()];
        for (size, machine) in sizes.iter().zip(schedule) {
            loads[machine] += size / speeds[machine];
        }
        highest(loads)
    };
    let best = all_lists(sizes.len(), speeds.len()).map(makespan);
    highest(loads) / best.fold(f64::INFINITY, f64::min)
}

#[test]
fn it_does_as_well_as_brute_force_on_tiny_cases() {
    for (speeds, jobs) in [(vec![1.0; 2], 3), (vec![1.0; 3], 4), (vec![1.0, 2.0], 4)] {
        let sizes = |list: Vec<usize>| Vec::from_iter(list.iter().map(|&size| size as f64 + 1.0));
        let ratios = all_lists(jobs, 6).map(|list| least_loaded_ratio(&speeds, &sizes(list)));
        let given = json!({
            "lab": "machines", "panes": [{ "algorithm": "least-loaded" }],
            "params": { "jobs": jobs }, "input": { "speeds": speeds },
        });
        let search = searched_in(&Scenario::from_json(&given).unwrap(), 4000);
        assert!(ratio(&search) >= ratios.fold(0.0, f64::max) - 1e-9);
        let found: Vec<f64> = serde_json::from_value(input(&search)["sizes"].clone()).unwrap();
        assert!((ratio(&search) - least_loaded_ratio(&speeds, &found)).abs() < 1e-9);
    }
}

#[test]
fn it_reaches_the_known_cases_of_greedy_and_never_passes_their_bounds() {
    let cases = [
        ("machines=3&jobs=7", 5.0 / 3.0, 5.0 / 3.0),
        ("machines=4&jobs=13", 1.75, 1.75),
        ("machines=4&jobs=4&workload=unrelated", 2.8, 4.0),
    ];
    for (settings, goal, bound) in cases {
        for seed in 1..=8 {
            let link = format!("lab=machines&panes=greedy&{settings}&seed={seed}");
            let search = searched(&link, USUAL_TRIES);
            assert!(
                (goal - 1e-9..bound + 1e-9).contains(&ratio(&search)),
                "{link}"
            );
            assert!(search.account().last().unwrap().contains("proven bound"));
        }
    }
}

#[test]
fn what_it_finds_is_simple() {
    for seed in 1..=5 {
        let link = format!("lab=machines&panes=greedy&machines=2&jobs=12&seed={seed}");
        assert_eq!(input(&searched(&link, 4000))["sizes"], json!([1, 1, 2]));
    }
}

#[test]
fn the_kind_of_input_stays() {
    let before = |link: &str| {
        scenario(link)
            .prepare()
            .unwrap()
            .input(0)
            .unwrap()
            .to_value()
    };
    for (link, part) in [
        ("lab=machines&jobs=6", "speeds"),
        ("lab=machines&jobs=6&workload=related&seed=10", "speeds"),
        (
            "lab=routing&requests=4&network=geometric&nodes=6",
            "network",
        ),
        ("lab=multicast&joins=8&groups=3", "roots"),
    ] {
        assert_eq!(
            input(&searched(link, 400))[part],
            before(link)[part],
            "{link}"
        );
    }
    let link = "lab=machines&workload=restricted&jobs=8";
    let rows = |input: Value| -> Vec<Vec<Option<f64>>> {
        serde_json::from_value(input["loads"].clone()).unwrap()
    };
    let places = |row: &Vec<Option<f64>>| Vec::from_iter(row.iter().map(Option::is_some));
    let mut unused = Vec::from_iter(rows(before(link)).iter().map(places));
    for row in rows(input(&searched(link, 2000))) {
        let own = unused.iter().position(|own| *own == places(&row));
        unused.swap_remove(own.unwrap());
        let mut loads = row.iter().flatten();
        let first = loads.next();
        assert!(loads.all(|load| Some(load) == first));
    }
}

/// Every pane of every preset, in a size that can be searched. Only a pane with an advantage may be left out.
fn targets(lab: &'static Lab) -> Vec<Target> {
    let mut targets = Vec::new();
    for preset in lab.presets {
        let scenario = games::outside_the_game(&Link::to(Scenario::preset(lab, preset)));
        for pane in 0..scenario.panes.len() {
            let found = Target::new(&scenario, pane).ok();
            let found = found.or_else(|| Target::smaller(&scenario, pane));
            let instance = scenario.prepare().unwrap();
            let is_excused = instance.facts().advantage_of(pane).is_some();
            assert!(found.is_some() || is_excused, "{}/{}", lab.id, preset.id);
            targets.extend(found);
        }
    }
    targets
}

fn searchable_labs() -> impl Iterator<Item = &'static Lab> {
    labs::ALL.iter().copied().filter(|lab| lab.worst.is_some())
}

#[test]
fn every_lab_with_decisions_and_an_optimum_has_the_search() {
    for lab in labs::ALL {
        let has_offline = Scenario::new(lab).prepare().unwrap().facts().has_offline;
        assert_eq!(
            lab.worst.is_some(),
            lab.host.is_some() && has_offline,
            "{}",
            lab.id
        );
    }
}

#[test]
fn the_report_of_what_is_found_agrees_on_every_preset() {
    for target in searchable_labs().flat_map(targets) {
        let (lab, pane, maximises) = (target.scenario.lab, target.pane, target.maximises);
        let mut search = Search::new(target, 40);
        complete(&mut search);
        let case = search.found.as_ref().unwrap();
        let found = Scenario::from_json(&search.scenario().unwrap().to_json()).unwrap();
        let report = report(&found, Detail::Full).unwrap();
        let metrics = outcome(&*found.prepare().unwrap(), pane).unwrap().metrics;
        assert_eq!(lab.objection(&metrics).is_some(), case.ratio().is_none());
        if let Some(ratio) = case.ratio() {
            assert_eq!(report["offline"]["kind"], "exact");
            let best = report["offline"]["value"].as_f64().unwrap();
            let value = if case.margin.is_some() {
                case.value
            } else {
                metrics[0]
            };
            let expected = if maximises {
                best / value
            } else {
                value / best
            };
            assert!(ratio == expected || value == best, "{}", found.to_json());
            assert!(ratio >= 1.0 - 1e-9);
        }
    }
}

#[test]
fn a_quick_optimum_is_the_ordinary_one() {
    let grain = Grain {
        largest_size: 12,
        share_step: 10,
    };
    for lab in searchable_labs() {
        let mut compared = 0;
        for (index, target) in (0..).zip(targets(lab)) {
            let mut scenario = target.scenario.clone();
            let draft = Draft::random(&target.space, grain, &mut Stream::new(1, 0).dice(index));
            target.write(&draft, &mut scenario);
            let instance = scenario.prepare().unwrap();
            let best = instance.offline(0, instance.facts().steps).unwrap().exact();
            let slack = if target.maximises { 0.999 } else { 1.001 };
            if let Some(best) = best
                && let Some(quick) = instance.quick_optimum(best * slack)
            {
                assert!(
                    (quick - best).abs() <= best * 1e-8,
                    "{}",
                    scenario.to_json()
                );
                compared += 1;
            }
        }
        assert!(compared >= 3, "{}", lab.id);
    }
}

#[test]
fn a_pane_that_tosses_coins_is_judged_by_its_mean() {
    let search = searched("lab=bins&bins=6&panes=one-plus-beta", 1000);
    let (case, found) = (search.found.as_ref().unwrap(), search.scenario().unwrap());
    let value = |trial| {
        let other = Scenario {
            trial,
            ..found.clone()
        };
        outcome(&*other.prepare().unwrap(), 0).unwrap().metrics[0]
    };
    let mean = (50_000..60_000).map(value).sum::<f64>() / 10_000.0;
    assert!((mean - case.value).abs() < 2.0 * case.margin.unwrap());
    assert!(search.account().concat().contains("tosses coins"));
    let plain = searched("lab=bins&bins=6&panes=one-choice", 1000);
    assert!(!plain.account().concat().contains("tosses coins"));
}

#[test]
fn a_pane_that_breaks_p_is_reported_as_that() {
    let search = searched("lab=packing&items=8&panes=mean-fit", USUAL_TRIES);
    let case = search.found.as_ref().unwrap();
    assert_eq!(search.target.figure(case), "too risky");
    assert!(case.ratio().is_none() && search.tried < USUAL_TRIES);
    assert_eq!(input(&search)["items"].as_array().unwrap().len(), 2);
}

#[test]
fn a_pane_that_gains_nothing_has_no_finite_ratio() {
    let link = "lab=admission&network=grid&nodes=6&requests=1&panes=priced-bursty";
    assert_eq!(ratio(&searched(link, 100)), f64::INFINITY);
}

#[test]
fn searching_longer_finds_what_one_long_search_does() {
    let link = "lab=machines&workload=unrelated&jobs=5&panes=assign-u";
    let mut search = searched(link, 3000);
    search.lengthen(3000);
    complete(&mut search);
    assert_eq!(input(&search), input(&searched(link, 6000)));
}

#[test]
fn the_smallest_searches_work() {
    for link in [
        "lab=machines&machines=1&jobs=1",
        "lab=bins&bins=1",
        "lab=routing&network=ring&nodes=2&requests=1",
        "lab=routing&network=islands&nodes=6&requests=1",
        "lab=packing&items=1",
    ] {
        assert_eq!(ratio(&searched(link, 1)), 1.0, "{link}");
    }
}

#[test]
fn it_says_why_it_cannot_search() {
    for (link, reason) in [
        ("lab=hashing", "no exact optimum"),
        ("lab=spread", "no exact optimum"),
        ("lab=knapsack", "whole input at once"),
        ("lab=bins&panes=memory", "easier rules"),
        ("lab=bins&coupling=rank", "no exact optimum"),
        ("lab=bins&departures=3", "and stay"),
        ("lab=bins&bins=1e12", "at most 64 balls"),
        ("lab=machines&jobs=0", "no jobs"),
        ("lab=machines&machines=13", "at most 12 machines"),
        ("lab=machines&panes=manual", "person’s moves"),
        (
            "lab=routing&network=grid&nodes=36&requests=4",
            "too many possible routes",
        ),
    ] {
        assert!(refusal(link).contains(reason), "{link}: {}", refusal(link));
    }
}
