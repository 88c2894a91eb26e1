//! The terms of a pattern that is parsed at run time, made ready to be interpreted. A macro compiles its
//! sub-queries, but here each of those becomes instructions too.

use std::ops::Range;

use inquiry_common::program::Instruction;

use super::instructions;
use crate::plan::expr::{Expr, ExprKind, Scope};
use crate::plan::path::{self, Op, Part, Step};
use crate::text::Span;

/// An expression that needs more than its own parts has that under the address of its [`ExprKind`].
#[derive(Default)]
pub struct Terms {
    /// Those of the program, and then those of its sub-queries.
    pub exprs: Vec<Expr>,
    pub sub_queries: Vec<(usize, SubQuery)>,
    /// For each that keeps something, its slot in the memory of a run.
    pub slots: Vec<(usize, usize)>,
    /// Whether any reads the node of a level further out.
    pub looks_outward: bool,
    pub slot_count: usize,
    /// For each open level, the slots that last for one run of it.
    levels: Vec<Vec<usize>>,
}

pub struct SubQuery {
    /// Its steps, up to any join.
    pub instructions: Vec<Instruction>,
    pub join: Option<Box<Join>>,
    /// The slots that start anew with each run of it.
    pub slots: Vec<usize>,
}

/// A [`path::Join`] and the steps after it.
pub struct Join {
    pub walk: Vec<Instruction>,
    pub rest: Vec<Instruction>,
    /// The numbers of their terms.
    pub keys: Range<usize>,
    pub wanted: Range<usize>,
    pub slot: usize,
    pub is_last: bool,
}

impl Terms {
    pub fn new(exprs: Vec<Expr>) -> Self {
        let mut terms = Terms { exprs, levels: vec![Vec::new()], ..Terms::default() };
        terms.prepare_from(0);
        terms
    }

    fn prepare_from(&mut self, first: usize) {
        for at in first..self.exprs.len() {
            // It is taken out because its sub-queries add to the list. Its kind is boxed, and keeps its address.
            let mut expr =
                std::mem::replace(&mut self.exprs[at], ExprKind::Root.at(Span::default()));
            self.prepare(&mut expr);
            self.exprs[at] = expr;
        }
    }

    fn prepare(&mut self, expr: &mut Expr) {
        let address = std::ptr::from_ref(&*expr.kind).addr();
        let mut kept_for = None;
        match &mut *expr.kind {
            ExprKind::SubQuery(query) => {
                let lowered = self.sub_query(std::mem::take(&mut query.steps));
                self.sub_queries.push((address, lowered));
            }
            ExprKind::Tested(level, _) => self.looks_outward |= *level + 1 < self.levels.len(),
            ExprKind::Once(scope, _) | ExprKind::Lookup(scope, ..) => kept_for = Some(*scope),
            ExprKind::MatchesGiven { .. } => kept_for = Some(Scope::Query),
            _ => {}
        }
        if let Some(slot) = kept_for.map(|scope| self.slot(scope)) {
            self.slots.push((address, slot));
        }
        for part in expr.kind.parts_mut() {
            if let Part::Expr(inner) = part {
                self.prepare(inner);
            }
        }
    }

    /// A new slot that lasts for `scope`.
    fn slot(&mut self, scope: Scope) -> usize {
        if let Scope::Level(level) = scope {
            self.levels[level].push(self.slot_count);
        }
        self.slot_count += 1;
        self.slot_count - 1
    }

    fn sub_query(&mut self, mut steps: Vec<Step>) -> SubQuery {
        self.levels.push(Vec::new());
        let first = self.exprs.len();
        let cut = steps.iter().position(|step| matches!(step.op, Op::Join(_)));
        let mut rest = steps.split_off(cut.unwrap_or(steps.len())).into_iter();
        let join = match rest.next().map(|step| step.op) {
            Some(Op::Join(join)) => Some(Box::new(self.join(join, rest.collect()))),
            _ => None,
        };
        let instructions = instructions(steps, &mut self.exprs);
        self.prepare_from(first);
        SubQuery { instructions, join, slots: self.levels.pop().unwrap_or_default() }
    }

    fn join(&mut self, join: path::Join, rest: Vec<Step>) -> Join {
        let [keys, wanted] = [join.keys, join.wanted].map(|exprs| {
            let first = self.exprs.len();
            self.exprs.extend(exprs);
            first..self.exprs.len()
        });
        let [walk, rest] = [join.walk, rest].map(|steps| instructions(steps, &mut self.exprs));
        let slot = self.slot(Scope::Level(join.level));
        Join { walk, rest, keys, wanted, slot, is_last: join.is_last }
    }
}
