//! Queries over text, on one engine that takes bytes and can stop at any of them.
//!
//! [`grammar`] checks the text, from the pieces in [`token`], and stops where a [`follower`] asks it
//! to. That follows the first steps of the pattern. Of each value that they reach, an *element*, it
//! notes the needed parts on a [`tape`], which becomes a small document ([`kept`]) for the
//! ordinary evaluator. [`order`] then puts the results as a parsed `Value` would give them.
//!
//! [`scan`] drives the engine over one text in memory. [`texts`] drives it over a [`window`] on
//! chunks, and [`lines`] cuts chunks into texts for `scan`. [`pipeline`] does both for JSON Query.

mod block;
mod builder;
mod encoding;
mod fault;
mod follower;
mod grammar;
pub(crate) mod kept;
pub(crate) mod lines;
mod order;
pub(crate) mod pipeline;
pub(crate) mod reader;
mod repeats;
pub(crate) mod scan;
mod tape;
pub(crate) mod texts;
mod token;
mod window;
