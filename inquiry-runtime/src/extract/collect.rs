//! The needed parts of any self-describing format, as a document.

use std::fmt;

use bumpalo::Bump;
use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::dropped::DroppedNames;
use crate::bytes::kept::{Content, Kept, Member};
use crate::decode::MAX_DEPTH;
use crate::document::json::{ARBITRARY_PRECISION, PRESERVE_ORDER};
use crate::document::number::Number;
use crate::run::need::{Need, Wanted};

/// serde has no such types, so each of these formats passes one as a map with a private name.
const JSON_NUMBER: &str = "$serde_json::private::Number";
const TOML_DATETIME: &str = "$__toml_private_datetime";

pub(super) struct Collector<'k, 'de> {
    arena: &'k Bump,
    /// The children so far of the open containers. An element has an empty name.
    children: Vec<Member<'k>>,
    /// The strings that the format lent. The others are copies in the arena.
    pub(super) borrowed: Vec<&'de str>,
    pub(super) dropped: DroppedNames,
}

impl<'k, 'de: 'k> Collector<'k, 'de> {
    pub(super) fn new(arena: &'k Bump) -> Self {
        Collector {
            arena,
            children: Vec::with_capacity(16),
            borrowed: Vec::with_capacity(32),
            dropped: DroppedNames::new(),
        }
    }

    pub(super) fn collect<D: Deserializer<'de>>(
        &mut self,
        need: &'static Need,
        from: D,
    ) -> Result<Kept<'k>, D::Error> {
        Part { wanted: Wanted::new(need, self.arena), collector: self, depth: 0 }.deserialize(from)
    }

    #[inline]
    fn borrow(&mut self, text: &'de str) -> &'k str {
        self.borrowed.push(text);
        text
    }

    #[inline]
    fn copy(&self, text: &str) -> &'k str {
        self.arena.alloc_str(text)
    }

    #[inline]
    fn number(&self, number: Number) -> Kept<'k> {
        Content::Converted(self.arena.alloc(number)).into()
    }

    /// Ends the array whose children start at `first`.
    #[inline]
    fn array(&mut self, first: usize) -> Kept<'k> {
        Content::array(&mut self.children, first, self.arena).into()
    }

    /// Ends the object whose children start at `first`.
    #[inline]
    fn object(&mut self, first: usize, wanted: Wanted<'_>) -> Kept<'k> {
        let members = self.arena.alloc_slice_copy(&self.children[first..]);
        self.children.truncate(first);
        let sorts = !PRESERVE_ORDER && wanted.named().is_none();
        Content::object(members, sorts, self.arena).into()
    }
}

/// One value, with what is needed of it.
struct Part<'c, 'k, 'de> {
    collector: &'c mut Collector<'k, 'de>,
    wanted: Wanted<'k>,
    depth: usize,
}

impl<'k, 'de> Part<'_, 'k, 'de> {
    #[inline]
    fn child(&mut self, wanted: Wanted<'k>) -> Part<'_, 'k, 'de> {
        Part { collector: self.collector, wanted, depth: self.depth + 1 }
    }
}

impl<'k, 'de: 'k> DeserializeSeed<'de> for Part<'_, 'k, 'de> {
    type Value = Kept<'k>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Kept<'k>, D::Error> {
        if self.depth > MAX_DEPTH {
            return Err(Error::custom(format_args!("the value nests deeper than {MAX_DEPTH}")));
        }
        from.deserialize_any(self)
    }
}

macro_rules! visit_numbers {
    ($($method:ident $type:ty,)*) => {$(
        fn $method<E>(self, number: $type) -> Result<Kept<'k>, E> {
            Ok(self.collector.number(number.into()))
        }
    )*};
}

impl<'k, 'de: 'k> Visitor<'de> for Part<'_, 'k, 'de> {
    type Value = Kept<'k>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    visit_numbers! { visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_f64 f64, }

    fn visit_u128<E: Error>(self, number: u128) -> Result<Kept<'k>, E> {
        match i128::try_from(number) {
            Ok(number) => self.visit_i128(number),
            Err(_) => Ok(Content::Number(self.collector.copy(&number.to_string())).into()),
        }
    }

    fn visit_unit<E>(self) -> Result<Kept<'k>, E> {
        Ok(Kept::NULL)
    }

    fn visit_none<E>(self) -> Result<Kept<'k>, E> {
        Ok(Kept::NULL)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Kept<'k>, E> {
        Ok(if flag { Content::True } else { Content::False }.into())
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Kept<'k>, E> {
        Ok(Content::String(self.collector.borrow(text)).into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Kept<'k>, E> {
        Ok(Content::String(self.collector.copy(text)).into())
    }

    /// An array of numbers, as in JSON.
    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Kept<'k>, E> {
        let numbers = bytes.iter().map(|&byte| self.collector.number(byte.into()));
        Ok(Content::Array(self.collector.arena.alloc_slice_fill_iter(numbers)).into())
    }

    fn visit_some<D: Deserializer<'de>>(mut self, inner: D) -> Result<Kept<'k>, D::Error> {
        self.child(self.wanted).deserialize(inner)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Kept<'k>, D::Error> {
        self.visit_some(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut elements: A) -> Result<Kept<'k>, A::Error> {
        let first = self.collector.children.len();
        while let Some(element) = elements.next_element_seed(self.child(self.wanted))? {
            self.collector.children.push(("", element));
        }
        Ok(self.collector.array(first))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<Kept<'k>, A::Error> {
        let (first, mark) = (self.collector.children.len(), self.collector.dropped.mark());
        while let Some(wanted) =
            members.next_key_seed(Name { collector: self.collector, wanted: self.wanted })?
        {
            let Some((name, need)) = wanted else {
                members.next_value::<IgnoredAny>()?;
                continue;
            };
            let value = members.next_value_seed(self.child(need))?;
            self.collector.children.push((name, value));
        }
        let mut object = self.collector.object(first, self.wanted);
        self.collector.dropped.close(mark, self.wanted, &mut object);
        Ok(match object.content {
            Content::Object(&[(TOML_DATETIME, text)]) => text,
            Content::Object(&[(JSON_NUMBER, Kept { content: Content::String(digits), .. })])
                if ARBITRARY_PRECISION =>
            {
                digits.parse::<serde_json::Number>().map_err(Error::custom)?;
                Content::Number(digits).into()
            }
            _ => object,
        })
    }

    /// A tagged value of YAML is an object with one member, as a variant is in JSON.
    fn visit_enum<A: EnumAccess<'de>>(mut self, tagged: A) -> Result<Kept<'k>, A::Error> {
        let first = self.collector.children.len();
        let (name, content) =
            tagged.variant_seed(Name { collector: self.collector, wanted: Wanted::WHOLE })?;
        let value = content.newtype_variant_seed(self.child(Wanted::WHOLE))?;
        self.collector.children.extend(name.map(|(name, _)| (name, value)));
        Ok(self.collector.object(first, Wanted::WHOLE))
    }
}

/// The name of a member of an object of which this is needed.
struct Name<'c, 'k, 'de> {
    collector: &'c mut Collector<'k, 'de>,
    wanted: Wanted<'k>,
}

/// The name, and what is needed of the member, if anything is.
type Verdict<'k> = Option<(&'k str, Wanted<'k>)>;

impl<'k> Name<'_, 'k, '_> {
    #[inline]
    fn need(&mut self, name: &str) -> Option<Wanted<'k>> {
        let need = self.wanted.of_member(name.as_bytes(), self.collector.arena);
        if need.is_none() {
            if matches!(name, JSON_NUMBER | TOML_DATETIME) {
                return Some(Wanted::WHOLE);
            }
            self.collector.dropped.add(name);
        }
        need
    }
}

impl<'k, 'de: 'k> DeserializeSeed<'de> for Name<'_, 'k, 'de> {
    type Value = Verdict<'k>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Verdict<'k>, D::Error> {
        from.deserialize_identifier(self)
    }
}

macro_rules! visit_spellings {
    ($($method:ident $type:ty,)*) => {$(
        fn $method<E: Error>(self, key: $type) -> Result<Verdict<'k>, E> {
            self.visit_str(&key.to_string())
        }
    )*};
}

impl<'k, 'de: 'k> Visitor<'de> for Name<'_, 'k, 'de> {
    type Value = Verdict<'k>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a member")
    }

    #[inline]
    fn visit_borrowed_str<E>(mut self, name: &'de str) -> Result<Verdict<'k>, E> {
        Ok(self.need(name).map(|need| (self.collector.borrow(name), need)))
    }

    fn visit_str<E>(mut self, name: &str) -> Result<Verdict<'k>, E> {
        Ok(self.need(name).map(|need| (self.collector.copy(name), need)))
    }

    visit_spellings! { visit_bool bool, visit_i64 i64, visit_u64 u64, }
}
