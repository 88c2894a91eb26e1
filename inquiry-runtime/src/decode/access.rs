//! The children of an array, an object or an enum variant, as serde visits them.

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error as _, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::Lender;
use super::deserializer::Decoder;
use super::key::KeyDecoder;
use super::mismatch::Mismatch;
use crate::Document;

pub(super) struct ElementAccess<'a, D, L> {
    pub(super) parent: Decoder<'a, D, L>,
    pub(super) elements: &'a [D],
    pub(super) taken: usize,
}

impl<'a, 'de, D: Document, L: Lender<'a, 'de>> SeqAccess<'de> for ElementAccess<'a, D, L> {
    type Error = Mismatch;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Mismatch> {
        let index = self.taken;
        let Some(element) = self.elements.get(index) else {
            return Ok(None);
        };
        self.taken += 1;
        let result = seed.deserialize(self.parent.child(element)?);
        result.map(Some).map_err(|mismatch| mismatch.inside(index))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.elements.len() - self.taken)
    }
}

pub(super) struct MemberAccess<'a, D: Document, L> {
    pub(super) parent: Decoder<'a, D, L>,
    pub(super) rest: D::Members<'a>,
    pub(super) current: Option<(&'a str, &'a D)>,
}

impl<'a, 'de, D: Document, L: Lender<'a, 'de>> MapAccess<'de> for MemberAccess<'a, D, L> {
    type Error = Mismatch;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Mismatch> {
        self.current = self.rest.next();
        let lender = self.parent.lender;
        self.current.map(|(name, _)| seed.deserialize(KeyDecoder { name, lender })).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Mismatch> {
        let current = self.current.take();
        let (name, value) = current.ok_or_else(|| Mismatch::custom("a value without a key"))?;
        seed.deserialize(self.parent.child(value)?).map_err(|mismatch| mismatch.inside(name))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// `{"Name": content}`.
pub(super) struct Variant<'a, D, L> {
    pub(super) name: &'a str,
    pub(super) content: Decoder<'a, D, L>,
}

impl<'a, 'de, D: Document, L: Lender<'a, 'de>> EnumAccess<'de> for Variant<'a, D, L> {
    type Error = Mismatch;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Mismatch> {
        let name = KeyDecoder { name: self.name, lender: self.content.lender };
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'a, 'de, D: Document, L: Lender<'a, 'de>> VariantAccess<'de> for Variant<'a, D, L> {
    type Error = Mismatch;

    fn unit_variant(self) -> Result<(), Mismatch> {
        <()>::deserialize(self.content).map_err(|mismatch| mismatch.inside(self.name))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Mismatch> {
        seed.deserialize(self.content).map_err(|mismatch| mismatch.inside(self.name))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Mismatch> {
        // serde_json offers an empty array as a unit, which a derived variant refuses.
        let result = match self.content.value.elements() {
            Some([]) => visitor.visit_unit(),
            _ => self.content.deserialize_seq(visitor),
        };
        result.map_err(|mismatch| mismatch.inside(self.name))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        self.content.deserialize_map(visitor).map_err(|mismatch| mismatch.inside(self.name))
    }
}
