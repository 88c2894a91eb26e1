//! One type for the queries of any pattern.

use std::any::type_name;
use std::fmt;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;

use super::Query;
use super::erased::Erased;
use super::places::HasPlace;
use crate::decode::Everything;
use crate::edit::places::Places;
use crate::edit::purpose::Purpose;
use crate::error::Result;
use crate::path::Path;
use crate::run::machine::Pattern;
use crate::run::{Match, typed};
use crate::value::copy::DropSafe;

/// Any [`Query`] whose matches are values of the document, as one type that can be named: in a
/// `static`, a table of rules, a field, or the two arms of an `if`.
///
/// [`Query::erased`] and [`Query::boxed`] make one. It runs the same compiled code, behind a dynamic
/// call, on a [`Value`]. With the feature `parse`, `AnyQuery::parse` makes one from a string. It is `Send` and `Sync`, and its iterators are `Send`.
///
/// ```
/// use inquiry::{AnyQuery, inq, json_match};
/// use serde_json::json;
///
/// static RULES: [(&str, AnyQuery); 2] = [
///     ("is root", inq!("users<$.uid == 0>").erased()),
///     ("has a shell", json_match!("users[shell?]").erased()),
/// ];
///
/// let doc = json!({"users": [{"uid": 0}]});
/// let broken: Vec<_> = RULES.iter().filter(|(_, rule)| rule.exists(&doc)).map(|it| it.0).collect();
/// assert_eq!(broken, ["is root"]);
/// ```
#[derive(Clone)]
#[must_use = "a query does nothing until one of its methods is called"]
pub struct AnyQuery<'a>(Holder<'a>);

#[derive(Clone)]
enum Holder<'a> {
    Borrowed(&'a dyn Erased),
    Owned(Arc<dyn Erased + 'a>),
}

impl<P: Pattern + Send + Sync, Yields> Query<P, Yields> {
    /// This query as an [`AnyQuery`] that borrows it. The result is `'static` in a `static` or a
    /// `const`, and wherever the pattern has no parameters and captures nothing.
    pub const fn erased(&self) -> AnyQuery<'_>
    where
        Yields: HasPlace,
    {
        AnyQuery(Holder::Borrowed(&self.pattern))
    }

    /// This query as an [`AnyQuery`] that owns it, arguments and all. Clones share them.
    ///
    /// ```
    /// # use inquiry::{AnyQuery, inq};
    /// fn users(uid: Option<u32>) -> AnyQuery<'static> {
    ///     match uid {
    ///         Some(uid) => inq!("users<$.uid == $1>").bind(uid).boxed(),
    ///         None => inq!("users/0..").boxed(),
    ///     }
    /// }
    ///
    /// let doc = serde_json::json!({"users": [{"uid": 0}, {"uid": 7}]});
    /// assert_eq!((users(Some(7)).find(&doc).count(), users(None).find(&doc).count()), (1, 2));
    /// ```
    pub fn boxed<'a>(self) -> AnyQuery<'a>
    where
        P: 'a,
        Yields: HasPlace,
    {
        AnyQuery::owning(self.pattern)
    }
}

/// Each method does what the one of that name does on a [`Query`], and fails as that one does.
impl<'a> AnyQuery<'a> {
    pub(super) fn owning(pattern: impl Erased + 'a) -> Self {
        AnyQuery(Holder::Owned(Arc::new(pattern)))
    }

    #[inline]
    pub(super) fn pattern(&self) -> &dyn Erased {
        match &self.0 {
            Holder::Borrowed(pattern) => *pattern,
            Holder::Owned(pattern) => &**pattern,
        }
    }

    /// The matches, lazily and in order.
    #[inline]
    pub fn find<'q, 'd: 'q>(&'q self, doc: &'d Value) -> impl Iterator<Item = &'d Value> + Send {
        self.pattern().find(doc)
    }

    /// The first match.
    #[must_use]
    #[inline]
    pub fn first<'d>(&self, doc: &'d Value) -> Option<&'d Value> {
        self.pattern().first(doc)
    }

    /// Whether anything matches.
    #[must_use]
    #[inline]
    pub fn exists(&self, doc: &Value) -> bool {
        self.first(doc).is_some()
    }

    /// The first match, if it is a `T`.
    #[must_use]
    pub fn get<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Option<T> {
        typed::get(self.first(doc)?)
    }

    /// Those matches that are a `T`, lazily and in order.
    pub fn get_all<'q, 'd: 'q, T: Deserialize<'d>>(
        &'q self,
        doc: &'d Value,
    ) -> impl Iterator<Item = T> + Send + use<'q, 'd, T> {
        self.pattern().find(doc).filter_map(typed::get)
    }

    /// The only match, as a `T`.
    pub fn one<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<T> {
        self.optional(doc)?.ok_or_else(|| self.pattern().no_match(type_name::<T>(), doc))
    }

    /// The only match, if there is one, as a `T`.
    pub fn optional<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<Option<T>> {
        self.pattern()
            .only(type_name::<T>(), doc)?
            .map(|found| self.decode(doc, &found))
            .transpose()
    }

    /// Every match, as a `T`.
    pub fn all<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<Vec<T>> {
        let matches = self.find(doc).zip(1..);
        matches
            .map(|(node, ordinal)| self.decode(doc, &Match { node, ordinal, computed: None }))
            .collect()
    }

    fn decode<'d, T: Deserialize<'d>>(&self, doc: &Value, found: &Match<'d, Value>) -> Result<T> {
        let pattern = self.pattern();
        found
            .decode_node(pattern.written(), Everything)
            .map_err(|error| pattern.placed(error, doc, found))
    }

    /// The matches with their paths, lazily and in order.
    #[inline]
    pub fn locate<'q, 'd: 'q>(
        &'q self,
        doc: &'d Value,
    ) -> impl Iterator<Item = (Path, &'d Value)> + Send {
        self.pattern().locate(doc, true)
    }

    /// The first match, to change it.
    #[must_use]
    #[inline]
    pub fn first_mut<'d>(&self, doc: &'d mut Value) -> Option<&'d mut Value> {
        let (path, _) = self.pattern().locate(doc, false).next()?;
        path.get_mut(doc)
    }

    /// Calls `change` on each match, and gives how many there were.
    pub fn update(&self, doc: &mut Value, mut change: impl FnMut(&mut Value)) -> usize {
        self.places(doc).update(doc, &mut change)
    }

    /// Replaces each match with `value`, and gives how many there were.
    pub fn set(&self, doc: &mut Value, value: impl Into<Value>) -> usize {
        self.places(doc).write(doc, DropSafe::from(value.into()), false)
    }

    /// Like [`set`](Self::set), and creates the missing members that end the path.
    pub fn put(&self, doc: &mut Value, value: impl Into<Value>) -> Result<usize> {
        let value = DropSafe::from(value.into());
        Ok(self.pattern().places(doc, Purpose::Put)?.write(doc, value, false))
    }

    /// Appends `value` to each match, and gives how many there were.
    pub fn push(&self, doc: &mut Value, value: impl Into<Value>) -> Result<usize> {
        let value = DropSafe::from(value.into());
        Ok(self.pattern().places(doc, Purpose::Push)?.write(doc, value, true))
    }

    /// Gives each match a new name, and gives how many there were.
    pub fn rename(&self, doc: &mut Value, name: impl AsRef<str>) -> Result<usize> {
        let name = name.as_ref();
        Ok(self.pattern().places(doc, Purpose::rename(name))?.rename(doc, name))
    }

    /// Takes each match out of the document, and gives them in the order in which they matched.
    #[inline]
    pub fn remove(&self, doc: &mut Value) -> Vec<Value> {
        self.places(doc).remove(doc)
    }

    #[inline]
    fn places(&self, doc: &Value) -> Places {
        // Every match suits this purpose.
        self.pattern().places(doc, Purpose::Change).unwrap_or_default()
    }
}

impl fmt::Debug for AnyQuery<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyQuery").field(&self.pattern().written().text).finish()
    }
}
