//! The JSONMatch language.

mod path;
pub(crate) mod tree;

pub(crate) use self::path::parse;
