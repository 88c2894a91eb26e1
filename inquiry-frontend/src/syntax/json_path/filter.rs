//! The expression of a filter.

use super::tree::{Expr, ExprKind};
use super::{blank, close, dialects, eat, literal, open, path};
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::syntax::refuse_foreign_equality;
use crate::text::{Parser, Result};

type Rule = fn(&mut Parser<'_>) -> Result<Expr>;

pub(super) fn logical(parser: &mut Parser<'_>) -> Result<Expr> {
    chain(parser, "||", ExprKind::Any, |parser| chain(parser, "&&", ExprKind::All, comparison))
}

fn chain(
    parser: &mut Parser<'_>,
    operator: &str,
    join: fn(Vec<Expr>) -> ExprKind,
    operand: Rule,
) -> Result<Expr> {
    let first = operand(parser)?;
    if !eat(&mut parser.clone(), operator) {
        return Ok(first);
    }
    let (start, mut operands) = (first.span.start, vec![first]);
    while eat(parser, operator) {
        operands.push(operand(parser)?);
    }
    Ok(join(operands).at(parser.since(start)))
}

fn comparison(parser: &mut Parser<'_>) -> Result<Expr> {
    let left = negation(parser)?;
    dialects::refuse_operator(parser, left.span)?;
    refuse_foreign_equality(parser, "a filter")?;
    let Some((_, operator)) = Comparison::SPELLINGS.into_iter().find(|it| eat(parser, it.0)) else {
        return Ok(left);
    };
    let right = negation(parser)?;
    dialects::refuse_operator(parser, right.span)?;
    let span = left.span.to(right.span);
    Ok(ExprKind::Compare(operator, left, right).at(span))
}

fn negation(parser: &mut Parser<'_>) -> Result<Expr> {
    blank(parser);
    let start = parser.at;
    if !parser.eat_here("!") {
        return term(parser);
    }
    let operand = term(parser)?;
    Ok(ExprKind::Not(operand).at(parser.since(start)))
}

fn term(parser: &mut Parser<'_>) -> Result<Expr> {
    let (next, start) = (blank(parser), parser.at);
    let kind = if let Some(bracket) = open(parser, "(")? {
        let inner = logical(parser)?;
        close(parser, bracket, ")", "an operator or `)`")?;
        ExprKind::Group(inner)
    } else if let Some(number) = parser.parameter()? {
        ExprKind::Parameter(number)
    } else if parser.eat_here("$") || parser.eat_here("@") {
        ExprKind::Query { from_root: next == Some('$'), segments: path::segments(parser)? }
    } else if matches!(next, Some('\'' | '"')) {
        ExprKind::Literal(Literal::String(literal::string(parser)?))
    } else if parser.sees_number() {
        ExprKind::Literal(literal::number(parser)?)
    } else {
        word(parser)?
    };
    Ok(kind.at(parser.since(start)))
}

/// A call, `true`, `false` or `null`.
fn word(parser: &mut Parser<'_>) -> Result<ExprKind> {
    let (start, word) = (parser.at, parser.take_while(path::is_name_character));
    let span = parser.since(start);
    let Some(bracket) = open(parser, "(")? else {
        return Literal::from_word(word)
            .map(ExprKind::Literal)
            .ok_or_else(|| dialects::not_a_term(parser, span));
    };
    let mut arguments = Vec::new();
    if !matches!(blank(parser), None | Some(')')) {
        arguments.push(logical(parser)?);
        while eat(parser, ",") {
            arguments.push(logical(parser)?);
        }
    }
    close(parser, bracket, ")", "`,` or `)`")?;
    Ok(ExprKind::Call(word.to_owned(), span, arguments))
}
