//! Runs the expressions of a path on shapes.

use inquiry_frontend::collections::Set;
use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::lexicon::operator::Comparison;
use inquiry_frontend::plan::expr::{Expr, ExprKind, Facet, Rules};
use inquiry_frontend::plan::method::{CONTAINS, Reads};
use inquiry_frontend::plan::path::Part;
use inquiry_frontend::text::Result;

use super::checker::Checker;
use super::compare::Side;

impl Checker<'_> {
    /// Gives the shapes of the value, if it is in the document.
    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Option<Set>> {
        match &*expr.kind {
            ExprKind::Tested(level, Facet::Value) => return Ok(Some(self.levels[*level].clone())),
            ExprKind::Root => return Ok(Some(self.root())),
            ExprKind::SubQuery(query) => {
                let here = self.levels.last().filter(|_| !query.from_root);
                let start = here.map_or(self.root(), Set::clone);
                return Ok(Some(self.steps(&query.steps, start)?).filter(|_| expr.is_in_document()));
            }
            ExprKind::Member(base, name, span) => {
                return self.expr(base)?.map(|base| self.member(&base, name, *span)).transpose();
            }
            ExprKind::Subscript(base, key) => {
                self.expr(key)?;
                return self.expr(base)?.map(|base| self.subscript(&base, key)).transpose();
            }
            ExprKind::Compare(operator, rules, a, b) => {
                let (a, b) = (self.side(a)?, self.side(b)?);
                // In JSONMatch a missing side fails, so `!= null` tests that a member is there.
                if (*rules, *operator) != (Rules::JsonMatch, Comparison::NotEqual)
                    || !(a.is_null() || b.is_null())
                {
                    self.comparison(&a, &b, operator.is_equality(), expr.span)?;
                }
            }
            ExprKind::Method(method, whole, Some(part)) if **method == CONTAINS => {
                self.containment(whole, part)?
            }
            ExprKind::Method(method, receiver, argument) => {
                let has_size = Kinds::STRING | Kinds::ARRAY | Kinds::OBJECT;
                self.receiver(
                    receiver,
                    if method.reads == Reads::Size { has_size } else { method.receiver },
                )?;
                argument.as_ref().map(|argument| self.expr(argument)).transpose()?;
            }
            ExprKind::Matches(text, _) => drop(self.receiver(text, Kinds::STRING)?),
            ExprKind::MatchesGiven { text, source, .. } => {
                self.receiver(text, Kinds::STRING)?;
                self.receiver(source, Kinds::STRING)?;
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

    fn side<'e>(&mut self, expr: &'e Expr) -> Result<Side<'e>> {
        Ok(match (self.expr(expr)?, &*expr.kind) {
            (Some(shapes), _) => Side::Shapes(shapes),
            (None, ExprKind::Literal(literal)) => Side::Literal(literal, expr.span),
            (None, ExprKind::Input(input)) => Side::Input(*input),
            (None, _) => Side::Other(expr.kinds()),
        })
    }

    /// A value for a method that only works on `wanted`.
    fn receiver(&mut self, expr: &Expr, wanted: Kinds) -> Result<Option<Set>> {
        let shapes = self.expr(expr)?;
        if let Some(kinds) = shapes.as_ref().map(|shapes| self.kinds(shapes))
            && wanted != Kinds::ANY
            && !kinds.meets(wanted)
        {
            let hint = format!("it is {kinds}, so nothing comes of what is done with it");
            self.doubts.push(self.error(expr.span, &format!("this is never {wanted}"), hint));
        }
        Ok(shapes)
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
        let (shapes, part_side) =
            (self.receiver(whole, Kinds::STRING | Kinds::ARRAY)?, self.side(part)?);
        match (&*whole.kind, shapes) {
            (ExprKind::Array(elements), _) => {
                elements.iter().try_for_each(|element| match &*element.kind {
                    ExprKind::Literal(literal) => self.comparison(
                        &part_side,
                        &Side::Literal(literal, element.span),
                        true,
                        element.span,
                    ),
                    _ => Ok(()),
                })
            }
            (_, Some(shapes)) if self.kinds(&shapes).single() == Some(Kinds::ARRAY) => {
                let elements = Side::Shapes(self.elements(&shapes, None));
                self.comparison(&elements, &part_side, true, part.span)
            }
            _ => Ok(()),
        }
    }
}
