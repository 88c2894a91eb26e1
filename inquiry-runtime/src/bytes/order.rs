//! Puts results that came in the order of a text into the order that its `Value` would give.
//!
//! That differs in three ways. The last of two equal names wins. Members may be sorted by name. And
//! a descent gives all that it finds from one container, the *base*, before it goes below that.
//! Each container mends these for its own children as it closes, moving only ranges of results.

use std::ops::Range;

use super::token::Token;
use crate::kept::repeats::{MemberOrder, Survivor, surviving};

#[derive(Default)]
pub(super) struct Order {
    groups: Vec<Group>,
    /// Of the open objects, the members that the pattern went into, each with its first group.
    members: Vec<(Token, usize)>,
    /// For each open container, where its groups and its members begin.
    open: Vec<Mark>,
    /// How many results there have been, in the order of the text.
    count: usize,
}

/// Results that stay together.
#[derive(Clone)]
struct Group {
    results: Range<usize>,
    /// The depth of the open container that they must come first in.
    base: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    group: usize,
    member: usize,
}

impl Order {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.groups.clear();
        self.members.clear();
        self.open.clear();
        self.count = 0;
    }

    #[inline]
    pub(super) fn open(&mut self) {
        self.open.push(Mark { group: self.groups.len(), member: self.members.len() });
    }

    /// Starts a member of the innermost container.
    #[inline]
    pub(super) fn member(&mut self, name: Token) {
        // Before any result, a member matters only for the place that it keeps for its name.
        if let Some(object) = self.open.last().filter(|it| it.group == self.groups.len())
            && MemberOrder::OF_VALUE == MemberOrder::OfNames
        {
            self.members.truncate(object.member);
        }
        self.members.push((name, self.groups.len()));
    }

    /// Adds the results of an element.
    #[inline]
    pub(super) fn add(&mut self, count: usize, base: Option<u32>) {
        self.groups.push(Group { results: self.count..self.count + count, base });
        self.count += count;
        self.join(self.groups.len() - 1);
    }

    /// Ends the innermost container, which lies at `depth`.
    #[inline]
    pub(super) fn close(&mut self, depth: u32, text: &str) {
        let Some(container) = self.open.pop() else { return };
        let has_results = self.groups.len() > container.group;
        if has_results && self.members.len() > container.member + 1 {
            self.sort_members(container, text);
        }
        self.members.truncate(container.member);
        if self.groups[container.group..].iter().any(|group| group.base == Some(depth)) {
            let mut later = Vec::new();
            for group in self.groups.split_off(container.group) {
                match group.base == Some(depth) {
                    true => self.groups.push(Group { base: None, ..group }),
                    false => later.push(group),
                }
            }
            self.groups.append(&mut later);
        }
        if self.groups.len() > container.group {
            self.join(container.group);
        }
    }

    #[inline]
    fn sort_members(&mut self, object: Mark, text: &str) {
        let (members, mut sorted) = (&self.members[object.member..], Vec::new());
        let names: Vec<_> = members.iter().map(|member| member.0.unescaped(text)).collect();
        for Survivor { at, .. } in surviving(names.len(), &|at| &names[at], MemberOrder::OF_VALUE) {
            let end = members.get(at + 1).map_or(self.groups.len(), |next| next.1);
            sorted.extend_from_slice(&self.groups[members[at].1..end]);
        }
        self.groups.truncate(object.group);
        self.groups.append(&mut sorted);
    }

    /// Joins the groups from `new` on with one another and with the one before, where they follow on
    /// in the same member. So a long array has one group, and not one for each element.
    #[inline]
    fn join(&mut self, new: usize) {
        let parent = self.open.last().copied().unwrap_or_default();
        let first = self.members[parent.member..].last().map_or(parent.group, |member| member.1);
        let mut last = first.max(new.saturating_sub(1));
        for at in last + 1..self.groups.len() {
            let Group { results, base } = self.groups[at].clone();
            if (self.groups[last].results.end, self.groups[last].base) == (results.start, base) {
                self.groups[last].results.end = results.end;
            } else {
                last += 1;
                self.groups[last] = Group { results, base };
            }
        }
        self.groups.truncate(last + 1);
    }

    /// Whether every result stays, and stays where it is.
    #[inline]
    pub(super) fn changes_nothing(&self) -> bool {
        let follow = |end, group: &Group| (group.results.start == end).then_some(group.results.end);
        self.groups.iter().try_fold(0, follow) == Some(self.count)
    }

    /// Rearranges all the results that there have been.
    #[inline]
    pub(super) fn apply<T>(&self, results: &mut Vec<T>) {
        if !self.changes_nothing() {
            let mut unsorted: Vec<_> = results.drain(..).map(Some).collect();
            let positions = self.groups.iter().flat_map(|group| group.results.clone());
            results.extend(positions.filter_map(|at| unsorted[at].take()));
        }
    }
}
