//! The name of a step: quoted, computed or bare.

use super::operators::Enclosure;
use super::path::enclosed;
use super::tree::{ExprKind, Name};
use crate::text::string::{Escapes, percent_decoded, percent_escape};
use crate::text::{Parser, Result, Span};

pub(super) fn name(parser: &mut Parser<'_>) -> Result<Option<(Name, Span)>> {
    let start = parser.at;
    let name = if parser.peek() == Some('"') {
        Name::Plain(parser.string(Escapes::Json)?)
    } else if let Some(open) = parser.open("$(")? {
        Name::Computed(enclosed(parser, open, ")", Enclosure::Brackets)?)
    } else if is_parameter(parser.rest())
        && let Some(number) = parser.parameter()?
    {
        Name::Computed(ExprKind::Parameter(number).at(parser.since(start))?)
    } else {
        return bare(parser);
    };
    Ok(Some((name, parser.since(start))))
}

/// Whether `rest` starts with `$` and digits, and the name ends there.
fn is_parameter(rest: &str) -> bool {
    let after =
        rest.strip_prefix('$').map(|rest| rest.trim_start_matches(|it: char| it.is_ascii_digit()));
    after.is_some_and(|after| ends_name(after.trim_start()))
}

fn ends_name(rest: &str) -> bool {
    rest.is_empty()
        || rest.starts_with(['/', '[', ']', '{', '}', '<', '>'])
        || rest.strip_prefix('!').is_some_and(|rest| rest.starts_with(['<', '{', '[']))
}

fn bare(parser: &mut Parser<'_>) -> Result<Option<(Name, Span)>> {
    let mut span = parser.since(parser.at);
    let (mut text, mut trimmed_len) = (String::new(), 0);
    let mut star = None;
    while !ends_name(parser.rest()) {
        let here = parser.here();
        match parser.peek() {
            Some('%') => text.push_str(&percent_run(parser)?),
            Some('`') => {
                parser.bump();
                let hint = "write two backticks for one";
                text.push(
                    parser
                        .bump()
                        .ok_or_else(|| here.error("this backtick escapes nothing", hint))?,
                );
            }
            Some('"') => {
                let hint = "quote the whole name, or put a backtick before this";
                return Err(here.error("a `\"` cannot stand inside a name", hint));
            }
            Some('*') if star.is_some() => {
                let hint = match star == Some(text.len()) {
                    true => "for any depth write `//`, as in `a//name`",
                    false => "for a star itself, quote the name or put a backtick before it",
                };
                return Err(here.error("a name can have only one `*`", hint));
            }
            Some('*') => star = parser.bump().map(|_| text.len()),
            _ => text.extend(parser.bump()),
        }
        if !parser.slice(here).starts_with(char::is_whitespace) {
            (span.end, trimmed_len) = (parser.at, text.len());
        }
    }
    text.truncate(trimmed_len);
    let name = match (parser.slice(span), star) {
        ("", _) => return Ok(None),
        (_, Some(star)) => Name::Wildcard { suffix: text.split_off(star), prefix: text },
        (".", _) => Name::This,
        ("..", _) => Name::Parent,
        (spelling, _) => position(spelling).unwrap_or(Name::Plain(text)),
    };
    Ok(Some((name, span)))
}

fn percent_run(parser: &mut Parser<'_>) -> Result<String> {
    let start = parser.here();
    while percent_escape(parser.rest()).is_some() {
        parser.at += 3;
    }
    let run = parser.since(start.start);
    if run.start == run.end {
        return Err(start
            .error("a `%` must be followed by two hex digits", "quote the name, or write `%25`"));
    }
    percent_decoded(parser.slice(run)).ok_or_else(|| {
        run.error("these percent escapes are not UTF-8", "quote the name, or write `%25` for a `%`")
    })
}

/// The index or the range that `spelling` is, if it is one.
fn position(spelling: &str) -> Option<Name> {
    let bound = |text: &str, open: i64| if text.is_empty() { Some(open) } else { integer(text) };
    Some(match spelling.split_once("..") {
        None => Name::Index { index: integer(spelling)?, spelling: spelling.to_owned() },
        Some((start, end)) => Name::Range {
            start: bound(start, 0)?,
            end: bound(end, i64::MAX)?,
            spelling: spelling.to_owned(),
        },
    })
}

/// An integer too large for `i64` is out of range either way.
fn integer(text: &str) -> Option<i64> {
    let (digits, overflow) =
        text.strip_prefix('-').map_or((text, i64::MAX), |digits| (digits, i64::MIN));
    let is_integer = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_integer.then(|| text.parse().unwrap_or(overflow))
}
