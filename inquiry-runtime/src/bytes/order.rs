//! Puts results that came in the order of a text into the order that its `Value` would give.
//!
//! That differs in three ways. The last of two equal names wins. Members may be sorted by name. And
//! a descent gives all that it finds from one node, the *anchor*, before it goes below that node.
//! Each container mends these for its own children as it closes, moving only ranges of results.

use std::ops::Range;

use super::repeats::{Survivor, surviving};
use super::token::Token;
use crate::document::json::PRESERVE_ORDER;

#[derive(Default)]
pub(super) struct Order {
    runs: Vec<Run>,
    /// Of the open objects, the members that the pattern went into, with their first runs.
    members: Vec<(Token, usize)>,
    /// How many results there have been, in the order of the text.
    count: usize,
}

/// Results that stay together.
#[derive(Clone)]
struct Run {
    results: Range<usize>,
    /// The depth of the open container that they must come first in, or 0.
    anchor: usize,
}

/// Where the runs and the members of one container begin.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    run: usize,
    member: usize,
}

impl Order {
    pub(super) fn clear(&mut self) {
        self.runs.clear();
        self.members.clear();
        self.count = 0;
    }

    #[inline(always)]
    pub(super) fn mark(&self) -> Mark {
        Mark { run: self.runs.len(), member: self.members.len() }
    }

    /// Starts a member of the object at `object`.
    #[inline(always)]
    pub(super) fn member(&mut self, object: Mark, name: Token) {
        // Before any result, a member matters only for the place that it keeps for its name.
        if !PRESERVE_ORDER && self.runs.len() == object.run {
            self.members.truncate(object.member);
        }
        self.members.push((name, self.runs.len()));
    }

    /// Adds the results of the element at `element`, which lies at `depth`.
    #[inline]
    pub(super) fn add(&mut self, count: usize, anchor: usize, element: Mark, depth: usize) {
        let results = self.count..self.count + count;
        self.count += count;
        match anchor == depth {
            true => self.runs.insert(element.run, Run { results, anchor: 0 }),
            false => self.runs.push(Run { results, anchor }),
        }
    }

    /// Ends the container at `container`, which lies at `depth`.
    #[inline(always)]
    pub(super) fn close(&mut self, container: Mark, depth: usize, text: &str) {
        let is_plain =
            |run: &Run| run.anchor != depth && self.members.len() <= container.member + 1;
        if !self.runs.get(container.run..).unwrap_or_default().iter().all(is_plain) {
            self.mend(container, depth, text);
        }
        self.members.truncate(container.member);
    }

    fn mend(&mut self, container: Mark, depth: usize, text: &str) {
        if self.members.len() > container.member + 1 {
            self.sort_members(container, text);
        }
        if self.runs[container.run..].iter().any(|run| run.anchor == depth) {
            let mut later = Vec::new();
            for run in self.runs.split_off(container.run) {
                match run.anchor == depth {
                    true => self.runs.push(Run { anchor: 0, ..run }),
                    false => later.push(run),
                }
            }
            self.runs.append(&mut later);
        }
    }

    fn sort_members(&mut self, object: Mark, text: &str) {
        let (members, mut sorted) = (&self.members[object.member..], Vec::new());
        let names: Vec<_> = members.iter().map(|member| member.0.unescaped(text)).collect();
        for Survivor { at, .. } in surviving(names.len(), &|at| &names[at], !PRESERVE_ORDER) {
            let end = members.get(at + 1).map_or(self.runs.len(), |next| next.1);
            sorted.extend_from_slice(&self.runs[members[at].1..end]);
        }
        self.runs.truncate(object.run);
        self.runs.append(&mut sorted);
    }

    /// Joins the runs of a finished child with one another and with the run before, where they
    /// follow on, so that a long array has one run and not one for each element.
    #[inline]
    pub(super) fn join(&mut self, child: Mark, parent: Mark) {
        if self.runs.len() <= child.run {
            return;
        }
        let first = self.members[parent.member..].last().map_or(parent.run, |member| member.1);
        let mut last = first.max(child.run.saturating_sub(1));
        for at in last + 1..self.runs.len() {
            let Run { results, anchor } = self.runs[at].clone();
            if (self.runs[last].results.end, self.runs[last].anchor) == (results.start, anchor) {
                self.runs[last].results.end = results.end;
            } else {
                last += 1;
                self.runs[last] = Run { results, anchor };
            }
        }
        self.runs.truncate(last + 1);
    }

    /// Allows for `distance` bytes that were dropped from the start of the text.
    pub(super) fn shift(&mut self, distance: usize) {
        for (name, _) in &mut self.members {
            (name.start, name.end) = (name.start - distance, name.end - distance);
        }
    }

    /// Whether every result stays, and stays where it is.
    #[inline]
    pub(super) fn changes_nothing(&self) -> bool {
        let end = self
            .runs
            .iter()
            .try_fold(0, |end, run| (run.results.start == end).then_some(run.results.end));
        end == Some(self.count)
    }

    /// Rearranges all the results that there have been.
    #[inline]
    pub(super) fn apply<T>(&self, results: &mut Vec<T>) {
        if !self.changes_nothing() {
            let mut unsorted: Vec<_> = results.drain(..).map(Some).collect();
            let positions = self.runs.iter().flat_map(|run| run.results.clone());
            results.extend(positions.filter_map(|at| unsorted[at].take()));
        }
    }
}
