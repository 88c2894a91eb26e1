//! `simd_json::BorrowedValue` as a document.

use std::borrow::Cow;
use std::iter::Map;

use simd_json::BorrowedValue;
use simd_json::borrowed::Object;
use simd_json::prelude::{ValueAsObject, ValueAsScalar};

use super::number::Number;
use super::{Document, Scalar};

impl<'v> Document for BorrowedValue<'v> {
    type Members<'a>
        = Map<
        <&'a Object<'v> as IntoIterator>::IntoIter,
        fn((&'a Cow<'v, str>, &'a Self)) -> (&'a str, &'a Self),
    >
    where
        Self: 'a;

    fn elements(&self) -> Option<&[Self]> {
        match self {
            BorrowedValue::Array(elements) => Some(elements),
            _ => None,
        }
    }

    fn members(&self) -> Option<Self::Members<'_>> {
        Some(self.as_object()?.iter().map(|(name, value)| (name, value)))
    }

    fn scalar(&self) -> Option<Scalar<'_>> {
        match self {
            BorrowedValue::String(text) => Some(Scalar::String(Cow::Borrowed(text))),
            // Accessors, because the variants of this enum depend on simd-json's features.
            BorrowedValue::Static(node) => {
                let number = (node.as_i128().map(Number::from))
                    .or_else(|| node.as_u128().map(Number::from))
                    .or_else(|| node.cast_f64().map(Number::from));
                let scalar = number.map(Scalar::Number).or(node.as_bool().map(Scalar::Bool));
                Some(scalar.unwrap_or(Scalar::Null))
            }
            BorrowedValue::Array(_) | BorrowedValue::Object(_) => None,
        }
    }

    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        let (name, value) = self.as_object()?.raw_entry().from_key(name)?;
        Some((name, value))
    }
}
