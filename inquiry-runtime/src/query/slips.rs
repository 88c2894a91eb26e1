//! The errors for a method that is called on the wrong thing.
//!
//! A query dereferences to one of the types here, which has the methods that it lacks, each under a
//! bound that nothing meets. So rustc prints our message in place of "no method named `find`". The
//! signatures mirror what the caller expects, so that no second error follows.

use std::iter::Empty;
use std::ops::Deref;

use serde_json::Value;

use super::Query;
use super::any::AnyQuery;
use super::in_serde::InSerde;
use super::in_text::InText;
use super::json_query::JsonQuery;
use crate::error::Result;
use crate::path::Path;

/// `methods` that do not compile, and the trait whose message says why.
macro_rules! slips {
    ($type:ident: $bound:ident, $message:literal, $label:literal;
     $($name:ident [$($generics:tt)*] ($($argument:ty),*) -> $result:ty;)*) => {
        /// Nothing implements this.
        #[diagnostic::on_unimplemented(message = $message, label = $label)]
        pub trait $bound {
            /// There is no such value.
            fn absurd<T>(&self) -> T;
        }

        impl<Nothing> $type<Nothing> {$(
            /// Does not compile.
            pub fn $name<$($generics)*>(&self, $(_: $argument),*) -> $result
            where
                Nothing: $bound,
            {
                self.0.absurd()
            }
        )*}
    };
}

/// A pattern that is waiting for its arguments.
pub struct Unbound<Nothing = ()>(pub Nothing);

/// What a [`Query`] is taken for.
pub struct NotOnQuery<Nothing = ()>(Nothing);

/// What a [`JsonQuery`] is taken for.
pub struct NotOnJsonQuery<Nothing = ()>(Nothing);

#[doc(hidden)]
impl<P, Yields> Deref for Query<P, Yields> {
    type Target = NotOnQuery;

    fn deref(&self) -> &NotOnQuery {
        &NotOnQuery(())
    }
}

#[doc(hidden)]
impl<P> Deref for JsonQuery<P> {
    type Target = NotOnJsonQuery;

    fn deref(&self) -> &NotOnJsonQuery {
        &NotOnJsonQuery(())
    }
}

slips! {
    Unbound: Bound, "this pattern has parameters, and they are not bound",
        "call `.bind(…)` before this, with a value for each of `$1`, `$2`, …";
    find ['a, D] (&'a D) -> Empty<&'a D>;
    first ['a, D] (&'a D) -> Option<&'a D>;
    exists [] (impl Sized) -> bool;
    get [T] (impl Sized) -> Option<T>;
    get_all [T] (impl Sized) -> Empty<T>;
    one [T] (impl Sized) -> Result<T>;
    optional [T] (impl Sized) -> Result<Option<T>>;
    all [T] (impl Sized) -> Result<Vec<T>>;
    locate ['a, D] (&'a D) -> Empty<(Path, &'a D)>;
    entries ['a, D] (&'a D) -> Empty<(Path, Option<&'a D>)>;
    first_mut ['a] (&'a mut Value) -> Option<&'a mut Value>;
    update [] (&mut Value, impl FnMut(&mut Value)) -> usize;
    try_update [E] (&mut Value, impl FnMut(&mut Value) -> Result<(), E>) -> Result<usize, E>;
    set [] (&mut Value, impl Sized) -> usize;
    put [] (&mut Value, impl Sized) -> Result<usize>;
    push [] (&mut Value, impl Sized) -> Result<usize>;
    rename [] (&mut Value, impl Sized) -> Result<usize>;
    remove [] (&mut Value) -> Vec<Value>;
    in_text [P] (&mut String) -> InText<'static, P>;
    in_serde [P, D] (D) -> InSerde<P, D>;
    erased [] () -> AnyQuery<'static>;
    boxed [] () -> AnyQuery<'static>;
    scan [T] (impl Sized) -> Result<Vec<T>>;
    scan_one [T] (impl Sized) -> Result<T>;
    scan_optional [T] (impl Sized) -> Result<Option<T>>;
    scan_first [T] (impl Sized) -> Result<Option<T>>;
    lines_lossy [T] (impl Sized) -> Empty<Result<T>>;
    feed_lines_lossy [T] () -> Empty<T>;
    lines [T] (impl Sized) -> Empty<Result<T>>;
    stream [T] (impl Sized) -> Empty<Result<T>>;
    feed [T] () -> Empty<T>;
    feed_lines [T] () -> Empty<T>;
    run [] (impl Sized) -> Result<Value>;
}

slips! {
    NotOnQuery: Read, "a query is not a value: give it a document and a type",
        "write `.get::<&str>(&doc)`, or `.one::<&str>(&doc)` for an error, or `.first(&doc)` for the `Value`";
    as_str [] () -> Option<&'static str>;
    as_bool [] () -> Option<bool>;
    as_u64 [] () -> Option<u64>;
    as_i64 [] () -> Option<i64>;
    as_f64 [] () -> Option<f64>;
    run [] (impl Sized) -> Result<Value>;
}

slips! {
    NotOnQuery: Edit, "a query has other names for its edits",
        "write `.first_mut(&mut doc)` to borrow a match, or `.put(&mut doc, value)` to insert one";
    get_mut ['a] (&'a mut Value) -> Option<&'a mut Value>;
    insert [] (&mut Value, impl Sized) -> Result<usize>;
}

slips! {
    NotOnQuery: Count, "a query is not a list of its matches",
        "write `.find(&doc)` for an iterator over them";
    count [] (impl Sized) -> usize;
    iter ['a, D] (&'a D) -> Empty<&'a D>;
}

slips! {
    NotOnJsonQuery: Match, "a `json_query!` has no matches: call `run`, which gives one `Value`",
        "write `.run(&doc)`, or `.scan(text)`, and then `serde_json::from_value` for a Rust type";
    find ['a, D] (&'a D) -> Empty<&'a D>;
    first ['a, D] (&'a D) -> Option<&'a D>;
    get [T] (impl Sized) -> Option<T>;
    one [T] (impl Sized) -> Result<T>;
    optional [T] (impl Sized) -> Result<Option<T>>;
    all [T] (impl Sized) -> Result<Vec<T>>;
    scan_one [T] (impl Sized) -> Result<T>;
}
