//! Instructions that choose children by name or position alone, for code that comes to the children one by one:
//! in a text, or in a document that is borrowed mutably.

use std::ops::Range;

use inquiry_common::program::{Action, Instruction};

use super::terms::{Memory, Terms};
use crate::document::number::Number;
use crate::document::position::clamped;
use crate::document::{Document, is_spelt};
use crate::value::operand::Operand;
use crate::walk::children::fits;
use crate::walk::linked::Linked;
use crate::walk::node::Label;

/// What such an [`Action`] goes to.
pub(crate) trait Hop {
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
}

/// An instruction that only a follower or an edit takes.
pub(crate) fn hop(action: Action) -> Instruction {
    Instruction { action, span: None }
}

/// If any of `hops` takes its name or its index from an argument, all of them with those filled in. Such a key does
/// not depend on the node, so `any` value will do for one.
#[inline]
pub(crate) fn with_arguments<D: Document>(
    hops: &[Instruction],
    terms: &dyn Terms<D>,
    any: &D,
) -> Option<Vec<Instruction>> {
    hops.iter().any(|hop| key(&hop.action).is_some()).then(|| fill_in(hops, terms, any))
}

#[inline(always)]
fn key(action: &Action) -> Option<usize> {
    match *action {
        Action::ElementAt { term, .. } | Action::Computed { term, .. } => Some(term),
        _ => None,
    }
}

#[inline(never)]
fn fill_in<D: Document>(hops: &[Instruction], terms: &dyn Terms<D>, any: &D) -> Vec<Instruction> {
    let (node, memory) = (Linked::alone(Label::ROOT, any), &mut Memory::new(any));
    let mut fixed = Vec::with_capacity(2 * hops.len());
    for Instruction { action, .. } in hops {
        match key(action).map(|term| terms.key(term, &node, memory)) {
            Some(key) => fixed.extend(with_key(action, key.operand()).map(hop)),
            None => fixed.push(hop(action.clone())),
        }
    }
    fixed
}

/// The two fixed hops that a step with this key stands for.
fn with_key<D: Document>(action: &Action, key: Operand<'_, D>) -> [Action; 2] {
    let element = |spelling, creates| match key.as_index() {
        Some(index) => Action::Element { index, spelling, creates },
        None => Action::Slice { start: 0, end: 0, spelling: None },
    };
    match (action, key.text()) {
        (&Action::Computed { spreads, creates, .. }, Some(name)) => [
            if spreads { Action::Spread } else { Action::Stay },
            Action::Member { name: name.into_owned().into(), creates },
        ],
        (Action::Computed { spells: true, .. }, None) => {
            let integer = key.number().and_then(Number::to_integer);
            [Action::Stay, element(integer.map(|it| it.to_string().into()), false)]
        }
        _ => {
            [Action::Stay, element(None, matches!(action, Action::ElementAt { creates: true, .. }))]
        }
    }
}
