/// Why some input was refused. Its text names the cause and, where there is one, the place.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{place}{}{cause}", if place.is_empty() { "" } else { ": " })]
pub struct Error {
    place: String,
    cause: String,
    /// The line of a rule at which it lies.
    line: Option<u32>,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            place: String::new(),
            cause: cause.into(),
            line: None,
        }
    }

    pub(crate) fn at_line(self, line: u32) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    pub(crate) fn line(&self) -> Option<u32> {
        self.line
    }

    /// Prefixes the place with the key or `[index]` that holds it, as in `edges[3]` for `[3]` within `edges`.
    pub(crate) fn within(mut self, parent: &str) -> Self {
        let dot = if self.place.is_empty() || self.place.starts_with('[') {
            ""
        } else {
            "."
        };
        self.place = format!("{parent}{dot}{}", self.place);
        self
    }

    /// The cause alone, for a message that stands right beside the faulty field.
    pub(crate) fn without_place(self) -> Self {
        Self::new(self.cause)
    }

    /// The text, capitalised unless it opens with a key or a file's name.
    pub(crate) fn sentence(&self) -> String {
        let text = self.to_string();
        if text
            .split(' ')
            .next()
            .is_some_and(|word| word.contains([':', '.']))
        {
            text
        } else {
            super::text::capitalised(&text)
        }
    }

    /// If the fault lies in an entry of the input's list `key`: the entry's index, and the fault within it.
    pub(crate) fn in_entry_of(&self, key: &str) -> Option<(usize, Self)> {
        let (_, after_key) = self.place.split_once(&format!(".{key}["))?;
        let (index, rest) = after_key.split_once(']')?;
        let fault = Self {
            place: rest.trim_start_matches('.').to_owned(),
            ..self.clone()
        };
        Some((index.parse().ok()?, fault))
    }

    /// Names the file or link that was being read.
    pub(crate) fn reading(self, source: &str) -> Self {
        Self::new(format!("{source}: {self}"))
    }
}

/// Returns early with a formatted [`Error`].
macro_rules! fail {
    ($($cause:tt)*) => { return Err($crate::base::Error::new(format!($($cause)*))) };
}
pub(crate) use fail;
