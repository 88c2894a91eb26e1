//! What the methods that read text are told about a pattern.

use inquiry_common::program::Rest;

use super::need::Need;

/// The *route* of a pattern is its first steps, which choose children by name or position alone. They can be
/// followed through a text without keeping any of it. Each value that they lead to is called an *element*, and
/// the *rest* of the pattern runs on that.
pub struct Reading {
    /// The parts of a document that the pattern can touch.
    pub need: Need,
    /// The parts that show where its matches are, without what is inside them.
    pub need_to_find: Need,
    /// The members that a step or a term can ask for, unless it can ask for any.
    pub names: Option<&'static [&'static str]>,
    /// How many instructions the route has.
    pub route_len: usize,
    /// How the rest starts.
    pub rest: Rest,
    /// The parts of an element that the rest reads. This leaves out the inside of a match, which is read later,
    /// straight from the text.
    pub need_of_rest: Need,
}
