//! The limit on structs inside structs.

use std::cell::Cell;

use crate::error::{Error, ErrorKind, Result};

/// As deep as a text nests. The depth of the document is no bound, since a pattern such as `.` can lead
/// a struct to itself without going down.
const MAX_LEVELS: usize = 128;

thread_local!(static LEVELS: Cell<usize> = const { Cell::new(0) });

/// One of the structs that this thread is reading, each inside the last.
pub(super) struct Nesting(());

impl Nesting {
    /// Starts on the struct called `name`.
    pub(super) fn enter(name: &str) -> Result<Nesting> {
        if LEVELS.get() == MAX_LEVELS {
            let message = format!("{name} nests deeper than {MAX_LEVELS}");
            return Err(Error::new(ErrorKind::WrongType, message));
        }
        LEVELS.set(LEVELS.get() + 1);
        Ok(Nesting(()))
    }
}

impl Drop for Nesting {
    fn drop(&mut self) {
        LEVELS.set(LEVELS.get() - 1);
    }
}
