//! Segments and selectors.

use super::tree::{Expr, ExprKind, Segment, Selector, SelectorKind};
use super::{blank, close, dialects, eat, filter, literal, open};
use crate::lexicon::literal::Literal;
use crate::text::{Parser, Result, Span};

pub(crate) fn parse(text: &str) -> Result<Vec<Segment>> {
    let parser = &mut Parser::new(text, "write `$` for the document itself")?;
    let refuse_space =
        |span: Span| Err(span.error("a JSONPath has no white space around it", "remove it"));
    if parser.at > 0 {
        return refuse_space(parser.since(0));
    }
    if !parser.eat_here("$") {
        return Err(dialects::without_root(parser));
    }
    let segments = segments(parser)?;
    match parser.rest() {
        "" => Ok(segments),
        rest if rest.trim().is_empty() => refuse_space(Span { start: parser.at, end: text.len() }),
        _ => Err(dialects::after_query(parser)),
    }
}

/// Those that follow a `$` or an `@`.
pub(super) fn segments(parser: &mut Parser<'_>) -> Result<Vec<Segment>> {
    let mut segments = Vec::new();
    while matches!(blank(&mut parser.clone()), Some('.' | '[')) {
        blank(parser);
        segments.push(segment(parser)?);
    }
    Ok(segments)
}

fn segment(parser: &mut Parser<'_>) -> Result<Segment> {
    let (start, descends) = (parser.at, parser.eat_here(".."));
    let bracket = if !descends && parser.eat_here(".") { None } else { open(parser, "[")? };
    let selectors = match bracket {
        Some(bracket) => selectors(parser, bracket)?,
        None => vec![shorthand(parser, parser.since(start))?],
    };
    Ok(Segment { descends, is_shorthand: bracket.is_none(), selectors, span: parser.since(start) })
}

pub(super) fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !character.is_ascii()
}

/// What follows one dot or two.
fn shorthand(parser: &mut Parser<'_>, dots: Span) -> Result<Selector> {
    parser.count_step()?;
    let start = parser.at;
    let kind = match parser.parameter()? {
        Some(number) => SelectorKind::Parameter(number),
        None if parser.eat_here("*") => SelectorKind::Wildcard,
        None => {
            dialects::refuse_odd_name(parser, dots)?;
            SelectorKind::Name(parser.take_while(is_name_character).to_owned())
        }
    };
    Ok(Selector { kind, span: parser.since(start) })
}

fn selectors(parser: &mut Parser<'_>, bracket: Span) -> Result<Vec<Selector>> {
    if eat(parser, "]") {
        return Err(parser
            .since(bracket.start)
            .error("these brackets are empty", "write `[*]` for every child"));
    }
    let mut selectors = Vec::new();
    while blank(parser).is_some() {
        parser.count_step()?;
        let start = parser.at;
        selectors.push(Selector { kind: selector(parser)?, span: parser.since(start) });
        if !eat(parser, ",") {
            break;
        }
    }
    close(parser, bracket, "]", "`,` or `]`").map(|()| selectors)
}

fn selector(parser: &mut Parser<'_>) -> Result<SelectorKind> {
    match parser.peek() {
        Some('\'' | '"') => return literal::string(parser).map(SelectorKind::Name),
        _ if parser.eat_here("*") => return Ok(SelectorKind::Wildcard),
        _ if parser.eat_here("?") => return filter::logical(parser).map(SelectorKind::Filter),
        _ => {}
    }
    let first = position(parser)?;
    if eat(parser, ":") {
        let end = position(parser)?;
        let step = if eat(parser, ":") { position(parser)? } else { None };
        return Ok(SelectorKind::Slice([first, end, step]));
    }
    match first.map(|it| *it.kind) {
        Some(ExprKind::Parameter(number)) => Ok(SelectorKind::Parameter(number)),
        Some(ExprKind::Literal(Literal::Int(index))) => Ok(SelectorKind::Index(index as i64)),
        _ => Err(dialects::not_a_selector(parser)),
    }
}

/// An integer or a parameter, if one comes next.
fn position(parser: &mut Parser<'_>) -> Result<Option<Expr>> {
    let mut ahead = parser.clone();
    blank(&mut ahead);
    let start = ahead.at;
    let kind = match ahead.parameter()? {
        Some(number) => ExprKind::Parameter(number),
        None if ahead.sees_number() => ExprKind::Literal(literal::integer(&mut ahead)?),
        None => return Ok(None),
    };
    *parser = ahead;
    Ok(Some(kind.at(parser.since(start))))
}
