//! The hash index behind a sub-query that climbs to an ancestor.
//!
//! From that ancestor, the *anchor*, it walks to its candidates. They are the same for every outer
//! node below the anchor. So once the walks from one anchor have cost enough, the next records each
//! candidate with the hash of its key, and from then on only the candidates with the right hash are
//! tried. The predicate itself still decides. Without an equality to give keys, all hash alike.

use std::hash::RandomState;

use super::index::{Chain, Index};
use super::node::Node;
use crate::document::Document;
use crate::document::address::AddressMap;
use crate::value::hash::hash;
use crate::value::operand::Operand;

/// A walk over fewer nodes is as quick as a probe, and is not counted.
const LONG_WALK: usize = 24;
/// An index is built after this many long walks, or once they have visited this many nodes.
const ENOUGH_WALKS: usize = 4;
const ENOUGH_NODES: usize = 1024;

/// What one sub-query remembers from test to test.
pub struct Join<N> {
    /// The anchor of the latest test, and how many nodes its walk visited.
    anchor: usize,
    visited: usize,
    /// Not allocated until a walk is long.
    history: Option<Box<History<N>>>,
}

struct History<N> {
    hasher: RandomState,
    anchors: AddressMap<Anchor>,
    /// The last one may still be filling.
    recordings: Vec<Recording<N>>,
}

#[derive(Default)]
struct Anchor {
    walks: usize,
    visited: usize,
    recording: Option<usize>,
}

struct Recording<N> {
    anchor: N,
    candidates: Vec<N>,
    index: Index,
}

/// How one test of the sub-query is going.
#[derive(Default)]
pub enum Probe {
    /// It tries every candidate.
    #[default]
    Walking,
    /// It records every candidate, and will then look for this hash.
    Recording(u64),
    /// It follows a chain in the recording of this number.
    Replaying(usize, Chain),
}

/// Hashes the values on one side of the equalities.
pub struct KeyHasher<'h>(&'h RandomState);

impl KeyHasher<'_> {
    /// One hash for all of `keys`.
    pub fn hash<D: Document>(self, keys: &[Operand<'_, D>]) -> u64 {
        keys.iter().fold(0, |sum, key| sum.rotate_left(7) ^ hash(self.0, *key))
    }
}

impl<'a, N: Node<'a>> History<N> {
    /// How a test at `anchor` should go.
    #[inline(never)]
    fn probe(&mut self, anchor: N, wanted: impl FnOnce(KeyHasher<'_>) -> u64) -> Option<Probe> {
        let known = self.anchors.get_mut(&anchor.spot().address()?);
        let is_due = |it: &&mut Anchor| it.walks >= ENOUGH_WALKS || it.visited >= ENOUGH_NODES;
        let Some(known) = known.filter(is_due) else { return Some(Probe::Walking) };
        let wanted = wanted(KeyHasher(&self.hasher));
        Some(match known.recording {
            Some(at) if self.recordings[at].anchor.has_ancestry_of(&anchor) => {
                Probe::Replaying(at, self.recordings[at].index.chain(wanted))
            }
            // Two parents share this value, and the candidates remember the other one.
            Some(_) => {
                *known = Anchor::default();
                Probe::Walking
            }
            None => {
                known.recording = Some(self.recordings.len());
                let room = known.visited / known.walks;
                let (candidates, index) = (Vec::with_capacity(room), Index::with_capacity(room));
                self.recordings.push(Recording { anchor, candidates, index });
                Probe::Recording(wanted)
            }
        })
    }
}

impl<N> Default for Join<N> {
    #[inline]
    fn default() -> Self {
        Join { anchor: 0, visited: 0, history: None }
    }
}

impl<'a, N: Node<'a>> Join<N> {
    /// Starts a test at `anchor`, and gives it back if its candidates have to be walked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(
        &mut self,
        probe: &mut Probe,
        anchor: N,
        wanted: impl FnOnce(KeyHasher<'_>) -> u64,
    ) -> Option<N> {
        if self.visited >= LONG_WALK {
            self.note_long_walk();
        }
        (self.anchor, self.visited, *probe) = (anchor.spot().address()?, 0, Probe::Walking);
        if let Some(history) = &mut self.history {
            *probe = history.probe(anchor.clone(), wanted)?;
        }
        (!matches!(probe, Probe::Replaying(..))).then_some(anchor)
    }

    /// Counts a node of the walk.
    #[inline]
    pub fn count(&mut self) {
        self.visited += 1;
    }

    /// Counts a step whose work does not show in the nodes that it gives.
    #[inline]
    pub fn count_as_long(&mut self) {
        self.visited = self.visited.max(LONG_WALK);
    }

    #[cold]
    fn note_long_walk(&mut self) {
        let history = self.history.get_or_insert_with(|| {
            let (anchors, recordings) = Default::default();
            Box::new(History { hasher: RandomState::new(), anchors, recordings })
        });
        let known = history.anchors.entry(self.anchor).or_default();
        known.walks += 1;
        known.visited += self.visited;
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
            return Some(candidate);
        }
        let History { hasher, recordings, .. } = self.history.as_deref_mut()?;
        let recording = recordings.last_mut()?;
        recording.index.push(key(&candidate, KeyHasher(hasher)));
        recording.candidates.push(candidate);
        None
    }

    /// The same where nothing follows the walk, so that its first candidate is the answer.
    #[inline]
    pub fn offer_answer(&mut self, probe: &mut Probe, answer: N) -> Option<N> {
        self.offer(probe, answer, |_, _| 0).or_else(|| self.advance(probe))
    }

    /// The next candidate from the recording. It is called once the walk has none left.
    #[inline]
    pub fn advance(&mut self, probe: &mut Probe) -> Option<N> {
        let recordings = &mut self.history.as_mut()?.recordings;
        if let Probe::Recording(wanted) = *probe {
            let last = recordings.len() - 1;
            recordings[last].index.link();
            *probe = Probe::Replaying(last, recordings[last].index.chain(wanted));
        }
        let Probe::Replaying(at, chain) = probe else { return None };
        let Recording { candidates, index, .. } = &recordings[*at];
        Some(candidates[index.advance(chain)?].clone())
    }
}
