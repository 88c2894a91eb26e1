//! Reading a match as a Rust type, from any document type.
//!
//! It follows serde_json's deserializer for `&Value`, and adds a limit on depth and the place of a
//! failure inside the match.

mod access;
mod deserializer;
mod key;
pub(crate) mod mismatch;
pub(crate) mod source;

use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::Visitor;

use self::deserializer::Decoder;
use self::mismatch::Mismatch;
use self::source::{Source, Text};

/// Deserializing recurses, so it needs a limit. This one is twice what serde_json parses.
const MAX_DEPTH: usize = 256;

#[inline]
pub(crate) fn decode<'v, 'a: 'v, 'de, T: Deserialize<'de>>(
    value: impl Source<'v, 'a>,
    lender: impl Lender<'a, 'de>,
) -> Result<T, Mismatch> {
    T::deserialize(Decoder { value, lender, depth: 0, lifetimes: PhantomData })
}

/// Says which strings of a document, which lives for `'a`, the result may borrow for `'de`.
pub(crate) trait Lender<'a, 'de>: Copy {
    fn lend(self, text: &'a str) -> Option<&'de str>;

    #[inline]
    fn visit<V: Visitor<'de>>(self, text: Text<'_, 'a>, visitor: V) -> Result<V::Value, Mismatch> {
        let lent = match text {
            Text::Literal(text) => Some(text),
            Text::InDocument(text) => self.lend(text),
            Text::Temporary(_) => None,
        };
        match lent {
            Some(text) => visitor.visit_borrowed_str(text),
            None => visitor.visit_str(text.as_str()),
        }
    }
}

/// The document outlives the result.
#[derive(Clone, Copy)]
pub(crate) struct Everything;

impl<'a> Lender<'a, 'a> for Everything {
    #[inline]
    fn lend(self, text: &'a str) -> Option<&'a str> {
        Some(text)
    }
}

/// The document is temporary, but those of its strings that lie in this text are not.
#[derive(Clone, Copy)]
pub(crate) struct OnlyFrom<'de>(pub(crate) &'de str);

impl OnlyFrom<'_> {
    pub(crate) const NOTHING: Self = OnlyFrom("");
}

impl<'de> Lender<'_, 'de> for OnlyFrom<'de> {
    #[inline]
    fn lend(self, text: &str) -> Option<&'de str> {
        let start = text.as_ptr().addr().checked_sub(self.0.as_ptr().addr())?;
        self.0.get(start..)?.get(..text.len())
    }
}
