//! A window of decoded text over a reader.

use std::io::{ErrorKind, Read};

use super::encoding::{BYTE_ORDER_MARK, Encoding};
use super::fault::{Cause, Fault};
use super::scanner::Scanner;
use crate::error::{Error, Position, Result};

const READ_SIZE: usize = 64 * 1024;

/// The text that has been read and not yet used.
pub(super) struct Source {
    text: String,
    /// Everything before this offset is used.
    pub(super) at: usize,
    /// A position that is known, and its offset.
    counted: (Position, usize),
    bytes: Box<[u8]>,
    /// How many bytes at the start of `bytes` are the start of a character.
    carried: usize,
    encoding: Option<Encoding>,
    input: Input,
}

enum Input {
    Open,
    Ended,
    /// Reported once the text before it is used.
    Failed(Error),
}

impl Source {
    pub(super) fn new() -> Self {
        Source {
            text: String::new(),
            at: 0,
            counted: (Position::START, 0),
            bytes: vec![0; READ_SIZE].into(),
            carried: 0,
            encoding: None,
            input: Input::Open,
        }
    }

    pub(super) fn scanner(&self) -> Scanner<'_> {
        Scanner { text: &self.text, complete: matches!(self.input, Input::Ended) }
    }

    /// The position of the first unused character.
    pub(super) fn position(&mut self) -> Position {
        let (known, offset) = self.counted;
        self.counted = (known.after(&self.text[offset..self.at]), self.at);
        self.counted.0
    }

    /// Skips white space, and gives the next byte, or `None` where the input ends.
    #[inline]
    pub(super) fn peek(&mut self, reader: &mut dyn Read) -> Option<u8> {
        loop {
            self.at = self.scanner().space(self.at);
            match self.text.as_bytes().get(self.at).copied() {
                None if self.read(reader) => {}
                byte => return byte,
            }
        }
    }

    /// Skips a byte-order mark, which each of several concatenated files may have.
    pub(super) fn skip_mark(&mut self) -> bool {
        let found = self.text[self.at..].starts_with(BYTE_ORDER_MARK);
        if found {
            let position = self.position();
            self.at += BYTE_ORDER_MARK.len_utf8();
            self.counted = (position, self.at);
        }
        found
    }

    /// Whether more input could cure this fault.
    pub(super) fn is_cut_short(&self, fault: Fault) -> bool {
        fault.at == self.text.len() && matches!(self.input, Input::Open)
    }

    /// After a fault in the value at `at`: reads until it is worth scanning again, or else fails.
    ///
    /// Scanning after every short read would be quadratic, and waiting for much more input would
    /// hold back matches from a live stream. So this reads until the value seems closed, or until
    /// it has doubled, which finds an error in a value that never closes.
    pub(super) fn recover(&mut self, fault: Fault, reader: &mut dyn Read) -> Result<()> {
        if !self.is_cut_short(fault) {
            return Err(self.error(fault));
        }
        let (mut outline, mut seen) = (Outline::default(), 0);
        let enough = 2 * (self.text.len() - self.at);
        while self.read(reader) {
            let value = &self.text.as_bytes()[self.at..];
            if value.len() >= enough || value[seen..].iter().any(|&byte| outline.closes_at(byte)) {
                break;
            }
            seen = value.len();
        }
        Ok(())
    }

    /// The error for a fault, or the input's own error if that is what cut the text short.
    pub(super) fn error(&mut self, fault: Fault) -> Error {
        self.at = fault.at;
        let found = self.text[self.at..].chars().next();
        let error = match (found, std::mem::replace(&mut self.input, Input::Ended)) {
            (None, Input::Failed(error)) => error,
            _ => fault.cause.error(found),
        };
        error.at_position(self.position())
    }

    /// Where the input ends between texts: its error, if it had one.
    pub(super) fn finish(&mut self) -> Result<()> {
        match self.input {
            Input::Failed(_) => Err(self.error(Cause::ExpectedValue.at(self.at))),
            _ => Ok(()),
        }
    }

    /// Drops the used text and reads once. It gives false if the input was already over.
    fn read(&mut self, reader: &mut dyn Read) -> bool {
        if !matches!(self.input, Input::Open) {
            return false;
        }
        self.counted = (self.position(), 0);
        self.text.drain(..std::mem::take(&mut self.at));
        let (count, failure) = loop {
            match reader.read(&mut self.bytes[self.carried..]) {
                Ok(count) => break (count, None),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => break (0, Some(Error::io(error))),
            }
        };
        self.carried = self.bytes.len().min(self.carried.saturating_add(count));
        self.decode(count == 0);
        if let Some(error) = failure {
            self.input = Input::Failed(error);
        }
        true
    }

    fn decode(&mut self, ended: bool) {
        let bytes = &self.bytes[..self.carried];
        self.encoding =
            self.encoding.or(Encoding::detect(bytes)).or(ended.then_some(Encoding::Utf8));
        let Some(encoding) = self.encoding else { return };
        let decoded = encoding.decode(bytes);
        self.text.push_str(&decoded.text);
        if !decoded.rest.is_empty() && (ended || !decoded.unfinished) {
            self.input = Input::Failed(encoding.error(decoded.rest));
        } else if ended {
            self.input = Input::Ended;
        }
        let rest = self.carried - decoded.rest.len()..self.carried;
        self.carried = rest.len();
        self.bytes.copy_within(rest, 0);
    }
}

/// Follows brackets and quotes to where a value ends, without checking anything.
#[derive(Default)]
struct Outline {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Outline {
    fn closes_at(&mut self, byte: u8) -> bool {
        match (self.in_string, byte) {
            (true, _) if self.escaped => self.escaped = false,
            (true, b'\\') => self.escaped = true,
            (_, b'"') => self.in_string = !self.in_string,
            (false, b'[' | b'{') => self.depth += 1,
            (false, b']' | b'}') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        let in_number = matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'e' | b'E');
        self.depth == 0 && !self.in_string && !in_number
    }
}
