//! The three sorts of field.

use std::any::type_name;

use super::advice;
use super::conversion::Conversion;
use crate::decode::Lender;
use crate::document::spot::Spot;
use crate::error::Result;
use crate::query::Query;
use crate::query::root::DocumentRoot;
use crate::run::matches::{Finder, Match, Matches};
use crate::run::miss::Dropped;
use crate::run::pattern::Pattern;
use crate::run::typed;

/// Reads the fields of one struct from a root of the type `R`.
pub struct FieldReader<'r, 'a, R: DocumentRoot + ?Sized, L> {
    pub(super) record: &'static str,
    pub(super) root: Spot<'a, R::Doc>,
    pub(super) lender: L,
    pub(super) dropped: Dropped<'r, R::Doc>,
}

impl<'a, 'de, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>> FieldReader<'_, 'a, R, L> {
    /// Exactly one match, or for an `Option`, at most one.
    pub fn one<T>(
        &self,
        field: &'static str,
        Query { pattern, .. }: Query<impl Pattern, impl Sized>,
        conversion: impl Conversion<'a, 'de, T, R, L>,
    ) -> Result<T> {
        let pattern = R::finder(pattern);
        self.single(field, &pattern, |found| match found {
            Some(found) => self.convert(&pattern, &found, &conversion),
            None => conversion.absent().ok_or_else(|| {
                typed::no_match(type_name::<T>(), pattern.runnable(), self.root, self.dropped)
            }),
        })
    }

    /// At most one match. The default also stands in for a `null` that the type refuses.
    pub fn or_else<T>(
        &self,
        field: &'static str,
        Query { pattern, .. }: Query<impl Pattern, impl Sized>,
        conversion: impl Conversion<'a, 'de, T, R, L>,
        default: impl FnOnce() -> T,
    ) -> Result<T> {
        let pattern = R::finder(pattern);
        self.single(field, &pattern, |found| match found {
            Some(found) if found.operand().is_null() => {
                Ok(conversion.convert(&pattern, &found, self).unwrap_or_else(|_| default()))
            }
            Some(found) => self.convert(&pattern, &found, &conversion),
            None => Ok(default()),
        })
    }

    /// Every match.
    pub fn all<C: FromIterator<T>, T>(
        &self,
        field: &'static str,
        Query { pattern, .. }: Query<impl Pattern, impl Sized>,
        conversion: impl Conversion<'a, 'de, T, R, L>,
    ) -> Result<C> {
        let pattern = R::finder(pattern);
        let (mut matches, mut all) = (Matches::new(&pattern, self.root), Vec::new());
        while let Some(found) = matches.next(&pattern) {
            let converted = self.convert(&pattern, &found, &conversion);
            all.push(converted.map_err(|error| error.in_field(self.record, field))?);
        }
        Ok(C::from_iter(all))
    }

    /// Gives `read` the match, unless there are several.
    fn single<T>(
        &self,
        field: &'static str,
        pattern: &impl Finder<R::Doc>,
        read: impl FnOnce(Option<Match<'a, R::Doc>>) -> Result<T>,
    ) -> Result<T> {
        typed::only(type_name::<T>(), pattern, self.root).and_then(read).map_err(|error| {
            advice::on_single(error, type_name::<T>(), self.root).in_field(self.record, field)
        })
    }

    fn convert<T>(
        &self,
        pattern: &impl Finder<R::Doc>,
        found: &Match<'a, R::Doc>,
        conversion: &impl Conversion<'a, 'de, T, R, L>,
    ) -> Result<T> {
        let converted = conversion.convert(pattern, found, self);
        converted.map_err(|error| typed::placed(error, pattern.runnable(), self.root, found))
    }
}
