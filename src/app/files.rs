//! Opening a file: a lesson, saved scenarios, a scenario, or a part of an input.

use std::rc::Rc;

use super::{App, Effect, Effects, File, Screen};
use crate::base::parts::readers::enter as in_readers;
use crate::base::{Error, Result};
use crate::import::apart::{self, Posted, Reply};
use crate::import::trace::{Layout, Trace};
use crate::import::{self, Decoded, Imported};
use crate::scenario::lesson::{self, Reading};
use crate::scenario::link::{Link, Mode};
use crate::scenario::{Scenario, saved};

impl App {
    /// A large file goes to a worker, so that the page does not freeze while it is read.
    pub(super) fn open_files(&mut self, files: Vec<File>) -> Effects {
        let is_large = |file: &File| {
            file.bytes
                .as_ref()
                .is_ok_and(|bytes| bytes.len() >= apart::LEAST_BYTES)
        };
        let takes_input = !matches!(self.screen, Screen::Marking | Screen::Writer);
        match <[File; 1]>::try_from(files) {
            Ok([file]) if takes_input && is_large(&file) => Ok(self.have_read(file, None)),
            Ok(one) => self.read_files(one.into()),
            Err(several) => self.read_files(several),
        }
    }

    fn have_read(&mut self, file: File, like: Option<Trace>) -> Vec<Effect> {
        self.dismiss();
        self.notify(format!("Reading {}…", file.name));
        self.awaits_file = true;
        let scenario = self.scenario_for_files().cloned().map(Box::new);
        vec![Effect::ReadFile {
            file,
            scenario,
            like,
        }]
    }

    pub(super) fn take_read_file(&mut self, file: File, reply: Result<Option<Reply>>) -> Effects {
        if !std::mem::take(&mut self.awaits_file) {
            self.notify(format!(
                "{} was not opened, because you made a change while it was being read. Open it again if you still want it.",
                file.name
            ));
            return Ok(Vec::new());
        }
        let Some(Reply { opened, trace }) = reply.map_err(|error| error.reading(&file.name))?
        else {
            return self.read_files(vec![file]);
        };
        let imported = opened.map_err(Error::new).and_then(Posted::into_imported);
        let effects = imported.and_then(|imported| self.open_imported(imported));
        let effects = self.or_alert(effects, &file.name);
        self.trace_file = trace.is_some().then_some(file);
        self.trace = trace.map(Rc::new);
        Ok(effects)
    }

    /// A file that is refused goes to the alert from here, because a choice of its columns may be offered as well.
    fn or_alert(&mut self, effects: Effects, file: &str) -> Vec<Effect> {
        effects.unwrap_or_else(|error| {
            self.show_alert(&error.reading(file));
            Vec::new()
        })
    }

    pub(super) fn open_file(&mut self, name: &str, bytes: &[u8]) -> Vec<Effect> {
        let opened = in_readers(|| import::decode(bytes)).and_then(|decoded| {
            self.open_text(name, &decoded)
                .map_err(|error| decoded.with_notes(error))
        });
        self.or_alert(opened, name)
    }

    fn open_text(&mut self, name: &str, Decoded { text, notes }: &Decoded) -> Effects {
        if matches!(self.screen, Screen::Writer)
            && (name.ends_with(".md") || lesson::is_lesson(text))
        {
            return self.edit_lesson(&format!("{}\n", text.trim_end()));
        }
        if lesson::is_lesson(text) {
            let effects = self.open_lesson(Reading::of(text)?)?;
            self.notify(notes.join(" "));
            return Ok(effects);
        }
        if let Some(scenarios) = saved::read_all(text) {
            return Ok(vec![Effect::Shelve {
                file: name.to_owned(),
                scenarios: scenarios?,
            }]);
        }
        let (opened, trace) =
            in_readers(|| import::read_with_trace(text, self.scenario_for_files()));
        let effects = opened.and_then(|mut imported| {
            imported.notes.extend_from_slice(notes);
            self.open_imported(imported)
        });
        self.trace_file = None;
        self.trace = trace.map(Rc::new);
        effects
    }

    pub(super) fn read_trace(&mut self, layout: Layout) -> Effects {
        let Some(trace) = &self.trace else {
            return Ok(Vec::new());
        };
        let trace = Trace {
            layout,
            ..Trace::clone(trace)
        };
        if let Some(file) = self.trace_file.clone() {
            return Ok(self.have_read(file, Some(trace)));
        }
        let imported = in_readers(|| trace.open(self.scenario_for_files()))?;
        self.open_imported(imported)
    }

    /// The scenario that a network, a table or a trace is put into.
    fn scenario_for_files(&self) -> Option<&Scenario> {
        self.bench().map(|bench| bench.edited_scenario())
    }

    fn open_imported(&mut self, imported: Imported) -> Effects {
        let link = match imported.link {
            Some(link) => link,
            None => Link {
                mode: self.mode_for(&imported.scenario),
                argument: self.bench().and_then(|bench| bench.open.argument),
                ..Link::to(imported.scenario)
            },
        };
        let effects = self.undoably(|app| app.open(link))?;
        self.notify(imported.notes.join(" "));
        Ok(effects)
    }

    /// An argument, an experiment or Your turn goes on with the new input. Otherwise the input is there to be watched.
    fn mode_for(&self, scenario: &Scenario) -> Mode {
        match self
            .bench()
            .filter(|bench| bench.open.scenario.lab == scenario.lab)
            .map(|bench| bench.open.mode)
        {
            Some(mode @ (Mode::Why | Mode::Experiment | Mode::Play)) => mode,
            _ => Mode::Watch,
        }
    }
}
