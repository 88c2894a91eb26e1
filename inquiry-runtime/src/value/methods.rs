//! The methods of `inq!` expressions. On a value of another type they give missing, or false.

use std::borrow::Cow;

use super::held::Held;
use super::operand::Operand;
use crate::document::number::Number;
use crate::document::{Document, Scalar};

macro_rules! tests {
    ($($name:ident: |$value:ident| $test:expr;)*) => {$(
        #[doc = concat!("`", stringify!($name), "()`.")]
        #[inline]
        pub fn $name(self) -> bool {
            let $value = self;
            $test
        }
    )*};
}

impl<'a, D: Document> Operand<'a, D> {
    /// Whether a predicate passes: all but missing, `null`, `false`, `0` and `""` do.
    #[inline]
    pub fn truthy(self) -> bool {
        match self.scalar() {
            None => self.exists(),
            Some(Scalar::Null) => false,
            Some(Scalar::Bool(value)) => value,
            Some(Scalar::Number(number)) => number != Number::from(0),
            Some(Scalar::String(text)) => !text.is_empty(),
        }
    }

    tests! {
        exists: |it| !matches!(it, Operand::Missing);
        is_null: |it| matches!(it.scalar(), Some(Scalar::Null));
        is_boolean: |it| matches!(it.scalar(), Some(Scalar::Bool(_)));
        is_number: |it| it.number().is_some();
        is_string: |it| it.text().is_some();
        is_array: |it| it.array_len().is_some();
        is_object: |it| it.object_len().is_some();
    }

    /// `len()`.
    #[inline]
    pub fn len<'r>(self) -> Operand<'r, D> {
        let characters = || Some(self.text()?.chars().count());
        let len = self.array_len().or_else(|| self.object_len()).or_else(characters);
        len.map_or(Operand::Missing, |len| Operand::Number(len.into()))
    }

    /// `is_empty()`.
    #[inline]
    pub fn is_empty(self) -> bool {
        let bytes = || Some(self.text()?.len());
        self.array_len().or_else(|| self.object_len()).or_else(bytes) == Some(0)
    }

    /// `contains(part)`.
    #[inline]
    pub fn contains(self, part: Operand<'_, D>) -> bool {
        if let Operand::List(list) = self
            && let Some(scalar) = part.scalar()
        {
            return list.has(&scalar);
        }
        match self.text() {
            Some(text) => part.text().is_some_and(|part| text.contains(&*part)),
            None => self.elements().any(|element| part.equals(element)),
        }
    }

    /// `starts_with(prefix)`.
    #[inline]
    pub fn starts_with(self, prefix: Operand<'_, D>) -> bool {
        matches!((self.text(), prefix.text()), (Some(text), Some(prefix)) if text.starts_with(&*prefix))
    }

    /// `ends_with(suffix)`.
    #[inline]
    pub fn ends_with(self, suffix: Operand<'_, D>) -> bool {
        matches!((self.text(), suffix.text()), (Some(text), Some(suffix)) if text.ends_with(&*suffix))
    }

    /// `to_lowercase()`.
    pub fn to_lowercase<'r>(self) -> Held<'r, D> {
        self.text().map_or(Held::Missing, |text| Held::Text(text.to_lowercase().into()))
    }

    /// `to_uppercase()`.
    pub fn to_uppercase<'r>(self) -> Held<'r, D> {
        self.text().map_or(Held::Missing, |text| Held::Text(text.to_uppercase().into()))
    }

    /// `trim()`.
    #[inline]
    pub fn trim(self) -> Held<'a, D> {
        match self.text() {
            Some(Cow::Borrowed(text)) => Held::Text(text.trim().into()),
            Some(Cow::Owned(text)) => Held::Text(text.trim().to_owned().into()),
            None => Held::Missing,
        }
    }

    /// `abs()`.
    #[inline]
    pub fn abs<'r>(self) -> Operand<'r, D> {
        self.number().and_then(Number::abs).map_or(Operand::Missing, Operand::Number)
    }

    /// `to_number()`.
    #[inline]
    pub fn to_number(self) -> Self {
        let Some(text) = self.text() else {
            return if self.is_number() { self } else { Operand::Missing };
        };
        let number = text.parse::<serde_json::Number>().ok().map(|number| Number::from(&number));
        number.filter(|it| it.as_f64().is_finite()).map_or(Operand::Missing, Operand::Number)
    }

    /// `unwrap_or(default)`.
    #[inline]
    pub fn unwrap_or(self, default: Self) -> Self {
        if self.exists() && !self.is_null() { self } else { default }
    }

    /// The value where missing cannot stand: in an array, or anywhere in JSON Query.
    #[inline]
    pub fn or_null(self) -> Self {
        if self.exists() { self } else { Operand::Null }
    }
}
