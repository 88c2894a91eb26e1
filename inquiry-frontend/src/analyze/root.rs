//! What a plan can start from, which decides the roots that a struct of such plans is read from.

use crate::lexicon::operator::Comparison;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::path::{Op, Plan};

/// As in the runtime. A struct has the greatest of its fields'.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    Container,
    Any,
    Record,
}

impl Root {
    /// For a field that takes a single value.
    pub fn of_single(plan: &Plan) -> Root {
        match plan.steps.iter().find(|step| !matches!(step.op, Op::Spread)).map(|step| &step.op) {
            Some(Op::Member { .. }) => Root::Record,
            _ => Root::of_all(plan),
        }
    }

    /// For a field that takes every match.
    pub fn of_all(plan: &Plan) -> Root {
        let passes_scalar = |op: &Op| match op {
            Op::Spread | Op::SharingSpread | Op::NotArray | Op::Descend => true,
            Op::Test(test) => !fails_on_scalar(test),
            _ => false,
        };
        let finds = plan.steps.iter().all(|step| passes_scalar(&step.op))
            && !plan.transform.as_ref().is_some_and(is_missing_on_scalar);
        if finds { Root::Any } else { Root::Container }
    }
}

/// Where this is not sure, it is false.
fn fails_on_scalar(test: &Expr) -> bool {
    match &*test.kind {
        ExprKind::All(operands) => operands.iter().any(fails_on_scalar),
        ExprKind::Any(operands) => operands.iter().all(fails_on_scalar),
        ExprKind::Compare(operator, _, a, b) if *operator != Comparison::NotEqual => {
            is_missing_on_scalar(a) && matches!(*b.kind, ExprKind::Literal(_) | ExprKind::Input(_))
        }
        ExprKind::Method(_, receiver, None) => is_missing_on_scalar(receiver),
        _ => is_missing_on_scalar(test),
    }
}

/// Where this is not sure, it is false.
fn is_missing_on_scalar(expr: &Expr) -> bool {
    match &*expr.kind {
        ExprKind::Member(..) | ExprKind::Subscript(..) => expr.is_in_document(),
        ExprKind::Arithmetic(_, a, b) => is_missing_on_scalar(a) || is_missing_on_scalar(b),
        ExprKind::Negate(operand) => is_missing_on_scalar(operand),
        _ => false,
    }
}
