//! The needed tokens of an element, by their offsets, and the document that they make.
//!
//! Offsets stay good while a buffer grows, so an element can arrive in any number of chunks and
//! still be read once.

use bumpalo::Bump;

use super::kept::{Content, Kept, Offset};
use super::token::{Kind, Token};
use crate::run::need::Need;

/// Tokens in the order of the text. In place of its end, a container has the number of its children.
#[derive(Default)]
pub(super) struct Tape(pub(super) Vec<Token>);

impl Tape {
    /// Adds a value as a child of the token at `parent`, and gives its position.
    #[inline(always)]
    pub(super) fn add(&mut self, value: Token, parent: Option<usize>, need: &Need) -> usize {
        if let Some(parent) = parent {
            self.0[parent].end += 1;
        }
        self.0.push(match (value.kind, need) {
            (Kind::Object, Need::Named(_)) => Token { kind: Kind::Record, end: 0, ..value },
            _ if value.is_container() => Token { end: 0, ..value },
            _ => value,
        });
        self.0.len() - 1
    }

    /// Allows for `distance` bytes that were dropped from the start of the text.
    pub(super) fn shift(&mut self, distance: usize) {
        for token in &mut self.0 {
            token.start -= distance;
            token.end -= if token.is_container() { 0 } else { distance };
        }
    }

    /// The value whose token is at `first`. With `sorts`, members come in the order of their names.
    #[inline]
    pub(super) fn build<'k>(
        &self,
        first: usize,
        text: &'k str,
        arena: &'k Bump,
        sorts: bool,
    ) -> Kept<'k> {
        Builder { rest: self.0[first..].iter(), text, arena, sorts }.value()
    }
}

struct Builder<'t, 'k> {
    rest: std::slice::Iter<'t, Token>,
    text: &'k str,
    arena: &'k Bump,
    sorts: bool,
}

impl<'k> Builder<'_, 'k> {
    #[inline(always)]
    fn next(&mut self) -> Token {
        self.rest.next().copied().unwrap_or_default()
    }

    #[inline(always)]
    fn value(&mut self) -> Kept<'k> {
        let token = self.next();
        // The commonest kinds are spared an indirect jump.
        let content = match token.kind {
            Kind::Number => Content::Number(&self.text[token.start..token.end]),
            Kind::String => Content::String(&self.text[token.inside()]),
            _ => self.content(token),
        };
        Kept { note: Offset(token.start), content }
    }

    #[inline(never)]
    fn content(&mut self, token: Token) -> Content<'k> {
        match token.kind {
            Kind::Null => Content::Null,
            Kind::True => Content::True,
            Kind::False => Content::False,
            Kind::Number | Kind::Scientific => Content::Number(&self.text[token.start..token.end]),
            Kind::String | Kind::Escaped => Content::String(self.string(token)),
            Kind::Array => self.array(token.end),
            Kind::Object => self.object(token.end, self.sorts),
            Kind::Record => self.object(token.end, false),
        }
    }

    #[inline(always)]
    fn string(&self, token: Token) -> &'k str {
        match token.kind {
            Kind::Escaped => self.arena.alloc_str(&token.unescaped(self.text)),
            _ => &self.text[token.inside()],
        }
    }

    fn array(&mut self, len: usize) -> Content<'k> {
        let arena = self.arena;
        Content::Array(arena.alloc_slice_fill_with(len, |_| self.value()))
    }

    fn object(&mut self, len: usize, sorts: bool) -> Content<'k> {
        let arena = self.arena;
        let members = arena.alloc_slice_fill_with(len, |_| {
            let name = self.next();
            (self.string(name), self.value())
        });
        Content::object(members, sorts, arena)
    }
}
