//! Nodes that can know their whole path.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::node::{Bare, Label, Node, WithAncestors};
use crate::document::spot::Spot;
use crate::document::{Document, key_of};
use crate::path::{Path, Segment};

/// A value with its label, and with all its ancestors if the run keeps those. Siblings share them, so a step
/// allocates once, not once a child. It can also be an empty place below a value, for `put` and `entries`.
pub struct Linked<'a, D> {
    label: Label<'a>,
    spot: Spot<'a, D>,
    /// A run that keeps no ancestors has none, and allocates nothing.
    link: Option<Arc<Link<'a, D>>>,
}

/// What a node hangs from.
pub struct Link<'a, D> {
    /// The top node has none. That of an empty place is the nearest value above it.
    parent: Option<Linked<'a, D>>,
    /// For an empty place, the way to it from that value.
    missing: Vec<Segment>,
    /// Where an edit has filed that parent, or [`UNFILED`].
    filed: AtomicUsize,
}

const UNFILED: usize = usize::MAX;

impl<'a, D: Document> Linked<'a, D> {
    /// The top node of a run that keeps no ancestors.
    #[inline]
    pub(crate) fn alone(label: Label<'a>, spot: Spot<'a, D>) -> Self {
        Linked { label, spot, link: None }
    }

    /// The same node as the top of a run that keeps them, if `keeps` says so.
    #[inline]
    pub(crate) fn keeping_ancestors(self, keeps: bool) -> Self {
        Linked { link: keeps.then(|| link(None, Vec::new())), ..self }
    }

    /// The same node, if it is a value in a run that keeps no ancestors.
    pub(crate) fn light(&self) -> Option<WithAncestors<'a, D, 0>> {
        self.value().filter(|_| self.link.is_none()).map(|value| Node::top(self.label, value))
    }

    #[inline]
    pub(crate) fn above(&self) -> Option<&Self> {
        self.link.as_ref()?.parent.as_ref()
    }

    /// Where an edit has filed the parent of this node, if it has.
    #[inline]
    pub(crate) fn filed(&self) -> Option<usize> {
        Some(self.link.as_ref()?.filed.load(Ordering::Relaxed)).filter(|&it| it != UNFILED)
    }

    #[inline]
    pub(crate) fn set_filed(&self, position: usize) {
        self.link.iter().for_each(|link| link.filed.store(position, Ordering::Relaxed));
    }

    /// Takes the node, and leaves its value without ancestors.
    #[inline]
    pub(crate) fn take(&mut self) -> Self {
        Linked { link: self.link.take(), ..*self }
    }

    /// Moves to one of its children. This and the next are quicker than to make a new node.
    #[inline(always)]
    pub(crate) fn go_down(&mut self, label: Label<'a>, value: &'a D) {
        if self.link.is_some() {
            self.link = self.take().into_parent();
        }
        (self.label, self.spot) = (label, Spot::Doc(value));
    }

    /// Moves to a child of `parent`.
    #[inline(always)]
    pub(crate) fn go_to(
        &mut self,
        parent: &Option<Arc<Link<'a, D>>>,
        label: Label<'a>,
        value: &'a D,
    ) {
        if self.link.as_ref().map(Arc::as_ptr) != parent.as_ref().map(Arc::as_ptr) {
            self.link = parent.clone();
        }
        (self.label, self.spot) = (label, Spot::Doc(value));
    }

    /// This node, its parent, and so on to the top.
    pub(crate) fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |node| node.above())
    }

    /// The path from the top node. With `keyed`, elements go by their `_key`.
    pub(crate) fn path(&self, keyed: bool) -> Path {
        let segment = |node: &Self| {
            let element = node.value().filter(|_| keyed && node.label.index().is_some());
            let key = element.and_then(key_of).map(|key| Segment::Key(key.into_owned()));
            key.or_else(|| node.label.segment())
        };
        let below_top = self.lineage().filter(|node| node.above().is_some());
        let mut segments: Vec<_> = below_top.filter_map(segment).collect();
        segments.reverse();
        segments.extend_from_slice(self.missing());
        segments.into()
    }

    /// The empty place one step below this node.
    pub(crate) fn vacancy(&self, step: Segment) -> Self {
        let mut missing = self.missing().to_vec();
        missing.push(step);
        let parent = Some(self.existing().clone());
        Linked { label: Label::ROOT, spot: Spot::Vacancy, link: Some(link(parent, missing)) }
    }

    /// This node, or for an empty place, the nearest value above it.
    #[inline]
    pub(crate) fn existing(&self) -> &Self {
        self.above().filter(|_| matches!(self.spot, Spot::Vacancy)).unwrap_or(self)
    }

    /// The way from [`existing`](Self::existing) to this node.
    #[inline]
    pub(crate) fn missing(&self) -> &[Segment] {
        self.link.as_ref().map_or(&[], |link| &link.missing)
    }
}

impl<D> Clone for Linked<'_, D> {
    #[inline]
    fn clone(&self) -> Self {
        Linked { link: self.link.clone(), ..*self }
    }
}

/// The derived destructor would recurse once for each ancestor.
impl<D> Drop for Link<'_, D> {
    fn drop(&mut self) {
        let detach = |link: &mut Self| link.parent.as_mut()?.link.take();
        let mut next = detach(self);
        while let Some(mut link) = next.and_then(Arc::into_inner) {
            next = detach(&mut link);
        }
    }
}

impl<'a, D: Document> Node<'a> for Linked<'a, D> {
    type Doc = D;
    type Parent = Option<Arc<Link<'a, D>>>;
    type Bare = Bare<'a, D, Spot<'a, D>>;

    fn top(label: Label<'a>, value: &'a D) -> Self {
        Linked::alone(label, value.into()).keeping_ancestors(true)
    }

    #[inline(always)]
    fn into_parent(self) -> Self::Parent {
        self.link.is_some().then(|| link(Some(self), Vec::new()))
    }

    #[inline(always)]
    fn child(parent: &Self::Parent, label: Label<'a>, value: &'a D) -> Self {
        Linked { label, spot: Spot::Doc(value), link: parent.clone() }
    }

    #[inline(always)]
    fn spot(&self) -> Spot<'a, D> {
        self.spot
    }

    #[inline]
    fn label(&self) -> Label<'a> {
        self.label
    }

    #[inline]
    fn sharing(self, name: Option<&'a str>) -> Self {
        Linked { label: self.label.sharing(name), ..self }
    }

    fn has_ancestry_of(&self, other: &Self) -> bool {
        let pairs = self.lineage().zip(other.lineage());
        let mut unshared = pairs.take_while(|(a, b)| !std::ptr::eq(*a, *b));
        unshared.all(|(a, b)| a.label.is(b.label) && a.spot.address() == b.spot.address())
    }

    // No plan climbs from an empty place.
    #[inline]
    fn parent(self) -> Option<Self> {
        self.above().cloned()
    }
}

#[inline(never)]
fn link<D>(parent: Option<Linked<'_, D>>, missing: Vec<Segment>) -> Arc<Link<'_, D>> {
    Arc::new(Link { parent, missing, filed: AtomicUsize::new(UNFILED) })
}
