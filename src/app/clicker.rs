//! A presenter's remote control has two keys. They are enough for a whole lesson.

use super::{App, Command, Effect, Effects, in_lessons};
use crate::engine::Place;
use crate::scenario::link::Mode;

impl App {
    /// In a lesson it goes through a stop's claims, plays its run or reveals its move, then shows its answer, and then turns the page.
    pub(super) fn follow_clicker(&mut self, forwards: bool) -> Effects {
        if let Some(effects) = self.turn_claim(forwards) {
            return Ok(effects);
        }
        let hand_back = vec![Effect::HandBackClicker { forwards }];
        if forwards && let Some(arrival) = self.question_to_reveal() {
            return Ok(self.guess(arrival, None));
        }
        let Some(reading) = self.reading.clone() else {
            return Ok(match self.step_of_the_run(forwards) {
                Some(command) => self.command_stage(command),
                None => hand_back,
            });
        };
        if forwards
            && self.mode() == Some(Mode::Watch)
            && !self.shows_answer
            && self.step_of_the_run(true).is_some()
        {
            return Ok(self.command_stage(if self.playing {
                Command::ToEnd
            } else {
                Command::Play
            }));
        }
        let stop = reading.current();
        if !stop.answer.is_empty() && stop.task.is_none() && self.shows_answer != forwards {
            self.shows_answer = forwards;
            return Ok(Vec::new());
        }
        let next = reading
            .stop
            .checked_add_signed(if forwards { 1 } else { -1 });
        match next.and_then(|stop| reading.at(stop)) {
            Some(next) => in_lessons(|| self.open_lesson(next)),
            None => Ok(hand_back),
        }
    }

    /// The arrival that Predict is asking the class about. In homework, revealing it would use up a student's guess.
    fn question_to_reveal(&self) -> Option<u64> {
        let bench = self
            .bench()
            .filter(|bench| bench.open.mode == Mode::Predict && bench.open.task.is_none())?;
        let quiz = bench.quiz.as_ref()?;
        (quiz.answer.is_none() && matches!(quiz.question, Some(Ok(_))))
            .then_some(quiz.asked.arrival)
    }

    /// `None` at that end of the run.
    fn step_of_the_run(&self, forwards: bool) -> Option<Command> {
        let bench = self.bench().filter(|bench| bench.open.mode.has_stage())?;
        if forwards {
            (bench.place.step < bench.open.steps()).then_some(Command::Forward)
        } else {
            (bench.place != Place::default()).then_some(Command::Back)
        }
    }
}
