//! What generated code walks a document with.
//!
//! A step that gives at most one node is a function in [`step`]. A step that can give many is a
//! cursor: generated code opens it on a node, and comes back to it when the later steps are done.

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
pub(crate) mod watch;
