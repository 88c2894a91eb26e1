//! Reads one value that is all there, by recursion, and keeps what is wanted of it.

use std::ops::Range;

use bumpalo::Bump;
use inquiry_common::reading::Need;

use super::fault::Fault;
use super::grammar::{Event, Names, Progress, Watch};
use super::token::{Kind, Stretch, Token};
use crate::kept::repeats::MemberOrder;
use crate::kept::store::Store;
use crate::kept::wanted::Wanted;
use crate::kept::{Content, Kept, Offset};

pub(super) struct Builder<'p, 'k> {
    pub(super) progress: &'p mut Progress,
    pub(super) stretch: Stretch<'k>,
    pub(super) store: Store<'k, Offset>,
    pub(super) order: MemberOrder,
    /// Whether a value that is kept must be one that Rust can hold.
    pub(super) checks_values: bool,
    /// Containers that have been checked before, in the order of their starts.
    pub(super) known: &'p [Range<usize>],
}

impl<'p, 'k> Builder<'p, 'k> {
    #[inline(always)]
    pub(super) fn new(
        progress: &'p mut Progress,
        stretch: Stretch<'k>,
        store: Store<'k, Offset>,
    ) -> Self {
        Builder {
            progress,
            stretch,
            store,
            order: MemberOrder::OF_VALUE,
            checks_values: true,
            known: &[],
        }
    }

    #[inline(always)]
    pub(super) fn peek(&mut self) -> Result<Token, Fault> {
        self.progress.peek(self.stretch.scanner)
    }

    #[inline(always)]
    fn next_value(&mut self, wanted: Wanted<'k>) -> Result<Kept<'k>, Fault> {
        let token = self.peek()?;
        self.value(token, wanted)
    }

    /// The same for a whole element or text, whose need is a constant.
    #[inline(always)]
    pub(super) fn outermost(
        &mut self,
        token: Token,
        need: &'k Need<'k>,
    ) -> Result<Kept<'k>, Fault> {
        match need {
            Need::Named(_) if token.kind == Kind::Object => {
                self.progress.pass(token);
                Ok(Kept { note: Offset(token.start), content: self.members(Wanted::One(need))? })
            }
            _ => self.any(token, need),
        }
    }

    #[inline(never)]
    fn any(&mut self, token: Token, need: &'k Need<'k>) -> Result<Kept<'k>, Fault> {
        self.value(token, Wanted::new(need, self.store.arena))
    }

    /// The value that is next, given its first token.
    #[inline(always)]
    pub(super) fn value(&mut self, token: Token, wanted: Wanted<'k>) -> Result<Kept<'k>, Fault> {
        self.progress.pass(token);
        let content = match token.kind {
            Kind::String | Kind::Escaped => Content::String(self.string(token)?),
            Kind::Number | Kind::Scientific => {
                self.check(token)?;
                Content::number(&self.stretch.text[token.start..token.end], self.store.arena)
            }
            Kind::Null => Content::Null,
            Kind::True => Content::True,
            Kind::False => Content::False,
            Kind::Array => self.array(wanted)?,
            Kind::Object => self.object(wanted)?,
        };
        Ok(Kept { note: Offset(token.start), content })
    }

    fn array(&mut self, wanted: Wanted<'k>) -> Result<Content<'k>, Fault> {
        let first = self.store.elements.len();
        let watch = Watch::children(self.progress.depth, Names::NONE);
        while let Event::Element = self.progress.next(self.stretch.scanner, &watch)? {
            let element = self.next_value(wanted)?;
            self.store.elements.push(element);
        }
        Ok(self.store.array(first))
    }

    fn object(&mut self, wanted: Wanted<'k>) -> Result<Content<'k>, Fault> {
        self.members(wanted)
    }

    /// Where this is inlined with a constant need, the names are compared as constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members(&mut self, wanted: Wanted<'k>) -> Result<Content<'k>, Fault> {
        let names = match wanted.named().filter(|_| self.known.is_empty()) {
            Some(named) => named.iter().fold(Names::NONE, |names, it| names.or(Names::of(it.0))),
            None => Names::ALL,
        };
        let watch = Watch::children(self.progress.depth, names);
        let mut object = self.store.open(wanted, self.order);
        while let Event::Name(token) = self.progress.next(self.stretch.scanner, &watch)? {
            let name = self.unescaped(token);
            if let Some(wanted) = wanted.of_member(name.as_bytes(), self.store.arena) {
                self.check(token)?;
                let value = self.next_value(wanted)?;
                self.store.add(&mut object, (name, value));
            } else if !self.known.is_empty() {
                self.jump_if_known()?;
            }
        }
        Ok(self.store.close(object))
    }

    #[cold]
    fn jump_if_known(&mut self) -> Result<(), Fault> {
        let start = self.peek()?.start;
        if let Ok(at) = self.known.binary_search_by_key(&start, |container| container.start) {
            self.progress.jump_to(self.known[at].end);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn string(&self, token: Token) -> Result<&'k str, Fault> {
        self.check(token).map(|()| self.unescaped(token))
    }

    #[inline(always)]
    fn unescaped(&self, token: Token) -> &'k str {
        match token.kind {
            Kind::Escaped => copy(token, self.stretch.text, self.store.arena),
            _ => &self.stretch.text[token.inside()],
        }
    }

    #[inline(always)]
    fn check(&self, token: Token) -> Result<(), Fault> {
        if self.checks_values { self.stretch.scanner.check_readable(token) } else { Ok(()) }
    }
}

#[inline(never)]
fn copy<'k>(token: Token, text: &str, arena: &'k Bump) -> &'k str {
    arena.alloc_str(&token.unescaped(text))
}
