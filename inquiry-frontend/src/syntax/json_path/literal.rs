//! Strings and numbers, which are stricter than in the other languages.

use crate::lexicon::literal::Literal;
use crate::text::string::Escapes;
use crate::text::{Parser, Result};

/// The integers of I-JSON, which every implementation holds exactly.
const MAX_INTEGER: i128 = (1 << 53) - 1;

pub(super) fn string(parser: &mut Parser<'_>) -> Result<String> {
    let (mut reader, quote) = (parser.clone(), parser.peek().unwrap_or_default());
    let string = parser.string(Escapes::JsonMatch)?;
    while reader.at < parser.at {
        let start = reader.at;
        let (message, hint) = match reader.bump() {
            Some(..' ') => {
                ("a string cannot hold a control character", "write an escape, such as `\\n`")
            }
            Some('\\') if matches!(reader.bump(), Some(other @ ('"' | '\'')) if other != quote) => {
                ("only the quote that encloses a string is escaped", "remove the backslash")
            }
            _ => continue,
        };
        return Err(reader.since(start).error(message, hint));
    }
    Ok(string)
}

/// As in JSON.
pub(super) fn number(parser: &mut Parser<'_>) -> Result<Literal> {
    let (start, number) = (parser.at, parser.number()?);
    let span = parser.since(start);
    match parser.slice(span).trim_start_matches('-').as_bytes() {
        [b'0', b'0'..=b'9', ..] => {
            Err(span.error("a number cannot start with a zero", "remove it"))
        }
        digits if digits.contains(&b'_') => {
            Err(span.error("a number cannot hold a `_`", "remove it"))
        }
        _ => Ok(number),
    }
}

/// An index, or a part of a slice.
pub(super) fn integer(parser: &mut Parser<'_>) -> Result<Literal> {
    let (start, number) = (parser.at, number(parser)?);
    let span = parser.since(start);
    match number {
        _ if parser.slice(span).contains(['.', 'e', 'E']) || parser.slice(span) == "-0" => {
            Err(span.error(
                "an index or a part of a slice must be a plain integer",
                "such as `0`, `2` or `-1`",
            ))
        }
        Literal::Int(int) if (-MAX_INTEGER..=MAX_INTEGER).contains(&int) => Ok(number),
        _ => {
            Err(span.error("this integer is out of range", format!("the limit is ±{MAX_INTEGER}")))
        }
    }
}
