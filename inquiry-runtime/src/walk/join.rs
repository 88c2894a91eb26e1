//! The hash index behind a sub-query that compares `$` with `$$` for equality.
//!
//! Such a sub-query climbs to an ancestor, the *anchor*, and walks from there to its candidates.
//! They are the same for every outer node below that anchor. So once the scans of one anchor have
//! cost enough, the next records each candidate with the hash of its key, and from then on only
//! the candidates with the right hash are tried. The predicate itself still decides.

use std::hash::RandomState;

use super::node::Node;
use crate::Document;
use crate::document::address::{AddressMap, address};
use crate::value::hash::hash;
use crate::value::operand::Operand;

/// A scan of fewer candidates is as quick as a probe, and is not counted.
const LONG_SCAN: usize = 24;
/// An index is built after this many long scans, or once they have tried this many candidates.
const ENOUGH_SCANS: usize = 4;
const ENOUGH_CANDIDATES: usize = 1024;

/// What one sub-query has learnt during a run.
pub struct Join<N> {
    /// The anchor of the latest test, and how many candidates it tried.
    anchor: usize,
    scanned: usize,
    /// Not allocated until a scan is long.
    learnt: Option<Box<Learnt<N>>>,
}

struct Learnt<N> {
    hasher: RandomState,
    anchors: AddressMap<Anchor>,
    /// The last one may still be recording.
    indexes: Vec<Index<N>>,
}

#[derive(Default)]
struct Anchor {
    scans: usize,
    scanned: usize,
    index: Option<usize>,
}

/// A chained hash table that is filled first and linked once.
struct Index<N> {
    candidates: Vec<N>,
    /// The hash of each candidate, and the next candidate in its bucket.
    links: Vec<(u64, usize)>,
    buckets: Vec<usize>,
}

/// Ends a chain.
const NO_CANDIDATE: usize = usize::MAX;

impl<N> Index<N> {
    fn link(&mut self) {
        self.buckets = vec![NO_CANDIDATE; self.links.len().next_power_of_two()];
        let mask = self.buckets.len() - 1;
        for (at, (hash, next)) in self.links.iter_mut().enumerate().rev() {
            *next = std::mem::replace(&mut self.buckets[*hash as usize & mask], at);
        }
    }

    fn probe(&self, index: usize, wanted: u64) -> Probe {
        Probe::Chain {
            index,
            wanted,
            next: self.buckets[wanted as usize & (self.buckets.len() - 1)],
        }
    }
}

/// How one test of the sub-query is going.
#[derive(Default)]
pub enum Probe {
    /// It tries every candidate.
    #[default]
    Scanning,
    /// It records every candidate, and will then look for this hash.
    Recording(u64),
    /// It follows a chain.
    Chain {
        /// Which index the chain is in.
        index: usize,
        /// The hash to look for.
        wanted: u64,
        /// The candidate to look at next.
        next: usize,
    },
}

/// Hashes the values on one side of the equalities.
pub struct KeyHasher<'h>(&'h RandomState);

impl KeyHasher<'_> {
    /// One hash for all of `keys`.
    pub fn hash<D: Document>(self, keys: &[Operand<'_, D>]) -> u64 {
        keys.iter().fold(0, |sum, key| sum.rotate_left(7) ^ hash(self.0, *key))
    }
}

impl<N> Default for Join<N> {
    #[inline]
    fn default() -> Self {
        Join { anchor: 0, scanned: 0, learnt: None }
    }
}

impl<'a, N: Node<'a>> Join<N> {
    /// Starts a test at `anchor`, and gives it back if its candidates have to be walked.
    #[inline]
    pub fn enter(
        &mut self,
        probe: &mut Probe,
        anchor: N,
        wanted: impl FnOnce(KeyHasher<'_>) -> u64,
    ) -> Option<N> {
        if self.scanned >= LONG_SCAN {
            self.count_long_scan();
        }
        (self.anchor, self.scanned) = (address(anchor.value()?), 0);
        if let Some(Learnt { hasher, anchors, indexes }) = self.learnt.as_deref_mut()
            && let Some(known) = anchors.get_mut(&self.anchor)
            && (known.scans >= ENOUGH_SCANS || known.scanned >= ENOUGH_CANDIDATES)
        {
            let wanted = wanted(KeyHasher(hasher));
            if let Some(index) = known.index {
                *probe = indexes[index].probe(index, wanted);
                return None;
            }
            known.index = Some(indexes.len());
            let expected = known.scanned / known.scans;
            let (candidates, links) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
            indexes.push(Index { candidates, links, buckets: Vec::new() });
            *probe = Probe::Recording(wanted);
        }
        Some(anchor)
    }

    #[cold]
    fn count_long_scan(&mut self) {
        let new = || Learnt {
            hasher: RandomState::new(),
            anchors: AddressMap::default(),
            indexes: Vec::new(),
        };
        let known = self
            .learnt
            .get_or_insert_with(|| Box::new(new()))
            .anchors
            .entry(self.anchor)
            .or_default();
        known.scans += 1;
        known.scanned += self.scanned;
    }

    /// Records a candidate, or gives it back to be tried.
    #[inline]
    pub fn offer(
        &mut self,
        probe: &Probe,
        candidate: N,
        key: impl FnOnce(&N, KeyHasher<'_>) -> u64,
    ) -> Option<N> {
        if !matches!(probe, Probe::Recording(_)) {
            self.scanned += 1;
            return Some(candidate);
        }
        let Learnt { hasher, indexes, .. } = self.learnt.as_deref_mut()?;
        let index = indexes.last_mut()?;
        index.links.push((key(&candidate, KeyHasher(hasher)), NO_CANDIDATE));
        index.candidates.push(candidate);
        None
    }

    /// The next candidate from the index. It is called once the walk has none left.
    #[inline]
    pub fn advance(&mut self, probe: &mut Probe) -> Option<N> {
        let indexes = &mut self.learnt.as_mut()?.indexes;
        if let Probe::Recording(wanted) = *probe {
            let last = indexes.len() - 1;
            indexes[last].link();
            *probe = indexes[last].probe(last, wanted);
        }
        let Probe::Chain { index, wanted, next } = probe else { return None };
        let index = &indexes[*index];
        loop {
            let (hash, after) = *index.links.get(*next)?;
            let at = std::mem::replace(next, after);
            if hash == *wanted {
                return Some(index.candidates[at].clone());
            }
        }
    }
}
