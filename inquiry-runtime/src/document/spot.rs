//! What a node of a search stands on. That is nearly always a value, but a root can also be a map or a slice.

use std::panic::RefUnwindSafe;

use super::address::address;
use super::{Document, untagged};

/// A value of a document, or what stands in for one.
pub enum Spot<'a, D> {
    /// A value.
    Doc(&'a D),
    /// An empty place, which `put` can fill.
    Vacancy,
    /// A root that is read as an array.
    Elements(&'a [D]),
    /// A root that is read as an object.
    Members(&'a dyn Object<D>),
}

/// A map of documents.
pub trait Object<D>: Sync + RefUnwindSafe {
    /// How many members it has.
    fn size(&self) -> usize;
    /// As [`Document::member`].
    fn member(&self, name: &str) -> Option<(&str, &D)>;
    /// As [`Document::members`].
    fn members(&self) -> D::Members<'_>
    where
        D: Document;
}

impl<D> Clone for Spot<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Spot<'_, D> {}

impl<'a, D> From<&'a D> for Spot<'a, D> {
    #[inline(always)]
    fn from(value: &'a D) -> Self {
        Spot::Doc(value)
    }
}

impl<'a, D: Document> Spot<'a, D> {
    #[inline(always)]
    pub(crate) fn value(self) -> Option<&'a D> {
        if let Spot::Doc(value) = self { Some(value) } else { None }
    }

    #[inline(always)]
    pub(crate) fn elements(self) -> Option<&'a [D]> {
        match self {
            Spot::Doc(value) => value.elements(),
            Spot::Elements(elements) => Some(elements),
            Spot::Vacancy | Spot::Members(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn members(self) -> Option<D::Members<'a>> {
        match self {
            Spot::Doc(value) => value.members(),
            Spot::Members(object) => Some(object.members()),
            Spot::Vacancy | Spot::Elements(_) => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn member(self, name: &str) -> Option<(&'a str, &'a D)> {
        match self {
            Spot::Doc(value) => value.member(name),
            Spot::Members(object) => object.member(name),
            Spot::Vacancy | Spot::Elements(_) => None,
        }
    }

    /// As [`untagged`], or else itself.
    #[inline]
    pub(crate) fn untagged(self, names: &[&str]) -> Self {
        self.value().and_then(|value| untagged(value, names)).map_or(self, Spot::Doc)
    }

    /// What tells it from every other value of its document. A slice would share its address with an element.
    #[inline(always)]
    pub(crate) fn address(self) -> Option<usize> {
        match self {
            Spot::Doc(value) => Some(address(value)),
            Spot::Vacancy => None,
            Spot::Elements(_) | Spot::Members(_) => Some(usize::MAX),
        }
    }
}
