//! A value, and as much of the way to it as the query uses.

use crate::value::operand::Operand;
use crate::{Document, Segment};

/// How a node hangs from its parent.
#[derive(Clone, Copy)]
pub enum Label<'a> {
    /// It has no parent.
    Root,
    /// It is an element.
    Index(usize),
    /// It is a member.
    Name(&'a str),
}

/// A position in a document. Generated code is generic over it, so the caller decides what a run
/// pays for: nothing with [`Bare`], a few ancestors with [`Near`], whole paths with `Linked`.
pub trait Node<'a>: Clone {
    /// The document type.
    type Doc: Document + 'a;
    /// What the children of a node keep of it.
    type Parent;

    /// A node without ancestors.
    fn top(label: Label<'a>, value: &'a Self::Doc) -> Self;
    /// Prepares to make children.
    fn into_parent(self) -> Self::Parent;
    /// A child of `parent`.
    fn child(parent: &Self::Parent, label: Label<'a>, value: &'a Self::Doc) -> Self;
    /// The value, or `None` at a place where nothing is yet.
    fn value(&self) -> Option<&'a Self::Doc>;

    /// How the node hangs from its parent, if this type records it.
    #[inline]
    fn label(&self) -> Label<'a> {
        Label::Root
    }

    /// `..`, if this type records it.
    #[inline]
    fn parent(self) -> Option<Self> {
        None
    }

    /// The empty place below this node, if this type can stand for one.
    #[inline]
    fn vacancy(self, _segment: impl FnOnce() -> Segment) -> Option<Self> {
        None
    }

    /// The value that exists nearest to this place, and the way from there.
    #[inline]
    fn anchor(&self) -> (Option<&'a Self::Doc>, &[Segment]) {
        (self.value(), &[])
    }

    /// `$`.
    #[inline]
    fn operand(&self) -> Operand<'a, Self::Doc> {
        Operand::found(self.value())
    }

    /// `$i`.
    #[inline]
    fn index(&self) -> Operand<'a, Self::Doc> {
        match self.label() {
            Label::Index(index) => Operand::Number(index.into()),
            _ => Operand::Missing,
        }
    }

    /// `$key`.
    #[inline]
    fn key(&self) -> Operand<'a, Self::Doc> {
        match self.label() {
            Label::Name(name) => Operand::Str(name),
            _ => Operand::Missing,
        }
    }

    /// The start of a sub-query that needs only values.
    #[inline]
    fn bare(&self) -> Option<Bare<'a, Self::Doc>> {
        self.value().map(Bare)
    }
}

/// A value alone.
pub struct Bare<'a, D>(&'a D);

impl<D> Clone for Bare<'_, D> {
    #[inline]
    fn clone(&self) -> Self {
        Bare(self.0)
    }
}

impl<'a, D: Document> Node<'a> for Bare<'a, D> {
    type Doc = D;
    type Parent = ();

    #[inline]
    fn top(_: Label<'a>, value: &'a D) -> Self {
        Bare(value)
    }

    #[inline]
    fn into_parent(self) {}

    #[inline]
    fn child((): &(), _: Label<'a>, value: &'a D) -> Self {
        Bare(value)
    }

    #[inline]
    fn value(&self) -> Option<&'a D> {
        Some(self.0)
    }
}

type Labelled<'a, D> = (Label<'a>, &'a D);

/// A value with its label and its nearest `UP` ancestors, which is as far as the pattern climbs.
pub struct Near<'a, D, const UP: usize> {
    this: Labelled<'a, D>,
    ancestors: [Option<Labelled<'a, D>>; UP],
}

impl<D, const UP: usize> Clone for Near<'_, D, UP> {
    #[inline]
    fn clone(&self) -> Self {
        Near { ..*self }
    }
}

impl<'a, D: Document, const UP: usize> Node<'a> for Near<'a, D, UP> {
    type Doc = D;
    type Parent = [Option<Labelled<'a, D>>; UP];

    #[inline]
    fn top(label: Label<'a>, value: &'a D) -> Self {
        Near { this: (label, value), ancestors: [None; UP] }
    }

    #[inline]
    fn into_parent(self) -> Self::Parent {
        std::array::from_fn(|up| if up == 0 { Some(self.this) } else { self.ancestors[up - 1] })
    }

    #[inline]
    fn child(parent: &Self::Parent, label: Label<'a>, value: &'a D) -> Self {
        Near { this: (label, value), ancestors: *parent }
    }

    #[inline]
    fn value(&self) -> Option<&'a D> {
        Some(self.this.1)
    }

    #[inline]
    fn label(&self) -> Label<'a> {
        self.this.0
    }

    #[inline]
    fn parent(self) -> Option<Self> {
        let ancestor = |up: usize| self.ancestors.get(up).copied().flatten();
        Some(Near { this: ancestor(0)?, ancestors: std::array::from_fn(|up| ancestor(up + 1)) })
    }
}
