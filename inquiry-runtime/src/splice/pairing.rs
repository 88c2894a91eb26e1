//! Which element of an array in a text becomes which element of the new array.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use serde_json::Value;

use crate::bytes::text::MAX_NESTING;
use crate::document::Document;
use crate::kept::Kept;
use crate::value::operand::Operand;

/// Whether `old` would be read as `new`, with its members in the same order.
pub(super) fn is_same(old: &Kept<'_>, new: &Value) -> bool {
    match (old.elements(), old.members(), new) {
        (Some(old), _, Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(a, b)| is_same(a, b))
        }
        (_, Some(old), Value::Object(new)) => {
            old.len() == new.len() && old.zip(new).all(|(a, b)| a.0 == b.0 && is_same(a.1, b.1))
        }
        // To `==`, 0.0 and -0.0 are one number.
        (None, None, Value::Number(number)) => {
            let sign = |number: &serde_json::Number| number.as_f64().map(f64::is_sign_negative);
            matches!(Operand::Doc(old).to_value(), Value::Number(old) if old == *number && sign(&old) == sign(number))
        }
        (None, None, _) => old.scalar() == new.scalar(),
        _ => false,
    }
}

/// For each new element, the position of the old one that it takes over. Those that are equal come first, and then
/// the others in their order.
pub(super) fn pairs(old: &[Kept<'_>], new: &[Value]) -> Vec<Option<usize>> {
    let mut classes = HashMap::new();
    let mut class = |value: Operand<'_, Kept<'_>>| {
        let (mut text, next) = (String::new(), classes.len());
        spell(value, MAX_NESTING, &mut text);
        *classes.entry(text).or_insert(next)
    };
    let old = Vec::from_iter(old.iter().map(|it| class(Operand::Doc(it))));
    let new = Vec::from_iter(new.iter().map(|it| class(Operand::Json(it))));
    let (old_stays, new_stays) = match old.len() < new.len() {
        true => survivors(&old, &new),
        false => {
            let (new_stays, old_stays) = survivors(&new, &old);
            (old_stays, new_stays)
        }
    };
    // Equal elements keep their order, and the changed ones are one more class.
    let group = |classes: &[usize], stays: &[bool], at: usize| stays[at].then_some(classes[at]);
    let mut waiting =
        BTreeSet::from_iter((0..old.len()).map(|at| (group(&old, &old_stays, at), at)));
    (0..new.len()).map(|at| take(&mut waiting, group(&new, &new_stays, at), 0)).collect()
}

/// Which elements of two lists of classes have an equal one in the other list. Where several could, it picks those
/// that move least.
fn survivors(short: &[usize], long: &[usize]) -> (Vec<bool>, Vec<bool>) {
    let (mut in_short, mut in_long) = (vec![false; short.len()], vec![false; long.len()]);
    let extra = long.len() - short.len();
    let head = (0..short.len()).take_while(|&at| short[at] == long[at]).count();
    let tail = (head..short.len()).rev().take_while(|&at| short[at] == long[at + extra]).count();
    for at in 0..short.len() {
        let other = if at < head { at } else { at + extra };
        if at < head || at >= short.len() - tail || extra == 0 && short[at] == long[at] {
            (in_short[at], in_long[other]) = (true, true);
        }
    }
    let mut free =
        BTreeSet::from_iter((0..long.len()).filter(|&at| !in_long[at]).map(|at| (long[at], at)));
    let mut from = 0;
    for (stays, &class) in in_short.iter_mut().zip(short).filter(|it| !*it.0) {
        if let Some(other) = take(&mut free, class, from).or_else(|| take(&mut free, class, 0)) {
            (*stays, in_long[other], from) = (true, true, other);
        }
    }
    (in_short, in_long)
}

/// Takes the first position in a class from `from` on.
fn take<C: Ord + Copy>(free: &mut BTreeSet<(C, usize)>, class: C, from: usize) -> Option<usize> {
    let found = *free.range((class, from)..(class, usize::MAX)).next()?;
    free.take(&found).map(|it| it.1)
}

/// Writes a text that two values share just if they are equal. No old value goes below `depth`.
fn spell(value: Operand<'_, Kept<'_>>, depth: usize, out: &mut String) {
    if value.scalar().is_some() {
        let _ = write!(out, "{},", value.to_value());
        return;
    }
    let mut children = value.children();
    children.sort_by_key(|child| child.0);
    let _ = write!(out, "{}{},", if value.is_array() { '[' } else { '{' }, children.len());
    for (name, child) in children.into_iter().filter(|_| depth > 0) {
        let _ = write!(out, "{}:{name}", name.len());
        spell(child, depth - 1, out);
    }
}
