//! The steps that give at most one node.

use inquiry_common::hop::position;

use super::node::{Label, Node};
use crate::value::operand::Operand;

/// The member called `name`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn member<'a, N: Node<'a>>(node: N, name: &str) -> Option<N> {
    let (name, value) = node.spot().member(name)?;
    Some(node.into_child(Label::member(name), value))
}

/// The element at `index`.
#[inline]
pub fn element<'a, N: Node<'a>>(node: N, index: i64) -> Option<N> {
    let elements = elements_of(&node)?;
    let at = position(index, elements.len())?;
    Some(node.into_child(Label::element(at), &elements[at]))
}

/// The element at an index that is known only at run time.
#[inline]
pub fn element_at<'a, N: Node<'a>>(node: N, index: Operand<'_, N::Doc>) -> Option<N> {
    element(node, index.as_index()?)
}

/// An index step of `inq!`: an element of an array, or the member that is spelled like the index.
#[inline]
pub fn element_or_member<'a, N: Node<'a>>(node: N, index: i64, spelling: &str) -> Option<N> {
    match elements_of(&node) {
        Some(_) => element(node, index),
        None => member(node, spelling),
    }
}

/// A computed step: a string is a name, and an integer is an index, or with `spells`, a name too.
#[inline]
pub fn select<'a, N: Node<'a>>(node: N, key: Operand<'_, N::Doc>, spells: bool) -> Option<N> {
    match key.text() {
        Some(name) => member(node, &name),
        None if !spells || elements_of(&node).is_some() => element_at(node, key),
        None => member(node, &key.number()?.to_integer()?.to_string()),
    }
}

#[inline]
pub(crate) fn elements_of<'a, N: Node<'a>>(node: &N) -> Option<&'a [N::Doc]> {
    node.spot().elements()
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
