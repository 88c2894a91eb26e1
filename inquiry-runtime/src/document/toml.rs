//! `toml::Value` as a document.

use std::borrow::Cow;
use std::iter::Map;

use toml::Value;

use super::{Document, Scalar};

type Member<'a> = (&'a str, &'a Value);

/// Dates and times read as strings, spelled as TOML spells them.
impl Document for Value {
    type Members<'a> =
        Map<toml::map::Iter<'a, String, Value>, fn((&'a String, &'a Value)) -> Member<'a>>;

    fn elements(&self) -> Option<&[Self]> {
        self.as_array().map(Vec::as_slice)
    }

    fn members(&self) -> Option<Self::Members<'_>> {
        Some(self.as_table()?.iter().map(|(name, value)| (name, value)))
    }

    fn scalar(&self) -> Option<Scalar<'_>> {
        match self {
            Value::Boolean(value) => Some(Scalar::Bool(*value)),
            Value::Integer(number) => Some(Scalar::Number((*number).into())),
            Value::Float(number) => Some(Scalar::Number((*number).into())),
            Value::String(text) => Some(Scalar::String(Cow::Borrowed(text))),
            Value::Datetime(time) => Some(Scalar::String(Cow::Owned(time.to_string()))),
            Value::Array(_) | Value::Table(_) => None,
        }
    }

    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        let (name, value) = self.as_table()?.get_key_value(name)?;
        Some((name, value))
    }
}
