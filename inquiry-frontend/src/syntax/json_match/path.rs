//! Parses JSONMatch.

use super::tree::{Element, Expr, ExprKind, Segment, SegmentKind};
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::syntax::{list, refuse_foreign_equality, word};
use crate::text::string::Escapes;
use crate::text::{Parser, Result, Span};

const QUOTE_IT: &str = "a name with other characters goes in single quotes";

pub(crate) fn parse(text: &str) -> Result<Expr> {
    let parser = &mut Parser::new(text, "write `@` for the document itself")?;
    let expr = expr(parser)?;
    match parser.skip_space() {
        None => Ok(expr),
        Some(']') => Err(parser.here().error("this `]` closes nothing", QUOTE_IT)),
        Some('=' | '!' | '<' | '>' | '?') => {
            Err(parser.expected("`.` or `[`", "a test goes in square brackets: `people[age > 30]`"))
        }
        Some('/') => Err(parser.expected("`.` or `[`", "JSONMatch has `.` between names")),
        Some(_) => Err(parser.expected("`.` or `[`", QUOTE_IT)),
    }
}

fn expr(parser: &mut Parser<'_>) -> Result<Expr> {
    let next = parser.skip_space();
    let start = parser.at;
    let kind = if next == Some('"') {
        ExprKind::Literal(Literal::String(parser.string(Escapes::JsonMatch)?))
    } else if parser.sees_number() {
        ExprKind::Literal(parser.number()?)
    } else if let Some(number) = parser.parameter()? {
        ExprKind::Parameter(number)
    } else if let Some(literal) = Literal::from_word(word(&mut parser.clone())) {
        word(parser);
        ExprKind::Literal(literal)
    } else {
        ExprKind::Path(path(parser)?)
    };
    Ok(Expr { kind, span: parser.since(start) })
}

fn path(parser: &mut Parser<'_>) -> Result<Vec<Segment>> {
    let mut segments = Vec::new();
    loop {
        let dots = parser.take("..");
        if !(dots.is_some() || parser.eat(".") || segments.is_empty() || parser.sees("[")) {
            return Ok(segments);
        }
        let next = parser.skip_space();
        parser.count_step()?;
        let start = parser.at;
        segments.push(match dots {
            // `..` alone is everything below.
            Some(span) if segments.is_empty() && matches!(next, None | Some(']' | ',')) => {
                Segment { descends: true, kind: SegmentKind::Wildcard, span }
            }
            _ => Segment {
                descends: dots.is_some(),
                kind: segment(parser)?,
                span: parser.since(start),
            },
        });
    }
}

fn segment(parser: &mut Parser<'_>) -> Result<SegmentKind> {
    if let Some(open) = parser.open("[")? {
        return subscript(parser, open).map(SegmentKind::Subscript);
    }
    let start = parser.at;
    if parser.parameter()?.is_some() {
        let hint = "a parameter is a compared value, or an index as in `a[$1]`";
        return Err(parser.since(start).error("a parameter cannot be a name", hint));
    }
    match parser.peek() {
        Some('\'') => parser.string(Escapes::JsonMatch).map(SegmentKind::Name),
        Some('"') => Err(parser.expected("a name", "names take single quotes")),
        Some('0'..='9') => Err(parser.expected("a name", "an index goes in square brackets")),
        _ if parser.eat_here("*") => Ok(SegmentKind::Wildcard),
        _ if parser.eat_here("@") => Ok(SegmentKind::This),
        _ => match word(parser) {
            "" => Err(parser.expected("a name or a value", "")),
            "$" => Ok(SegmentKind::This),
            name if Literal::from_word(name).is_some() => Err(parser
                .since(start)
                .error(format!("`{name}` is a value, not a name"), format!("write `'{name}'`"))),
            name => Ok(SegmentKind::Name(name.to_owned())),
        },
    }
}

fn subscript(parser: &mut Parser<'_>, open: Span) -> Result<Vec<Element>> {
    if let Some(close) = parser.take("]") {
        return Err(open
            .to(close)
            .error("these brackets are empty", "write `[*]` for every element"));
    }
    if let Some(mark) = parser.take("?") {
        return Err(open.to(mark).error(
            "this is a JSONPath filter",
            "use `json_path!`, or write `a[x > 1]` for `a[?(@.x > 1)]`",
        ));
    }
    list(parser, open, "]", false, |parser| {
        parser.count_step()?;
        let element = element(parser)?;
        refuse_logic(parser).map(|()| element)
    })
}

fn refuse_logic(parser: &mut Parser<'_>) -> Result<()> {
    let (both, either) = ("write `[a][b]` for both", "write `[a, b]` for either");
    for (operator, hint) in [("&&", both), ("and", both), ("||", either), ("or", either)] {
        if let Some(span) = parser.take_word(operator) {
            return Err(span.error(format!("JSONMatch has no `{operator}`"), hint));
        }
    }
    Ok(())
}

fn element(parser: &mut Parser<'_>) -> Result<Element> {
    parser.skip_space();
    let from = parser.at;
    let left = if parser.sees(":") { None } else { Some(expr(parser)?) };
    let left = match left {
        Some(left) if !parser.sees(":") => left,
        start => {
            parser.eat(":");
            let end = if matches!(parser.skip_space(), None | Some(']' | ',')) {
                None
            } else {
                Some(expr(parser)?)
            };
            return Ok(Element::Slice { start, end, span: parser.since(from) });
        }
    };
    refuse_foreign_equality(parser, "a constraint")?;
    if let Some((_, operator)) =
        Comparison::SPELLINGS.into_iter().find(|(spelling, _)| parser.eat(spelling))
    {
        return Ok(Element::Compare(operator, left, expr(parser)?));
    }
    let is_test = matches!(left.kind, ExprKind::Path(_)) && parser.eat("?");
    Ok(if is_test { Element::Exists(left) } else { Element::Expr(left) })
}
