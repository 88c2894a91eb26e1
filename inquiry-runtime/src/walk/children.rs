//! Cursors over the children of one node.

use std::ops::Range;
use std::slice;

use super::node::{Label, Node};
use super::step::{elements_of, member};
use crate::document::Document;
use crate::document::position::clamped;

/// The remaining elements of one array.
pub(crate) struct Elements<'a, N: Node<'a>> {
    parent: N::Parent,
    rest: slice::Iter<'a, N::Doc>,
    end: usize,
}

impl<'a, N: Node<'a>> Elements<'a, N> {
    #[inline]
    pub(crate) fn new(node: N, elements: &'a [N::Doc]) -> Self {
        Self::within(node, elements, 0..elements.len())
    }

    #[inline]
    fn within(node: N, elements: &'a [N::Doc], range: Range<usize>) -> Self {
        let end = range.end;
        let rest = elements.get(range).unwrap_or_default().iter();
        Elements { parent: node.into_parent(), rest, end }
    }

    #[inline]
    pub(crate) fn find(&mut self, wanted: impl Fn(&N::Doc) -> bool) -> Option<N> {
        let value = self.rest.find(|value| wanted(value))?;
        Some(N::child(&self.parent, Label::element(self.end - self.rest.len() - 1), value))
    }
}

/// The remaining members of one object.
pub(crate) struct Members<'a, N: Node<'a>> {
    parent: N::Parent,
    rest: <N::Doc as Document>::Members<'a>,
}

impl<'a, N: Node<'a>> Members<'a, N> {
    #[inline]
    pub(crate) fn of(node: N) -> Option<Self> {
        let rest = node.value()?.members()?;
        Some(Members { parent: node.into_parent(), rest })
    }

    #[inline]
    pub(crate) fn find(&mut self, wanted: impl Fn(&str, &N::Doc) -> bool) -> Option<N> {
        let (name, value) = self.rest.find(|(name, value)| wanted(name, value))?;
        Some(N::child(&self.parent, Label::member(name), value))
    }
}

/// JSONMatch's `*`: the elements of an array, or the members of an object.
pub struct Children<'a, N: Node<'a>>(Remaining<'a, N>);

enum Remaining<'a, N: Node<'a>> {
    Nothing,
    Elements(Elements<'a, N>),
    Members(Members<'a, N>),
}

impl<'a, N: Node<'a>> Default for Children<'a, N> {
    #[inline]
    fn default() -> Self {
        Children(Remaining::Nothing)
    }
}

impl<'a, N: Node<'a>> Children<'a, N> {
    #[inline]
    pub(crate) fn of(node: N) -> Self {
        Children(match elements_of(&node) {
            Some(elements) => Remaining::Elements(Elements::new(node, elements)),
            None => Members::of(node).map_or(Remaining::Nothing, Remaining::Members),
        })
    }

    pub(crate) fn are_elements(&self) -> bool {
        matches!(self.0, Remaining::Elements(_))
    }

    /// Starts on `node`.
    #[inline]
    pub fn open(&mut self, node: N) {
        *self = Self::of(node);
    }

    /// The next child.
    #[inline]
    pub fn advance(&mut self) -> Option<N> {
        match &mut self.0 {
            Remaining::Nothing => None,
            Remaining::Elements(elements) => elements.find(|_| true),
            Remaining::Members(members) => members.find(|_, _| true),
        }
    }
}

/// `r*Set`: the members whose names have a prefix and a suffix.
pub struct Wildcard<'a, N: Node<'a>>(Option<Members<'a, N>>);

impl<'a, N: Node<'a>> Default for Wildcard<'a, N> {
    #[inline]
    fn default() -> Self {
        Wildcard(None)
    }
}

impl<'a, N: Node<'a>> Wildcard<'a, N> {
    /// Starts on `node`.
    #[inline]
    pub fn open(&mut self, node: N) {
        self.0 = Members::of(node);
    }

    /// The next member that fits.
    #[inline]
    pub fn advance(&mut self, prefix: &str, suffix: &str) -> Option<N> {
        self.0.as_mut()?.find(|name, _| fits(name, prefix, suffix))
    }
}

#[inline]
pub(crate) fn fits(name: &str, prefix: &str, suffix: &str) -> bool {
    name.strip_prefix(prefix).is_some_and(|rest| rest.ends_with(suffix))
}

/// `1..3`: some elements of an array.
pub struct Slice<'a, N: Node<'a>>(Option<Elements<'a, N>>);

impl<'a, N: Node<'a>> Default for Slice<'a, N> {
    #[inline]
    fn default() -> Self {
        Slice(None)
    }
}

impl<'a, N: Node<'a>> Slice<'a, N> {
    /// Starts on an array. On an object, gives the member called `spelling` instead.
    #[inline]
    pub fn enter(&mut self, node: N, start: i64, end: i64, spelling: Option<&str>) -> Option<N> {
        let Some(elements) = elements_of(&node) else {
            return member(node, spelling?, false);
        };
        let range = clamped(start, elements.len())..clamped(end, elements.len());
        self.0 = Some(Elements::within(node, elements, range));
        None
    }

    /// The next element.
    #[inline]
    pub fn advance(&mut self) -> Option<N> {
        self.0.as_mut()?.find(|_| true)
    }
}
