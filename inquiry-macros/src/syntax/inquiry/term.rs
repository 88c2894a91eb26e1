//! The terms of an expression, with their members, subscripts and calls.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::operators::{Within, expr};
use super::path::enclosed;
use super::tree::{Expr, ExprKind, Word};
use crate::lexicon::literal::Literal;
use crate::syntax::list;
use crate::text::string::Escapes;
use crate::text::{Cursor, Result, Span};

pub(super) fn postfix(cursor: &mut Cursor<'_>) -> Result<Expr> {
    let mut value = term(cursor)?;
    loop {
        let start = value.span.start;
        let kind = if cursor.eat(".") {
            let hint = "write `[0]` for an element, or `[\"a b\"]` for any other name";
            let name = word(cursor).ok_or_else(|| cursor.expected("a name after `.`", hint))?;
            match cursor.open("(")? {
                Some(open) => ExprKind::Method(value, name, arguments(cursor, open, ")")?),
                None => ExprKind::Member(value, name),
            }
        } else if let Some(open) = cursor.open("[")? {
            ExprKind::Subscript(value, enclosed(cursor, open, "]", Within::Brackets)?)
        } else if let Some(open) = cursor.open("(")? {
            ExprKind::Call(value, arguments(cursor, open, ")")?)
        } else {
            return Ok(value);
        };
        value = kind.at(cursor.since(start))?;
    }
}

fn arguments(cursor: &mut Cursor<'_>, open: Span, close: &str) -> Result<Vec<Expr>> {
    list(cursor, open, close, true, |cursor| expr(cursor, Within::Brackets))
}

/// `(a, b)` or `(a,)`, if that comes next. A transform gives the elements of an array, so this is
/// `[[a, b]]`.
pub(super) fn tuple(cursor: &mut Cursor<'_>) -> Result<Option<Expr>> {
    let mut ahead = cursor.clone();
    if !(ahead.eat("(") && expr(&mut ahead, Within::Brackets).is_ok() && ahead.sees(",")) {
        return Ok(None);
    }
    let Some(open) = cursor.open("(")? else { return Ok(None) };
    let parts = ExprKind::Array(arguments(cursor, open, ")")?).at(cursor.since(open.start))?;
    ExprKind::Array(vec![parts]).at(cursor.since(open.start)).map(Some)
}

fn term(cursor: &mut Cursor<'_>) -> Result<Expr> {
    let next = cursor.skip_space();
    let start = cursor.at;
    let kind = if let Some(open) = cursor.open("(")? {
        let mut inner = enclosed(cursor, open, ")", Within::Brackets)?;
        inner.span = cursor.since(start);
        return Ok(inner);
    } else if let Some(open) = cursor.open("[")? {
        ExprKind::Array(arguments(cursor, open, "]")?)
    } else if let Some(number) = cursor.parameter()? {
        ExprKind::Parameter(number)
    } else if let Some(raw) = raw_string(cursor)? {
        ExprKind::Literal(Literal::String(raw))
    } else {
        match next {
            Some('"' | '\'') => ExprKind::Literal(Literal::String(cursor.string(Escapes::Rust)?)),
            Some('0'..='9') => ExprKind::Literal(cursor.rust_number()?),
            Some('$') => {
                let dollars = cursor.take_while(|character| character == '$').len();
                ExprKind::Dollar(dollars, cursor.take_while(is_xid_continue).to_owned())
            }
            Some('@' | '.') => {
                return Err(cursor.expected("a value", "the tested value is `$`, as in `$.name`"));
            }
            _ => rust_path(cursor)?,
        }
    };
    kind.at(cursor.since(start))
}

/// `r"…"`, `r'…'` or `r#"…"#`, which spare a regex its doubled backslashes.
fn raw_string(cursor: &mut Cursor<'_>) -> Result<Option<String>> {
    let mut ahead = cursor.clone();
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
            .since(cursor.at)
            .error("this string is never closed", format!("it needs a closing `{close}`")));
    };
    cursor.at = ahead.at + raw.len() + close.len();
    Ok(Some(raw.to_owned()))
}

fn rust_path(cursor: &mut Cursor<'_>) -> Result<ExprKind> {
    let first = word(cursor).ok_or_else(|| cursor.expected("a value", ""))?;
    if let Some(literal) = Literal::from_word(&first.text) {
        return Ok(ExprKind::Literal(literal));
    }
    if first.text == "not" && cursor.sees("$") {
        return Err(first.span.error("`not` is not an operator", "write `!`"));
    }
    let mut path = vec![rust_name(cursor, first)?];
    while cursor.eat("::") {
        let name = word(cursor).ok_or_else(|| cursor.expected("a name after `::`", ""))?;
        path.push(rust_name(cursor, name)?);
    }
    Ok(ExprKind::Rust(path))
}

/// A name that rustc can resolve: an identifier, a raw one, or a keyword that starts a path.
fn rust_name(cursor: &mut Cursor<'_>, name: Word) -> Result<String> {
    let text = if name.text == "r" && cursor.eat_here("#") {
        format!("r#{}", cursor.take_while(is_xid_continue))
    } else {
        name.text
    };
    let starts_path = |text: &str| matches!(text, "self" | "Self" | "super" | "crate");
    let plain = text.strip_prefix("r#").unwrap_or(&text);
    let can_be_raw = plain.starts_with(is_start) && plain != "_" && !starts_path(plain);
    if starts_path(&text) || can_be_raw && syn::parse_str::<syn::Ident>(&text).is_ok() {
        return Ok(text);
    }
    let hint = if can_be_raw {
        format!("a member of the tested value is `$.{plain}`")
    } else {
        String::new()
    };
    Err(cursor.since(name.span.start).error(format!("`{text}` cannot name a Rust variable"), hint))
}

fn is_start(character: char) -> bool {
    is_xid_start(character) || character == '_'
}

/// An identifier, keywords included.
pub(super) fn word(cursor: &mut Cursor<'_>) -> Option<Word> {
    cursor.skip_space().filter(|&first| is_start(first))?;
    let start = cursor.at;
    Some(Word { text: cursor.take_while(is_xid_continue).to_owned(), span: cursor.since(start) })
}
