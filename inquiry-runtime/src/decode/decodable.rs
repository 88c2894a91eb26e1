//! What is decoded: a value of the document, or one that was computed from such values.

use std::borrow::Cow;

use crate::document::Document;
use crate::value::held::{Built, Held};
use crate::value::operand::Operand;
use crate::value::view::View;

/// A string, by how long it lives.
#[derive(Clone, Copy)]
pub enum Str<'v, 'a> {
    Literal(&'static str),
    InDocument(&'a str),
    Temporary(&'v str),
}

impl<'v, 'a: 'v> Str<'v, 'a> {
    #[inline]
    pub(super) fn as_str(self) -> &'v str {
        match self {
            Str::Literal(text) | Str::InDocument(text) | Str::Temporary(text) => text,
        }
    }
}

/// A value that lives for `'v`, with parts in a document that lives for `'a`. A [`View`] alone would
/// do, but structs decode a quarter faster from a plain reference.
pub trait Decodable<'v, 'a: 'v>: Copy {
    type Doc: Document + 'a;

    fn operand(self) -> Operand<'v, Self::Doc>;
    /// The value of the document that this is.
    fn in_document(self) -> Option<&'a Self::Doc>;
    /// The string that this is, if it outlives `'v`.
    fn lasting_text(self) -> Option<Str<'v, 'a>>;
    fn element(self, index: usize) -> Option<Self>;
    fn members(self) -> Option<impl Iterator<Item = (Str<'v, 'a>, Self)>>;
}

impl<'v, 'a: 'v, D: Document> Decodable<'v, 'a> for &'a D {
    type Doc = D;

    #[inline]
    fn operand(self) -> Operand<'v, D> {
        Operand::Doc(self)
    }

    #[inline]
    fn in_document(self) -> Option<&'a D> {
        Some(self)
    }

    #[inline]
    fn lasting_text(self) -> Option<Str<'v, 'a>> {
        match Operand::Doc(self).text()? {
            Cow::Borrowed(text) => Some(Str::InDocument(text)),
            Cow::Owned(_) => None,
        }
    }

    #[inline]
    fn element(self, index: usize) -> Option<Self> {
        self.elements()?.get(index)
    }

    #[inline]
    fn members(self) -> Option<impl Iterator<Item = (Str<'v, 'a>, Self)>> {
        Some(D::members(self)?.map(|(name, value)| (Str::InDocument(name), value)))
    }
}

impl<'v, 'a: 'v, D: Document> Decodable<'v, 'a> for View<'v, 'a, D> {
    type Doc = D;

    #[inline]
    fn operand(self) -> Operand<'v, D> {
        View::operand(self)
    }

    #[inline]
    fn in_document(self) -> Option<&'a D> {
        if let View::Doc(value) = self { Some(value) } else { None }
    }

    #[inline]
    fn lasting_text(self) -> Option<Str<'v, 'a>> {
        match self {
            View::Doc(value) => value.lasting_text(),
            View::Held(Held::Text(Cow::Borrowed(text))) => Some(Str::InDocument(text)),
            View::Held(Held::Literal(text)) => Some(Str::Literal(text)),
            View::Absent | View::Json(_) | View::Held(_) => None,
        }
    }

    #[inline]
    fn element(self, index: usize) -> Option<Self> {
        View::element(self, index)
    }

    fn members(self) -> Option<impl Iterator<Item = (Str<'v, 'a>, Self)>> {
        let (ours, copied, built) = match (self, self.built()) {
            (View::Doc(value), _) => (Some(D::members(value)?), None, &[][..]),
            (View::Json(value), _) => (None, Some(value.as_object()?), &[][..]),
            (_, Some(Built::Object(fields))) => (None, None, &fields.entries[..]),
            _ => return None,
        };
        let (ours, copied) = (ours.into_iter().flatten(), copied.into_iter().flatten());
        let ours = ours.map(|(name, value)| (Str::InDocument(name), View::Doc(value)));
        let copied = copied.map(|(name, value)| (Str::Temporary(name), View::Json(value)));
        let built = built.iter().map(|(name, value)| match name {
            Cow::Borrowed(name) => (Str::InDocument(name), value.view()),
            Cow::Owned(name) => (Str::Temporary(name), value.view()),
        });
        Some(ours.chain(copied).chain(built))
    }
}
