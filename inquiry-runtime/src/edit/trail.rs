//! The node that an edit runs its pattern with. Its ancestors lie in a list that all nodes share, so
//! it is `Copy`, and a step allocates nothing.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::document::Document;
use crate::document::address::{AddressMap, address};
use crate::path::{Path, Segment};
use crate::walk::linked::path_from;
use crate::walk::node::{Label, Node, Vacancy};

/// What the nodes of one run share.
pub(crate) struct Trail<'a, D> {
    /// The containers that the run has gone into. Each gets its number in `Places` once a match is found inside
    /// it. A pattern without `..` never comes back to a container that it has left, so then this is a stack.
    pub(super) crumbs: Vec<(Crumb<'a, D>, Option<usize>)>,
    /// A pattern with `..` may come back to any container. So all the crumbs stay, and this finds one by its address.
    positions: Option<AddressMap<usize>>,
    /// This is empty unless the edit creates members. Way 0 has no steps, and is that of every value that exists.
    pub(super) ways: Vec<Way>,
    way_numbers: HashMap<Vec<Segment>, usize>,
}

/// A value, with the link to its parent.
pub(super) struct Crumb<'a, D> {
    pub(super) label: Label<'a>,
    pub(super) value: &'a D,
    /// One more than the position of the parent's crumb. It is 0 for the root.
    pub(super) above: usize,
}

/// The steps from a value that exists to a place below it that does not.
#[derive(Default)]
pub(crate) struct Way {
    pub(crate) segments: Vec<Segment>,
    /// The number of this way without its last step.
    pub(super) outer: usize,
    /// The number of the way that last went one step further. The next node mostly takes the same step.
    inner: usize,
    /// Whether a match ends here, so that the edit will write at the end of this way.
    pub(super) is_filled: bool,
}

/// A value that exists, or with a `way` other than 0, an empty place below that value.
pub(crate) struct Traced<'t, 'a, D> {
    trail: &'t RefCell<Trail<'a, D>>,
    pub(super) crumb: Crumb<'a, D>,
    pub(super) way: usize,
}

impl<D> Clone for Crumb<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Crumb<'_, D> {}

impl<D> Clone for Traced<'_, '_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Traced<'_, '_, D> {}

impl<D> Trail<'_, D> {
    #[inline]
    pub(super) fn new(climbs: bool, creates: bool) -> Self {
        let ways = Vec::from_iter(creates.then(Way::default));
        Trail {
            positions: climbs.then(AddressMap::default),
            ways,
            crumbs: Vec::new(),
            way_numbers: HashMap::new(),
        }
    }

    #[inline]
    fn longer_way(&mut self, outer: usize, step: Vacancy<'_>) -> Option<usize> {
        let latest = self.ways.get(outer)?.inner;
        let last = self.ways[latest].segments.last();
        if !matches!(last, Some(Segment::Member(name)) if step == Vacancy::Member(name)) {
            let segments = [&self.ways[outer].segments[..], &[step.into()]].concat();
            let inner = *self.way_numbers.entry(segments).or_insert_with_key(|segments| {
                self.ways.push(Way { segments: segments.clone(), outer, ..Way::default() });
                self.ways.len() - 1
            });
            self.ways[outer].inner = inner;
        }
        Some(self.ways[outer].inner)
    }
}

impl<D: Document> Traced<'_, '_, D> {
    #[inline]
    pub(super) fn path(self, keyed: bool) -> Path {
        let lineage = std::iter::successors(Some(self), |node| node.parent());
        path_from(lineage.map(|node| (node.crumb.label, node.crumb.value)), keyed)
    }
}

impl<'t, 'a, D: Document> Node<'a> for Traced<'t, 'a, D> {
    type Doc = D;
    type Parent = (Self::Shared, usize);
    type Shared = &'t RefCell<Trail<'a, D>>;

    #[inline]
    fn top(trail: Self::Shared, label: Label<'a>, value: &'a D) -> Self {
        Self::child(&(trail, 0), label, value)
    }

    #[inline(always)]
    fn into_parent(self) -> Self::Parent {
        let (Trail { crumbs, positions, .. }, crumb) = (&mut *self.trail.borrow_mut(), self.crumb);
        let at = match positions {
            Some(positions) => *positions.entry(address(crumb.value)).or_insert(crumbs.len()),
            None => crumb.above,
        };
        if crumbs.get(at).is_none_or(|(known, _)| !std::ptr::eq(known.value, crumb.value)) {
            crumbs.truncate(at);
            crumbs.push((crumb, None));
        }
        (self.trail, at + 1)
    }

    #[inline]
    fn child(&(trail, above): &Self::Parent, label: Label<'a>, value: &'a D) -> Self {
        Traced { trail, crumb: Crumb { label, value, above }, way: 0 }
    }

    #[inline]
    fn value(&self) -> Option<&'a D> {
        (self.way == 0).then_some(self.crumb.value)
    }

    #[inline]
    fn label(&self) -> Label<'a> {
        self.crumb.label
    }

    #[inline]
    fn labelled(self, label: Label<'a>) -> Self {
        Traced { crumb: Crumb { label, ..self.crumb }, ..self }
    }

    #[inline]
    fn parent(self) -> Option<Self> {
        let crumb = self.trail.borrow().crumbs[self.crumb.above.checked_sub(1)?].0;
        Some(Traced { crumb, ..self })
    }

    /// In a document that can be edited, a value has only one parent.
    #[inline]
    fn has_ancestry_of(&self, _: &Self) -> bool {
        true
    }

    #[inline]
    fn vacancy(self, step: Vacancy<'_>) -> Option<Self> {
        Some(Traced { way: self.trail.borrow_mut().longer_way(self.way, step)?, ..self })
    }

    #[inline]
    fn empty_place(&self) -> Option<(&'a D, Vec<Segment>)> {
        Some((self.crumb.value, self.trail.borrow().ways.get(self.way)?.segments.clone()))
    }
}
