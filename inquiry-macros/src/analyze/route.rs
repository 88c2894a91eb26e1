//! Where a stream hands over to the evaluator.

use super::need::Need;
use super::reach::climbs;
use crate::plan::expr::{Expr, Provenance};
use crate::plan::path::{Op, Part, Plan, Step, any};

/// The first steps of a plan, which choose children by name or position alone.
pub(crate) struct Route {
    /// One for each of those steps, and one more if a union follows whose every branch spreads.
    pub(crate) hops: Vec<Hop>,
    /// How many steps those are.
    pub(crate) len: usize,
    /// The steps at which the evaluator may have to begin, which include the one at `len`.
    pub(crate) entries: Vec<usize>,
    /// What the steps from `len` on need.
    pub(crate) need: Need,
    /// Whether they find their matches in the order of the source.
    pub(crate) in_order: bool,
}

/// As in the runtime.
pub(crate) enum Hop {
    Spread,
    NotArray,
    Descend { arrays: bool },
    Search(String),
    Member(String),
    Wildcard(String, String),
    Children,
    Elements(u64, u64, Option<String>),
    Key { key: Expr, is_step: bool },
}

impl Route {
    pub(super) fn of(plan: &Plan) -> Route {
        let mut hops: Vec<_> = (0..plan.steps.len()).map_while(|at| hop(plan, at)).collect();
        let climbs = climbs(&plan.steps, 0, &mut 0);
        let len = (0..=hops.len()).rfind(|&at| climbs[at] == 0 && !uses_root(plan)).unwrap_or(0);
        hops.truncate(len);
        let (route, rest) = plan.steps.split_at(len);
        let first_descent = route.iter().position(descends).unwrap_or(len);
        let is_entry = |&at: &usize| at >= first_descent || matches!(hops[at], Hop::Key { .. });
        let entries = (0..=len).filter(is_entry).collect();
        let spreads = |all: &Vec<Step>| matches!(all.first(), Some(Step { op: Op::Spread, .. }));
        if matches!(rest.first(), Some(Step { op: Op::Union(all), .. }) if all.iter().all(spreads))
        {
            hops.push(Hop::Spread);
        }
        let in_order = rest.iter().all(|step| keeps_order(&step.op));
        Route { hops, len, entries, need: Need::of(plan, len), in_order }
    }
}

fn hop(plan: &Plan, at: usize) -> Option<Hop> {
    let before = &plan.steps[..at];
    let has_descended = before.iter().any(descends);
    // A second descent could reach a value in very many ways, and the filter for repeats has to
    // see all that one descent finds.
    let may_descend =
        || !has_descended && !any(&plan.steps, &|op| matches!(op, Op::Distinct), &|_| false);
    let elements = |start: i64, end: i64, spelling: &Option<String>| {
        Some(Hop::Elements(start.try_into().ok()?, end.try_into().ok()?, spelling.clone()))
    };
    match &plan.steps[at].op {
        Op::Spread => Some(Hop::Spread),
        // A stream shares the nearest name, which is right if the step before found a member. Below
        // a descent the evaluator may take over halfway through a spread, and would lose it.
        Op::SharingSpread => {
            let names = |step: &Step| matches!(step.op, Op::Member { .. } | Op::Wildcard { .. });
            (before.last().is_none_or(names) && !has_descended).then_some(Hop::Spread)
        }
        Op::NotArray => Some(Hop::NotArray),
        Op::Descend => may_descend().then_some(Hop::Descend { arrays: true }),
        Op::SpreadingDescent => may_descend().then_some(Hop::Descend { arrays: false }),
        Op::Search(name) => may_descend().then(|| Hop::Search(name.clone())),
        Op::Member { name, .. } => Some(Hop::Member(name.clone())),
        Op::Wildcard { prefix, suffix } => Some(Hop::Wildcard(prefix.clone(), suffix.clone())),
        Op::Children => Some(Hop::Children),
        Op::Element { index, spelling, .. } => elements(*index, index.saturating_add(1), spelling),
        Op::Slice { start, end, spelling } => elements(*start, *end, spelling),
        Op::ElementAt { index, .. } => Some(Hop::Key { key: index.clone(), is_step: false }),
        Op::Computed { key, spreads, .. } => {
            (*spreads && key.is_at_hand()).then(|| Hop::Key { key: key.clone(), is_step: true })
        }
        Op::Keyed(_) | Op::Parent | Op::Test(_) | Op::Union(_) | Op::Distinct | Op::Join(_) => None,
    }
}

fn keeps_order(op: &Op) -> bool {
    match op {
        Op::Descend | Op::SpreadingDescent | Op::Search(_) => false,
        Op::Parent | Op::Union(_) | Op::Join(_) => false,
        Op::Spread | Op::SharingSpread | Op::NotArray | Op::Keyed(_) | Op::Children => true,
        Op::Member { .. } | Op::Wildcard { .. } | Op::Computed { .. } | Op::Test(_) => true,
        Op::Element { .. } | Op::ElementAt { .. } | Op::Slice { .. } | Op::Distinct => true,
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
