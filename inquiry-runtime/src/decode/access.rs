//! The children of an array, an object or an enum variant, as serde visits them.

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess,
    Visitor,
};

use super::Lender;
use super::decodable::{Decodable, Str};
use super::deserializer::Decoder;
use super::key::KeyDecoder;
use super::refusal::Refusal;

pub(super) struct ElementAccess<'v, 'a, S, L, E> {
    pub(super) parent: Decoder<'v, 'a, S, L, E>,
    pub(super) len: usize,
    pub(super) taken: usize,
}

impl<'v, 'a, 'de, S: Decodable<'v, 'a>, L: Lender<'a, 'de>, E: Refusal> SeqAccess<'de>
    for ElementAccess<'v, 'a, S, L, E>
{
    type Error = E;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, E> {
        let index = self.taken;
        let Some(element) = self.parent.value.element(index) else {
            return Ok(None);
        };
        self.taken += 1;
        let result = seed.deserialize(self.parent.child(element)?);
        result.map(Some).map_err(|refusal| refusal.inside(index))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.len - self.taken)
    }
}

pub(super) struct MemberAccess<'v, 'a, S, L, E, I> {
    pub(super) parent: Decoder<'v, 'a, S, L, E>,
    pub(super) rest: I,
    pub(super) current: Option<(Str<'v, 'a>, S)>,
}

impl<'v, 'a, 'de, S: Decodable<'v, 'a>, L: Lender<'a, 'de>, E: Refusal, I> MapAccess<'de>
    for MemberAccess<'v, 'a, S, L, E, I>
where
    I: Iterator<Item = (Str<'v, 'a>, S)>,
{
    type Error = E;

    fn next_key_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, E> {
        self.current = self.rest.next();
        let lender = self.parent.lender;
        self.current.map(|(name, _)| seed.deserialize(KeyDecoder::new(name, lender))).transpose()
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, E> {
        let current = self.current.take();
        let (name, value) = current.ok_or_else(|| E::custom("a value without a key"))?;
        seed.deserialize(self.parent.child(value)?).map_err(|refusal| refusal.inside(name.as_str()))
    }

    fn size_hint(&self) -> Option<usize> {
        self.parent.value.operand().object_len()
    }
}

/// `{"Name": content}`.
pub(super) struct Variant<'v, 'a, S, L, E> {
    pub(super) name: Str<'v, 'a>,
    pub(super) content: Decoder<'v, 'a, S, L, E>,
}

impl<'v, 'a, 'de, S: Decodable<'v, 'a>, L: Lender<'a, 'de>, E: Refusal> EnumAccess<'de>
    for Variant<'v, 'a, S, L, E>
{
    type Error = E;
    type Variant = Self;

    fn variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<(T::Value, Self), E> {
        let name = KeyDecoder::new(self.name, self.content.lender);
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'v, 'a, 'de, S: Decodable<'v, 'a>, L: Lender<'a, 'de>, E: Refusal> VariantAccess<'de>
    for Variant<'v, 'a, S, L, E>
{
    type Error = E;

    fn unit_variant(self) -> Result<(), E> {
        <()>::deserialize(self.content).map_err(|refusal| refusal.inside(self.name.as_str()))
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value, E> {
        seed.deserialize(self.content).map_err(|refusal| refusal.inside(self.name.as_str()))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, E> {
        // serde_json offers an empty array as a unit, which a derived variant refuses.
        let result = match self.content.value.operand().array_len() {
            Some(0) => visitor.visit_unit(),
            _ => self.content.deserialize_seq(visitor),
        };
        result.map_err(|refusal| refusal.inside(self.name.as_str()))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        self.content.deserialize_map(visitor).map_err(|refusal| refusal.inside(self.name.as_str()))
    }
}
