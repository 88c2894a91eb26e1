//! What takes chunks and gives items, and the loop that feeds one from a reader.

use std::io::{ErrorKind, Read};

use crate::error::Error;

/// It fits the first cache. A multiple of the page size would put the next buffer just over whole
/// pages away, and AMD's processors copy across that distance several times more slowly.
const READ_SIZE: usize = 22_000;

/// The most that a line or an element may take, unless the caller says otherwise.
pub(crate) const DEFAULT_LIMIT: usize = 256 << 20;

pub(crate) trait Chunked {
    fn push(&mut self, chunk: &[u8]);
    /// There are no more chunks, perhaps because of a `failure`.
    fn end(&mut self, failure: Option<Error>);
}

pub(crate) struct Pump<R> {
    /// Dropped once there is no more to read.
    reader: Option<R>,
    buffer: Box<[u8]>,
}

impl<R: Read> Pump<R> {
    #[inline(never)]
    pub(crate) fn new(reader: R) -> Self {
        Pump { reader: Some(reader), buffer: vec![0; READ_SIZE].into() }
    }

    /// Reads once. It gives `false` if the input was already over.
    pub(crate) fn fill(&mut self, target: &mut impl Chunked) -> bool {
        let Some(reader) = &mut self.reader else { return false };
        match reader.read(&mut self.buffer) {
            Ok(count @ 1..) => target.push(&self.buffer[..count.min(READ_SIZE)]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            outcome => {
                self.reader = None;
                target.end(outcome.err().map(Error::io));
            }
        }
        true
    }
}
