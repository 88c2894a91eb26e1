//! JSONMatch gives each path once. This puts a filter after the steps that can repeat one, and
//! nowhere else. Filtering at once, not at the end, keeps a row of unions from multiplying.

use crate::plan::expr::{Expr, ExprKind};
use crate::plan::path::{Op, Part, Step};

/// How the nodes at some point in a path can lie to one another. They are always distinct.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Overlap {
    /// None is inside another.
    Apart,
    /// One may be inside another, but none is an element, so no spread reaches one from another.
    NestedMembers,
    Nested,
}

pub(super) fn drop_repeats(steps: &mut Vec<Step>) {
    filter(steps, Overlap::Apart);
}

fn filter(steps: &mut Vec<Step>, mut overlap: Overlap) -> Overlap {
    let mut rest = std::mem::take(steps).into_iter().peekable();
    while let Some(mut step) = rest.next() {
        let is_apart = overlap == Overlap::Apart;
        let nested = |nested| if is_apart { Overlap::Apart } else { nested };
        let repeats;
        (repeats, overlap) = match &mut step.op {
            Op::Descend { elements }
                if is_apart && rest.peek().is_some_and(|next| matches!(next.op, Op::Spread)) =>
            {
                // The spread of each array reaches its elements before the walk would.
                *elements = false;
                (false, Overlap::NestedMembers)
            }
            Op::Descend { .. } => (!is_apart, Overlap::Nested),
            Op::Spread | Op::Keyed(_) => (overlap == Overlap::Nested, nested(Overlap::Nested)),
            Op::Member { .. } => (false, nested(Overlap::NestedMembers)),
            Op::Union(branches) => {
                let are_disjoint = is_apart && are_disjoint(branches);
                let after = branches.iter_mut().map(|branch| filter(branch, overlap));
                let stay_apart = after.filter(|after| *after != Overlap::Apart).count() == 0;
                (
                    !are_disjoint,
                    if are_disjoint && stay_apart { Overlap::Apart } else { Overlap::Nested },
                )
            }
            Op::Test(test) => {
                filter_sub_queries(test);
                (false, overlap)
            }
            _ => (false, nested(Overlap::Nested)),
        };
        let span = step.span;
        steps.push(step);
        steps.extend(repeats.then(|| Op::Distinct.at(span)));
    }
    overlap
}

/// A test needs only a first value, so a repeat at its very end does no harm.
fn filter_sub_queries(expr: &mut Expr) {
    if let ExprKind::First(steps) = &mut *expr.kind {
        drop_repeats(steps);
        steps.pop_if(|last| matches!(last.op, Op::Distinct));
    }
    for part in expr.kind.parts_mut() {
        if let Part::Expr(expr) = part {
            filter_sub_queries(expr);
        }
    }
}

/// Whether the branches go to different children before they do anything else.
fn are_disjoint(branches: &[Vec<Step>]) -> bool {
    let differ = |a: &[Step], b: &[Step]| {
        let parting = a.iter().zip(b).map(|(a, b)| (&a.op, &b.op)).find(|pair| match pair {
            (Op::Spread, Op::Spread) => false,
            (Op::Member { name: a, .. }, Op::Member { name: b, .. }) => a != b,
            _ => true,
        });
        match parting {
            Some((Op::Member { .. }, Op::Member { .. })) => true,
            Some((a, b)) => span(a)
                .zip(span(b))
                .is_some_and(|(a, b)| (a.0 < 0) == (b.0 < 0) && (a.1 <= b.0 || b.1 <= a.0)),
            None => false,
        }
    };
    branches.iter().enumerate().all(|(at, a)| branches[..at].iter().all(|b| differ(a, b)))
}

/// The indexes that a step takes, if they all count from the same end.
fn span(op: &Op) -> Option<(i64, i64)> {
    match *op {
        Op::Element { index, .. } => Some((index, index.checked_add(1)?)),
        Op::Slice { start, end, .. } if (start < 0) == (end < 0) => Some((start, end)),
        _ => None,
    }
}
