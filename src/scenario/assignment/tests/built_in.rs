//! Every task of the built-in homework can be solved, whatever the student's name.

use serde_json::{Value, json};

use crate::conformance::support::{metric, run_json};
use crate::engine::game;
use crate::scenario::assignment::judging::judge;
use crate::scenario::assignment::solving::{Inputs, winning_moves};
use crate::scenario::assignment::*;
use crate::scenario::lesson::Lesson;

/// What a student who has understood the task would answer. The inputs are the textbook's.
fn solution(task: &Task, issued: &Issued) -> Value {
    let scenario = task.seeded(issued.seed).unwrap();
    match task.ask {
        Ask::Number => metric(
            &run_json(&scenario.to_json()),
            scenario.lab.metrics[task.metric].id,
        )[0]
        .into(),
        Ask::Predict => {
            let instance = scenario.prepare().unwrap();
            let right = |step| {
                game::question(&*instance, 0, step)
                    .unwrap()
                    .choices
                    .into_iter()
                    .rfind(|choice| choice.is_right)
            };
            (0..issued.steps)
                .map(|step| right(step).map(|choice| choice.stored).unwrap_or_default())
                .collect()
        }
        Ask::Play => winning_moves(&scenario, task.goal, false)
            .unwrap()
            .unwrap()
            .into(),
        Ask::Rule => {
            let meets_goal = |source: &&str| {
                Inputs::of(task, &scenario).attempt(source).unwrap().ratio <= task.goal + 1e-9
            };
            scenario
                .lab
                .rules
                .unwrap()
                .starters
                .iter()
                .map(|starter| starter.source)
                .find(meets_goal)
                .into()
        }
        Ask::Adversary => match task.id.as_str() {
            "knockout" => {
                json!({ "choices": [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [4, 6], [0, 4]] })
            }
            "graham" => json!({ "sizes": [1, 1, 1, 1, 1, 1, 3] }),
            "waste" => json!({ "items": vec![json!({ "peak": 0.9, "on": 0.01 }); 4] }),
            _ => {
                let joins = run_json(&scenario.to_json())["input"]["joins"].clone();
                json!({ "joins": joins })
            }
        },
        Ask::Text => "Because.".into(),
    }
}

fn solve_for_fifty(index: usize) {
    let lesson = Lesson::read(BUILT_IN[index].1).unwrap();
    lesson.check_stops().unwrap();
    assert!((5..=6).contains(&lesson.tasks().count()));
    for (_, task) in lesson.tasks().filter(|(_, task)| task.ask != Ask::Text) {
        let mut has_failed = false;
        for number in 0..50 {
            let student = Student::new(&format!("Name {number}")).unwrap();
            let issued = issue(&lesson.title, task, &student).unwrap();
            let answer = solution(task, &issued);
            let mark = judge(task, &issued, Some(&answer));
            assert_eq!(
                mark.score,
                Some(1.0),
                "{} for name {number}: {}",
                task.id,
                mark.remark
            );
            let link = task.link(&issued, Some(&answer)).unwrap();
            assert!(
                task.answer_in(&link).is_none_or(|kept| kept == answer),
                "{}",
                task.id
            );
            // Doing nothing must not pass.
            let start = task
                .answer_in(&task.link(&issued, None).unwrap())
                .unwrap_or(0.into());
            has_failed = has_failed || judge(task, &issued, Some(&start)).score == Some(0.0);
        }
        assert!(has_failed, "{}", task.id);
    }
}

#[test]
fn the_homework_on_two_choices_is_solved_for_fifty_names() {
    solve_for_fifty(0);
}

#[test]
fn the_homework_on_prices_is_solved_for_fifty_names() {
    solve_for_fifty(1);
}

#[test]
fn the_homework_on_bursts_is_solved_for_fifty_names() {
    solve_for_fifty(2);
}

#[test]
fn the_homework_on_audiences_is_solved_for_fifty_names() {
    solve_for_fifty(3);
}

#[test]
fn the_homework_on_copies_is_solved_for_fifty_names() {
    solve_for_fifty(4);
}
