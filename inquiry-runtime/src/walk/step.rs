//! The steps that give at most one node.
//!
//! Where one takes `creates`, an absent child becomes an empty place for `put` and `entries`.

use super::node::{Label, Node, Vacancy};
use crate::document::Document;
use crate::document::position::position;
use crate::value::operand::Operand;

/// The member called `name`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn member<'a, N: Node<'a>>(node: N, name: &str, creates: bool) -> Option<N> {
    let found = match node.value() {
        Some(value) => value.member(name),
        None => None,
    };
    match found {
        Some((name, value)) => Some(N::child(&node.into_parent(), Label::member(name), value)),
        None if creates => node.vacancy(Vacancy::Member(name)),
        None => None,
    }
}

/// The element at `index`.
#[inline]
pub fn element<'a, N: Node<'a>>(node: N, index: i64, creates: bool) -> Option<N> {
    let elements = elements_of(&node).unwrap_or_default();
    match position(index, elements.len()) {
        Some(at) => Some(N::child(&node.into_parent(), Label::element(at), &elements[at])),
        None if creates => node.vacancy(Vacancy::Index(index.try_into().ok()?)),
        None => None,
    }
}

/// The element at an index that is known only at run time.
#[inline]
pub fn element_at<'a, N: Node<'a>>(
    node: N,
    index: Operand<'_, N::Doc>,
    creates: bool,
) -> Option<N> {
    element(node, index.as_index()?, creates)
}

/// An index step of `inq!`: an element of an array, or the member that is spelled like the index.
#[inline]
pub fn element_or_member<'a, N: Node<'a>>(node: N, index: i64, spelling: &str) -> Option<N> {
    match elements_of(&node) {
        Some(_) => element(node, index, false),
        None => member(node, spelling, false),
    }
}

/// A computed step: a string is a name, and an integer is an index, or with `spells`, a name too.
#[inline]
pub fn select<'a, N: Node<'a>>(
    node: N,
    key: Operand<'_, N::Doc>,
    spells: bool,
    creates: bool,
) -> Option<N> {
    match key.text() {
        Some(name) => member(node, &name, creates),
        None if !spells || elements_of(&node).is_some() => element_at(node, key, false),
        None => member(node, &key.number()?.to_integer()?.to_string(), false),
    }
}

#[inline]
pub(crate) fn elements_of<'a, N: Node<'a>>(node: &N) -> Option<&'a [N::Doc]> {
    node.value()?.elements()
}

/// The start of a sub-query, at its first block.
#[inline]
pub fn start<N>(node: Option<N>) -> Option<(usize, N)> {
    Some((0, node?))
}

/// What a sub-query found, for use in an expression.
#[inline]
pub fn operand<'a, N: Node<'a>>(found: Option<N>) -> Operand<'a, N::Doc> {
    found.map_or(Operand::Missing, |node| node.operand())
}

/// The value of the node that `next` gives, if it gives just one.
#[inline]
pub fn only<'a, N: Node<'a>>(mut next: impl FnMut() -> Option<N>) -> Operand<'a, N::Doc> {
    operand(next().filter(|_| next().is_none()))
}

/// How many nodes `next` gives.
#[inline]
pub fn count<'a, N: Node<'a>>(next: impl FnMut() -> Option<N>) -> Operand<'a, N::Doc> {
    Operand::Number(std::iter::from_fn(next).count().into())
}

/// Keeps a part of a large pattern out of the function around it.
#[inline(never)]
pub fn outlined<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// [`outlined`] for an expression. A debug build has no optimizer to spare, and is slowed by many
/// closures, so there it is the expression itself.
#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __outline {
    ($work:expr) => {
        $crate::__private::step::outlined(|| $work)
    };
}

#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! __outline {
    ($work:expr) => {
        $work
    };
}

pub use __outline as outline;
