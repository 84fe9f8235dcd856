//! Going from one screen or mode to another, and the address that stands for each.

use std::rc::Rc;

use super::{App, Bench, Effect, Effects, Entry, Panel, Screen, in_lessons, in_modes};
use crate::base::Result;
use crate::engine::Preset;
use crate::labs;
use crate::scenario::assignment::HandIn;
use crate::scenario::lesson::Reading;
use crate::scenario::link::{self, Link, Mode};
use crate::scenario::{MOST_PANES, Scenario, url};

/// The fragment of the screen where lessons are written.
pub(crate) const WRITER: &str = "#write";

/// That of the screen where hand-ins are marked.
pub(crate) const MARKING: &str = "#mark";

impl App {
    /// What the address bar should hold, from its `#` on. A damaged link has none: it stays, so that it can be mended.
    pub(crate) fn fragment(&self) -> Option<String> {
        if let Some(reading) = &self.reading {
            return reading.fragment(reading.stop);
        }
        match &self.screen {
            Screen::Gallery => Some(String::new()),
            Screen::Lab(bench) => Some(bench.fragment()),
            Screen::Writer => Some(WRITER.to_owned()),
            Screen::Marking => Some(MARKING.to_owned()),
            Screen::Text | Screen::DamagedLink(_) => None,
        }
    }

    /// What Share offers. It differs from the address for a game within a lesson, which is handed in by its own link.
    pub(crate) fn fragment_to_share(&self) -> Option<String> {
        match self.bench() {
            Some(bench) if bench.open.task.is_none() && bench.is_begun() => Some(bench.fragment()),
            _ => self.fragment(),
        }
    }

    pub(crate) fn title(&self) -> String {
        match (&self.reading, self.bench()) {
            (Some(reading), _) => format!("{} · Binsight", reading.current().title),
            (None, Some(bench)) => format!("{} · Binsight", bench.open.scenario.lab.title),
            (None, None) => "Binsight".to_owned(),
        }
    }

    pub(crate) fn is_embedded(&self) -> bool {
        self.bench().is_some_and(|bench| bench.open.embed)
    }

    /// An embedded page never adds to its host's history.
    pub(super) fn write_address(&self, entry: Entry) -> Effect {
        let adds_an_entry = matches!(entry, Entry::New | Entry::Gesture(_));
        Effect::WriteAddress(if adds_an_entry && self.is_embedded() {
            Entry::Same
        } else {
            entry
        })
    }

    /// Goes to another screen, and leaves any lesson.
    pub(super) fn show(&mut self, screen: Screen) {
        self.leave_bookmark();
        self.reading = None;
        self.put_up(screen);
    }

    /// Takes a changed bench in place of the present one, within the same lesson if there is one.
    pub(super) fn replace_bench(&mut self, bench: Bench, entry: Entry) -> Vec<Effect> {
        self.put_up(Screen::Lab(Box::new(bench)));
        vec![self.write_address(entry)]
    }

    fn put_up(&mut self, screen: Screen) {
        let old_lab = self.bench().map(|bench| bench.open.scenario.lab);
        let old_pick = self.pick();
        let lab_with_rule = self
            .bench()
            .filter(|bench| bench.open.scenario.has_rule())
            .and(old_lab);
        self.screen = screen;
        let open = self.bench().map(|bench| bench.open.clone());
        if old_lab != open.as_ref().map(|open| open.scenario.lab) {
            // A lab opens on its picture alone.
            self.panels.clear();
        }
        // Whoever opens a rule, perhaps a stranger's, should see what it says.
        if let Some(open) = &open
            && open.scenario.has_rule()
            && lab_with_rule != Some(open.scenario.lab)
        {
            self.set_panel(Panel::Rule, true);
        }
        if self.pick().is_some() && self.pick() != old_pick {
            self.set_panel(Panel::CloseUp, true);
        }
        self.presenting &= self.can_present();
        self.trace = None;
        self.awaits_file = false;
        self.dismiss();
        if let Some(open) = open
            && open.mode == Mode::Experiment
        {
            in_modes(|| self.experiments.turn_to(&open.scenario));
        }
    }

    pub(super) fn follow_address(&mut self, fragment: Result<String>) -> Vec<Effect> {
        match fragment.and_then(|fragment| self.go_to(&fragment)) {
            Ok(effects) => effects,
            Err(error) => {
                self.show(Screen::DamagedLink(error));
                Vec::new()
            }
        }
    }

    fn go_to(&mut self, fragment: &str) -> Effects {
        let decoded = url::fragment_of(fragment);
        if link::peek(&decoded, "lesson").is_some()
            && let Some(reading) = in_lessons(|| Reading::read(fragment))
        {
            in_lessons(|| self.show_stop(Rc::new(reading?)))?;
            return Ok(vec![Effect::ScrollToTop]);
        }
        if HandIn::is_meant_by(fragment) {
            // The address stays the hand-in's, so that a reload marks it again.
            in_lessons(|| self.receive(vec![("a link".to_owned(), Ok(fragment.to_owned()))]))?;
            return Ok(Vec::new());
        }
        let screen = match decoded.as_str() {
            "" => Screen::Gallery,
            name if name == &WRITER[1..] => Screen::Writer,
            name if name == &MARKING[1..] => Screen::Marking,
            _ => {
                let link = Link::read(fragment)?;
                Screen::Lab(Box::new(match self.bench() {
                    Some(bench) if bench.open.task.is_none() => bench.following(link)?,
                    _ => Bench::new(link, None)?,
                }))
            }
        };
        self.show(screen);
        Ok(Vec::new())
    }

    pub(super) fn open_gallery(&mut self) -> Vec<Effect> {
        self.show(Screen::Gallery);
        vec![self.write_address(Entry::New)]
    }

    pub(super) fn open_lab(&mut self, id: &str) -> Effects {
        let lab = labs::find(id)?;
        self.open(Link::to(Scenario::preset(lab, &lab.presets[0])))
    }

    /// Starts a new bench.
    pub(super) fn open(&mut self, link: Link) -> Effects {
        let bench = Bench::new(
            Link {
                embed: self.is_embedded(),
                ..link
            },
            self.bench(),
        )?;
        self.show(Screen::Lab(Box::new(bench)));
        Ok(vec![self.write_address(Entry::New)])
    }

    /// Someone who is in a game stays in it, unless the preset is made for another mode. A rule comes along.
    pub(super) fn open_preset(&mut self, preset: &Preset) -> Effects {
        let Some(bench) = self.bench() else {
            return Ok(Vec::new());
        };
        let mut link = Link::to(Scenario::preset(bench.open.scenario.lab, preset));
        if let Some((pane, _)) = bench.open.scenario.rules().next() {
            let rule = bench.open.scenario.panes[pane].clone();
            match link
                .scenario
                .panes
                .iter_mut()
                .find(|pane| pane.rule.is_some())
            {
                Some(example) => *example = rule,
                None => super::rules::place_rule(&mut link.scenario, None, rule),
            }
        }
        if bench.open.mode.is_game() && link.mode == Mode::Watch {
            link.mode = bench.open.mode;
        }
        self.open(link)
    }

    pub(super) fn set_mode(&mut self, mode: Mode) -> Effects {
        let Some(bench) = self.bench().filter(|bench| bench.open.mode != mode) else {
            return Ok(Vec::new());
        };
        let next = match self.experiments.source_of(bench.shared_scenario()) {
            Some(experiment) if mode == Mode::Experiment => bench.changed_to(Link {
                embed: bench.open.embed,
                ..Link::to(experiment)
            })?,
            _ => bench.in_mode(mode)?,
        };
        let crowded_out = match mode {
            Mode::Play => next
                .shared_scenario()
                .pane_labels()
                .into_iter()
                .nth(MOST_PANES - 1),
            _ => None,
        };
        let effects = self.replace_bench(next, Entry::New);
        if let Some(label) = crowded_out {
            self.notify(format!(
                "{label} has made room for your pane. The other modes still have it."
            ));
        }
        Ok(effects)
    }
}
