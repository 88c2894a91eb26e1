//! Makes a document of the values that a format gives.

use bumpalo::Bump;

use super::dropped::DroppedNames;
use super::lent::Lent;
use crate::bytes::kept::{Content, Kept, Member, Note};
use crate::document::Original;
use crate::document::json::PRESERVE_ORDER;
use crate::document::number::Number;
use crate::run::need::Wanted;

pub(super) type Collected<'k> = Kept<'k, Option<&'k Remark<'k>>>;

/// What a value had in its format that its content does not show.
pub(super) enum Remark<'k> {
    Was(Original<'k>),
    /// The names that were passed over, in an object that lacks a wanted one.
    Dropped(&'k [u8]),
}

impl Note for Option<&Remark<'_>> {
    #[inline]
    fn original(&self) -> Option<Original<'_>> {
        if let Some(Remark::Was(original)) = self { Some(*original) } else { None }
    }
}

#[inline]
pub(super) fn plain<'k>(content: Content<'k, Option<&'k Remark<'k>>>) -> Collected<'k> {
    Kept { note: None, content }
}

pub(super) struct Collector<'k, 'de> {
    pub(super) arena: &'k Bump,
    /// The children so far of the open containers. An element has an empty name.
    pub(super) children: Vec<Member<'k, Option<&'k Remark<'k>>>>,
    pub(super) lent: Lent<'de>,
    pub(super) dropped: DroppedNames<'k>,
}

impl<'k, 'de: 'k> Collector<'k, 'de> {
    #[inline]
    pub(super) fn new(arena: &'k Bump, is_binary: bool) -> Self {
        let lent = Lent { texts: Vec::with_capacity(32), is_binary, ..Lent::default() };
        Collector { arena, children: Vec::with_capacity(16), lent, dropped: DroppedNames::new() }
    }

    #[inline]
    pub(super) fn borrow(&mut self, text: &'de str) -> &'k str {
        self.lent.texts.push(text);
        text
    }

    #[inline]
    pub(super) fn number(&self, number: Number) -> Collected<'k> {
        plain(Content::Converted(self.arena.alloc(number)))
    }

    pub(super) fn bytes(&self, bytes: &'k [u8]) -> Collected<'k> {
        let numbers = bytes.iter().map(|&byte| self.number(byte.into()));
        let numbers = plain(Content::Array(self.arena.alloc_slice_fill_iter(numbers)));
        self.that_was(Original::Bytes(bytes), numbers)
    }

    /// The guesses are those of the csv crate.
    pub(super) fn cell(&self, text: &'k str) -> Collected<'k> {
        let number = text
            .parse::<i128>()
            .map(Number::from)
            .or_else(|_| text.parse::<f64>().map(Number::from));
        let guess = match text {
            "true" => plain(Content::True),
            "false" => plain(Content::False),
            _ => number.map_or(plain(Content::String(text)), |number| self.number(number)),
        };
        self.that_was(Original::Cell(text), guess)
    }

    pub(super) fn that_was(&self, original: Original<'k>, value: Collected<'k>) -> Collected<'k> {
        Kept { note: Some(self.arena.alloc(Remark::Was(original))), ..value }
    }

    /// Ends the object whose children start at `first`.
    #[inline]
    pub(super) fn object(&mut self, first: usize, wanted: Wanted<'_>) -> Collected<'k> {
        let members = self.arena.alloc_slice_copy(&self.children[first..]);
        self.children.truncate(first);
        plain(Content::object(members, !PRESERVE_ORDER && wanted.named().is_none(), self.arena))
    }
}
