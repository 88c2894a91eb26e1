//! The public API, as a user calls it.

mod arrays;
mod calls;
mod depth;
mod documents;
mod edits;
mod expressions;
mod floats;
mod hygiene;
mod inquiry_manual;
mod joins;
mod json_match;
mod json_match_manual;
mod json_query;
mod linear;
mod parameters;
mod paths;
mod properties;
mod samples;
mod scan;
mod serde_parity;
mod size;
mod steps;
mod stream;
mod support;
mod typed;
