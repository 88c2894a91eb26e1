//! Where a stream hands over to the evaluator.

use super::need::Need;
use super::reach::climbs;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::path::{Op, Part, Plan, Step, any};

/// The first steps of a plan, which choose children by name or position alone.
pub(crate) struct Route {
    /// How many steps those are.
    pub(crate) len: usize,
    /// Whether a union follows whose every branch spreads, so that a stream can spread for it.
    pub(crate) then_spreads: bool,
    /// The steps at which the evaluator may have to begin, which include the one at `len`.
    pub(crate) entries: Vec<usize>,
    /// What the steps from `len` on need.
    pub(crate) need: Need,
    /// Whether they find their matches in the order of the source.
    pub(crate) in_order: bool,
}

impl Route {
    pub(super) fn of(plan: &Plan) -> Route {
        let len = length(plan);
        let (route, rest) = plan.steps.split_at(len);
        let first_descent = route.iter().position(descends).unwrap_or(len);
        let has_argument =
            |at: usize| matches!(route[at].op, Op::Computed { .. } | Op::ElementAt { .. });
        let spreads =
            |branch: &Vec<Step>| matches!(branch.first(), Some(Step { op: Op::Spread, .. }));
        Route {
            len,
            then_spreads: matches!(rest.first(), Some(Step { op: Op::Union(all), .. }) if all.iter().all(spreads)),
            entries: (0..=len).filter(|&at| at >= first_descent || has_argument(at)).collect(),
            need: Need::of(plan, len),
            in_order: !rest
                .iter()
                .any(|step| descends(step) || matches!(step.op, Op::Parent | Op::Union(_))),
        }
    }
}

fn length(plan: &Plan) -> usize {
    let is_root = |expr: &Expr| matches!(*expr.kind, ExprKind::Root);
    let in_transform = plan.transform.iter().any(|expr| Part::Expr(expr).any(&|_| false, &is_root));
    if in_transform || any(&plan.steps, &|_| false, &is_root) {
        return 0;
    }
    // A second descent could reach a value in very many ways, and the filter for repeats has to
    // see all that one descent finds.
    let mut descents_left =
        usize::from(!any(&plan.steps, &|op| matches!(op, Op::Distinct), &|_| false));
    let followed = plan.steps.iter().enumerate().take_while(|(at, step)| match &step.op {
        // A stream shares the nearest name, which is right if the step before found a member. Below
        // a descent the evaluator may take over halfway through a spread, and would lose it.
        Op::SharingSpread => {
            let before = &plan.steps[..*at];
            let names = |step: &Step| matches!(step.op, Op::Member { .. } | Op::Wildcard { .. });
            before.last().is_none_or(names) && !before.iter().any(descends)
        }
        Op::Descend { .. } | Op::Search(_) => std::mem::take(&mut descents_left) > 0,
        Op::Spread | Op::NotArray | Op::Member { .. } | Op::Wildcard { .. } | Op::Children => true,
        Op::Element { index, .. } => *index >= 0,
        Op::Slice { start, end, .. } => *start >= 0 && *end >= 0,
        Op::ElementAt { .. } => true,
        Op::Computed { key, spreads, .. } => *spreads && key.is_settled(),
        _ => false,
    });
    let climbs = climbs(&plan.steps, 0, &mut 0);
    (0..=followed.count()).rfind(|&at| climbs[at] == 0).unwrap_or(0)
}

fn descends(step: &Step) -> bool {
    matches!(step.op, Op::Descend { .. } | Op::Search(_))
}
