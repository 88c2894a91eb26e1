//! One type for the queries of any pattern.

use std::fmt;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;

use super::Query;
use super::any_pattern::{AnyPattern, SerdePattern};
use super::places::HasPlace;
use crate::bytes::pattern::TextPattern;
use crate::decode::Everything;
use crate::edit::apply::{edit, edit_all, first_mut, remove, try_update};
use crate::edit::change::Change;
use crate::error::Result;
use crate::path::Path;
use crate::run::matches::{ByWalker, Finder, Match};
use crate::run::needle::Needle;
use crate::run::pattern::Pattern;
use crate::run::terms::Runnable;
use crate::run::tour::{Detail, Origin, Tour};
use crate::run::typed;

/// Any [`Query`] whose matches are values of the document, as one type that can be named: in a
/// `static`, a table of rules, a field, or the two arms of an `if`.
///
/// [`Query::erased`] and [`Query::boxed`] make one. It reads and edits a [`Value`] or a text, with its expressions
/// compiled and its steps as data. With the feature `parse`, `AnyQuery::parse` makes one from a string. It is
/// `Send` and `Sync`, and its iterators over a `Value` are `Send`.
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
/// let broken = RULES.iter().filter(|(_, rule)| rule.exists(&doc));
/// assert_eq!(Vec::from_iter(broken.map(|it| it.0)), ["is root"]);
/// ```
#[derive(Clone)]
#[must_use = "a query does nothing until one of its methods is called"]
pub struct AnyQuery<'a>(pub(super) Holder<'a>);

#[derive(Clone)]
pub(super) enum Holder<'a> {
    Borrowed(&'a (dyn AnyPattern + Send + Sync)),
    Owned(Arc<dyn AnyPattern + Send + Sync + 'a>),
    #[cfg(feature = "parse")]
    Parsed(Arc<crate::parsed::Parsed>),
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
        AnyQuery(Holder::Owned(Arc::new(self.pattern)))
    }
}

/// Each method does what the one of that name does on a [`Query`], and fails as that one does.
impl AnyQuery<'_> {
    #[inline]
    fn pattern(&self) -> &dyn AnyPattern {
        match &self.0 {
            Holder::Borrowed(pattern) => *pattern,
            Holder::Owned(pattern) => &**pattern,
            #[cfg(feature = "parse")]
            Holder::Parsed(parsed) => &**parsed,
        }
    }

    #[inline]
    fn finder(&self) -> ByWalker<'_, Value> {
        ByWalker(self.on_value())
    }

    /// The first match, if it is a `T`.
    #[must_use]
    pub fn get<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Option<T> {
        Match::first(self.first(doc)?).get(&self.finder())
    }

    /// Those matches that are a `T`, lazily and in order.
    pub fn get_all<'q, 'd: 'q, T: Deserialize<'d>>(
        &'q self,
        doc: &'d Value,
    ) -> impl Iterator<Item = T> + Send + use<'q, 'd, T> {
        let query: &'q AnyQuery<'q> = self;
        query.find(doc).filter_map(|found| Match::first(found).get(&query.finder()))
    }

    /// The only match, as a `T`.
    pub fn one<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<T> {
        typed::shared_one(self.on_value(), doc.into())
    }

    /// The only match, if there is one, as a `T`.
    pub fn optional<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<Option<T>> {
        typed::shared_optional(self.on_value(), doc.into())
    }

    /// Every match, as a `T`.
    pub fn all<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<Vec<T>> {
        typed::all(&self.finder(), doc.into(), Everything)
    }

    /// The matches, lazily and in order.
    pub fn find<'d>(&self, doc: &'d Value) -> impl Iterator<Item = &'d Value> + Send {
        let mut run = self.finder().start(doc.into());
        std::iter::from_fn(move || self.finder().next(&mut run)?.value())
    }

    /// The first match.
    #[must_use]
    pub fn first<'d>(&self, doc: &'d Value) -> Option<&'d Value> {
        self.find(doc).next()
    }

    /// Whether anything matches.
    #[must_use]
    pub fn exists(&self, doc: &Value) -> bool {
        self.first(doc).is_some()
    }

    /// The matches with their paths, lazily and in order.
    pub fn locate<'d>(&self, doc: &'d Value) -> impl Iterator<Item = (Path, &'d Value)> + Send {
        let mut tour: Tour<'_, Value> =
            Tour::new(self.on_value(), &Origin::root(doc), Detail::Paths);
        std::iter::from_fn(move || tour.next_with_path(self.on_value()))
            .filter_map(|(path, value)| Some((path, value?)))
    }

    /// The first match, to change it.
    #[must_use]
    pub fn first_mut<'d>(&self, doc: &'d mut Value) -> Option<&'d mut Value> {
        first_mut(self.on_value(), doc)
    }

    /// Calls `change` on each match, and gives how many there were.
    pub fn update(&self, doc: &mut Value, mut change: impl FnMut(&mut Value)) -> usize {
        edit_all(self.on_value(), doc, Change::Update(&mut change))
    }

    /// Like [`update`](Self::update), up to the first error of `change`.
    pub fn try_update<E>(
        &self,
        doc: &mut Value,
        change: impl FnMut(&mut Value) -> Result<(), E>,
    ) -> Result<usize, E> {
        try_update(self.on_value(), doc, change)
    }

    /// Replaces each match with `value`, and gives how many there were.
    pub fn set(&self, doc: &mut Value, value: impl Into<Value>) -> usize {
        edit_all(self.on_value(), doc, Change::Set(value.into().into()))
    }

    /// Like [`set`](Self::set), and creates the missing members that end the path.
    pub fn put(&self, doc: &mut Value, value: impl Into<Value>) -> Result<usize> {
        edit(self.on_value(), doc, Change::Put(value.into().into()))
    }

    /// Appends `value` to each match, and gives how many there were.
    pub fn push(&self, doc: &mut Value, value: impl Into<Value>) -> Result<usize> {
        edit(self.on_value(), doc, Change::Push(value.into().into()))
    }

    /// Gives each match a new name, and gives how many there were.
    pub fn rename(&self, doc: &mut Value, name: impl AsRef<str>) -> Result<usize> {
        edit(self.on_value(), doc, Change::Rename(name.as_ref()))
    }

    /// Takes each match out of the document, and gives them in the order in which they matched.
    pub fn remove(&self, doc: &mut Value) -> Vec<Value> {
        remove(self.on_value(), doc)
    }
}

#[doc(hidden)]
impl AnyPattern for AnyQuery<'_> {
    #[inline]
    fn on_value(&self) -> Runnable<'_, Value> {
        match &self.0 {
            // An iterator asks at each item, so this spares it a call through a pointer.
            #[cfg(feature = "parse")]
            Holder::Parsed(parsed) => parsed.on_value(),
            _ => self.pattern().on_value(),
        }
    }

    fn on_text(&self) -> TextPattern<'_> {
        self.pattern().on_text()
    }

    fn on_serde(&self) -> SerdePattern<'_> {
        self.pattern().on_serde()
    }

    fn to_needle(&self) -> Option<Needle> {
        self.pattern().to_needle()
    }
}

impl fmt::Debug for AnyQuery<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyQuery").field(&self.on_value().program.text).finish()
    }
}
