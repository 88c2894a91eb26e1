//! Nodes that know their whole path.

use std::sync::Arc;

use super::node::{Label, Node, Vacancy};
use super::watch::{Goal, Watcher};
use crate::document::{Document, key_of};
use crate::path::{Path, Segment};

/// A value with all its ancestors. Siblings share them, so a step allocates once, not once a child.
/// With `VACANT` it may stand for an empty place below that value, for `entries`.
pub struct Linked<'a, D, const VACANT: bool = false, W = ()> {
    pub(crate) label: Label<'a>,
    pub(crate) value: &'a D,
    parent: Option<Arc<Self>>,
    pub(crate) missing: Vec<Segment>,
    watcher: W,
}

impl<'a, D: Document, const VACANT: bool, W> Linked<'a, D, VACANT, W> {
    /// This node, its parent, and so on to the root.
    fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |node| node.parent.as_deref())
    }

    /// The path from the top node to the value.
    pub(crate) fn path(&self, keyed: bool) -> Path {
        let below_top = self.lineage().filter(|node| node.parent.is_some());
        path_from(below_top.map(|node| (node.label, node.value)), keyed)
    }
}

/// The path of a value, given it and its ancestors. With `keyed`, elements go by their `_key`.
pub(crate) fn path_from<'a, D: Document + 'a>(
    way_up: impl Iterator<Item = (Label<'a>, &'a D)>,
    keyed: bool,
) -> Path {
    let segments = way_up.filter_map(|(label, value)| {
        let key = if keyed && label.index().is_some() { key_of(value) } else { None };
        key.map(|key| Segment::Key(key.into_owned())).or_else(|| label.segment())
    });
    let mut segments: Vec<_> = segments.collect();
    segments.reverse();
    segments.into()
}

impl<D, const VACANT: bool, W: Copy> Clone for Linked<'_, D, VACANT, W> {
    fn clone(&self) -> Self {
        Linked { parent: self.parent.clone(), missing: self.missing.clone(), ..*self }
    }
}

/// The derived destructor would recurse once for each ancestor.
impl<D, const VACANT: bool, W> Drop for Linked<'_, D, VACANT, W> {
    fn drop(&mut self) {
        let mut next = self.parent.take();
        while let Some(mut parent) = next.and_then(Arc::into_inner) {
            next = parent.parent.take();
        }
    }
}

impl<'a, D: Document, const VACANT: bool, W: Watcher<'a, D>> Node<'a> for Linked<'a, D, VACANT, W> {
    type Doc = D;
    type Parent = Arc<Self>;
    type Shared = W;

    const IS_WATCHED: bool = W::WATCHES;

    fn top(watcher: W, label: Label<'a>, value: &'a D) -> Self {
        Linked { label, value, parent: None, missing: Vec::new(), watcher }
    }

    fn reach(&self, step: usize, goal: Goal) {
        self.watcher.see(step, goal, self.value, &|keyed| self.path(keyed));
    }

    fn into_parent(self) -> Arc<Self> {
        Arc::new(self)
    }

    fn child(parent: &Arc<Self>, label: Label<'a>, value: &'a D) -> Self {
        let (watcher, parent) = (parent.watcher, Some(Arc::clone(parent)));
        Linked { label, value, parent, missing: Vec::new(), watcher }
    }

    fn value(&self) -> Option<&'a D> {
        (!VACANT || self.missing.is_empty()).then_some(self.value)
    }

    fn vacancy(mut self, step: Vacancy<'_>) -> Option<Self> {
        VACANT.then(|| self.missing.push(step.into())).map(|()| self)
    }

    fn empty_place(&self) -> Option<(&'a D, Vec<Segment>)> {
        Some((self.value, self.missing.clone()))
    }

    fn label(&self) -> Label<'a> {
        self.label
    }

    fn labelled(mut self, label: Label<'a>) -> Self {
        self.label = label;
        self
    }

    fn has_ancestry_of(&self, other: &Self) -> bool {
        let pairs = self.lineage().zip(other.lineage());
        let mut unshared = pairs.take_while(|(a, b)| !std::ptr::eq(*a, *b));
        unshared.all(|(a, b)| a.label.is(b.label) && std::ptr::eq(a.value, b.value))
    }

    // No plan climbs from an empty place.
    fn parent(self) -> Option<Self> {
        self.parent.as_deref().cloned()
    }
}
