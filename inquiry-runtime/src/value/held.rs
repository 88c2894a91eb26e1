//! A value that an expression or a stage made, or that a run keeps.

use std::borrow::Cow;
use std::sync::Arc;

use serde_json::Value;

use super::copy::DropSafe;
use super::fields::Fields;
use super::operand::Operand;
use crate::document::Document;
use crate::document::number::Number;
use crate::document::spot::Object;

/// The owning counterpart of [`Operand`]. It is cheap to clone, and whatever is built from parts of
/// the document still points into it.
#[derive(Default)]
pub enum Held<'a, D = Value> {
    /// Nothing.
    Missing,
    /// `null`.
    #[default]
    Null,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string of the pattern, which any result can borrow.
    Literal(&'static str),
    /// A string.
    Text(Cow<'a, str>),
    /// A value in the document.
    Doc(&'a D),
    /// Any other value.
    Built(Arc<Built<'a, D>>),
}

/// The heap part of a [`Held`], apart so that dropping any other is one check.
pub enum Built<'a, D> {
    /// An array or a tuple.
    Array(Vec<Held<'a, D>>),
    /// An object.
    Object(Fields<'a, Held<'a, D>>),
    /// A copy, or what a function returned.
    Json(DropSafe<'static>),
    /// An array or an object among the arguments of a parsed query.
    Argument(&'a Value),
}

impl<D> Clone for Held<'_, D> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Held::Missing => Held::Missing,
            Held::Null => Held::Null,
            Held::Bool(value) => Held::Bool(*value),
            Held::Number(number) => Held::Number(*number),
            Held::Literal(text) => Held::Literal(text),
            Held::Text(text) => Held::Text(text.clone()),
            Held::Doc(value) => Held::Doc(value),
            Held::Built(built) => Held::Built(Arc::clone(built)),
        }
    }
}

impl<'a, D: Document> Held<'a, D> {
    /// Keeps a value that lives as long as the document.
    #[inline]
    pub fn lend(operand: Operand<'a, D>) -> Self {
        match operand {
            Operand::Doc(value) => Held::Doc(value),
            Operand::Str(text) => Held::Text(text.into()),
            Operand::Elements(elements) => Held::lend_elements(elements),
            Operand::Members(object) => Held::lend_members(object),
            other => Held::copy(other),
        }
    }

    #[inline(never)]
    fn lend_elements(elements: &'a [D]) -> Self {
        elements.iter().map(Held::Doc).collect()
    }

    #[inline(never)]
    fn lend_members(object: &'a dyn Object<D>) -> Self {
        let mut fields = Fields::default();
        object.members().for_each(|(name, member)| fields.insert(name, Held::Doc(member)));
        fields.into()
    }

    /// Keeps a copy of any value.
    #[inline]
    pub fn copy(operand: Operand<'_, impl Document>) -> Self {
        match operand {
            Operand::Missing => Held::Missing,
            Operand::Null => Held::Null,
            Operand::Bool(value) => Held::Bool(value),
            Operand::Number(number) => Held::Number(number),
            other => other.to_value().into(),
        }
    }

    /// `[a, b]`, where missing becomes `null`.
    #[inline]
    pub fn array<const N: usize>(elements: [Self; N]) -> Self {
        elements.into_iter().map(|element| element.unwrap_or(Held::Null)).collect()
    }

    /// `unwrap_or(default)`.
    #[inline]
    pub fn unwrap_or(self, default: Self) -> Self {
        if self.operand().exists() && !self.operand().is_null() { self } else { default }
    }

    /// The value, for use in an expression.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn operand(&self) -> Operand<'_, D> {
        match self {
            Held::Missing => Operand::Missing,
            Held::Null => Operand::Null,
            Held::Bool(value) => Operand::Bool(*value),
            Held::Number(number) => Operand::Number(*number),
            Held::Literal(text) => Operand::Str(text),
            Held::Text(text) => Operand::Str(text),
            Held::Doc(value) => Operand::Doc(value),
            Held::Built(built) => match &**built {
                Built::Array(elements) => Operand::Held(elements),
                Built::Object(fields) => Operand::Fields(fields),
                Built::Json(value) => Operand::Json(value),
                Built::Argument(value) => Operand::Json(value),
            },
        }
    }

    /// The value as JSON. It recurses only through what the query built.
    pub(crate) fn to_value(&self) -> Value {
        match self.operand() {
            Operand::Held(elements) => elements.iter().map(Held::to_value).collect(),
            Operand::Fields(all) => {
                all.entries.iter().map(|it| (&*it.0, it.1.to_value())).collect()
            }
            other => other.to_value(),
        }
    }
}

macro_rules! conversions {
    ($($(#[$doc:meta])* $type:ty => $convert:expr;)*) => {$(
        $(#[$doc])*
        impl<'a, D> From<$type> for Held<'a, D> {
            #[inline]
            fn from(value: $type) -> Self {
                let convert: fn($type) -> Self = $convert;
                convert(value)
            }
        }
    )*};
}

conversions! {
    /// The result of arithmetic, where `None` is not finite.
    Option<Number> => |number| number.map_or(Held::Null, Held::Number);
    String => |text| Held::Text(text.into());
    Cow<'a, str> => Held::Text;
    Vec<Held<'a, D>> => |elements| Held::Built(Built::Array(elements).into());
    Fields<'a, Held<'a, D>> => |fields| Held::Built(Built::Object(fields).into());
    Value => |value| match value {
        Value::Null => Held::Null,
        Value::Bool(value) => Held::Bool(value),
        Value::Number(number) if number.is_u64() => Held::Number((&number).into()),
        Value::String(text) => text.into(),
        other => Held::Built(Built::Json(other.into()).into()),
    };
}

impl<D> FromIterator<Self> for Held<'_, D> {
    fn from_iter<I: IntoIterator<Item = Self>>(elements: I) -> Self {
        Vec::from_iter(elements).into()
    }
}
