//! Lowers the steps of an Inquiry pattern.

mod call;
mod expr;
mod lookalike;

use super::budget::Budget;
use super::inputs::Uses;
use super::steps::Steps;
use crate::plan::expr::ExprKind;
use crate::plan::path::{Op, Plan, Step};
use crate::syntax::inquiry::tree::{self, Name, Pattern, Test};
use crate::text::{Result, Span};

#[derive(Default)]
struct Checker {
    uses: Uses,
    budget: Budget,
    /// How many sub-queries enclose what is being checked.
    level: usize,
    warnings: Vec<String>,
}

pub(crate) fn check(pattern: Pattern) -> Result<Plan> {
    if let Some(tree::Step { name: Name::Parent, descends: false, span, .. }) =
        pattern.steps.first()
    {
        return Err(span.error("the root has no parent", "a pattern starts at the root"));
    }
    let mut checker = Checker::default();
    let is_name = |step: &&tree::Step| {
        matches!(step.name, Name::Plain(_) | Name::Computed(_) | Name::This)
            && !step.descends
            && step.predicates.is_empty()
    };
    let creates_from = pattern.steps.len() - pattern.steps.iter().rev().take_while(is_name).count();
    let mut steps = checker.steps(pattern.steps, creates_from)?;
    let transform = pattern.transform.map(|expr| checker.expr(expr)).transpose()?;
    if let Some(transform) = &transform {
        steps.spread(transform.span);
    }
    let inputs = checker.uses.finish()?;
    Ok(Plan {
        steps: steps.list,
        transform,
        inputs,
        is_json_match: false,
        warnings: checker.warnings,
    })
}

impl Checker {
    /// `put` can create the steps from `creates_from` on.
    fn steps(&mut self, path: Vec<tree::Step>, creates_from: usize) -> Result<Steps> {
        // A sub-query starts at a tested node, which is never an array.
        let mut steps = Steps { list: Vec::new(), is_spread: self.level > 0 };
        for (position, step) in path.into_iter().enumerate() {
            if let (Name::Plain(name), true) = (&step.name, step.is_bare) {
                self.warnings.extend(lookalike::warning(name, self.level > 0));
            }
            if step.descends {
                self.descent(&mut steps, step.name, step.span)?;
            } else {
                if matches!(step.name, Name::Plain(_) | Name::Wildcard { .. }) {
                    steps.spread(step.span);
                }
                let op = self.name(step.name, !steps.is_spread, position >= creates_from)?;
                op.into_iter().for_each(|op| steps.push(op, step.span));
            }
            for predicate in step.predicates {
                let test = match predicate.test {
                    Test::Expr(expr) => self.expr(expr)?,
                    Test::SubQuery(path) => {
                        ExprKind::First(self.sub_query(path)?).at(predicate.span).exists()
                    }
                };
                steps.spread(predicate.span);
                steps.push(
                    Op::Test(if predicate.negated { test.negated() } else { test }),
                    predicate.span,
                );
            }
        }
        Ok(steps)
    }

    fn sub_query(&mut self, path: Vec<tree::Step>) -> Result<Vec<Step>> {
        self.level += 1;
        let steps = self.steps(path, usize::MAX)?;
        self.level -= 1;
        Ok(steps.list)
    }

    /// `//name`. The walk visits every element itself, so the step does not spread.
    fn descent(&mut self, steps: &mut Steps, name: Name, span: Span) -> Result<()> {
        match self.name(name, false, false)? {
            Some(Op::Parent) => {
                return Err(span.error(
                    "`//..` would find each parent once for every child",
                    "write `//*/..` if you mean that",
                ));
            }
            Some(Op::Member { name, .. }) => steps.push(Op::Search(name), span),
            op => {
                steps.push(Op::Descend { elements: true }, span);
                steps.push(op.unwrap_or(Op::NotArray), span);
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
            Name::Computed(key) => Op::Computed { key: self.expr(key)?, spreads, creates },
        }))
    }
}
