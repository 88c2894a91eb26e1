//! Operators, from the loosest to the tightest, with Rust's precedence.

use super::term::{postfix, word};
use super::tree::{Expr, ExprKind, Word};
use crate::lexicon::operator::{Arithmetic, Comparison};
use crate::syntax::refuse_foreign_equality;
use crate::text::{Parser, Result, Span};

/// What encloses an expression most closely.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Enclosure {
    /// `<…>`, where a `>` may be the end.
    Angles,
    Brackets,
}

pub(super) fn expr(parser: &mut Parser<'_>, enclosure: Enclosure) -> Result<Expr> {
    let any = series(parser, "||", ExprKind::Any, |parser| {
        series(parser, "&&", ExprKind::All, |parser| comparison(parser, enclosure))
    })?;
    for (foreign, ours) in [("and", "&&"), ("or", "||"), ("&", "&&"), ("|", "||")] {
        if let Some(span) = parser.take_word(foreign) {
            return Err(
                span.error(format!("`{foreign}` is not an operator"), format!("write `{ours}`"))
            );
        }
    }
    if let Some(span) = parser.take_word("in") {
        return Err(span.error("`in` is not an operator", "write `[a, b].contains(x)`"));
    }
    Ok(any)
}

/// Operands with `operator` between them, as one flat node.
fn series(
    parser: &mut Parser<'_>,
    operator: &str,
    node: fn(Vec<Expr>) -> ExprKind,
    operand: impl Fn(&mut Parser<'_>) -> Result<Expr>,
) -> Result<Expr> {
    let first = operand(parser)?;
    if !parser.sees(operator) {
        return Ok(first);
    }
    let start = first.span.start;
    let mut operands = vec![first];
    while parser.eat(operator) {
        operands.push(operand(parser)?);
    }
    node(operands).at(parser.since(start))
}

fn comparison(parser: &mut Parser<'_>, enclosure: Enclosure) -> Result<Expr> {
    let left = sum(parser)?;
    let Some((operator, span)) = comparator(parser, enclosure)? else {
        return Ok(left);
    };
    let right = sum(parser)?;
    if let Some((_, second)) = comparator(parser, enclosure)? {
        let [a, first, b, again] =
            [left.span, span, right.span, second].map(|span| parser.slice(span));
        return Err(match (enclosure, again) {
            (Enclosure::Angles, ">") if !parser.rest().contains('>') => {
                parser.expected("`/` after the predicate", "steps are separated by `/`")
            }
            _ => second.error(
                "comparisons cannot be chained",
                format!("write `{a} {first} {b} && {b} {again} …`"),
            ),
        });
    }
    let span = left.span.to(right.span);
    ExprKind::Compare(operator, left, right).at(span)
}

fn comparator(parser: &mut Parser<'_>, enclosure: Enclosure) -> Result<Option<(Comparison, Span)>> {
    if let Some(span) = parser.take("=~") {
        return Err(span.error("`=~` is not an operator", "write `.matches(\"regex\")`"));
    }
    refuse_foreign_equality(parser, "a predicate")?;
    if enclosure == Enclosure::Angles && closes_angles(parser.rest()) {
        return Ok(None);
    }
    let mut spellings = Comparison::SPELLINGS.into_iter();
    Ok(spellings.find_map(|(spelling, operator)| Some((operator, parser.take(spelling)?))))
}

/// Whether `rest` starts with a `>` after which a path could go on, and an expression could not.
fn closes_angles(rest: &str) -> bool {
    let Some(after) = rest.trim_start().strip_prefix('>').map(str::trim_start) else {
        return false;
    };
    let then = |first: char, second: &[char]| {
        after.strip_prefix(first).is_some_and(|rest| rest.trim_start().starts_with(second))
    };
    after.is_empty()
        || after.starts_with(['/', ']', '<', '{', '['])
        || then('!', &['<', '{', '['])
        || then('>', &['{'])
}

fn sum(parser: &mut Parser<'_>) -> Result<Expr> {
    chain(parser, &[("+", Arithmetic::Add), ("-", Arithmetic::Subtract)], product)
}

fn product(parser: &mut Parser<'_>) -> Result<Expr> {
    let operators =
        [("*", Arithmetic::Multiply), ("/", Arithmetic::Divide), ("%", Arithmetic::Remainder)];
    chain(parser, &operators, cast)
}

fn chain(
    parser: &mut Parser<'_>,
    operators: &[(&str, Arithmetic)],
    operand: fn(&mut Parser<'_>) -> Result<Expr>,
) -> Result<Expr> {
    let mut left = operand(parser)?;
    while let Some(&(_, operator)) = operators.iter().find(|(spelling, _)| parser.eat(spelling)) {
        let right = operand(parser)?;
        let span = left.span.to(right.span);
        left = ExprKind::Arithmetic(operator, left, right).at(span)?;
    }
    Ok(left)
}

fn cast(parser: &mut Parser<'_>) -> Result<Expr> {
    let value = unary(parser)?;
    if parser.take_word("as").is_none() {
        return Ok(value);
    }
    let ampersand = parser.take("&");
    let name =
        word(parser).ok_or_else(|| parser.expected("a type", "such as `&str`, `bool` or `u32`"))?;
    let ty = match ampersand {
        Some(ampersand) => Word { text: format!("&{}", name.text), span: ampersand.to(name.span) },
        None => name,
    };
    let span = value.span.to(ty.span);
    ExprKind::Cast(value, ty).at(span)
}

fn unary(parser: &mut Parser<'_>) -> Result<Expr> {
    for (operator, node) in [("!", ExprKind::Not as fn(Expr) -> ExprKind), ("-", ExprKind::Negate)]
    {
        if let Some(span) = parser.open(operator)? {
            let operand = unary(parser)?;
            parser.leave();
            let span = span.to(operand.span);
            return node(operand).at(span);
        }
    }
    postfix(parser)
}
