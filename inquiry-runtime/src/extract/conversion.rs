//! The ways in which a match becomes the type of its field.

use std::any::type_name;

use serde::Deserialize;

use super::absent::Absent;
use super::reader::FieldReader;
use crate::decode::Lender;
use crate::decode::deserializer::Decoder;
use crate::decode::mismatch::Mismatch;
use crate::error::Result;
use crate::query::root::DocumentRoot;
use crate::run::matches::{Finder, Match};
use crate::value::view::View;

/// One way to make a `T` of a match in an `R`.
pub trait Conversion<'a, 'de, T, R: DocumentRoot + ?Sized, L> {
    /// An error is without its place.
    fn convert(
        &self,
        pattern: &impl Finder<R::Doc>,
        found: &Match<'a, R::Doc>,
        reader: &FieldReader<'_, 'a, R, L>,
    ) -> Result<T>;

    /// The value of a field without a match, if it has one.
    fn absent(&self) -> Option<T>;
}

/// By the type's own `Deserialize`.
pub struct BySerde;

impl<'a, 'de, T: Deserialize<'de>, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>
    Conversion<'a, 'de, T, R, L> for BySerde
{
    fn convert(
        &self,
        pattern: &impl Finder<R::Doc>,
        found: &Match<'a, R::Doc>,
        reader: &FieldReader<'_, 'a, R, L>,
    ) -> Result<T> {
        found.decode(pattern, reader.lender)
    }

    fn absent(&self) -> Option<T> {
        T::deserialize(Absent).ok()
    }
}

/// What the function of a `deserialize_with` is given.
type Given<'v, 'a, D, L> = Decoder<'v, 'a, View<'v, 'a, D>, L, Mismatch>;

/// By the function of a `deserialize_with`.
struct With<F>(F);

impl<'a, R: DocumentRoot + ?Sized, L: Copy> FieldReader<'_, 'a, R, L> {
    /// The conversion by `function`.
    pub fn with<'de, T, F>(
        &self,
        function: F,
    ) -> impl Conversion<'a, 'de, T, R, L> + use<'a, 'de, T, F, R, L>
    where
        F: for<'v> Fn(Given<'v, 'a, R::Doc, L>) -> Result<T, Mismatch>,
        L: Lender<'a, 'de>,
    {
        With(function)
    }
}

impl<'a, 'de, T, R: DocumentRoot<Doc: 'a> + ?Sized, L: Lender<'a, 'de>, F>
    Conversion<'a, 'de, T, R, L> for With<F>
where
    F: for<'v> Fn(Given<'v, 'a, R::Doc, L>) -> Result<T, Mismatch>,
{
    fn convert(
        &self,
        pattern: &impl Finder<R::Doc>,
        found: &Match<'a, R::Doc>,
        reader: &FieldReader<'_, 'a, R, L>,
    ) -> Result<T> {
        self.0(Decoder::new(found.held().view(), reader.lender))
            .map_err(|why| found.misfit(why, type_name::<T>(), pattern.runnable().program))
    }

    /// As with serde, even an `Option` then needs a `default`.
    fn absent(&self) -> Option<T> {
        None
    }
}

/// `default = "text"`.
#[diagnostic::on_unimplemented(
    message = "this default is a text, and a `{Self}` cannot be made of one",
    label = "`default` takes the value itself: to call a function, write `default = function()`"
)]
pub trait FromText: From<&'static str> {}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> FromText for T {}

/// The value of `default = "text"`.
pub fn from_text<T: FromText>(text: &'static str) -> T {
    T::from(text)
}
