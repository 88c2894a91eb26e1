//! The Inquiry language.

mod name;
mod operators;
mod path;
mod term;
pub(crate) mod tree;

pub(crate) use self::path::parse;
