//! Paths, calls and literals.

use super::operators::pipe;
use super::tree::{Node, NodeKind};
use crate::lexicon::literal::Literal;
use crate::syntax::{list, word};
use crate::text::string::Escapes;
use crate::text::{Cursor, Result, Span};

pub(super) fn term(cursor: &mut Cursor<'_>) -> Result<Node> {
    let next = cursor.skip_space();
    let start = cursor.at;
    let kind = if let Some(open) = cursor.open("(")? {
        let mut inner = pipe(cursor)?;
        cursor.close(open, ")", "an operator or `)`")?;
        inner.span = cursor.since(start);
        return Ok(inner);
    } else if let Some(open) = cursor.open("[")? {
        NodeKind::Array(items(cursor, open, "]", pipe)?)
    } else if let Some(open) = cursor.open("{")? {
        NodeKind::Object(items(cursor, open, "}", member)?)
    } else if let Some(number) = cursor.parameter()? {
        match cursor.open("(")? {
            Some(open) => NodeKind::Custom(number, items(cursor, open, ")", pipe)?),
            None => NodeKind::Parameter(number),
        }
    } else {
        match next {
            Some('.') => return path(cursor),
            Some('"') => NodeKind::Literal(Literal::String(cursor.string(Escapes::Json)?)),
            Some('\'') => return Err(cursor.expected("a value", "strings take double quotes")),
            Some('!') => return Err(cursor.expected("a value", "write `not(…)`")),
            _ if cursor.sees_number() => NodeKind::Literal(cursor.number()?),
            _ => call_or_keyword(cursor)?,
        }
    };
    kind.at(cursor.since(start))
}

fn items<'t, T>(
    cursor: &mut Cursor<'t>,
    open: Span,
    close: &str,
    item: fn(&mut Cursor<'t>) -> Result<T>,
) -> Result<Vec<T>> {
    cursor.count_step()?;
    list(cursor, open, close, false, item)
}

fn call_or_keyword(cursor: &mut Cursor<'_>) -> Result<NodeKind> {
    let start = cursor.at;
    let name = word(cursor);
    let span = cursor.since(start);
    if name.is_empty() {
        return Err(cursor.expected("a value", ""));
    }
    if let Some(open) = cursor.open("(")? {
        let arguments = items(cursor, open, ")", pipe)?;
        return Ok(NodeKind::Call { function: name.to_owned(), at: span, arguments });
    }
    if name == "not" && !cursor.rest().trim().is_empty() {
        return Err(span.error("`not` is a function", "write `not(…)`"));
    }
    Ok(Literal::from_word(name).map_or_else(|| NodeKind::Word(name.to_owned()), NodeKind::Literal))
}

pub(super) fn path(cursor: &mut Cursor<'_>) -> Result<Node> {
    cursor.skip_space();
    let start = cursor.at;
    let mut names = Vec::new();
    while let Some(dot) = cursor.take(".") {
        let hint = "write `.name`, `.0` or `.\"any name\"`, or `get()` for the value itself";
        names.push(
            key(cursor)?
                .ok_or_else(|| dot.error("expected a property straight after this `.`", hint))?,
        );
        dot.height_above(names.len())?;
    }
    NodeKind::Path(names).at(cursor.since(start))
}

fn member(cursor: &mut Cursor<'_>) -> Result<(String, Node)> {
    cursor.skip_space();
    let name = key(cursor)?.ok_or_else(|| cursor.expected("the name of a member", ""))?;
    if !cursor.eat(":") {
        return Err(cursor.expected("`:`", &format!("write `{name}: .{name}` to copy a property")));
    }
    Ok((name, pipe(cursor)?))
}

/// A string, an identifier or an index.
fn key(cursor: &mut Cursor<'_>) -> Result<Option<String>> {
    if cursor.peek() == Some('"') {
        return cursor.string(Escapes::Json).map(Some);
    }
    let start = cursor.at;
    let name = word(cursor);
    let is_index =
        name == "0" || !name.starts_with('0') && name.bytes().all(|byte| byte.is_ascii_digit());
    if name.starts_with(|first: char| first.is_ascii_digit()) && !is_index {
        let message = format!("`{name}` is neither an index nor an identifier");
        return Err(cursor.since(start).error(message, format!("write `\"{name}\"`")));
    }
    Ok((!name.is_empty()).then(|| name.to_owned()))
}
