//! Lowers a JSON Query into its plan.

mod arguments;
mod functions;
mod regex;
mod signatures;

use super::budget::Budget;
use super::inputs::Uses;
use crate::plan::inputs::Passing;
use crate::plan::pipeline::{Expr, Plan, Site};
use crate::syntax::json_query::tree::{Node, NodeKind};
use crate::text::Result;

#[derive(Default)]
struct Checker {
    uses: Uses,
    budget: Budget,
    lookups: usize,
}

pub(crate) fn check(query: Node) -> Result<Plan> {
    let mut checker = Checker::default();
    let body = checker.expr(&query)?;
    Ok(Plan { body, inputs: checker.uses.finish()?, lookups: checker.lookups })
}

impl Checker {
    fn expr(&mut self, node: &Node) -> Result<Expr> {
        if !matches!(node.kind, NodeKind::Literal(_)) {
            self.budget.spend(node.span)?;
        }
        Ok(match &node.kind {
            NodeKind::Literal(literal) => Expr::Literal(literal.clone()),
            NodeKind::Parameter(number) => Expr::Parameter(self.uses.value(*number, node.span)?),
            NodeKind::Word(name) => return Err(signatures::bare_word(name, node.span)),
            NodeKind::Custom(number, arguments) => {
                let at =
                    self.uses.call(*number, vec![Passing::Json; arguments.len()], node.span)?;
                Expr::Custom(at, self.exprs(arguments)?)
            }
            NodeKind::Path(_) => Expr::Get(self.keys(node)?),
            NodeKind::Array(elements) => Expr::Array(self.exprs(elements)?),
            NodeKind::Object(members) => {
                let members =
                    members.iter().map(|(name, value)| Ok((name.clone(), self.expr(value)?)));
                Expr::Object(members.collect::<Result<_>>()?)
            }
            NodeKind::Call { function, at, arguments } => {
                let site = &Site { name: function.clone(), span: *at };
                signatures::check(function, arguments.len(), site)?;
                self.call(function, arguments, site)?
            }
        })
    }

    fn exprs(&mut self, nodes: &[Node]) -> Result<Vec<Expr>> {
        nodes.iter().map(|node| self.expr(node)).collect()
    }
}
