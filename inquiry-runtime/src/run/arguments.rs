//! The arguments of a pattern, filled into its steps.

use inquiry_common::program::{Action, Instruction};

use super::terms::{Memory, Terms};
use crate::document::Document;
use crate::document::number::Number;
use crate::value::operand::Operand;
use crate::walk::linked::Linked;
use crate::walk::node::Label;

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
    let (node, memory) = (Linked::alone(Label::ROOT, any.into()), &mut Memory::new(any.into()));
    let mut fixed = Vec::with_capacity(2 * hops.len());
    for Instruction { action, .. } in hops {
        match key(action).map(|term| terms.key(term, &node, memory)) {
            Some(key) => fixed.extend(with_key(action, key.operand()).map(Instruction::from)),
            None => fixed.push(action.clone().into()),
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
