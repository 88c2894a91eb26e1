//! Nodes told apart by their addresses.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type AddressMap<V> = HashMap<usize, V, BuildHasherDefault<AddressHasher>>;
pub(crate) type AddressSet = HashSet<usize, BuildHasherDefault<AddressHasher>>;

#[inline]
pub(crate) fn address<D>(value: &D) -> usize {
    std::ptr::from_ref(value).addr()
}

/// Scatters pages of memory over the table, and keeps the nodes of one page side by side, so that
/// a walk over a large array does not miss the cache at every element. With the default hasher, a
/// JSONMatch descent that filters repeats takes 1.8 times as long.
#[derive(Default)]
pub(crate) struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |all, &byte| all.rotate_left(8) ^ u64::from(byte));
    }

    #[inline]
    fn write_usize(&mut self, address: usize) {
        self.0 = self.0.rotate_left(21) ^ address as u64;
    }

    /// The table takes the bucket from the low bits, and a tag from the top seven.
    #[inline]
    fn finish(&self) -> u64 {
        let mix = |bits: u64| bits.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let bucket = (mix(self.0 >> 10) >> 24) + (self.0 >> 5 & 31);
        mix(self.0) >> 57 << 57 | bucket
    }
}
