//! One line of a log, and what to make of it if it is not one JSON text.

use std::borrow::Cow;

use inquiry_common::reading::Need;

use super::encoding::Encoding;
use super::fault::{Cause, Fault};
use super::search::Search;
use super::text::{RECORD_SEPARATOR, Text, Values};
use crate::error::{Error, ErrorKind, Position};

pub(super) struct Line<'b> {
    pub(super) bytes: Cow<'b, [u8]>,
    pub(super) encoding: Encoding,
    pub(super) start: Position,
}

impl Line<'_> {
    #[inline]
    pub(super) fn text(&self) -> Text<'_> {
        Text::line(&self.bytes, self.encoding, self.start)
    }

    /// Its bytes, unless they are UTF-16 with a fault.
    pub(super) fn in_utf8(&self) -> Option<Cow<'_, [u8]>> {
        if self.encoding == Encoding::Utf8 {
            return Some(Cow::Borrowed(&self.bytes));
        }
        let decoded = self.encoding.decode(&self.bytes);
        decoded.rest.is_empty().then(|| decoded.text.into_owned().into_bytes().into())
    }

    /// The records of RFC 7464 in it, if there are several. That happens where a writer was cut short.
    pub(super) fn records(&self) -> Option<Vec<Line<'static>>> {
        let (bytes, separator) = (self.in_utf8()?, RECORD_SEPARATOR as u8);
        let bytes = bytes
            .strip_prefix("\u{feff}".as_bytes())
            .unwrap_or(&bytes)
            .strip_prefix(&[separator])?;
        let (mut records, mut start) = (Vec::new(), self.start);
        for piece in bytes.split_inclusive(|&byte| byte == separator) {
            // A number may have lost digits. The separator stays behind it, to make it an error.
            let record = piece
                .strip_suffix(&[separator])
                .filter(|it| !it.last().is_some_and(u8::is_ascii_digit));
            records.push(Line {
                bytes: record.unwrap_or(piece).to_vec().into(),
                encoding: Encoding::Utf8,
                start,
            });
            start = start.after(&String::from_utf8_lossy(piece));
        }
        (records.len() > 1).then_some(records)
    }

    pub(super) fn is_json(&self) -> bool {
        self.text().keep(&Need::Named(&[]), Values::Unchecked, |_, _| ()).is_ok()
    }

    /// The error for a fault in it, with the method that reads a line like this.
    #[cold]
    pub(super) fn error(&self, fault: Fault) -> Error {
        let text = self.text();
        let (line, error) = (text.stretch().text, text.error(fault));
        let (before, after) = line.split_at(fault.at);
        let is_trailing = fault.cause == Cause::ExpectedEnd;
        let is_part = matches!(line.trim_end(), "[" | "{")
            || line.starts_with([' ', '\t', ']', '}'])
                && (fault.at == line.len()
                    || !line.contains('{') && !after.starts_with(char::is_alphabetic))
            || is_trailing
                && (after.trim_end() == ","
                    || after.starts_with(':') && before.trim_end().ends_with('"'));
        // Whether other text comes before its first record, if it has one.
        let has_prefix = Search::new(self).and_then(|mut search| {
            let has_prefix = search.has_prefix();
            search.next().filter(Line::is_json).map(|_| has_prefix)
        });
        let cause = if is_trailing && before[before.trim_end().len()..].contains('\r') {
            "lines end in CR alone here; read them with `stream`"
        } else if has_prefix == Some(true) {
            "this line has text before its JSON; `lines_lossy` passes over that"
        } else if is_part {
            return error.advising("if one JSON text spans these lines, read it with `stream`");
        } else if is_trailing && after.starts_with(['{', '[', '"']) {
            "a second JSON text starts on this line; read texts in a row with `stream`"
        } else if is_trailing && !after.is_empty() {
            let found = after.chars().next().unwrap_or_default();
            let advice =
                has_prefix.map_or("", |_| "; `lines_lossy` passes over text after the JSON");
            &format!("expected the end of the line, found {found:?}{advice}")
        } else {
            return error;
        };
        Error::new(ErrorKind::Syntax, cause).at_position(text.position(fault.at))
    }
}
