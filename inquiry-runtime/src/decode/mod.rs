//! Reading a match as a Rust type, from any document type.
//!
//! It follows serde_json's deserializer for `&Value`, and adds a limit on depth and the place of a
//! failure inside the match.

mod access;
pub(crate) mod decodable;
pub(crate) mod deserializer;
mod key;
pub(crate) mod mismatch;
pub(crate) mod refusal;

use serde::Deserialize;
use serde::de::{Deserializer, Visitor};

use self::decodable::{Decodable, Str};
use self::deserializer::Decoder;
use self::key::KeyDecoder;
use self::mismatch::Mismatch;
use self::refusal::Refusal;

/// Deserializing recurses, so it needs a limit. This one is twice what serde_json parses.
pub(crate) const MAX_DEPTH: usize = 256;

#[inline]
pub(crate) fn decode<'v, 'a: 'v, 'de, T: Deserialize<'de>, E: Refusal>(
    value: impl Decodable<'v, 'a>,
    lender: impl Lender<'a, 'de>,
) -> Result<T, E> {
    T::deserialize(Decoder::new(value, lender))
}

/// Reads the name of a member as the key of a map.
#[inline]
pub(crate) fn name_decoder<'a, 'de>(
    name: &'a str,
    lender: impl Lender<'a, 'de>,
) -> impl Deserializer<'de, Error = Mismatch> {
    KeyDecoder::new(Str::InDocument(name), lender)
}

/// Says which strings of a document, which lives for `'a`, the result may borrow for `'de`.
pub trait Lender<'a, 'de>: Copy {
    /// The same string, if it lives for `'de`.
    fn lend(self, text: &'a str) -> Option<&'de str>;

    /// The same for the bytes of a binary format.
    fn lend_bytes(self, _: &'a [u8]) -> Option<&'de [u8]> {
        None
    }

    /// Whether the document came from a binary format, where a type such as `IpAddr` has another form.
    fn is_binary(self) -> bool {
        false
    }
}

impl<'v, 'a: 'v> Str<'v, 'a> {
    #[inline]
    fn visit<'de, V: Visitor<'de>, E: Refusal>(
        self,
        lender: impl Lender<'a, 'de>,
        visitor: V,
    ) -> Result<V::Value, E> {
        let lent = match self {
            Str::Literal(text) => Some(text),
            Str::InDocument(text) => lender.lend(text),
            Str::Temporary(_) => None,
        };
        match lent {
            Some(text) => visitor.visit_borrowed_str(text),
            None => visitor.visit_str(self.as_str()),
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
