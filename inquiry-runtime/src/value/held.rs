//! A value that an expression made, or that a run keeps.

use std::borrow::Cow;

use super::copy::DropSafe;
use super::operand::Operand;
use crate::{Document, Number};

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
    /// A string.
    Text(Cow<'a, str>),
    /// A value in the document.
    Node(&'a D),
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
    pub fn copy(operand: Operand<'_, D>) -> Self {
        match operand {
            Operand::Missing => Held::Missing,
            Operand::Bool(value) => Held::Bool(value),
            Operand::Number(number) => Held::Number(number),
            other => Held::Json(other.to_value().into()),
        }
    }

    /// The value, for use in an expression.
    #[inline]
    pub fn operand(&self) -> Operand<'_, D> {
        match self {
            Held::Missing => Operand::Missing,
            Held::Bool(value) => Operand::Bool(*value),
            Held::Number(number) => Operand::Number(*number),
            Held::Text(text) => Operand::Str(text),
            Held::Node(value) => Operand::Node(value),
            Held::Json(value) => Operand::Json(value),
        }
    }
}
