//! Changing a document at the places that a query found in it.

pub(crate) mod apply;
pub(crate) mod change;
mod ladder;
mod one_pass;
pub(crate) mod places;
pub(crate) mod vacancy;
