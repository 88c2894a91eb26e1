//! The edits on a text.

use std::fmt;
use std::ops::ControlFlow;

use serde_json::Value;

use super::Query;
use super::any_pattern::AnyPattern;
use super::places::HasPlace;
use crate::edit::change::Change;
use crate::error::{Error, Result};
use crate::run::pattern::Pattern;
use crate::splice::{Job, Layout};

/// A query and a JSON text to edit, from [`Query::in_text`].
///
/// Each method does to the text what the one of that name on [`Query`] does to a `Value`, and gives the
/// number of places. Every byte that need not change stays, and new text is laid out like the rest.
/// The text may have comments, trailing commas and a byte-order mark.
///
/// # Errors
///
/// An edit fails where it would fail on a `Value`. It also fails with [`Syntax`](crate::ErrorKind::Syntax)
/// if the text is not JSON, with [`TooDeep`](crate::ErrorKind::TooDeep) if the text nests too deeply or would
/// do so, and with [`Unwritable`](crate::ErrorKind::Unwritable) if an object has a name twice that the edit
/// reads or changes, or if `update` cannot tell two long numbers apart. The text is then unchanged.
#[must_use = "the text does not change until one of the edits is called"]
pub struct InText<'t, P> {
    pattern: P,
    text: &'t mut String,
    layout: Layout,
}

impl<P: Pattern, Yields> Query<P, Yields> {
    /// Edits a JSON text in place, and keeps its layout and its comments.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut text = String::from("{\n  \"port\": 80 // http\n}\n");
    /// inq!("debug").in_text(&mut text).put(true)?;
    /// assert_eq!(text, "{\n  \"port\": 80, // http\n  \"debug\": true\n}\n");
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn in_text(self, text: &mut String) -> InText<'_, P>
    where
        Yields: HasPlace,
    {
        InText::new(self.pattern, text)
    }
}

impl<'t, P: AnyPattern> InText<'t, P> {
    pub(super) fn new(pattern: P, text: &'t mut String) -> Self {
        InText { pattern, text, layout: Layout::default() }
    }

    /// Replaces each match with `value`, unless it is that value already. It creates nothing.
    pub fn set(self, value: impl Into<Value>) -> Result<usize> {
        self.edit(Change::Set(value.into().into()))
    }

    /// Like [`set`](Self::set), and creates the missing members that end the path. A text that has no value
    /// counts as `{}`.
    pub fn put(self, value: impl Into<Value>) -> Result<usize> {
        self.edit(Change::Put(value.into().into()))
    }

    /// Appends `value` to each match. A missing array is created where [`put`](Self::put) would create it.
    pub fn push(self, value: impl Into<Value>) -> Result<usize> {
        self.edit(Change::Push(value.into().into()))
    }

    /// Gives each match a new name. It keeps its place.
    pub fn rename(self, name: impl AsRef<str>) -> Result<usize> {
        self.edit(Change::Rename(name.as_ref()))
    }

    /// Removes each match with its comma. One that has lines to itself takes them with it, and any comment
    /// that ends the last of them.
    pub fn remove(self) -> Result<usize> {
        self.edit(Change::Remove)
    }

    /// Calls `change` on each match, and rewrites only what it changed. An element that only moves
    /// keeps its bytes and its comments, so `change` can insert, `retain` and sort.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut text = String::from(r#"{"app": {"ratio": 1.50, "build": 7}}"#);
    /// inq!("app").in_text(&mut text).update(|app| app["build"] = 8.into())?;
    /// assert_eq!(text, r#"{"app": {"ratio": 1.50, "build": 8}}"#);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn update(self, mut change: impl FnMut(&mut Value)) -> Result<usize> {
        self.run_update(&mut |found| {
            change(found);
            ControlFlow::Continue(())
        })
    }

    /// Like [`update`](Self::update), where the first error of `change` ends the edit and leaves the text as it was.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut text = String::from(r#"{"files": ["b", "a"]}"#);
    /// inq!("files").in_text(&mut text).try_update(|files| {
    ///     files.as_array_mut().ok_or("`files` is no array")?.reverse();
    ///     Ok::<_, Box<dyn std::error::Error>>(())
    /// })?;
    /// assert_eq!(text, r#"{"files": ["a", "b"]}"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_update<E: From<Error>>(
        self,
        mut change: impl FnMut(&mut Value) -> Result<(), E>,
    ) -> Result<usize, E> {
        let mut failure = None;
        let count = self.run_update(&mut |found| {
            failure = change(found).err();
            if failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        failure.map_or(count.map_err(E::from), Err)
    }

    /// Whether anything matches, in any text that [`put`](Self::put) takes. It changes nothing.
    pub fn exists(self) -> Result<bool> {
        Job::new(self.pattern.on_text(), self.layout).exists(self.text)
    }

    /// Makes the edit put a new member before the first one whose name is greater, by code point, and above the
    /// comments that head that one.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut text = String::from(r#"{"axios": "1", "zod": "3"}"#);
    /// inq!("react").in_text(&mut text).sorted().put("19")?;
    /// assert_eq!(text, r#"{"axios": "1", "react": "19", "zod": "3"}"#);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn sorted(mut self) -> Self {
        self.layout.is_sorted = true;
        self
    }

    /// Makes the edit give lines to a root that is `{}` or `[]`. Without this it stays on one, as in a log it must.
    pub fn indented(mut self) -> Self {
        self.layout.is_indented = true;
        self
    }

    #[inline]
    fn edit(self, change: Change<'_>) -> Result<usize> {
        Job::new(self.pattern.on_text(), self.layout).edit(self.text, change)
    }

    fn run_update(self, change: &mut dyn FnMut(&mut Value) -> ControlFlow<()>) -> Result<usize> {
        let job = Job::new(self.pattern.on_text(), self.layout);
        job.update(self.pattern.on_value(), self.text, change)
    }
}

impl<P: AnyPattern> fmt::Debug for InText<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("InText").field(&self.pattern.on_text().program.text).finish()
    }
}
