//! JSONMatch gives each path once. This puts a filter after the steps that can repeat one, and
//! nowhere else. Filtering at once, not at the end, keeps a row of unions from multiplying.

use crate::plan::expr::{Expr, ExprKind, SubQuery};
use crate::plan::path::{Op, Part, Step};

/// How the nodes at some point in a path can lie to one another. They are always distinct.
#[derive(Clone, Copy, PartialEq)]
struct Overlap {
    /// Whether one can lie inside another.
    may_nest: bool,
    /// A spread goes only to elements, so it can reach one node from another only if this holds too.
    may_be_elements: bool,
}

const APART: Overlap = Overlap { may_nest: false, may_be_elements: true };
const NESTED: Overlap = Overlap { may_nest: true, may_be_elements: true };

pub(super) fn drop_repeats(steps: &mut Vec<Step>) {
    filter(steps, APART);
}

fn filter(steps: &mut Vec<Step>, mut overlap: Overlap) -> Overlap {
    let mut rest = std::mem::take(steps).into_iter().peekable();
    while let Some(mut step) = rest.next() {
        let Overlap { may_nest, may_be_elements } = overlap;
        let below = Overlap { may_nest, may_be_elements: true };
        let repeats;
        (repeats, overlap) = match &mut step.op {
            Op::Descend
                if !may_nest && rest.next_if(|next| matches!(next.op, Op::Spread)).is_some() =>
            {
                step.op = Op::SpreadingDescent;
                (false, NESTED)
            }
            Op::Descend | Op::SpreadingDescent | Op::Search(_) => (may_nest, NESTED),
            Op::Spread | Op::SharingSpread | Op::Keyed(_) => (may_nest && may_be_elements, below),
            Op::Member { .. } | Op::Wildcard { .. } => {
                (false, Overlap { may_nest, may_be_elements: false })
            }
            Op::Children
            | Op::Element { .. }
            | Op::ElementAt { .. }
            | Op::Slice { .. }
            | Op::Stride(_) => (false, below),
            Op::Union(branches) => {
                let are_disjoint = !may_nest && are_disjoint(branches);
                let after = branches.iter_mut().map(|branch| filter(branch, overlap));
                let stay_apart = after.filter(|after| after.may_nest).count() == 0;
                (!are_disjoint, if are_disjoint && stay_apart { APART } else { NESTED })
            }
            Op::Test(test) => {
                filter_sub_queries(test);
                (false, overlap)
            }
            Op::NotArray | Op::Distinct => (false, overlap),
            Op::Computed { .. } | Op::Parent | Op::Join(_) => (true, NESTED),
        };
        let span = step.span;
        steps.push(step);
        steps.extend(repeats.then(|| Op::Distinct.at(span)));
    }
    overlap
}

/// A test needs only a first value, so a repeat at its very end does no harm.
fn filter_sub_queries(expr: &mut Expr) {
    if let ExprKind::SubQuery(SubQuery { steps, .. }) = &mut *expr.kind {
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
