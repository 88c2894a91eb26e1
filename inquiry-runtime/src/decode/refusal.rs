//! What a decoder fails with.

use std::fmt;

use serde::de;

use crate::path::Segment;

/// The error of a [`Decoder`](super::deserializer::Decoder).
pub trait Refusal: de::Error {
    /// The error for a value past the limit on depth.
    fn too_deep() -> Self;
    /// The error of a child as that of its array or object.
    fn inside(self, child: impl Into<Segment>) -> Self;
    /// Notes that the type which failed takes an array.
    fn of_array(self) -> Self;
}

/// A refusal that says nothing, and so costs nothing.
#[derive(Debug)]
pub(crate) struct Silent;

impl Refusal for Silent {
    fn too_deep() -> Self {
        Silent
    }

    fn inside(self, _: impl Into<Segment>) -> Self {
        Silent
    }

    fn of_array(self) -> Self {
        Silent
    }
}

impl de::Error for Silent {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Silent
    }
}

impl fmt::Display for Silent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value does not fit")
    }
}

impl std::error::Error for Silent {}
