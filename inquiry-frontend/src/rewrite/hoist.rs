//! Marks the work that does not depend on the tested node, so that it is done once.

use crate::plan::expr::{Expr, ExprKind, Scope};
use crate::plan::method::{CONTAINS, UNWRAP_OR};
use crate::plan::path::{Part, Plan, Step};

pub(super) fn hoist(plan: &mut Plan) {
    in_steps(&mut plan.steps, 0);
    if let Some(transform) = &mut plan.transform {
        in_expr(transform, 0, Scope::of_node(0));
    }
}

fn in_steps(steps: &mut [Step], level: usize) {
    for part in steps.iter_mut().flat_map(|step| step.op.parts_mut()) {
        in_part(part, level, Scope::of_node(level));
    }
}

fn in_part(part: Part<&mut Expr, &mut Vec<Step>>, level: usize, evaluated: Scope) {
    match part {
        Part::Expr(expr) => in_expr(expr, level, evaluated),
        Part::Steps(steps) => in_steps(steps, level),
        Part::SubQuery(steps) => in_steps(steps, level + 1),
    }
}

/// `expr` stands at `level`, and as things are it is evaluated once in each scope `evaluated`. If
/// its value holds for a wider scope than that, it is kept for the wider one.
fn in_expr(expr: &mut Expr, level: usize, evaluated: Scope) {
    let scope = expr.scope(level);
    let is_kept = scope < evaluated && is_worth_keeping(expr);
    let evaluated = if is_kept { scope } else { evaluated };
    expr.kind.parts_mut().into_iter().for_each(|part| in_part(part, level, evaluated));

    if let ExprKind::Method(method, list, Some(part)) = &*expr.kind
        && **method == CONTAINS
        && list.scope(level) < evaluated
        && !matches!(*list.kind, ExprKind::Array(_) | ExprKind::Literal(_))
    {
        *expr.kind = ExprKind::Lookup(list.scope(level), list.clone(), part.clone());
    }
    if is_kept {
        *expr = ExprKind::Once(scope, expr.clone()).at(expr.span);
    }
}

/// A kept value cannot borrow from an argument, so what may be a part of one is not worth a copy.
fn is_worth_keeping(expr: &Expr) -> bool {
    match &*expr.kind {
        ExprKind::Literal(_)
        | ExprKind::Tested(..)
        | ExprKind::Root
        | ExprKind::Input(_)
        | ExprKind::Array(_) => false,
        ExprKind::Member(..) | ExprKind::Subscript(..) => expr.is_in_document(),
        ExprKind::Method(method, ..) => **method != UNWRAP_OR,
        _ => true,
    }
}
