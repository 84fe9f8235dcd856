//! How an algorithm explains itself while it decides.

/// One part of a decision.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Beat {
    /// The tag of a pseudocode line.
    pub(crate) line: &'static str,
    pub(crate) sentence: String,
}

/// A kind of notable event.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mark {
    pub(crate) glyph: char,
    pub(crate) label: &'static str,
}

impl Mark {
    pub(crate) const NEW_MAXIMUM: Self = Self { glyph: '▴', label: "new maximum" };
    pub(crate) const DOUBLING: Self = Self { glyph: '◆', label: "doubling" };
    pub(crate) const REFUSAL: Self = Self { glyph: '×', label: "refusal" };
    pub(crate) const UNSAFE: Self = Self { glyph: '!', label: "a limit is broken" };
}

/// Collects beats when it is on, and marks always. A `Cue` tells the view what a beat highlights.
///
/// A step's last beat states the whole decision, since it is what the log keeps.
pub(crate) struct Trace<Cue> {
    on: bool,
    pub(super) beats: Vec<Beat>,
    pub(super) cues: Vec<Cue>,
    /// The first mark of each kind, with the index of its step.
    pub(super) marks: Vec<(u64, Mark)>,
}

impl<Cue> Trace<Cue> {
    pub(crate) fn off() -> Self {
        Self { on: false, beats: Vec::new(), cues: Vec::new(), marks: Vec::new() }
    }

    pub(super) fn on() -> Self {
        Self { on: true, ..Self::off() }
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.on
    }

    /// `describe` runs only when the trace is on, and must change nothing.
    #[inline]
    pub(crate) fn note(&mut self, line: &'static str, describe: impl FnOnce() -> (Cue, String)) {
        if self.on {
            let (cue, sentence) = describe();
            self.cues.push(cue);
            self.beats.push(Beat { line, sentence });
        }
    }

    /// Part of a sentence that a later beat will need, or nothing if the trace is off.
    pub(crate) fn words(&self, write: impl FnOnce() -> String) -> String {
        if self.on { write() } else { String::new() }
    }

    pub(crate) fn mark(&mut self, index: u64, mark: Mark) {
        if self.marks.iter().all(|known| known.1.glyph != mark.glyph) {
            self.marks.push((index, mark));
        }
    }
}
