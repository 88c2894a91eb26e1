//! Looking inside a [`Held`] without forgetting which parts live as long as the document.

use serde_json::Value;

use super::held::Held;
use super::operand::Operand;
use crate::document::Document;

/// A value that is borrowed for `'v`, or for `'a` where it is a part of the document.
pub enum View<'v, 'a, D> {
    /// A value in the document.
    Node(&'a D),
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
    #[inline]
    pub(crate) fn view(&self) -> View<'_, 'a, D> {
        match self {
            Held::Node(value) => View::Node(value),
            Held::Json(value) => View::Json(value),
            other => View::Held(other),
        }
    }
}

impl<'v, 'a, D: Document> View<'v, 'a, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn operand(self) -> Operand<'v, D> {
        match self {
            View::Node(value) => Operand::Node(value),
            View::Json(value) => Operand::Json(value),
            View::Held(held) => held.operand(),
        }
    }

    #[inline]
    pub(crate) fn element(self, index: usize) -> Option<Self> {
        match self {
            View::Node(value) => value.elements()?.get(index).map(View::Node),
            View::Json(value) => value.get(index).map(View::Json),
            View::Held(Held::Array(elements)) => elements.get(index).map(Held::view),
            View::Held(_) => None,
        }
    }
}
