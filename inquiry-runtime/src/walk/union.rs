//! JSONMatch's unions, and the filter that keeps them from repeating a path.

use std::collections::HashSet;

use super::node::Node;
use crate::document::address::{AddressSet, address};
use crate::path::Segment;

/// `[a, b]`: sends one node down each branch in turn.
pub struct Union<N> {
    node: Option<N>,
    taken: usize,
}

impl<N> Default for Union<N> {
    #[inline]
    fn default() -> Self {
        Union { node: None, taken: 0 }
    }
}

impl<N: Clone> Union<N> {
    /// Starts on `node`.
    #[inline]
    pub fn open(&mut self, node: N) {
        *self = Union { node: Some(node), taken: 0 };
    }

    /// The next of `branches`, and the node to send down it.
    #[inline]
    pub fn advance(&mut self, branches: &[usize]) -> Option<(usize, N)> {
        let next = (*branches.get(self.taken)?, self.node.clone()?);
        self.taken += 1;
        Some(next)
    }
}

/// The places that have passed.
#[derive(Default)]
pub struct Seen {
    values: AddressSet,
    vacancies: HashSet<(usize, Vec<Segment>)>,
}

impl Seen {
    /// Whether this is the first time at this place.
    pub fn insert<'a>(&mut self, node: &impl Node<'a>) -> bool {
        match node.value() {
            Some(value) => self.values.insert(address(value)),
            None => {
                node.empty_place().is_some_and(|it| self.vacancies.insert((address(it.0), it.1)))
            }
        }
    }
}
