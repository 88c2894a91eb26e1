//! The deserializer for a member name, which in a map's key may spell a number or a boolean.

use serde::de::value::StrDeserializer;
use serde::de::{Deserializer, Error as _, Visitor};
use serde::forward_to_deserialize_any;

use super::Lender;
use super::mismatch::Mismatch;
use super::source::Text;

pub(super) struct KeyDecoder<'v, 'a, L> {
    pub(super) name: Text<'v, 'a>,
    pub(super) lender: L,
}

macro_rules! parse_keys {
    ($($method:ident $visit:ident $type:ty,)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
            let name = self.name.as_str();
            match serde_json::from_str::<$type>(name) {
                Ok(key) if name.trim() == name => visitor.$visit(key),
                _ => Err(Mismatch::custom(format_args!(
                    "the name {name:?} is not a {}", stringify!($type),
                ))),
            }
        }
    )*};
}

impl<'a, 'de, L: Lender<'a, 'de>> Deserializer<'de> for KeyDecoder<'_, 'a, L> {
    type Error = Mismatch;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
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

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        visitor.visit_enum(StrDeserializer::new(self.name.as_str()))
    }

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
