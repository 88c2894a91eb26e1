//! The terms of an expression, with their members, subscripts and calls.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::operators::{Enclosure, expr};
use super::path::enclosed;
use super::tree::{Expr, ExprKind, Word};
use crate::lexicon::literal::Literal;
use crate::syntax::list;
use crate::text::string::Escapes;
use crate::text::{Parser, Result, Span};

pub(super) fn postfix(parser: &mut Parser<'_>) -> Result<Expr> {
    let mut value = term(parser)?;
    loop {
        let start = value.span.start;
        let kind = if parser.eat(".") {
            let hint = "write `[0]` for an element, or `[\"a b\"]` for any other name";
            let name = word(parser).ok_or_else(|| parser.expected("a name after `.`", hint))?;
            match parser.open("(")? {
                Some(open) => ExprKind::Method(value, name, arguments(parser, open, ")")?),
                None => ExprKind::Member(value, name),
            }
        } else if let Some(open) = parser.open("[")? {
            ExprKind::Subscript(value, enclosed(parser, open, "]", Enclosure::Brackets)?)
        } else if let Some(open) = parser.open("(")? {
            ExprKind::Call(value, arguments(parser, open, ")")?)
        } else {
            return Ok(value);
        };
        value = kind.at(parser.since(start))?;
    }
}

fn arguments(parser: &mut Parser<'_>, open: Span, close: &str) -> Result<Vec<Expr>> {
    list(parser, open, close, true, |parser| expr(parser, Enclosure::Brackets))
}

/// `(a, b)` or `(a,)`, if that comes next. A transform gives the elements of an array, so this is
/// `[[a, b]]`.
pub(super) fn tuple(parser: &mut Parser<'_>) -> Result<Option<Expr>> {
    let mut ahead = parser.clone();
    if !(ahead.eat("(") && expr(&mut ahead, Enclosure::Brackets).is_ok() && ahead.sees(",")) {
        return Ok(None);
    }
    let Some(open) = parser.open("(")? else { return Ok(None) };
    let parts = ExprKind::Array(arguments(parser, open, ")")?).at(parser.since(open.start))?;
    ExprKind::Array(vec![parts]).at(parser.since(open.start)).map(Some)
}

fn term(parser: &mut Parser<'_>) -> Result<Expr> {
    let next = parser.skip_space();
    let start = parser.at;
    let kind = if let Some(open) = parser.open("(")? {
        let mut inner = enclosed(parser, open, ")", Enclosure::Brackets)?;
        inner.span = parser.since(start);
        return Ok(inner);
    } else if let Some(open) = parser.open("[")? {
        ExprKind::Array(arguments(parser, open, "]")?)
    } else if let Some(number) = parser.parameter()? {
        ExprKind::Parameter(number)
    } else if let Some(raw) = raw_string(parser)? {
        ExprKind::Literal(Literal::String(raw))
    } else {
        match next {
            Some('"' | '\'') => ExprKind::Literal(Literal::String(parser.string(Escapes::Rust)?)),
            Some('0'..='9') => ExprKind::Literal(parser.rust_number()?),
            Some('$') => {
                let dollars = parser.take_while(|character| character == '$').len();
                ExprKind::Dollar(dollars, parser.take_while(is_xid_continue).to_owned())
            }
            Some('@' | '.') => {
                return Err(parser.expected("a value", "the tested value is `$`, as in `$.name`"));
            }
            _ => rust_path(parser)?,
        }
    };
    kind.at(parser.since(start))
}

/// `r"…"`, `r'…'` or `r#"…"#`, which spare a regex its doubled backslashes.
fn raw_string(parser: &mut Parser<'_>) -> Result<Option<String>> {
    let mut ahead = parser.clone();
    if !ahead.eat_here("r") {
        return Ok(None);
    }
    let hashes = ahead.take_while(|character| character == '#');
    let Some(quote @ ('"' | '\'')) = ahead.bump() else {
        return Ok(None);
    };
    let close = format!("{quote}{hashes}");
    let Some((raw, _)) = ahead.rest().split_once(&close) else {
        return Err(ahead
            .since(parser.at)
            .error("this string is never closed", format!("it needs a closing `{close}`")));
    };
    parser.at = ahead.at + raw.len() + close.len();
    Ok(Some(raw.to_owned()))
}

fn rust_path(parser: &mut Parser<'_>) -> Result<ExprKind> {
    let first = word(parser).ok_or_else(|| parser.expected("a value", ""))?;
    if let Some(literal) = Literal::from_word(&first.text) {
        return Ok(ExprKind::Literal(literal));
    }
    if first.text == "not" && parser.sees("$") {
        return Err(first.span.error("`not` is not an operator", "write `!`"));
    }
    let mut path = vec![rust_name(parser, first)?];
    while parser.eat("::") {
        let name = word(parser).ok_or_else(|| parser.expected("a name after `::`", ""))?;
        path.push(rust_name(parser, name)?);
    }
    Ok(ExprKind::Rust(path))
}

/// The words that are no identifier in any edition of Rust since 2018.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern \
    false final fn for if impl in let loop macro match mod move mut override priv pub ref return static \
    struct trait true try type typeof unsafe unsized use virtual where while yield";

/// A name that rustc can resolve: an identifier, a raw one, or a keyword that starts a path.
fn rust_name(parser: &mut Parser<'_>, name: Word) -> Result<String> {
    let text = if name.text == "r" && parser.eat_here("#") {
        format!("r#{}", parser.take_while(is_xid_continue))
    } else {
        name.text
    };
    let starts_path = |text: &str| matches!(text, "self" | "Self" | "super" | "crate");
    let plain = text.strip_prefix("r#").unwrap_or(&text);
    let can_be_raw = plain.starts_with(is_start) && plain != "_" && !starts_path(plain);
    if starts_path(&text) || can_be_raw && !KEYWORDS.split(' ').any(|keyword| keyword == text) {
        return Ok(text);
    }
    let hint = if can_be_raw {
        format!("a member of the tested value is `$.{plain}`")
    } else {
        String::new()
    };
    Err(parser.since(name.span.start).error(format!("`{text}` cannot name a Rust variable"), hint))
}

fn is_start(character: char) -> bool {
    is_xid_start(character) || character == '_'
}

/// An identifier, keywords included.
pub(super) fn word(parser: &mut Parser<'_>) -> Option<Word> {
    parser.skip_space().filter(|&first| is_start(first))?;
    let start = parser.at;
    Some(Word { text: parser.take_while(is_xid_continue).to_owned(), span: parser.since(start) })
}
