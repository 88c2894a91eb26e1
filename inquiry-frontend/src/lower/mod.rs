//! From a plan to the [`Program`] that the runtime walks.

pub mod terms;

use inquiry_common::program::{Action, Course, Instruction, Program};

use crate::plan::expr::{Expr, ExprKind, Provenance};
use crate::plan::path::{Op, Plan, Step, any};
use crate::plan::star;

/// The runtime recurses at each array that a straight pattern spreads.
const MAX_STRAIGHT_STEPS: usize = 64;

/// The program of the pattern `text`, and its terms. Those are numbered in the order of the steps.
pub fn program(plan: &Plan, text: &str) -> (Program, Vec<Expr>) {
    let mut terms = Vec::new();
    let mut list = List { instructions: Vec::new(), terms: &mut terms, filters: 0 };
    for (at, step) in plan.steps.iter().enumerate() {
        let first = list.instructions.len();
        match star::for_elements(&plan.steps[at..], text) {
            Some(pattern) => list.push(Action::SpreadBeforeStar(pattern.into())),
            None => list.step(step.op.clone()),
        }
        list.instructions[first].span = Some((step.span.start as u32, step.span.end as u32));
    }
    if let Some(Expr { span, .. }) = &plan.transform {
        let span = Some((span.start as u32, span.end as u32));
        list.instructions.push(Instruction { action: Action::Stay, span });
    }
    let program = Program {
        text: text.to_owned().into(),
        dialect: plan.dialect,
        course: course(plan),
        computes: plan.transform.is_some(),
        instructions: list.instructions.into(),
    };
    (program, terms)
}

/// The instructions for a part of a sub-query that has no join. Its terms are added to `terms`.
pub fn instructions(steps: Vec<Step>, terms: &mut Vec<Expr>) -> Vec<Instruction> {
    let mut list = List { instructions: Vec::new(), terms, filters: 0 };
    steps.into_iter().for_each(|step| list.step(step.op));
    list.instructions
}

fn course(plan: &Plan) -> Course {
    let is_straight = |step: &Step| {
        matches!(step.op, Op::Spread | Op::NotArray | Op::Member { .. } | Op::Element { .. })
    };
    let is_downward = |step: &Step| match &step.op {
        Op::Spread | Op::SharingSpread | Op::NotArray | Op::Test(_) => true,
        Op::Member { .. } | Op::Wildcard { .. } | Op::Children => true,
        Op::Element { .. } | Op::ElementAt { .. } | Op::Slice { .. } => true,
        Op::Computed { key, .. } => key.is_at_hand(),
        Op::Stride(_) | Op::Keyed(_) | Op::Union(_) | Op::Distinct => false,
        Op::Parent | Op::Descend | Op::SpreadingDescent | Op::Search(_) | Op::Join(_) => false,
    };
    let is_short = plan.steps.len() <= MAX_STRAIGHT_STEPS;
    let reaches_out = |expr: &Expr| {
        expr.kind.provenance() == Provenance::Root || matches!(*expr.kind, ExprKind::Call(..))
    };
    if any(&plan.steps, &|op| matches!(op, Op::Parent), &|_| false) {
        Course::Climbing
    } else if !plan.steps.iter().all(is_downward) || any(&plan.steps, &|_| false, &reaches_out) {
        Course::Roaming
    } else if plan.transform.is_none() && is_short && plan.steps.iter().all(is_straight) {
        Course::Straight
    } else {
        Course::Downward
    }
}

struct List<'t> {
    instructions: Vec<Instruction>,
    terms: &'t mut Vec<Expr>,
    /// How many filters for repeats there have been.
    filters: usize,
}

impl List<'_> {
    fn push(&mut self, action: Action) {
        self.instructions.push(action.into());
    }

    fn term(&mut self, expr: Expr) -> usize {
        self.terms.push(expr);
        self.terms.len() - 1
    }

    fn step(&mut self, op: Op) {
        let action = match op {
            Op::Spread => Action::Spread,
            Op::SharingSpread => Action::SharingSpread,
            Op::NotArray => Action::NotArray,
            Op::Member { name, creates } => Action::Member { name: name.into(), creates },
            Op::Wildcard { prefix, suffix } => {
                Action::Wildcard { prefix: prefix.into(), suffix: suffix.into() }
            }
            Op::Children => Action::Children,
            Op::Element { index, spelling, creates } => {
                Action::Element { index, spelling: spelling.map(Into::into), creates }
            }
            Op::ElementAt { index, creates } => {
                Action::ElementAt { term: self.term(index), creates }
            }
            Op::Slice { start, end, spelling } => {
                Action::Slice { start, end, spelling: spelling.map(Into::into) }
            }
            Op::Stride(parts) => Action::Stride(parts.map(|part| self.term(part))[0]),
            Op::Computed { key, spreads, spells, creates } => {
                Action::Computed { term: self.term(key), spreads, spells, creates }
            }
            Op::Keyed(key) => Action::Keyed(self.term(key)),
            Op::Parent => Action::Parent,
            Op::Descend => Action::Descend,
            Op::SpreadingDescent => {
                self.push(Action::DescendToMembers);
                Action::Spread
            }
            Op::Search(name) => Action::Search(name.into()),
            Op::Test(test) => Action::Test(self.term(test)),
            Op::Union(branches) => return self.union(branches),
            Op::Distinct => {
                self.filters += 1;
                Action::Distinct(self.filters - 1)
            }
            Op::Join(_) => unreachable!("only a sub-query has a join, and it is cut there"),
        };
        self.push(action);
    }

    fn union(&mut self, mut branches: Vec<Vec<Step>>) {
        let Some(last) = branches.pop() else {
            return self.push(Action::Slice { start: 0, end: 0, spelling: None });
        };
        // This one stands for the union as a whole.
        self.push(Action::Stay);
        let mut jumps = Vec::new();
        for branch in branches {
            let fork = self.instructions.len();
            self.push(Action::Fork(0));
            branch.into_iter().for_each(|step| self.step(step.op));
            jumps.push(self.instructions.len());
            self.push(Action::Jump(0));
            self.instructions[fork].action = Action::Fork(self.instructions.len());
        }
        last.into_iter().for_each(|step| self.step(step.op));
        for jump in jumps {
            self.instructions[jump].action = Action::Jump(self.instructions.len());
        }
    }
}
