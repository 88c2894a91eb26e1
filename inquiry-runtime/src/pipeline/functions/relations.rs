//! Comparisons and truth, where JSON Query differs from `inq!`.

use std::cmp::Ordering;

use crate::document::Scalar;
use crate::error::Result;
use crate::pipeline::site::Site;
use crate::value::operand::Operand;
use crate::walk::index::Lookup;

/// Truth for `filter` and `if`, to which `""` is true.
#[inline]
pub fn passes(value: Operand<'_>) -> bool {
    value.truthy() || value.is_string()
}

/// Booleans have an order too, and equal values of any type are `<=` and `>=` each other.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn order(a: Operand<'_>, b: Operand<'_>) -> Option<Ordering> {
    a.order(b).or_else(|| order_of_others(a, b))
}

#[inline]
fn order_of_others(a: Operand<'_>, b: Operand<'_>) -> Option<Ordering> {
    match (a.scalar(), b.scalar()) {
        (Some(Scalar::Bool(a)), Some(Scalar::Bool(b))) => Some(a.cmp(&b)),
        _ => a.equals(b).then_some(Ordering::Equal),
    }
}

/// `value in values`, with a `lookup` if those are the same throughout the run.
#[inline]
pub fn is_in(
    value: Operand<'_>,
    values: Operand<'_>,
    lookup: Option<&mut Lookup>,
    site: &Site,
) -> Result<bool> {
    match lookup {
        _ if !values.is_array() => Err(site.wanted("an array", values)),
        Some(lookup) => Ok(values.contains_by(value, lookup)),
        None => Ok(values.contains(value)),
    }
}
