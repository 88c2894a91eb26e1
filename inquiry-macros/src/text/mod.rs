//! What all the languages share about text: reading it, and pointing at mistakes in it.

pub(crate) mod budget;
mod diagnostic;
mod parser;
pub(crate) mod string;
pub(crate) mod suggest;

pub(crate) use self::diagnostic::{Diagnostic, Result};
pub(crate) use self::parser::{Parser, Span};
