//! The children of an array, an object or an enum variant, as serde visits them.

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error as _, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::Lender;
use super::deserializer::Decoder;
use super::key::KeyDecoder;
use super::mismatch::Mismatch;
use super::source::{Source, Text};

pub(super) struct ElementAccess<'v, 'a, S, L> {
    pub(super) parent: Decoder<'v, 'a, S, L>,
    pub(super) len: usize,
    pub(super) taken: usize,
}

impl<'v, 'a, 'de, S: Source<'v, 'a>, L: Lender<'a, 'de>> SeqAccess<'de>
    for ElementAccess<'v, 'a, S, L>
{
    type Error = Mismatch;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Mismatch> {
        let index = self.taken;
        let Some(element) = self.parent.value.element(index) else {
            return Ok(None);
        };
        self.taken += 1;
        let result = seed.deserialize(self.parent.child(element)?);
        result.map(Some).map_err(|mismatch| mismatch.inside(index))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.len - self.taken)
    }
}

pub(super) struct MemberAccess<'v, 'a, S, L, I> {
    pub(super) parent: Decoder<'v, 'a, S, L>,
    pub(super) rest: I,
    pub(super) current: Option<(Text<'v, 'a>, S)>,
}

impl<'v, 'a, 'de, S: Source<'v, 'a>, L: Lender<'a, 'de>, I> MapAccess<'de>
    for MemberAccess<'v, 'a, S, L, I>
where
    I: Iterator<Item = (Text<'v, 'a>, S)>,
{
    type Error = Mismatch;

    fn next_key_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Mismatch> {
        self.current = self.rest.next();
        let lender = self.parent.lender;
        self.current.map(|(name, _)| seed.deserialize(KeyDecoder { name, lender })).transpose()
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Mismatch> {
        let current = self.current.take();
        let (name, value) = current.ok_or_else(|| Mismatch::custom("a value without a key"))?;
        seed.deserialize(self.parent.child(value)?)
            .map_err(|mismatch| mismatch.inside(name.as_str()))
    }

    fn size_hint(&self) -> Option<usize> {
        self.parent.value.operand().object_len()
    }
}

/// `{"Name": content}`.
pub(super) struct Variant<'v, 'a, S, L> {
    pub(super) name: Text<'v, 'a>,
    pub(super) content: Decoder<'v, 'a, S, L>,
}

impl<'v, 'a, 'de, S: Source<'v, 'a>, L: Lender<'a, 'de>> EnumAccess<'de> for Variant<'v, 'a, S, L> {
    type Error = Mismatch;
    type Variant = Self;

    fn variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<(T::Value, Self), Mismatch> {
        let name = KeyDecoder { name: self.name, lender: self.content.lender };
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'v, 'a, 'de, S: Source<'v, 'a>, L: Lender<'a, 'de>> VariantAccess<'de>
    for Variant<'v, 'a, S, L>
{
    type Error = Mismatch;

    fn unit_variant(self) -> Result<(), Mismatch> {
        <()>::deserialize(self.content).map_err(|mismatch| mismatch.inside(self.name.as_str()))
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value, Mismatch> {
        seed.deserialize(self.content).map_err(|mismatch| mismatch.inside(self.name.as_str()))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Mismatch> {
        // serde_json offers an empty array as a unit, which a derived variant refuses.
        let result = match self.content.value.operand().array_len() {
            Some(0) => visitor.visit_unit(),
            _ => self.content.deserialize_seq(visitor),
        };
        result.map_err(|mismatch| mismatch.inside(self.name.as_str()))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        self.content
            .deserialize_map(visitor)
            .map_err(|mismatch| mismatch.inside(self.name.as_str()))
    }
}
