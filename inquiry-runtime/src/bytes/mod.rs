//! Queries over text, on one [`engine`].
//!
//! [`grammar`] checks the text, from the pieces in [`token`], and stops where it is asked to. The
//! [`follower`] takes the first steps of a pattern to each value that they reach, an *element*. Only these
//! can stop at any byte. An element is read once it is all there, by recursion: the [`builder`] makes a
//! small document ([`Kept`](crate::kept::Kept)) of what the rest of the pattern tests, and [`direct`] reads a match
//! into its type. [`order`] then puts the results as a parsed `Value` would give them.
//!
//! [`scan`] runs the engine over one [`text`] in memory, [`lines`] over each line from a [`splitter`] or
//! record from a [`search`], and [`texts`] over a [`window`] on chunks. An [`intake`] is either of the last two.
//! [`pipeline`] reads text for JSON Query.

mod block;
mod builder;
mod direct;
mod encoding;
mod engine;
pub(crate) mod fault;
mod follower;
mod grammar;
pub(crate) mod intake;
mod line;
pub(crate) mod lines;
mod order;
pub(crate) mod pattern;
pub(crate) mod pipeline;
pub(crate) mod pump;
pub(crate) mod scan;
mod search;
mod splitter;
pub(crate) mod text;
mod texts;
mod token;
mod window;
