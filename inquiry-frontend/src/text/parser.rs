//! A position in a pattern, and the limits that keep a pattern from exhausting the compiler.

use super::budget::{Budget, STEPS};
use super::{Diagnostic, Result};

const MAX_LENGTH: usize = 64 * 1024;
const MAX_NESTING: usize = 64;
/// Each link of a chain such as `a + b + c` is a level of the tree, and every phase recurses.
const MAX_HEIGHT: usize = 256;
const MAX_PARAMETER: usize = 256;

/// A range of bytes in a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn error(self, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { message: message.into(), span: self, hint: hint.into() }
    }

    /// The height of a tree whose tallest child has the height `below`.
    pub(crate) fn height_above(self, below: usize) -> Result<usize> {
        if below < MAX_HEIGHT {
            return Ok(below + 1);
        }
        Err(self
            .error("this chain of operations is too long", format!("the limit is {MAX_HEIGHT}")))
    }
}

#[derive(Clone)]
pub(crate) struct Parser<'t> {
    text: &'t str,
    pub(crate) at: usize,
    nesting: usize,
    /// How many operators are waiting for their right operand.
    operators: usize,
    steps: Budget,
}

impl<'t> Parser<'t> {
    /// `example` is a small query in the language, for the error about an empty one.
    pub(crate) fn new(text: &'t str, example: &str) -> Result<Self> {
        let mut parser = Parser { text, at: 0, nesting: 0, operators: 0, steps: Budget::default() };
        if text.len() > MAX_LENGTH {
            let message = format!("the pattern is {} bytes long", text.len());
            return Err(parser.here().error(message, "the limit is 64 KiB"));
        }
        if parser.skip_space().is_none() {
            return Err(parser.here().error("the pattern is empty", example));
        }
        Ok(parser)
    }

    pub(crate) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub(crate) fn slice(&self, span: Span) -> &'t str {
        &self.text[span.start..span.end]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(crate) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    /// Skips white space, and gives the character after it.
    pub(crate) fn skip_space(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.peek()
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let len = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    /// Takes `token` if it comes next, with no white space before it.
    pub(crate) fn eat_here(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Whether `token` comes next, after any white space.
    pub(crate) fn sees(&self, token: &str) -> bool {
        self.rest().trim_start().starts_with(token)
    }

    /// Takes `token` if it comes next, after any white space, and gives its span.
    pub(crate) fn take(&mut self, token: &str) -> Option<Span> {
        self.sees(token).then(|| {
            self.skip_space();
            self.at += token.len();
            self.since(self.at - token.len())
        })
    }

    pub(crate) fn eat(&mut self, token: &str) -> bool {
        self.take(token).is_some()
    }

    /// Like [`take`](Self::take), but a token of letters must be a whole word.
    pub(crate) fn take_word(&mut self, word: &str) -> Option<Span> {
        let after = self.rest().trim_start().strip_prefix(word)?;
        let runs_on = word.ends_with(char::is_alphabetic)
            && after.starts_with(unicode_ident::is_xid_continue);
        if runs_on { None } else { self.take(word) }
    }

    pub(crate) fn since(&self, start: usize) -> Span {
        Span { start, end: self.at }
    }

    /// The span of the next character, which is empty at the end.
    pub(crate) fn here(&self) -> Span {
        Span { start: self.at, end: self.at + self.peek().map_or(0, char::len_utf8) }
    }

    /// The error for what comes next, which is not `wanted`.
    pub(crate) fn expected(&self, wanted: &str, hint: &str) -> Diagnostic {
        let mut ahead = self.clone();
        ahead.skip_space();
        let start = ahead.at;
        if ahead.take_while(unicode_ident::is_xid_continue).is_empty() && ahead.bump().is_none() {
            let end = self.text.trim_end().len();
            let message = format!("expected {wanted}, found the end of the pattern");
            return Span { start: end, end }.error(message, hint);
        }
        let span = ahead.since(start);
        span.error(format!("expected {wanted}, found `{}`", self.slice(span)), hint)
    }

    /// Takes the bracket that closes the one at `open`. `wanted` is all that could stand here.
    pub(crate) fn close(&mut self, open: Span, bracket: &str, wanted: &str) -> Result<()> {
        if self.eat(bracket) {
            self.nesting -= 1;
            Ok(())
        } else if self.rest().trim().is_empty() {
            Err(open.error(
                format!("this `{}` is never closed", self.slice(open)),
                format!("it needs a `{bracket}`"),
            ))
        } else {
            Err(self.expected(wanted, ""))
        }
    }

    /// Reads the right operand of the operator at `span`. A tree that is too tall is refused on the way down.
    pub(crate) fn operand<T>(
        &mut self,
        span: Span,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.operators = span.height_above(self.operators)?;
        let operand = read(self);
        self.operators -= 1;
        operand
    }

    /// Takes an opening bracket, or any other token that nests, if it comes next.
    pub(crate) fn open(&mut self, token: &str) -> Result<Option<Span>> {
        let Some(span) = self.take(token) else { return Ok(None) };
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(span.error(
                "the pattern nests too deeply",
                format!("the limit is {MAX_NESTING} levels"),
            ));
        }
        Ok(Some(span))
    }

    /// Ends a level that has no closing bracket.
    pub(crate) fn leave(&mut self) {
        self.nesting -= 1;
    }

    pub(crate) fn count_step(&mut self) -> Result<()> {
        let here = self.here();
        self.steps.spend(STEPS, here)
    }

    /// Takes `$1` if it comes next, and gives its number.
    pub(crate) fn parameter(&mut self) -> Result<Option<usize>> {
        let start = self.at;
        let digits = self.rest().strip_prefix('$');
        if !digits.is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit())) {
            return Ok(None);
        }
        self.bump();
        match self.take_while(|character| character.is_ascii_digit()).parse() {
            Ok(number @ 1..=MAX_PARAMETER) => Ok(Some(number)),
            _ => Err(self.since(start).error(
                format!("there is no parameter `{}`", self.slice(self.since(start))),
                format!("parameters run from `$1` to `${MAX_PARAMETER}`"),
            )),
        }
    }
}
