//! A query over any format that serde reads.

use std::any::type_name;
use std::fmt;

use inquiry_common::reading::Need;
use serde::{Deserialize, Deserializer};

use super::Query;
use super::any_pattern::{AnyPattern, SerdePattern};
use crate::collect::collector::Collected;
use crate::collect::lent::Lent;
use crate::collect::{collect, format, names_in};
use crate::document::spot::Spot;
use crate::error::{Error, ErrorKind, Result};
use crate::run::matches::{self, ByWalker};
use crate::run::pattern::Pattern;
use crate::run::terms::Runnable;
use crate::run::typed;

/// A query and a deserializer to read, from [`Query::in_serde`].
///
/// Each method gives what the one of that name on [`Query`] gives for a `Value`. It keeps only what the pattern
/// needs, and a result can borrow what the deserializer lends.
///
/// # Errors
///
/// Every method fails with [`Syntax`](ErrorKind::Syntax) if the format does, and has its message.
#[must_use = "nothing is read until one of the methods is called"]
pub struct InSerde<P, D> {
    pub(super) pattern: P,
    pub(super) from: D,
}

impl<P: Pattern, Yields> Query<P, Yields> {
    /// Reads any format through serde: a reference to the `Value` of a YAML crate, or the deserializer of a text.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let yaml: serde_norway::Value = serde_norway::from_str("services: {web: {image: nginx}}")?;
    /// let images: Vec<&str> = inq!("services/*/image").in_serde(&yaml).all()?;
    /// assert_eq!(images, ["nginx"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_serde<'de, D: Deserializer<'de>>(self, from: D) -> InSerde<P, D> {
        InSerde { pattern: self.pattern, from }
    }
}

impl<'de, P: AnyPattern, D: Deserializer<'de>> InSerde<P, D> {
    /// The first match, if it is a `T`.
    pub fn get<T: Deserialize<'de>>(self) -> Result<Option<T>> {
        get(self.pattern.on_serde(), self.from)
    }

    /// The only match, as a `T`.
    pub fn one<T: Deserialize<'de>>(self) -> Result<T> {
        one(self.pattern.on_serde(), self.from)
    }

    /// The only match, if there is one, as a `T`.
    pub fn optional<T: Deserialize<'de>>(self) -> Result<Option<T>> {
        optional(self.pattern.on_serde(), self.from)
    }

    /// Every match, as a `T`.
    pub fn all<T: Deserialize<'de>>(self) -> Result<Vec<T>> {
        all(self.pattern.on_serde(), self.from)
    }

    /// Whether anything matches.
    pub fn exists(self) -> Result<bool> {
        exists(self.pattern.on_serde(), self.from)
    }
}

impl<P: AnyPattern, D> fmt::Debug for InSerde<P, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("InSerde").field(&self.pattern.on_serde().program.text).finish()
    }
}

// These exist once for each format and each type of result, whatever the pattern.

fn get<'de, T: Deserialize<'de>>(
    pattern: SerdePattern<'_>,
    from: impl Deserializer<'de>,
) -> Result<Option<T>> {
    read(&pattern, &pattern.reading.need, from, |finder, root, lent| {
        Ok(matches::first(finder, root).and_then(|found| found.decode(finder, lent).ok()))
    })
}

fn one<'de, T: Deserialize<'de>>(
    pattern: SerdePattern<'_>,
    from: impl Deserializer<'de>,
) -> Result<T> {
    read(&pattern, &pattern.reading.need, from, |finder, root, lent| {
        typed::optional(finder, root, lent)?
            .ok_or_else(|| typed::no_match(type_name::<T>(), finder.0, root, &names_in))
    })
}

fn optional<'de, T: Deserialize<'de>>(
    pattern: SerdePattern<'_>,
    from: impl Deserializer<'de>,
) -> Result<Option<T>> {
    read(&pattern, &pattern.reading.need, from, |finder, root, lent| {
        typed::optional(finder, root, lent)
    })
}

fn all<'de, T: Deserialize<'de>>(
    pattern: SerdePattern<'_>,
    from: impl Deserializer<'de>,
) -> Result<Vec<T>> {
    read(&pattern, &pattern.reading.need, from, |finder, root, lent| typed::all(finder, root, lent))
}

fn exists<'de>(pattern: SerdePattern<'_>, from: impl Deserializer<'de>) -> Result<bool> {
    read(&pattern, &pattern.reading.need_to_find, from, |finder, root, _| {
        Ok(matches::first(finder, root).is_some())
    })
}

#[inline(never)]
fn read<'de, T, D: Deserializer<'de>>(
    &SerdePattern { program, terms, .. }: &SerdePattern<'_>,
    need: &Need<'_>,
    from: D,
    read: impl for<'k> FnOnce(
        &ByWalker<'_, Collected<'k>, true>,
        Spot<'_, Collected<'k>>,
        &Lent<'de>,
    ) -> Result<T>,
) -> Result<T> {
    let outcome = collect(from, need, None, |root, lent| {
        let outcome = read(&ByWalker(Runnable { program, terms }), Spot::Doc(root), lent);
        outcome.map_err(|error| format::advise::<D>(error, root))
    });
    outcome.map_err(|error| Error::new(ErrorKind::Syntax, error.to_string()).in_program(program))?
}
