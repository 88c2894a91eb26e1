//! Changing a document at the places that a query found in it.

mod apply;
mod descent;
pub(crate) mod places;
pub(crate) mod purpose;
mod trail;
pub(crate) mod vacancy;
