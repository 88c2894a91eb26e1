//! A hash that agrees with `==`: `1` and `1.0` are one value, and member order does not count.

use std::hash::{BuildHasher, RandomState};

use super::operand::Operand;
use crate::document::number::Number;
use crate::document::{Document, Scalar};

/// Hashes a value with the keys of `state`, so that a document cannot be crafted to collide.
///
/// The hash is a sum over the nodes, each hashed with the way to it. That needs no recursion, and
/// the order of the visits does not matter.
pub(crate) fn hash<D: Document>(state: &RandomState, value: Operand<'_, D>) -> u64 {
    let mut sum = 0_u64;
    let mut pending = Vec::new();
    let mut next = Some((0, value));
    while let Some((way, value)) = next {
        sum = sum.wrapping_add(match value.scalar() {
            Some(Scalar::Null) => state.hash_one((way, 'n')),
            Some(Scalar::Bool(value)) => state.hash_one((way, value)),
            Some(Scalar::String(text)) => state.hash_one((way, 's', text)),
            Some(Scalar::Number(number)) => match number.to_integer() {
                Some(int) => state.hash_one((way, 'i', int)),
                None => state.hash_one((way, 'f', fraction(number.as_f64()).to_bits())),
            },
            None => {
                let elements = value.elements().enumerate();
                pending.extend(elements.map(|(index, it)| (state.hash_one((way, index)), it)));
                value.each_member(|name, it| pending.push((state.hash_one((way, name)), it)));
                state.hash_one((way, value.array_len(), value.object_len()))
            }
        });
        next = pending.pop();
    }
    sum
}

/// An `f32` argument equals both its digits and its exact value, so the two must hash alike.
fn fraction(float: f64) -> f64 {
    let single = float as f32;
    if f64::from(single) == float { Number::from_argument(single).as_f64() } else { float }
}
