//! The parts of a text that a pattern needs, as a document.

use std::borrow::Cow;
use std::iter::Map;
use std::slice;

use serde_json::Value;

use crate::document::number::Number;
use crate::document::{Document, Scalar};

/// A tree in an arena, whose strings and numbers mostly point into the text.
#[derive(Clone, Copy)]
pub(super) enum Kept<'k> {
    Null,
    /// Not `Bool(bool)`, whose odd offset would make every move of a value slower.
    True,
    False,
    /// Converted when it is used, which may be never.
    Number(&'k str),
    String(&'k str),
    Array(&'k [Kept<'k>]),
    Object(&'k [Member<'k>]),
    Wide(&'k Wide<'k>),
}

pub(super) type Member<'k> = (&'k str, Kept<'k>);

/// An object with too many members to search in a row.
pub(super) struct Wide<'k> {
    pub(super) members: &'k [Member<'k>],
    /// Positions in `members`, in the order of their names.
    pub(super) by_name: &'k [usize],
}

impl<'k> Document for Kept<'k> {
    type Members<'a>
        = Map<slice::Iter<'a, Member<'k>>, fn(&'a Member<'k>) -> (&'a str, &'a Self)>
    where
        Self: 'a;

    #[inline]
    fn elements(&self) -> Option<&[Self]> {
        match self {
            Kept::Array(elements) => Some(elements),
            _ => None,
        }
    }

    #[inline]
    fn members(&self) -> Option<Self::Members<'_>> {
        match self {
            Kept::Object(members) | Kept::Wide(Wide { members, .. }) => {
                Some(members.iter().map(|(name, value)| (name, value)))
            }
            _ => None,
        }
    }

    #[inline]
    fn scalar(&self) -> Option<Scalar<'_>> {
        match *self {
            Kept::Null => Some(Scalar::Null),
            Kept::True => Some(Scalar::Bool(true)),
            Kept::False => Some(Scalar::Bool(false)),
            Kept::Number(digits) => Some(Scalar::Number(number(digits))),
            Kept::String(text) => Some(Scalar::String(Cow::Borrowed(text))),
            Kept::Array(_) | Kept::Object(_) | Kept::Wide(_) => None,
        }
    }

    #[inline(always)]
    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        let (name, value) = match self {
            Kept::Object(members) => members.iter().find(|member| member.0 == name)?,
            Kept::Wide(Wide { members, by_name }) => {
                &members[by_name[by_name.binary_search_by_key(&name, |&at| members[at].0).ok()?]]
            }
            _ => return None,
        };
        Some((name, value))
    }

    fn as_json(&self) -> Option<Cow<'_, Value>> {
        let Kept::Number(digits) = self else { return None };
        Some(Cow::Owned(Value::Number(digits.parse().ok()?)))
    }
}

/// The scanner has checked the digits. All but plain integers are left to serde_json, so that they
/// round as they do in a `Value`.
fn number(digits: &str) -> Number {
    match digits.parse::<u64>() {
        Ok(int) => int.into(),
        Err(_) => digits.parse::<serde_json::Number>().map_or(f64::NAN.into(), |it| (&it).into()),
    }
}
