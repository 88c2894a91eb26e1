//! The JSONMatch language.

mod parser;
pub(crate) mod tree;

pub(crate) use self::parser::parse;
