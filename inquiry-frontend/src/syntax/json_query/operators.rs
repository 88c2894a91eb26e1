//! Operators and their precedence.

use super::term::{path, term};
use super::tree::{Term, TermKind};
use crate::syntax::refuse_foreign_equality;
use crate::text::{Parser, Result, Span};

/// What happens when an operator follows itself.
#[derive(PartialEq)]
enum Repeat {
    /// All the operands go to one call.
    Flat,
    FromLeft,
    Refused,
}

/// From the loosest to the tightest, after the pipe. Each operator is a spelling and a function.
const LEVELS: [(Repeat, &[(&str, &str)]); 7] = [
    (Repeat::Flat, &[("or", "or")]),
    (Repeat::Flat, &[("and", "and")]),
    (Repeat::Refused, &[("==", "eq"), ("!=", "ne")]),
    (
        Repeat::Refused,
        &[
            (">=", "gte"),
            (">", "gt"),
            ("<=", "lte"),
            ("<", "lt"),
            ("in", "in"),
            ("not in", "not in"),
        ],
    ),
    (Repeat::FromLeft, &[("+", "add"), ("-", "subtract")]),
    (Repeat::FromLeft, &[("*", "multiply"), ("/", "divide"), ("%", "mod")]),
    (Repeat::Refused, &[("^", "pow")]),
];

pub(crate) fn parse(text: &str) -> Result<Term> {
    let parser = &mut Parser::new(text, "write `get()` for the document itself")?;
    let query = pipe(parser)?;
    match parser.skip_space() {
        None => Ok(query),
        Some('[') => Err(parser
            .expected("an operator", "write `.0` for an element, or `map(…)` for each of them")),
        Some(_) => Err(parser.expected("an operator", "stages are separated by `|`")),
    }
}

pub(super) fn pipe(parser: &mut Parser<'_>) -> Result<Term> {
    let first = binary(parser, 0)?;
    let start = first.span;
    let mut stages = vec![first];
    loop {
        for (foreign, ours) in [("&&", "and"), ("||", "or")] {
            if let Some(span) = parser.take(foreign) {
                return Err(
                    span.error(format!("JSON Query has no `{foreign}`"), format!("write `{ours}`"))
                );
            }
        }
        // A path straight after a value is piped from it: `sort().0`.
        stages.push(match parser.sees(".") {
            true => path(parser)?,
            false if parser.eat("|") => binary(parser, 0)?,
            false if stages.len() == 1 => return Ok(stages.remove(0)),
            false => return call("pipe", start, stages),
        });
        parser.count_step()?;
    }
}

/// A term with the operators from `level` on that follow it.
fn binary(parser: &mut Parser<'_>, level: usize) -> Result<Term> {
    let first = term(parser)?;
    refuse_foreign_equality(parser, "a condition")?;
    (level..LEVELS.len()).try_rfold(first, |left, level| chain(parser, left, level))
}

/// `left` with the operators of just this level that follow it.
fn chain(parser: &mut Parser<'_>, mut left: Term, level: usize) -> Result<Term> {
    let (repeat, operators) = &LEVELS[level];
    let (mut previous, right) = (None, |parser: &mut Parser<'_>| binary(parser, level + 1));
    while let Some((&(spelling, function), span)) =
        operators.iter().find_map(|it| Some((it, operator(parser, it.0)?)))
    {
        if *repeat == Repeat::Refused && previous.replace(spelling) == Some(spelling) {
            return Err(
                span.error(format!("`{spelling}` cannot be chained"), "use parentheses, or `and`")
            );
        }
        let mut operands = vec![left, parser.operand(span, right)?];
        while *repeat == Repeat::Flat && operator(parser, spelling).is_some() {
            operands.push(parser.operand(span, right)?);
        }
        left = call(function, span, operands)?;
    }
    Ok(left)
}

fn operator(parser: &mut Parser<'_>, spelling: &str) -> Option<Span> {
    match spelling {
        "not in" => {
            let mut ahead = parser.clone();
            let span = ahead.take_word("not")?.to(ahead.take_word("in")?);
            *parser = ahead;
            Some(span)
        }
        "in" | "and" | "or" => parser.take_word(spelling),
        _ => parser.take(spelling),
    }
}

fn call(function: &str, at: Span, arguments: Vec<Term>) -> Result<Term> {
    let span = arguments[0].span.to(arguments[arguments.len() - 1].span);
    TermKind::Call { function: function.to_owned(), at, arguments }.at(span)
}
