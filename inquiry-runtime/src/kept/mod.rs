//! The parts of an input that a pattern needs, as a document. They come from a text, or through serde.

pub(crate) mod held;
pub(crate) mod repeats;
pub(crate) mod store;
pub(crate) mod wanted;

use std::borrow::Cow;
use std::iter::Map;
use std::slice;

use bumpalo::Bump;
use serde_json::Value;

use self::repeats::{MemberOrder, surviving};
use crate::document::json::{ARBITRARY_PRECISION, NARROW_OBJECT};
use crate::document::number::Number;
use crate::document::{Document, Original, Scalar, is_same};

/// A tree in an arena, whose strings and numbers mostly point into the input.
#[derive(Clone, Copy)]
pub(crate) struct Kept<'k, N = Offset> {
    pub(crate) note: N,
    pub(crate) content: Content<'k, N>,
}

/// What a [`Kept`] remembers of a value, beside its content.
pub(crate) trait Note: Copy + Default {
    /// As [`Document::original`].
    fn original(&self) -> Option<Original<'_>> {
        None
    }
}

/// Where a value starts in its text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Offset(pub(crate) usize);

impl Note for Offset {}

#[derive(Clone, Copy)]
pub(crate) enum Content<'k, N = Offset> {
    Null,
    /// Not `Bool(bool)`, whose odd offset would make every move of a value slower.
    True,
    False,
    /// Converted when it is used, which may be never.
    Digits(&'k str),
    /// A number that is converted already, with its many digits.
    Long(&'k (Number, &'k str)),
    /// The numbers that serde gives.
    Integer(i64),
    Float(f64),
    String(&'k str),
    Array(&'k [Kept<'k, N>]),
    Object(&'k [Member<'k, N>]),
    Wide(&'k Wide<'k, N>),
}

impl<'k, N: Note> Content<'k, N> {
    /// A number, from digits that have been checked.
    #[inline(always)]
    pub(crate) fn number(digits: &'k str, arena: &'k Bump) -> Self {
        /// A longer one would cost too much to convert at each use.
        const MOST_DIGITS: usize = 40;
        match digits.len() {
            ..=MOST_DIGITS => Content::Digits(digits),
            _ => Content::Long(arena.alloc((number(digits), digits))),
        }
    }

    /// As in serde_json's maps, a repeated name keeps its first place and takes its last value.
    pub(crate) fn object(
        members: &'k mut [Member<'k, N>],
        order: MemberOrder,
        arena: &'k Bump,
    ) -> Self {
        if members.len() > NARROW_OBJECT {
            return Content::wide(members, order, arena);
        }
        let mut unique = 0;
        for at in 0..members.len() {
            let (member, earlier) = (members[at], &members[..unique]);
            let found = match order {
                MemberOrder::OfNames if earlier.last().is_none_or(|last| last.0 < member.0) => {
                    Err(unique)
                }
                MemberOrder::OfNames => earlier.binary_search_by_key(&member.0, |it| it.0),
                MemberOrder::OfText => {
                    earlier.iter().position(|it| is_same(it.0, member.0)).ok_or(unique)
                }
            };
            let (Ok(place) | Err(place)) = found;
            if found.is_err() && place < unique {
                members.copy_within(place..unique, place + 1);
            }
            if place < at {
                members[place] = member;
            }
            unique += usize::from(found.is_err());
        }
        Content::Object(&members[..unique])
    }

    fn wide(members: &[Member<'k, N>], order: MemberOrder, arena: &'k Bump) -> Self {
        let unique = surviving(members.len(), &|at| members[at].0, order);
        let by_name = arena.alloc_slice_fill_copy(unique.len(), 0);
        for (at, survivor) in unique.iter().enumerate() {
            by_name[survivor.rank] = at;
        }
        let members = arena.alloc_slice_fill_with(unique.len(), |at| members[unique[at].at]);
        Content::Wide(arena.alloc(Wide { members, by_name }))
    }
}

pub(crate) type Member<'k, N = Offset> = (&'k str, Kept<'k, N>);

/// An object with too many members to search in a row.
pub(crate) struct Wide<'k, N> {
    pub(crate) members: &'k [Member<'k, N>],
    /// Positions in `members`, in the order of their names.
    by_name: &'k [usize],
}

impl<'k, N> Wide<'k, N> {
    #[inline(never)]
    fn member(&self, name: &str) -> Option<&Member<'k, N>> {
        let rank = self.by_name.binary_search_by_key(&name, |&at| self.members[at].0).ok()?;
        Some(&self.members[self.by_name[rank]])
    }
}

impl<'k, N: Note> Document for Kept<'k, N> {
    type Members<'a>
        = Map<slice::Iter<'a, Member<'k, N>>, fn(&'a Member<'k, N>) -> (&'a str, &'a Self)>
    where
        Self: 'a;

    #[inline]
    fn elements(&self) -> Option<&[Self]> {
        match self.content {
            Content::Array(elements) => Some(elements),
            _ => None,
        }
    }

    #[inline]
    fn members(&self) -> Option<Self::Members<'_>> {
        match self.content {
            Content::Object(members) | Content::Wide(&Wide { members, .. }) => {
                Some(members.iter().map(|(name, value)| (name, value)))
            }
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar(&self) -> Option<Scalar<'_>> {
        match self.content {
            Content::Null => Some(Scalar::Null),
            Content::True => Some(Scalar::Bool(true)),
            Content::False => Some(Scalar::Bool(false)),
            Content::Digits(digits) => Some(Scalar::Number(number(digits))),
            Content::Long(&(number, _)) => Some(Scalar::Number(number)),
            Content::Integer(number) => Some(Scalar::Number(number.into())),
            Content::Float(number) => Some(Scalar::Number(number.into())),
            Content::String(text) => Some(Scalar::String(Cow::Borrowed(text))),
            Content::Array(_) | Content::Object(_) | Content::Wide(_) => None,
        }
    }

    #[inline(always)]
    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        let (name, value) = match self.content {
            Content::Object(members) => members.iter().find(|member| is_same(member.0, name))?,
            Content::Wide(wide) => wide.member(name)?,
            _ => return None,
        };
        Some((name, value))
    }

    #[inline]
    fn original(&self) -> Option<Original<'_>> {
        self.note.original()
    }

    fn as_json(&self) -> Option<Cow<'_, Value>> {
        let digits = match self.content {
            Content::Digits(digits) => digits,
            Content::Long(&(_, digits)) if ARBITRARY_PRECISION => digits,
            _ => return None,
        };
        Some(Cow::Owned(Value::Number(digits.parse().ok()?)))
    }
}

/// The digits have been checked. It rounds them as serde_json does with `float_roundtrip`.
pub(crate) fn number(digits: &str) -> Number {
    const POWERS: [f64; 16] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    if digits.len() >= POWERS.len() {
        return unusual_number(digits);
    }
    let (mut whole, mut decimals) = (0_i64, None);
    for (at, byte) in digits.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => whole = whole * 10 + i64::from(byte - b'0'),
            b'.' => decimals = Some(digits.len() - at - 1),
            _ => return unusual_number(digits),
        }
    }
    // Both are exact as floats, so their quotient is rounded only once.
    decimals.map_or(whole.into(), |decimals| (whole as f64 / POWERS[decimals]).into())
}

fn unusual_number(digits: &str) -> Number {
    match digits.parse::<i64>() {
        Ok(int) if digits != "-0" => int.into(),
        _ if digits.len() < 19 && !ARBITRARY_PRECISION => digits.parse().unwrap_or(f64::NAN).into(),
        _ => digits.parse::<serde_json::Number>().map_or(f64::NAN.into(), |it| (&it).into()),
    }
}
