//! The methods that give matches as Rust types.

use std::io::Read;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::Query;
use crate::bytes::scan::scan;
use crate::bytes::stream::Stream;
use crate::decode::Everything;
use crate::document::Document;
use crate::error::Result;
use crate::run::machine::Pattern;
use crate::run::typed;

/// What `>{…}` computes can borrow too, where it is a string or a name of the document.
impl<P: Pattern, Yields> Query<P, Yields> {
    /// The only match, as a `T`, which may borrow from the document.
    ///
    /// # Errors
    ///
    /// If there is no match, if there is more than one, or if the match is not a `T`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"server": {"host": "localhost", "port": 8080}});
    /// let host: &str = inq!("server/host").one(&doc)?;
    /// assert_eq!((host, inq!("server/port").one::<u16>(&doc)?), ("localhost", 8080));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[inline]
    pub fn one<'a, T: Deserialize<'a>>(self, doc: &'a impl Document) -> Result<T> {
        typed::one(&self.pattern, doc, Everything)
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
    pub fn optional<'a, T: Deserialize<'a>>(self, doc: &'a impl Document) -> Result<Option<T>> {
        typed::optional(&self.pattern, doc, Everything)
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
    pub fn all<'a, T: Deserialize<'a>>(self, doc: &'a impl Document) -> Result<Vec<T>> {
        typed::all(&self.pattern, doc, Everything)
    }

    /// Every match in one JSON text: what [`serde_json::from_slice`] and then [`all`](Self::all)
    /// give, without building the parts that the pattern cannot touch.
    ///
    /// The text is UTF-8 or UTF-16, with or without a byte-order mark. `T` may borrow from UTF-8
    /// text those strings that have no escapes.
    ///
    /// # Errors
    ///
    /// If any part of the text is not JSON or nests deeper than 128, or if a match is not a `T`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let reply = br#"{"items": [{"id": 1, "stock": 0}, {"id": 2, "stock": 5}]}"#;
    /// assert_eq!(inq!("items<$.stock > 0>/id").scan::<u32>(reply)?, [2]);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn scan<'a, T: Deserialize<'a>>(
        self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Vec<T>> {
        scan(&self.pattern, json.as_ref())
    }

    /// The matches in a reader, as they arrive and in the order of the source.
    ///
    /// The input is one JSON text, JSON Lines, or texts that follow one another, and each text is
    /// a root. Memory follows the largest element that the pattern tests or yields. The reader
    /// needs no buffer of its own.
    ///
    /// A match that is not a `T` gives an error, and the stream goes on. A syntax or I/O error is
    /// the last item.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let log = "{\"level\": \"info\"}\n{\"level\": \"error\", \"code\": 7}\n";
    /// for code in inq!("<$.level == 'error'>/code").stream::<u32>(log.as_bytes()) {
    ///     assert_eq!(code?, 7);
    /// }
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn stream<T: DeserializeOwned>(self, reader: impl Read) -> impl Iterator<Item = Result<T>> {
        Stream::new(self.pattern, reader)
    }
}
