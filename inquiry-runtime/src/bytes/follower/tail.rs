//! An index that counts from the end. The length of an array is known only once it closes, so the follower goes
//! through it once to note where its last elements start, and then goes back to the first of those.

use std::collections::VecDeque;

#[derive(Default)]
pub(super) struct Tail {
    /// In the first pass through an array, where its latest elements start.
    pub(super) starts: VecDeque<usize>,
    /// The depth and the length of each array that is in its second pass.
    lengths: Vec<(u32, usize)>,
}

impl Tail {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.starts.clear();
        self.lengths.clear();
    }

    /// Takes the element at `start` in the array at `depth`, of which the last `wanted` count. In the second pass
    /// it gives the length of the array.
    #[inline]
    pub(super) fn element(&mut self, start: usize, depth: u32, wanted: u64) -> Option<usize> {
        if let Some(&(_, len)) = self.lengths.last().filter(|known| known.0 == depth) {
            return Some(len);
        }
        if self.starts.len() as u64 == wanted {
            self.starts.pop_front();
        }
        self.starts.push_back(start);
        None
    }

    /// Takes the end of the container at `depth`, which has `len` elements. After a first pass it gives the offset
    /// and the index of the element to go back to.
    #[inline(always)]
    pub(super) fn close(&mut self, depth: u32, len: usize) -> Option<(usize, usize)> {
        let Some(&start) = self.starts.front() else {
            self.lengths.pop_if(|known| known.0 == depth);
            return None;
        };
        self.lengths.push((depth, len));
        Some((start, len - self.starts.drain(..).len()))
    }
}
