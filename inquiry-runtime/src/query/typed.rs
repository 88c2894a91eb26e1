//! The methods that give matches as Rust types.

use serde::Deserialize;

use super::Query;
use super::root::{DocumentRoot, search};
use crate::decode::Everything;
use crate::error::Result;
use crate::run::matches::{self, Matches};
use crate::run::pattern::Pattern;
use crate::run::typed;

/// These read a `Value`, a `Map`, a slice, or any other [`DocumentRoot`]. What `>{…}` computes can borrow too,
/// where it is a string or a name of the document.
impl<P: Pattern, Yields> Query<P, Yields> {
    /// The first match, if it is a `T`. It never looks at a second. No match and another type are both `None`, as from
    /// [`Value::as_str`](serde_json::Value::as_str), and cost no error. To be told why, call
    /// [`one`](Self::one).
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"server": {"host": "localhost", "port": "http"}});
    /// assert_eq!(inq!("server/host").get(&doc), Some("localhost"));
    /// assert_eq!(inq!("server/port").get(&doc).unwrap_or(80), 80);
    /// ```
    #[inline]
    #[must_use]
    pub fn get<'a, T: Deserialize<'a>>(self, doc: &'a (impl DocumentRoot + ?Sized)) -> Option<T> {
        let (pattern, root) = search(self.pattern, doc);
        matches::first(&pattern, root)?.get(&pattern)
    }

    /// Those matches that are a `T`, lazily and in order. To have the others be an error, call
    /// [`all`](Self::all).
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"tags": ["a", null, "b"]});
    /// assert_eq!(Vec::from_iter(inq!("tags/0..").get_all::<&str>(&doc)), ["a", "b"]);
    /// ```
    #[inline]
    pub fn get_all<'a, T: Deserialize<'a>>(
        self,
        doc: &'a (impl DocumentRoot + ?Sized),
    ) -> impl Iterator<Item = T> {
        let (pattern, root) = search(self.pattern, doc);
        let mut matches = Matches::new(&pattern, root);
        std::iter::from_fn(move || Some(matches.next(&pattern)?.get(&pattern))).flatten()
    }

    /// The only match, as a `T`, which may borrow from the document.
    ///
    /// # Errors
    ///
    /// If there is no match, if there is more than one, or if the match is not a `T`. The first of
    /// those says how far the pattern got, which takes a second run.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"server": {"host": "localhost", "port": 8080}});
    /// let host: &str = inq!("server/host").one(&doc)?;
    /// assert_eq!((host, inq!("server/port").one::<u16>(&doc)?), ("localhost", 8080));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[inline]
    pub fn one<'a, T: Deserialize<'a>>(self, doc: &'a (impl DocumentRoot + ?Sized)) -> Result<T> {
        let (pattern, root) = search(self.pattern, doc);
        typed::one(&pattern, root)
    }

    /// Like [`one`](Self::one), but no match is `None`. A `null` is a match like any other, so ask
    /// for an `Option` to allow one.
    ///
    /// # Errors
    ///
    /// If there is more than one match, or if the match is not a `T`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"timeout": null});
    /// assert_eq!(inq!("retries").optional::<u32>(&doc)?, None);
    /// assert_eq!(inq!("timeout").optional::<Option<u32>>(&doc)?, Some(None));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[inline]
    pub fn optional<'a, T: Deserialize<'a>>(
        self,
        doc: &'a (impl DocumentRoot + ?Sized),
    ) -> Result<Option<T>> {
        let (pattern, root) = search(self.pattern, doc);
        typed::at_most_one(&pattern, root)
    }

    /// Every match, as a `T`, which may borrow from the document.
    ///
    /// # Errors
    ///
    /// At the first match that is not a `T`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"crew": [{"name": "Ada"}, {"name": "Bo"}]});
    /// assert_eq!(inq!("crew/name").all::<&str>(&doc)?, ["Ada", "Bo"]);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[inline]
    pub fn all<'a, T: Deserialize<'a>>(
        self,
        doc: &'a (impl DocumentRoot + ?Sized),
    ) -> Result<Vec<T>> {
        let (pattern, root) = search(self.pattern, doc);
        typed::all(&pattern, root, Everything)
    }
}
