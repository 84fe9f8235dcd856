//! The parts of a scenario's input that were given.

use std::cell::OnceCell;
use std::rc::Rc;

use serde_json::Value;

use super::packed::{pack, unpack};
use crate::base::Result;
use crate::base::json::{self, Document, Fields, LongList, Object, Written};

/// The parts as they were written. They can be large, so copies share them.
#[derive(Clone, Default)]
pub(crate) struct Input(Rc<Parts>);

#[derive(Clone, Default)]
struct Parts {
    /// An empty list keeps the place of each long one.
    fields: Fields,
    long_lists: Vec<LongList>,
    /// The fields with the long lists in their places, once an editor has needed that.
    whole: OnceCell<Fields>,
    /// What a link holds. It is kept because packing is slow.
    packed: OnceCell<String>,
}

impl Input {
    pub(super) fn from_json(value: &Value) -> Result<Self> {
        Self::of(Document {
            tree: value.clone(),
            long_lists: Vec::new(),
        })
    }

    pub(crate) fn of(Document { tree, long_lists }: Document) -> Result<Self> {
        let Value::Object(mut fields) = tree else {
            return Err(json::expected("an object", &tree));
        };
        fields.retain(|_, part| !part.is_null());
        Ok(Self(Rc::new(Parts {
            fields,
            long_lists,
            ..Parts::default()
        })))
    }

    pub(super) fn unpack(packed: &str) -> Result<Self> {
        Self::of(Document::parse(&unpack(packed)?, &[])?)
    }

    pub(crate) fn packed(&self) -> &str {
        self.0.packed.get_or_init(|| pack(self.written().as_str()))
    }

    /// Takes over the packing that a worker has done for this very input.
    pub(crate) fn adopt_packed(&self, packed: String) {
        self.0.packed.get_or_init(|| packed);
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &String> {
        self.0.fields.keys()
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.0.fields.contains_key(key)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.fields.is_empty()
    }

    /// What a lab reads. A key that is not `known` is refused.
    pub(super) fn as_object(&self, known: &[&str]) -> Result<Object<'_>> {
        Ok(Object::of(&self.0.fields, known)?.with_long_lists(&self.0.long_lists))
    }

    fn long_list(&self, key: &str) -> Option<&LongList> {
        self.0.long_lists.iter().find(|list| list.key == key)
    }

    pub(crate) fn written(&self) -> Written {
        Written::object(self.0.fields.iter().map(|(key, part)| {
            let long = self.long_list(key).map(|list| list.text.clone());
            (key.as_str(), long.unwrap_or_else(|| part.into()))
        }))
    }

    /// All of it as a tree. For a large input that takes much memory, so running a scenario does without.
    pub(crate) fn parts(&self) -> &Fields {
        if self.0.long_lists.is_empty() {
            return &self.0.fields;
        }
        self.0.whole.get_or_init(|| {
            let mut fields = self.0.fields.clone();
            for list in &self.0.long_lists {
                fields.insert(list.key.clone(), list.text.to_value());
            }
            fields
        })
    }

    pub(crate) fn parts_mut(&mut self) -> &mut Fields {
        self.parts();
        let parts = Rc::make_mut(&mut self.0);
        if let Some(whole) = parts.whole.take() {
            parts.fields = whole;
            parts.long_lists.clear();
        }
        parts.packed.take();
        &mut parts.fields
    }

    /// The number of entries of a part that is a list.
    fn length_of(&self, key: &str) -> Option<usize> {
        let short = || Some(self.0.fields.get(key)?.as_array()?.len());
        self.long_list(key).map(|list| list.length).or_else(short)
    }
}

impl PartialEq for Input {
    fn eq(&self, other: &Self) -> bool {
        let (own, others) = (&self.0, &other.0);
        if Rc::ptr_eq(own, others)
            || (own.fields == others.fields && own.long_lists == others.long_lists)
        {
            return true;
        }
        // The same list may be text in one and a tree in the other. Their lengths nearly always settle it.
        let mut long_lists = own.long_lists.iter().chain(&others.long_lists);
        own.long_lists.len() != others.long_lists.len()
            && long_lists.all(|list| self.length_of(&list.key) == other.length_of(&list.key))
            && self.parts() == other.parts()
    }
}
