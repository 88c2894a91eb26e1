//! The decoded text of some chunks that is still needed.

use super::encoding::{BYTE_ORDER_MARK, Encoding};
use super::fault::Fault;
use super::token::{Scanner, Stretch};
use crate::error::{Error, Position};

pub(super) struct Window {
    pub(super) text: String,
    /// A position that is known, and its offset.
    counted: (Position, usize),
    /// The start of a character, or too few bytes to tell the encoding by.
    carried: Vec<u8>,
    encoding: Option<Encoding>,
    pub(super) supply: Supply,
}

/// Whether more chunks can come.
#[derive(Default)]
pub(super) enum Supply {
    #[default]
    Open,
    Ended,
    /// Reported once the text before it is used.
    Failed(Error),
}

impl Window {
    pub(super) fn new() -> Self {
        let (text, carried, supply) = Default::default();
        Window { text, counted: (Position::START, 0), carried, encoding: None, supply }
    }

    pub(super) fn push(&mut self, chunk: &[u8]) {
        if matches!(self.supply, Supply::Open) {
            let carried = std::mem::take(&mut self.carried);
            if carried.is_empty() {
                self.decode(chunk)
            } else {
                self.decode(&[&carried, chunk].concat())
            }
        }
    }

    pub(super) fn end(&mut self, failure: Option<Error>) {
        if matches!(self.supply, Supply::Open) {
            let carried = std::mem::take(&mut self.carried);
            self.supply = Supply::Ended;
            self.decode(&carried);
            failure.into_iter().for_each(|error| self.supply = Supply::Failed(error));
        }
    }

    fn decode(&mut self, bytes: &[u8]) {
        let ended = matches!(self.supply, Supply::Ended);
        self.encoding =
            self.encoding.or(Encoding::detect(bytes)).or(ended.then_some(Encoding::Utf8));
        let Some(encoding) = self.encoding else { return self.carried.extend(bytes) };
        let decoded = encoding.decode(bytes);
        self.text.push_str(&decoded.text);
        if !decoded.rest.is_empty() && (ended || !decoded.unfinished) {
            self.supply = Supply::Failed(encoding.error(&decoded));
        } else {
            self.carried.extend(decoded.rest);
        }
    }

    /// The text up to the offset `end` at most.
    #[inline]
    pub(super) fn stretch(&self, end: usize) -> Stretch<'_> {
        let complete = end >= self.text.len() && matches!(self.supply, Supply::Ended);
        let text = &self.text.as_bytes()[..end.min(self.text.len())];
        Stretch { text: &self.text, scanner: Scanner { text, complete } }
    }

    /// No later call may ask for an earlier offset.
    pub(super) fn position(&mut self, at: usize) -> Position {
        let (known, offset) = self.counted;
        self.counted = (known.after(&self.text[offset..at]), at);
        self.counted.0
    }

    /// The offset after a byte-order mark at `at`, which each of several files in a row may have.
    #[inline]
    pub(super) fn after_mark(&mut self, at: usize) -> Option<usize> {
        self.text[at..].starts_with(BYTE_ORDER_MARK).then(|| {
            self.counted = (self.position(at), at + BYTE_ORDER_MARK.len_utf8());
            self.counted.1
        })
    }

    pub(super) fn drop_before(&mut self, at: usize) {
        self.counted = (self.position(at), 0);
        self.text.drain(..at);
    }

    /// The error for a fault, or the input's own error if that is what cut the text short.
    pub(super) fn error(&mut self, fault: Fault) -> Error {
        let found = self.text[fault.at..].chars().next();
        let error = match (found, std::mem::replace(&mut self.supply, Supply::Ended)) {
            (None, Supply::Failed(error)) => error,
            _ => fault.cause.error(found, "input"),
        };
        error.at_position(self.position(fault.at))
    }
}
