//! Matches as Rust types.

use std::any::type_name;

use serde::Deserialize;

use super::machine::Pattern;
use super::{Locator, Match, Matches, Origin};
use crate::decode::mismatch::without_modules;
use crate::decode::{Lender, decode};
use crate::document::Document;
use crate::error::{Error, ErrorKind, Result, place};
use crate::value::excerpt::excerpt;
use crate::value::held::Held;
use crate::value::view::View;

impl<'a, D: Document> Match<'a, D> {
    /// The error is without its place, which only the caller knows.
    #[inline]
    pub(crate) fn decode<'de, P: Pattern, T: Deserialize<'de>>(
        &self,
        _: &P,
        lender: impl Lender<'a, 'de>,
    ) -> Result<T> {
        let decoded = match &self.computed {
            Some(value) if P::COMPUTES => decode(value.view(), lender),
            _ => decode(self.node, lender),
        };
        decoded.map_err(|why| why.into_error(type_name::<T>(), self.view().operand()))
    }

    #[inline]
    fn view(&self) -> View<'_, 'a, D> {
        self.computed.as_ref().map_or(View::Doc(self.node), Held::view)
    }

    fn excerpt(&self) -> String {
        excerpt(self.view().operand())
    }
}

#[cold]
fn placed<P: Pattern, D: Document>(
    error: Error,
    pattern: &P,
    root: &D,
    found: &Match<'_, D>,
) -> Error {
    error
        .in_pattern(P::TEXT)
        .at_path(Locator::starting_at(&Origin::root(root)).path(pattern, found))
}

#[inline]
pub(crate) fn all<'a, 'de, T: Deserialize<'de>>(
    pattern: &impl Pattern,
    root: &'a impl Document,
    lender: impl Lender<'a, 'de>,
) -> Result<Vec<T>> {
    let mut matches = Matches::new(root);
    let mut all = Vec::new();
    while let Some(found) = matches.next(pattern) {
        all.push(
            found.decode(pattern, lender).map_err(|error| placed(error, pattern, root, &found))?,
        );
    }
    Ok(all)
}

#[inline]
pub(crate) fn optional<'a, 'de, T: Deserialize<'de>>(
    pattern: &impl Pattern,
    root: &'a impl Document,
    lender: impl Lender<'a, 'de>,
) -> Result<Option<T>> {
    let mut matches = Matches::new(root);
    let Some(found) = matches.next(pattern) else {
        return Ok(None);
    };
    if let Some(second) = matches.next(pattern) {
        let error = too_many(type_name::<T>(), pattern, root, &found, &second);
        return Err(placed(error, pattern, root, &second));
    }
    found.decode(pattern, lender).map(Some).map_err(|error| placed(error, pattern, root, &found))
}

#[inline]
pub(crate) fn one<'a, 'de, T: Deserialize<'de>, P: Pattern>(
    pattern: &P,
    root: &'a impl Document,
    lender: impl Lender<'a, 'de>,
) -> Result<T> {
    optional(pattern, root, lender)?.ok_or_else(no_match::<P, T>)
}

#[cold]
pub(crate) fn no_match<P: Pattern, T>() -> Error {
    let message = format!("wanted one {}, found no match", without_modules(type_name::<T>()));
    Error::new(ErrorKind::NoMatch, message).in_pattern(P::TEXT)
}

#[cold]
fn too_many<D: Document>(
    wanted: &str,
    pattern: &impl Pattern,
    root: &D,
    first: &Match<'_, D>,
    second: &Match<'_, D>,
) -> Error {
    let first_path = Locator::starting_at(&Origin::root(root)).path(pattern, first);
    let message = format!(
        "wanted one {}, found a second match, {}, after {}{}",
        without_modules(wanted),
        second.excerpt(),
        first.excerpt(),
        first_path.map(|path| format!(" at {}", place(&path))).unwrap_or_default(),
    );
    Error::new(ErrorKind::ManyMatches, message)
}
