//! What generated code and the walker go through a document with.
//!
//! A step that gives at most one node is a function in [`step`]. A step that can give many is a
//! cursor: it is opened on a node, and asked for the next one when the later steps are done.

pub(crate) mod children;
pub(crate) mod descend;
pub(crate) mod index;
pub(crate) mod join;
pub(crate) mod linked;
pub(crate) mod node;
pub(crate) mod spread;
pub mod step;
pub(crate) mod stride;
pub(crate) mod union;
