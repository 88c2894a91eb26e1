//! Cuts chunks into lines. A line is found before it is read, so a bad one cannot harm the next.

use std::ops::Range;

use super::encoding::Encoding;
use super::line::Line;
use super::pump::Chunked;
use crate::error::{Error, Position, Result};

#[derive(Default)]
pub(crate) struct Splitter {
    buffer: Vec<u8>,
    /// Where the next line starts, and up to where it has no end.
    start: usize,
    searched: usize,
    /// The latest line, and its number.
    latest: Range<usize>,
    count: usize,
    /// Whether the rest of a line that was too long is still to be passed over.
    discards: bool,
    encoding: Option<Encoding>,
    has_ended: bool,
    failure: Option<Error>,
}

impl Chunked for Splitter {
    fn push(&mut self, chunk: &[u8]) {
        // To move the rest only when it is the smaller part keeps this linear.
        if 2 * self.start > self.buffer.len() {
            self.buffer.drain(..self.start);
            (self.start, self.searched, self.latest) = (0, self.searched - self.start, 0..0);
        }
        self.buffer.extend_from_slice(chunk);
    }

    fn end(&mut self, failure: Option<Error>) {
        (self.has_ended, self.failure) = (true, failure);
    }
}

impl Splitter {
    /// The next line, unless that takes more input.
    pub(super) fn next(&mut self, limit: usize) -> Option<Result<Line<'_>>> {
        let is_told =
            || Encoding::detect(&self.buffer).or(self.has_ended.then_some(Encoding::Utf8));
        self.encoding = self.encoding.or_else(is_told);
        loop {
            let (start, newline) = (self.start, self.find_newline(self.encoding?));
            let end = newline.as_ref().map_or(self.buffer.len(), |newline| newline.start);
            let position = Position { line: self.count + 1, column: 1 };
            // Half of a UTF-16 newline is no part of the line.
            let len = if newline.is_some() || self.has_ended { end } else { self.searched } - start;
            if len > limit && !std::mem::replace(&mut self.discards, true) {
                return Some(Err(Error::too_large("line", limit).at_position(position)));
            }
            self.start = match newline {
                Some(newline) => newline.end,
                None if self.failure.is_some() => {
                    (self.start, self.searched) = (end, end);
                    return self.failure.take().map(|error| Err(error.at_position(position)));
                }
                None if self.has_ended && start < end => end,
                None => {
                    self.start = if self.discards { self.searched } else { start };
                    return None;
                }
            };
            (self.searched, self.latest, self.count) = (self.start, start..end, position.line);
            if !std::mem::take(&mut self.discards) {
                return Some(Ok(self.latest()));
            }
        }
    }

    pub(super) fn latest(&self) -> Line<'_> {
        Line {
            bytes: self.buffer[self.latest.clone()].into(),
            encoding: self.encoding.unwrap_or(Encoding::Utf8),
            start: Position { line: self.count, column: 1 },
        }
    }

    fn find_newline(&mut self, encoding: Encoding) -> Option<Range<usize>> {
        let rest = &self.buffer[self.searched..];
        let unit = |newline| (2, rest.as_chunks::<2>().0.iter().position(|it| *it == newline));
        let (width, found) = match encoding {
            Encoding::Utf8 => (1, memchr::memchr(b'\n', rest)),
            Encoding::Utf16Le => unit([b'\n', 0]),
            Encoding::Utf16Be => unit([0, b'\n']),
        };
        self.searched += found.unwrap_or(rest.len() / width) * width;
        found.map(|_| self.searched..self.searched + width)
    }
}
