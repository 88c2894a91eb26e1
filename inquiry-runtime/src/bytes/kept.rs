//! The parts of a text that a pattern needs, as a document.

use std::borrow::Cow;
use std::iter::Map;
use std::slice;

use bumpalo::Bump;
use serde_json::Value;

use crate::document::json::{ARBITRARY_PRECISION, NARROW_OBJECT};
use crate::document::number::Number;
use crate::document::{Document, Scalar, is_same};

/// A tree in an arena, whose strings and numbers mostly point into the text.
#[derive(Clone, Copy)]
pub(crate) struct Kept<'k> {
    /// Where it starts in the text.
    pub(crate) at: usize,
    pub(crate) content: Content<'k>,
}

#[derive(Clone, Copy)]
pub(crate) enum Content<'k> {
    Null,
    /// Not `Bool(bool)`, whose odd offset would make every move of a value slower.
    True,
    False,
    /// Converted when it is used, which may be never.
    Number(&'k str),
    /// A number that came as one, from serde.
    Converted(&'k Number),
    String(&'k str),
    Array(&'k [Kept<'k>]),
    Object(&'k [Member<'k>]),
    Wide(&'k Wide<'k>),
}

impl Kept<'_> {
    pub(crate) const NULL: Self = Kept { at: 0, content: Content::Null };
}

impl<'k> From<Content<'k>> for Kept<'k> {
    #[inline]
    fn from(content: Content<'k>) -> Self {
        Kept { at: 0, content }
    }
}

impl<'k> Content<'k> {
    /// As in serde_json's maps, a repeated name keeps its first place and takes its last value. With
    /// `sorts`, members come in the order of their names.
    #[inline]
    pub(crate) fn object(members: &'k mut [Member<'k>], sorts: bool, arena: &'k Bump) -> Self {
        if sorts && members.len() > 1 {
            members.sort_by_key(|member| member.0);
        }
        if members.len() > NARROW_OBJECT {
            return Content::wide(members, arena);
        }
        let mut unique = 0;
        for at in 0..members.len() {
            let earlier = members[..unique].iter().position(|it| is_same(it.0, members[at].0));
            if earlier.is_some() || unique < at {
                members[earlier.unwrap_or(unique)] = members[at];
            }
            unique += usize::from(earlier.is_none());
        }
        Content::Object(&members[..unique])
    }

    fn wide(members: &[Member<'k>], arena: &'k Bump) -> Self {
        let mut by_name: Vec<usize> = (0..members.len()).collect();
        by_name.sort_by_key(|&at| members[at].0);
        // For each name: its first place, its last place, and its rank among the names.
        let runs = by_name.chunk_by(|&a, &b| members[a].0 == members[b].0).enumerate();
        let mut unique: Vec<_> =
            runs.map(|(rank, run)| (run[0], run[run.len() - 1], rank)).collect();
        unique.sort_unstable();
        let by_name = arena.alloc_slice_fill_copy(unique.len(), 0);
        for (at, &(_, _, rank)) in unique.iter().enumerate() {
            by_name[rank] = at;
        }
        let members = arena.alloc_slice_fill_iter(unique.iter().map(|&(_, last, _)| members[last]));
        Content::Wide(arena.alloc(Wide { members, by_name }))
    }
}

pub(crate) type Member<'k> = (&'k str, Kept<'k>);

/// An object with too many members to search in a row.
pub(crate) struct Wide<'k> {
    pub(super) members: &'k [Member<'k>],
    /// Positions in `members`, in the order of their names.
    by_name: &'k [usize],
}

impl<'k> Document for Kept<'k> {
    type Members<'a>
        = Map<slice::Iter<'a, Member<'k>>, fn(&'a Member<'k>) -> (&'a str, &'a Self)>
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
