//! Matches as Rust types.

use std::any::type_name;

use std::cell::RefCell;

use serde::Deserialize;

use super::locator::{Inspected, Locator};
use super::machine::Pattern;
use super::miss::{Dropped, Miss};
use super::written::Written;
use super::{Match, Matches, Origin, Run};
use crate::decode::mismatch::{Mismatch, without_modules};
use crate::decode::refusal::Silent;
use crate::decode::{Everything, Lender, decode};
use crate::document::Document;
use crate::error::{Description, Error, ErrorKind, Result, place};
use crate::path::Path;
use crate::value::excerpt::excerpt;
use crate::value::held::Held;
use crate::value::view::View;

impl<'a, D: Document> Match<'a, D> {
    /// The error is without its place, which only the caller knows.
    #[inline]
    pub(crate) fn decode<'de, P: Pattern, T: Deserialize<'de>>(
        &self,
        pattern: &P,
        lender: impl Lender<'a, 'de>,
    ) -> Result<T> {
        match &self.computed {
            Some(value) if P::COMPUTES => decode(value.view(), lender)
                .map_err(|why| self.misfit(why, type_name::<T>(), pattern.written())),
            _ => self.decode_node(pattern.written(), lender),
        }
    }

    /// The same for a pattern without `>{…}`.
    #[inline]
    pub(crate) fn decode_node<'de, T: Deserialize<'de>>(
        &self,
        pattern: &Written,
        lender: impl Lender<'a, 'de>,
    ) -> Result<T> {
        decode(self.node, lender).map_err(|why| self.misfit(why, type_name::<T>(), pattern))
    }

    /// The match, if it is a `T`.
    #[inline]
    pub(crate) fn get<P: Pattern, T: Deserialize<'a>>(&self, _: &P) -> Option<T> {
        match &self.computed {
            Some(value) if P::COMPUTES => decode::<T, Silent>(value.view(), Everything).ok(),
            _ => get(self.node),
        }
    }

    /// The error for a match that is not of the type called `wanted`.
    #[cold]
    pub(crate) fn misfit(&self, why: Mismatch, wanted: &str, pattern: &Written) -> Error {
        let found = self.view().operand();
        let (refuses_array, error) = (why.refuses_array(found), why.into_error(wanted, found));
        match self.computed {
            // What lies inside a computed value has no place in the document.
            Some(_) => error.going_on(Path::root()),
            None if refuses_array => error.advising(&pattern.advice_on_arrays()),
            None => match pattern.advice(wanted, found) {
                Some(advice) => error.advising(&advice),
                None => error,
            },
        }
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_, 'a, D> {
        self.computed.as_ref().map_or(View::Doc(self.node), Held::view)
    }

    fn excerpt(&self) -> String {
        excerpt(self.view().operand())
    }
}

/// The value, if it is a `T`.
#[inline]
pub(crate) fn get<'a, T: Deserialize<'a>>(value: &'a impl Document) -> Option<T> {
    decode::<T, Silent>(value, Everything).ok()
}

#[cold]
pub(crate) fn placed<P: Pattern, D: Document>(
    error: Error,
    pattern: &P,
    root: &D,
    found: &Match<'_, D>,
) -> Error {
    error
        .in_pattern(pattern.written())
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

/// The match, if there is just one. `wanted` is the name of a type, for the error about a second.
#[inline]
pub(crate) fn only<'a, D: Document>(
    wanted: &str,
    pattern: &impl Pattern,
    root: &'a D,
) -> Result<Option<Match<'a, D>>> {
    let (mut matches, mut first) = (Matches::new(root), None);
    while let Some(found) = matches.next(pattern) {
        if let Some(first) = &first {
            return Err(placed(
                too_many(wanted, pattern, root, first, &found),
                pattern,
                root,
                &found,
            ));
        }
        first = Some(found);
    }
    Ok(first)
}

#[inline]
pub(crate) fn optional<'a, 'de, T: Deserialize<'de>>(
    pattern: &impl Pattern,
    root: &'a impl Document,
    lender: impl Lender<'a, 'de>,
) -> Result<Option<T>> {
    let Some(found) = only(type_name::<T>(), pattern, root)? else {
        return Ok(None);
    };
    found.decode(pattern, lender).map(Some).map_err(|error| placed(error, pattern, root, &found))
}

/// Runs the pattern again, watching how far it gets.
#[cold]
pub(crate) fn no_match<P: Pattern, D: Document>(
    wanted: &'static str,
    pattern: &P,
    root: &D,
    dropped: Dropped<'_, D>,
) -> Error {
    let miss = RefCell::new(Miss::new(pattern.written().is_keyed));
    let mut run = Run::<P, Inspected<'_, '_, D>>::starting_at(&Origin::root(root), Some(&miss));
    // What `>{…}` makes nothing of is a node and no match.
    while run.next(pattern).is_some() {}
    drop(run);
    let explain = miss.replace(Miss::new(pattern.written().is_keyed)).explanation(dropped);
    let describe = move || {
        let message = format!("wanted one {}, found no match", without_modules(wanted));
        match explain.map(|explain| explain()) {
            Some((path, why)) => {
                Description { message: format!("{message}: {why}"), path: Some(path) }
            }
            None => Description { message, path: None },
        }
    };
    Error::described_later(ErrorKind::NoMatch, describe).in_pattern(pattern.written())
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
