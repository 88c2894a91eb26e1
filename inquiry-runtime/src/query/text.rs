//! The methods that read text, without building the parts that the pattern cannot touch.

use std::io::Read;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::Query;
use super::any_pattern::AnyPattern;
use super::feed::{Feed, Stream};
use crate::bytes::scan;
use crate::error::Result;
use crate::run::pattern::Pattern;

/// Text is UTF-8 or UTF-16, with or without a byte-order mark, and nests at most 128 deep.
impl<P: Pattern, Yields> Query<P, Yields> {
    /// Every match in one JSON text: those that [`serde_json::from_slice`] and then [`all`](Self::all)
    /// give. `T` may borrow from UTF-8 text those strings that have no escapes.
    ///
    /// # Errors
    ///
    /// If any part of the text is not JSON, or if a match is not a `T`.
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
        scan::all(self.pattern.on_text(), json.as_ref())
    }

    /// The only match in one JSON text, as from [`one`](Self::one).
    ///
    /// # Errors
    ///
    /// As for [`scan`](Self::scan), and if there is no match or more than one.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let login: &str = inq!("user/login").scan_one(r#"{"user": {"login": "ada"}}"#)?;
    /// assert_eq!(login, "ada");
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn scan_one<'a, T: Deserialize<'a>>(
        self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<T> {
        scan::one(self.pattern.on_text(), json.as_ref())
    }

    /// Like [`scan_one`](Self::scan_one), but no match is `None`.
    ///
    /// # Errors
    ///
    /// As for [`scan`](Self::scan), and if there is more than one match.
    pub fn scan_optional<'a, T: Deserialize<'a>>(
        self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Option<T>> {
        scan::optional(self.pattern.on_text(), json.as_ref())
    }

    /// The first match that [`stream`](Self::stream) would give, from one JSON text. What follows the
    /// element of that match is neither read nor checked, so the time does not depend on it.
    ///
    /// # Errors
    ///
    /// If the text up to there is not JSON, or if the match is not a `T`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let event = r#"{"type": "push", "payload": {"commits": ["#;
    /// assert_eq!(inq!("type").scan_first(event)?, Some("push"));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn scan_first<'a, T: Deserialize<'a>>(
        self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Option<T>> {
        scan::first(self.pattern.on_text(), json.as_ref())
    }

    /// The matches in JSON Lines, where each line gives what [`scan`](Self::scan) would.
    ///
    /// A line that is not JSON gives one error, with its number, and no match. A match that is not a
    /// `T` gives an error too. Only an I/O error ends the iterator early. The reader needs no buffer.
    ///
    /// A line is gone once it is read, so `T` cannot borrow: ask for a `String`, not a `&str`.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let log = "{\"code\": 7}\nstarting up\n{\"code\": 8}\n";
    /// let codes: Vec<_> = inq!("code").lines::<u32>(log.as_bytes()).collect();
    /// assert!(matches!(&codes[..], [Ok(7), Err(error), Ok(8)] if error.line() == Some(2)));
    /// ```
    pub fn lines<T: DeserializeOwned>(self, reader: impl Read) -> Stream<P, impl Read, T> {
        Stream::new(self.feed_lines(), reader)
    }

    /// Like [`lines`](Self::lines), for input that is not all JSON.
    ///
    /// A line that is not one JSON text is searched for whole objects, and for whole arrays of them. All other text
    /// gives nothing. Where every match needs some string, the lines without it are not read at all.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let log = "starting up\n2024-01-02 INFO {\"code\": 7}\ndata: {\"code\": 8}\ndata: [DONE]\n";
    /// let codes: inquiry::Result<Vec<u32>> = inq!("code").lines_lossy(log.as_bytes()).collect();
    /// assert_eq!(codes?, [7, 8]);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn lines_lossy<T: DeserializeOwned>(self, reader: impl Read) -> Stream<P, impl Read, T> {
        Stream::new(self.feed_lines_lossy(), reader)
    }

    /// The matches in a reader, as they arrive and in the order of the source.
    ///
    /// The input is one JSON text or several in a row, and each is a root. Memory follows the largest
    /// element that the pattern tests or yields. The reader needs no buffer.
    ///
    /// A match that is not a `T` gives an error, and the stream goes on. A syntax or I/O error is the
    /// last item; for a log that may have bad lines, use [`lines`](Self::lines).
    ///
    /// ```
    /// # use inquiry::inq;
    /// let export = r#"{"events": [{"level": "info"}, {"level": "error", "code": 7}]}"#;
    /// for code in inq!("events<$.level == 'error'>/code").stream::<u32>(export.as_bytes()) {
    ///     assert_eq!(code?, 7);
    /// }
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn stream<T: DeserializeOwned>(self, reader: impl Read) -> Stream<P, impl Read, T> {
        Stream::new(self.feed().with_limit(usize::MAX), reader)
    }

    /// What [`stream`](Self::stream) does, for a caller who has chunks and no reader.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let mut feed = inq!("ids/0..").feed::<u64>();
    /// let mut ids = Vec::new();
    /// for chunk in [r#"{"ids": [1"#, "2, 3", "]}"] {
    ///     ids.extend(feed.push(chunk));
    /// }
    /// ids.extend(feed.finish());
    /// assert_eq!(ids.into_iter().collect::<inquiry::Result<Vec<_>>>()?, [12, 3]);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn feed<T: DeserializeOwned>(self) -> Feed<P, T> {
        Feed::of_texts(self.pattern)
    }

    /// What [`lines`](Self::lines) does, for a caller who has chunks and no reader.
    pub fn feed_lines<T: DeserializeOwned>(self) -> Feed<P, T> {
        Feed::of_lines(self.pattern)
    }

    /// What [`lines_lossy`](Self::lines_lossy) does, for a caller who has chunks and no reader.
    pub fn feed_lines_lossy<T: DeserializeOwned>(self) -> Feed<P, T> {
        Feed::of_lossy_lines(self.pattern)
    }
}
