//! Operators and their precedence.

use super::term::{path, term};
use super::tree::{Node, NodeKind};
use crate::syntax::refuse_foreign_equality;
use crate::text::{Cursor, Result, Span};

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

pub(crate) fn parse(text: &str) -> Result<Node> {
    let cursor = &mut Cursor::new(text, "write `get()` for the document itself")?;
    let query = pipe(cursor)?;
    match cursor.skip_space() {
        None => Ok(query),
        Some('[') => Err(cursor
            .expected("an operator", "write `.0` for an element, or `map(…)` for each of them")),
        Some(_) => Err(cursor.expected("an operator", "stages are separated by `|`")),
    }
}

pub(super) fn pipe(cursor: &mut Cursor<'_>) -> Result<Node> {
    let first = binary(cursor, 0)?;
    let start = first.span;
    let mut stages = vec![first];
    loop {
        for (foreign, ours) in [("&&", "and"), ("||", "or")] {
            if let Some(span) = cursor.take(foreign) {
                return Err(
                    span.error(format!("JSON Query has no `{foreign}`"), format!("write `{ours}`"))
                );
            }
        }
        // A path straight after a value is piped from it: `sort().0`.
        stages.push(match cursor.sees(".") {
            true => path(cursor)?,
            false if cursor.eat("|") => binary(cursor, 0)?,
            false if stages.len() == 1 => return Ok(stages.remove(0)),
            false => return call("pipe", start, stages),
        });
        cursor.count_step()?;
    }
}

fn binary(cursor: &mut Cursor<'_>, level: usize) -> Result<Node> {
    let Some((repeat, operators)) = LEVELS.get(level) else {
        let term = term(cursor)?;
        return refuse_foreign_equality(cursor, "a condition").map(|()| term);
    };
    let mut left = binary(cursor, level + 1)?;
    let mut previous = None;
    while let Some((&(spelling, function), span)) =
        operators.iter().find_map(|it| Some((it, operator(cursor, it.0)?)))
    {
        if *repeat == Repeat::Refused && previous.replace(spelling) == Some(spelling) {
            return Err(
                span.error(format!("`{spelling}` cannot be chained"), "use parentheses, or `and`")
            );
        }
        let mut operands = vec![left, binary(cursor, level + 1)?];
        while *repeat == Repeat::Flat && operator(cursor, spelling).is_some() {
            operands.push(binary(cursor, level + 1)?);
        }
        left = call(function, span, operands)?;
    }
    Ok(left)
}

fn operator(cursor: &mut Cursor<'_>, spelling: &str) -> Option<Span> {
    match spelling {
        "not in" => {
            let mut ahead = cursor.clone();
            let span = ahead.take_word("not")?.to(ahead.take_word("in")?);
            *cursor = ahead;
            Some(span)
        }
        "in" | "and" | "or" => cursor.take_word(spelling),
        _ => cursor.take(spelling),
    }
}

fn call(function: &str, at: Span, arguments: Vec<Node>) -> Result<Node> {
    let span = arguments[0].span.to(arguments[arguments.len() - 1].span);
    NodeKind::Call { function: function.to_owned(), at, arguments }.at(span)
}
