//! A struct that is the field of another. It reads from the document that the outer one has, which
//! keeps no more of it than it needs.

use std::any::type_name;
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;

use inquiry_common::reading::Need;
use serde::Deserialize;

use super::conversion::{BySerde, Conversion};
use super::nesting::Nesting;
use super::reader::FieldReader;
use super::root::Root;
use super::{Extracted, read};
use crate::decode::mismatch::without_modules;
use crate::decode::{Lender, name_decoder};
use crate::document::Document;
use crate::document::spot::Spot;
use crate::error::{Error, ErrorKind, Result};
use crate::query::root::DocumentRoot;
use crate::run::matches::{Finder, Match};
use crate::run::miss::kind_of;
use crate::value::operand::Operand;

/// A struct that derives `Extract`, alone or in any number of `Option`s, `Vec`s and maps.
pub trait Nested<'de>: Sized {
    /// What is needed of a value of this type.
    fn need() -> &'static Need<'static>;

    /// Reads `value`, which lies in the document of `outer`.
    fn read_in<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
        outer: &FieldReader<'_, 'a, R, L>,
        value: Spot<'a, R::Doc>,
    ) -> Result<Self>;

    /// The value of a field without a match, if it has one.
    fn absent() -> Option<Self> {
        None
    }
}

impl<'de, T: Extracted<'de>> Nested<'de> for T {
    fn need() -> &'static Need<'static> {
        &T::NEED
    }

    fn read_in<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
        outer: &FieldReader<'_, 'a, R, L>,
        value: Spot<'a, R::Doc>,
    ) -> Result<Self> {
        let _nesting = Nesting::enter(T::NAME)?;
        read::<_, R>(value, outer.lender, outer.dropped).map_err(Error::nested)
    }
}

impl<'de, T: Extracted<'de>> Extracted<'de> for Box<T> {
    const NAME: &'static str = T::NAME;
    const NEED: Need<'static> = T::NEED;
    const ROOT: Root = T::ROOT;
    const NAMES: Option<&'static [&'static str]> = T::NAMES;

    fn read<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
        reader: &FieldReader<'_, 'a, R, L>,
    ) -> Result<Self> {
        T::read(reader).map(Box::new)
    }
}

impl<'de, T: Nested<'de>> Nested<'de> for Option<T> {
    fn need() -> &'static Need<'static> {
        T::need()
    }

    fn read_in<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
        outer: &FieldReader<'_, 'a, R, L>,
        value: Spot<'a, R::Doc>,
    ) -> Result<Self> {
        (!Operand::at(value).is_null()).then(|| T::read_in(outer, value)).transpose()
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

impl<'de, T: Nested<'de>> Nested<'de> for Vec<T> {
    fn need() -> &'static Need<'static> {
        T::need()
    }

    fn read_in<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
        outer: &FieldReader<'_, 'a, R, L>,
        value: Spot<'a, R::Doc>,
    ) -> Result<Self> {
        let elements = value.elements().ok_or_else(|| refusal(type_name::<Self>(), value))?;
        let read =
            |(at, element)| T::read_in(outer, Spot::Doc(element)).map_err(|error| error.inside(at));
        elements.iter().enumerate().map(read).collect()
    }
}

macro_rules! nested_in_maps {
    ($([$($generics:tt)*] $map:ty,)*) => {$(
        impl<'de, $($generics)*, T: Nested<'de>> Nested<'de> for $map where K: Deserialize<'de> {
            fn need() -> &'static Need<'static> {
                const { &Need::Every(&Need::Nested(T::need)) }
            }

            fn read_in<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
                outer: &FieldReader<'_, 'a, R, L>,
                value: Spot<'a, R::Doc>,
            ) -> Result<Self> {
                let value = value.untagged(&[]);
                let members = value.members().ok_or_else(|| refusal(type_name::<Self>(), value))?;
                let read = |(name, member)| {
                    let key = K::deserialize(name_decoder(name, outer.lender))
                        .map_err(|why| Error::new(ErrorKind::WrongType, why.to_string()))?;
                    Ok((key, T::read_in(outer, Spot::Doc(member)).map_err(|error| error.inside(name))?))
                };
                members.map(read).collect()
            }
        }
    )*};
}

nested_in_maps! {
    [K: Ord] BTreeMap<K, T>,
    [K: Eq + Hash, S: BuildHasher + Default] HashMap<K, T, S>,
}

#[cold]
fn refusal(wanted: &str, found: Spot<'_, impl Document>) -> Error {
    let message = format!("wanted {}, found {}", without_modules(wanted), kind_of(found));
    Error::new(ErrorKind::WrongType, message)
}

/// The conversion of a [`Nested`] type.
pub struct InPlace;

impl<'a, 'de, T: Nested<'de>, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>
    Conversion<'a, 'de, T, R, L> for InPlace
{
    fn convert(
        &self,
        _: &impl Finder<R::Doc>,
        found: &Match<'a, R::Doc>,
        reader: &FieldReader<'_, 'a, R, L>,
    ) -> Result<T> {
        T::read_in(reader, found.node)
    }

    fn absent(&self) -> Option<T> {
        T::absent()
    }
}

/// Tells generated code how to read a field of the type `T`. A macro cannot see whether that is
/// `Nested`, but rustc prefers this type's own constants to those of [`NotNested`] where it is.
pub struct OfType<'de, T>(PhantomData<(&'de (), T)>);

impl<'de, T: Nested<'de>> OfType<'de, T> {
    /// What is needed of a match.
    pub const NEED: Need<'static> = Need::Nested(T::need);
    /// How it is read.
    pub const CONVERSION: InPlace = InPlace;
}

/// The same for the items of the collection `C`.
pub struct OfItems<'de, C>(PhantomData<(&'de (), C)>);

impl<'de, C: IntoIterator<Item = T> + FromIterator<T>, T: Nested<'de>> OfItems<'de, C> {
    /// What is needed of a match.
    pub const NEED: Need<'static> = Need::Nested(T::need);
    /// How it is read.
    pub const CONVERSION: InPlace = InPlace;
}

/// See [`OfType`].
pub trait NotNested {
    /// What is needed of a match.
    const NEED: Need<'static> = Need::Whole;
    /// How it is read.
    const CONVERSION: BySerde = BySerde;
}

impl<T> NotNested for OfType<'_, T> {}

impl<C> NotNested for OfItems<'_, C> {}
