//! Nodes that know their whole path.

use std::sync::Arc;

use super::node::{Label, Node};
use crate::document::{Document, key_of};
use crate::path::{Path, Segment};

/// A value with all its ancestors. Siblings share them, so a step allocates once, not once a child.
pub struct Linked<'a, D> {
    pub(crate) label: Label<'a>,
    pub(crate) value: &'a D,
    parent: Option<Arc<Self>>,
}

impl<'a, D: Document> Linked<'a, D> {
    /// This node, its parent, and so on to the root.
    pub(crate) fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |node| node.parent.as_deref())
    }

    /// The path from the top node. With `keyed`, elements go by their `_key` if they have one.
    pub(crate) fn path(&self, keyed: bool) -> Path {
        let below_top = self.lineage().filter(|node| node.parent.is_some());
        let mut segments: Vec<_> = below_top.filter_map(|node| node.segment(keyed)).collect();
        segments.reverse();
        segments.into()
    }

    pub(crate) fn segment(&self, keyed: bool) -> Option<Segment> {
        let key = if keyed && self.label.index().is_some() { key_of(self.value) } else { None };
        key.map(|key| Segment::Key(key.into_owned())).or_else(|| self.label.segment())
    }
}

impl<D> Clone for Linked<'_, D> {
    fn clone(&self) -> Self {
        Linked { label: self.label, value: self.value, parent: self.parent.clone() }
    }
}

/// The derived destructor would recurse once for each ancestor.
impl<D> Drop for Linked<'_, D> {
    fn drop(&mut self) {
        let mut next = self.parent.take();
        while let Some(mut parent) = next.and_then(Arc::into_inner) {
            next = parent.parent.take();
        }
    }
}

impl<'a, D: Document> Node<'a> for Linked<'a, D> {
    type Doc = D;
    type Parent = Arc<Self>;

    fn top(label: Label<'a>, value: &'a D) -> Self {
        Linked { label, value, parent: None }
    }

    fn into_parent(self) -> Arc<Self> {
        Arc::new(self)
    }

    fn child(parent: &Arc<Self>, label: Label<'a>, value: &'a D) -> Self {
        Linked { label, value, parent: Some(Arc::clone(parent)) }
    }

    fn value(&self) -> Option<&'a D> {
        Some(self.value)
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

    fn parent(self) -> Option<Self> {
        self.parent.as_deref().cloned()
    }
}

/// A place that may be empty: a node that exists, and the way on from there.
pub(crate) struct Entry<'a, D> {
    pub(crate) node: Linked<'a, D>,
    pub(crate) missing: Vec<Segment>,
}

impl<'a, D> From<Linked<'a, D>> for Entry<'a, D> {
    fn from(node: Linked<'a, D>) -> Self {
        Entry { node, missing: Vec::new() }
    }
}

impl<D> Clone for Entry<'_, D> {
    fn clone(&self) -> Self {
        Entry { node: self.node.clone(), missing: self.missing.clone() }
    }
}

impl<'a, D: Document> Node<'a> for Entry<'a, D> {
    type Doc = D;
    type Parent = Arc<Linked<'a, D>>;

    fn top(label: Label<'a>, value: &'a D) -> Self {
        Linked::top(label, value).into()
    }

    fn into_parent(self) -> Self::Parent {
        self.node.into_parent()
    }

    fn child(parent: &Self::Parent, label: Label<'a>, value: &'a D) -> Self {
        Linked::child(parent, label, value).into()
    }

    fn value(&self) -> Option<&'a D> {
        self.missing.is_empty().then_some(self.node.value)
    }

    fn label(&self) -> Label<'a> {
        self.node.label
    }

    fn labelled(self, label: Label<'a>) -> Self {
        Entry { node: self.node.labelled(label), ..self }
    }

    fn has_ancestry_of(&self, other: &Self) -> bool {
        self.node.has_ancestry_of(&other.node)
    }

    // No plan climbs from an empty place.
    fn parent(self) -> Option<Self> {
        self.node.parent().map(Entry::from)
    }

    fn vacancy(mut self, segment: impl FnOnce() -> Segment) -> Option<Self> {
        self.missing.push(segment());
        Some(self)
    }

    fn anchor(&self) -> (Option<&'a D>, &[Segment]) {
        (Some(self.node.value), &self.missing)
    }
}
