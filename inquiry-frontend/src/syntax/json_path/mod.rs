//! JSONPath, as RFC 9535 has it. It is strict about white space, so this takes none unasked.

mod dialects;
mod filter;
mod literal;
mod path;
pub(crate) mod tree;

pub(crate) use self::path::parse;
use crate::text::{Parser, Result, Span};

/// Skips the four characters of white space that the RFC has, and gives the character after them.
fn blank(parser: &mut Parser<'_>) -> Option<char> {
    parser.take_while(|character| matches!(character, ' ' | '\t' | '\n' | '\r'));
    parser.peek()
}

/// Takes `token` if it comes next, after any white space.
fn eat(parser: &mut Parser<'_>, token: &str) -> bool {
    let mut ahead = parser.clone();
    blank(&mut ahead);
    ahead.eat_here(token).then(|| *parser = ahead).is_some()
}

/// Takes an opening bracket, if it is the very next character.
fn open(parser: &mut Parser<'_>, bracket: &str) -> Result<Option<Span>> {
    if parser.rest().starts_with(bracket) { parser.open(bracket) } else { Ok(None) }
}

/// Takes the bracket that closes the one at `open`. `wanted` is all that could stand here.
fn close(parser: &mut Parser<'_>, open: Span, bracket: &str, wanted: &str) -> Result<()> {
    if blank(parser).is_some() && !parser.rest().starts_with(bracket) {
        return Err(dialects::unexpected(parser, wanted));
    }
    parser.close(open, bracket, wanted)
}
