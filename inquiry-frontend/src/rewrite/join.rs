//! Finds the sub-queries that climb to an ancestor and walk from there to candidates that are the
//! same for every outer node. The runtime can record those once, and index them by the values that
//! are compared with the outer node's.

use crate::lexicon::operator::Comparison;
use crate::plan::expr::{Expr, ExprKind, Provenance, Rules};
use crate::plan::path::{Join, Op, Part, Step, any};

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
    let anchor = climb_len(steps)?;
    let mut rest: Vec<_> = steps[anchor..].iter().flat_map(conjuncts).collect();
    // The walk must be the same for every outer node, so it ends before the first step that is not.
    let len_without = |outer: &dyn Fn(usize) -> bool| {
        rest.iter().take_while(|step| !reads_level(std::slice::from_ref(step), outer)).count()
    };
    let mut len = len_without(&|used| used < level);
    let (keys, wanted) = compared(&rest[len..], level);
    if keys.is_empty() {
        // With nothing to index, the recording may as well last only as long as a node further out.
        len = len_without(&|used| used == level - 1);
    }
    let walk: Vec<_> = rest.drain(..len).collect();
    let filters = |step: &Step| matches!(step.op, Op::Test(_) | Op::Search(_));
    let saves_work = !keys.is_empty() || rest.is_empty() || walk.iter().any(filters);
    (saves_work && walk.iter().any(|step| step.op.motion().is_cursor)).then(|| {
        let furthest_in = (0..level).rfind(|&outer| reads_level(&walk, &|used| used == outer));
        let (level, span) = (furthest_in.map_or(0, |outer| outer + 1), walk[0].span);
        let join = Join { walk, keys, wanted, level, is_last: rest.is_empty() };
        steps.splice(anchor.., [Op::Join(join).at(span)].into_iter().chain(rest));
    })
}

/// How many steps it takes to get above the tested node, with any `..` that follow at once.
fn climb_len(steps: &[Step]) -> Option<usize> {
    let mut height = 0;
    let above = steps.iter().position(|step| {
        height += step.op.motion().rise;
        height > 0
    })?;
    Some(above + steps[above..].iter().take_while(|step| matches!(step.op, Op::Parent)).count())
}

/// `<a && b>` as `<a><b>`, so that the walk can take the part that is the same for all.
fn conjuncts(step: &Step) -> Vec<Step> {
    if let Op::Test(test) = &step.op
        && let ExprKind::All(all) = &*test.kind
    {
        return all.iter().map(|test| Op::Test(test.clone()).at(test.span)).collect();
    }
    vec![step.clone()]
}

fn reads_level(steps: &[Step], wanted: &dyn Fn(usize) -> bool) -> bool {
    any(
        steps,
        &|_| false,
        &|expr| matches!(expr.kind.provenance(), Provenance::Level(used) if wanted(used)),
    )
}

/// The values of a candidate that the first tests in `steps` compare with an outer node's, and those.
fn compared(steps: &[Step], level: usize) -> (Vec<Expr>, Vec<Expr>) {
    let (mut keys, mut wanted) = (Vec::new(), Vec::new());
    for step in steps {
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
    (keys, wanted)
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
