//! Asks a format for its values, and passes over those that are not wanted.

use std::fmt;

use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};

use super::collector::{Collected, Collector, plain};
use super::format::{self, CBOR_TAG, Disguise};
use crate::decode::MAX_DEPTH;
use crate::document::Original;
use crate::kept::repeats::MemberOrder;
use crate::kept::wanted::Wanted;
use crate::kept::{Content, Kept};

/// One value, with what is wanted of it.
pub(super) struct Part<'c, 'k, 'de> {
    pub(super) collector: &'c mut Collector<'k, 'de>,
    pub(super) wanted: Wanted<'k>,
    pub(super) depth: usize,
}

impl<'k, 'de: 'k> Part<'_, 'k, 'de> {
    fn cell<E: Error>(&mut self, name: &str, cell: &'de [u8]) -> Result<Collected<'k>, E> {
        let text = str::from_utf8(cell)
            .map_err(|why| E::custom(format_args!("in the cell `{name}`: {why}")))?;
        let text = self.collector.borrow(text);
        Ok(self.collector.cell(text))
    }

    fn child(&mut self, wanted: Wanted<'k>) -> Part<'_, 'k, 'de> {
        Part { collector: self.collector, wanted, depth: self.depth + 1 }
    }
}

impl<'k, 'de: 'k> DeserializeSeed<'de> for Part<'_, 'k, 'de> {
    type Value = Collected<'k>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Collected<'k>, D::Error> {
        if self.depth > MAX_DEPTH {
            return Err(Error::custom(format_args!("the value nests deeper than {MAX_DEPTH}")));
        }
        if format::is_csv::<D, D::Error>() {
            let text =
                from.deserialize_str(Name::any(self.collector))?.map_or("", |(text, _)| text);
            return Ok(self.collector.cell(text));
        }
        from.deserialize_any(self)
    }
}

macro_rules! visit_integers {
    ($($method:ident $type:ty,)*) => {$(
        #[inline]
        fn $method<E>(self, number: $type) -> Result<Collected<'k>, E> {
            Ok(i64::try_from(number).map_or_else(|_| self.collector.large(number), |it| plain(Content::Integer(it))))
        }
    )*};
}

impl<'k, 'de: 'k> Visitor<'de> for Part<'_, 'k, 'de> {
    type Value = Collected<'k>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    visit_integers! { visit_u64 u64, visit_i128 i128, visit_u128 u128, }

    fn visit_i64<E>(self, number: i64) -> Result<Collected<'k>, E> {
        Ok(plain(Content::Integer(number)))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Collected<'k>, E> {
        Ok(plain(Content::Float(number)))
    }

    fn visit_unit<E>(self) -> Result<Collected<'k>, E> {
        Ok(plain(Content::Null))
    }

    fn visit_none<E>(self) -> Result<Collected<'k>, E> {
        Ok(plain(Content::Null))
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Collected<'k>, E> {
        Ok(plain(if flag { Content::True } else { Content::False }))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Collected<'k>, E> {
        Ok(plain(Content::String(self.collector.borrow(text))))
    }

    fn visit_str<E>(self, text: &str) -> Result<Collected<'k>, E> {
        Ok(plain(Content::String(self.collector.store.arena.alloc_str(text))))
    }

    fn visit_borrowed_bytes<E>(self, bytes: &'de [u8]) -> Result<Collected<'k>, E> {
        self.collector.lent.bytes.push(bytes);
        Ok(self.collector.bytes(bytes))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Collected<'k>, E> {
        Ok(self.collector.bytes(self.collector.store.arena.alloc_slice_copy(bytes)))
    }

    fn visit_some<D: Deserializer<'de>>(mut self, inner: D) -> Result<Collected<'k>, D::Error> {
        self.child(self.wanted).deserialize(inner)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        inner: D,
    ) -> Result<Collected<'k>, D::Error> {
        self.visit_some(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut elements: A) -> Result<Collected<'k>, A::Error> {
        let first = self.collector.store.elements.len();
        while let Some(element) = elements.next_element_seed(self.child(self.wanted))? {
            self.collector.store.elements.push(element);
        }
        Ok(plain(self.collector.store.array(first)))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<Collected<'k>, A::Error> {
        let mark = self.collector.dropped.mark();
        let (is_binary, is_buffered) = (self.collector.lent.is_binary, format::is_buffered::<A>());
        let private = if is_binary { &[] } else { Disguise::of::<A::Error>(is_buffered) };
        let (wanted, mut count) = (self.wanted, 0);
        // Only a text, which cannot know how many keys there are, can give a number as it is written.
        let is_typed = is_binary
            || is_buffered
            || members.size_hint().is_some()
            || !format::has_only_names::<A::Error>() && wanted.has_only(format::is_only_a_string);
        // A private name is kept though it is not wanted, so it would have no slot.
        let slots = if private.is_empty() { wanted } else { Wanted::WHOLE };
        let mut object = self.collector.store.open(slots, MemberOrder::OF_VALUE);
        while let Some(kept) =
            members.next_key_seed(Name { collector: self.collector, wanted, private, is_typed })?
        {
            count += 1;
            let member = if format::is_csv::<A, A::Error>() {
                let cell = match members.next_value::<&[u8]>() {
                    Err(error) if format::is_end_of_row(&error) => break,
                    cell => cell?,
                };
                kept.map(|(name, _)| Ok((name, self.cell(name, cell)?))).transpose()?
            } else if let Some((name, wanted)) = kept {
                Some((name, members.next_value_seed(self.child(wanted))?))
            } else {
                members.next_value::<IgnoredAny>().map(|_| None)?
            };
            member.into_iter().for_each(|member| self.collector.store.add(&mut object, member));
        }
        let mut object = plain(self.collector.store.close(object));
        self.collector.dropped.close(mark, wanted, &mut object, self.collector.store.arena);
        let Content::Object(&[(name, Kept { content: Content::String(text), .. })]) =
            object.content
        else {
            return Ok(object);
        };
        Ok(match private.iter().find(|it| count == 1 && name == it.name() && it.fits(text)) {
            Some(Disguise::TomlDate) => plain(Content::String(text)),
            Some(Disguise::JsonNumber) => plain(Content::number(text, self.collector.store.arena)),
            None => object,
        })
    }

    /// A tag of CBOR is passed over. One of YAML makes an object with one member, as a variant is in JSON.
    fn visit_enum<A: EnumAccess<'de>>(mut self, tagged: A) -> Result<Collected<'k>, A::Error> {
        let (tag, content) = tagged.variant_seed(Name::any(self.collector))?;
        let tag = tag.map_or("", |(tag, _)| tag);
        if self.collector.lent.is_binary && tag == CBOR_TAG {
            return content.newtype_variant_seed(self.child(self.wanted));
        }
        let value = content.newtype_variant_seed(self.child(Wanted::WHOLE))?;
        let object = plain(Content::Object(self.collector.store.arena.alloc([(tag, value)])));
        Ok(self.collector.that_was(Original::Tagged, object))
    }
}

/// The name of a member of an object, of which this is wanted.
struct Name<'c, 'k, 'de> {
    collector: &'c mut Collector<'k, 'de>,
    wanted: Wanted<'k>,
    /// Their names are always kept, since the object may be a scalar in disguise.
    private: &'static [Disguise],
    /// Whether a key that is a number has to be asked for as one.
    is_typed: bool,
}

const EXPECTED_NAME: &str = "a name that is a string, a number or a boolean";

/// The name and what is wanted of its member, unless that is to be passed over.
type Verdict<'k> = Option<(&'k str, Wanted<'k>)>;

impl<'c, 'k, 'de> Name<'c, 'k, 'de> {
    /// One that is always kept.
    fn any(collector: &'c mut Collector<'k, 'de>) -> Self {
        Name { is_typed: collector.lent.is_binary, collector, wanted: Wanted::WHOLE, private: &[] }
    }

    /// A key that is no name matters only where every member is wanted.
    fn pass_over<E: Error>(self, key: Unexpected<'_>) -> Result<Verdict<'k>, E> {
        let is_unreached = self.wanted.has_only(|_| true);
        if is_unreached { Ok(None) } else { Err(E::invalid_type(key, &EXPECTED_NAME)) }
    }

    #[inline]
    fn judge(&mut self, name: &str) -> Option<Wanted<'k>> {
        let wanted = self.wanted.of_member(name.as_bytes(), self.collector.store.arena);
        if wanted.is_none() {
            if self.private.iter().any(|it| it.name() == name) {
                return Some(Wanted::WHOLE);
            }
            self.collector.dropped.add(name);
        }
        wanted
    }
}

impl<'k, 'de: 'k> DeserializeSeed<'de> for Name<'_, 'k, 'de> {
    type Value = Verdict<'k>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Verdict<'k>, D::Error> {
        match self.is_typed {
            true => from.deserialize_any(self),
            false => from.deserialize_identifier(self),
        }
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
        f.write_str(EXPECTED_NAME)
    }

    fn visit_borrowed_str<E>(mut self, name: &'de str) -> Result<Verdict<'k>, E> {
        Ok(self.judge(name).map(|wanted| (self.collector.borrow(name), wanted)))
    }

    fn visit_str<E>(mut self, name: &str) -> Result<Verdict<'k>, E> {
        Ok(self.judge(name).map(|wanted| (&*self.collector.store.arena.alloc_str(name), wanted)))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<Verdict<'k>, E> {
        match str::from_utf8(name) {
            Ok(text) => self.visit_str(text),
            Err(_) => self.pass_over(Unexpected::Bytes(name)),
        }
    }

    fn visit_unit<E: Error>(self) -> Result<Verdict<'k>, E> {
        self.pass_over(Unexpected::Other("null"))
    }

    fn visit_none<E: Error>(self) -> Result<Verdict<'k>, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, key: A) -> Result<Verdict<'k>, A::Error> {
        IgnoredAny.visit_seq(key).and_then(|_| self.pass_over(Unexpected::Seq))
    }

    fn visit_map<A: MapAccess<'de>>(self, key: A) -> Result<Verdict<'k>, A::Error> {
        IgnoredAny.visit_map(key).and_then(|_| self.pass_over(Unexpected::Map))
    }

    /// The tag of a key is passed over.
    fn visit_enum<A: EnumAccess<'de>>(self, key: A) -> Result<Verdict<'k>, A::Error> {
        key.variant::<IgnoredAny>()?.1.newtype_variant_seed(self)
    }

    visit_spellings! { visit_bool bool, visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128, visit_f64 f64, }
}
