//! Reads a large file away from the page, in a worker, and hands back what the page can take in quickly.

use serde::{Deserialize, Serialize};

use super::Imported;
use super::sheet::Sheet;
use super::trace::Trace;
use crate::base::Result;
use crate::scenario::assignment::HandIn;
use crate::scenario::link::Link;
use crate::scenario::{Scenario, lesson, saved};

/// A smaller file is read sooner than a worker would start.
pub(crate) const LEAST_BYTES: usize = 200_000;

/// What a worker has made of a file.
#[derive(Serialize, Deserialize)]
pub(crate) struct Reply {
    /// Or why it was refused.
    pub(crate) opened: Result<Posted, String>,
    /// If the file may be a trace: its first rows, so that the page can offer other columns.
    pub(crate) trace: Option<Trace>,
}

/// An [`Imported`] in a form that a worker can post.
#[derive(Serialize, Deserialize)]
pub(crate) struct Posted {
    link: String,
    is_whole_scenario: bool,
    packed_input: String,
    notes: Vec<String>,
}

/// `None` leaves a file that is no input to the page. A trace is read again `like` one that an earlier reply gave.
pub(crate) fn read(
    bytes: &[u8],
    current: Option<&Scenario>,
    like: Option<Trace>,
) -> Result<Option<Reply>> {
    let decoded = super::decode(bytes)?;
    let text = &decoded.text;
    if lesson::is_lesson(text) || HandIn::is_meant_by(text) || saved::read_all(text).is_some() {
        return Ok(None);
    }
    let (opened, trace) = match like {
        Some(like) => {
            let sheet = Sheet::read(text)?.into();
            let opened = Trace {
                sheet,
                ..like.clone()
            }
            .open(current);
            // The choice stays on offer only if it has to be made again.
            let offer = opened.is_err().then_some(like);
            (opened, offer)
        }
        None => super::read_with_trace(text, current),
    };
    let opened = match opened {
        Ok(imported) => Ok(Posted::of(imported, &decoded.notes)),
        Err(error) => Err(decoded.with_notes(error).to_string()),
    };
    let trace = trace.as_ref().map(Trace::opening);
    Ok(Some(Reply { opened, trace }))
}

impl Posted {
    fn of(
        Imported {
            scenario,
            notes,
            link,
            ..
        }: Imported,
        more_notes: &[String],
    ) -> Self {
        Self {
            is_whole_scenario: link.is_some(),
            packed_input: scenario.input.packed().to_owned(),
            link: link
                .unwrap_or_else(|| Link::to(scenario))
                .written()
                .into_string(),
            notes: [&notes, more_notes].concat(),
        }
    }

    pub(crate) fn into_imported(self) -> Result<Imported> {
        let link = Link::read_json(&self.link)?;
        link.scenario.input.adopt_packed(self.packed_input);
        Ok(Imported {
            link: self.is_whole_scenario.then(|| link.clone()),
            ..Imported::new(link.scenario, self.notes)
        })
    }
}
