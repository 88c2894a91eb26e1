//! A borrowed view of any value that an expression can meet.

use std::borrow::Cow;

use serde_json::Value;

use super::held::Held;
use crate::document::number::Number;
use crate::document::position::position;
use crate::document::{Document, Scalar};

/// A value in an expression. It is `Copy` and has no destructor, so once an expression is inlined
/// only the arms for its literals and its document type remain.
pub enum Operand<'a, D> {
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
    Node(&'a D),
    /// A JSON value from outside the document.
    Json(&'a Value),
    /// `[a, b]`.
    Array(&'a [Operand<'a, D>]),
    /// `[a, b]` that is kept.
    Held(&'a [Held<'a, D>]),
    /// An array that is stored some other way.
    List(&'a dyn List),
    /// An object that is stored some other way.
    Record(&'a dyn Record),
}

impl<D> Clone for Operand<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Operand<'_, D> {}

/// An array that is not part of a document: an argument, or what a pipeline built.
pub trait List {
    /// How many elements it has.
    fn size(&self) -> usize;
    /// The element at `index`, or missing.
    fn at(&self, index: usize) -> Operand<'_, Value>;

    /// Whether an element equals `scalar`, in one dynamic call.
    fn has(&self, scalar: &Scalar<'_>) -> bool {
        (0..self.size()).any(|index| self.at(index).scalar().as_ref() == Some(scalar))
    }
}

/// An object that is not part of a document.
pub trait Record {
    /// How many members it has.
    fn size(&self) -> usize;
    /// The member called `name`, or missing.
    fn field(&self, name: &str) -> Operand<'_, Value>;
    /// Calls `visit` with each member.
    fn each<'a>(&'a self, visit: &mut dyn FnMut(&'a str, Operand<'a, Value>));
}

impl<'a> Operand<'a, Value> {
    /// The same value, for an expression over any document type.
    #[inline]
    pub(crate) fn foreign<D>(self) -> Operand<'a, D> {
        match self {
            // No argument holds the `[a, b]` of an expression.
            Operand::Missing | Operand::Array(_) | Operand::Held(_) => Operand::Missing,
            Operand::Null => Operand::Null,
            Operand::Bool(value) => Operand::Bool(value),
            Operand::Number(number) => Operand::Number(number),
            Operand::Digits(number) => Operand::Digits(number),
            Operand::Str(text) => Operand::Str(text),
            Operand::Node(value) | Operand::Json(value) => Operand::Json(value),
            Operand::List(list) => Operand::List(list),
            Operand::Record(record) => Operand::Record(record),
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

    /// A value of the document, or missing.
    #[inline]
    pub fn found(value: Option<&'a D>) -> Self {
        value.map_or(Operand::Missing, Operand::Node)
    }

    /// The reverse of [`found`](Self::found).
    #[inline]
    pub fn in_document(self) -> Option<&'a D> {
        match self {
            Operand::Node(value) => Some(value),
            _ => None,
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
            Operand::Node(value) => value.scalar(),
            Operand::Json(value) => value.scalar(),
            Operand::Missing
            | Operand::Array(_)
            | Operand::Held(_)
            | Operand::List(_)
            | Operand::Record(_) => None,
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
            Operand::Node(value) => value.elements().map(<[_]>::len),
            Operand::Json(value) => value.elements().map(<[_]>::len),
            Operand::Array(elements) => Some(elements.len()),
            Operand::Held(elements) => Some(elements.len()),
            Operand::List(list) => Some(list.size()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn object_len(self) -> Option<usize> {
        match self {
            Operand::Node(value) => Some(value.members()?.len()),
            Operand::Json(value) => Some(value.members()?.len()),
            Operand::Record(record) => Some(record.size()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn element(self, index: usize) -> Self {
        let element = match self {
            Operand::Node(value) => {
                value.elements().and_then(|all| all.get(index)).map(Operand::Node)
            }
            Operand::Json(value) => value.get(index).map(Operand::Json),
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
            Operand::Node(value) => match value.member(name) {
                Some((_, member)) => Operand::Node(member),
                None => Operand::Missing,
            },
            Operand::Json(value) => value.get(name).map_or(Operand::Missing, Operand::Json),
            Operand::Record(record) => record.field(name).foreign(),
            _ => Operand::Missing,
        }
    }

    pub(crate) fn each_member(self, mut visit: impl FnMut(&'a str, Self)) {
        match self {
            Operand::Node(value) => (value.members().into_iter().flatten())
                .for_each(|(name, member)| visit(name, Operand::Node(member))),
            Operand::Json(value) => (value.members().into_iter().flatten())
                .for_each(|(name, member)| visit(name, Operand::Json(member))),
            Operand::Record(record) => {
                record.each(&mut |name, member| visit(name, member.foreign()))
            }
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
