//! From the text of a query to its plan, for the macros of [`inquiry-json`](https://docs.rs/inquiry-json) and
//! for patterns that arrive at run time. Depend on that package: all of this can change in any release.
//!
//! `syntax` parses the text, `habits` warns of what looks like another language, and `check` builds a
//! `plan` and raises every error of meaning. Then `analyze` works out what a plan needs, `rewrite` makes
//! it faster, and `lower` turns its steps into data for the runtime.
#![doc(hidden)]

pub mod analyze;
mod check;
pub mod collections;
mod habits;
pub mod lexicon;
pub mod lower;
mod phases;
pub mod plan;
pub mod rewrite;
mod syntax;
pub mod text;

pub use check::refuse_parameters;
pub use habits::serde_rename;
pub use phases::{
    Planned, inquiry, json_match, json_path, json_query, path_at_run_time, pipeline_at_run_time,
};
