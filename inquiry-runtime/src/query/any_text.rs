//! The methods of [`AnyQuery`] for text and for serde.

use std::io::Read;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use super::any::AnyQuery;
use super::any_pattern::AnyPattern;
use super::feed::{Feed, Stream};
use super::in_serde::InSerde;
use super::in_text::InText;
use crate::bytes::scan;
use crate::error::Result;

/// These too are those of a [`Query`](crate::Query). A stream borrows the query, and a feed has a clone of it.
impl AnyQuery<'_> {
    /// Edits a JSON text in place, and keeps its layout and its comments.
    pub fn in_text<'t>(&self, text: &'t mut String) -> InText<'t, Self> {
        InText::new(self.clone(), text)
    }

    /// Every match in one JSON text.
    pub fn scan<'a, T: Deserialize<'a>>(
        &self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Vec<T>> {
        scan::all(self.on_text(), json.as_ref())
    }

    /// The only match in one JSON text.
    pub fn scan_one<'a, T: Deserialize<'a>>(
        &self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<T> {
        scan::one(self.on_text(), json.as_ref())
    }

    /// The only match in one JSON text, if there is one.
    pub fn scan_optional<'a, T: Deserialize<'a>>(
        &self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Option<T>> {
        scan::optional(self.on_text(), json.as_ref())
    }

    /// The first match in one JSON text, without reading on.
    pub fn scan_first<'a, T: Deserialize<'a>>(
        &self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Option<T>> {
        scan::first(self.on_text(), json.as_ref())
    }

    /// The matches in JSON Lines, with an error for each bad line.
    pub fn lines<T: DeserializeOwned>(&self, reader: impl Read) -> Stream<Self, impl Read, T> {
        Stream::new(self.feed_lines(), reader)
    }

    /// The matches in a log that is not all JSON.
    pub fn lines_lossy<T: DeserializeOwned>(
        &self,
        reader: impl Read,
    ) -> Stream<Self, impl Read, T> {
        Stream::new(self.feed_lines_lossy(), reader)
    }

    /// The matches in a reader, as they arrive.
    pub fn stream<T: DeserializeOwned>(&self, reader: impl Read) -> Stream<Self, impl Read, T> {
        Stream::new(self.feed().with_limit(usize::MAX), reader)
    }

    /// What [`stream`](Self::stream) does, for a caller who has chunks and no reader.
    pub fn feed<T: DeserializeOwned>(&self) -> Feed<Self, T> {
        Feed::of_texts(self.clone())
    }

    /// What [`lines`](Self::lines) does, for a caller who has chunks and no reader.
    pub fn feed_lines<T: DeserializeOwned>(&self) -> Feed<Self, T> {
        Feed::of_lines(self.clone())
    }

    /// What [`lines_lossy`](Self::lines_lossy) does, for a caller who has chunks and no reader.
    pub fn feed_lines_lossy<T: DeserializeOwned>(&self) -> Feed<Self, T> {
        Feed::of_lossy_lines(self.clone())
    }

    /// Reads any format through serde.
    pub fn in_serde<'de, D: Deserializer<'de>>(&self, from: D) -> InSerde<Self, D> {
        InSerde { pattern: self.clone(), from }
    }
}
