//! Lowers the steps of an Inquiry pattern.

mod call;
mod expr;
mod spreading;

use inquiry_common::program::Dialect;

use self::spreading::Spreading;
use super::inputs::Uses;
use super::steps::Steps;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::path::{Op, Plan, Step};
use crate::syntax::inquiry::tree::{self, Name, Pattern, Predicate, Test};
use crate::text::budget::Budget;
use crate::text::{Result, Span};

#[derive(Default)]
struct Checker {
    uses: Uses,
    budget: Budget,
    /// The pattern's own steps, and then each sub-query around what is being checked.
    levels: Vec<Spreading>,
}

pub(crate) fn check(pattern: Pattern, uses: Uses) -> Result<Plan> {
    if let Some(tree::Step { name: Name::Parent, descends: false, span, .. }) =
        pattern.steps.first()
    {
        return Err(span.error("the root has no parent", "a pattern starts at the root"));
    }
    let mut checker = Checker { uses, levels: vec![Spreading::default()], ..Checker::default() };
    let is_name = |step: &&tree::Step| {
        matches!(step.name, Name::Plain(_) | Name::Computed(_) | Name::This)
            && !step.descends
            && step.predicates.is_empty()
    };
    let creates_from = pattern.steps.len() - pattern.steps.iter().rev().take_while(is_name).count();
    let mut steps = checker.steps(pattern.steps, creates_from)?;
    let transform = pattern.transform.map(|expr| checker.applied(&mut steps, expr)).transpose()?;
    checker.end_step(&mut steps);
    let inputs = checker.uses.finish()?;
    Ok(Plan { steps: steps.list, transform, inputs, dialect: Dialect::Inquiry })
}

impl Checker {
    /// How many sub-queries enclose what is being checked.
    fn level(&self) -> usize {
        self.levels.len() - 1
    }

    /// `put` can create the steps from `creates_from` on. The caller ends the last step.
    fn steps(&mut self, path: Vec<tree::Step>, creates_from: usize) -> Result<Steps> {
        // A sub-query starts at a tested node, which is never an array.
        let mut steps = Steps { list: Vec::new(), is_spread: self.level() > 0 };
        for (position, step) in path.into_iter().enumerate() {
            self.end_step(&mut steps);
            if step.descends {
                let is_whole = step.predicates.first().map_or(Ok(false), Predicate::tests_whole)?;
                self.descent(&mut steps, step.name, is_whole, step.span)?;
            } else {
                if matches!(step.name, Name::Plain(_) | Name::Wildcard { .. }) {
                    steps.spread(step.span);
                }
                let op = self.name(step.name, !steps.is_spread, position >= creates_from)?;
                op.into_iter().for_each(|op| steps.push(op, step.span));
            }
            for predicate in step.predicates {
                let test = match predicate.test {
                    Test::Expr(expr) => self.applied(&mut steps, expr)?,
                    Test::SubQuery(path) => {
                        self.spread(&mut steps, predicate.span);
                        ExprKind::first(self.sub_query(path)?).at(predicate.span).exists()
                    }
                };
                steps.push(
                    Op::Test(if predicate.negated { test.negated() } else { test }),
                    predicate.span,
                );
            }
        }
        Ok(steps)
    }

    /// The expression of a predicate or a transform, after the spread that it calls for.
    fn applied(&mut self, steps: &mut Steps, expr: tree::Expr) -> Result<Expr> {
        if !expr.tests_whole()? {
            self.spread(steps, expr.span);
        }
        self.expr(expr)
    }

    fn sub_query(&mut self, path: Vec<tree::Step>) -> Result<Vec<Step>> {
        self.levels.push(Spreading::default());
        let mut steps = self.steps(path, usize::MAX)?;
        self.end_step(&mut steps);
        self.levels.pop();
        Ok(steps.list)
    }

    /// `//name`. The walk visits every element itself, so the step does not spread. Without a name it
    /// skips arrays, unless its first predicate tests the node whole.
    fn descent(&mut self, steps: &mut Steps, name: Name, is_whole: bool, span: Span) -> Result<()> {
        match self.name(name, false, false)? {
            Some(Op::Parent) => {
                return Err(span.error(
                    "`//..` would find each parent once for every child",
                    "write `//*/..` if you mean that",
                ));
            }
            Some(Op::Member { name, .. }) => steps.push(Op::Search(name), span),
            op => {
                steps.push(Op::Descend, span);
                let op = op.or((!is_whole).then_some(Op::NotArray));
                op.into_iter().for_each(|op| steps.push(op, span));
            }
        }
        Ok(())
    }

    fn name(&mut self, name: Name, spreads: bool, creates: bool) -> Result<Option<Op>> {
        Ok(Some(match name {
            Name::This => return Ok(None),
            Name::Parent => Op::Parent,
            Name::Plain(name) => Op::Member { name, creates },
            Name::Wildcard { prefix, suffix } => Op::Wildcard { prefix, suffix },
            Name::Index { index, spelling } => {
                Op::Element { index, spelling: Some(spelling), creates: false }
            }
            Name::Range { start, end, spelling } => {
                Op::Slice { start, end, spelling: Some(spelling) }
            }
            Name::Computed(key) => {
                key.tests_whole()?;
                Op::Computed { key: self.expr(key)?, spreads, spells: true, creates }
            }
        }))
    }
}
