//! Looking inside a [`Held`] without cloning what is on the way.

use serde_json::Value;

use super::copy::duplicate;
use super::held::{Built, Held};
use super::operand::Operand;
use crate::document::Document;

/// A part of a [`Held`]. Unlike an [`Operand`] it remembers what lives as long as the document.
pub enum View<'v, 'a, D = Value> {
    /// There is no such part.
    Absent,
    /// A value in the document.
    Doc(&'a D),
    /// A part of a copy.
    Json(&'v Value),
    /// Any other value.
    Held(&'v Held<'a, D>),
}

impl<D> Clone for View<'_, '_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for View<'_, '_, D> {}

impl<'a, D: Document> Held<'a, D> {
    /// The start of a path such as `.a.b`.
    #[inline]
    pub fn view(&self) -> View<'_, 'a, D> {
        match self {
            Held::Doc(value) => View::Doc(value),
            Held::Built(built) => match &**built {
                Built::Json(value) => View::Json(value),
                Built::Argument(value) => View::Json(value),
                Built::Array(_) | Built::Object(_) => View::Held(self),
            },
            _ => View::Held(self),
        }
    }
}

impl<'v, 'a, D: Document> View<'v, 'a, D> {
    /// `.name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(self, name: &str) -> Self {
        let member = match self {
            View::Doc(value) => value.member(name).map(|(_, member)| View::Doc(member)),
            other => other.other_member(name),
        };
        member.unwrap_or(View::Absent)
    }

    fn other_member(self, name: &str) -> Option<Self> {
        match (self, self.built()) {
            (View::Json(value), _) => value.get(name).map(View::Json),
            (_, Some(Built::Object(fields))) => fields.get(name).map(Held::view),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn element(self, index: usize) -> Option<Self> {
        match (self, self.built()) {
            (View::Doc(value), _) => value.elements()?.get(index).map(View::Doc),
            (View::Json(value), _) => value.get(index).map(View::Json),
            (_, Some(Built::Array(elements))) => elements.get(index).map(Held::view),
            _ => None,
        }
    }

    /// `exists(…)`.
    #[inline]
    pub fn exists(self) -> bool {
        !matches!(self, View::Absent)
    }

    /// The value, or `null`, to compare it or compute with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn operand(self) -> Operand<'v, D> {
        match self {
            View::Absent => Operand::Null,
            View::Doc(value) => Operand::Doc(value),
            View::Json(value) => Operand::Json(value),
            View::Held(held) => held.operand(),
        }
    }

    /// The value, or `null`, to pass it on.
    #[inline]
    pub fn held(self) -> Held<'a, D> {
        match self {
            View::Absent => Held::Null,
            View::Doc(value) => Held::Doc(value),
            View::Json(value) => duplicate(value).into(),
            View::Held(held) => held.clone(),
        }
    }

    #[inline]
    pub(crate) fn built(self) -> Option<&'v Built<'a, D>> {
        if let View::Held(Held::Built(built)) = self { Some(built) } else { None }
    }
}
