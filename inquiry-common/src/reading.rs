//! What the methods that read text are told about a pattern.

use crate::hop::is_spelt;

/// The *route* of a pattern is its first steps, which choose children by name or position alone. They can be
/// followed through a text without keeping any of it. Each value that they lead to is called an *element*, and
/// the *rest* of the pattern runs on that.
pub struct Reading<'n> {
    /// The parts of a document that the pattern can touch.
    pub need: Need<'n>,
    /// The parts that show where its matches are, without what is inside them.
    pub need_to_find: Need<'n>,
    /// The members that a step or a term can ask for, unless it can ask for any. A step may also ask for one
    /// that an argument names.
    pub names: Option<&'n [&'n str]>,
    /// How many instructions the route has.
    pub route_len: usize,
    /// How the rest starts.
    pub rest: Rest,
    /// The parts of an element that the rest reads. This leaves out the inside of a match, which is read later,
    /// straight from the text.
    pub need_of_rest: Need<'n>,
}

/// How a pattern goes on after its first steps, which can be followed through a text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rest {
    /// It ends there, so each value that they lead to is a match.
    Nothing,
    /// With a union in which every branch goes to each element of an array. A stream gives its matches in the
    /// order of the text, so it can run the union on one element at a time, and need not keep the array.
    SpreadingUnion,
    /// In any other way.
    Other,
}

/// The parts of a value to keep. A scalar is always kept, and an array passes its need on to each
/// of its elements, so only objects lose anything.
pub enum Need<'n> {
    /// Everything.
    Whole,
    /// These members.
    Named(&'n [(&'n str, Need<'n>)]),
    /// The same parts of every member.
    Every(&'n Need<'n>),
    /// What a nested struct needs. It is a function because a struct may hold itself.
    Nested(fn() -> &'static Need<'static>),
    /// What any of these needs.
    Union(&'n [Need<'n>]),
}

impl<'n> Need<'n> {
    /// What is needed of the member called `name`, if anything is.
    #[inline(always)]
    pub fn of_member(&self, name: &[u8]) -> Option<&'n Need<'n>> {
        match self {
            Need::Named(named) => named.iter().find(|it| is_spelt(it.0, name)).map(|it| &it.1),
            Need::Every(need) => Some(need),
            // The runtime resolves the last two. To keep everything is right for any need.
            Need::Whole | Need::Nested(_) | Need::Union(_) => Some(&Need::Whole),
        }
    }
}
