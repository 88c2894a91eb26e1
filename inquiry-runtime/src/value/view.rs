//! Looking inside a [`Held`] without forgetting which parts live as long as the document.

use std::borrow::Cow;

use serde_json::Value;

use super::held::Held;
use super::operand::Operand;
use crate::Document;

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

/// A string, by how long it lives.
#[derive(Clone, Copy)]
pub(crate) enum Text<'v, 'a> {
    Literal(&'static str),
    InDocument(&'a str),
    Temporary(&'v str),
}

impl<'v, 'a: 'v> Text<'v, 'a> {
    pub(crate) fn as_str(self) -> &'v str {
        match self {
            Text::Literal(text) | Text::InDocument(text) | Text::Temporary(text) => text,
        }
    }
}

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

    /// The string that this is, if it outlives the view.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lasting_text(self) -> Option<Text<'v, 'a>> {
        match self {
            View::Node(value) => match Operand::Node(value).text()? {
                Cow::Borrowed(text) => Some(Text::InDocument(text)),
                Cow::Owned(_) => None,
            },
            View::Held(Held::Text(Cow::Borrowed(text))) => Some(Text::InDocument(text)),
            View::Held(Held::Literal(text)) => Some(Text::Literal(text)),
            View::Json(_) | View::Held(_) => None,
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

    #[inline]
    pub(crate) fn members(self) -> Option<Members<'v, 'a, D>> {
        match self {
            View::Node(value) => value.members().map(Members::Node),
            View::Json(value) => value.members().map(Members::Json),
            View::Held(_) => None,
        }
    }
}

/// The members of a [`View`].
pub(crate) enum Members<'v, 'a, D: Document + 'a> {
    Node(D::Members<'a>),
    Json(<Value as Document>::Members<'v>),
}

impl<'v, 'a: 'v, D: Document> Iterator for Members<'v, 'a, D> {
    type Item = (Text<'v, 'a>, View<'v, 'a, D>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Members::Node(rest) => rest.next().map(|it| (Text::InDocument(it.0), View::Node(it.1))),
            Members::Json(rest) => rest.next().map(|it| (Text::Temporary(it.0), View::Json(it.1))),
        }
    }
}
