//! One run of a whole pattern by the walker.

use inquiry_common::program::Course;

use super::miss::Miss;
use super::terms::{Memory, Runnable};
use super::walker::{Context, MemberCursors, Walker};
use crate::document::Document;
use crate::document::spot::Spot;
use crate::path::Path;
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};

/// Where a run begins: at the root with the whole pattern, or in a text, at an element with the steps that
/// remain.
pub(crate) struct Origin<'a, D> {
    /// The position of its first instruction.
    pub(crate) first: usize,
    pub(crate) label: Label<'a>,
    pub(crate) spot: Spot<'a, D>,
}

impl<'a, D> Origin<'a, D> {
    #[inline]
    pub(crate) fn root(root: impl Into<Spot<'a, D>>) -> Self {
        Origin { first: 0, label: Label::ROOT, spot: root.into() }
    }
}

/// What a run has to give.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// The matches.
    Values,
    /// The matches with their ancestors.
    Paths,
    /// Those, and the empty places that the pattern names.
    Vacancies,
}

/// A walker with all that it needs. The pattern is passed to each call, so that an iterator can own both.
pub(crate) struct Tour<'a, D: Document, K = (MemberCursors<'a, D>,)> {
    pub(crate) walker: Walker<'a, D>,
    pub(crate) memory: Memory<'a, D>,
    member_cursors: K,
    detail: Detail,
}

/// Holds a `T`, or is `()` and holds none.
///
/// A document's iterator over members need not be `Send`. The run of a pattern that never opens one holds
/// none, and so is `Send` all the same.
pub trait Keeper<T>: Default {
    /// The `T`.
    fn kept(&mut self) -> Option<&mut T> {
        None
    }
}

impl<T> Keeper<T> for () {}

impl<T: Default> Keeper<T> for (T,) {
    #[inline(always)]
    fn kept(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

impl<'a, D: Document, K: Keeper<MemberCursors<'a, D>>> Tour<'a, D, K> {
    #[inline]
    pub(crate) fn new(pattern: Runnable<'_, D>, origin: &Origin<'a, D>, detail: Detail) -> Self {
        let keeps = detail != Detail::Values || pattern.program.course == Course::Climbing;
        let top = Linked::alone(origin.label, origin.spot).keeping_ancestors(keeps);
        let walker = Walker::new(origin.first, top);
        Tour { walker, memory: Memory::new(origin.spot), member_cursors: K::default(), detail }
    }

    #[inline]
    pub(crate) fn next(&mut self, pattern: Runnable<'_, D>) -> Option<&Linked<'a, D>> {
        self.next_watched(pattern, None)
    }

    /// The path of the next node, and its value unless it is an empty place.
    #[inline(never)]
    pub(crate) fn next_with_path(
        &mut self,
        pattern: Runnable<'_, D>,
    ) -> Option<(Path, Option<&'a D>)> {
        let node = self.next(pattern)?;
        Some((node.path(pattern.program.dialect.has_keyed_paths()), node.value()))
    }

    /// As `next`, where `miss` is shown each node that comes to a step.
    #[inline]
    pub(super) fn next_watched(
        &mut self,
        Runnable { program, terms }: Runnable<'_, D>,
        miss: Option<&mut Miss<'a, D>>,
    ) -> Option<&Linked<'a, D>> {
        let mut none = Vec::new();
        let member_cursors = self.member_cursors.kept().unwrap_or(&mut none);
        let (instructions, memory) = (&*program.instructions, &mut self.memory);
        let creates = self.detail == Detail::Vacancies;
        let context = &mut Context { instructions, terms, memory, member_cursors, miss, creates };
        self.walker.advance(context).then_some(&self.walker.node)
    }
}
