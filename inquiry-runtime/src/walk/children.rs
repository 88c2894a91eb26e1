//! Cursors over the children of one node.

use std::ops::Range;
use std::slice;

use inquiry_common::hop::{clamped, fits};

use super::linked::Linked;
use super::node::{Label, Node};
use super::step::{elements_of, member};
use crate::document::Document;

/// The remaining elements of one array.
pub struct Elements<'a, N: Node<'a>> {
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

impl<'a, D: Document> Elements<'a, Linked<'a, D>> {
    /// Moves `node` to the next element, and gives its value.
    #[inline(always)]
    pub(crate) fn advance_in_place(&mut self, node: &mut Linked<'a, D>) -> Option<&'a D> {
        let value = self.rest.next()?;
        node.go_to(&self.parent, Label::element(self.end - self.rest.len() - 1), value);
        Some(value)
    }
}

/// The remaining members of one object.
pub struct Members<'a, N: Node<'a>> {
    parent: N::Parent,
    rest: <N::Doc as Document>::Members<'a>,
}

impl<'a, N: Node<'a>> Members<'a, N> {
    #[inline]
    pub(crate) fn of(node: N) -> Option<Self> {
        let rest = node.spot().members()?;
        Some(Members { parent: node.into_parent(), rest })
    }

    #[inline]
    pub(crate) fn find(&mut self, wanted: impl Fn(&str, &N::Doc) -> bool) -> Option<N> {
        let (name, value) = self.rest.find(|(name, value)| wanted(name, value))?;
        Some(N::child(&self.parent, Label::member(name), value))
    }
}

/// Some or all of the children of a node.
#[derive(Default)]
pub enum Children<'a, N: Node<'a>> {
    /// There are none.
    #[default]
    Nothing,
    /// Those of an array.
    Elements(Elements<'a, N>),
    /// Those of an object.
    Members(Members<'a, N>),
}

impl<'a, N: Node<'a>> Children<'a, N> {
    #[inline]
    pub(crate) fn of(node: N) -> Self {
        match elements_of(&node) {
            Some(elements) => Children::Elements(Elements::new(node, elements)),
            None => Members::of(node).map_or(Children::Nothing, Children::Members),
        }
    }

    /// JSONMatch's `*`: starts on the elements or the members of `node`.
    #[inline]
    pub fn open(&mut self, node: N) {
        *self = Self::of(node);
    }

    /// `1..3`: starts on an array. On an object, gives the member called `spelling` instead.
    #[inline]
    pub fn enter(&mut self, node: N, start: i64, end: i64, spelling: Option<&str>) -> Option<N> {
        let Some(elements) = elements_of(&node) else {
            return member(node, spelling?);
        };
        let range = clamped(start, elements.len())..clamped(end, elements.len());
        *self = Children::Elements(Elements::within(node, elements, range));
        None
    }

    /// The next child.
    #[inline]
    pub fn advance(&mut self) -> Option<N> {
        match self {
            Children::Nothing => None,
            Children::Elements(elements) => elements.find(|_| true),
            Children::Members(members) => members.find(|_, _| true),
        }
    }

    /// `r*Set`: the next member whose name has this prefix and suffix.
    #[inline]
    pub fn advance_to(&mut self, prefix: &str, suffix: &str) -> Option<N> {
        let Children::Members(members) = self else { return None };
        members.find(|name, _| fits(name, prefix, suffix))
    }
}
