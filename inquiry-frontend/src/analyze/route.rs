//! How far a pattern can be followed through text before the walker takes over.

use inquiry_common::reading::Rest;

use super::need::{Need, TYPE};
use super::reach::climbs;
use crate::lower;
use crate::plan::expr::{Expr, Provenance};
use crate::plan::path::{Op, Part, Plan, Step, any};

/// The first steps of a plan, which choose children by name or position alone.
pub struct Route {
    /// How many instructions of the program they are.
    pub len: usize,
    /// How the other steps start.
    pub rest: Rest,
    /// What those read, not counting their matches.
    pub need: Need,
}

impl Route {
    pub(super) fn of(plan: &Plan) -> Route {
        let hops = (0..plan.steps.len()).take_while(|&at| is_hop(plan, at)).count();
        let climbs = climbs(&plan.steps, 0, &mut 0);
        let most = if uses_root(plan) { 0 } else { hops };
        let len = (0..=most).rfind(|&at| climbs[at] == 0).unwrap_or(0);
        let spreads = |all: &Vec<Step>| matches!(all.first(), Some(Step { op: Op::Spread, .. }));
        let rest = match plan.steps.get(len).map(|step| &step.op) {
            None if plan.transform.is_none() => Rest::Nothing,
            Some(Op::Union(branches)) if branches.iter().all(spreads) => Rest::SpreadingUnion,
            _ => Rest::Other,
        };
        let instructions = lower::instructions(plan.steps[..len].to_vec(), &mut Vec::new());
        Route { len: instructions.len(), rest, need: Need::with_matches(plan, len, TYPE) }
    }
}

/// Whether the step at `at` can be followed through text, given that those before it can.
fn is_hop(plan: &Plan, at: usize) -> bool {
    let before = &plan.steps[..at];
    let has_descended = || before.iter().any(descends);
    match &plan.steps[at].op {
        Op::Spread | Op::NotArray | Op::Member { .. } | Op::Wildcard { .. } | Op::Children => true,
        // An element of a text shares the nearest name, which is right if the step before found a member.
        Op::SharingSpread => before.last().is_none_or(|step| {
            matches!(step.op, Op::Member { .. } | Op::Wildcard { .. } | Op::Search(_))
        }),
        // A second descent could reach a value in very many ways, and the filter for repeats has to
        // see all that one descent finds.
        Op::Descend | Op::SpreadingDescent | Op::Search(_) => {
            !has_descended() && !any(&plan.steps, &|op| matches!(op, Op::Distinct), &|_| false)
        }
        // To count from the end, the last elements are read again, which a descent would see twice.
        Op::Element { index: ..0, .. } | Op::Slice { start: ..0, .. } => !has_descended(),
        Op::Slice { end, .. } => *end >= 0,
        Op::Element { .. } | Op::ElementAt { .. } => true,
        Op::Computed { key, .. } => key.is_at_hand(),
        Op::Stride(_) | Op::Keyed(_) | Op::Parent | Op::Test(_) => false,
        Op::Union(_) | Op::Distinct | Op::Join(_) => false,
    }
}

fn uses_root(plan: &Plan) -> bool {
    let is_root = |expr: &Expr| expr.kind.provenance() == Provenance::Root;
    let in_transform = plan.transform.iter().any(|expr| Part::Expr(expr).any(&|_| false, &is_root));
    in_transform || any(&plan.steps, &|_| false, &is_root)
}

fn descends(step: &Step) -> bool {
    matches!(step.op, Op::Descend | Op::SpreadingDescent | Op::Search(_))
}
