//! The deserializer for one value.

use std::any::type_name;
use std::borrow::Cow;
use std::marker::PhantomData;

use serde::de::value::{MapDeserializer, StrDeserializer};
use serde::de::{Deserializer, Expected, Visitor};
use serde_json::Value;

use super::access::{ElementAccess, MemberAccess, Variant};
use super::decodable::{Decodable, Str};
use super::refusal::Refusal;
use super::{Lender, MAX_DEPTH};
use crate::document::json::ARBITRARY_PRECISION;
use crate::document::number::Repr;
use crate::document::{Document, Original, Scalar, untagged};

/// Reads `value`, and borrows from it what `lender` allows.
pub struct Decoder<'v, 'a, S, L, E> {
    pub(super) value: S,
    pub(super) lender: L,
    depth: usize,
    types: PhantomData<(&'v &'a str, E)>,
}

impl<'v, 'a, S: Decodable<'v, 'a>, L: Copy, E: Refusal> Decoder<'v, 'a, S, L, E> {
    #[inline]
    pub(crate) fn new(value: S, lender: L) -> Self {
        Decoder { value, lender, depth: 0, types: PhantomData }
    }

    pub(super) fn child(&self, value: S) -> Result<Self, E> {
        if self.depth == MAX_DEPTH {
            return Err(E::too_deep());
        }
        Ok(Decoder { value, depth: self.depth + 1, ..*self })
    }

    /// Under `arbitrary_precision`, only serde_json can hand over all the digits of a number.
    #[inline]
    fn digits(&self) -> Option<Cow<'v, serde_json::Number>> {
        if !ARBITRARY_PRECISION {
            return None;
        }
        match self.value.operand().existing_json()? {
            Cow::Borrowed(Value::Number(number)) => Some(Cow::Borrowed(number)),
            Cow::Owned(Value::Number(number)) => Some(Cow::Owned(number)),
            _ => None,
        }
    }

    #[inline]
    fn original(&self) -> Option<Original<'a>> {
        self.value.in_document()?.original()
    }

    fn is_object(&self) -> bool {
        self.value.operand().is_object()
    }
}

impl<'v, 'a, 'de, S: Decodable<'v, 'a>, L: Lender<'a, 'de>, E: Refusal> Decoder<'v, 'a, S, L, E> {
    #[inline]
    fn visit_number<V: Visitor<'de>>(self, visitor: V, wants_float: bool) -> Result<V::Value, E> {
        let Some(Scalar::Number(number)) = self.value.operand().scalar() else {
            return Err(expected(&visitor));
        };
        match number.0 {
            Repr::Float(_) | Repr::Single(_) => visitor.visit_f64(number.as_f64()),
            Repr::Int(int) => match (u64::try_from(int), i64::try_from(int)) {
                (Ok(int), _) => visitor.visit_u64(int),
                (_, Ok(int)) => visitor.visit_i64(int),
                // The visitor of a float takes no integer of more than 64 bits.
                _ if wants_float => visitor.visit_f64(number.as_f64()),
                _ => visitor.visit_i128(int),
            },
        }
    }

    fn visit_bytes<V: Visitor<'de>>(self, bytes: &'a [u8], visitor: V) -> Result<V::Value, E> {
        match self.lender.lend_bytes(bytes) {
            Some(bytes) => visitor.visit_borrowed_bytes(bytes),
            None => visitor.visit_bytes(bytes),
        }
    }

    /// As in YAML itself, a struct or a map passes over a tag, unless that is one of its `names`.
    fn visit_untagged<V: Visitor<'de>>(self, names: &[&str], visitor: V) -> Result<V::Value, E> {
        let is_tagged = self.value.in_document().and_then(|value| untagged(value, names)).is_some();
        match is_tagged.then(|| self.value.members()?.next()).flatten() {
            Some((_, inner)) => self.child(inner)?.visit_object(visitor),
            None => self.visit_object(visitor),
        }
    }

    fn visit_object<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let rest = self.value.members().ok_or_else(|| expected(&visitor))?;
        let mut access = MemberAccess { parent: self, rest, current: None };
        let result = visitor.visit_map(&mut access)?;
        if access.rest.next().is_some() {
            let len = access.parent.value.operand().object_len().unwrap_or_default();
            return Err(E::invalid_length(len, &"fewer members"));
        }
        Ok(result)
    }

    fn visit_array<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let len = self.value.operand().array_len().ok_or_else(|| expected(&visitor))?;
        let mut access = ElementAccess { parent: self, len, taken: 0 };
        let result = visitor.visit_seq(&mut access)?;
        if access.taken < len {
            return Err(E::invalid_length(len, &"fewer elements"));
        }
        Ok(result)
    }
}

#[inline]
fn expected<E: Refusal>(visitor: &dyn Expected) -> E {
    E::custom(format_args!("expected {visitor}"))
}

/// Requests that mean the same as another.
macro_rules! forward {
    ($($method:ident($($ignored:ty),*) => $target:ident,)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $(_: $ignored,)* visitor: V) -> Result<V::Value, E> {
            self.$target(visitor)
        }
    )*};
}

macro_rules! deserialize_numbers {
    ($wants_float:literal: $($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            match self.digits() {
                Some(number) => number.as_ref().$method(visitor).map_err(|_| {
                    E::custom(format_args!("expected {}", &stringify!($method)["deserialize_".len()..]))
                }),
                None if ARBITRARY_PRECISION => self.deserialize_any(visitor),
                None => self.visit_number(visitor, $wants_float),
            }
        }
    )*};
}

/// A visitor may take more types than its request names, as that of a `Map` takes `null`. So each
/// request is first held to the types that it stands for.
impl<'v, 'a, 'de, S: Decodable<'v, 'a>, L: Lender<'a, 'de>, E: Refusal> Deserializer<'de>
    for Decoder<'v, 'a, S, L, E>
{
    type Error = E;

    /// A string is the readable form of its type in any format.
    fn is_human_readable(&self) -> bool {
        !self.lender.is_binary() || self.value.operand().is_string()
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        if let Some(number) = self.digits() {
            return number.as_ref().deserialize_any(visitor).map_err(E::custom);
        }
        // A `Value` has no bytes, so it gets the numbers.
        if let Some(Original::Bytes(bytes)) = self.original()
            && type_name::<V::Value>() != type_name::<Value>()
        {
            return self.visit_bytes(bytes, visitor);
        }
        match self.value.operand().scalar() {
            Some(Scalar::Null) => visitor.visit_unit(),
            Some(Scalar::Bool(value)) => visitor.visit_bool(value),
            Some(Scalar::String(_)) => self.deserialize_str(visitor),
            Some(Scalar::Number(_)) => self.visit_number(visitor, false),
            None if self.is_object() => self.visit_object(visitor),
            None => self.visit_array(visitor),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.value.operand().scalar() {
            Some(Scalar::Null) => visitor.visit_unit(),
            _ => Err(expected(&visitor)),
        }
    }

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.value.operand().scalar() {
            Some(Scalar::Bool(value)) => visitor.visit_bool(value),
            _ => Err(expected(&visitor)),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.original() {
            Some(Original::Cell(text)) => {
                return Str::InDocument(text).visit(self.lender, visitor);
            }
            Some(Original::Bytes(bytes)) => return self.visit_bytes(bytes, visitor),
            Some(Original::Tagged) | None => {}
        }
        if let Some(text) = self.value.lasting_text() {
            return text.visit(self.lender, visitor);
        }
        match self.value.operand().scalar() {
            Some(Scalar::String(Cow::Borrowed(text))) => visitor.visit_str(text),
            Some(Scalar::String(Cow::Owned(text))) => visitor.visit_string(text),
            _ => Err(expected(&visitor)),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.value.operand().array_len() {
            Some(_) if self.original().is_none() => self.deserialize_seq(visitor),
            _ => self.deserialize_str(visitor),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.visit_array(visitor).map_err(E::of_array)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.visit_untagged(&[], visitor)
    }

    deserialize_numbers! { true: deserialize_f32 deserialize_f64 }
    deserialize_numbers! {
        false: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.value.operand().scalar() {
            Some(Scalar::Null) => visitor.visit_none(),
            _ if matches!(self.original(), Some(Original::Cell(""))) => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, E> {
        // `RawValue` asks under a private name, for a protocol that only serde_json speaks.
        if name.starts_with("$serde_json::") {
            super::decode::<Value, E>(self.value, super::OnlyFrom::NOTHING)?;
            let json = self.value.operand().to_value();
            return json.deserialize_newtype_struct(name, visitor).map_err(E::custom);
        }
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        // `toml::value::Datetime` asks for its text as the one field of a private struct.
        if let [field] = fields
            && name.starts_with("$__toml_private")
            && let Some(Scalar::String(text)) = self.value.operand().scalar()
        {
            let member = (*field, StrDeserializer::new(&text));
            return visitor.visit_map(MapDeserializer::new(std::iter::once(member)));
        }
        if self.is_object() {
            self.visit_untagged(fields, visitor)
        } else {
            self.visit_array(visitor)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        if let Some(Original::Cell(name)) = self.original() {
            return visitor.visit_enum(StrDeserializer::new(name));
        }
        if let Some(Scalar::String(name)) = self.value.operand().scalar() {
            return visitor.visit_enum(StrDeserializer::new(&name));
        }
        let sole_member =
            self.value.members().filter(|_| self.value.operand().object_len() == Some(1));
        match sole_member.and_then(|mut members| members.next()) {
            Some((name, value)) => {
                let variant = Variant { name, content: self.child(value)? };
                visitor.visit_enum(variant)
            }
            None => Err(E::custom("expected a string, or an object with one member")),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_unit()
    }

    forward! {
        deserialize_char() => deserialize_str,
        deserialize_string() => deserialize_str,
        deserialize_identifier() => deserialize_str,
        deserialize_byte_buf() => deserialize_bytes,
        deserialize_unit_struct(&'static str) => deserialize_unit,
        deserialize_tuple(usize) => deserialize_seq,
        deserialize_tuple_struct(&'static str, usize) => deserialize_seq,
    }
}
