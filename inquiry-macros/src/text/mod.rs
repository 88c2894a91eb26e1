//! What all three languages share about text: reading it, and pointing at mistakes in it.

mod cursor;
mod diagnostic;
pub(crate) mod string;
pub(crate) mod suggest;

pub(crate) use self::cursor::{Cursor, Span};
pub(crate) use self::diagnostic::{Diagnostic, Result};
