//! Following a route below a descent. There a value can be at several hops at once, and an element can
//! lie inside another: after the outer one is read, the follower goes through it again.

use std::ops::Range;

use inquiry_common::program::{Action, Instruction};

use super::frames::Child;
use super::{Arrival, Follower, Next, arrive, to_element};
use crate::bytes::grammar::{Event, Names, Progress, Watch};
use crate::bytes::token::{Kind, Scanner, Token};

/// A shorter container is read again about as quickly as it is looked up.
const WORTH_KNOWING: usize = 256;

#[derive(Default)]
pub(crate) struct Descent {
    /// Those of each open container, and then those of the current child.
    branches: Vec<Branch>,
    /// For each open container, the end of its branches.
    ends: Vec<usize>,
    /// Each branch that ends at the next value makes that an element once more. This has the base of each such
    /// branch that has not had its turn, or `None` for one that started at the value itself.
    turns: Vec<Option<u32>>,
    /// The depth of the outermost element that the follower is going through.
    outermost: Option<u32>,
    /// The long containers in a nested element. Without them, each would be passed over once for every
    /// element around it.
    pub(crate) known: Vec<Range<usize>>,
    /// Up to where `known` has them, and up to where a search has looked ahead.
    known_to: usize,
    searched_to: usize,
}

/// The hops after the descent, started from one container or scalar.
#[derive(Clone, Copy)]
struct Branch {
    hop: usize,
    /// The depth of that value.
    base: u32,
}

impl Descent {
    pub(super) fn clear(&mut self) {
        self.branches.clear();
        self.ends.clear();
        self.turns.clear();
        self.outermost = None;
        self.shift(usize::MAX);
    }

    pub(super) fn shift(&mut self, distance: usize) {
        self.known.clear();
        self.known_to = 0;
        self.searched_to = self.searched_to.saturating_sub(distance);
    }

    #[inline(always)]
    pub(crate) fn is_in_element(&self) -> bool {
        self.outermost.is_some()
    }

    /// Whether the outermost element has just ended, given the depth that the follower is at.
    #[inline(always)]
    pub(super) fn leaves_element(&mut self, depth: u32) -> bool {
        self.outermost.take_if(|outermost| depth < *outermost).is_some()
    }

    /// Hands on the branches of the innermost container to its next child.
    #[inline(always)]
    fn hand_on(&mut self, next: impl Fn(usize) -> Option<usize>) {
        let own = match self.ends[..] {
            [.., start, end] => start..end,
            _ => 0..self.children_start(),
        };
        self.branches.truncate(own.end);
        for at in own {
            let Branch { hop, base } = self.branches[at];
            self.branches.extend(next(hop).map(|hop| Branch { hop, base }));
        }
    }

    fn children_start(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// Moves to a member of the object at `depth`, and gives whether some hop goes to it by its name.
    pub(super) fn member(
        &mut self,
        hops: &[Instruction],
        descent: usize,
        name: &str,
        depth: u32,
    ) -> bool {
        self.hand_on(|hop| hops[hop].action.goes_to_member(name).then_some(hop + 1));
        if hops[descent].action.goes_to_member(name) {
            self.branches.push(Branch { hop: descent + 1, base: depth });
        }
        self.branches.len() > self.children_start()
    }

    pub(super) fn element(&mut self, hops: &[Instruction], index: usize) {
        self.hand_on(|hop| to_element(hops, hop, index, usize::MAX));
    }

    pub(super) fn close(&mut self) {
        self.ends.pop();
    }

    /// Notes the long containers in the one at `start`, which has been checked.
    fn learn(&mut self, start: usize, scanner: Scanner<'_>) {
        let (mut open, mut at) = (vec![start], start + 1);
        self.known.clear();
        while let (Some(&first), Some(&byte)) = (open.last(), scanner.text.get(at)) {
            match byte {
                b'"' => at = scanner.string(at).map_or(at, |string| string.end - 1),
                b'[' | b'{' => open.push(at),
                b']' | b'}' => {
                    self.known.extend((at - first >= WORTH_KNOWING).then_some(first..at + 1));
                    open.pop();
                }
                _ => {}
            }
            at += 1;
        }
        self.known.sort_unstable_by_key(|container| container.start);
        self.known_to = at;
    }
}

impl Follower {
    /// Takes the value that is next, which the descent at `hop` has come to.
    pub(super) fn descend(&mut self, hop: usize, value: Token, scanner: Scanner<'_>) {
        let (descent, depth) = (&mut self.descent, self.frames.depth() + 1);
        if descent.ends.is_empty() {
            descent.branches.clear();
        }
        let starts_here = match self.hops[hop].action {
            Action::Search(_) => false,
            Action::DescendToMembers if !descent.ends.is_empty() => {
                !matches!(self.frames.innermost.child, Some(Child::Element(_)))
            }
            _ => true,
        };
        descent.branches.extend(starts_here.then_some(Branch { hop: hop + 1, base: depth }));
        let mut kept = descent.children_start();
        for at in descent.children_start()..descent.branches.len() {
            let Branch { hop, base } = descent.branches[at];
            match arrive(&self.hops, hop, value) {
                // What starts at the element itself comes before all inside it anyway.
                Arrival::Element => descent.turns.push((base < depth).then_some(base)),
                Arrival::At(hop) => {
                    descent.branches[kept] = Branch { hop, base };
                    kept += 1;
                }
                Arrival::Nothing => {}
            }
        }
        descent.branches.truncate(kept);
        if descent.turns.is_empty() {
            return self.enter(hop, value, scanner);
        }
        if descent.is_in_element() && value.is_container() && value.start >= descent.known_to {
            descent.learn(value.start, scanner);
        }
        self.next = Next::Element(hop);
    }

    /// As [`leave_element`](Self::leave_element). It goes back to the start of the element: for its next turn, or
    /// after the last, to look for others inside it.
    pub(super) fn end_turn(
        &mut self,
        hop: usize,
        value: Token,
        start: Progress,
        results: usize,
        scanner: Scanner<'_>,
    ) {
        self.descent.outermost.get_or_insert(self.frames.depth() + 1);
        let base = self.descent.turns.pop().flatten();
        self.order.add(results, base);
        self.progress = start;
        if self.descent.turns.is_empty() {
            self.enter(hop, value, scanner);
        }
    }

    fn enter(&mut self, hop: usize, value: Token, scanner: Scanner<'_>) {
        if !value.is_container() {
            return self.pass(value);
        }
        if !self.searches_in_vain(hop, value, scanner) {
            self.descent.ends.push(self.descent.branches.len());
            self.open(hop, value);
        }
    }

    /// If all that is to be done in a container is to search for a name, this tries to pass over all of
    /// it, which is several times faster. What it reads in vain, it will not try again.
    fn searches_in_vain(&mut self, hop: usize, bracket: Token, scanner: Scanner<'_>) -> bool {
        let (descent, progress) = (&mut self.descent, &mut self.progress);
        let Action::Search(name) = &self.hops[hop].action else { return false };
        if descent.branches.len() > descent.children_start() || bracket.start < descent.searched_to
        {
            return false;
        }
        let start = *progress;
        progress.pass(bracket);
        let watch = Watch::below(progress.depth, Names::of(name));
        let is_other =
            |it: Token| it.kind == Kind::String && scanner.text[it.inside()] != *name.as_bytes();
        loop {
            match progress.next(scanner, &watch) {
                Ok(Event::Close) => break,
                Ok(Event::Name(other)) if is_other(other) => {}
                _ => {
                    descent.searched_to = std::mem::replace(progress, start).at;
                    return false;
                }
            }
        }
        self.next = Next::Child;
        true
    }
}
