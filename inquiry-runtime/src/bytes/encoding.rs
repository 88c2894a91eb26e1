//! From bytes to text: UTF-8, and the UTF-16 that Windows tools write.

use std::borrow::Cow;

use crate::error::{Error, ErrorKind};

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
}

/// As much of some bytes as decodes.
pub(super) struct Decoded<'b> {
    pub(super) text: Cow<'b, str>,
    /// The bytes from the first that did not decode.
    pub(super) rest: &'b [u8],
    /// Whether more bytes could make `rest` valid.
    pub(super) unfinished: bool,
}

impl Encoding {
    /// The encoding that the first bytes show, or `None` while more of them could change that.
    /// JSON starts with ASCII, so UTF-16 shows in its zero bytes even without a mark.
    #[inline]
    pub(super) fn detect(start: &[u8]) -> Option<Encoding> {
        match start {
            [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(Encoding::Utf16Le),
            [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(Encoding::Utf16Be),
            [1..=255, 1..=255, ..] | [_, _, _, _, ..] => Some(Encoding::Utf8),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn decode(self, bytes: &[u8]) -> Decoded<'_> {
        match self {
            Encoding::Utf8 => decode_utf8(bytes),
            Encoding::Utf16Le => decode_utf16(bytes, u16::from_le_bytes),
            Encoding::Utf16Be => decode_utf16(bytes, u16::from_be_bytes),
        }
    }

    /// The error for input that does not decode, or that ends where more could make it do so.
    pub(super) fn error(self, decoded: &Decoded<'_>) -> Error {
        let message = match (self, decoded.rest) {
            _ if decoded.unfinished => "the input ends too soon, inside a character".to_owned(),
            (Encoding::Utf8, [byte, ..]) => format!(
                "the byte 0x{byte:02X} is not valid UTF-8 here; \
                 if the text is in a legacy code page such as Windows-1252, convert it to UTF-8"
            ),
            _ => "the UTF-16 text has half of a character".to_owned(),
        };
        Error::new(ErrorKind::Encoding, message)
    }
}

#[inline]
fn decode_utf8(bytes: &[u8]) -> Decoded<'_> {
    match simdutf8::basic::from_utf8(bytes).or_else(|_| simdutf8::compat::from_utf8(bytes)) {
        Ok(text) => Decoded { text: text.into(), rest: &[], unfinished: true },
        Err(error) => {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let text = simdutf8::basic::from_utf8(valid).unwrap_or_default().into();
            Decoded { text, rest, unfinished: error.error_len().is_none() }
        }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded<'_> {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    let rest = &bytes[2 * text.encode_utf16().count()..];
    let starts_pair = |pair: &[u8; 2]| (0xD800..0xDC00).contains(&unit(*pair));
    let unfinished = rest.len() < 4 && rest.first_chunk().is_none_or(starts_pair);
    Decoded { text: text.into(), rest, unfinished }
}
