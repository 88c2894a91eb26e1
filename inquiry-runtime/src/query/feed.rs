//! A query over input that arrives in chunks: from the caller, or from a reader.

use std::fmt;
use std::io::Read;

use serde::de::DeserializeOwned;

use super::any_pattern::AnyPattern;
use crate::bytes::intake::Intake;
use crate::bytes::lines::BadLines;
use crate::bytes::pump::{Chunked, Pump};
use crate::error::Result;

/// A query that is given its input chunk by chunk, made by [`Query::feed`](crate::Query::feed) or
/// [`Query::feed_lines`](crate::Query::feed_lines).
///
/// Its results do not depend on where the chunks are cut. It is `Send` when its arguments and `T` are.
#[must_use = "a feed does nothing until it is pushed to"]
pub struct Feed<P, T> {
    pattern: P,
    intake: Intake<T>,
}

impl<P: AnyPattern, T: DeserializeOwned> Feed<P, T> {
    pub(super) fn of_texts(pattern: P) -> Self {
        Feed { intake: Intake::of_texts(pattern.on_text()), pattern }
    }

    pub(super) fn of_lines(pattern: P) -> Self {
        Feed { intake: Intake::of_lines(pattern.on_text(), BadLines::Fail), pattern }
    }

    pub(super) fn of_lossy_lines(pattern: P) -> Self {
        Feed {
            intake: Intake::of_lines(pattern.on_text(), BadLines::Skip(pattern.to_needle())),
            pattern,
        }
    }

    /// Sets the most bytes that one line, element or string may take. Past that comes an error of the
    /// kind [`TooLarge`](crate::ErrorKind::TooLarge), and no more of it is buffered. The default is
    /// 256 MiB.
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.intake.limit = bytes;
        self
    }

    /// Takes the next chunk, and gives the results that it completes. Any that are not taken from the
    /// iterator come with those of the next call.
    #[must_use = "the chunk is only read as the results are taken"]
    pub fn push<'f, B>(
        &'f mut self,
        chunk: &B,
    ) -> impl Iterator<Item = Result<T>> + use<'f, P, T, B>
    where
        B: AsRef<[u8]> + ?Sized,
    {
        self.intake.push(chunk.as_ref());
        std::iter::from_fn(|| self.next())
    }

    /// Ends the input, and gives the remaining results, or the error of a text that is cut short.
    #[must_use = "the last results and errors come from this iterator"]
    pub fn finish(mut self) -> impl Iterator<Item = Result<T>> {
        self.intake.end(None);
        std::iter::from_fn(move || self.next())
    }

    fn next(&mut self) -> Option<Result<T>> {
        self.intake.next(self.pattern.on_text())
    }
}

impl<P: AnyPattern, T> fmt::Debug for Feed<P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Feed").field(&self.pattern.on_text().program.text).finish()
    }
}

/// The results of a query over a reader, made by [`Query::stream`](crate::Query::stream) or
/// [`Query::lines`](crate::Query::lines).
#[must_use = "an iterator does nothing until its items are taken"]
pub struct Stream<P, R, T> {
    feed: Feed<P, T>,
    pump: Option<Pump<R>>,
}

impl<P: AnyPattern, R: Read, T: DeserializeOwned> Stream<P, R, T> {
    pub(super) fn new(feed: Feed<P, T>, reader: R) -> Self {
        Stream { feed, pump: Some(Pump::new(reader)) }
    }

    /// As [`Feed::with_limit`]. The default is 256 MiB for `lines`, and no limit for `stream`.
    ///
    /// ```
    /// # use inquiry::{ErrorKind, inq};
    /// let log = "{\"n\": 1, \"note\": \"far too long\"}\n{\"n\": 2}";
    /// let results: Vec<_> = inq!("n").lines::<u8>(log.as_bytes()).with_limit(16).collect();
    /// assert!(matches!(&results[..], [Err(error), Ok(2)] if error.kind() == ErrorKind::TooLarge));
    /// ```
    pub fn with_limit(self, bytes: usize) -> Self {
        Stream { feed: self.feed.with_limit(bytes), ..self }
    }
}

impl<P: AnyPattern, R: Read, T: DeserializeOwned> Iterator for Stream<P, R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.feed.intake.pull(self.feed.pattern.on_text(), &mut self.pump)
    }
}

impl<P: AnyPattern, R, T> fmt::Debug for Stream<P, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Stream").field(&self.feed.pattern.on_text().program.text).finish()
    }
}
