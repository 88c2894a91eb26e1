//! Hash indexes, which a run builds once searching in a row has cost more than they would.

use std::hash::RandomState;

use crate::document::Document;
use crate::value::hash::hash;
use crate::value::operand::Operand;

/// A chained hash table of positions, which is filled first and linked once.
#[derive(Default)]
pub(super) struct Index {
    /// The hash at each position, and the next position in its bucket.
    links: Vec<(u64, usize)>,
    buckets: Vec<usize>,
}

/// Ends a chain.
const NO_POSITION: usize = usize::MAX;

/// The positions with one hash that are still to come, in order.
#[derive(Clone, Copy)]
pub struct Chain {
    wanted: u64,
    next: usize,
}

impl Index {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Index { links: Vec::with_capacity(capacity), buckets: Vec::new() }
    }

    pub(super) fn push(&mut self, hash: u64) {
        self.links.push((hash, NO_POSITION));
    }

    pub(super) fn link(&mut self) {
        self.buckets = vec![NO_POSITION; self.links.len().next_power_of_two()];
        let mask = self.buckets.len() - 1;
        for (at, (hash, next)) in self.links.iter_mut().enumerate().rev() {
            *next = std::mem::replace(&mut self.buckets[*hash as usize & mask], at);
        }
    }

    pub(super) fn chain(&self, wanted: u64) -> Chain {
        Chain { wanted, next: self.buckets[wanted as usize & (self.buckets.len() - 1)] }
    }

    #[inline]
    pub(super) fn advance(&self, chain: &mut Chain) -> Option<usize> {
        loop {
            let (hash, after) = *self.links.get(chain.next)?;
            let at = std::mem::replace(&mut chain.next, after);
            if hash == chain.wanted {
                return Some(at);
            }
        }
    }
}

/// A shorter list is searched as quickly as one value is hashed.
const LONG_LIST: usize = 32;
/// After this many searches, indexing the list adds little even if the run then ends.
const ENOUGH_SEARCHES: usize = 64;

/// What a run remembers of a list that it asks for one value after another.
#[derive(Default)]
pub struct Lookup {
    searches: usize,
    index: Option<Box<(RandomState, Index)>>,
}

impl<D: Document> Operand<'_, D> {
    /// `contains(part)`, on a value that is the same at every use of `lookup`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains_by(self, part: Operand<'_, D>, lookup: &mut Lookup) -> bool {
        if lookup.searches < ENOUGH_SEARCHES || self.array_len() < Some(LONG_LIST) {
            lookup.searches += 1;
            return self.contains(part);
        }
        lookup.finds(self, part)
    }
}

impl Lookup {
    #[inline(never)]
    fn finds<D: Document>(&mut self, list: Operand<'_, D>, part: Operand<'_, D>) -> bool {
        let (hasher, index) = &**self.index.get_or_insert_with(|| {
            let (hasher, mut index) = (RandomState::new(), Index::default());
            list.elements().for_each(|element| index.push(hash(&hasher, element)));
            index.link();
            Box::new((hasher, index))
        });
        let mut chain = index.chain(hash(hasher, part));
        std::iter::from_fn(|| index.advance(&mut chain)).any(|at| part.equals(list.element(at)))
    }
}
