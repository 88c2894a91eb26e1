//! Lowers expressions, and refuses those that can never hold.

use super::Checker;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::{Arithmetic, Comparison};
use crate::plan::expr::{Expr, ExprKind, Facet, Rules};
use crate::plan::inputs::Input;
use crate::syntax::inquiry::tree::{self, ExprKind as Syntax};
use crate::text::budget::TERMS;
use crate::text::{Result, Span};

impl Checker {
    pub(super) fn expr(&mut self, expr: tree::Expr) -> Result<Expr> {
        let span = expr.span;
        let kind = self.kind(expr)?;
        if !matches!(kind, ExprKind::Literal(_)) {
            self.budget.spend(TERMS, span)?;
        }
        Ok(kind.at(span))
    }

    /// It recurses as deep as the tree is high. So it has no `?`, each of which takes room on the stack of a
    /// debug build.
    fn kind(&mut self, tree::Expr { kind, span, .. }: tree::Expr) -> Result<ExprKind> {
        match *kind {
            Syntax::Literal(literal) => Ok(ExprKind::Literal(literal)),
            Syntax::Dollar(dollars, word) => self.dollar(dollars, &word, span),
            Syntax::Parameter(number) => {
                self.uses.value(number, span).map(|at| ExprKind::Input(Input::Parameter(at)))
            }
            Syntax::Rust(path) => Ok(ExprKind::Input(self.uses.capture(path, span.start))),
            Syntax::Array(elements) => self.exprs(elements).map(ExprKind::Array),
            Syntax::Member(base, name) => self
                .wanting(base, Kinds::OBJECT)
                .map(|base| ExprKind::Member(base, name.text, name.span)),
            Syntax::Subscript(base, key) => self.subscript(base, key),
            Syntax::Method(receiver, name, arguments) => self.method(receiver, name, arguments),
            Syntax::Call(callee, arguments) => self.call(callee, arguments),
            Syntax::Cast(_, ty) => {
                let hint = "write it on a whole argument: `f(($.a + 1) as u32)`";
                Err(ty.span.error("`as` only converts the arguments of a call into Rust", hint))
            }
            Syntax::Not(operand) => self.expr(operand).map(ExprKind::Not),
            Syntax::Negate(operand) => self.negation(operand, span),
            Syntax::All(operands) => self.exprs(operands).map(ExprKind::All),
            Syntax::Any(operands) => self.exprs(operands).map(ExprKind::Any),
            Syntax::Arithmetic(operator, a, b) => self.arithmetic(operator, a, b, span),
            Syntax::Compare(operator, a, b) => self.comparison(operator, a, b, span),
        }
    }

    fn exprs(&mut self, exprs: Vec<tree::Expr>) -> Result<Vec<Expr>> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    /// Checks an expression in a place that only works for `kinds`.
    pub(super) fn wanting(&mut self, expr: tree::Expr, kinds: Kinds) -> Result<Expr> {
        self.expr(expr).inspect(|expr| self.uses.want_of(expr, kinds))
    }

    fn dollar(&mut self, dollars: usize, word: &str, span: Span) -> Result<ExprKind> {
        let term = format!("{}{word}", "$".repeat(dollars));
        let facet = match word {
            "" => Facet::Value,
            "i" => Facet::Index,
            "key" => Facet::Key,
            "self" if dollars == 1 => Facet::Value,
            "self" => {
                let hint =
                    format!("what `[…]` tests is never an array: write `{}`", &term[..dollars]);
                return Err(span.error(format!("there is no `{term}`"), hint));
            }
            "root" if dollars == 1 => return Ok(ExprKind::Root),
            _ => {
                let hint = format!(
                    "a variable is `{word}`, and a member `$.{word}`; there are `$`, `$self`, `$i`, `$key`, `$root` and `$1`"
                );
                return Err(span.error(format!("there is no `{term}`"), hint));
            }
        };
        let level = self.level().checked_sub(dollars - 1).ok_or_else(|| match self.level() {
            0 => span.error(
                format!("`{term}` is what an enclosing `[…]` is testing, and there is none"),
                "there are `$`, `$self`, `$i`, `$key` and `$root` here",
            ),
            level => span.error(
                format!("`{term}` reaches past the outermost `[…]`"),
                format!("the furthest here is `{}{word}`", "$".repeat(level + 1)),
            ),
        })?;
        Ok(ExprKind::Tested(
            level,
            if facet == Facet::Key { self.levels[level].key() } else { facet },
        ))
    }

    fn subscript(&mut self, base: tree::Expr, key: tree::Expr) -> Result<ExprKind> {
        let (base, key) = (self.expr(base)?, self.expr(key)?);
        match key.kinds() {
            Kinds::STRING => self.uses.want_of(&base, Kinds::OBJECT),
            Kinds::NUMBER => self.uses.want_of(&base, Kinds::ARRAY),
            _ => {}
        }
        Ok(match *key.kind {
            ExprKind::Literal(Literal::String(name)) => ExprKind::Member(base, name, key.span),
            _ => ExprKind::Subscript(base, key),
        })
    }

    fn negation(&mut self, operand: tree::Expr, span: Span) -> Result<ExprKind> {
        let operand = self.wanting(operand, Kinds::NUMBER)?;
        match *operand.kind {
            ExprKind::Literal(Literal::Int(int)) => Ok(ExprKind::Literal(Literal::Int(-int))),
            ExprKind::Literal(Literal::Float(float)) => {
                Ok(ExprKind::Literal(Literal::Float(-float)))
            }
            _ if operand.kinds().meets(Kinds::NUMBER) => Ok(ExprKind::Negate(operand)),
            _ => {
                Err(span.error(format!("cannot negate {}", operand.kinds()), "`-` needs a number"))
            }
        }
    }

    fn arithmetic(
        &mut self,
        operator: Arithmetic,
        a: tree::Expr,
        b: tree::Expr,
        span: Span,
    ) -> Result<ExprKind> {
        let (usable, needs) = match operator {
            Arithmetic::Add => {
                (Kinds::NUMBER | Kinds::STRING, "`+` needs two numbers or two strings")
            }
            _ => (Kinds::NUMBER, "arithmetic needs two numbers"),
        };
        let (a, b) = self.pair(a, b, usable)?;
        let (left, right) = (a.kinds(), b.kinds());
        if !(left & right).meets(usable) {
            return Err(
                span.error(format!("this has {left} and {right}, so it never has a result"), needs)
            );
        }
        Ok(ExprKind::Arithmetic(operator, a, b))
    }

    fn comparison(
        &mut self,
        operator: Comparison,
        a: tree::Expr,
        b: tree::Expr,
        span: Span,
    ) -> Result<ExprKind> {
        let usable =
            if operator.is_equality() { Kinds::ANY } else { Kinds::NUMBER | Kinds::STRING };
        let (a, b) = self.pair(a, b, usable)?;
        let (left, right) = (a.kinds(), b.kinds());
        if left != Kinds::ANY && right != Kinds::ANY && !(left & right).meets(usable) {
            let hint = match operator {
                _ if is_hyphenated(&a) || is_hyphenated(&b) => {
                    "this `-` subtracts; a name with one is `$[\"a-b\"]`"
                }
                Comparison::Equal => "this can never hold: `==` does not convert",
                Comparison::NotEqual => "this always holds: `!=` does not convert",
                _ => "this can never hold: only two numbers or two strings have an order",
            };
            return Err(span.error(format!("this compares {left} with {right}"), hint));
        }
        Ok(ExprKind::Compare(operator, Rules::Inquiry, a, b))
    }

    /// Two operands that must be of one type, which is among `usable`.
    fn pair(&mut self, a: tree::Expr, b: tree::Expr, usable: Kinds) -> Result<(Expr, Expr)> {
        let (a, b) = (self.expr(a)?, self.expr(b)?);
        self.uses.want_of(&a, b.kinds() & usable);
        self.uses.want_of(&b, a.kinds() & usable);
        Ok((a, b))
    }
}

/// Whether `expr` is spelled like `$.first-name`.
fn is_hyphenated(expr: &Expr) -> bool {
    matches!(&*expr.kind, ExprKind::Arithmetic(Arithmetic::Subtract, a, b)
        if matches!(*a.kind, ExprKind::Member(..)) && b.span.start == a.span.end + 1)
}
