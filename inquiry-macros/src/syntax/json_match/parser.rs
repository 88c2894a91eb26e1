//! Parses JSONMatch.

use super::tree::{Element, Expr, ExprKind, Segment, SegmentKind};
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::syntax::{list, refuse_foreign_equality, word};
use crate::text::string::Escapes;
use crate::text::{Cursor, Result, Span};

const QUOTE_IT: &str = "a name with other characters goes in single quotes";

pub(crate) fn parse(text: &str) -> Result<Expr> {
    let cursor = &mut Cursor::new(text, "write `@` for the document itself")?;
    let expr = expr(cursor)?;
    match cursor.skip_space() {
        None => Ok(expr),
        Some(']') => Err(cursor.here().error("this `]` closes nothing", QUOTE_IT)),
        Some('=' | '!' | '<' | '>' | '?') => {
            Err(cursor.expected("`.` or `[`", "a test goes in square brackets: `people[age > 30]`"))
        }
        Some('/') => Err(cursor.expected("`.` or `[`", "JSONMatch has `.` between names")),
        Some(_) => Err(cursor.expected("`.` or `[`", QUOTE_IT)),
    }
}

fn expr(cursor: &mut Cursor<'_>) -> Result<Expr> {
    let next = cursor.skip_space();
    let start = cursor.at;
    let kind = if next == Some('"') {
        ExprKind::Literal(Literal::String(cursor.string(Escapes::JsonMatch)?))
    } else if cursor.sees_number() {
        ExprKind::Literal(cursor.number()?)
    } else if let Some(number) = cursor.parameter()? {
        ExprKind::Parameter(number)
    } else if let Some(literal) = Literal::from_word(word(&mut cursor.clone())) {
        word(cursor);
        ExprKind::Literal(literal)
    } else {
        ExprKind::Path(path(cursor)?)
    };
    Ok(Expr { kind, span: cursor.since(start) })
}

fn path(cursor: &mut Cursor<'_>) -> Result<Vec<Segment>> {
    let mut segments = Vec::new();
    loop {
        let dots = cursor.take("..");
        if !(dots.is_some() || cursor.eat(".") || segments.is_empty() || cursor.sees("[")) {
            return Ok(segments);
        }
        let next = cursor.skip_space();
        cursor.count_step()?;
        let start = cursor.at;
        segments.push(match dots {
            // `..` alone is everything below.
            Some(span) if segments.is_empty() && matches!(next, None | Some(']' | ',')) => {
                Segment { descends: true, kind: SegmentKind::Wildcard, span }
            }
            _ => Segment {
                descends: dots.is_some(),
                kind: segment(cursor)?,
                span: cursor.since(start),
            },
        });
    }
}

fn segment(cursor: &mut Cursor<'_>) -> Result<SegmentKind> {
    if let Some(open) = cursor.open("[")? {
        return subscript(cursor, open).map(SegmentKind::Subscript);
    }
    let start = cursor.at;
    if cursor.parameter()?.is_some() {
        let hint = "a parameter is a compared value, or an index as in `a[$1]`";
        return Err(cursor.since(start).error("a parameter cannot be a name", hint));
    }
    match cursor.peek() {
        Some('\'') => cursor.string(Escapes::JsonMatch).map(SegmentKind::Name),
        Some('"') => Err(cursor.expected("a name", "names take single quotes")),
        Some('0'..='9') => Err(cursor.expected("a name", "an index goes in square brackets")),
        _ if cursor.eat_here("*") => Ok(SegmentKind::Wildcard),
        _ if cursor.eat_here("@") => Ok(SegmentKind::This),
        _ => match word(cursor) {
            "" => Err(cursor.expected("a name or a value", "")),
            "$" => Ok(SegmentKind::This),
            name if Literal::from_word(name).is_some() => Err(cursor
                .since(start)
                .error(format!("`{name}` is a value, not a name"), format!("write `'{name}'`"))),
            name => Ok(SegmentKind::Name(name.to_owned())),
        },
    }
}

fn subscript(cursor: &mut Cursor<'_>, open: Span) -> Result<Vec<Element>> {
    if let Some(close) = cursor.take("]") {
        return Err(open
            .to(close)
            .error("these brackets are empty", "write `[*]` for every element"));
    }
    if let Some(mark) = cursor.take("?") {
        return Err(open
            .to(mark)
            .error("this is a JSONPath filter", "write `a[x > 1]` for `a[?(@.x > 1)]`"));
    }
    list(cursor, open, "]", false, |cursor| {
        cursor.count_step()?;
        let element = element(cursor)?;
        refuse_logic(cursor).map(|()| element)
    })
}

fn refuse_logic(cursor: &mut Cursor<'_>) -> Result<()> {
    let (both, either) = ("write `[a][b]` for both", "write `[a, b]` for either");
    for (operator, hint) in [("&&", both), ("and", both), ("||", either), ("or", either)] {
        if let Some(span) = cursor.take_word(operator) {
            return Err(span.error(format!("JSONMatch has no `{operator}`"), hint));
        }
    }
    Ok(())
}

fn element(cursor: &mut Cursor<'_>) -> Result<Element> {
    cursor.skip_space();
    let from = cursor.at;
    let left = if cursor.sees(":") { None } else { Some(expr(cursor)?) };
    let left = match left {
        Some(left) if !cursor.sees(":") => left,
        start => {
            cursor.eat(":");
            let end = if matches!(cursor.skip_space(), None | Some(']' | ',')) {
                None
            } else {
                Some(expr(cursor)?)
            };
            return Ok(Element::Slice { start, end, span: cursor.since(from) });
        }
    };
    refuse_foreign_equality(cursor, "a constraint")?;
    if let Some((_, operator)) =
        Comparison::SPELLINGS.into_iter().find(|(spelling, _)| cursor.eat(spelling))
    {
        return Ok(Element::Compare(operator, left, expr(cursor)?));
    }
    let is_test = matches!(left.kind, ExprKind::Path(_)) && cursor.eat("?");
    Ok(if is_test { Element::Exists(left) } else { Element::Expr(left) })
}
