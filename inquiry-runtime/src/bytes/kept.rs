//! The parts of a text that a pattern needs, as a document.

use std::borrow::Cow;
use std::iter::Map;
use std::slice;

use bumpalo::Bump;
use serde_json::Value;

use super::repeats::surviving;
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
pub(crate) trait Note: Copy {
    /// As [`Document::original`].
    fn original(&self) -> Option<Original<'_>> {
        None
    }
}

/// Where a value starts in its text.
#[derive(Clone, Copy)]
pub(crate) struct Offset(pub(crate) usize);

impl Note for Offset {}

#[derive(Clone, Copy)]
pub(crate) enum Content<'k, N = Offset> {
    Null,
    /// Not `Bool(bool)`, whose odd offset would make every move of a value slower.
    True,
    False,
    /// Converted when it is used, which may be never.
    Number(&'k str),
    /// A number that came as one, from serde.
    Converted(&'k Number),
    String(&'k str),
    Array(&'k [Kept<'k, N>]),
    Object(&'k [Member<'k, N>]),
    Wide(&'k Wide<'k, N>),
}

impl<'k, N: Note> Content<'k, N> {
    /// Takes the children from `first` on as the elements of an array.
    #[inline]
    pub(crate) fn array(children: &mut Vec<Member<'k, N>>, first: usize, arena: &'k Bump) -> Self {
        Content::Array(arena.alloc_slice_fill_iter(children.drain(first..).map(|child| child.1)))
    }

    /// As in serde_json's maps, a repeated name keeps its first place and takes its last value. With
    /// `sorts`, members come in the order of their names.
    #[inline]
    pub(crate) fn object(members: &'k mut [Member<'k, N>], sorts: bool, arena: &'k Bump) -> Self {
        if members.len() > NARROW_OBJECT {
            return Content::wide(members, sorts, arena);
        }
        let mut unique = 0;
        for at in 0..members.len() {
            let (member, earlier) = (members[at], &members[..unique]);
            let found = match sorts {
                true if earlier.last().is_none_or(|last| last.0 < member.0) => Err(unique),
                true => earlier.binary_search_by_key(&member.0, |it| it.0),
                false => earlier.iter().position(|it| is_same(it.0, member.0)).ok_or(unique),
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

    fn wide(members: &[Member<'k, N>], sorts: bool, arena: &'k Bump) -> Self {
        let unique = surviving(members.len(), &|at| members[at].0, sorts);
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
    pub(super) members: &'k [Member<'k, N>],
    /// Positions in `members`, in the order of their names.
    by_name: &'k [usize],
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

    #[inline]
    fn scalar(&self) -> Option<Scalar<'_>> {
        match self.content {
            Content::Null => Some(Scalar::Null),
            Content::True => Some(Scalar::Bool(true)),
            Content::False => Some(Scalar::Bool(false)),
            Content::Number(digits) => Some(Scalar::Number(number(digits))),
            Content::Converted(&number) => Some(Scalar::Number(number)),
            Content::String(text) => Some(Scalar::String(Cow::Borrowed(text))),
            Content::Array(_) | Content::Object(_) | Content::Wide(_) => None,
        }
    }

    #[inline(always)]
    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        let (name, value) = match self.content {
            Content::Object(members) => members.iter().find(|member| is_same(member.0, name))?,
            Content::Wide(Wide { members, by_name }) => {
                &members[by_name[by_name.binary_search_by_key(&name, |&at| members[at].0).ok()?]]
            }
            _ => return None,
        };
        Some((name, value))
    }

    #[inline]
    fn original(&self) -> Option<Original<'_>> {
        self.note.original()
    }

    fn as_json(&self) -> Option<Cow<'_, Value>> {
        let Content::Number(digits) = self.content else { return None };
        Some(Cow::Owned(Value::Number(digits.parse().ok()?)))
    }
}

/// The digits have been checked. Rust rounds them as serde_json does with `float_roundtrip`.
#[inline]
pub(super) fn number(digits: &str) -> Number {
    match digits.parse::<i64>() {
        Ok(int) if digits != "-0" => int.into(),
        _ if digits.len() < 19 && !ARBITRARY_PRECISION => digits.parse().unwrap_or(f64::NAN).into(),
        _ => digits.parse::<serde_json::Number>().map_or(f64::NAN.into(), |it| (&it).into()),
    }
}
