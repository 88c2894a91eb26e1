//! Runs the expressions of a plan on shapes: their member accesses, and what they compare.

use serde_json::Value;

use super::steps::Checker;
use crate::collections::Set;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::plan::expr::{Expr, ExprKind, Facet};
use crate::plan::method::CONTAINS;
use crate::plan::path::Part;
use crate::text::suggest::{did_you_mean, some_of};
use crate::text::{Result, Span};

/// An expression, and its shapes if its value is in the document.
#[derive(Clone, Copy)]
struct Side<'e>(&'e Expr, Option<&'e Set>);

impl Checker<'_> {
    /// Gives the shapes of the value, if it is in the document.
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Option<Set>> {
        match &*expr.kind {
            ExprKind::Tested(level, Facet::Value) => return Ok(Some(self.levels[*level].clone())),
            ExprKind::Root => return Ok(Some(Set::of(self.file.graph.root))),
            ExprKind::SubQuery(query) => {
                let here = self.levels.last().filter(|_| !query.from_root);
                let start = here.map_or(Set::of(self.file.graph.root), Set::clone);
                return Ok(Some(self.steps(&query.steps, start)?).filter(|_| expr.is_in_document()));
            }
            ExprKind::Member(base, name, span) => {
                return self.expr(base)?.map(|base| self.member(&base, name, *span)).transpose();
            }
            ExprKind::Subscript(base, key) => {
                self.expr(key)?;
                return self.expr(base)?.map(|base| self.subscript(&base, key)).transpose();
            }
            ExprKind::Compare(operator, _, a, b) => {
                let (left, right) = (self.expr(a)?, self.expr(b)?);
                self.comparison(
                    Side(a, left.as_ref()),
                    Side(b, right.as_ref()),
                    operator.is_equality(),
                    expr.span,
                )?;
            }
            ExprKind::Method(method, whole, Some(part)) if **method == CONTAINS => {
                self.containment(whole, part)?
            }
            kind => {
                for part in kind.parts() {
                    if let Part::Expr(operand) = part {
                        self.expr(operand)?;
                    }
                }
            }
        }
        Ok(None)
    }

    fn subscript(&mut self, base: &Set, key: &Expr) -> Result<Set> {
        match &*key.kind {
            ExprKind::Literal(literal) => self.index(base, literal.as_index(), None, key.span),
            _ if key.kinds() == Kinds::NUMBER => self.index(base, None, None, key.span),
            _ => self.any_child(base, key.span),
        }
    }

    /// `["a", "b"].contains($.x)` and `$.list.contains("a")` are comparisons too.
    fn containment(&mut self, whole: &Expr, part: &Expr) -> Result<()> {
        let (whole_shapes, part_shapes) = (self.expr(whole)?, self.expr(part)?);
        let part_side = Side(part, part_shapes.as_ref());
        match (&*whole.kind, whole_shapes) {
            (ExprKind::Array(elements), _) => {
                let mut literals =
                    elements.iter().filter(|it| matches!(*it.kind, ExprKind::Literal(_)));
                literals.try_for_each(|literal| {
                    self.comparison(part_side, Side(literal, None), true, literal.span)
                })
            }
            (_, Some(shapes)) if self.kinds(&shapes).single() == Some(Kinds::ARRAY) => {
                let elements = self.elements(&shapes, None);
                self.comparison(Side(whole, Some(&elements)), part_side, true, part.span)
            }
            _ => Ok(()),
        }
    }

    fn comparison(
        &mut self,
        a: Side<'_>,
        b: Side<'_>,
        is_equality: bool,
        span: Span,
    ) -> Result<()> {
        let [left, right] = [a, b]
            .map(|Side(expr, shapes)| shapes.map_or(expr.kinds(), |shapes| self.kinds(shapes)));
        // A sample cannot show that a member is never `null`.
        let may_be_null = !self.file.is_schema && (left == Kinds::NULL || right == Kinds::NULL);
        if !left.meets(right) && !may_be_null {
            return Err(self.error(
                span,
                &format!("this compares {left} with {right}"),
                "these types never meet".to_owned(),
            ));
        }
        for (Side(expr, _), Side(_, shapes), kinds) in [(a, b, right), (b, a, left)] {
            match (&*expr.kind, shapes) {
                (ExprKind::Input(input), Some(_)) => self.compared.push((*input, kinds)),
                (ExprKind::Literal(literal), Some(shapes)) if is_equality => {
                    self.listed(literal, shapes, expr.span)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Checks that `literal` is in the `enum`, if all the shapes have one.
    fn listed(&mut self, literal: &Literal, shapes: &Set, span: Span) -> Result<()> {
        let shapes = self.of_kind(shapes, literal.kinds());
        let values: Vec<_> = shapes.iter().flat_map(|(_, shape)| &shape.values).collect();
        let is_free = shapes.iter().any(|(_, shape)| !shape.listed.meets(literal.kinds()));
        if is_free
            || *literal == Literal::Null
            || values.iter().any(|value| is_same(literal, value))
        {
            return Ok(());
        }
        let spellings: Vec<_> = values.iter().map(|value| value.to_string()).collect();
        let nearest = match literal {
            Literal::String(text) => {
                did_you_mean(text, values.iter().filter_map(|value| value.as_str()))
            }
            _ => None,
        };
        let hint = nearest.unwrap_or_else(|| {
            format!("there are {}", some_of(spellings.iter().map(String::as_str)))
        });
        Err(self.error(span, "this value is not in the `enum`", hint))
    }
}

fn is_same(literal: &Literal, value: &Value) -> bool {
    match literal {
        Literal::Null => value.is_null(),
        Literal::Bool(flag) => value == flag,
        Literal::Int(int) => value.as_f64() == Some(*int as f64),
        Literal::Float(float) => value.as_f64() == Some(*float),
        Literal::String(text) => value == text,
    }
}
