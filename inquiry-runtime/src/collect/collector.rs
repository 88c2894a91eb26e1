//! Makes a document of the values that a format gives.

use super::dropped::DroppedNames;
use super::lent::Lent;
use crate::document::Original;
use crate::document::number::Number;
use crate::kept::store::Store;
use crate::kept::{Content, Kept, Note};

pub(crate) type Collected<'k> = Kept<'k, Option<&'k Remark<'k>>>;

/// What a value had in its format that its content does not show.
pub enum Remark<'k> {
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
    pub(super) store: Store<'k, Option<&'k Remark<'k>>>,
    pub(super) lent: Lent<'de>,
    pub(super) dropped: DroppedNames<'k>,
}

impl<'k, 'de: 'k> Collector<'k, 'de> {
    pub(super) fn new(store: Store<'k, Option<&'k Remark<'k>>>) -> Self {
        Collector {
            store,
            lent: Lent { texts: Vec::with_capacity(16), ..Lent::default() },
            dropped: DroppedNames::new(),
        }
    }

    #[inline]
    pub(super) fn borrow(&mut self, text: &'de str) -> &'k str {
        self.lent.texts.push(text);
        text
    }

    /// One that is too large for an `i64`.
    #[cold]
    pub(super) fn large(&self, number: impl Into<Number> + ToString) -> Collected<'k> {
        let digits = self.store.arena.alloc_str(&number.to_string());
        plain(Content::Long(self.store.arena.alloc((number.into(), &*digits))))
    }

    pub(super) fn bytes(&self, bytes: &'k [u8]) -> Collected<'k> {
        let numbers = bytes.iter().map(|&byte| plain(Content::Integer(byte.into())));
        let numbers = plain(Content::Array(self.store.arena.alloc_slice_fill_iter(numbers)));
        self.that_was(Original::Bytes(bytes), numbers)
    }

    /// The guesses are those of the csv crate.
    pub(super) fn cell(&self, text: &'k str) -> Collected<'k> {
        let guess = match (text, text.parse::<i128>()) {
            ("true", _) => plain(Content::True),
            ("false", _) => plain(Content::False),
            (_, Ok(number)) => number
                .try_into()
                .map_or_else(|_| self.large(number), |it| plain(Content::Integer(it))),
            _ => plain(text.parse().map_or(Content::String(text), Content::Float)),
        };
        self.that_was(Original::Cell(text), guess)
    }

    pub(super) fn that_was(&self, original: Original<'k>, value: Collected<'k>) -> Collected<'k> {
        Kept { note: Some(self.store.arena.alloc(Remark::Was(original))), ..value }
    }
}
