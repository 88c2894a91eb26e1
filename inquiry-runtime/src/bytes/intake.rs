//! A query over input that arrives in chunks, whatever its pattern. That is passed to each call, so that a feed
//! can own both.

use std::collections::VecDeque;
use std::io::Read;

use serde::de::DeserializeOwned;

use super::lines::{BadLines, Lines};
use super::pattern::TextPattern;
use super::pump::{Chunked, DEFAULT_LIMIT, Pump};
use super::texts::Texts;
use crate::error::{Error, Result};

pub(crate) struct Intake<T> {
    framing: Framing<T>,
    pub(crate) limit: usize,
    /// The results that have been read and not yet taken.
    ready: VecDeque<Result<T>>,
}

enum Framing<T> {
    Texts(Box<Texts<T>>),
    Lines(Box<Lines<T>>),
}

impl<T: DeserializeOwned> Intake<T> {
    #[inline(never)]
    pub(crate) fn of_texts(pattern: TextPattern<'_>) -> Self {
        Intake::new(Framing::Texts(Texts::new(pattern).into()))
    }

    #[inline(never)]
    pub(crate) fn of_lines(pattern: TextPattern<'_>, bad_lines: BadLines) -> Self {
        Intake::new(Framing::Lines(Lines::new(pattern, bad_lines).into()))
    }

    fn new(framing: Framing<T>) -> Self {
        Intake { framing, limit: DEFAULT_LIMIT, ready: VecDeque::new() }
    }

    /// The next result, unless that takes more input.
    #[inline(never)]
    pub(crate) fn next(&mut self, pattern: TextPattern<'_>) -> Option<Result<T>> {
        match &mut self.framing {
            Framing::Texts(texts) => texts.next(pattern, self.limit, &mut self.ready),
            Framing::Lines(lines) => lines.next(pattern, self.limit, &mut self.ready),
        }
    }

    /// The next result, with as much input from `pump` as that takes. The pump is dropped, with its reader, at an
    /// error that ends the input.
    #[inline(never)]
    pub(crate) fn pull(
        &mut self,
        pattern: TextPattern<'_>,
        pump: &mut Option<Pump<impl Read>>,
    ) -> Option<Result<T>> {
        loop {
            let item = self.next(pattern);
            pump.take_if(|_| matches!(&self.framing, Framing::Texts(texts) if texts.is_over()));
            if item.is_some() || !pump.as_mut()?.fill(self) {
                return item;
            }
        }
    }
}

impl<T: DeserializeOwned> Chunked for Intake<T> {
    fn push(&mut self, chunk: &[u8]) {
        match &mut self.framing {
            Framing::Texts(texts) => texts.push(chunk),
            Framing::Lines(lines) => lines.splitter.push(chunk),
        }
    }

    fn end(&mut self, failure: Option<Error>) {
        match &mut self.framing {
            Framing::Texts(texts) => texts.end(failure),
            Framing::Lines(lines) => lines.splitter.end(failure),
        }
    }
}
