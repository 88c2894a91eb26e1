//! Matches as Rust types.

use std::any::type_name;

use inquiry_common::program::Program;
use serde::Deserialize;

use super::advice;
use super::chain::{self, Chain};
use super::locator::Locator;
use super::matches::{ByWalker, Finder, Match, Matches};
use super::miss::{Dropped, Miss};
use super::terms::Runnable;
use super::tour::{Detail, Origin, Tour};
use crate::decode::mismatch::{Mismatch, without_modules};
use crate::decode::refusal::{Refusal, Silent};
use crate::decode::{Everything, Lender, decode};
use crate::document::Document;
use crate::document::spot::Spot;
use crate::error::{Description, Error, ErrorKind, Result, place};
use crate::path::Path;
use crate::value::excerpt::excerpt;

impl<'a, D: Document> Match<'a, D> {
    /// The error is without its place, which only the caller knows.
    #[inline]
    pub(crate) fn decode<'de, T: Deserialize<'de>>(
        &self,
        pattern: &impl Finder<D>,
        lender: impl Lender<'a, 'de>,
    ) -> Result<T> {
        self.try_decode(pattern, lender)
            .map_err(|why| self.misfit(why, type_name::<T>(), pattern.runnable().program))
    }

    /// The same with the place in `root`.
    #[inline]
    fn decode_at<'de, T: Deserialize<'de>>(
        &self,
        pattern: &impl Finder<D>,
        root: Spot<'_, D>,
        lender: impl Lender<'a, 'de>,
    ) -> Result<T> {
        self.decode(pattern, lender).map_err(|error| placed(error, pattern.runnable(), root, self))
    }

    /// The match, if it is a `T`.
    #[inline]
    pub(crate) fn get<T: Deserialize<'a>>(&self, pattern: &impl Finder<D>) -> Option<T> {
        self.try_decode::<T, Silent, _>(pattern, Everything).ok()
    }

    #[inline]
    fn try_decode<'de, T: Deserialize<'de>, E: Refusal, F: Finder<D>>(
        &self,
        _: &F,
        lender: impl Lender<'a, 'de>,
    ) -> Result<T, E> {
        match (&self.computed, self.node) {
            (Some(value), _) if F::MAY_COMPUTE => decode(value.view(), lender),
            (_, Spot::Doc(node)) => decode(node, lender),
            _ if F::IS_IN_CONTAINER => decode(self.held().view(), lender),
            _ => unreachable!("a match in a document is a value"),
        }
    }

    /// The error for a match that is not of the type called `wanted`.
    #[cold]
    #[inline(never)]
    pub(crate) fn misfit(&self, why: Mismatch, wanted: &str, program: &Program) -> Error {
        let found = self.operand();
        let (refuses_array, error) = (why.refuses_array(found), why.into_error(wanted, found));
        match self.computed {
            // What lies inside a computed value has no place in the document.
            Some(_) => error.going_on(Path::root()),
            None if refuses_array => error.advising(&advice::on_array(program)),
            None => match advice::on_type(program, wanted, found) {
                Some(advice) => error.advising(&advice),
                None => error,
            },
        }
    }

    fn path(&self, pattern: Runnable<'_, D>, root: Spot<'_, D>) -> Option<Path> {
        Locator::new(pattern, &Origin::root(root)).path(self)
    }
}

#[inline]
pub(crate) fn all<'a, 'de, T: Deserialize<'de>, D: Document>(
    pattern: &impl Finder<D>,
    root: Spot<'a, D>,
    lender: impl Lender<'a, 'de>,
) -> Result<Vec<T>> {
    let (mut matches, mut all) = (Matches::new(pattern, root), Vec::new());
    while let Some(found) = matches.next(pattern) {
        all.push(found.decode_at(pattern, root, lender)?);
    }
    Ok(all)
}

/// The match, if there is just one. `wanted` is the name of a type, for the error about a second.
#[inline]
pub(crate) fn only<'a, D: Document, F: Finder<D>>(
    wanted: &str,
    pattern: &F,
    root: Spot<'a, D>,
) -> Result<Option<Match<'a, D>>> {
    if F::IS_STRAIGHT {
        return Ok(only_node(wanted, pattern.runnable(), root)?.map(Match::first));
    }
    let (mut matches, mut first) = (Matches::new(pattern, root), None);
    while let Some(found) = matches.next(pattern) {
        if let Some(first) = &first {
            return Err(too_many(wanted, pattern.runnable(), root, first, &found));
        }
        first = Some(found);
    }
    Ok(first)
}

/// The same in code that all patterns share, for one that does not end in `>{…}`.
#[inline(never)]
fn only_node<'a, D: Document>(
    wanted: &str,
    pattern: Runnable<'_, D>,
    root: Spot<'a, D>,
) -> Result<Option<Spot<'a, D>>> {
    match chain::follow(pattern.program, root) {
        Chain::At(found) => Ok(Some(found.into())),
        Chain::NoMatch => Ok(None),
        Chain::Branches => Ok(only(wanted, &ByWalker::<D>(pattern), root)?.map(|found| found.node)),
    }
}

#[inline]
pub(crate) fn optional<'a, 'de, T: Deserialize<'de>, D: Document>(
    pattern: &impl Finder<D>,
    root: Spot<'a, D>,
    lender: impl Lender<'a, 'de>,
) -> Result<Option<T>> {
    only(type_name::<T>(), pattern, root)?
        .map(|found| found.decode_at(pattern, root, lender))
        .transpose()
}

/// [`optional`] where the result may borrow from the document.
#[inline]
pub(crate) fn at_most_one<'a, T: Deserialize<'a>, D: Document, F: Finder<D>>(
    pattern: &F,
    root: Spot<'a, D>,
) -> Result<Option<T>> {
    if const { F::IS_STRAIGHT && !F::IS_IN_CONTAINER } {
        return shared_optional(pattern.runnable(), root);
    }
    optional(pattern, root, Everything)
}

/// The same where no match is an error.
#[inline]
pub(crate) fn one<'a, T: Deserialize<'a>, D: Document, F: Finder<D>>(
    pattern: &F,
    root: Spot<'a, D>,
) -> Result<T> {
    if const { F::IS_STRAIGHT && !F::IS_IN_CONTAINER } {
        return shared_one(pattern.runnable(), root);
    }
    optional(pattern, root, Everything)?
        .ok_or_else(|| no_match(type_name::<T>(), pattern.runnable(), root, &|_| Vec::new()))
}

/// [`optional`] in code that all patterns share, for one that does not end in `>{…}`.
#[inline(never)]
pub(crate) fn shared_optional<'a, T: Deserialize<'a>, D: Document>(
    pattern: Runnable<'_, D>,
    root: Spot<'a, D>,
) -> Result<Option<T>> {
    let found = match chain::follow(pattern.program, root) {
        Chain::At(found) => Some(found),
        Chain::NoMatch => None,
        Chain::Branches => only_node(type_name::<T>(), pattern, root)?.and_then(Spot::value),
    };
    found
        .map(|found| Match::first(found).decode_at(&ByWalker::<D>(pattern), root, Everything))
        .transpose()
}

/// The same where no match is an error.
#[inline(never)]
pub(crate) fn shared_one<'a, T: Deserialize<'a>, D: Document>(
    pattern: Runnable<'_, D>,
    root: Spot<'a, D>,
) -> Result<T> {
    shared_optional(pattern, root)?
        .ok_or_else(|| no_match(type_name::<T>(), pattern, root, &|_| Vec::new()))
}

/// Gives the error of a match its pattern and its path.
#[cold]
#[inline(never)]
pub(crate) fn placed<D: Document>(
    error: Error,
    pattern: Runnable<'_, D>,
    root: Spot<'_, D>,
    found: &Match<'_, D>,
) -> Error {
    error.in_program(pattern.program).at_path(found.path(pattern, root))
}

/// Runs the pattern again, watching how far it gets.
#[cold]
#[inline(never)]
pub(crate) fn no_match<D: Document>(
    wanted: &'static str,
    pattern: Runnable<'_, D>,
    root: Spot<'_, D>,
    dropped: Dropped<'_, D>,
) -> Error {
    let mut miss = Miss::new(pattern.program);
    let mut tour: Tour<'_, D> = Tour::new(pattern, &Origin::root(root), Detail::Paths);
    // What `>{…}` makes nothing of is a node and no match.
    while tour.next_watched(pattern, Some(&mut miss)).is_some() {}
    let explain = miss.explanation(dropped);
    let describe = move || {
        let message = format!("wanted one {}, found no match", without_modules(wanted));
        match explain.map(|explain| explain()) {
            Some((path, why)) => {
                Description { message: format!("{message}: {why}"), path: Some(path) }
            }
            None => Description { message, path: None },
        }
    };
    Error::described_later(ErrorKind::NoMatch, describe).in_program(pattern.program)
}

#[cold]
#[inline(never)]
fn too_many<D: Document>(
    wanted: &str,
    pattern: Runnable<'_, D>,
    root: Spot<'_, D>,
    first: &Match<'_, D>,
    second: &Match<'_, D>,
) -> Error {
    let message = format!(
        "wanted one {}, found a second match, {}, after {}{}",
        without_modules(wanted),
        excerpt(second.operand()),
        excerpt(first.operand()),
        first.path(pattern, root).map(|path| format!(" at {}", place(&path))).unwrap_or_default(),
    );
    placed(Error::new(ErrorKind::ManyMatches, message), pattern, root, second)
}
