//! The error for a forgotten `bind`.
//!
//! A pattern with parameters dereferences to [`Unbound`], which has every method of a query under
//! a bound that nothing meets. So rustc prints our message in place of "no method named `find`".
//! The signatures mirror the real ones so that no second error follows.

use std::iter::Empty;

use serde_json::Value;

use super::any::AnyQuery;
use crate::error::Result;
use crate::path::Path;

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "this pattern has parameters, and they are not bound",
    label = "call `.bind(…)` before this, with a value for each of `$1`, `$2`, …"
)]
pub trait Bound {
    /// There is no such value.
    fn absurd<T>(&self) -> T;
}

/// A pattern that is waiting for its arguments.
pub struct Unbound<Parameters = ()>(pub Parameters);

macro_rules! methods {
    ($($name:ident [$($generics:tt)*] ($($argument:ty),*) -> $result:ty;)*) => {$(
        /// Does not compile: call `bind` first.
        pub fn $name<$($generics)*>(&self, $(_: $argument),*) -> $result
        where
            Parameters: Bound,
        {
            self.0.absurd()
        }
    )*};
}

impl<Parameters> Unbound<Parameters> {
    methods! {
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
        set [] (&mut Value, impl Sized) -> usize;
        put [] (&mut Value, impl Sized) -> Result<usize>;
        push [] (&mut Value, impl Sized) -> Result<usize>;
        rename [] (&mut Value, impl Sized) -> Result<usize>;
        remove [] (&mut Value) -> Vec<Value>;
        erased [] () -> AnyQuery<'static>;
        boxed [] () -> AnyQuery<'static>;
        scan [T] (impl Sized) -> Result<Vec<T>>;
        scan_one [T] (impl Sized) -> Result<T>;
        scan_optional [T] (impl Sized) -> Result<Option<T>>;
        lines [T] (impl Sized) -> Empty<Result<T>>;
        stream [T] (impl Sized) -> Empty<Result<T>>;
        feed [T] () -> Empty<T>;
        feed_lines [T] () -> Empty<T>;
        run [] (impl Sized) -> Result<Value>;
    }
}
