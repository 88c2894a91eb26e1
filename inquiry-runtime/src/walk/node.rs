//! A value, and as much of the way to it as the query uses.

use std::marker::PhantomData;
use std::num::NonZeroUsize;

use crate::document::Document;
use crate::document::spot::Spot;
use crate::path::Segment;
use crate::value::operand::Operand;

/// How a node hangs from its parent.
#[derive(Clone, Copy)]
pub struct Label<'a> {
    /// The name of a member. An element that a predicate spread to may share its array's.
    name: Option<&'a str>,
    /// One more than the index of an element.
    ordinal: Option<NonZeroUsize>,
}

impl<'a> Label<'a> {
    /// That of a node without a parent.
    pub(crate) const ROOT: Self = Label { name: None, ordinal: None };

    #[inline]
    pub(crate) fn member(name: &'a str) -> Self {
        Label { name: Some(name), ordinal: None }
    }

    #[inline]
    pub(crate) fn element(index: usize) -> Self {
        Label { name: None, ordinal: NonZeroUsize::new(index + 1) }
    }

    #[inline]
    pub(crate) fn sharing(self, name: Option<&'a str>) -> Self {
        Label { name, ..self }
    }

    #[inline]
    pub(crate) fn name(self) -> Option<&'a str> {
        self.name.filter(|_| self.ordinal.is_none())
    }

    #[inline]
    pub(crate) fn index(self) -> Option<usize> {
        Some(self.ordinal?.get() - 1)
    }

    /// Whether two labels that were taken from one document are the same.
    #[inline]
    pub(crate) fn is(self, other: Self) -> bool {
        let place = |label: Self| (label.ordinal, label.name.map(std::ptr::from_ref));
        place(self) == place(other)
    }

    pub(crate) fn segment(self) -> Option<Segment> {
        self.index().map(Segment::Index).or_else(|| self.name.map(Segment::from))
    }
}

/// A position in a document. Generated code is generic over it, so the caller decides what a run
/// pays for: nothing with [`Bare`], a few ancestors with [`WithAncestors`], whole paths with `Linked`.
pub trait Node<'a>: Clone {
    /// The document type.
    type Doc: Document + 'a;
    /// What the children of a node keep of it.
    type Parent;
    /// The node of a sub-query that needs only values.
    type Bare: Node<'a, Doc = Self::Doc>;

    /// A node without ancestors.
    fn top(label: Label<'a>, value: &'a Self::Doc) -> Self;
    /// Prepares to make children.
    fn into_parent(self) -> Self::Parent;
    /// A child of `parent`.
    fn child(parent: &Self::Parent, label: Label<'a>, value: &'a Self::Doc) -> Self;
    /// How the node hangs from its parent.
    fn label(&self) -> Label<'a>;
    /// The same node, which shares this name for `$key`.
    fn sharing(self, name: Option<&'a str>) -> Self;
    /// `..`.
    fn parent(self) -> Option<Self>;
    /// Whether `other`, which holds the same value, came to it the same way as far as both recall.
    fn has_ancestry_of(&self, other: &Self) -> bool;
    /// What it stands on.
    fn spot(&self) -> Spot<'a, Self::Doc>;

    /// A node that starts a search, if this type can stand there.
    #[inline(always)]
    fn at(spot: Spot<'a, Self::Doc>) -> Option<Self> {
        Some(Self::top(Label::ROOT, spot.value()?))
    }

    /// Its value, unless it is an empty place, or a root that is no value.
    #[inline(always)]
    fn value(&self) -> Option<&'a Self::Doc> {
        self.spot().value()
    }

    /// One child of this node.
    #[inline(always)]
    fn into_child(self, label: Label<'a>, value: &'a Self::Doc) -> Self {
        Self::child(&self.into_parent(), label, value)
    }

    /// Its name, if it is a member.
    #[inline]
    fn name(&self) -> Option<&'a str> {
        self.label().name()
    }

    /// `$`.
    #[inline]
    fn operand(&self) -> Operand<'a, Self::Doc> {
        Operand::at(self.spot())
    }

    /// `$i`.
    #[inline]
    fn index(&self) -> Operand<'a, Self::Doc> {
        self.label().index().map_or(Operand::Missing, |index| Operand::Number(index.into()))
    }

    /// `$key`, of a node that its step found.
    #[inline]
    fn key(&self) -> Operand<'a, Self::Doc> {
        self.name().map_or(Operand::Missing, Operand::Str)
    }

    /// `$key`, of a node that may share the name of its array.
    #[inline]
    fn shared_key(&self) -> Operand<'a, Self::Doc> {
        self.label().name.map_or(Operand::Missing, Operand::Str)
    }
}

/// A value alone. Where it may be a root that is no value, `S` is a [`Spot`].
pub struct Bare<'a, D, S = &'a D>(S, PhantomData<&'a D>);

impl<D, S> Bare<'_, D, S> {
    /// Fails the build of a pattern that uses more of a node than the macro worked out. The test
    /// depends on `D`, so that it is made only where a method that uses it is.
    const UNRECORDED: Label<'static> = {
        assert!(align_of::<D>() == 0, "a bare node has no label or parent");
        Label::ROOT
    };
}

impl<D, S: Copy> Clone for Bare<'_, D, S> {
    #[inline]
    fn clone(&self) -> Self {
        Bare(self.0, PhantomData)
    }
}

/// What a [`Bare`] holds.
pub trait Footing<'a, D: 'a>: Copy + From<&'a D> + Into<Spot<'a, D>> {
    /// The same as `spot`, if this type can be.
    fn of(spot: Spot<'a, D>) -> Option<Self>;
}

impl<'a, D: Document> Footing<'a, D> for &'a D {
    #[inline(always)]
    fn of(spot: Spot<'a, D>) -> Option<Self> {
        spot.value()
    }
}

impl<'a, D> Footing<'a, D> for Spot<'a, D> {
    #[inline(always)]
    fn of(spot: Self) -> Option<Self> {
        (!matches!(spot, Spot::Vacancy)).then_some(spot)
    }
}

impl<'a, D: Document, S: Footing<'a, D>> Node<'a> for Bare<'a, D, S> {
    type Doc = D;
    type Parent = ();
    type Bare = Self;

    #[inline]
    fn top(_: Label<'a>, value: &'a D) -> Self {
        Bare(value.into(), PhantomData)
    }

    #[inline(always)]
    fn at(spot: Spot<'a, D>) -> Option<Self> {
        Some(Bare(S::of(spot)?, PhantomData))
    }

    #[inline]
    fn into_parent(self) {}

    #[inline]
    fn child((): &(), label: Label<'a>, value: &'a D) -> Self {
        Self::top(label, value)
    }

    #[inline(always)]
    fn spot(&self) -> Spot<'a, D> {
        self.0.into()
    }

    fn label(&self) -> Label<'a> {
        Self::UNRECORDED
    }

    fn sharing(self, _: Option<&'a str>) -> Self {
        let _ = Self::UNRECORDED;
        self
    }

    fn parent(self) -> Option<Self> {
        Some(self.sharing(None))
    }

    fn has_ancestry_of(&self, other: &Self) -> bool {
        self.label().is(other.label())
    }
}

type Labelled<'a, D> = (Label<'a>, &'a D);

/// A value with its label and its nearest `UP` ancestors, which is as far as the pattern climbs.
pub struct WithAncestors<'a, D, const UP: usize> {
    this: Labelled<'a, D>,
    ancestors: [Option<Labelled<'a, D>>; UP],
}

impl<D, const UP: usize> Clone for WithAncestors<'_, D, UP> {
    #[inline]
    fn clone(&self) -> Self {
        WithAncestors { ..*self }
    }
}

impl<'a, D: Document, const UP: usize> Node<'a> for WithAncestors<'a, D, UP> {
    type Doc = D;
    type Parent = [Option<Labelled<'a, D>>; UP];
    type Bare = Bare<'a, D>;

    #[inline]
    fn top(label: Label<'a>, value: &'a D) -> Self {
        WithAncestors { this: (label, value), ancestors: [None; UP] }
    }

    #[inline]
    fn into_parent(self) -> Self::Parent {
        std::array::from_fn(|up| if up == 0 { Some(self.this) } else { self.ancestors[up - 1] })
    }

    #[inline]
    fn child(parent: &Self::Parent, label: Label<'a>, value: &'a D) -> Self {
        WithAncestors { this: (label, value), ancestors: *parent }
    }

    #[inline(always)]
    fn spot(&self) -> Spot<'a, D> {
        Spot::Doc(self.this.1)
    }

    #[inline]
    fn label(&self) -> Label<'a> {
        self.this.0
    }

    #[inline]
    fn sharing(self, name: Option<&'a str>) -> Self {
        WithAncestors { this: (self.this.0.sharing(name), self.this.1), ..self }
    }

    #[inline]
    fn has_ancestry_of(&self, other: &Self) -> bool {
        let mut pairs = self.ancestors.iter().flatten().zip(other.ancestors.iter().flatten());
        self.this.0.is(other.this.0) && pairs.all(|(a, b)| a.0.is(b.0) && std::ptr::eq(a.1, b.1))
    }

    #[inline]
    fn parent(self) -> Option<Self> {
        let ancestor = |up: usize| self.ancestors.get(up).copied().flatten();
        Some(WithAncestors {
            this: ancestor(0)?,
            ancestors: std::array::from_fn(|up| ancestor(up + 1)),
        })
    }
}
