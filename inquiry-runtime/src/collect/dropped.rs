//! The names that a [`Collector`](super::collector::Collector) passes over, for "did you mean". A
//! deserializer cannot be read again, so they are noted on the way.

use bumpalo::Bump;

use super::collector::{Collected, Remark};
use crate::document::Document;
use crate::kept::wanted::Wanted;

/// Past either limit a hint may be lost, and nothing else.
const MAX_OPEN_BYTES: usize = 16 * 1024;
const MAX_LISTS: usize = 64;
/// Ends a name, since it is no part of UTF-8.
const END: u8 = 0xFF;

pub(super) struct DroppedNames<'k> {
    /// Those of the objects that are open.
    open: Vec<u8>,
    /// Those of the objects that lack a needed member. Objects with the same names share a list.
    lists: Vec<&'k Remark<'k>>,
}

impl<'k> DroppedNames<'k> {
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

    /// Ends an object, and notes its list on it if it lacks a member.
    #[inline]
    pub(super) fn close(
        &mut self,
        mark: usize,
        wanted: Wanted<'_>,
        object: &mut Collected<'k>,
        arena: &'k Bump,
    ) {
        let len = object.members().map_or(0, |it| it.len());
        if self.open.len() > mark && wanted.named().is_none_or(|named| len < named.len()) {
            object.note = self.list(mark, arena);
        }
        self.open.truncate(mark);
    }

    fn list(&mut self, mark: usize, arena: &'k Bump) -> Option<&'k Remark<'k>> {
        let names = &self.open[mark..];
        let is_same =
            |list: &&Remark<'_>| matches!(list, Remark::Dropped(known) if *known == names);
        let known = self.lists.iter().copied().find(is_same);
        if known.is_some() || self.lists.len() == MAX_LISTS {
            return known;
        }
        self.lists.push(arena.alloc(Remark::Dropped(arena.alloc_slice_copy(names))));
        self.lists.last().copied()
    }
}

#[cold]
pub(crate) fn names_in(object: &Collected<'_>) -> Vec<String> {
    let Some(Remark::Dropped(list)) = object.note else { return Vec::new() };
    let names = list.split_inclusive(|&byte| byte == END);
    names.map(|name| String::from_utf8_lossy(&name[..name.len() - 1]).into()).collect()
}
