//! Looking inside an [`Item`] without cloning what is on the way.

use std::slice;

use serde_json::Value;

use super::item::{Built, Item};
use crate::document::Document;
use crate::value::operand::Operand;

/// A value on a path such as `.a.b`.
#[derive(Clone, Copy)]
pub enum View<'i, 'a> {
    /// There is no such property.
    Absent,
    /// A value of the input.
    Input(&'a Value),
    /// Any other value.
    Item(&'i Item<'a>),
}

impl<'i, 'a> View<'i, 'a> {
    /// `.name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(self, name: &str) -> Self {
        match self {
            View::Input(value) => {
                value.member(name).map_or(View::Absent, |(_, it)| View::Input(it))
            }
            other => other.built_member(name),
        }
    }

    fn built_member(self, name: &str) -> Self {
        match self.built() {
            Some(Built::Object(fields)) => fields.get(name).map_or(View::Absent, Item::view),
            _ => View::Absent,
        }
    }

    /// `.0`: an element of an array, or the member that is spelled like the index.
    #[inline]
    pub fn element_or_member(self, index: usize, spelling: &str) -> Self {
        match (self, self.built()) {
            (View::Input(Value::Array(all)), _) => all.get(index).map_or(View::Absent, View::Input),
            (_, Some(Built::Array(all))) => all.get(index).map_or(View::Absent, Item::view),
            _ => self.member(spelling),
        }
    }

    /// `get($1)`.
    pub fn property(self, key: Operand<'_, Value>) -> Self {
        let Some(name) = key.text().or_else(|| Some(key.number()?.to_string().into())) else {
            return View::Absent;
        };
        match name.parse::<usize>() {
            Ok(index) if index.to_string() == name => self.element_or_member(index, &name),
            _ => self.member(&name),
        }
    }

    /// `exists(…)`.
    #[inline]
    pub fn exists(self) -> bool {
        !matches!(self, View::Absent)
    }

    /// The value, or `null`, to compare it or compute with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn operand(self) -> Operand<'i, Value> {
        match self {
            View::Absent => Operand::Null,
            View::Input(value) => Operand::Node(value),
            View::Item(item) => item.operand(),
        }
    }

    /// The value, or `null`, to pass it on.
    #[inline]
    pub fn item(self) -> Item<'a> {
        match self {
            View::Absent => Item::Null,
            View::Input(value) => Item::Ref(value),
            View::Item(item) => item.clone(),
        }
    }

    #[inline]
    fn built(self) -> Option<&'i Built<'a>> {
        match self {
            View::Item(item) => item.built(),
            _ => None,
        }
    }
}

/// The elements of an array.
pub enum Elements<'i, 'a> {
    /// Of one in the input.
    Input(slice::Iter<'a, Value>),
    /// Of one that a stage built.
    Built(slice::Iter<'i, Item<'a>>),
}

impl<'a> Iterator for Elements<'_, 'a> {
    type Item = Item<'a>;

    #[inline]
    fn next(&mut self) -> Option<Item<'a>> {
        match self {
            Elements::Input(rest) => rest.next().map(Item::Ref),
            Elements::Built(rest) => rest.next().cloned(),
        }
    }
}
