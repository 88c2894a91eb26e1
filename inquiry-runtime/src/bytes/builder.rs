//! Reads one value that is all there, by recursion, and keeps what is wanted of it.

use bumpalo::Bump;

use super::fault::Fault;
use super::grammar::{Event, Names, Progress, Watch};
use super::kept::{Content, Kept, Member, Offset};
use super::token::{Kind, Scanner, Token};
use crate::document::json::PRESERVE_ORDER;
use crate::run::need::Wanted;

pub(super) struct Builder<'p, 'k> {
    pub(super) progress: &'p mut Progress,
    pub(super) scanner: Scanner<'k>,
    pub(super) text: &'k str,
    pub(super) arena: &'k Bump,
    /// The children so far of the open containers. An element has an empty name.
    pub(super) children: Vec<Member<'k>>,
    /// Whether a value that is kept must be one that Rust can hold.
    pub(super) checks_values: bool,
}

impl<'k> Builder<'_, 'k> {
    /// The value that is next.
    #[inline(always)]
    pub(super) fn value(&mut self, wanted: Wanted<'k>) -> Result<Kept<'k>, Fault> {
        let token = self.progress.peek(self.scanner)?;
        self.progress.pass(token);
        let content = match token.kind {
            Kind::Null => Content::Null,
            Kind::True => Content::True,
            Kind::False => Content::False,
            Kind::String | Kind::Escaped => Content::String(self.string(token)?),
            Kind::Number | Kind::Scientific => {
                self.check(token)?;
                Content::Number(&self.text[token.start..token.end])
            }
            Kind::Array => self.array(wanted)?,
            Kind::Object | Kind::Record => self.object(wanted)?,
        };
        Ok(Kept { note: Offset(token.start), content })
    }

    fn array(&mut self, wanted: Wanted<'k>) -> Result<Content<'k>, Fault> {
        let (first, floor) = (self.children.len(), self.progress.place.depth);
        let watch = Watch { floor, elements: true, ..Watch::default() };
        while let Event::Element = self.progress.next(self.scanner, &watch)? {
            let element = self.value(wanted)?;
            self.children.push(("", element));
        }
        Ok(Content::array(&mut self.children, first, self.arena))
    }

    fn object(&mut self, wanted: Wanted<'k>) -> Result<Content<'k>, Fault> {
        let (first, floor) = (self.children.len(), self.progress.place.depth);
        let names = wanted.named().map_or(Names::ALL, |named| {
            named.iter().fold(Names::default(), |names, it| names.or(Names::of(it.0)))
        });
        let watch = Watch { floor, elements: false, names, reach: floor };
        while let Event::Name(token) = self.progress.next(self.scanner, &watch)? {
            let name = token.unescaped(self.text);
            if let Some(wanted) = wanted.of_member(name.as_bytes(), self.arena) {
                let member = (self.string(token)?, self.value(wanted)?);
                self.children.push(member);
            }
        }
        let members = self.arena.alloc_slice_copy(&self.children[first..]);
        self.children.truncate(first);
        Ok(Content::object(members, !PRESERVE_ORDER && wanted.named().is_none(), self.arena))
    }

    #[inline(always)]
    fn string(&self, token: Token) -> Result<&'k str, Fault> {
        if token.kind == Kind::String {
            return Ok(&self.text[token.inside()]);
        }
        self.check(token)?;
        Ok(self.arena.alloc_str(&token.unescaped(self.text)))
    }

    #[inline(always)]
    fn check(&self, token: Token) -> Result<(), Fault> {
        if self.checks_values { self.scanner.check_readable(token) } else { Ok(()) }
    }
}
