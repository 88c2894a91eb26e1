//! The steps of a pattern as data. The front end makes them, a macro writes them out as a constant, and the
//! runtime walks them.

use std::borrow::Cow;

/// A pattern without its expressions. It names each of those by a number, and calls it a *term*.
pub struct Program {
    /// The pattern as it was written.
    pub text: Cow<'static, str>,
    /// Its language.
    pub dialect: Dialect,
    /// How far its steps and its terms go.
    pub course: Course,
    /// Whether it ends in `>{…}`.
    pub computes: bool,
    /// A node that gets past the last of them is a match.
    pub instructions: Cow<'static, [Instruction]>,
}

/// The languages of paths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// That of `inq!`.
    Inquiry,
    /// That of `json_path!`.
    JsonPath,
    /// That of `json_match!`.
    JsonMatch,
}

impl Dialect {
    /// Whether paths name elements by their `_key`.
    #[inline]
    pub fn has_keyed_paths(self) -> bool {
        self == Dialect::JsonMatch
    }
}

/// How far a pattern goes. Each sort allows all that the one before it does.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Course {
    /// It goes by a few fixed names and indexes alone, so it has at most one match unless it spreads an array.
    Straight,
    /// It goes down by names and positions that do not depend on the document, and a test reads only its own
    /// node and what is inside that. So no match comes twice, and none lies inside another.
    Downward,
    /// It also has any other step, such as a union or a descent, or it reads the root or calls a Rust function.
    Roaming,
    /// It also has a `..`, so its nodes must know their ancestors.
    Climbing,
}

/// One step of a [`Program`].
#[derive(Clone)]
pub struct Instruction {
    /// What it makes of a node.
    pub action: Action,
    /// Where it starts and ends in the pattern, if the error for a missing match can speak of it.
    pub span: Option<(u32, u32)>,
}

impl From<Action> for Instruction {
    #[inline]
    fn from(action: Action) -> Self {
        Instruction { action, span: None }
    }
}

/// What a step makes of one node. With `creates`, an absent child is a place that `put` can fill.
#[derive(Clone)]
#[repr(u8)]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Action {
    /// Any node passes.
    Stay,
    /// An array's elements, through nested arrays. Any other node passes.
    Spread,
    /// A `Spread` before a bare `*`, with the pattern that would give the elements themselves.
    SpreadBeforeStar(Cow<'static, str>),
    /// A `Spread` whose nodes share the name of the one that it started on.
    SharingSpread,
    /// Any node but an array passes.
    NotArray,
    /// The member called `name`.
    Member { name: Cow<'static, str>, creates: bool },
    /// Each member whose name has this prefix and this suffix.
    Wildcard { prefix: Cow<'static, str>, suffix: Cow<'static, str> },
    /// The elements of an array, or the members of an object.
    Children,
    /// An element. On an object, the member called `spelling`.
    Element { index: i64, spelling: Option<Cow<'static, str>>, creates: bool },
    /// The element at the index that a term gives.
    ElementAt { term: usize, creates: bool },
    /// The elements from `start` up to `end`. On an object, the member called `spelling`.
    Slice { start: i64, end: i64, spelling: Option<Cow<'static, str>> },
    /// The elements from a start towards an end, by a step. Those are this term and the next two.
    Stride(usize),
    /// `Member` if a term gives a string, after a `Spread` if `spreads`. `Element` if it gives an integer,
    /// which with `spells` is also a name.
    Computed { term: usize, spreads: bool, spells: bool, creates: bool },
    /// On an array, the element whose `_key` this term gives, or its empty place. Otherwise a `Spread`.
    Keyed(usize),
    /// `..`.
    Parent,
    /// The node and all below it.
    Descend,
    /// The node and each member below it, but no element.
    DescendToMembers,
    /// Each member of this name, at any depth.
    Search(Cow<'static, str>),
    /// The node passes if this term holds for it.
    Test(usize),
    /// The node goes on, and later goes on again from the instruction at this position. It starts each branch of
    /// a union but the last.
    Fork(usize),
    /// The node goes on from the instruction at this position. It ends such a branch.
    Jump(usize),
    /// A place passes only once. Each such filter in a program has a number of its own.
    Distinct(usize),
}
