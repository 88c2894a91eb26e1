//! From a plan to Rust. Nothing here can fail.
//!
//! The generated items stand in a module of their own, which sees the runtime's hidden module and
//! nothing of the user's. So their names need no paths, and cannot collide with the user's.

mod bind;
mod expansion;
mod notes;
pub(crate) mod path;
pub(crate) mod pipeline;
pub(crate) mod record;
mod tokens;

pub(crate) use self::notes::Notes;
