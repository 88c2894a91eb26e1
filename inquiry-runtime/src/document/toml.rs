//! `toml::Value` as a document.

use std::borrow::Cow;
use std::iter::Map;

use toml::{Table, Value};

use super::spot::Object;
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
        self.as_table().map(Object::members)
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
        Object::member(self.as_table()?, name)
    }
}

impl Object<Value> for Table {
    fn size(&self) -> usize {
        self.len()
    }

    fn member(&self, name: &str) -> Option<Member<'_>> {
        self.get_key_value(name).map(|(name, value)| (name.as_str(), value))
    }

    fn members(&self) -> <Value as Document>::Members<'_> {
        self.iter().map(|(name, value)| (name, value))
    }
}
