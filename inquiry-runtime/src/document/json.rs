//! `serde_json::Value` as a document, with a member look-up for each of its two maps.

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use serde_json::{Map, Value};

use super::number::Number;
use super::spot::Object;
use super::{Document, Scalar};

/// Whether some crate in the build turned on serde_json's `preserve_order`. Features of another
/// crate are invisible to `cfg`, but this one changes the size of the map.
pub(crate) const PRESERVE_ORDER: bool =
    size_of::<Map<String, Value>>() != size_of::<BTreeMap<String, Value>>();

/// The same for `arbitrary_precision`, under which a number owns a string. Its size would not tell:
/// on some 32-bit targets it is 12 bytes either way.
pub(crate) const ARBITRARY_PRECISION: bool = std::mem::needs_drop::<serde_json::Number>();

/// Up to this many members, comparing lengths in a row beats hashing the name.
pub(crate) const NARROW_OBJECT: usize = 32;

/// The same for the B-tree, which is slower to iterate over and quicker to search.
const TINY_OBJECT: usize = 3;

/// The members of a JSON object.
pub struct Members<'a>(serde_json::map::Iter<'a>);

impl<'a> Iterator for Members<'a> {
    type Item = (&'a str, &'a Value);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(name, value)| (name.as_str(), value))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Members<'_> {}

impl Document for Value {
    type Members<'a> = Members<'a>;

    #[inline]
    fn elements(&self) -> Option<&[Self]> {
        match self {
            Value::Array(elements) => Some(elements),
            _ => None,
        }
    }

    #[inline]
    fn members(&self) -> Option<Members<'_>> {
        match self {
            Value::Object(map) => Some(Members(map.iter())),
            _ => None,
        }
    }

    #[inline(always)]
    fn scalar(&self) -> Option<Scalar<'_>> {
        match self {
            Value::Null => Some(Scalar::Null),
            Value::Bool(value) => Some(Scalar::Bool(*value)),
            Value::Number(number) => Some(Scalar::Number(Number::from(number))),
            Value::String(text) => Some(Scalar::String(Cow::Borrowed(text))),
            Value::Array(_) | Value::Object(_) => None,
        }
    }

    #[inline(always)]
    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        let Value::Object(map) = self else { return None };
        Object::member(map, name)
    }

    #[inline]
    fn as_json(&self) -> Option<Cow<'_, Value>> {
        Some(Cow::Borrowed(self))
    }
}

impl Object<Value> for Map<String, Value> {
    fn size(&self) -> usize {
        self.len()
    }

    fn members(&self) -> Members<'_> {
        Members(self.iter())
    }

    #[inline(always)]
    fn member(&self, name: &str) -> Option<(&str, &Value)> {
        let (name, value) = match PRESERVE_ORDER {
            true if self.len() > NARROW_OBJECT => self.get_key_value(name),
            true => self.iter().find(|(key, _)| *key == name),
            false => match name.len() {
                _ if self.len() > TINY_OBJECT => search_tree(self, name),
                2..4 => search_tiny::<2>(self, name),
                4..8 => search_tiny::<4>(self, name),
                8..=16 => search_tiny::<8>(self, name),
                _ => search_tree(self, name),
            },
        }?;
        Some((name, value))
    }
}

/// Searches the B-tree with [`Name`]'s comparison, which settles most keys by their first two
/// bytes, where `str`'s calls `memcmp` for each. While that comparison stays small, the optimizer
/// inlines the search here and the dynamic calls disappear. Without it, a search for one element by
/// a member takes 1.35 times as long, and gathering a nested member 1.08.
#[inline(never)]
fn search_tree<'a>(map: &'a Map<String, Value>, name: &str) -> Option<(&'a String, &'a Value)> {
    map.get_key_value::<dyn Name>(&name)
}

/// Goes through a tiny object for a name that its first and its last `N` bytes cover. To inline it would add half
/// a kilobyte for each name in each pattern, and a loop in place of the three tries takes a tenth longer.
#[inline(never)]
fn search_tiny<'a, const N: usize>(
    map: &'a Map<String, Value>,
    name: &str,
) -> Option<(&'a String, &'a Value)> {
    let ends = |text: &str| {
        Some((*text.as_bytes().first_chunk::<N>()?, *text.as_bytes().last_chunk::<N>()?))
    };
    let (wanted, mut members) = (ends(name)?, map.iter());
    let is_it = |key: &str| key.len() == name.len() && ends(key) == Some(wanted);
    const { assert!(TINY_OBJECT == 3) };
    let first = members.next()?;
    if is_it(first.0) {
        return Some(first);
    }
    let second = members.next()?;
    if is_it(second.0) { Some(second) } else { members.next().filter(|third| is_it(third.0)) }
}

#[inline(never)]
pub(crate) fn member_mut<'a>(object: &'a mut Value, name: &str) -> Option<&'a mut Value> {
    let map = object.as_object_mut()?;
    if PRESERVE_ORDER { map.get_mut(name) } else { map.get_mut::<dyn Name>(&name) }
}

/// A member name, ordered as `str` is. It is a trait object because that is the only type of ours
/// that a `String` can be borrowed as in safe code.
trait Name {
    fn text(&self) -> &str;
}

impl Name for String {
    #[inline]
    fn text(&self) -> &str {
        self
    }
}

impl Name for &str {
    #[inline]
    fn text(&self) -> &str {
        self
    }
}

impl<'a> Borrow<dyn Name + 'a> for String {
    #[inline]
    fn borrow(&self) -> &(dyn Name + 'a) {
        self
    }
}

impl Ord for dyn Name + '_ {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.text().as_bytes(), other.text().as_bytes());
        match (ours.first_chunk(), theirs.first_chunk()) {
            (Some(a), Some(b)) if a != b => u16::from_be_bytes(*a).cmp(&u16::from_be_bytes(*b)),
            _ => ours.cmp(theirs),
        }
    }
}

impl PartialOrd for dyn Name + '_ {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for dyn Name + '_ {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Eq for dyn Name + '_ {}

impl Hash for dyn Name + '_ {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

#[test]
fn the_features_are_told_by_what_they_do() {
    let value: Value = serde_json::from_str(r#"{"b":1.50,"a":0}"#).unwrap();
    assert_eq!(PRESERVE_ORDER, value.to_string().starts_with(r#"{"b""#));
    assert_eq!(ARBITRARY_PRECISION, value.to_string().contains("1.50"));
}
