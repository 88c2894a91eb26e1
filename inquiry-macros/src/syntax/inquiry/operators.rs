//! Operators, from the loosest to the tightest, with Rust's precedence.

use super::term::{postfix, word};
use super::tree::{Expr, ExprKind, Word};
use crate::lexicon::operator::{Arithmetic, Comparison};
use crate::syntax::refuse_foreign_equality;
use crate::text::{Cursor, Result, Span};

/// What encloses an expression most closely.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Within {
    /// `<…>`, where a `>` may be the end.
    Angles,
    Brackets,
}

pub(super) fn expr(cursor: &mut Cursor<'_>, within: Within) -> Result<Expr> {
    let any = series(cursor, "||", ExprKind::Any, |cursor| {
        series(cursor, "&&", ExprKind::All, |cursor| comparison(cursor, within))
    })?;
    for (foreign, ours) in [("and", "&&"), ("or", "||"), ("&", "&&"), ("|", "||")] {
        if let Some(span) = cursor.take_word(foreign) {
            return Err(
                span.error(format!("`{foreign}` is not an operator"), format!("write `{ours}`"))
            );
        }
    }
    if let Some(span) = cursor.take_word("in") {
        return Err(span.error("`in` is not an operator", "write `[a, b].contains(x)`"));
    }
    Ok(any)
}

/// Operands with `operator` between them, as one flat node.
fn series(
    cursor: &mut Cursor<'_>,
    operator: &str,
    node: fn(Vec<Expr>) -> ExprKind,
    operand: impl Fn(&mut Cursor<'_>) -> Result<Expr>,
) -> Result<Expr> {
    let first = operand(cursor)?;
    if !cursor.sees(operator) {
        return Ok(first);
    }
    let start = first.span.start;
    let mut operands = vec![first];
    while cursor.eat(operator) {
        operands.push(operand(cursor)?);
    }
    node(operands).at(cursor.since(start))
}

fn comparison(cursor: &mut Cursor<'_>, within: Within) -> Result<Expr> {
    let left = sum(cursor)?;
    let Some((operator, span)) = comparator(cursor, within)? else {
        return Ok(left);
    };
    let right = sum(cursor)?;
    if let Some((_, second)) = comparator(cursor, within)? {
        let [a, first, b, again] =
            [left.span, span, right.span, second].map(|span| cursor.slice(span));
        return Err(match (within, again) {
            (Within::Angles, ">") if !cursor.rest().contains('>') => {
                cursor.expected("`/` after the predicate", "steps are separated by `/`")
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

fn comparator(cursor: &mut Cursor<'_>, within: Within) -> Result<Option<(Comparison, Span)>> {
    if let Some(span) = cursor.take("=~") {
        return Err(span.error("`=~` is not an operator", "write `.matches(\"regex\")`"));
    }
    refuse_foreign_equality(cursor, "a predicate")?;
    if within == Within::Angles && closes_angles(cursor.rest()) {
        return Ok(None);
    }
    let mut spellings = Comparison::SPELLINGS.into_iter();
    Ok(spellings.find_map(|(spelling, operator)| Some((operator, cursor.take(spelling)?))))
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

fn sum(cursor: &mut Cursor<'_>) -> Result<Expr> {
    chain(cursor, &[("+", Arithmetic::Add), ("-", Arithmetic::Subtract)], product)
}

fn product(cursor: &mut Cursor<'_>) -> Result<Expr> {
    let operators =
        [("*", Arithmetic::Multiply), ("/", Arithmetic::Divide), ("%", Arithmetic::Remainder)];
    chain(cursor, &operators, cast)
}

fn chain(
    cursor: &mut Cursor<'_>,
    operators: &[(&str, Arithmetic)],
    operand: fn(&mut Cursor<'_>) -> Result<Expr>,
) -> Result<Expr> {
    let mut left = operand(cursor)?;
    while let Some(&(_, operator)) = operators.iter().find(|(spelling, _)| cursor.eat(spelling)) {
        let right = operand(cursor)?;
        let span = left.span.to(right.span);
        left = ExprKind::Arithmetic(operator, left, right).at(span)?;
    }
    Ok(left)
}

fn cast(cursor: &mut Cursor<'_>) -> Result<Expr> {
    let value = unary(cursor)?;
    if cursor.take_word("as").is_none() {
        return Ok(value);
    }
    let ampersand = cursor.take("&");
    let name =
        word(cursor).ok_or_else(|| cursor.expected("a type", "such as `&str`, `bool` or `u32`"))?;
    let ty = match ampersand {
        Some(ampersand) => Word { text: format!("&{}", name.text), span: ampersand.to(name.span) },
        None => name,
    };
    let span = value.span.to(ty.span);
    ExprKind::Cast(value, ty).at(span)
}

fn unary(cursor: &mut Cursor<'_>) -> Result<Expr> {
    for (operator, node) in [("!", ExprKind::Not as fn(Expr) -> ExprKind), ("-", ExprKind::Negate)]
    {
        if let Some(span) = cursor.open(operator)? {
            let operand = unary(cursor)?;
            cursor.leave();
            let span = span.to(operand.span);
            return node(operand).at(span);
        }
    }
    postfix(cursor)
}
