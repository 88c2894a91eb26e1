//! Lowers a JSON Query into its plan.

mod arguments;
mod functions;
mod regex;
mod signatures;

use super::inputs::Uses;
use crate::plan::inputs::Passing;
use crate::plan::pipeline::{Expr, Plan, Site};
use crate::syntax::json_query::tree::{Term, TermKind};
use crate::text::Result;
use crate::text::budget::{Budget, TERMS};

#[derive(Default)]
struct Checker {
    uses: Uses,
    budget: Budget,
    lookups: usize,
}

pub(crate) fn check(query: Term, uses: Uses) -> Result<Plan> {
    let mut checker = Checker { uses, ..Checker::default() };
    let body = checker.expr(&query)?;
    Ok(Plan { body, inputs: checker.uses.finish()?, lookups: checker.lookups })
}

impl Checker {
    fn expr(&mut self, term: &Term) -> Result<Expr> {
        if !matches!(term.kind, TermKind::Literal(_)) {
            self.budget.spend(TERMS, term.span)?;
        }
        Ok(match &term.kind {
            TermKind::Literal(literal) => Expr::Literal(literal.clone()),
            TermKind::Parameter(number) => Expr::Parameter(self.uses.value(*number, term.span)?),
            TermKind::Word(name) => return Err(signatures::bare_word(name, term.span)),
            TermKind::Custom(number, arguments) => {
                let at =
                    self.uses.call(*number, vec![Passing::Json; arguments.len()], term.span)?;
                Expr::Custom(at, self.exprs(arguments)?)
            }
            TermKind::Path(_) => Expr::Get(self.keys(term)?),
            TermKind::Array(elements) => Expr::Array(self.exprs(elements)?),
            TermKind::Object(members) => {
                let members =
                    members.iter().map(|(name, value)| Ok((name.clone(), self.expr(value)?)));
                Expr::Object(members.collect::<Result<_>>()?)
            }
            TermKind::Call { function, at, arguments } => {
                let site = &Site { name: function.clone(), span: *at };
                signatures::check(function, arguments.len(), site)?;
                self.call(function, arguments, site)?
            }
        })
    }

    fn exprs(&mut self, terms: &[Term]) -> Result<Vec<Expr>> {
        // In a debug build, `collect` would put a dozen more frames on the stack at each level.
        let mut exprs = Vec::new();
        for term in terms {
            exprs.push(self.expr(term)?);
        }
        Ok(exprs)
    }
}
