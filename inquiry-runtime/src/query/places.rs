//! The methods that need a match to have a place: paths and edits.

use serde_json::Value;

use super::{Found, Query};
use crate::document::Document;
use crate::edit::apply::{edit, edit_all, first_mut, remove, try_update};
use crate::edit::change::Change;
use crate::error::Result;
use crate::path::Path;
use crate::run::pattern::{JsonMatchPattern, Pattern};
use crate::run::terms::Runnable;
use crate::run::tour::{Detail, Origin, Tour};
use crate::run::walker::MemberCursors;

/// Says that the matches of a [`Query`] have a place in the document, so that they can be located and changed.
///
/// [`Found`] implements it, and [`Computed`](crate::Computed) does not.
#[diagnostic::on_unimplemented(
    message = "a pattern that ends in `>{{…}}` makes new values, which have no place in the document",
    label = "this method needs the place of each match",
    note = "leave out the `>{{…}}` to locate or change the values that it starts from"
)]
pub trait HasPlace {}

#[diagnostic::do_not_recommend]
impl HasPlace for Found {}

/// Edits find their matches on the unchanged document, touch each place once, and go innermost
/// first. None of these methods compiles for a pattern that ends in `>{…}`.
impl<P: Pattern, Yields> Query<P, Yields> {
    /// The matches with their paths, lazily and in order.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"rows": [{"n": 1}, {"n": -1}]});
    /// let (path, value) = inq!("rows/n<$ < 0>").locate(&doc).next().unwrap();
    /// assert_eq!(format!("{path} is {value}"), "rows[1].n is -1");
    /// ```
    pub fn locate<D: Document>(self, doc: &D) -> impl Iterator<Item = (Path, &D)>
    where
        Yields: HasPlace,
    {
        self.with_paths(doc, Detail::Paths).filter_map(|(path, value)| Some((path, value?)))
    }

    /// Like [`locate`](Self::locate), with the places that the expression names but where nothing
    /// is yet. Only `json_match!` has it.
    ///
    /// ```
    /// # use inquiry::json_match;
    /// let doc = serde_json::json!({"user": {}});
    /// let (path, value) = json_match!("user.address.city").entries(&doc).next().unwrap();
    /// assert_eq!((path.to_string().as_str(), value), ("user.address.city", None));
    /// ```
    pub fn entries<D: Document>(self, doc: &D) -> impl Iterator<Item = (Path, Option<&D>)>
    where
        P: JsonMatchPattern,
    {
        self.with_paths(doc, Detail::Vacancies)
    }

    fn with_paths<D: Document>(
        self,
        doc: &D,
        detail: Detail,
    ) -> impl Iterator<Item = (Path, Option<&D>)> {
        let mut tour: Tour<'_, D, P::Keeper<MemberCursors<'_, D>>> =
            Tour::new(Runnable::of(&self.pattern), &Origin::root(doc), detail);
        std::iter::from_fn(move || tour.next_with_path(Runnable::of(&self.pattern)))
    }

    /// The first match, to change it.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut doc = serde_json::json!({"queue": [{"id": 1}, {"id": 2}]});
    /// inq!("queue<$.id == 2>").first_mut(&mut doc).unwrap()["done"] = true.into();
    /// assert_eq!(doc["queue"][1]["done"], true);
    /// ```
    #[must_use]
    pub fn first_mut(self, doc: &mut Value) -> Option<&mut Value>
    where
        Yields: HasPlace,
    {
        first_mut(Runnable::of(&self.pattern), doc)
    }

    /// Calls `change` on each match, and gives how many there were.
    ///
    /// ```
    /// # use inquiry::inq;
    /// # use serde_json::json;
    /// let mut doc = json!({"scores": [1, 5]});
    /// inq!("scores<$ > 2>").update(&mut doc, |score| *score = json!({"high": score.take()}));
    /// assert_eq!(doc, json!({"scores": [1, {"high": 5}]}));
    /// ```
    pub fn update(self, doc: &mut Value, mut change: impl FnMut(&mut Value)) -> usize
    where
        Yields: HasPlace,
    {
        edit_all(Runnable::of(&self.pattern), doc, Change::Update(&mut change))
    }

    /// Like [`update`](Self::update), where `change` can fail.
    ///
    /// # Errors
    ///
    /// The first error of `change`, which ends the edit. The changes up to there stay.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut doc = serde_json::json!({"ports": ["80", "http"]});
    /// let parsed = inq!("ports/0..").try_update(&mut doc, |port| {
    ///     port.as_str().unwrap_or_default().parse::<u16>().map(|number| *port = number.into())
    /// });
    /// assert!(parsed.is_err() && doc["ports"][0] == 80);
    /// ```
    pub fn try_update<E>(
        self,
        doc: &mut Value,
        change: impl FnMut(&mut Value) -> Result<(), E>,
    ) -> Result<usize, E>
    where
        Yields: HasPlace,
    {
        try_update(Runnable::of(&self.pattern), doc, change)
    }

    /// Replaces each match with `value`, and gives how many there were. It creates nothing.
    ///
    /// ```
    /// # use inquiry::inq;
    /// # use serde_json::json;
    /// let mut doc = json!({"db": {"password": "swordfish"}});
    /// assert_eq!(inq!("//password").set(&mut doc, "***"), 1);
    /// assert_eq!(doc, json!({"db": {"password": "***"}}));
    /// ```
    pub fn set(self, doc: &mut Value, value: impl Into<Value>) -> usize
    where
        Yields: HasPlace,
    {
        edit_all(Runnable::of(&self.pattern), doc, Change::Set(value.into().into()))
    }

    /// Like [`set`](Self::set), and creates the missing members that end the path.
    ///
    /// In `inq!` and `json_path!` those are the names after the last step of any other sort. In `json_match!` they
    /// are the places that [`entries`](Self::entries) gives.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if a scalar, `null` included, stands where an
    /// object is needed, or if a JSONMatch index or `_key` names no element. The document is then
    /// unchanged.
    ///
    /// ```
    /// # use inquiry::inq;
    /// # use serde_json::json;
    /// let mut pod = json!({"containers": [{"name": "web"}]});
    /// inq!("containers<$.name == $1>/limits/cpu").bind("web").put(&mut pod, "500m")?;
    /// assert_eq!(pod["containers"][0]["limits"], json!({"cpu": "500m"}));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn put(self, doc: &mut Value, value: impl Into<Value>) -> Result<usize>
    where
        Yields: HasPlace,
    {
        edit(Runnable::of(&self.pattern), doc, Change::Put(value.into().into()))
    }

    /// Appends `value` to each match, and gives how many there were. A missing array is created
    /// where [`put`](Self::put) would create it.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if a match is not an array, and where `put`
    /// fails. The document is then unchanged.
    ///
    /// ```
    /// # use inquiry::inq;
    /// # use serde_json::json;
    /// let mut doc = json!({"posts": [{"tags": ["old"]}, {}]});
    /// assert_eq!(inq!("posts/tags").push(&mut doc, "new")?, 2);
    /// assert_eq!(doc, json!({"posts": [{"tags": ["old", "new"]}, {"tags": ["new"]}]}));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn push(self, doc: &mut Value, value: impl Into<Value>) -> Result<usize>
    where
        Yields: HasPlace,
    {
        edit(Runnable::of(&self.pattern), doc, Change::Push(value.into().into()))
    }

    /// Gives each match a new name, and gives how many there were. Under serde_json's
    /// `preserve_order` a member keeps its place.
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if a match is not a member of an object, or if
    /// another member has that name or would get it. The document is then unchanged.
    ///
    /// ```
    /// # use inquiry::inq;
    /// # use serde_json::json;
    /// let mut doc = json!({"users": [{"mail": "ada@example.com"}]});
    /// assert_eq!(inq!("users/mail").rename(&mut doc, "email")?, 1);
    /// assert_eq!(doc, json!({"users": [{"email": "ada@example.com"}]}));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn rename(self, doc: &mut Value, name: impl AsRef<str>) -> Result<usize>
    where
        Yields: HasPlace,
    {
        edit(Runnable::of(&self.pattern), doc, Change::Rename(name.as_ref()))
    }

    /// Takes each match out of the document, and gives them in the order in which they matched.
    ///
    /// What remains keeps its order. A match inside another is taken out of that one first.
    /// Removing the root leaves `null`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// # use serde_json::json;
    /// let mut doc = json!([1, 2, 3, 4]);
    /// assert_eq!(inq!("<$ % 2 == 0>").remove(&mut doc), [2, 4]);
    /// assert_eq!(doc, json!([1, 3]));
    /// ```
    pub fn remove(self, doc: &mut Value) -> Vec<Value>
    where
        Yields: HasPlace,
    {
        remove(Runnable::of(&self.pattern), doc)
    }
}
