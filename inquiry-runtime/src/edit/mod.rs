//! Changing a document at the places that a query found in it.

mod apply;
mod descent;
pub(crate) mod places;
mod trail;
mod vacancy;
