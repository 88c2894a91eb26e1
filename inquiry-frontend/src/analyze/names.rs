//! The names of the members that a plan can ask for.

use std::cell::RefCell;

use crate::lexicon::kinds::Kinds;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::path::{Op, Plan, Step, any};

/// Nothing if it can ask for any name. It leaves out those that the steps of its program take from arguments.
pub(super) fn names(plan: &Plan) -> Option<Vec<String>> {
    let names = RefCell::new(Vec::new());
    let only = |name: &str| {
        let mut names = names.borrow_mut();
        if !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
        false
    };
    let step_reads_any = |op: &Op| match op {
        Op::Member { name, .. } | Op::Search(name) => only(name),
        Op::Element { spelling, .. } | Op::Slice { spelling, .. } => {
            spelling.as_deref().is_some_and(only)
        }
        Op::Computed { key, .. } if key.is_at_hand() && is_in_program(op, &plan.steps) => false,
        Op::Keyed(_) => only("_key"),
        Op::Wildcard { .. }
        | Op::Children
        | Op::Computed { .. }
        | Op::Descend
        | Op::SpreadingDescent => true,
        Op::Spread | Op::SharingSpread | Op::NotArray | Op::ElementAt { .. } | Op::Stride(_) => {
            false
        }
        Op::Parent | Op::Test(_) | Op::Union(_) | Op::Distinct | Op::Join(_) => false,
    };
    let term_reads_any = |expr: &Expr| match &*expr.kind {
        ExprKind::Member(_, name, _) => only(name),
        ExprKind::Subscript(_, key) => key.kinds().meets(Kinds::STRING),
        _ => false,
    };
    (!any(&plan.steps, &step_reads_any, &term_reads_any)).then(|| names.take())
}

/// Whether `op` is among `steps`, and not in a sub-query.
fn is_in_program(op: &Op, steps: &[Step]) -> bool {
    steps.iter().any(|step| match &step.op {
        Op::Union(branches) => branches.iter().any(|branch| is_in_program(op, branch)),
        other => std::ptr::eq(op, other),
    })
}
