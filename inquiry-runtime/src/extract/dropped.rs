//! The names that a [`Collector`](super::collect::Collector) passes over, for "did you mean". A
//! deserializer cannot be read again, so they are noted on the way.

use crate::bytes::kept::Kept;
use crate::document::Document;
use crate::run::need::Wanted;

/// Past either limit a hint may be lost, and nothing else.
const MAX_OPEN_BYTES: usize = 16 * 1024;
const MAX_LISTS: usize = 64;
/// Ends a name, since it is no part of UTF-8.
const END: u8 = 0xFF;

pub(super) struct DroppedNames {
    /// Those of the objects that are open.
    open: Vec<u8>,
    /// Those of the objects that lack a needed member. Objects with the same names share a list.
    lists: Vec<Vec<u8>>,
}

impl DroppedNames {
    #[inline]
    pub(super) fn new() -> Self {
        DroppedNames { open: Vec::with_capacity(1000), lists: Vec::new() }
    }

    /// Starts an object.
    #[inline]
    pub(super) fn mark(&self) -> usize {
        self.open.len()
    }

    #[inline]
    pub(super) fn add(&mut self, name: &str) {
        if self.open.len() + name.len() < MAX_OPEN_BYTES {
            self.open.extend_from_slice(name.as_bytes());
            self.open.push(END);
        }
    }

    /// Ends an object. It has no offset in a text, so that field takes the number of its list, from 1.
    #[inline]
    pub(super) fn close(&mut self, mark: usize, wanted: Wanted<'_>, object: &mut Kept<'_>) {
        let (names, len) = (&self.open[mark..], object.members().map_or(0, |it| it.len()));
        if !names.is_empty() && wanted.named().is_none_or(|named| len < named.len()) {
            let known = self.lists.iter().position(|list| list == names);
            if known.is_none() && self.lists.len() < MAX_LISTS {
                self.lists.push(names.to_vec());
                object.at = self.lists.len();
            }
            object.at = known.map_or(object.at, |at| at + 1);
        }
        self.open.truncate(mark);
    }

    #[cold]
    pub(super) fn names_in(&self, object: &Kept<'_>) -> Vec<String> {
        let Some(list) = object.at.checked_sub(1) else { return Vec::new() };
        let names = self.lists[list].split_inclusive(|&byte| byte == END);
        names.map(|name| String::from_utf8_lossy(&name[..name.len() - 1]).into()).collect()
    }
}
