//! The first steps of a pattern, in a form that can be followed through text.

use std::borrow::Cow;
use std::ops::Range;

use super::need::{Need, is_spelt};
use crate::document::Document;
use crate::document::number::Number;
use crate::document::position::clamped;
use crate::value::operand::Operand;
use crate::walk::children::fits;

/// The steps at the start of a pattern that choose children by name or position alone. They can be followed
/// through a text without keeping any of it. Each value that they lead to is called an *element*.
pub struct Route {
    /// Those steps.
    pub hops: Cow<'static, [Hop]>,
    /// The remaining steps, which run on each element.
    pub rest: Rest,
}

/// The steps that follow a [`Route`].
#[derive(Clone, Copy)]
pub struct Rest {
    /// The block of the generated code that they start at.
    pub block: usize,
    /// The parts of an element that they read. This leaves out the inside of a match, which is read later,
    /// straight from the text.
    pub need: &'static Need,
    /// How they start.
    pub start: Start,
}

/// How the [`Rest`] of a pattern starts.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// There is no rest, so each element is a match.
    Nothing,
    /// With a union in which every branch goes to each element of an array. A stream gives its matches in the
    /// order of the text, so it can run the union on one element at a time, and need not keep the array.
    SpreadingUnion,
    /// In any other way.
    Other,
}

/// One step of a [`Route`].
#[derive(Clone)]
#[repr(u8)]
pub enum Hop {
    /// To each element, through nested arrays. Any other value passes.
    Spread,
    /// Any value but an array passes.
    NotArray,
    /// Any value passes.
    Stay,
    /// The value passes, and so does everything below it.
    Descend,
    /// The value passes, and so does each member below it, but no element.
    DescendToMembers,
    /// To each member of this name, at any depth.
    Search(Cow<'static, str>),
    /// To the member of this name.
    Member(Cow<'static, str>),
    /// To the members with this prefix and suffix.
    Wildcard(&'static str, &'static str),
    /// To each child.
    Children,
    /// In an array, to the elements from the first index up to the second. In an object, to the member with
    /// this name. The second index is never negative unless the first is too.
    Elements(i64, i64, Option<Cow<'static, str>>),
}

impl Route {
    /// No steps, so that the whole pattern runs on the root. `need` is what it needs of that.
    #[inline]
    pub(crate) fn empty(need: &'static Need) -> Self {
        Route { hops: Cow::Borrowed(&[]), rest: Rest { block: 0, need, start: Start::Other } }
    }

    /// A negative index cannot be followed through text after a descent. The macro leaves such a step out of the
    /// route, but it cannot know the sign of an argument. In that case this gives an empty route, so that the
    /// whole pattern runs on the root. `need` is what it needs of that.
    #[inline]
    pub(crate) fn or_from_root(self, need: &'static Need) -> Self {
        let mut below = self.hops.iter().skip_while(|hop| !hop.descends());
        match below.any(|hop| matches!(hop, Hop::Elements(..0, ..))) {
            true => Route::empty(need),
            false => self,
        }
    }

    /// Whether it can go to several members of one object, whose order then matters.
    #[inline]
    pub(crate) fn branches(&self) -> bool {
        self.hops
            .iter()
            .any(|hop| hop.descends() || matches!(hop, Hop::Wildcard(..) | Hop::Children))
    }
}

impl Hop {
    /// The hop before a step whose key is an argument. A name goes to each element of an array, and an index does not.
    pub fn spread_for<D: Document>(key: Operand<'_, D>) -> Self {
        if key.is_string() { Hop::Spread } else { Hop::Stay }
    }

    /// An argument as an index.
    pub fn index<D: Document>(key: Operand<'_, D>) -> Self {
        match key.as_index() {
            Some(-1) => Hop::Elements(-1, i64::MAX, None),
            Some(index) => Hop::Elements(index, index.saturating_add(1), None),
            None => Hop::Elements(0, 0, None),
        }
    }

    /// A string as a name, and an integer as an index.
    pub fn name_or_index<D: Document>(key: Operand<'_, D>) -> Self {
        key.text().map_or_else(|| Hop::index(key), |name| Hop::Member(name.into_owned().into()))
    }

    /// The same, except that in an object an integer is the name that is spelled like it.
    pub fn name_or_spelling<D: Document>(key: Operand<'_, D>) -> Self {
        let spelling = key.number().and_then(Number::to_integer).map(|it| it.to_string().into());
        match Hop::name_or_index(key) {
            Hop::Elements(first, end, _) => Hop::Elements(first, end, spelling),
            name => name,
        }
    }

    #[inline(always)]
    pub(crate) fn descends(&self) -> bool {
        matches!(self, Hop::Descend | Hop::DescendToMembers | Hop::Search(_))
    }

    /// The one name that it goes to.
    #[inline(always)]
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Hop::Search(name) | Hop::Member(name) | Hop::Elements(.., Some(name)) => Some(name),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn goes_to_member(&self, name: &str) -> bool {
        match self {
            Hop::Wildcard(prefix, suffix) => fits(name, prefix, suffix),
            Hop::Children => true,
            _ => self.name().is_some_and(|wanted| is_spelt(wanted, name.as_bytes())),
        }
    }

    /// The elements that it goes to, in an array of `len`.
    #[inline(always)]
    pub(crate) fn elements(&self, len: usize) -> Range<usize> {
        match *self {
            Hop::Elements(first, end, _) => clamped(first, len)..clamped(end, len),
            Hop::Children => 0..len,
            _ => 0..0,
        }
    }
}
