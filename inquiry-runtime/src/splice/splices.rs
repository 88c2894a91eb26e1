//! The ranges of a text that an edit replaces, and what it replaces them with.

use std::ops::Range;

use super::source::Child;
use crate::error::Result;

/// Each range of the source, with the range of the new text that takes its place.
type List = Vec<(Range<usize>, Range<usize>)>;

/// They are collected in any order.
#[derive(Default)]
pub(super) struct Splices {
    list: List,
    new: String,
    /// The length of a byte-order mark before the source.
    mark: usize,
}

impl Splices {
    pub(super) fn write(
        &mut self,
        old: Range<usize>,
        write: impl FnOnce(&mut String) -> Result<()>,
    ) -> Result<()> {
        let start = self.new.len();
        write(&mut self.new).map(|()| self.list.push((old, start..self.new.len())))
    }

    pub(super) fn put(&mut self, old: Range<usize>, text: &str) {
        self.list.push((old, self.new.len()..self.new.len() + text.len()));
        self.new.push_str(text);
    }

    pub(super) fn count(&self) -> usize {
        self.list.len()
    }

    /// Takes back those after the first `count`, which lie in this range of `source`, and gives what they make of it.
    pub(super) fn take_applied(
        &mut self,
        count: usize,
        source: &str,
        range: Range<usize>,
    ) -> String {
        let mut inner = self.list.split_off(count);
        settle(&mut inner);
        applied(&inner, &self.new, &source[..range.end], range.start, 0)
    }

    pub(super) fn finish(mut self, mark: usize) -> Self {
        settle(&mut self.list);
        Splices { mark, ..self }
    }

    /// Whether any of them changes this child of the container at `container`, and not just all of that.
    pub(super) fn touch(&self, container: usize, child: Child) -> bool {
        let earlier = &self.list[..self.list.partition_point(|it| it.0.start < child.end)];
        earlier.last().is_some_and(|(old, _)| old.start > container && old.end > child.start)
    }

    pub(super) fn apply(&self, text: &mut String) {
        let Splices { list, new, mark } = self;
        match &list[..] {
            [] => {}
            [(old, with)] => {
                text.replace_range(mark + old.start..mark + old.end, &new[with.clone()])
            }
            _ => *text = applied(list, new, text, 0, *mark),
        }
    }
}

/// Sorts the list. A splice that starts inside another is swallowed by it, so the outer of two matches has the last
/// word.
fn settle(list: &mut List) {
    list.sort_by_key(|(old, _)| (old.start, old.end));
    list.dedup_by(|(inner, _), (outer, _)| {
        let is_swallowed = inner.start < outer.end;
        if is_swallowed {
            outer.end = outer.end.max(inner.end);
        }
        is_swallowed
    });
}

/// What the list makes of `text` from `start` on.
fn applied(list: &List, new: &str, text: &str, mut start: usize, mark: usize) -> String {
    let mut edited =
        String::with_capacity(text.len() - start + list.iter().map(|it| it.1.len()).sum::<usize>());
    for (old, with) in list {
        edited.extend([&text[start..mark + old.start], &new[with.clone()]]);
        start = mark + old.end;
    }
    edited + &text[start..]
}
