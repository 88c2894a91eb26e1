//! The cursor that takes a step to each element of an array, through nested arrays.

use super::children::Elements;
use super::node::{Label, Node};
use super::step::elements_of;
use crate::document::position_of_key;
use crate::value::operand::Operand;

/// Gives a node that is not an array as it is, and an array's elements one by one.
pub struct Spread<'a, N: Node<'a>> {
    current: Option<Elements<'a, N>>,
    /// The arrays around the current one. A flat array never allocates this.
    outer: Option<Box<Outer<'a, N>>>,
}

struct Outer<'a, N: Node<'a>>(Vec<Elements<'a, N>>);

impl<'a, N: Node<'a>> Default for Spread<'a, N> {
    #[inline]
    fn default() -> Self {
        Spread { current: None, outer: None }
    }
}

impl<'a, N: Node<'a>> Spread<'a, N> {
    /// Passes `node` through, or starts on it if it is an array.
    #[inline]
    pub fn enter(&mut self, node: N) -> Option<N> {
        let Some(elements) = elements_of(&node) else {
            return Some(node);
        };
        self.current = Some(Elements::new(node, elements));
        None
    }

    /// Prepares a computed step, which spreads only if its key is a name.
    #[inline]
    pub fn enter_for(&mut self, node: N, key: Operand<'_, N::Doc>) -> Option<N> {
        if key.is_string() { self.enter(node) } else { Some(node) }
    }

    /// Prepares `[_key == key]`, which on an array names one element.
    pub fn enter_keyed(&mut self, node: N, key: Operand<'_, N::Doc>) -> Option<N> {
        node.spot().address()?;
        let key = key.text().filter(|key| !key.is_empty());
        let (Some(elements), Some(key)) = (elements_of(&node), key) else {
            return self.enter(node);
        };
        let at = position_of_key(elements, &key)?;
        Some(node.into_child(Label::element(at), &elements[at]))
    }

    /// The next element that is not an array.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self) -> Option<N> {
        loop {
            let Some(node) = self.current.as_mut()?.find(|_| true) else {
                self.current = self.outer.as_mut().and_then(|outer| outer.0.pop());
                continue;
            };
            let Some(elements) = elements_of(&node) else {
                return Some(node);
            };
            let around = self.current.replace(Elements::new(node, elements));
            self.outer = Some(suspend(self.outer.take(), around));
        }
    }
}

/// Only a check, so that it inlines. The derived destructor would not, and would pin every cursor
/// of the query in memory. On a cheap test such as `<$i % 2 == 0>` this saves about 10%.
impl<'a, N: Node<'a>> Drop for Spread<'a, N> {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release<T>(_: Box<T>) {}

        if let Some(outer) = self.outer.take() {
            release(outer);
        }
    }
}

/// Takes and gives values, not references, so that the cursor can stay in registers.
#[cold]
fn suspend<'a, N: Node<'a>>(
    outer: Option<Box<Outer<'a, N>>>,
    around: Option<Elements<'a, N>>,
) -> Box<Outer<'a, N>> {
    let mut outer = outer.unwrap_or_else(|| Box::new(Outer(Vec::new())));
    outer.0.extend(around);
    outer
}
