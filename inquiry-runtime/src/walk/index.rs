//! Hash indexes, which a run builds once searching in a row has cost more than they would.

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
