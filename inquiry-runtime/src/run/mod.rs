//! The two ways to run a pattern.
//!
//! A [`pattern`] from a macro has a search of its own, which reads a document and does nothing else. For all
//! other work it is a program and its [`terms`], which the one [`walker`] runs. [`matches`] takes its nodes from
//! either.

pub(crate) mod advice;
pub(crate) mod arguments;
pub(crate) mod chain;
pub(crate) mod locator;
pub(crate) mod matches;
pub(crate) mod miss;
pub(crate) mod needle;
pub(crate) mod pattern;
pub(crate) mod terms;
pub(crate) mod tour;
pub(crate) mod typed;
pub(crate) mod walker;
