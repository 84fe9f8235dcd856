//! JSON that is written as it is made. As a tree of values, a long list takes twenty times the memory of its text.

use std::fmt::{self, Display, Write};

use serde_json::Value;

/// Valid JSON without blanks, exactly as a [`Value`] would be written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Written(String);

impl Written {
    pub(crate) fn list<Entry: Into<Self>>(entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut list = Self::empty_list();
        for entry in entries {
            list.push(&entry.into());
        }
        list
    }

    pub(super) fn empty_list() -> Self {
        Self("[]".to_owned())
    }

    /// Adds an entry to a list.
    pub(super) fn push(&mut self, entry: &Self) {
        self.0.pop();
        if self.0.len() > 1 {
            self.0.push(',');
        }
        self.0.push_str(&entry.0);
        self.0.push(']');
    }

    pub(crate) fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        let mut text = "{".to_owned();
        for (key, value) in entries {
            let comma = if text.len() > 1 { "," } else { "" };
            let _ = write!(text, "{comma}{}:{value}", Value::from(key));
        }
        Self(text + "}")
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn into_string(self) -> String {
        self.0
    }

    pub(crate) fn to_value(&self) -> Value {
        super::parse(&self.0).expect("it was written as JSON")
    }
}

impl From<&Value> for Written {
    fn from(value: &Value) -> Self {
        Self(value.to_string())
    }
}

impl From<Value> for Written {
    fn from(value: Value) -> Self {
        Self::from(&value)
    }
}

impl Display for Written {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
