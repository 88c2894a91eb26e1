//! One type for the queries of any pattern.

use std::fmt;
use std::sync::Arc;

use inquiry_common::program::Program;
use serde::Deserialize;
use serde_json::Value;

use super::Query;
use super::places::HasPlace;
use crate::decode::Everything;
use crate::edit::apply::{edit, edit_all, first_mut, remove};
use crate::edit::change::Change;
use crate::error::Result;
use crate::path::Path;
use crate::run::matches::{ByWalker, Finder, Match};
use crate::run::pattern::Pattern;
use crate::run::terms::{Runnable, Terms};
use crate::run::tour::{Detail, Origin, Tour};
use crate::run::typed;

/// Any [`Query`] whose matches are values of the document, as one type that can be named: in a
/// `static`, a table of rules, a field, or the two arms of an `if`.
///
/// [`Query::erased`] and [`Query::boxed`] make one. It runs on a [`Value`], with its expressions compiled and its
/// steps as data. With the feature `parse`, `AnyQuery::parse` makes one from a string. It is `Send` and `Sync`, and
/// its iterators are `Send`.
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
pub struct AnyQuery<'a>(pub(super) Holder<'a>);

#[derive(Clone)]
pub(super) enum Holder<'a> {
    Borrowed(&'static Program, &'a (dyn Terms<Value> + Send + Sync)),
    Owned(&'static Program, Arc<dyn Terms<Value> + Send + Sync + 'a>),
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
        AnyQuery(Holder::Borrowed(P::PROGRAM, &self.pattern))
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
        AnyQuery(Holder::Owned(P::PROGRAM, Arc::new(self.pattern)))
    }
}

/// Each method does what the one of that name does on a [`Query`], and fails as that one does.
impl AnyQuery<'_> {
    #[inline]
    fn runnable(&self) -> Runnable<'_, Value> {
        match &self.0 {
            Holder::Borrowed(program, terms) => Runnable { program, terms: *terms },
            Holder::Owned(program, terms) => Runnable { program, terms: &**terms },
            #[cfg(feature = "parse")]
            Holder::Parsed(parsed) => Runnable { program: &parsed.program, terms: &**parsed },
        }
    }

    fn finder(&self) -> ByWalker<'_, Value> {
        ByWalker(self.runnable())
    }

    /// The matches, lazily and in order.
    pub fn find<'q, 'd: 'q>(&'q self, doc: &'d Value) -> impl Iterator<Item = &'d Value> + Send {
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
        typed::shared_one(self.runnable(), doc.into())
    }

    /// The only match, if there is one, as a `T`.
    pub fn optional<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<Option<T>> {
        typed::shared_optional(self.runnable(), doc.into())
    }

    /// Every match, as a `T`.
    pub fn all<'d, T: Deserialize<'d>>(&self, doc: &'d Value) -> Result<Vec<T>> {
        typed::all(&self.finder(), doc.into(), Everything)
    }

    /// The matches with their paths, lazily and in order.
    pub fn locate<'q, 'd: 'q>(
        &'q self,
        doc: &'d Value,
    ) -> impl Iterator<Item = (Path, &'d Value)> + Send {
        let mut tour: Tour<'_, Value> =
            Tour::new(self.runnable(), &Origin::root(doc), Detail::Paths);
        std::iter::from_fn(move || tour.next_with_path(self.runnable()))
            .filter_map(|(path, value)| Some((path, value?)))
    }

    /// The first match, to change it.
    #[must_use]
    pub fn first_mut<'d>(&self, doc: &'d mut Value) -> Option<&'d mut Value> {
        first_mut(self.runnable(), doc)
    }

    /// Calls `change` on each match, and gives how many there were.
    pub fn update(&self, doc: &mut Value, mut change: impl FnMut(&mut Value)) -> usize {
        edit_all(self.runnable(), doc, Change::Update(&mut change))
    }

    /// Replaces each match with `value`, and gives how many there were.
    pub fn set(&self, doc: &mut Value, value: impl Into<Value>) -> usize {
        edit_all(self.runnable(), doc, Change::Set(value.into().into()))
    }

    /// Like [`set`](Self::set), and creates the missing members that end the path.
    pub fn put(&self, doc: &mut Value, value: impl Into<Value>) -> Result<usize> {
        edit(self.runnable(), doc, Change::Put(value.into().into()))
    }

    /// Appends `value` to each match, and gives how many there were.
    pub fn push(&self, doc: &mut Value, value: impl Into<Value>) -> Result<usize> {
        edit(self.runnable(), doc, Change::Push(value.into().into()))
    }

    /// Gives each match a new name, and gives how many there were.
    pub fn rename(&self, doc: &mut Value, name: impl AsRef<str>) -> Result<usize> {
        edit(self.runnable(), doc, Change::Rename(name.as_ref()))
    }

    /// Takes each match out of the document, and gives them in the order in which they matched.
    pub fn remove(&self, doc: &mut Value) -> Vec<Value> {
        remove(self.runnable(), doc)
    }
}

impl fmt::Debug for AnyQuery<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyQuery").field(&self.runnable().program.text).finish()
    }
}
