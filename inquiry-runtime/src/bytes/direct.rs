//! Reads a whole match from the text into its Rust type, with no tree in between.
//!
//! It does that only where the result cannot differ from the parsed `Value`'s: for lists, for structs,
//! and for maps that settle order and repeats themselves. Any other part is built first and then decoded.
//! It explains no failure, so after one the caller builds the whole match.

use std::any::type_name;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error as _, MapAccess, SeqAccess, Visitor,
};

use super::builder::Builder;
use super::fault::Fault;
use super::grammar::{Event, Names, Watch};
use super::token::{Kind, Token};
use crate::decode::deserializer::Decoder;
use crate::decode::mismatch::Mismatch;
use crate::decode::{OnlyFrom, name_decoder};
use crate::kept::wanted::Wanted;

pub(super) struct Direct<'p, 'k, 'de> {
    builder: Builder<'p, 'k>,
    lender: OnlyFrom<'de>,
    /// A type may swallow an error, so a fault is kept here.
    fault: Option<Fault>,
    /// It may then also leave a part of its value unread.
    has_gap: bool,
}

/// The value that starts with `token` as a `T`, or `None` if that takes its tree.
#[inline(always)]
pub(super) fn read<'de, T: Deserialize<'de>>(
    builder: Builder<'_, '_>,
    token: Token,
    lender: OnlyFrom<'de>,
) -> Result<Option<T>, Fault> {
    let mut direct = Direct { builder, lender, fault: None, has_gap: false };
    let result = direct.value(token, std::marker::PhantomData);
    direct.fault.map_or(Ok(result.ok().filter(|_| !direct.has_gap)), Err)
}

impl<'de> Direct<'_, '_, 'de> {
    #[inline(always)]
    fn check<T>(&mut self, outcome: Result<T, Fault>) -> Result<T, Mismatch> {
        outcome.map_err(|fault| {
            self.fault.get_or_insert(fault);
            given_up()
        })
    }

    #[inline(always)]
    fn value<S: DeserializeSeed<'de>>(
        &mut self,
        token: Token,
        seed: S,
    ) -> Result<S::Value, Mismatch> {
        let depth = self.builder.progress.depth;
        let result = seed.deserialize(Next { direct: self, token });
        self.has_gap |= !self.builder.progress.is_after_value(depth);
        result
    }
}

#[cold]
fn given_up() -> Mismatch {
    Mismatch::custom("the value cannot be read from the text")
}

/// The value that starts with `token`.
struct Next<'d, 'p, 'k, 'de> {
    direct: &'d mut Direct<'p, 'k, 'de>,
    token: Token,
}

impl<'de> Next<'_, '_, '_, 'de> {
    /// Gives the children of the container to `visitor`.
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let progress = &mut *self.direct.builder.progress;
        progress.pass(self.token);
        let watch = Watch::children(progress.depth, Names::ALL);
        let mut children = ChildAccess { direct: self.direct, watch, is_closed: false };
        let value = match self.token.kind {
            Kind::Array => visitor.visit_seq(&mut children),
            _ => visitor.visit_map(&mut children),
        }?;
        // A tuple does not ask for the end.
        if children.advance()?.is_none() { Ok(value) } else { Err(given_up()) }
    }

    /// Whether `T` makes the same of these children in any order, and takes the last of a repeated name.
    #[inline(always)]
    fn is_direct_for<T>(&self) -> bool {
        let maps =
            ["serde_json::", "alloc::collections::btree::map::", "std::collections::hash::map::"];
        let is_map = maps.iter().any(|module| type_name::<T>().starts_with(module));
        self.token.kind == Kind::Array || self.token.kind == Kind::Object && is_map
    }
}

/// Each request goes to the children if its condition holds, and else to the decoder of a tree.
macro_rules! requests {
    ($(|$this:ident| $is_direct:expr => $($method:ident($($name:ident: $type:ty),*))*;)*) => {$($(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($name: $type,)* visitor: V) -> Result<V::Value, Mismatch> {
            let $this = &self;
            if $is_direct {
                return self.visit(visitor);
            }
            let kept = self.direct.builder.value(self.token, Wanted::WHOLE);
            Decoder::new(&self.direct.check(kept)?, self.direct.lender).$method($($name,)* visitor)
        }
    )*)*};
}

type Strs = &'static [&'static str];

impl<'de> Deserializer<'de> for Next<'_, '_, '_, 'de> {
    type Error = Mismatch;

    requests! {
        |_it| false => deserialize_bool() deserialize_char() deserialize_str() deserialize_string()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
            deserialize_f32() deserialize_f64() deserialize_bytes() deserialize_byte_buf()
            deserialize_unit() deserialize_unit_struct(name: &'static str) deserialize_identifier()
            deserialize_enum(name: &'static str, variants: Strs);
        |it| it.token.kind == Kind::Array => deserialize_seq() deserialize_tuple(len: usize)
            deserialize_tuple_struct(name: &'static str, len: usize);
        |it| it.token.is_container() => deserialize_struct(name: &'static str, fields: Strs)
            deserialize_ignored_any();
        |it| it.token.kind == Kind::Object && it.is_direct_for::<V::Value>() => deserialize_map();
        |it| it.is_direct_for::<V::Value>() => deserialize_any();
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        if self.token.kind != Kind::Null {
            return visitor.visit_some(self);
        }
        self.direct.builder.progress.pass(self.token);
        visitor.visit_none()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        if !name.starts_with("$serde_json::") {
            return visitor.visit_newtype_struct(self);
        }
        let kept = self.direct.builder.value(self.token, Wanted::WHOLE);
        Decoder::new(&self.direct.check(kept)?, self.direct.lender)
            .deserialize_newtype_struct(name, visitor)
    }
}

struct ChildAccess<'d, 'p, 'k, 'de> {
    direct: &'d mut Direct<'p, 'k, 'de>,
    watch: Watch,
    is_closed: bool,
}

impl ChildAccess<'_, '_, '_, '_> {
    /// Moves to the next child, if there is one.
    #[inline(always)]
    fn advance(&mut self) -> Result<Option<Event>, Mismatch> {
        if self.direct.has_gap {
            return Err(given_up());
        }
        if self.is_closed {
            return Ok(None);
        }
        let builder = &mut self.direct.builder;
        let event = builder.progress.next(builder.stretch.scanner, &self.watch);
        let event = self.direct.check(event)?;
        self.is_closed = matches!(event, Event::Close);
        Ok((!self.is_closed).then_some(event))
    }
}

impl<'de> SeqAccess<'de> for ChildAccess<'_, '_, '_, 'de> {
    type Error = Mismatch;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Mismatch> {
        self.advance()?.map(|_| self.next_value_seed(seed)).transpose()
    }
}

impl<'de> MapAccess<'de> for ChildAccess<'_, '_, '_, 'de> {
    type Error = Mismatch;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Mismatch> {
        let Some(Event::Name(name)) = self.advance()? else { return Ok(None) };
        let name = self.direct.builder.string(name);
        seed.deserialize(name_decoder(self.direct.check(name)?, self.direct.lender)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Mismatch> {
        let token = self.direct.builder.peek();
        let token = self.direct.check(token)?;
        self.direct.value(token, seed)
    }
}
