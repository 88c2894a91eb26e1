//! Puts results that came in the order of a text into the order that its `Value` would give.
//!
//! That differs in three ways. The last of two equal names wins. Members may be sorted by name. And
//! a descent gives all that it finds from one container, the *base*, before it goes below that.
//! Each container mends these for the results inside it as it closes.

use smallvec::SmallVec;

use super::token::Token;
use crate::kept::repeats::{MemberOrder, Survivor, surviving};

#[derive(Default)]
pub(super) struct Order {
    /// The results that stay, in their new order as far as that is known.
    results: Vec<Entry>,
    /// Of the open objects, the members that the pattern went into, each with the position of its first result.
    members: Vec<(Token, usize)>,
    /// For each open container, where its results and its members begin.
    open: Vec<Mark>,
    /// How many results there have been.
    count: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Its position in the order of the text.
    number: usize,
    /// The depth of its base, if it has one.
    base: Option<u32>,
}

#[derive(Clone, Copy)]
struct Mark {
    result: usize,
    member: usize,
}

impl Order {
    pub(super) fn clear(&mut self) {
        self.results.clear();
        self.members.clear();
        self.open.clear();
        self.count = 0;
    }

    pub(super) fn open(&mut self) {
        self.open.push(Mark { result: self.results.len(), member: self.members.len() });
    }

    /// Starts a member of the innermost container.
    pub(super) fn member(&mut self, name: Token) {
        // Before any result, a member matters only for the place that it keeps for its name.
        if let Some(object) = self.open.last().filter(|it| it.result == self.results.len())
            && MemberOrder::OF_VALUE == MemberOrder::OfNames
        {
            self.members.truncate(object.member);
        }
        self.members.push((name, self.results.len()));
    }

    /// Adds the results of an element.
    pub(super) fn add(&mut self, count: usize, base: Option<u32>) {
        self.results.extend((self.count..self.count + count).map(|number| Entry { number, base }));
        self.count += count;
    }

    /// Ends the innermost container, which lies at `depth`.
    pub(super) fn close(&mut self, depth: u32, text: &str) {
        let Some(container) = self.open.pop() else { return };
        if self.results.len() > container.result && self.members.len() > container.member + 1 {
            self.sort_members(container, text);
        }
        self.members.truncate(container.member);
        self.results[container.result..].sort_by_key(|entry| entry.base != Some(depth));
    }

    fn sort_members(&mut self, object: Mark, text: &str) {
        let (members, mut sorted) = (&self.members[object.member..], Vec::new());
        let names: Vec<_> = members.iter().map(|member| member.0.unescaped(text)).collect();
        for Survivor { at, .. } in surviving(names.len(), &|at| &names[at], MemberOrder::OF_VALUE) {
            let end = members.get(at + 1).map_or(self.results.len(), |next| next.1);
            sorted.extend_from_slice(&self.results[members[at].1..end]);
        }
        self.results.truncate(object.result);
        self.results.append(&mut sorted);
    }

    /// Whether every result stays, and stays where it is.
    #[inline]
    pub(super) fn changes_nothing(&self) -> bool {
        self.results.iter().map(|entry| entry.number).eq(0..self.count)
    }

    /// Rearranges all the results that there have been.
    #[inline]
    pub(super) fn apply<T>(&self, results: &mut SmallVec<[T; 1]>) {
        if !self.changes_nothing() {
            let mut unsorted: Vec<_> = results.drain(..).map(Some).collect();
            results.extend(self.results.iter().filter_map(|entry| unsorted[entry.number].take()));
        }
    }
}
