//! The types that the macros give, and their methods.

// Rustdoc lists the methods of a query in the order of these modules, so the everyday ones come first.
mod typed;

mod found;
pub(crate) mod places;

pub(crate) mod in_text;
mod text;

pub(crate) mod in_serde;

#[cfg(feature = "parse")]
pub(crate) mod parse;

pub(crate) mod any;
#[cfg(feature = "parse")]
pub(crate) mod any_json_query;
pub(crate) mod any_pattern;
mod any_text;
pub(crate) mod feed;
pub(crate) mod json_query;
pub(crate) mod root;
pub(crate) mod slips;

use std::fmt;
use std::marker::PhantomData;

use crate::run::pattern::Pattern;

/// A compiled pattern with its arguments, ready to run on any number of documents.
///
/// It is as large as its arguments, and is `Copy`, `Send` and `Sync` when they are. Every method
/// takes `self`, so an iterator can outlive the expression that made it.
///
/// | To | Call |
/// |---|---|
/// | give it the values of `$1`, `$2`, … | [`bind`](#bind) |
/// | get Rust types | [`get`](Self::get), [`get_all`](Self::get_all), [`one`](Self::one), [`optional`](Self::optional), [`all`](Self::all) |
/// | borrow matches | [`find`](Self::find), [`first`](Self::first), [`exists`](Self::exists) |
/// | learn where they are | [`locate`](Self::locate), [`entries`](Self::entries) |
/// | change them | [`first_mut`](Self::first_mut), [`update`](Self::update), [`try_update`](Self::try_update), [`set`](Self::set), [`put`](Self::put), [`push`](Self::push), [`rename`](Self::rename), [`remove`](Self::remove) |
/// | change a text, and keep its layout | [`in_text`](Self::in_text) |
/// | read text without building a tree | [`scan`](Self::scan), [`scan_one`](Self::scan_one), [`scan_optional`](Self::scan_optional), [`scan_first`](Self::scan_first), [`lines`](Self::lines), [`lines_lossy`](Self::lines_lossy), [`stream`](Self::stream) |
/// | read chunks, as from async input | [`feed`](Self::feed), [`feed_lines`](Self::feed_lines), [`feed_lines_lossy`](Self::feed_lines_lossy) |
/// | read YAML, or any other format through serde | [`in_serde`](Self::in_serde) |
/// | keep queries of different patterns under one type | [`erased`](Self::erased), [`boxed`](Self::boxed) |
///
/// # `bind`
///
/// For a pattern with parameters, the macro gives a value whose one method is `bind`. That takes an
/// [`Argument`](crate::Argument) for each parameter, and gives the `Query`. It is a `const fn`.
///
/// ```
/// # use inquiry::inq;
/// let doc = serde_json::json!([{"id": 7, "role": "admin"}]);
/// let role = inq!("<$.id == $1>/role");
/// assert_eq!(role.bind(7).get(&doc), Some("admin"));
/// ```
///
/// # Naming the type
///
/// `P` is a type that the macro generates. Write `impl Pattern` for it:
///
/// ```
/// use inquiry::{Pattern, Query, inq};
/// use serde_json::{Value, json};
///
/// fn count(query: Query<impl Pattern>, doc: &Value) -> usize {
///     query.find(doc).count()
/// }
///
/// assert_eq!(count(inq!("<$ > $1>").bind(1), &json!([1, 2, 3])), 2);
/// ```
#[doc(alias = "bind")]
#[derive(Clone, Copy)]
#[must_use = "a query does nothing until one of its methods is called"]
pub struct Query<P, Yields = Found> {
    pub(crate) pattern: P,
    yields: PhantomData<Yields>,
}

/// Marks a [`Query`] whose matches are values of the document. This is the default.
#[derive(Clone, Copy, Debug)]
pub enum Found {}

/// Marks a [`Query`] whose pattern ends in `>{…}`, so that its matches are new values.
#[derive(Clone, Copy, Debug)]
pub enum Computed {}

/// Wraps a generated pattern.
#[inline]
pub const fn query<P, Yields>(pattern: P) -> Query<P, Yields> {
    Query { pattern, yields: PhantomData }
}

impl<P: Pattern, Yields> fmt::Debug for Query<P, Yields> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&P::PROGRAM.text).finish()
    }
}
