//! The three sorts of field.

use std::any::type_name;

use serde::Deserialize;

use super::absent::Absent;
use crate::decode::Lender;
use crate::decode::mismatch::without_modules;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::query::Query;
use crate::run::machine::Pattern;
use crate::run::miss::Dropped;
use crate::run::typed;

/// Reads the fields of one struct from one document.
pub struct Reader<'r, 'a, D, L> {
    pub(super) record: &'static str,
    pub(super) root: &'a D,
    pub(super) lender: L,
    pub(super) dropped: Dropped<'r, D>,
}

impl<'a, 'de, D: Document, L: Lender<'a, 'de>> Reader<'_, 'a, D, L> {
    /// Exactly one match, or for an `Option`, at most one.
    #[inline]
    pub fn one<T: Deserialize<'de>>(
        &self,
        field: &'static str,
        query: Query<impl Pattern, impl Sized>,
    ) -> Result<T> {
        let no_match =
            |_| typed::no_match(type_name::<T>(), &query.pattern, self.root, self.dropped);
        typed::optional(&query.pattern, self.root, self.lender)
            .and_then(|found| found.map_or_else(|| T::deserialize(Absent).map_err(no_match), Ok))
            .map_err(|error| suggest_all(error, type_name::<T>()).in_field(self.record, field))
    }

    /// `default`: at most one match.
    #[inline]
    pub fn or_default<T: Deserialize<'de> + Default>(
        &self,
        field: &'static str,
        query: Query<impl Pattern, impl Sized>,
    ) -> Result<T> {
        typed::optional(&query.pattern, self.root, self.lender)
            .map(Option::unwrap_or_default)
            .map_err(|error| suggest_all(error, type_name::<T>()).in_field(self.record, field))
    }

    /// `all`: every match.
    #[inline]
    pub fn all<C: FromIterator<T>, T: Deserialize<'de>>(
        &self,
        field: &'static str,
        query: Query<impl Pattern, impl Sized>,
    ) -> Result<C> {
        typed::all(&query.pattern, self.root, self.lender)
            .map(C::from_iter)
            .map_err(|error| error.in_field(self.record, field))
    }
}

#[cold]
fn suggest_all(error: Error, wanted: &str) -> Error {
    let wanted = without_modules(wanted);
    let is_list = |name| wanted.trim_start_matches("Option<").starts_with(name);
    let Some(pattern) = error.pattern() else { return error };
    if !["Vec<", "VecDeque<", "HashSet<", "BTreeSet<"].into_iter().any(is_list) {
        return error;
    }
    let advice = format!("to collect every match, write `#[inq(all = {pattern:?})]`");
    error.advising(&advice)
}
