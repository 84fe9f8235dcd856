//! The command line, as a script would use it.
#![cfg(not(target_arch = "wasm32"))]

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

fn binsight(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_binsight"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.wait_with_output().unwrap()
}

fn printed(arguments: &[&str], input: &str) -> String {
    let output = binsight(arguments, input);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn report(arguments: &[&str], input: &str) -> Value {
    serde_json::from_str(&printed(&[arguments, &["--json"]].concat(), input)).unwrap()
}

const NETWORK: &str = r#"<graphml><key id="n" for="node" attr.name="label"/><graph>
    <node id="a"><data key="n">&lt;script&gt; &amp; co</data></node><node id="b"/><node id="c"/>
    <edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>"#;

#[test]
fn every_listed_preset_runs() {
    for lab in report(&["list"], "")["labs"].as_array().unwrap() {
        assert!(printed(&["list"], "").contains(lab["algorithms"][0]["id"].as_str().unwrap()));
        for preset in lab["presets"].as_array().unwrap() {
            let name = format!(
                "{}/{}",
                lab["id"].as_str().unwrap(),
                preset["id"].as_str().unwrap()
            );
            assert_eq!(
                report(&["run", &name, "--summary"], "")["scenario"]["lab"],
                lab["id"]
            );
        }
    }
}

#[test]
fn a_file_a_link_and_the_library_give_one_report() {
    let scenario = r#"{ "lab": "machines", "input": { "speeds": [1, 2], "sizes": [3, 0.1, 4] } }"#;
    let link = printed(
        &["link", "-", "--base", "https://example.org/lab/#old"],
        scenario,
    );
    assert!(link.starts_with("https://example.org/lab/#v=1&lab=machines"));
    assert_eq!(
        report(&["run", link.trim()], ""),
        report(&["run", "-"], scenario)
    );
    assert_eq!(
        report(&["run", "-"], scenario).to_string(),
        binsight::run(scenario).unwrap()
    );
    assert!(report(&["run", "-", "--no-optimum"], scenario)["offline"].is_null());
    assert!(printed(&["run", "-"], scenario).contains("Offline optimum"));
}

#[test]
fn an_input_file_goes_into_the_scenario_and_its_labels_stay_text() {
    let report = report(&["run", "lab=routing&capacity=20", "--input", "-"], NETWORK);
    assert_eq!(
        report["input"]["network"]["edges"][1],
        serde_json::json!({ "from": 1, "to": 2, "capacity": 20 })
    );
    let svg = printed(
        &["render", "lab=routing", "--input", "-", "--step", "3"],
        NETWORK,
    );
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document
            .descendants()
            .any(|node| node.text() == Some("<script> & co"))
            && !svg.contains("<script")
    );
}

#[test]
fn a_sweep_prints_a_row_for_each_value_pane_and_trial() {
    let csv = printed(
        &["sweep", "lab=bins", "--vary", "bins=1,2e7", "--trials", "3"],
        "",
    );
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!(
        (rows.len(), rows[1]),
        (13, "1,0,one-choice,0,1,0,0,,step-by-step")
    );
    assert!(
        rows[12].starts_with("20000000,1,greedy,2,4,3,") && rows[12].ends_with(",level-counts")
    );
}

#[test]
fn a_trace_by_itself_takes_its_columns_and_prints_its_notes() {
    let (arguments, trace) = (
        ["run", "-", "--columns", "day,page,bytes"],
        "day,page,views,bytes\n1,a,1,7\n1,a,1,2",
    );
    assert_eq!(
        report(&arguments, trace)["input"]["loads"],
        serde_json::json!([[9]])
    );
    assert!(
        String::from_utf8(binsight(&arguments, trace).stderr)
            .unwrap()
            .contains("were added up")
    );
}

#[test]
fn bad_input_exits_with_2_and_a_message() {
    for (arguments, input, cause) in [
        (&["run", "-"][..], "{ \"lab\": ", "not valid JSON"),
        (
            &["run", "bins/two-choice"],
            "",
            "Did you mean “two-choices”",
        ),
        (&["run", "absent.json"], "", "not a file"),
        (&["run", "#lab=bins&bins=0"], "", "the link is damaged"),
        (
            &["run", "lab=bins", "--input", "-"],
            NETWORK,
            "input for the lab “routing”",
        ),
        (&["render", "lab=bins", "--step", "41"], "", "past the end"),
        (
            &["sweep", "lab=bins", "--vary", "bin=1"],
            "",
            "Did you mean “bins”",
        ),
        (
            &["sweep", "lab=bins&departures=1", "--vary", "balls=9,0"],
            "",
            "with balls = 0",
        ),
        (
            &["sweep", "lab=bins&panes=go-left", "--vary", "bins=1"],
            "",
            "at least 2 bins",
        ),
        (&["sweep", "lab=bins", "--trials", "0"], "", "--trials"),
        (
            &["run", "-", "--columns", "a,b,c"],
            NETWORK,
            "--columns is for a trace",
        ),
    ] {
        let output = binsight(arguments, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && message.contains(cause),
            "{arguments:?}: {message}"
        );
    }
}

#[test]
fn a_result_that_cannot_be_compared_with_the_optimum_says_why() {
    let more_choices = "lab=bins&bins=3&balls=5&d=1&seed=1457&panes=index-greedy";
    assert!(printed(&["run", more_choices], "").contains("It sees more choices"));
    let noted = |arguments: &[&str]| String::from_utf8(binsight(arguments, "").stderr).unwrap();
    assert!(noted(&["run", more_choices, "--json"]).contains("It sees more choices"));

    let unsafe_ring =
        "lab=admission&seed=33&network=ring&nodes=4&requests=8&on=0.05&peak=70&panes=priced-bursty";
    assert!(printed(&["run", unsafe_ring], "").contains("“too risky” means"));
    assert!(noted(&["sweep", unsafe_ring, "--trials", "1"]).contains("too risky in 1 of 1 trials"));
    let too_costly = "lab=admission&requests=10000&on=0.01&panes=priced";
    assert!(printed(&["run", too_costly, "--summary"], "").contains("“undecided” means"));
}

#[test]
fn a_link_that_a_mail_program_has_touched_runs_as_written() {
    let touched = "https://example.org/#lab=bins&amp;bins=7&amp;seed=3?utm_source=mail).";
    assert_eq!(
        report(&["run", touched], ""),
        report(&["run", "lab=bins&bins=7&seed=3"], "")
    );
}

#[test]
fn a_picture_has_the_offline_pane_and_names_that_no_halo_paints_over() {
    let svg = printed(&["render", "lab=routing&requests=5&view.offline=shown"], "");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let plain = |text: &str| {
        document
            .descendants()
            .filter(|node| {
                node.is_element() && node.text() == Some(text) && !node.has_attribute("stroke")
            })
            .count()
    };
    assert_eq!((plain("Seattle"), plain("Best with hindsight")), (3, 1));
    assert!(!svg.contains("paint-order"));
}

#[test]
fn a_rule_is_added_as_the_last_pane_of_any_command() {
    let scenario = "lab=machines&workload=unrelated&panes=greedy";
    let rule = "\u{feff}fn score(job, machine) {\r\n  print(job.index);\r\n  machine.load + machine.added\r\n}";
    let with_rule =
        |arguments: &[&str]| printed(&[arguments, &[scenario, "--rule", "-"]].concat(), rule);
    let report: serde_json::Value = serde_json::from_str(&with_rule(&["run", "--json"])).unwrap();
    assert_eq!(report["panes"][1]["algorithm"], "rule");
    assert_eq!(report["panes"][1]["result"], report["panes"][0]["result"]);
    assert!(with_rule(&["run"]).contains("job 12: 11"));
    assert_eq!(
        with_rule(&["sweep", "--trials", "3"])
            .matches(",rule,")
            .count(),
        3
    );
    assert!(with_rule(&["render"]).contains("My rule"));
    let link = with_rule(&["link"]);
    assert_eq!(
        printed(&["run", link.trim(), "--json"], ""),
        with_rule(&["run", "--json"])
    );
}

#[test]
fn a_rule_that_fails_is_bad_input_to_every_command() {
    let late = "fn score(ball, bin) {\nif ball.index == 30 { loop {} } 1 }";
    for (commands, rule, cause) in [
        (&["run", "sweep", "render"][..], late, "line 2, at ball 31"),
        (
            &["run", "link"],
            "fn score(ball, bin) {\n\nbin.load ^ 2 }",
            "line 3",
        ),
    ] {
        for command in commands {
            let output = binsight(&[command, "lab=bins", "--rule", "-"], rule);
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.code() == Some(2) && output.stdout.is_empty(),
                "{command}"
            );
            assert!(message.contains(cause), "{command}: {message}");
        }
    }
}

#[test]
fn worst_prints_a_scenario_that_runs_and_its_ratio() {
    let arguments = ["worst", "lab=machines&machines=3&jobs=7&panes=greedy"];
    let output = binsight(&arguments, "");
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(said.starts_with("ratio: 1.66666") && said.contains("20,000 tries"));
    let found = report(&["run", "-"], &String::from_utf8(output.stdout).unwrap());
    let makespan = found["panes"][0]["metrics"]["makespan"].as_f64().unwrap();
    assert_eq!(
        makespan / found["offline"]["value"].as_f64().unwrap(),
        5.0 / 3.0
    );
}

#[test]
fn worst_gives_the_same_answer_on_any_number_of_cores() {
    let on = |cores: &str| {
        Command::new(env!("CARGO_BIN_EXE_binsight"))
            .args(["worst", "lab=routing&requests=5", "--tries", "2500"])
            .env("RAYON_NUM_THREADS", cores)
            .output()
            .unwrap()
    };
    assert!(on("1").status.success());
    assert_eq!(on("1"), on("3"));
}

#[test]
fn worst_refuses_what_it_cannot_search() {
    for (arguments, reason) in [
        (&["worst", "lab=hashing"][..], "no exact optimum"),
        (&["worst", "lab=machines&jobs=500"], "Try 8 jobs on 4"),
        (&["worst", "lab=machines", "--tries", "0"], "--tries"),
    ] {
        let output = binsight(arguments, "");
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stdout.is_empty());
        assert!(String::from_utf8_lossy(&output.stderr).contains(reason));
    }
}

#[test]
fn worst_finds_grahams_case_for_a_rule_that_is_greedy() {
    let arguments = [
        "worst",
        "lab=machines&machines=3&jobs=7&panes=assign-u",
        "--rule",
        "-",
        "--pane",
        "2",
        "--tries",
        "4000",
    ];
    let found = printed(
        &arguments,
        "fn score(job, machine) { machine.load + machine.added }",
    );
    let report = report(&["run", "-"], &found);
    let makespan = report["panes"][1]["metrics"]["makespan"].as_f64().unwrap();
    assert!((makespan / report["offline"]["value"].as_f64().unwrap() - 5.0 / 3.0).abs() < 1e-9);
}

#[test]
fn the_optimum_and_a_second_parameter_only_add_columns() {
    let sweep = [
        "sweep",
        "lab=machines",
        "--trials",
        "2",
        "--vary",
        "machines=2,3",
    ];
    let plain = printed(&sweep, "");
    let with_optimum = printed(&[&sweep[..], &["--optimum"]].concat(), "");
    assert!(
        with_optimum
            .lines()
            .next()
            .unwrap()
            .ends_with(",method,offline,offline_kind,ratio")
    );
    assert!(
        plain
            .lines()
            .zip(with_optimum.lines())
            .all(|(short, long)| long.starts_with(short))
    );
    let grid = printed(
        &[&sweep[..], &["--vary", "workload=identical,unrelated"]].concat(),
        "",
    );
    assert!(grid.starts_with("machines,workload,pane,"));
    assert_eq!(grid.lines().count() - 1, 2 * (plain.lines().count() - 1));
}

#[test]
fn render_draws_an_experiment_and_every_listed_argument() {
    let experiment = "lab=machines&vary=machines:2,3&trials=3&metric=ratio";
    let chart = printed(
        &["render", experiment, "--base", "https://example.org/"],
        "",
    );
    for part in [
        "Ratio to the optimum against machines",
        "guarantee: 2 − 1/n",
        "https://example.org/#v=1&amp;lab=machines",
    ] {
        assert!(chart.contains(part), "{part}");
    }
    assert!(!printed(&["render", experiment, "--step", "1"], "").contains("guarantee"));
    for lab in report(&["list"], "")["labs"].as_array().unwrap() {
        for argument in lab["arguments"].as_array().unwrap() {
            let link = format!(
                "lab={}&mode=why&argument={}&claim=2",
                lab["id"].as_str().unwrap(),
                argument["id"].as_str().unwrap()
            );
            assert!(
                printed(&["render", &link], "").contains("</text>"),
                "{link}"
            );
        }
    }
}

#[test]
fn stored_homework_keeps_its_seeds_and_its_marks() {
    let seeds: Value =
        serde_json::from_str(include_str!("fixtures/version-1/issued-seeds.json")).unwrap();
    for (assignment, by_task) in seeds.as_object().unwrap() {
        let issued = printed(&["assign", assignment, "--student", " ada LOVELACE"], "");
        let issued: Value = serde_json::from_str(&issued).unwrap();
        for task in issued["tasks"].as_array().unwrap() {
            let id = task["id"].as_str().unwrap();
            assert_eq!(task["scenario"]["seed"], by_task[id], "{assignment}: {id}");
        }
    }
    let hand_in = "tests/fixtures/version-1/hand-in.json";
    assert_eq!(
        printed(&["mark", "two-choices-homework", hand_in], ""),
        include_str!("fixtures/version-1/marks.csv")
    );
}

#[test]
fn a_missing_hand_in_gets_a_remark_but_a_lesson_with_no_task_is_refused() {
    let marks = printed(&["mark", "prices-homework", "absent.json"], "");
    assert!(marks.lines().nth(1).unwrap().starts_with("absent.json,,,"));
    let refusal = binsight(&["mark", "prices", "absent.json"], "");
    assert_eq!(refusal.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("has no task"));
}

#[test]
fn render_writes_a_range_of_steps_as_a_gif() {
    let path = format!("{}/steps.gif", env!("CARGO_TARGET_TMPDIR"));
    let link = "lab=machines&panes=greedy";
    let range = ["--from", "2", "--to", "4", "--seconds", "1"];
    printed(
        &[&["render", link, "--gif", &path], &range[..]].concat(),
        "",
    );
    let decoder = gif::Decoder::new(std::fs::File::open(&path).unwrap()).unwrap();
    assert_eq!(decoder.width(), 960);
    assert_eq!(decoder.into_iter().map(Result::unwrap).count(), 14);

    let refused = binsight(&["render", link, "--gif", &path, "--seconds", "61"], "");
    assert_eq!(refused.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("1 to 60 seconds"));
}
