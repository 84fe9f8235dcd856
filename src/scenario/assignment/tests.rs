mod built_in;

use serde_json::{Value, json};

use super::judging::judge;
use super::solving::{Inputs, winning_moves};
use super::*;
use crate::conformance::support::{metric, run_json};
use crate::engine::game;
use crate::scenario::lesson::Lesson;
use crate::scenario::link::Link;

fn assignment(fences: &[&str]) -> crate::base::Result<Lesson> {
    let stops: String = fences
        .iter()
        .map(|fence| format!("## A task\n\n```task\n{}\n```\n", fence.replace("; ", "\n")))
        .collect();
    Lesson::read(&format!("# Homework 1\n\n{stops}"))
}

fn task(fence: &str) -> Task {
    Task::clone(
        assignment(&[&format!("id: t; {fence}")])
            .unwrap()
            .tasks()
            .next()
            .unwrap()
            .1,
    )
}

fn issued(task: &Task, name: &str) -> Issued {
    issue("Homework 1", task, &Student::new(name).unwrap()).unwrap()
}

fn marked(task: &Task, answer: Value) -> (Option<f64>, String) {
    let Mark {
        score,
        remark,
        link,
    } = judge(task, &issued(task, "Ada"), Some(&answer));
    if let Some(link) = link {
        Link::read(&link).unwrap();
    }
    (score, remark)
}

#[track_caller]
fn expect(task: &Task, answer: Value, score: f64, words: &str) {
    let (given, remark) = marked(task, answer);
    assert!(
        given == Some(score) && remark.contains(words),
        "{given:?}: {remark}"
    );
}

#[test]
fn a_seed_goes_by_the_name_whatever_its_case_and_spacing() {
    let task = task("ask: number; scenario: lab=bins");
    let seed = |name| issued(&task, name).seed;
    assert_eq!(
        [seed("  élise  STRAUSS"), seed("ÉliseStrauß")],
        [seed("Élise Strauss"); 2]
    );
    assert_ne!(seed("Élise Strauss"), seed("Elise Strauss"));
    assert_ne!(
        issue("Homework 2", &task, &Student::new("Ada").unwrap())
            .unwrap()
            .seed,
        seed("Ada")
    );
}

#[test]
fn a_number_counts_within_its_tolerance() {
    let fence = r#"ask: number; scenario: lab=machines&workload=graham&machines=4"#;
    expect(&task(fence), json!(7.03), 1.0, "right");
    expect(&task(fence), json!("14/2"), 1.0, "right");
    expect(&task(fence), json!(7.04), 0.0, "It is 7, and not 7.04");
    expect(
        &task(&format!("{fence}; tolerance: 1")),
        json!(8),
        1.0,
        "right",
    );
    expect(
        &task(&format!("{fence}; tolerance: 10%")),
        json!(8),
        0.0,
        "It is 7",
    );
    expect(&task(fence), json!("seven"), 0.0, "expected a number");
}

#[test]
fn a_game_is_replayed_and_must_be_finished() {
    // The jobs are 1, 1 and 2 on two machines.
    let scenario = "scenario: lab=machines&workload=graham&machines=2&panes=greedy";
    let play = task(&format!("ask: play; goal: 1; {scenario}"));
    expect(&play, json!([[0], [0], [1]]), 1.0, "is 1, which meets");
    expect(&play, json!([[0], [1], [1]]), 0.0, "is 1.5, which misses");
    expect(&play, json!([[0]]), 0.0, "Unfinished: 1 of 3 moves");
    expect(&play, json!([[0], [0], [7]]), 0.0, "move 3 is not one");
    expect(&play, json!([[0], [0], []]), 0.0, "move 3 is not one");
    let predict = task(&format!("ask: predict; {scenario}"));
    expect(&predict, json!([[1], [1], [1]]), 1.0, "3 of 3");
    expect(&predict, json!([[0], [0], [0]]), 2.0 / 3.0, "2 of 3");
    expect(&predict, json!([[0]]), 1.0 / 3.0, "Unfinished");
}

#[test]
fn an_adversary_may_change_only_the_arrivals() {
    let adversary =
        task("ask: adversary; goal: 1.5; scenario: lab=machines&machines=2&panes=least-loaded");
    expect(&adversary, json!({ "sizes": [1, 1, 2] }), 1.0, "is 1.5");
    expect(
        &adversary,
        json!({ "sizes": [1, 1, 2], "speeds": [1.0, 1] }),
        1.0,
        "is 1.5",
    );
    expect(
        &adversary,
        json!({ "sizes": [2, 1, 1] }),
        0.0,
        "is 1, which misses",
    );
    expect(
        &adversary,
        json!({ "sizes": [1], "speeds": [1, 100] }),
        0.0,
        "changes more",
    );
    expect(
        &adversary,
        json!({ "loads": [[100, 1]] }),
        0.0,
        "cannot be used",
    );
    expect(&adversary, json!({ "sizes": [] }), 0.0, "Unfinished");
    let bins = task("ask: adversary; goal: 2; scenario: lab=bins&bins=4&panes=greedy");
    expect(
        &bins,
        json!({ "choices": [[0, 1], [0]] }),
        0.0,
        "ball 2 has fewer",
    );
}

#[test]
fn a_rule_is_run_on_the_students_inputs_and_within_its_limits() {
    let rule = task(
        "ask: rule; goal: 1.3; inputs: 4; scenario: lab=machines&workload=unrelated&jobs=8&panes=greedy",
    );
    let mut scenario = rule.seeded(issued(&rule, "Ada").seed).unwrap().to_json();
    let mut mean = 0.0;
    for trial in 0..4 {
        scenario["trial"] = trial.into();
        let report = run_json(&scenario);
        mean += metric(&report, "makespan")[0] / report["offline"]["value"].as_f64().unwrap() / 4.0;
    }
    let greedy = "fn score(job, machine) { machine.load + machine.added + machine.added / 1000 }";
    expect(
        &rule,
        json!(greedy),
        1.0,
        &format!("is {},", crate::base::text::number(mean)),
    );
    expect(&rule, json!("fn score(job, machine) { 0 }"), 0.0, "misses");
    expect(
        &rule,
        json!("fn score(job, machine) { loop {} }"),
        0.0,
        "line 1, at job 1",
    );
}

#[test]
fn no_student_gets_a_game_that_cannot_be_won() {
    let play = task(
        "ask: play; goal: 0.5; scenario: lab=spread&items=4&buckets=2&rounds=2&panes=lightest-first",
    );
    let can_be_won = |seed: u32| {
        let issued = Issued {
            seed,
            ..issued(&play, "Ada")
        };
        let games = (0..1_u32 << 8).map(|bits| {
            (0..8)
                .map(|step| vec![(bits >> step) & 1])
                .collect::<Value>()
        });
        games
            .into_iter()
            .any(|moves| judge(&play, &issued, Some(&moves)).score == Some(1.0))
    };
    assert!((0..8).any(|seed| !can_be_won(seed)));
    assert!((0..8).all(|number| can_be_won(issued(&play, &number.to_string()).seed)));
}

#[test]
fn a_faulty_task_is_refused_with_its_line_or_its_cause() {
    for (fence, cause) in [
        ("id: a; ask: guess", "line 5: ask: unknown kind of task"),
        ("id: a; ask: number", "needs a line “scenario:”"),
        (
            "id: a; ask: play; scenario: lab=bins",
            "needs a line “goal:”",
        ),
        (
            "id: a; ask: play; goal: 1; scenario: lab=knapsack",
            "only ask for a number",
        ),
        (
            "id: a; ask: number; scenario: lab=bins; metric: maxload",
            "“max_load”",
        ),
        ("id: a; ask: text; gaol: 1", "“goal”"),
    ] {
        let message = assignment(&[fence]).err().unwrap().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(
        assignment(&["id: a; ask: text"; 2])
            .err()
            .unwrap()
            .to_string()
            .contains("line 11: two tasks")
    );
    for (fence, cause) in [
        (
            "ask: play; goal: 0.9; scenario: lab=machines&jobs=4",
            "no way to a ratio of 0.9",
        ),
        ("ask: rule; goal: 0.9; scenario: lab=machines", "at least 1"),
        (
            "ask: adversary; goal: 2; scenario: lab=machines",
            "within 1.75",
        ),
        (
            "ask: number; scenario: lab=machines; metric: phases",
            "has no “phases”",
        ),
    ] {
        let message = checking::check("T", &task(fence)).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    // Three jobs are enough to fool greedy on two machines, and not on three.
    let found = |machines| {
        checking::check(
            "T",
            &task(&format!(
                "ask: adversary; goal: 1.5; scenario: lab=machines&machines={machines}&jobs=3"
            )),
        )
        .unwrap()
    };
    assert!(found(2).contains("can be reached") && found(3).starts_with("Take care"));
}

#[test]
fn each_bad_hand_in_gets_a_remark_and_stops_no_other() {
    let lesson = assignment(&[
        "id: n; ask: number; scenario: lab=machines&workload=graham&machines=4",
        "id: why; ask: text",
    ])
    .unwrap();
    let of = |name: &str, answers: Value| {
        json!({ "version": 1, "student": name, "answers": answers, "score": 1 }).to_string()
    };
    let link = format!(
        "https://example.org/{}",
        HandIn::read(&of("Bo", json!({ "n": 8 })))
            .unwrap()
            .fragment()
    );
    let files = [
        of("=Ada()", json!({ "n": 7, "why": "=1+1,\n<b>" })),
        link.clone(),
        link[..link.len() - 9].to_owned(),
        of(" bo", json!({})),
        of("Cy", json!({ "other": 1 })),
        json!({ "student": "Di", "assignment": "Homework 2", "answers": { "n": 7 } }).to_string(),
    ];
    let rows: Vec<Marked> = files
        .iter()
        .map(|text| mark(&lesson, "file.json", text))
        .collect();
    let csv = Register::new(&lesson, rows.iter().collect()).csv();
    let expected = [
        "student,task,score,remark",
        "'=Ada(),n,1,7 is right.",
        "'=Ada(),why,,\"For the teacher to mark: =1+1, <b>\"",
        "Bo,n,0,\"Duplicate name: 2 hand-ins have it. This one is file.json. It is 7",
        "Bo,why,,Duplicate name: 2 hand-ins have it. This one is file.json. No answer.",
        "file.json,,,\"The file is damaged",
        "bo,n,0,Duplicate name",
        "bo,why,,Duplicate name",
        "Cy,,,\"This hand-in answers none of the tasks",
        "Di,,,\"This hand-in is for another assignment, “Homework 2”",
    ];
    assert_eq!(csv.lines().count(), expected.len());
    for (line, start) in csv.lines().zip(expected) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[test]
fn copying_the_rival_seldom_wins_a_game() {
    let task = task("ask: play; goal: 1; scenario: lab=bins&bins=8&balls=14&panes=greedy");
    let is_won_by_rival = |number: &u32| {
        let seed = issued(&task, &format!("Name {number}")).seed;
        let report = run_json(&task.seeded(seed).unwrap().to_json());
        report["offline"]["value"] == metric(&report, "max_load")[0]
    };
    assert!((0..40).filter(is_won_by_rival).count() <= 1);
}

#[test]
fn a_link_is_found_in_a_mail_and_a_task_in_a_mistyped_fence() {
    let hand_in = HandIn::read(include_str!(
        "../../../tests/fixtures/version-1/hand-in.json"
    ))
    .unwrap();
    let link: Vec<char> = format!("<https://example.org/{}", hand_in.fragment())
        .chars()
        .collect();
    let lines: Vec<String> = link.chunks(72).map(String::from_iter).collect();
    for (between, end) in [("\r\n", "\r\nThanks"), ("\n> ", ">.\n\nThanks")] {
        let mail = format!("Dear teacher,\n{}{end}", lines.join(between));
        assert_eq!(HandIn::read(&mail).unwrap(), hand_in);
    }
    assert!(
        HandIn::read(&lines[..2].concat())
            .unwrap_err()
            .to_string()
            .contains("cut short")
    );
    for name in ["Task", "tasks", ""] {
        let lesson = Lesson::read(&format!("# A\n## B\n```{name}\nid: a\nask: text\n```")).unwrap();
        assert_eq!(lesson.tasks().count(), 1);
    }
}
