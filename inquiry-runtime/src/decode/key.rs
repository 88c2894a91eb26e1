//! The deserializer for a member name, which in a map's key may spell a number or a boolean.

use std::marker::PhantomData;

use serde::de::value::StrDeserializer;
use serde::de::{Deserializer, Visitor};
use serde::forward_to_deserialize_any;

use super::Lender;
use super::decodable::Str;
use super::refusal::Refusal;

pub(super) struct KeyDecoder<'v, 'a, L, E> {
    name: Str<'v, 'a>,
    lender: L,
    refusal: PhantomData<E>,
}

impl<'v, 'a, L, E> KeyDecoder<'v, 'a, L, E> {
    pub(super) fn new(name: Str<'v, 'a>, lender: L) -> Self {
        KeyDecoder { name, lender, refusal: PhantomData }
    }
}

macro_rules! parse_keys {
    ($($method:ident $visit:ident $type:ty,)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            let name = self.name.as_str();
            match serde_json::from_str::<$type>(name) {
                Ok(key) if name.trim() == name => visitor.$visit(key),
                _ => Err(E::custom(format_args!(
                    "the name {name:?} is not a {}", stringify!($type),
                ))),
            }
        }
    )*};
}

impl<'a, 'de, L: Lender<'a, 'de>, E: Refusal> Deserializer<'de> for KeyDecoder<'_, 'a, L, E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.name.visit(self.lender, visitor)
    }

    parse_keys! {
        deserialize_bool visit_bool bool,
        deserialize_i8 visit_i8 i8,
        deserialize_i16 visit_i16 i16,
        deserialize_i32 visit_i32 i32,
        deserialize_i64 visit_i64 i64,
        deserialize_i128 visit_i128 i128,
        deserialize_u8 visit_u8 u8,
        deserialize_u16 visit_u16 u16,
        deserialize_u32 visit_u32 u32,
        deserialize_u64 visit_u64 u64,
        deserialize_u128 visit_u128 u128,
        deserialize_f32 visit_f32 f32,
        deserialize_f64 visit_f64 f64,
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, E> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        visitor.visit_enum(StrDeserializer::new(self.name.as_str()))
    }

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
