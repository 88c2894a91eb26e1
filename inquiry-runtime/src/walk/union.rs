//! JSONMatch's unions, and the filter that keeps them from repeating a path.

use std::collections::HashSet;

use super::linked::Linked;
use super::node::Node;
use crate::document::Document;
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
    /// Each empty place, by the nearest value above it and the way from there.
    vacancies: HashSet<(usize, Vec<Segment>)>,
}

impl Seen {
    /// Whether this is the first time at this value.
    pub fn insert<'a>(&mut self, node: &impl Node<'a>) -> bool {
        node.spot().address().is_some_and(|address| self.values.insert(address))
    }

    /// The same for a node that may be an empty place.
    pub(crate) fn insert_place<D: Document>(&mut self, node: &Linked<'_, D>) -> bool {
        match (node.existing().value(), node.missing()) {
            (Some(above), missing @ [_, ..]) => {
                self.vacancies.insert((address(above), missing.to_vec()))
            }
            _ => self.insert(node),
        }
    }

    /// Whether the empty place `missing` below the value at `address` has passed.
    pub(crate) fn has_vacancy(&self, address: usize, missing: &[Segment]) -> bool {
        self.vacancies.contains(&(address, missing.to_vec()))
    }
}
