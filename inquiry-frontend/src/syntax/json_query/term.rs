//! Paths, calls and literals.

use super::operators::pipe;
use super::tree::{Term, TermKind};
use crate::lexicon::literal::Literal;
use crate::syntax::{list, word};
use crate::text::string::Escapes;
use crate::text::{Parser, Result, Span};

pub(super) fn term(parser: &mut Parser<'_>) -> Result<Term> {
    let next = parser.skip_space();
    let start = parser.at;
    let kind = if let Some(open) = parser.open("(")? {
        let mut inner = pipe(parser)?;
        parser.close(open, ")", "an operator or `)`")?;
        inner.span = parser.since(start);
        return Ok(inner);
    } else if let Some(open) = parser.open("[")? {
        TermKind::Array(items(parser, open, "]", pipe)?)
    } else if let Some(open) = parser.open("{")? {
        TermKind::Object(items(parser, open, "}", member)?)
    } else if let Some(number) = parser.parameter()? {
        match parser.open("(")? {
            Some(open) => TermKind::Custom(number, items(parser, open, ")", pipe)?),
            None => TermKind::Parameter(number),
        }
    } else {
        match next {
            Some('.') => return path(parser),
            Some('"') => TermKind::Literal(Literal::String(parser.string(Escapes::Json)?)),
            Some('\'') => return Err(parser.expected("a value", "strings take double quotes")),
            Some('!') => return Err(parser.expected("a value", "write `not(…)`")),
            _ if parser.sees_number() => TermKind::Literal(parser.number()?),
            _ => call_or_keyword(parser)?,
        }
    };
    kind.at(parser.since(start))
}

fn items<'t, T>(
    parser: &mut Parser<'t>,
    open: Span,
    close: &str,
    item: fn(&mut Parser<'t>) -> Result<T>,
) -> Result<Vec<T>> {
    parser.count_step()?;
    list(parser, open, close, false, item)
}

fn call_or_keyword(parser: &mut Parser<'_>) -> Result<TermKind> {
    let start = parser.at;
    let name = word(parser);
    let span = parser.since(start);
    if name.is_empty() {
        return Err(parser.expected("a value", ""));
    }
    if let Some(open) = parser.open("(")? {
        let arguments = items(parser, open, ")", pipe)?;
        return Ok(TermKind::Call { function: name.to_owned(), at: span, arguments });
    }
    if name == "not" && !parser.rest().trim().is_empty() {
        return Err(span.error("`not` is a function", "write `not(…)`"));
    }
    Ok(Literal::from_word(name).map_or_else(|| TermKind::Word(name.to_owned()), TermKind::Literal))
}

pub(super) fn path(parser: &mut Parser<'_>) -> Result<Term> {
    parser.skip_space();
    let start = parser.at;
    let mut names = Vec::new();
    while let Some(dot) = parser.take(".") {
        let hint = "write `.name`, `.0` or `.\"any name\"`, or `get()` for the value itself";
        let name = key(parser)?
            .ok_or_else(|| dot.error("expected a property straight after this `.`", hint))?;
        names.push((name, parser.since(dot.end)));
        dot.height_above(names.len())?;
    }
    TermKind::Path(names).at(parser.since(start))
}

fn member(parser: &mut Parser<'_>) -> Result<(String, Term)> {
    parser.skip_space();
    let name = key(parser)?.ok_or_else(|| parser.expected("the name of a member", ""))?;
    if !parser.eat(":") {
        return Err(parser.expected("`:`", &format!("write `{name}: .{name}` to copy a property")));
    }
    Ok((name, pipe(parser)?))
}

/// A string, an identifier or an index.
fn key(parser: &mut Parser<'_>) -> Result<Option<String>> {
    if parser.peek() == Some('"') {
        return parser.string(Escapes::Json).map(Some);
    }
    let start = parser.at;
    let name = word(parser);
    let is_index =
        name == "0" || !name.starts_with('0') && name.bytes().all(|byte| byte.is_ascii_digit());
    if name.starts_with(|first: char| first.is_ascii_digit()) && !is_index {
        let message = format!("`{name}` is neither an index nor an identifier");
        return Err(parser.since(start).error(message, format!("write `\"{name}\"`")));
    }
    Ok((!name.is_empty()).then(|| name.to_owned()))
}
