//! Copying and dropping values of any depth. serde_json recurses to do both.

use std::borrow::Cow;
use std::ops::Deref;

use serde_json::{Map, Value};

use super::operand::Operand;
use crate::document::{Document, Scalar};

/// As deep as serde_json parses, and so as deep as its recursion is meant to go.
const SAFE_DEPTH: usize = 128;

impl<'a, D: Document> Operand<'a, D> {
    /// The value as JSON, borrowed if it already is.
    #[inline]
    pub fn json(self) -> DropSafe<'a> {
        DropSafe(self.existing_json().unwrap_or_else(|| Cow::Owned(self.to_value())))
    }

    #[inline]
    pub(crate) fn existing_json(self) -> Option<Cow<'a, Value>> {
        match self {
            Operand::Doc(value) => value.as_json(),
            Operand::Json(value) => Some(Cow::Borrowed(value)),
            Operand::Digits(number) => Some(Cow::Owned(number.clone().into())),
            _ => None,
        }
    }

    /// A copy as JSON. Missing becomes `null`.
    pub(crate) fn to_value(self) -> Value {
        if let Some(json) = self.existing_json().filter(|json| is_within(json, SAFE_DEPTH)) {
            return json.into_owned();
        }
        // It goes through the members in order, since a document's look-up by name may be a search.
        let start =
            |name, value: Self| (name, value.without_children(), value.children().into_iter());
        let (mut current, mut around) = (start("", self), Vec::new());
        loop {
            if let Some((name, child)) = current.2.next() {
                around.push(std::mem::replace(&mut current, start(name, child)));
                continue;
            }
            let Some(parent) = around.pop() else { return current.1 };
            let (name, copy, _) = std::mem::replace(&mut current, parent);
            match &mut current.1 {
                Value::Object(map) => drop(map.insert(name.to_owned(), copy)),
                Value::Array(elements) => elements.push(copy),
                _ => {}
            }
        }
    }

    fn without_children(self) -> Value {
        if let Some(len) = self.array_len() {
            return Value::Array(Vec::with_capacity(len));
        }
        if self.is_object() {
            return Value::Object(Map::new());
        }
        if let Some(json) = self.existing_json() {
            return json.into_owned();
        }
        match self.scalar() {
            None | Some(Scalar::Null) => Value::Null,
            Some(Scalar::Bool(value)) => Value::Bool(value),
            Some(Scalar::Number(number)) => number.to_json(),
            Some(Scalar::String(text)) => Value::String(text.into_owned()),
        }
    }
}

fn is_within(value: &Value, depth: usize) -> bool {
    match value {
        Value::Array(elements) => depth > 0 && elements.iter().all(|it| is_within(it, depth - 1)),
        Value::Object(map) => depth > 0 && map.values().all(|it| is_within(it, depth - 1)),
        _ => true,
    }
}

/// `value.clone()`, at any depth.
#[inline]
pub(crate) fn duplicate(value: &Value) -> Value {
    if has_children(value) { Operand::Doc(value).to_value() } else { value.clone() }
}

/// `drop(value)`, at any depth.
#[inline]
pub(crate) fn discard(value: Value) {
    if has_children(&value) {
        discard_children(value);
    }
}

#[inline]
fn has_children(value: &Value) -> bool {
    match value {
        Value::Array(elements) => !elements.is_empty(),
        Value::Object(map) => !map.is_empty(),
        _ => false,
    }
}

fn discard_children(value: Value) {
    let mut pending = Vec::new();
    let mut next = Some(value);
    while let Some(value) = next {
        match value {
            Value::Array(elements) => pending.extend(elements.into_iter().filter(has_children)),
            Value::Object(map) => pending.extend(map.into_values().filter(has_children)),
            _ => {}
        }
        next = pending.pop();
    }
}

/// A JSON value, borrowed or owned, that is safe to drop at any depth.
pub struct DropSafe<'a>(Cow<'a, Value>);

impl DropSafe<'_> {
    pub(crate) fn into_value(mut self) -> Value {
        match &mut self.0 {
            Cow::Borrowed(value) => duplicate(value),
            Cow::Owned(value) => value.take(),
        }
    }
}

impl From<Value> for DropSafe<'_> {
    fn from(value: Value) -> Self {
        DropSafe(Cow::Owned(value))
    }
}

impl Deref for DropSafe<'_> {
    type Target = Value;

    #[inline]
    fn deref(&self) -> &Value {
        &self.0
    }
}

impl Drop for DropSafe<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Cow::Owned(value) = &mut self.0 {
            discard(value.take());
        }
    }
}
