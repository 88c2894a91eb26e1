//! A borrowed view of any value that an expression can meet.

use std::borrow::Cow;

use inquiry_common::hop::position;
use serde_json::{Map, Value};

use super::fields::Fields;
use super::held::Held;
use crate::document::number::Number;
use crate::document::spot::{Object, Spot};
use crate::document::{Document, Scalar};

/// A value in an expression. It is `Copy` and has no destructor, so once an expression is inlined
/// only the arms for its literals and its document type remain.
pub enum Operand<'a, D = Value> {
    /// What an absent member reads as.
    Missing,
    /// `null`.
    Null,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Number),
    /// A number with the spelling that serde_json keeps for it.
    Digits(&'a serde_json::Number),
    /// A string.
    Str(&'a str),
    /// A value in the document.
    Doc(&'a D),
    /// A slice that is the root.
    Elements(&'a [D]),
    /// A map that is the root.
    Members(&'a dyn Object<D>),
    /// A JSON value from outside the document.
    Json(&'a Value),
    /// `[a, b]`.
    Array(&'a [Operand<'a, D>]),
    /// An array that a [`Held`] has built.
    Held(&'a [Held<'a, D>]),
    /// An object that a [`Held`] has built.
    Fields(&'a Fields<'a, Held<'a, D>>),
    /// An argument that is an array.
    List(&'a dyn List),
    /// An argument that is an object.
    Map(&'a Map<String, Value>),
}

impl<D> Clone for Operand<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Operand<'_, D> {}

/// A slice, an array or a `Vec` of arguments.
pub trait List {
    /// How many elements it has.
    fn size(&self) -> usize;
    /// The element at `index`, or missing.
    fn at(&self, index: usize) -> Operand<'_>;

    /// Whether an element equals `scalar`, in one dynamic call.
    fn has(&self, scalar: &Scalar<'_>) -> bool {
        (0..self.size()).any(|index| self.at(index).scalar().as_ref() == Some(scalar))
    }
}

impl<'a> Operand<'a> {
    /// The same value, for an expression over any document type.
    #[inline]
    pub(crate) fn foreign<D>(self) -> Operand<'a, D> {
        match self {
            // No argument is a root, or holds what an expression builds.
            Operand::Missing | Operand::Array(_) | Operand::Held(_) | Operand::Fields(_) => {
                Operand::Missing
            }
            Operand::Elements(_) | Operand::Members(_) => Operand::Missing,
            Operand::Null => Operand::Null,
            Operand::Bool(value) => Operand::Bool(value),
            Operand::Number(number) => Operand::Number(number),
            Operand::Digits(number) => Operand::Digits(number),
            Operand::Str(text) => Operand::Str(text),
            Operand::Doc(value) | Operand::Json(value) => Operand::Json(value),
            Operand::List(list) => Operand::List(list),
            Operand::Map(map) => Operand::Map(map),
        }
    }
}

impl<'a, D: Document> Operand<'a, D> {
    /// An integer literal.
    #[inline]
    pub fn integer(value: i128) -> Self {
        Operand::Number(Number::as_parsed(value))
    }

    /// A float literal.
    #[inline]
    pub fn float(value: f64) -> Self {
        Operand::Number(value.into())
    }

    /// A part of the document, or missing.
    #[inline(always)]
    pub fn at(spot: Spot<'a, D>) -> Self {
        match spot {
            Spot::Doc(value) => Operand::Doc(value),
            Spot::Vacancy => Operand::Missing,
            Spot::Elements(elements) => Operand::Elements(elements),
            Spot::Members(object) => Operand::Members(object),
        }
    }

    /// The reverse of [`at`](Self::at).
    #[inline]
    pub fn in_document(self) -> Spot<'a, D> {
        match self {
            Operand::Doc(value) => Spot::Doc(value),
            Operand::Elements(elements) => Spot::Elements(elements),
            Operand::Members(object) => Spot::Members(object),
            _ => Spot::Vacancy,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scalar(self) -> Option<Scalar<'a>> {
        match self {
            Operand::Null => Some(Scalar::Null),
            Operand::Bool(value) => Some(Scalar::Bool(value)),
            Operand::Number(number) => Some(Scalar::Number(number)),
            Operand::Digits(number) => Some(Scalar::Number(number.into())),
            Operand::Str(text) => Some(Scalar::String(Cow::Borrowed(text))),
            Operand::Doc(value) => value.scalar(),
            Operand::Json(value) => value.scalar(),
            _ => None,
        }
    }

    /// The string that this is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(self) -> Option<Cow<'a, str>> {
        match self.scalar()? {
            Scalar::String(text) => Some(text),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn number(self) -> Option<Number> {
        match self.scalar()? {
            Scalar::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The value as an index. One too large for `i64` is out of range either way.
    #[inline]
    pub(crate) fn as_index(self) -> Option<i64> {
        let index = self.number()?.to_integer()?;
        Some(index.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }

    #[inline]
    pub(crate) fn array_len(self) -> Option<usize> {
        match self {
            Operand::Doc(value) => value.elements().map(<[_]>::len),
            Operand::Json(value) => value.elements().map(<[_]>::len),
            Operand::Elements(elements) => Some(elements.len()),
            Operand::Array(elements) => Some(elements.len()),
            Operand::Held(elements) => Some(elements.len()),
            Operand::List(list) => Some(list.size()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn object_len(self) -> Option<usize> {
        match self {
            Operand::Doc(value) => Some(value.members()?.len()),
            Operand::Json(value) => Some(value.members()?.len()),
            Operand::Members(object) => Some(object.size()),
            Operand::Fields(fields) => Some(fields.entries.len()),
            Operand::Map(map) => Some(map.len()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn element(self, index: usize) -> Self {
        let element = match self {
            Operand::Doc(value) => {
                value.elements().and_then(|all| all.get(index)).map(Operand::Doc)
            }
            Operand::Json(value) => value.get(index).map(Operand::Json),
            Operand::Elements(elements) => elements.get(index).map(Operand::Doc),
            Operand::Array(elements) => elements.get(index).copied(),
            Operand::Held(elements) => elements.get(index).map(Held::operand),
            Operand::List(list) => Some(list.at(index).foreign()),
            _ => None,
        };
        element.unwrap_or(Operand::Missing)
    }

    /// The elements of an array; nothing for any other value.
    #[inline]
    pub(crate) fn elements(self) -> impl Iterator<Item = Self> {
        (0..self.array_len().unwrap_or(0)).map(move |index| self.element(index))
    }

    /// `x.name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(self, name: &str) -> Self {
        match self {
            Operand::Doc(value) => match value.member(name) {
                Some((_, member)) => Operand::Doc(member),
                None => Operand::Missing,
            },
            Operand::Members(object) => {
                object.member(name).map_or(Operand::Missing, |it| Operand::Doc(it.1))
            }
            Operand::Json(value) => value.get(name).map_or(Operand::Missing, Operand::Json),
            Operand::Fields(fields) => fields.get(name).map_or(Operand::Missing, Held::operand),
            Operand::Map(map) => map.get(name).map_or(Operand::Missing, Operand::Json),
            _ => Operand::Missing,
        }
    }

    pub(crate) fn each_member(self, mut visit: impl FnMut(&'a str, Self)) {
        match self {
            Operand::Doc(_) | Operand::Members(_) => {
                (self.in_document().members().into_iter().flatten())
                    .for_each(|(name, member)| visit(name, Operand::Doc(member)))
            }
            Operand::Json(Value::Object(map)) | Operand::Map(map) => {
                map.iter().for_each(|(name, member)| visit(name, Operand::Json(member)))
            }
            Operand::Fields(all) => all.entries.iter().for_each(|it| visit(&it.0, it.1.operand())),
            _ => {}
        }
    }

    /// The members, or the elements under empty names.
    pub(crate) fn children(self) -> Vec<(&'a str, Self)> {
        let mut children: Vec<_> = self.elements().map(|element| ("", element)).collect();
        self.each_member(|name, member| children.push((name, member)));
        children
    }

    /// `x[key]`: a member for a string, and an element for an integer.
    #[inline]
    pub fn index(self, key: Operand<'_, D>) -> Self {
        if let Some(name) = key.text() {
            return self.member(&name);
        }
        let position = || position(key.as_index()?, self.array_len()?);
        position().map_or(Operand::Missing, |position| self.element(position))
    }
}
