//! The text syntax of JSON Query.

mod operators;
mod term;
pub(crate) mod tree;

pub(crate) use self::operators::parse;
