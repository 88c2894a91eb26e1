//! What all the languages share about text: reading it, and pointing at mistakes in it.

pub(crate) mod budget;
pub(crate) mod diagnostic;
mod parser;
pub mod string;
pub mod suggest;

pub use self::diagnostic::{Diagnostic, Result};
pub(crate) use self::parser::Parser;
pub use self::parser::Span;
