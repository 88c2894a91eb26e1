//! Bytes in memory that should be one JSON text.

use std::borrow::Cow;

use bumpalo::Bump;
use inquiry_common::reading::Need;

use super::builder::Builder;
use super::encoding::{BYTE_ORDER_MARK, Decoded, Encoding};
use super::fault::{Cause, Fault};
use super::grammar::{Event, MAX_DEPTH, Names, Progress, Watch};
use super::token::{Scanner, Stretch};
use crate::decode::OnlyFrom;
use crate::error::{Error, ErrorKind, Position, Result};
use crate::kept::store::{Store, spare};
use crate::kept::{Kept, Offset};

/// It starts a record in RFC 7464.
pub(super) const RECORD_SEPARATOR: char = '\u{1e}';

/// How many arrays and objects a text may have around a value.
pub(crate) const MAX_NESTING: usize = MAX_DEPTH as usize;

/// Whether each value that is kept must be one that Rust can hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Values {
    Checked,
    /// For a second reading, which explains an error. The first has checked what the query reads, and this may
    /// keep more.
    Unchecked,
}

pub(crate) struct Text<'b> {
    encoding: Encoding,
    decoded: Decoded<'b>,
    /// How many bytes at the start are a byte-order mark, or on a line, a record separator.
    marks: usize,
    /// Where it starts in a log, if it is a line.
    line: Option<Position>,
    /// The same text with its comments, whose characters count in a column.
    written: Option<&'b str>,
}

impl<'b> Text<'b> {
    #[inline]
    pub(crate) fn new(bytes: &'b [u8]) -> Self {
        Text::start_of(bytes, bytes.len())
    }

    #[inline]
    pub(crate) fn without_comments(text: &'b str, written: &'b str) -> Self {
        let decoded = Decoded { text: Cow::Borrowed(text), rest: &[], unfinished: false };
        Text { encoding: Encoding::Utf8, decoded, marks: 0, line: None, written: Some(written) }
    }

    /// Decodes no more than `len` bytes.
    #[inline]
    pub(super) fn start_of(bytes: &'b [u8], len: usize) -> Self {
        let (encoding, len) =
            (Encoding::detect(bytes).unwrap_or(Encoding::Utf8), len.min(bytes.len()));
        let mut decoded = encoding.decode(&bytes[..len]);
        decoded.rest = &bytes[len - decoded.rest.len()..];
        let marks =
            if decoded.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        Text { encoding, decoded, marks, line: None, written: None }
    }

    #[inline]
    pub(super) fn line(bytes: &'b [u8], encoding: Encoding, start: Position) -> Self {
        let decoded = encoding.decode(bytes);
        let marks = decoded.text.len()
            - decoded.text.trim_start_matches([BYTE_ORDER_MARK, RECORD_SEPARATOR]).len();
        Text { encoding, decoded, marks, line: Some(start), written: None }
    }

    #[inline]
    pub(super) fn stretch(&self) -> Stretch<'_> {
        let text = &self.decoded.text[self.marks..];
        Stretch {
            text,
            scanner: Scanner { text: text.as_bytes(), complete: self.decoded.rest.is_empty() },
        }
    }

    pub(super) fn position(&self, at: usize) -> Position {
        self.line
            .unwrap_or(Position::START)
            .after(&self.written.unwrap_or(self.stretch().text)[..at])
    }

    /// Whether more bytes would decode to more text.
    pub(super) fn may_go_on(&self) -> bool {
        self.decoded.unfinished
    }

    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        self.check_end(0).is_ok()
    }

    #[inline]
    pub(crate) fn lender(&self) -> OnlyFrom<'b> {
        match self.decoded.text {
            Cow::Borrowed(text) => OnlyFrom(text),
            Cow::Owned(_) => OnlyFrom::NOTHING,
        }
    }

    /// Checks that only white space follows the offset `at`.
    #[inline]
    pub(super) fn check_end(&self, at: usize) -> Result<(), Fault> {
        let scanner = self.stretch().scanner;
        match scanner.space(at) {
            end if end == scanner.text.len() && scanner.complete => Ok(()),
            end => Err(Fault { at: end, cause: Cause::ExpectedEnd }),
        }
    }

    #[cold]
    pub(crate) fn error(&self, fault: Fault) -> Error {
        let error = match self.stretch().text[fault.at..].chars().next() {
            None if !self.decoded.rest.is_empty() => self.encoding.error(&self.decoded),
            Some('/') if self.written.is_some() && fault.cause != Cause::BadEscape => Error::new(
                ErrorKind::Syntax,
                "this `/` starts no comment, or one that is never closed".to_owned(),
            ),
            found => fault.cause.error(found, if self.line.is_some() { "line" } else { "input" }),
        };
        error.at_position(self.position(fault.at))
    }

    /// Calls `read` with the needed parts of the root, and with whether a name among them was repeated.
    #[inline(always)]
    pub(crate) fn keep<T>(
        &self,
        need: &Need<'_>,
        values: Values,
        read: impl FnOnce(&Kept<'_>, bool) -> T,
    ) -> Result<T, Fault> {
        let (progress, arena, spare) = (&mut Progress::new(0), Bump::new(), &mut spare());
        let builder = &mut Builder::new(progress, self.stretch(), Store::new(&arena, spare));
        builder.checks_values = values == Values::Checked;
        // To move the root just after it was written would stall the processor.
        match &self.root(builder, need) {
            Ok(root) => Ok(read(root, builder.store.has_repeat)),
            Err(fault) => Err(*fault),
        }
    }

    fn root<'k>(
        &self,
        builder: &mut Builder<'_, 'k>,
        need: &'k Need<'k>,
    ) -> Result<Kept<'k>, Fault> {
        let root = builder.peek().and_then(|token| builder.outermost(token, need))?;
        self.check_end(builder.progress.at).map(|()| root)
    }

    /// The same, where each error gets its line and column.
    #[inline(always)]
    pub(crate) fn read<T>(
        &self,
        need: &Need<'_>,
        values: Values,
        read: impl FnOnce(&Kept<'_>) -> Result<T>,
    ) -> Result<T> {
        self.keep(need, values, |root, _| read(root).map_err(|error| self.placed(error, root)))
            .unwrap_or_else(|fault| Err(self.error(fault)))
    }

    #[cold]
    pub(crate) fn placed(&self, error: Error, root: &Kept<'_>) -> Error {
        error.in_text(|path| Some(self.position(path.get(root)?.note.0)))
    }

    /// The names of all the members of a value that was kept from this text.
    #[cold]
    pub(crate) fn names_in(&self, &Kept { note: Offset(start), .. }: &Kept<'_>) -> Vec<String> {
        let (Stretch { text, scanner }, mut progress) = (self.stretch(), Progress::new(start));
        let Ok(first) = progress.peek(scanner) else { return Vec::new() };
        progress.pass(first);
        let next = || match progress.next(scanner, &Watch::children(1, Names::ALL)) {
            Ok(Event::Name(name)) => Some(name.unescaped(text).into_owned()),
            _ => None,
        };
        if first.is_container() { std::iter::from_fn(next).collect() } else { Vec::new() }
    }
}

/// The end of the value at `start`, if it is all there and is JSON.
pub(crate) fn end_of_whole_value(text: &[u8], start: usize) -> Option<usize> {
    let (scanner, mut progress) = (Scanner { text, complete: true }, Progress::new(start));
    let first = progress.peek(scanner).ok()?;
    progress.pass(first);
    if first.is_container() {
        progress.next(scanner, &Watch::end(1)).ok()?;
    }
    Some(progress.at)
}
