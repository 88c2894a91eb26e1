//! Equality and order.

use std::cmp::Ordering;

use super::operand::Operand;
use crate::document::json::NARROW_OBJECT;
use crate::document::{Document, Scalar};

impl<D: Document> Operand<'_, D> {
    /// `==`: deep, and without conversions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn equals(self, other: Operand<'_, D>) -> bool {
        match (self, other) {
            (value, Operand::Str(text)) | (Operand::Str(text), value) => {
                matches!(value.text(), Some(found) if *found == *text)
            }
            (value, Operand::Number(number)) | (Operand::Number(number), value) => {
                matches!(value.number(), Some(found) if found == number)
            }
            (Operand::Doc(a), Operand::Doc(b)) => equal_nodes(a, b),
            (a, b) => equal(a, b),
        }
    }

    /// The order of two numbers or of two strings.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn order(self, other: Operand<'_, D>) -> Option<Ordering> {
        match (self.scalar(), other.scalar()) {
            (Some(Scalar::Number(a)), Some(Scalar::Number(b))) => a.partial_cmp(&b),
            (Some(Scalar::String(a)), Some(Scalar::String(b))) => Some(a.cmp(&b)),
            _ => None,
        }
    }

    /// JSONPath's order for `<=` and `>=`, which any two equal values have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn order_or_equal(self, other: Operand<'_, D>) -> Option<Ordering> {
        self.order(other).or_else(|| self.equals(other).then_some(Ordering::Equal))
    }

    /// JSONMatch's order, which only numbers have.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn numeric_order(self, other: Operand<'_, D>) -> Option<Ordering> {
        match (self.number(), other.number()) {
            (Some(a), Some(b)) => a.partial_cmp(&b),
            _ => None,
        }
    }

    /// JSONMatch's `==`: both sides exist, and an array or an object equals only itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn identical(self, other: Operand<'_, D>) -> bool {
        match (self, other) {
            (Operand::Str(_) | Operand::Number(_), _)
            | (_, Operand::Str(_) | Operand::Number(_)) => self.equals(other),
            (Operand::Doc(a), Operand::Doc(b)) if std::ptr::eq(a, b) => true,
            _ => self.scalar().is_some_and(|scalar| Some(scalar) == other.scalar()),
        }
    }

    /// JSONMatch's `!=`, which also needs both sides to exist.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn differs(self, other: Operand<'_, D>) -> bool {
        self.exists() && other.exists() && !self.identical(other)
    }
}

/// The usual case of a join, with arguments that fit in registers.
fn equal_nodes<D: Document>(a: &D, b: &D) -> bool {
    match (a.scalar(), b.scalar()) {
        (Some(Scalar::String(a)), Some(Scalar::String(b))) => a == b,
        (Some(Scalar::Number(a)), Some(Scalar::Number(b))) => a == b,
        _ => equal(Operand::Doc(a), Operand::Doc(b)),
    }
}

/// Keeps a list of the nested pairs still to compare, because a document can be deeper than the
/// stack. Flat values never add to it, so they allocate nothing.
#[inline(never)]
fn equal<'a, D: Document>(a: Operand<'a, D>, b: Operand<'a, D>) -> bool {
    if let Some(verdict) = equal_leaves(a, b) {
        return verdict;
    }
    let mut nested = Vec::new();
    let mut next = Some((a, b));
    while let Some((a, b)) = next {
        let mut visit = |a, b| {
            equal_leaves(a, b).unwrap_or_else(|| {
                nested.push((a, b));
                true
            })
        };
        let mut same = (a.array_len(), a.object_len()) == (b.array_len(), b.object_len());
        same = same && a.elements().zip(b.elements()).all(|(a, b)| visit(a, b));
        if same && a.object_len() > Some(NARROW_OBJECT) {
            // A document's look-up by name may be a search, so wide objects are paired by sorting.
            let mut members = [a.children(), b.children()];
            members.iter_mut().for_each(|all| all.sort_unstable_by_key(|(name, _)| *name));
            let [ours, theirs] = members;
            same = ours.into_iter().zip(theirs).all(|(a, b)| a.0 == b.0 && visit(a.1, b.1));
        } else if same {
            a.each_member(|name, member| same = same && visit(member, b.member(name)));
        }
        if !same {
            return false;
        }
        next = nested.pop();
    }
    true
}

/// The verdict, unless both sides have children to compare.
#[inline]
fn equal_leaves<D: Document>(a: Operand<'_, D>, b: Operand<'_, D>) -> Option<bool> {
    match (a.scalar(), b.scalar()) {
        (None, None) if a.exists() && b.exists() => None,
        (None, None) => Some(a.exists() == b.exists()),
        (a, b) => Some(a == b),
    }
}
