//! Checks a plan against a sample or a JSON Schema.
//!
//! [`file`] reads one, [`sample`] or [`schema`] turns it into the shapes of [`graph`], and
//! [`steps`] and [`exprs`] run the plan on those. A shape may allow more than the real documents
//! have, but never less, so a correct query is never refused.

mod combine;
mod exprs;
mod file;
mod graph;
mod sample;
mod schema;
mod steps;

pub(crate) use self::file::{ShapeFile, load};
pub(crate) use self::steps::check;
