//! The hash index behind a sub-query that compares `$` with `$$` for equality.
//!
//! Such a sub-query climbs to an ancestor, the *anchor*, and walks from there to its candidates.
//! They are the same for every outer node below that anchor. So after a few long scans of one
//! anchor, the next scan records each candidate under the hash of its key, and from then on only
//! the candidates with the right hash are tried. The predicate itself still decides.

use std::collections::HashMap;
use std::hash::RandomState;

use super::node::Node;
use crate::Document;
use crate::document::address;
use crate::value::hash::hash;
use crate::value::operand::Operand;

/// A scan of fewer candidates is as quick as a probe, and is not counted.
const LONG_SCAN: usize = 24;
/// An index costs about this many scans to build.
const SCANS_BEFORE_INDEX: usize = 4;

/// What one sub-query has learnt during a run.
pub struct Join<N> {
    anchor: usize,
    scanned: usize,
    /// Not allocated until a scan is long.
    indexes: Option<Box<Indexes<N>>>,
}

struct Indexes<N> {
    hasher: RandomState,
    long_scans: HashMap<usize, usize>,
    /// The newest entry for each anchor and hash.
    heads: HashMap<(usize, u64), usize>,
    /// A candidate, and the entry before it with the same anchor and hash.
    entries: Vec<(N, Option<usize>)>,
}

/// How one test of the sub-query is going.
#[derive(Default)]
pub enum Probe {
    /// It tries every candidate.
    #[default]
    Scanning,
    /// It records every candidate, and will then look for this hash.
    Recording(u64),
    /// It tries this entry next.
    Chain(Option<usize>),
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
        Join { anchor: 0, scanned: 0, indexes: None }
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
        if std::mem::take(&mut self.scanned) >= LONG_SCAN {
            self.count_long_scan();
        }
        self.anchor = address(anchor.value()?);
        if let Some(indexes) = &mut self.indexes
            && let Some(scans) = indexes.long_scans.get_mut(&self.anchor)
            && *scans >= SCANS_BEFORE_INDEX
        {
            let wanted = wanted(KeyHasher(&indexes.hasher));
            if *scans > SCANS_BEFORE_INDEX {
                *probe = Probe::Chain(indexes.heads.get(&(self.anchor, wanted)).copied());
                return None;
            }
            *scans += 1;
            *probe = Probe::Recording(wanted);
        }
        Some(anchor)
    }

    #[cold]
    fn count_long_scan(&mut self) {
        let indexes = self.indexes.get_or_insert_with(|| {
            Box::new(Indexes {
                hasher: RandomState::new(),
                long_scans: HashMap::new(),
                heads: HashMap::new(),
                entries: Vec::new(),
            })
        });
        *indexes.long_scans.entry(self.anchor).or_default() += 1;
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
        let indexes = self.indexes.as_mut()?;
        let key = key(&candidate, KeyHasher(&indexes.hasher));
        let previous = indexes.heads.insert((self.anchor, key), indexes.entries.len());
        indexes.entries.push((candidate, previous));
        None
    }

    /// The next candidate from the index. It is called once the walk has none left.
    #[inline]
    pub fn advance(&self, probe: &mut Probe) -> Option<N> {
        let indexes = self.indexes.as_ref()?;
        let entry = match *probe {
            Probe::Scanning => None,
            Probe::Recording(wanted) => indexes.heads.get(&(self.anchor, wanted)).copied(),
            Probe::Chain(entry) => entry,
        };
        let (candidate, previous) = &indexes.entries[entry?];
        *probe = Probe::Chain(*previous);
        Some(candidate.clone())
    }
}
