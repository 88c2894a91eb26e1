//! Quoted strings and percent escapes.

use super::{Diagnostic, Parser, Result};

/// Whose backslash escapes a string has.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Escapes {
    Json,
    /// JSON's, and `\'`.
    JsonMatch,
    Rust,
}

impl Parser<'_> {
    /// Takes the string whose quote comes next.
    pub(crate) fn string(&mut self, escapes: Escapes) -> Result<String> {
        let open = self.here();
        let quote = self.bump();
        let mut string = String::new();
        loop {
            let start = self.at;
            match self.bump() {
                None => {
                    let hint = format!("it needs a closing `{}`", self.slice(open));
                    return Err(open.error("this string is never closed", hint));
                }
                Some('\\') if escapes == Escapes::Rust && self.eat_here("\n") => {
                    self.skip_space();
                }
                Some('\\') => match self.escape(escapes) {
                    Some(character) => string.push(character),
                    None => return Err(self.bad_escape(start)),
                },
                character if character == quote => return Ok(string),
                Some(character) => string.push(character),
            }
        }
    }

    fn bad_escape(&self, start: usize) -> Diagnostic {
        let span = self.since(start);
        let hint = match self.slice(span).starts_with("\\u") {
            true => "this is not the code of a character",
            false => "write `\\\\` for a backslash",
        };
        span.error(format!("invalid escape `{}`", self.slice(span)), hint)
    }

    fn escape(&mut self, escapes: Escapes) -> Option<char> {
        let is_rust = escapes == Escapes::Rust;
        match self.bump()? {
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            character @ ('\\' | '"') => Some(character),
            '\'' if escapes != Escapes::Json => Some('\''),
            '0' if is_rust => Some('\0'),
            'x' if is_rust => char::from_u32(self.hex(2)?).filter(char::is_ascii),
            'u' if is_rust => {
                let digits = self
                    .eat_here("{")
                    .then(|| self.take_while(|it| it.is_ascii_hexdigit() || it == '_'))?;
                let code = u32::from_str_radix(&digits.replace('_', ""), 16).ok();
                self.eat_here("}").then_some(code?).and_then(char::from_u32)
            }
            _ if is_rust => None,
            '/' => Some('/'),
            'b' => Some('\u{8}'),
            'f' => Some('\u{c}'),
            'u' => {
                let first = self.hex(4)?;
                char::from_u32(first).or_else(|| {
                    let second = self.eat_here("\\u").then(|| self.hex(4))??;
                    char::decode_utf16([first as u16, second as u16]).next()?.ok()
                })
            }
            _ => None,
        }
    }

    fn hex(&mut self, count: usize) -> Option<u32> {
        let value = hex(self.rest().get(..count)?)?;
        self.at += count;
        Some(value)
    }
}

fn hex(digits: &str) -> Option<u32> {
    digits.chars().try_fold(0, |value, digit| Some(value * 16 + digit.to_digit(16)?))
}

/// The byte that `text` starts with, if it starts with `%XX`.
pub(crate) fn percent_escape(text: &str) -> Option<u8> {
    hex(text.strip_prefix('%')?.get(..2)?)?.try_into().ok()
}

/// Decodes each `%XX`, if the result is UTF-8.
pub fn percent_decoded(text: &str) -> Option<String> {
    let (mut bytes, mut at) = (Vec::new(), 0);
    while let Some(&byte) = text.as_bytes().get(at) {
        let escaped = text.get(at..).and_then(percent_escape);
        bytes.push(escaped.unwrap_or(byte));
        at += if escaped.is_some() { 3 } else { 1 };
    }
    String::from_utf8(bytes).ok()
}
