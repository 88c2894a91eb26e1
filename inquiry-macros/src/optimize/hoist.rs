//! Marks the work that does not depend on the tested node, so that it is done once.

use crate::plan::expr::{Expr, ExprKind};
use crate::plan::method::UNWRAP_OR;
use crate::plan::path::{Part, Plan, Step};

pub(super) fn hoist(plan: &mut Plan) {
    visit(Part::Steps(&mut plan.steps), 0);
    if let Some(transform) = &mut plan.transform {
        visit(Part::Expr(transform), 0);
    }
}

fn visit(part: Part<&mut Expr, &mut Vec<Step>>, level: usize) {
    match part {
        Part::Expr(expr) => visit_expr(expr, level, level + 1),
        Part::Steps(steps) => steps
            .iter_mut()
            .flat_map(|step| step.op.parts_mut())
            .for_each(|part| visit(part, level)),
        Part::SubQuery(steps) => visit(Part::Steps(steps), level + 1),
    }
}

/// `expr` is worked out anew in each run of the level `fresh`, or if that is past `level`, for
/// each node. It moves to the outermost level in whose runs it stays the same.
fn visit_expr(expr: &mut Expr, level: usize, fresh: usize) {
    let stays_for = |outer: &usize| !expr.uses_level(level, |used| used >= *outer);
    let outermost =
        (0..fresh).rev().take_while(stays_for).last().filter(|_| is_worth_keeping(expr));
    for part in expr.kind.parts_mut() {
        match part {
            Part::Expr(inner) => visit_expr(inner, level, outermost.unwrap_or(fresh)),
            steps => visit(steps, level),
        }
    }
    if let Some(outer) = outermost {
        *expr = ExprKind::Once(outer, expr.clone()).at(expr.span);
    }
}

/// A kept value cannot borrow from an argument, so what may be a part of one is not worth a copy.
fn is_worth_keeping(expr: &Expr) -> bool {
    match &*expr.kind {
        ExprKind::Literal(_)
        | ExprKind::Node(..)
        | ExprKind::Root
        | ExprKind::Input(_)
        | ExprKind::Array(_) => false,
        ExprKind::Member(..) | ExprKind::Subscript(..) => expr.is_in_document(),
        ExprKind::Method(method, ..) => **method != UNWRAP_OR,
        _ => true,
    }
}
