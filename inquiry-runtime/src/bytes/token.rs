//! Checks white space, strings, numbers and literals, as RFC 8259 has them.
//!
//! Each method takes the offset at which its token starts, and gives the offset after it.

use std::borrow::Cow;
use std::ops::Range;

use super::block::{self, Block};
use super::fault::{Cause, Fault};

#[derive(Clone, Copy)]
pub(super) struct Scanner<'t> {
    /// UTF-8, perhaps cut off inside a character.
    pub(super) text: &'t [u8],
    /// Whether the input ends where the text does. If not, a number there may be unfinished.
    pub(super) complete: bool,
}

/// As much of a text as can be read now.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'t> {
    /// It may go on past what `scanner` sees.
    pub(super) text: &'t str,
    pub(super) scanner: Scanner<'t>,
}

/// A scalar, a name, or the opening bracket of a container.
#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// As wide as an offset, since a token with padding is copied in pieces, which stalls the processor.
#[derive(Clone, Copy, PartialEq)]
#[repr(usize)]
pub(super) enum Kind {
    Null,
    True,
    False,
    Number,
    /// A number with an exponent.
    Scientific,
    String,
    /// A string with escapes.
    Escaped,
    Array,
    Object,
}

impl<'t> Scanner<'t> {
    /// Past the end this is 0, which is valid nowhere.
    #[inline(always)]
    pub(super) fn byte(self, at: usize) -> u8 {
        self.text.get(at).copied().unwrap_or(0)
    }

    /// The bytes that follow the one at `at`, unless the text ends too soon.
    #[inline(always)]
    fn block_after(self, at: usize) -> Option<&'t Block> {
        self.text.get(at..)?.split_first()?.1.first_chunk()
    }

    /// Offsets that move by a constant behind a branch let the processor run ahead, where computed
    /// ones make it wait. So only the last part of an indentation is measured.
    #[inline(always)]
    pub(super) fn space(self, mut at: usize) -> usize {
        loop {
            match self.byte(at) {
                b'!'.. => return at,
                b'\n' => at += 1,
                b' ' | b'\r' | b'\t' => {
                    at += 1;
                    continue;
                }
                _ => return at,
            }
            while let Some(&word) = self.text[at..].first_chunk() {
                let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8]);
                if others != 0 {
                    at += others.trailing_zeros() as usize / 8;
                    break;
                }
                at += 8;
            }
        }
    }

    /// A value that is not a container, given its first byte.
    #[inline(always)]
    pub(super) fn scalar(self, start: usize, first: u8) -> Result<Token, Fault> {
        if first == b'"' {
            return self.string(start);
        }
        let (kind, end) = match first {
            b'1'..=b'9' => self.number(self.digits_after(start))?,
            b't' => (Kind::True, self.literal(start, b"true")?),
            b'f' => (Kind::False, self.literal(start, b"false")?),
            b'n' => (Kind::Null, self.literal(start, b"null")?),
            _ => self.number(self.whole_part(start)?)?,
        };
        Ok(Token { kind, start, end })
    }

    #[inline(always)]
    pub(super) fn string(self, start: usize) -> Result<Token, Fault> {
        // Most strings are short, and a loop here would cost each of them its set-up.
        let (kind, end) = match self.block_after(start).and_then(block::plain_string) {
            Some(len) => (Kind::String, start + len + 2),
            None => match next_stop(self.text, start + 1) {
                stop if self.byte(stop) == b'"' => (Kind::String, stop + 1),
                stop => escaped_string(self.text, stop)?,
            },
        };
        Ok(Token { kind, start, end })
    }

    /// The same for a name. Names come in the same order again and again, so the processor guesses each
    /// branch of this search and runs ahead, where it would have to wait for a computed length.
    #[inline(always)]
    pub(super) fn name(self, start: usize) -> Result<Token, Fault> {
        let plain = self.block_after(start).filter(|block| block::plain_string(block).is_some());
        match plain.and_then(|block| block.iter().position(|&byte| byte == b'"')) {
            Some(len) => Ok(Token { kind: Kind::String, start, end: start + len + 2 }),
            None => self.string(start),
        }
    }

    #[inline(always)]
    fn escape(self, at: usize) -> Result<usize, Fault> {
        match self.byte(at + 1) {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Ok(at + 2),
            b'u' => self.code_unit(at + 2).map(|_| at + 6),
            _ => Err(Cause::BadEscape.at(at + 1)),
        }
    }

    /// Refuses what JSON allows and no Rust value holds: half of a surrogate pair, or a number past
    /// the range of `f64`. Only a token that a query reads has to pass.
    #[inline]
    pub(super) fn check_readable(self, token: Token) -> Result<(), Fault> {
        match token.kind {
            Kind::Escaped => self.check_surrogates(token),
            Kind::Scientific => self.check_range(token),
            Kind::Number if token.end - token.start > 300 => self.check_range(token),
            _ => Ok(()),
        }
    }

    fn check_surrogates(self, Token { start: mut at, end, .. }: Token) -> Result<(), Fault> {
        while let Some(distance) = memchr::memchr(b'\\', &self.text[at..end]) {
            at += distance;
            at += match (self.byte(at + 1) == b'u').then(|| self.code_unit(at + 2)).transpose()? {
                Some(0xD800..0xDC00) => {
                    let digits = self
                        .literal(at + 6, b"\\u")
                        .map_err(|it| Cause::HalfSurrogate.at(it.at))?;
                    let is_low = (0xDC00..0xE000).contains(&self.code_unit(digits)?);
                    if is_low { 12 } else { return Err(Cause::HalfSurrogate.at(at + 6)) }
                }
                Some(0xDC00..0xE000) => return Err(Cause::HalfSurrogate.at(at)),
                _ => 2,
            };
        }
        Ok(())
    }

    /// Whether a number overflows depends on serde_json's features, so serde_json is asked.
    fn check_range(self, token: Token) -> Result<(), Fault> {
        match serde_json::from_slice::<serde_json::Number>(&self.text[token.start..token.end])
            .is_ok()
        {
            true => Ok(()),
            false => Err(Cause::OutOfRange.at(token.start)),
        }
    }

    fn code_unit(self, at: usize) -> Result<u32, Fault> {
        (at..at + 4).try_fold(0, |unit, at| match char::from(self.byte(at)).to_digit(16) {
            Some(digit) => Ok(unit * 16 + digit),
            None => Err(Cause::BadEscape.at(at)),
        })
    }

    #[inline(always)]
    fn literal(self, at: usize, word: &[u8]) -> Result<usize, Fault> {
        match self.text.get(at..).is_some_and(|rest| rest.starts_with(word)) {
            true => Ok(at + word.len()),
            false => Err(misspelt(self.text, at, word)),
        }
    }

    /// The rest of a number whose whole part ends at `end`.
    #[inline(always)]
    fn number(self, mut end: usize) -> Result<(Kind, usize), Fault> {
        if self.byte(end) == b'.' {
            end = self.digits(end + 1)?;
        }
        if matches!(self.byte(end), b'e' | b'E' | 0) {
            Scanner::unusual_number(self.text, self.complete, end)
        } else {
            Ok((Kind::Number, end))
        }
    }

    /// The rest of a number that has an exponent, or ends the text.
    #[inline(never)]
    fn unusual_number(text: &[u8], complete: bool, at: usize) -> Result<(Kind, usize), Fault> {
        let scanner = Scanner { text, complete };
        let (kind, end) = match (scanner.byte(at), scanner.byte(at + 1)) {
            (b'e' | b'E', b'+' | b'-') => (Kind::Scientific, scanner.digits(at + 2)?),
            (b'e' | b'E', _) => (Kind::Scientific, scanner.digits(at + 1)?),
            _ => (Kind::Number, at),
        };
        if end == text.len() && !complete {
            Err(Cause::ExpectedDigit.at(end))
        } else {
            Ok((kind, end))
        }
    }

    /// One digit or more.
    #[inline(always)]
    fn digits(self, start: usize) -> Result<usize, Fault> {
        match self.byte(start) {
            b'0'..=b'9' => Ok(self.digits_after(start)),
            _ => Err(Cause::ExpectedDigit.at(start)),
        }
    }

    /// The end of the digits that follow the byte at `at`.
    #[inline(always)]
    fn digits_after(self, at: usize) -> usize {
        match self.block_after(at).and_then(block::non_digit) {
            Some(count) => at + 1 + count,
            None => many_digits(self.text, at + 1),
        }
    }

    #[inline(always)]
    fn whole_part(self, start: usize) -> Result<usize, Fault> {
        let whole = start + usize::from(self.byte(start) == b'-');
        match self.digits(whole) {
            Err(_) if whole == start => Err(Cause::ExpectedValue.at(start)),
            Ok(end) if self.byte(whole) == b'0' && end > whole + 1 => {
                Err(Cause::LeadingZero.at(whole))
            }
            end => end,
        }
    }
}

#[cold]
#[inline(never)]
fn misspelt(text: &[u8], at: usize, word: &[u8]) -> Fault {
    Cause::Misspelt.at(at + text.iter().skip(at).zip(word).take_while(|(a, b)| a == b).count())
}

impl Token {
    #[inline(always)]
    pub(super) fn is_container(self) -> bool {
        matches!(self.kind, Kind::Array | Kind::Object)
    }

    /// What stands between the quotes of a string.
    #[inline(always)]
    pub(super) fn inside(self) -> Range<usize> {
        self.start + 1..self.end - 1
    }

    /// The string, or its spelling if it has half of a surrogate pair.
    #[inline]
    pub(super) fn unescaped(self, text: &str) -> Cow<'_, str> {
        let decoded =
            (self.kind == Kind::Escaped).then(|| serde_json::from_str(&text[self.start..self.end]));
        decoded.and_then(Result::ok).map_or(Cow::Borrowed(&text[self.inside()]), Cow::Owned)
    }
}

/// The first quote, backslash or control character from `at` on, or the end of the text. It is apart
/// from the escapes, so that a long plain string pays for no saved registers.
#[inline(never)]
fn next_stop(text: &[u8], at: usize) -> usize {
    let mut rest = text.get(at..).unwrap_or_default();
    while let Some(([first, second], _)) = rest.as_chunks().0.split_first_chunk() {
        if let Some(stop) = block::string_stop(first) {
            return text.len() - rest.len() + stop;
        }
        if let Some(stop) = block::string_stop(second) {
            return text.len() - rest.len() + first.len() + stop;
        }
        rest = &rest[2 * first.len()..];
    }
    let is_plain = |byte: &&u8| !matches!(byte, b'"' | b'\\' | ..b' ');
    text.len() - rest.len() + rest.iter().take_while(is_plain).count()
}

/// The rest of a string whose first stop, at `at`, is not its end.
#[inline(never)]
fn escaped_string(text: &[u8], mut at: usize) -> Result<(Kind, usize), Fault> {
    let scanner = Scanner { text, complete: true };
    loop {
        match scanner.byte(at) {
            b'"' => return Ok((Kind::Escaped, at + 1)),
            b'\\' => at = next_stop(text, scanner.escape(at)?),
            _ => return Err(Cause::InString.at(at)),
        }
    }
}

#[inline(never)]
fn many_digits(text: &[u8], at: usize) -> usize {
    at + text.iter().skip(at).take_while(|byte| byte.is_ascii_digit()).count()
}
