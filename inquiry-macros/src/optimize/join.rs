//! Finds the sub-queries that climb to an ancestor, walk to some candidates, and test them for
//! equality with an outer node. The runtime can index those candidates by the compared values.

use crate::plan::expr::{Expr, ExprKind, Rules};
use crate::plan::operator::Comparison;
use crate::plan::path::{Op, Part, Step, any};

pub(super) fn index_joins(steps: &mut [Step], level: usize) {
    for step in steps {
        step.op.parts_mut().into_iter().for_each(|part| visit(part, level));
    }
}

fn visit(part: Part<&mut Expr, &mut Vec<Step>>, level: usize) {
    match part {
        Part::Expr(expr) => expr.kind.parts_mut().into_iter().for_each(|part| visit(part, level)),
        Part::Steps(steps) => index_joins(steps, level),
        Part::SubQuery(steps) => {
            index_joins(steps, level + 1);
            rewrite(steps, level + 1);
        }
    }
}

fn rewrite(steps: &mut Vec<Step>, level: usize) -> Option<()> {
    let is_test = |step: &Step| matches!(step.op, Op::Test(_));
    let looks_out = |expr: &Expr| matches!(*expr.kind, ExprKind::Node(used, _) if used < level);
    let anchor = steps.iter().take_while(|step| matches!(step.op, Op::Parent)).count();
    // The walk must be the same for every outer node, so it ends before the first step that is not.
    let varying =
        steps.iter().position(|step| any(std::slice::from_ref(step), &|_| false, &looks_out))?;
    let candidates =
        varying - steps[..varying].iter().rev().take_while(|step| is_test(step)).count();

    let (mut keys, mut wanted) = (Vec::new(), Vec::new());
    for step in &steps[candidates..] {
        let Op::Test(test) = &step.op else { break };
        equalities(test, true, &mut |a, b| {
            let is_key = |expr: &Expr| {
                expr.uses_level(level, |it| it == level) && !expr.uses_level(level, |it| it < level)
            };
            let is_outer = |expr: &Expr| {
                expr.uses_level(level, |it| it < level) && !expr.uses_level(level, |it| it == level)
            };
            if let Some((key, outer)) =
                [(a, b), (b, a)].into_iter().find(|(a, b)| is_key(a) && is_outer(b))
            {
                keys.push(key.clone());
                wanted.push(outer.clone());
            }
        });
    }
    (anchor > 0 && candidates > anchor && !keys.is_empty()).then(|| {
        let span = steps[candidates].span;
        let walk = steps.drain(anchor..candidates).collect();
        steps.insert(anchor, Op::Join { walk, keys, wanted }.at(span));
    })
}

/// Calls `found` with the sides of each equality that must hold for `test` to come out as `outcome`.
fn equalities(test: &Expr, outcome: bool, found: &mut dyn FnMut(&Expr, &Expr)) {
    match (&*test.kind, outcome) {
        (ExprKind::Not(inner), _) => equalities(inner, !outcome, found),
        (ExprKind::All(all), true) | (ExprKind::Any(all), false) => {
            all.iter().for_each(|inner| equalities(inner, outcome, found));
        }
        (ExprKind::Compare(Comparison::Equal, Rules::Inquiry, a, b), true)
        | (ExprKind::Compare(Comparison::NotEqual, Rules::Inquiry, a, b), false) => found(a, b),
        _ => {}
    }
}
