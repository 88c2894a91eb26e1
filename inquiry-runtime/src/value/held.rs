//! A value that an expression made, or that a run keeps.

use std::borrow::Cow;

use serde_json::Value;

use super::copy::DropSafe;
use super::operand::Operand;
use crate::document::Document;
use crate::document::number::Number;

/// The owning counterpart of [`Operand`]. It borrows from the document alone, so it can be stored
/// beside the arguments that it was computed from.
#[derive(Default)]
pub enum Held<'a, D> {
    /// Nothing.
    #[default]
    Missing,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string of the pattern, which any result can borrow.
    Literal(&'static str),
    /// A string.
    Text(Cow<'a, str>),
    /// A value in the document.
    Node(&'a D),
    /// `[a, b]`, or a tuple.
    Array(Box<[Self]>),
    /// Any other value.
    Json(DropSafe<'static>),
}

impl<'a, D: Document> Held<'a, D> {
    /// Keeps a value that lives as long as the document.
    #[inline]
    pub fn lend(operand: Operand<'a, D>) -> Self {
        match operand {
            Operand::Node(value) => Held::Node(value),
            Operand::Str(text) => Held::Text(Cow::Borrowed(text)),
            other => Held::copy(other),
        }
    }

    /// Keeps a copy of any value.
    #[inline]
    pub fn copy(operand: Operand<'_, impl Document>) -> Self {
        match operand {
            Operand::Missing => Held::Missing,
            Operand::Bool(value) => Held::Bool(value),
            Operand::Number(number) => Held::Number(number),
            other => Held::Json(other.to_value().into()),
        }
    }

    /// `[a, b]`, where missing becomes `null`.
    #[inline]
    pub fn array<const N: usize>(elements: [Self; N]) -> Self {
        let or_null = |element: Self| element.unwrap_or(Held::Json(Value::Null.into()));
        Held::Array(elements.map(or_null).into())
    }

    /// `unwrap_or(default)`.
    #[inline]
    pub fn unwrap_or(self, default: Self) -> Self {
        if self.operand().exists() && !self.operand().is_null() { self } else { default }
    }

    /// The value, for use in an expression.
    #[inline]
    pub fn operand(&self) -> Operand<'_, D> {
        match self {
            Held::Missing => Operand::Missing,
            Held::Bool(value) => Operand::Bool(*value),
            Held::Number(number) => Operand::Number(*number),
            Held::Literal(text) => Operand::Str(text),
            Held::Text(text) => Operand::Str(text),
            Held::Node(value) => Operand::Node(value),
            Held::Array(elements) => Operand::Held(elements),
            Held::Json(value) => Operand::Json(value),
        }
    }

    /// The elements of an array, or else the value itself.
    pub(crate) fn into_elements(self) -> Result<Vec<Self>, Self> {
        match self {
            Held::Array(elements) => Ok(elements.into()),
            Held::Node(value) => Ok(value.elements().ok_or(self)?.iter().map(Held::Node).collect()),
            Held::Json(value) => match value.into_value() {
                Value::Array(all) => Ok(all.into_iter().map(|it| Held::Json(it.into())).collect()),
                other => Err(Held::Json(other.into())),
            },
            other => Err(other),
        }
    }

    pub(crate) fn into_value(self) -> Value {
        match self {
            Held::Text(text) => text.into(),
            Held::Array(elements) => elements.into_iter().map(Held::into_value).collect(),
            Held::Json(value) => value.into_value(),
            other => other.operand().to_value(),
        }
    }
}
