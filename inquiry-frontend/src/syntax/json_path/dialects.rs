//! The errors for what is not JSONPath, with the standard spelling of what other dialects have.

use super::blank;
use super::path::is_name_character;
use crate::lexicon::literal::Literal;
use crate::text::diagnostic::FALL_BACK;
use crate::text::{Diagnostic, Parser, Result, Span};

pub(super) fn without_root(parser: &Parser<'_>) -> Diagnostic {
    let text = parser.rest().trim_end();
    // kubectl's templates stand in braces.
    let path = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let path = path.strip_prefix(['@', '$']).unwrap_or(path);
    let hint = match path {
        "." => "write `$`".to_owned(),
        _ if path.is_empty() || path.starts_with(['.', '[']) => format!("write `${path}`"),
        _ if path.contains(['/', '<']) && !path.contains('[') => {
            "this looks like a pattern for `inq!`".to_owned()
        }
        _ => format!("write `$.{path}`"),
    };
    parser.here().error("a JSONPath starts with `$`", hint)
}

pub(super) fn after_query(parser: &Parser<'_>) -> Diagnostic {
    let rest = parser.rest().trim_start();
    let hint = match rest.chars().next() {
        Some('|') if rest.starts_with("||") || rest[1..].trim_start().starts_with('$') => FALL_BACK,
        Some('=' | '!' | '<' | '>') => "a comparison goes in a filter: `$.people[?@.age > 30]`",
        Some('|') => "JSONPath has no pipes; `json_query!` has",
        Some('^' | '~') => "JSONPath cannot go to a parent or a name; `inq!` has `..` and `$key`",
        Some('\\') => "a name with a dot goes in brackets: `$.labels['app.kubernetes.io/name']`",
        Some(']' | ')') => "this closes nothing",
        _ => "a name with other characters goes in brackets: `$['first name']`",
    };
    parser.expected("`.` or `[`", hint)
}

/// Checks the name that follows `dots`.
pub(super) fn refuse_odd_name(parser: &Parser<'_>, dots: Span) -> Result<()> {
    let mut ahead = parser.clone();
    let name =
        ahead.take_while(|it| is_name_character(it) || matches!(it, '-' | '$' | '@' | '#' | '/'));
    let span = ahead.since(parser.at);
    let descent = if parser.slice(dots) == ".." { ".." } else { "" };
    let (message, hint) = match (name, ahead.peek()) {
        ("", Some('[')) => return Err(dots.error("no dot goes before a `[`", "remove it")),
        ("", Some('\'' | '"')) => ("a quoted name cannot follow a dot", "write it in brackets: `['a b']`".to_owned()),
        ("", _) => {
            let message = format!("expected a name or `*` directly after `{}`", parser.slice(dots));
            return Err(dots.error(message, ""));
        }
        ("length" | "size", Some('(')) => ("JSONPath has no methods", LENGTH.to_owned()),
        (_, Some('(')) => ("JSONPath has no methods", "a filter can call `length`, `count`, `match`, `search` and `value`; `inq!` has methods".to_owned()),
        _ if name.parse::<i64>().is_ok() => ("a name after a dot cannot be a number", format!("write `{descent}[{name}]`, or `{descent}['{name}']` for a member")),
        _ if name.starts_with(|first: char| first.is_ascii_digit()) || !name.chars().all(is_name_character) => {
            ("a name after a dot has only letters, digits and `_`, and no digit first", format!("write `{descent}['{name}']`"))
        }
        _ => return Ok(()),
    };
    Err(span.error(message, hint))
}

const LENGTH: &str = "in a filter, write `length(@.a)`; in Rust, count the matches of `$.a[*]`";

pub(super) fn not_a_selector(parser: &Parser<'_>) -> Diagnostic {
    let (mut ahead, start) = (parser.clone(), parser.at);
    let inside = ahead.take_while(|character| !matches!(character, ']' | ',')).trim_end();
    let span = Span { start, end: start + inside.len() };
    let compact = inside.replace(' ', "");
    let from_end = compact
        .trim_matches(['(', ')'])
        .strip_prefix("@.length")
        .filter(|rest| rest.parse::<i64>().is_ok());
    let hint = match (from_end, inside.chars().next()) {
        (Some(index), _) => {
            return span.error("JSONPath has no script expressions", format!("write `[{index}]`"));
        }
        (_, Some('(' | '@')) => format!("a filter starts with `?`: `[?{inside}]`"),
        (_, Some(_)) if inside.chars().all(is_name_character) => {
            format!("a name takes quotes: `['{inside}']`")
        }
        _ => String::new(),
    };
    parser.expected("a name in quotes, an index, a slice, `*` or a filter", &hint)
}

/// `word` stands where a query, a literal or a call should. It may be empty.
pub(super) fn not_a_term(parser: &Parser<'_>, word: Span) -> Diagnostic {
    let hint = match (parser.slice(word), parser.peek()) {
        ("", Some('[' | '{')) => "JSONPath has no such literal; bind it as `$1`".to_owned(),
        ("", Some('/')) => "a regex is a string: `search(@.a, '^x')`".to_owned(),
        ("", Some('!')) => "write `!(!@.a)`".to_owned(),
        ("", Some('.')) => "a query starts with `@` or `$`".to_owned(),
        ("", _) => String::new(),
        ("not", _) => "write `!`".to_owned(),
        (name, _) if parser.sees("(") => format!("no space goes before the `(`: `{name}(…)`"),
        (name, _) if Literal::from_word(&name.to_lowercase()).is_some() => {
            format!("write `{}`", name.to_lowercase())
        }
        (name, _) => format!(
            "write `@.{name}` for a member, `'{name}'` for a string, or `$1` for a variable"
        ),
    };
    let mut before = parser.clone();
    before.at = word.start;
    before.expected("a query, a literal or a function", &hint)
}

/// Checks what follows the operand at `left`.
pub(super) fn refuse_operator(parser: &Parser<'_>, left: Span) -> Result<()> {
    let (mut ahead, left) = (parser.clone(), parser.slice(left));
    blank(&mut ahead);
    let start = ahead.at;
    if !["=~", "+", "-", "*", "/", "%"].into_iter().any(|sign| ahead.eat_here(sign)) {
        ahead.take_while(|character| character.is_ascii_alphabetic());
    }
    let operator = ahead.slice(ahead.since(start));
    let hint = match operator.to_lowercase().as_str() {
        "=~" => format!("write `search({left}, 'regex')`, or `match(…)` for the whole string"),
        "in" => format!("write `{left} == 'a' || {left} == 'b'`"),
        "nin" => format!("write `{left} != 'a' && {left} != 'b'`"),
        "contains" | "anyof" => {
            format!("write `{left}[?@ == 'a']` for an array, or `search({left}, 'a')` for a string")
        }
        "size" | "empty" => format!("write `length({left}) == 0`"),
        "and" => "write `&&`".to_owned(),
        "or" => "write `||`".to_owned(),
        "+" | "-" | "*" | "/" | "%" => "it has no arithmetic; `inq!` has".to_owned(),
        _ => return Ok(()),
    };
    Err(ahead.since(start).error(format!("JSONPath has no `{operator}`"), hint))
}

/// The error for what comes next, in place of a closing bracket.
pub(super) fn unexpected(parser: &Parser<'_>, wanted: &str) -> Diagnostic {
    match parser.peek() {
        Some(space) if space.is_whitespace() => {
            parser.here().error("this is not white space in JSONPath", "write a plain space")
        }
        Some('<' | '>' | '=') => {
            parser.expected(wanted, "comparisons do not chain: join two with `&&`")
        }
        Some('&' | '|') => parser.expected(wanted, "write `&&` or `||`"),
        _ => parser.expected(wanted, ""),
    }
}
