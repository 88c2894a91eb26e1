//! How much of the way to a node a pattern uses.

use crate::plan::expr::{Expr, ExprKind, Facet};
use crate::plan::path::{Op, Part, Plan, Step, any};

/// Beyond this many ancestors, sharing them is cheaper than copying them with each node.
const MAX_COPIED: usize = 4;

pub enum Reach {
    /// Only values.
    Bare,
    /// `$i` or `$key`, and this many ancestors.
    Ancestors(usize),
    Linked,
}

impl Reach {
    pub(super) fn of(plan: &Plan) -> Reach {
        let mut furthest = 0;
        climbs(&plan.steps, 0, &mut furthest);
        let in_transform = plan
            .transform
            .iter()
            .any(|it| Part::Expr(it).any(&|_| false, &|expr| uses_label(expr, 0)));
        match furthest {
            _ if is_bare(&plan.steps, 0) && !in_transform => Reach::Bare,
            0..=MAX_COPIED => Reach::Ancestors(furthest),
            _ => Reach::Linked,
        }
    }
}

/// Whether the steps of `level` need nothing of their nodes but the values.
pub fn is_bare(steps: &[Step], level: usize) -> bool {
    !any(steps, &|op| matches!(op, Op::Parent), &|expr| uses_label(expr, level))
}

fn uses_label(expr: &Expr, from_level: usize) -> bool {
    matches!(*expr.kind, ExprKind::Tested(level, facet) if facet != Facet::Value && level >= from_level)
}

/// For each step, and then for the end, how far above its node the steps from there on can climb.
/// `after` is that figure for the end, and `furthest` gets the largest, sub-queries included.
pub(super) fn climbs(steps: &[Step], after: usize, furthest: &mut usize) -> Vec<usize> {
    let mut all = vec![after; steps.len() + 1];
    for (at, step) in steps.iter().enumerate().rev() {
        let later = all[at + 1];
        let own = later.saturating_add_signed(step.op.motion().rise);
        all[at] = step
            .op
            .parts()
            .into_iter()
            .map(|part| climb(part, later, furthest))
            .fold(own, usize::max);
        *furthest = all[at].max(*furthest);
    }
    all
}

fn climb(part: Part<&Expr, &Vec<Step>>, later: usize, furthest: &mut usize) -> usize {
    match part {
        Part::Expr(expr) => {
            expr.kind.parts().into_iter().map(|part| climb(part, 0, furthest)).max().unwrap_or(0)
        }
        Part::Steps(steps) => climbs(steps, later, furthest)[0],
        Part::SubQuery(steps) => climbs(steps, 0, furthest)[0],
    }
}
