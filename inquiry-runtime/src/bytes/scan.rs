//! A query over one JSON text in memory.
//!
//! It follows the route, and keeps only results. If one of those fails, the text is read again for
//! all that the pattern needs of the root, so that the error is that of the parsed `Value`.

use std::any::type_name;
use std::borrow::Cow;

use bumpalo::Bump;
use serde::Deserialize;

use super::builder::Builder;
use super::encoding::{BYTE_ORDER_MARK, Decoded, Encoding};
use super::fault::{Cause, Fault};
use super::follower::Follower;
use super::grammar::{Event, Names, Place, Progress, Watch};
use super::kept::Kept;
use super::token::{Kind, Scanner, Token};
use crate::decode::OnlyFrom;
use crate::error::{Error, Position, Result};
use crate::run::machine::Pattern;
use crate::run::need::{Need, Wanted};
use crate::run::route::Route;
use crate::run::{Matches, typed};

/// Bytes that should be one JSON text.
pub(crate) struct Text<'b> {
    encoding: Encoding,
    decoded: Decoded<'b>,
    /// How many bytes at the start are a byte-order mark, or on a line, a record separator.
    marks: usize,
    /// The number of the line that it is, if it is one.
    line: Option<usize>,
}

impl<'b> Text<'b> {
    pub(crate) fn new(bytes: &'b [u8]) -> Self {
        let encoding = Encoding::detect(bytes).unwrap_or(Encoding::Utf8);
        let decoded = encoding.decode(bytes);
        let marks =
            if decoded.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        Text { encoding, decoded, marks, line: None }
    }

    #[inline]
    pub(super) fn line(bytes: &'b [u8], encoding: Encoding, number: usize) -> Self {
        let decoded = encoding.decode(bytes);
        let marks =
            decoded.text.len() - decoded.text.trim_start_matches([BYTE_ORDER_MARK, '\u{1e}']).len();
        Text { encoding, decoded, marks, line: Some(number) }
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        &self.decoded.text[self.marks..]
    }

    pub(super) fn start(&self) -> Position {
        Position { line: self.line.unwrap_or(1), column: 1 }
    }

    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        let text = self.as_str().as_bytes();
        self.decoded.rest.is_empty() && Scanner { text, complete: true }.space(0) == text.len()
    }

    pub(crate) fn lender(&self) -> OnlyFrom<'b> {
        match self.decoded.text {
            Cow::Borrowed(text) => OnlyFrom(text),
            Cow::Owned(_) => OnlyFrom::NOTHING,
        }
    }

    /// Reads on until an element is ready, or else checks that the text ends and gives `false`.
    #[inline(always)]
    pub(super) fn advance(&self, follower: &mut Follower) -> Result<bool> {
        let (text, complete) = (self.as_str(), self.decoded.rest.is_empty());
        let fault = match follower.advance(text, text.len(), complete) {
            Ok(true) => return Ok(true),
            Ok(false) => {
                match (Scanner { text: text.as_bytes(), complete })
                    .space(follower.progress.place.at)
                {
                    end if end == text.len() && complete => return Ok(false),
                    end => Cause::ExpectedEnd.at(end),
                }
            }
            Err(fault) => fault,
        };
        Err(self.error(fault))
    }

    #[cold]
    fn error(&self, fault: Fault) -> Error {
        let (before, after) = self.as_str().split_at(fault.at);
        let error = match after.chars().next() {
            None if !self.decoded.rest.is_empty() => self.encoding.error(&self.decoded),
            found => fault.cause.error(found, if self.line.is_some() { "line" } else { "input" }),
        };
        error.at_position(self.start().after(before))
    }

    /// Checks the rest of the text.
    pub(super) fn finish(&self, follower: &mut Follower, results: usize) -> Result<()> {
        while self.advance(follower)? {
            follower.finish_element(results);
        }
        Ok(())
    }

    /// Calls `read` with the needed parts of the root, to find an error that a first reading has shown.
    /// That has checked what the query reads, and this may keep more.
    pub(super) fn read_again<T>(
        &self,
        need: &'static Need,
        read: impl FnOnce(&Kept<'_>) -> Result<T>,
    ) -> Result<T> {
        let arena = Bump::new();
        let root = self.root(need, &arena, false)?;
        read(&root).map_err(|error| self.placed(error, &root))
    }

    /// Gives an error about a value of `root` the line and the column of that value.
    #[cold]
    pub(crate) fn placed(&self, error: Error, root: &Kept<'_>) -> Error {
        error.in_text(|path| Some(self.start().after(&self.as_str()[..path.get(root)?.note.0])))
    }

    /// The needed parts of the root.
    pub(crate) fn needed<'k>(&'k self, need: &'static Need, arena: &'k Bump) -> Result<Kept<'k>> {
        self.root(need, arena, true)
    }

    /// The names of all the members of a value that was kept from this text.
    #[cold]
    pub(crate) fn names_in(&self, value: &Kept<'_>) -> Vec<String> {
        let (text, mut names) = (self.as_str(), Vec::new());
        let (scanner, mut progress) =
            (Scanner { text: text.as_bytes(), complete: true }, Progress::new());
        progress.place = Place::before_text(value.note.0);
        if let Ok(bracket @ Token { kind: Kind::Object, .. }) = progress.peek(scanner) {
            progress.pass(bracket);
            let watch = Watch { floor: 1, elements: false, names: Names::ALL, reach: 1 };
            while let Ok(Event::Name(name)) = progress.next(scanner, &watch) {
                names.push(name.unescaped(text).into_owned());
            }
        }
        names
    }

    fn root<'k>(
        &'k self,
        need: &'static Need,
        arena: &'k Bump,
        checks_values: bool,
    ) -> Result<Kept<'k>> {
        let (text, progress) = (self.as_str(), &mut Progress::new());
        let scanner = Scanner { text: text.as_bytes(), complete: self.decoded.rest.is_empty() };
        let children = Vec::with_capacity(16);
        let mut builder = Builder { progress, scanner, text, arena, children, checks_values };
        let root = builder.value(Wanted::new(need, arena)).map_err(|fault| self.error(fault))?;
        match scanner.space(progress.place.at) {
            end if end == text.len() && scanner.complete => Ok(root),
            end => Err(self.error(Cause::ExpectedEnd.at(end))),
        }
    }
}

/// What is kept from one text to the next.
pub(crate) struct Scan<P: Pattern> {
    pub(super) follower: Follower,
    pub(super) arena: Bump,
    pub(super) cache: P::Cache,
}

impl<P: Pattern> Scan<P> {
    pub(crate) fn new(pattern: &P, is_stream: bool) -> Self {
        let route = Some(pattern.route()).filter(|route| !route.is_impassable());
        let follower = Follower::new(route.unwrap_or(Route::whole(&P::NEED)), is_stream);
        Scan { follower, arena: Bump::new(), cache: P::Cache::default() }
    }

    /// Fills `results`, which is empty. It gives up, with `false`, at a match that is not a `T` and at
    /// more than `most` of them.
    pub(super) fn results<'de, T: Deserialize<'de>>(
        &mut self,
        pattern: &P,
        text: &Text<'_>,
        lender: OnlyFrom<'de>,
        most: usize,
        results: &mut Vec<T>,
    ) -> Result<bool> {
        self.follower.start(0);
        while text.advance(&mut self.follower)? {
            self.arena.reset();
            let Some(element) = self.follower.element(text.as_str(), &self.arena) else { continue };
            let (before, origin) = (results.len(), self.follower.origin(text.as_str(), &element));
            let mut matches = Matches::starting_at(&origin);
            std::mem::swap(matches.cache(), &mut self.cache);
            let mut fit = true;
            while fit && let Some(found) = matches.next(pattern) {
                fit = found.decode(pattern, lender).map(|it| results.push(it)).is_ok()
                    && results.len() <= most;
            }
            std::mem::swap(matches.cache(), &mut self.cache);
            drop(matches);
            if !fit {
                return text.finish(&mut self.follower, 0).map(|()| false);
            }
            self.follower.finish_element(results.len() - before);
        }
        self.follower.order.apply(results);
        Ok(true)
    }
}

pub(crate) fn all<'de, T: Deserialize<'de>, P: Pattern>(
    pattern: &P,
    text: &Text<'de>,
) -> Result<Vec<T>> {
    let mut results = Vec::new();
    match Scan::new(pattern, false).results(
        pattern,
        text,
        text.lender(),
        usize::MAX,
        &mut results,
    )? {
        true => Ok(results),
        false => text.read_again(&P::NEED, |root| typed::all(pattern, root, text.lender())),
    }
}

pub(crate) fn optional<'de, T: Deserialize<'de>, P: Pattern>(
    pattern: &P,
    text: &Text<'de>,
) -> Result<Option<T>> {
    let mut results = Vec::new();
    match Scan::new(pattern, false).results(pattern, text, text.lender(), 1, &mut results)? {
        true => Ok(results.pop()),
        false => text.read_again(&P::NEED, |root| typed::optional(pattern, root, text.lender())),
    }
}

pub(crate) fn one<'de, T: Deserialize<'de>, P: Pattern>(
    pattern: &P,
    text: &Text<'de>,
) -> Result<T> {
    let explain = |root: &Kept<'_>| {
        Err(typed::no_match(type_name::<T>(), pattern, root, &|object| text.names_in(object)))
    };
    optional(pattern, text)?.map_or_else(|| text.read_again(&P::NEED, explain), Ok)
}
