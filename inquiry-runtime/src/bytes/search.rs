//! Finds the records in a line that is not one JSON text.
//!
//! A record starts at a `{` that is followed by `"` or `}`, or at a `[` that is followed by such a `{`. The search
//! ends at one that is not whole, or that seems to be a part of something larger.

use std::borrow::Cow;

use super::encoding::{BYTE_ORDER_MARK, Encoding};
use super::line::Line;
use super::text::end_of_whole_value;
use crate::error::Position;

pub(super) struct Search<'b> {
    /// The line, in UTF-8.
    bytes: Cow<'b, [u8]>,
    /// Where the next record starts, if there is one.
    next: Option<usize>,
    /// An offset up to there, with its position.
    known: (usize, Position),
}

impl<'b> Search<'b> {
    /// Gives nothing for a line in which no record starts.
    pub(super) fn new(line: &'b Line<'_>) -> Option<Self> {
        let bytes = line.in_utf8()?;
        let next = Some(next_start(&bytes, 0)?);
        let mark =
            if bytes.starts_with("\u{feff}".as_bytes()) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        Some(Search { bytes, next, known: (mark, line.start) })
    }

    pub(super) fn into_owned(self) -> Search<'static> {
        Search { bytes: self.bytes.into_owned().into(), next: self.next, known: self.known }
    }

    /// Whether more than white space stands before the next record.
    pub(super) fn has_prefix(&self) -> bool {
        self.next.is_some_and(|start| !self.bytes[self.known.0..start].trim_ascii().is_empty())
    }

    /// All from the next record up to the last bracket of the line. If that is JSON, it is the only record, and
    /// there is no need to look for its end first.
    pub(super) fn likely_record(&mut self) -> Option<Line<'_>> {
        self.record(self.next?, memchr::memrchr2(b'}', b']', &self.bytes)? + 1)
    }

    pub(super) fn next(&mut self) -> Option<Line<'_>> {
        let start = self.next.take()?;
        let end = end_of_whole_value(&self.bytes, start)?;
        self.next = next_start(&self.bytes, end).filter(|_| !self.goes_on_after(end));
        self.record(start, end)
    }

    fn goes_on_after(&self, end: usize) -> bool {
        matches!(self.bytes[end..].trim_ascii_start(), [b',' | b']' | b'}', ..])
    }

    fn record(&mut self, start: usize, end: usize) -> Option<Line<'_>> {
        let before = String::from_utf8_lossy(&self.bytes[self.known.0..start]);
        self.known = (start, self.known.1.after(&before));
        let bytes = self.bytes.get(start..end).filter(|_| !self.goes_on_after(end))?;
        Some(Line { bytes: bytes.into(), encoding: Encoding::Utf8, start: self.known.1 })
    }
}

/// The first start of a record from `from` on, unless that is the value of a member.
fn next_start(bytes: &[u8], from: usize) -> Option<usize> {
    let opens_object = |at: &usize| matches!(bytes[at + 1..].trim_ascii_start(), [b'"' | b'}', ..]);
    let brace = memchr::memchr_iter(b'{', &bytes[from..]).map(|at| from + at).find(opens_object)?;
    let start = bytes[..brace].trim_ascii_end().strip_suffix(b"[").map_or(brace, <[u8]>::len);
    let name = bytes[..start].trim_ascii_end().strip_suffix(b":").map(<[u8]>::trim_ascii_end);
    name.is_none_or(|name| !name.ends_with(b"\"")).then_some(start)
}
