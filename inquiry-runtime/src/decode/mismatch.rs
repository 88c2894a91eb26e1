//! Why a match does not fit the type that was asked for.

use std::fmt;

use serde::de::{self, Expected, Unexpected};

use super::MAX_DEPTH;
use super::refusal::Refusal;
use crate::document::Document;
use crate::error::{Error, ErrorKind, cut};
use crate::path::{Path, Segment};
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;

/// A refusal that knows its reason and its place.
#[derive(Debug)]
pub struct Mismatch(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    /// What serde says, without its own copy of the value, which can be of any size.
    reason: String,
    /// The way from the value at fault up to the match.
    way_up: Vec<Segment>,
    /// Whether the type of the match takes an array, so that only its contents can be at fault.
    wants_array: bool,
}

impl Mismatch {
    #[cold]
    fn new(kind: ErrorKind, reason: String) -> Self {
        Mismatch(Box::new(Details { kind, reason, way_up: Vec::new(), wants_array: false }))
    }

    /// Whether `found` is an array where the type asks for something else.
    pub(crate) fn refuses_array<D: Document>(&self, found: Operand<'_, D>) -> bool {
        self.0.kind == ErrorKind::WrongType && found.is_array() && !self.0.wants_array
    }

    /// The error for a match that holds `found`, and was to be the type called `wanted`.
    #[cold]
    pub(crate) fn into_error<D: Document>(self, wanted: &str, found: Operand<'_, D>) -> Error {
        let Details { kind, reason, way_up, .. } = *self.0;
        let inner: Path = way_up.into_iter().rev().collect();
        let wanted = without_modules(wanted);
        let mut message = format!("wanted {wanted}, found {}", excerpt(found));
        if kind == ErrorKind::WrongType && !inner.is_root() {
            let culprit = excerpt(inner.segments().iter().fold(found, |value, step| match step {
                Segment::Member(name) | Segment::Key(name) => value.member(name),
                Segment::Index(index) => value.element(*index),
            }));
            message += &format!(", where {inner} is {culprit}");
        }
        if reason != format!("expected {wanted}") {
            message += &format!(" ({reason})");
        }
        Error::new(kind, message).going_on(inner)
    }
}

/// `Vec<String>` for `alloc::vec::Vec<alloc::string::String>`.
pub(crate) fn without_modules(type_name: &str) -> String {
    let in_path = |character: char| character.is_alphanumeric() || matches!(character, '_' | ':');
    let pieces = type_name.split_inclusive(|character| !in_path(character));
    pieces.filter_map(|piece| piece.rsplit("::").next()).collect()
}

impl Refusal for Mismatch {
    #[cold]
    fn too_deep() -> Self {
        Mismatch::new(ErrorKind::TooDeep, format!("it nests deeper than {MAX_DEPTH}"))
    }

    #[cold]
    fn inside(mut self, child: impl Into<Segment>) -> Self {
        self.0.way_up.push(child.into());
        self.0.wants_array = false;
        self
    }

    #[cold]
    fn of_array(mut self) -> Self {
        self.0.wants_array = true;
        self
    }
}

impl de::Error for Mismatch {
    fn custom<T: fmt::Display>(message: T) -> Self {
        // It can quote a value of any size, or be the whole error of a nested `Extract`.
        Mismatch::new(ErrorKind::WrongType, cut(&message.to_string(), 600))
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        match (found, expected.to_string().as_str()) {
            (Unexpected::Str(_), "a borrowed string") => Self::custom(
                "this string has escapes or is no part of the document, so it cannot be borrowed: ask for a String",
            ),
            (_, expected) => Self::custom(format_args!("expected {expected}")),
        }
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.reason)
    }
}

impl std::error::Error for Mismatch {}
