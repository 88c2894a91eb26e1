//! Instructions that choose children by name or position alone, for code that comes to the children one by one:
//! in a text, or in a document that is borrowed mutably.

use std::ops::Range;

use inquiry_common::program::Action;

use super::need::is_spelt;
use crate::document::Document;
use crate::document::number::Number;
use crate::document::position::clamped;
use crate::value::operand::Operand;
use crate::walk::children::fits;

/// What such an [`Action`] goes to.
pub(crate) trait Hop: Sized {
    /// Whether it goes to each element of an array, and passes any other value.
    fn spreads(&self) -> bool;
    fn descends(&self) -> bool;
    /// The one name that it goes to.
    fn name(&self) -> Option<&str>;
    fn goes_to_member(&self, name: &str) -> bool;
    /// The elements that it goes to, in an array of `len`.
    fn elements(&self, len: usize) -> Range<usize>;
    /// If it counts its first element from the end of the array, how far from the end that is.
    fn distance_from_end(&self) -> Option<u64>;
    /// If its name or index is a term, the number of that.
    fn key(&self) -> Option<usize>;
    /// For one that has such a key, the two fixed hops that it stands for.
    fn with_key<D: Document>(&self, key: Operand<'_, D>) -> [Self; 2];
}

impl Hop for Action {
    #[inline(always)]
    fn spreads(&self) -> bool {
        matches!(self, Action::Spread | Action::SpreadBeforeStar(_) | Action::SharingSpread)
    }

    #[inline(always)]
    fn descends(&self) -> bool {
        matches!(self, Action::Descend | Action::DescendToMembers | Action::Search(_))
    }

    #[inline(always)]
    fn name(&self) -> Option<&str> {
        match self {
            Action::Member { name, .. } | Action::Search(name) => Some(name),
            Action::Element { spelling, .. } | Action::Slice { spelling, .. } => {
                spelling.as_deref()
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn goes_to_member(&self, name: &str) -> bool {
        match self {
            Action::Wildcard { prefix, suffix } => fits(name, prefix, suffix),
            Action::Children => true,
            _ => self.name().is_some_and(|wanted| is_spelt(wanted, name.as_bytes())),
        }
    }

    #[inline(always)]
    fn elements(&self, len: usize) -> Range<usize> {
        let (start, end) = match *self {
            Action::Element { index: -1, .. } => (-1, i64::MAX),
            Action::Element { index, .. } => (index, index.saturating_add(1)),
            Action::Slice { start, end, .. } => (start, end),
            Action::Children => return 0..len,
            _ => return 0..0,
        };
        let start = clamped(start, len);
        start..clamped(end, len).max(start)
    }

    #[inline(always)]
    fn distance_from_end(&self) -> Option<u64> {
        match *self {
            Action::Element { index: start @ ..0, .. }
            | Action::Slice { start: start @ ..0, .. } => Some(start.unsigned_abs()),
            _ => None,
        }
    }

    #[inline(always)]
    fn key(&self) -> Option<usize> {
        match *self {
            Action::ElementAt { term, .. } | Action::Computed { term, .. } => Some(term),
            _ => None,
        }
    }

    fn with_key<D: Document>(&self, key: Operand<'_, D>) -> [Self; 2] {
        let element = |spelling, creates| match key.as_index() {
            Some(index) => Action::Element { index, spelling, creates },
            None => Action::Slice { start: 0, end: 0, spelling: None },
        };
        match (self, key.text()) {
            (&Action::Computed { spreads, creates, .. }, Some(name)) => [
                if spreads { Action::Spread } else { Action::Stay },
                Action::Member { name: name.into_owned().into(), creates },
            ],
            (Action::Computed { spells: true, .. }, None) => {
                let integer = key.number().and_then(Number::to_integer);
                [Action::Stay, element(integer.map(|it| it.to_string().into()), false)]
            }
            _ => [
                Action::Stay,
                element(None, matches!(self, Action::ElementAt { creates: true, .. })),
            ],
        }
    }
}
