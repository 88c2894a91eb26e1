//! How far a pattern can be followed through text before the evaluator takes over.

use super::need::{Need, TYPE};
use super::reach::climbs;
use crate::plan::expr::{Expr, Provenance};
use crate::plan::path::{Op, Part, Plan, Step, any};

/// The first steps of a plan, which choose children by name or position alone.
pub struct Route {
    /// One for each of those steps.
    pub hops: Vec<Hop>,
    /// How the other steps start.
    pub start: Start,
    /// What they read, not counting their matches.
    pub need: Need,
}

/// As in the runtime.
pub enum Start {
    Nothing,
    SpreadingUnion,
    Other,
}

/// What an argument can stand for as a step.
pub enum KeyReading {
    Index,
    NameOrIndex,
    /// An integer is also the name that is spelled like it.
    NameOrSpelling,
}

/// As in the runtime.
pub enum Hop {
    Spread,
    NotArray,
    Descend,
    SpreadingDescent,
    Search(String),
    Member(String),
    Wildcard(String, String),
    Children,
    Elements(i64, i64, Option<String>),
    Key { key: Expr, reading: KeyReading, spreads: bool },
}

impl Route {
    pub(super) fn of(plan: &Plan) -> Route {
        let mut hops: Vec<_> = (0..plan.steps.len()).map_while(|at| hop(plan, at)).collect();
        let climbs = climbs(&plan.steps, 0, &mut 0);
        let most = if uses_root(plan) { 0 } else { hops.len() };
        let len = (0..=most).rfind(|&at| climbs[at] == 0).unwrap_or(0);
        hops.truncate(len);
        let rest = &plan.steps[len..];
        let spreads = |all: &Vec<Step>| matches!(all.first(), Some(Step { op: Op::Spread, .. }));
        let start = match rest.first().map(|step| &step.op) {
            None if plan.transform.is_none() => Start::Nothing,
            Some(Op::Union(branches)) if branches.iter().all(spreads) => Start::SpreadingUnion,
            _ => Start::Other,
        };
        Route { hops, start, need: Need::with_matches(plan, len, TYPE) }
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
        // To count from the end, the last elements are read again, which a descent would see twice.
        let is_followed = if start < 0 { !has_descended } else { end >= 0 };
        is_followed.then(|| Hop::Elements(start, end, spelling.clone()))
    };
    match &plan.steps[at].op {
        Op::Spread => Some(Hop::Spread),
        // An element of a text shares the nearest name, which is right if the step before found a member.
        Op::SharingSpread => {
            let names = |it: &Step| {
                matches!(it.op, Op::Member { .. } | Op::Wildcard { .. } | Op::Search(_))
            };
            before.last().is_none_or(names).then_some(Hop::Spread)
        }
        Op::NotArray => Some(Hop::NotArray),
        Op::Descend => may_descend().then_some(Hop::Descend),
        Op::SpreadingDescent => may_descend().then_some(Hop::SpreadingDescent),
        Op::Search(name) => may_descend().then(|| Hop::Search(name.clone())),
        Op::Member { name, .. } => Some(Hop::Member(name.clone())),
        Op::Wildcard { prefix, suffix } => Some(Hop::Wildcard(prefix.clone(), suffix.clone())),
        Op::Children => Some(Hop::Children),
        Op::Element { index: -1, spelling, .. } => elements(-1, i64::MAX, spelling),
        Op::Element { index, spelling, .. } => elements(*index, index.saturating_add(1), spelling),
        Op::Slice { start, end, spelling } => elements(*start, *end, spelling),
        Op::ElementAt { index, .. } => {
            Some(Hop::Key { key: index.clone(), reading: KeyReading::Index, spreads: false })
        }
        Op::Computed { key, spreads, spells, .. } => key.is_at_hand().then(|| Hop::Key {
            key: key.clone(),
            reading: if *spells { KeyReading::NameOrSpelling } else { KeyReading::NameOrIndex },
            spreads: *spreads,
        }),
        Op::Stride(_)
        | Op::Keyed(_)
        | Op::Parent
        | Op::Test(_)
        | Op::Union(_)
        | Op::Distinct
        | Op::Join(_) => None,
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
