//! Checks and skips JSON without building anything. It accepts what serde_json accepts.
//!
//! Each method takes the offset at which its token starts, and gives the offset after it.

use super::fault::{Cause, Fault};

/// Skipping recurses, so it needs a limit. serde_json stops at 127.
pub(super) const MAX_DEPTH: usize = 128;

const ONES: u64 = u64::from_le_bytes([1; 8]);

#[derive(Clone, Copy)]
pub(super) struct Scanner<'t> {
    pub(super) text: &'t str,
    /// Whether the input ends where the text does. If not, a number there may be unfinished.
    pub(super) complete: bool,
}

/// A string in the text.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) escaped: bool,
}

/// What follows an opening bracket or a child.
pub(super) enum Next {
    Child(usize),
    End(usize),
}

impl Scanner<'_> {
    /// Past the end this is 0, which is valid nowhere.
    #[inline(always)]
    pub(super) fn byte(self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// Eight bytes, the first in the lowest place, padded with zeros.
    #[inline(always)]
    fn word(self, at: usize) -> u64 {
        match self.text.as_bytes().get(at..at + 8).and_then(<[u8]>::first_chunk) {
            Some(word) => u64::from_le_bytes(*word),
            None => padded(self.text.as_bytes(), at),
        }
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
            loop {
                let others = self.word(at) ^ (ONES * u64::from(b' '));
                if others != 0 {
                    at += first_nonzero(others);
                    break;
                }
                at += 8;
            }
        }
    }

    /// A value with `depth` containers around it.
    #[inline(always)]
    pub(super) fn value(self, at: usize, depth: usize) -> Result<usize, Fault> {
        match self.byte(at) {
            b'"' => Ok(self.string(at)?.end),
            b'{' => self.object(at, depth),
            b'[' => self.array(at, depth),
            b't' => self.literal(at, "true"),
            b'f' => self.literal(at, "false"),
            b'n' => self.literal(at, "null"),
            _ => self.number(at),
        }
    }

    fn object(self, at: usize, depth: usize) -> Result<usize, Fault> {
        let mut next = self.open(at, depth, b'}')?;
        loop {
            match next {
                Next::Child(at) => {
                    let value = self.colon(self.name(at)?.end)?;
                    next = self.separator(self.value(value, depth + 1)?, b'}')?;
                }
                Next::End(end) => return Ok(end),
            }
        }
    }

    fn array(self, at: usize, depth: usize) -> Result<usize, Fault> {
        let mut next = self.open(at, depth, b']')?;
        loop {
            match next {
                Next::Child(at) => next = self.separator(self.value(at, depth + 1)?, b']')?,
                Next::End(end) => return Ok(end),
            }
        }
    }

    #[inline(always)]
    pub(super) fn open(self, at: usize, depth: usize, close: u8) -> Result<Next, Fault> {
        if depth >= MAX_DEPTH {
            return Err(Cause::TooDeep.at(at));
        }
        let at = self.space(at + 1);
        Ok(if self.byte(at) == close { Next::End(at + 1) } else { Next::Child(at) })
    }

    #[inline(always)]
    pub(super) fn separator(self, at: usize, close: u8) -> Result<Next, Fault> {
        let at = if self.byte(at) == b',' { at } else { self.space(at) };
        match self.byte(at) {
            b',' => match self.space(at + 1) {
                next if self.byte(next) == close => Err(Cause::TrailingComma.at(next)),
                next => Ok(Next::Child(next)),
            },
            byte if byte == close => Ok(Next::End(at + 1)),
            _ => Err(Cause::expected_comma_or(close).at(at)),
        }
    }

    #[inline(always)]
    pub(super) fn name(self, at: usize) -> Result<Quoted, Fault> {
        if self.byte(at) == b'"' { self.string(at) } else { Err(Cause::ExpectedName.at(at)) }
    }

    /// The colon after a name, with the space around it.
    #[inline(always)]
    pub(super) fn colon(self, at: usize) -> Result<usize, Fault> {
        let at = if self.byte(at) == b':' { at } else { self.space(at) };
        if self.byte(at) == b':' {
            Ok(self.space(at + 1))
        } else {
            Err(Cause::ExpectedColon.at(at))
        }
    }

    #[inline(always)]
    pub(super) fn string(self, start: usize) -> Result<Quoted, Fault> {
        let (mut at, mut escaped) = (start + 1, false);
        loop {
            let stops = string_stops(self.word(at));
            if stops == 0 {
                at += 8;
                continue;
            }
            at += first_nonzero(stops);
            match self.byte(at) {
                b'"' => return Ok(Quoted { start, end: at + 1, escaped }),
                b'\\' => (at, escaped) = (self.escape(at)?, true),
                _ => return Err(Cause::InString.at(at)),
            }
        }
    }

    #[inline(never)]
    fn escape(self, at: usize) -> Result<usize, Fault> {
        match self.byte(at + 1) {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Ok(at + 2),
            b'u' => match self.code_unit(at + 2)? {
                0xD800..0xDC00 => self.low_surrogate(at + 6),
                0xDC00..0xE000 => Err(Cause::HalfSurrogate.at(at)),
                _ => Ok(at + 6),
            },
            _ => Err(Cause::BadEscape.at(at + 1)),
        }
    }

    fn low_surrogate(self, at: usize) -> Result<usize, Fault> {
        let digits = self.literal(at, "\\u").map_err(|fault| Cause::HalfSurrogate.at(fault.at))?;
        match self.code_unit(digits)? {
            0xDC00..0xE000 => Ok(digits + 4),
            _ => Err(Cause::HalfSurrogate.at(at)),
        }
    }

    fn code_unit(self, at: usize) -> Result<u32, Fault> {
        (at..at + 4).try_fold(0, |unit, at| match char::from(self.byte(at)).to_digit(16) {
            Some(digit) => Ok(unit * 16 + digit),
            None => Err(Cause::BadEscape.at(at)),
        })
    }

    #[inline(always)]
    fn literal(self, at: usize, word: &str) -> Result<usize, Fault> {
        match word.bytes().zip(at..).find(|&(byte, at)| self.byte(at) != byte) {
            None => Ok(at + word.len()),
            Some((_, at)) => Err(Cause::Misspelt.at(at)),
        }
    }

    #[inline(always)]
    fn number(self, start: usize) -> Result<usize, Fault> {
        let whole = start + usize::from(self.byte(start) == b'-');
        let mut end = match self.digits(whole) {
            Err(_) if whole == start => return Err(Cause::ExpectedValue.at(start)),
            end => end?,
        };
        if self.byte(whole) == b'0' && end > whole + 1 {
            return Err(Cause::LeadingZero.at(whole));
        }
        if self.byte(end) == b'.' {
            end = self.digits(end + 1)?;
        }
        let is_plain = !matches!(self.byte(end), b'e' | b'E' | 0) && end - start < 300;
        if is_plain { Ok(end) } else { self.unusual_number(start, end) }
    }

    /// A number that has an exponent, is very long, or ends the text.
    #[inline(never)]
    fn unusual_number(self, start: usize, mantissa_end: usize) -> Result<usize, Fault> {
        let mut end = mantissa_end;
        if matches!(self.byte(end), b'e' | b'E') {
            end = self.digits(end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-')))?;
        }
        if end == self.text.len() && !self.complete {
            return Err(Cause::ExpectedDigit.at(end));
        }
        // Whether it overflows depends on serde_json's features, so serde_json is asked.
        let is_small = end - start < 200 && end - mantissa_end <= 3;
        if is_small || self.text[start..end].parse::<serde_json::Number>().is_ok() {
            Ok(end)
        } else {
            Err(Cause::OutOfRange.at(start))
        }
    }

    /// One digit or more.
    #[inline(always)]
    fn digits(self, start: usize) -> Result<usize, Fault> {
        let mut at = start;
        loop {
            let run = first_nonzero(non_digits(self.word(at)));
            at += run;
            if run < 8 {
                return if at > start { Ok(at) } else { Err(Cause::ExpectedDigit.at(at)) };
            }
        }
    }
}

#[cold]
#[inline(never)]
fn padded(bytes: &[u8], at: usize) -> u64 {
    bytes.iter().skip(at).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The place of the first byte that is not zero, or 8.
#[inline(always)]
fn first_nonzero(word: u64) -> usize {
    word.trailing_zeros() as usize / 8
}

/// Marks the first quote, backslash or control character. Subtraction borrows from the bytes after
/// a mark, so only the first mark can be trusted.
#[inline(always)]
fn string_stops(word: u64) -> u64 {
    // Flipping this bit makes `"` the byte just above the control characters.
    let quote_or_control = (word ^ (ONES * 0x02)).wrapping_sub(ONES * 0x21);
    let backslash = (word ^ (ONES * u64::from(b'\\'))).wrapping_sub(ONES);
    (quote_or_control | backslash) & !word & (ONES * 0x80)
}

/// Marks the first byte that is not a digit. Addition carries into the bytes after a mark.
#[inline(always)]
fn non_digits(word: u64) -> u64 {
    let value = word ^ (ONES * u64::from(b'0'));
    (value.wrapping_add(ONES * (0x80 - 10)) | value) & (ONES * 0x80)
}
