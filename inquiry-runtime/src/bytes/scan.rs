//! A query over one JSON text in memory.
//!
//! It keeps only results. If one of those fails, the text is read again for all that the pattern needs
//! of the root, so that the error is that of the parsed `Value`.

use std::any::type_name;

use serde::Deserialize;
use smallvec::SmallVec;

use super::engine::{Engine, Output, Results};
use super::fault::Fault;
use super::follower::{Sequence, Stop};
use super::pattern::TextPattern;
use super::text::{Text, Values};
use crate::decode::OnlyFrom;
use crate::error::{Error, Result};
use crate::kept::Kept;
use crate::run::typed;

/// The results of a text so far. One alone needs no heap.
pub(super) struct Gathered<T> {
    pub(super) results: SmallVec<[T; 1]>,
    /// Whether a match has been no `T`.
    has_failed: bool,
}

impl<T> Output<T> for Gathered<T> {
    #[inline]
    fn add(&mut self, _: usize, value: T) {
        self.results.push(value);
    }

    fn refuse(&mut self, _: usize, _: impl FnOnce() -> Error) {
        self.has_failed = true;
    }
}

impl<T> Gathered<T> {
    pub(super) fn new() -> Self {
        Gathered { results: SmallVec::new(), has_failed: false }
    }

    /// Reads all of `text`. It gives whether the results are those of its `Value`, which takes no second reading.
    #[inline(always)]
    pub(super) fn read<'de>(
        &mut self,
        engine: &mut Engine,
        pattern: TextPattern<'_>,
        text: &Text<'_>,
        lender: OnlyFrom<'de>,
    ) -> Result<bool, Fault>
    where
        T: Deserialize<'de>,
    {
        self.results.clear();
        self.has_failed = false;
        let stretch = text.stretch();
        while !matches!(engine.next(pattern, stretch, lender, self)?, Stop::End) {}
        text.check_end(engine.follower.progress.at)?;
        let is_good = !self.has_failed && !engine.follower.has_repeat;
        if is_good {
            engine.follower.order.apply(&mut self.results);
        }
        Ok(is_good)
    }

    /// The same for a text that stands alone.
    #[inline(never)]
    fn scan<'de>(&mut self, pattern: TextPattern<'_>, text: &Text<'de>) -> Result<bool>
    where
        T: Deserialize<'de>,
    {
        let outcome =
            self.read(&mut Engine::new(pattern, Sequence::OfValue), pattern, text, text.lender());
        outcome.map_err(|fault| text.error(fault).in_program(pattern.program))
    }
}

#[inline(never)]
pub(crate) fn all<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    json: &'de [u8],
) -> Result<Vec<T>> {
    let (text, mut all) = (Text::new(json), Gathered::new());
    if all.scan(pattern, &text)? {
        return Ok(all.results.into_vec());
    }
    drop(all);
    again(pattern, &text, |root| typed::all(&pattern.finder(), root.into(), text.lender()))
}

#[inline(never)]
pub(crate) fn optional<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    json: &'de [u8],
) -> Result<Option<T>> {
    let (text, mut all) = (Text::new(json), Gathered::new());
    if all.scan(pattern, &text)? && all.results.len() <= 1 {
        return Ok(all.results.pop());
    }
    drop(all);
    again(pattern, &text, |root| typed::optional(&pattern.finder(), root.into(), text.lender()))
}

#[inline(never)]
pub(crate) fn one<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    json: &'de [u8],
) -> Result<T> {
    optional(pattern, json)?.map(Ok).unwrap_or_else(|| {
        let text = Text::new(json);
        again(pattern, &text, |root| {
            Err(typed::no_match(type_name::<T>(), pattern.runnable(), root.into(), &|it| {
                text.names_in(it)
            }))
        })
    })
}

/// Reads the text again, for all that the pattern needs of the root.
#[cold]
fn again<T>(
    pattern: TextPattern<'_>,
    text: &Text<'_>,
    read: impl FnOnce(&Kept<'_>) -> Result<T>,
) -> Result<T> {
    text.read(&pattern.reading.need, Values::Unchecked, read)
        .map_err(|error| error.in_program(pattern.program))
}

/// The first result that a stream would give. It decodes more of the text only as it needs more.
#[inline(never)]
pub(crate) fn first<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    bytes: &'de [u8],
) -> Result<Option<T>> {
    let (mut engine, mut results, mut len) =
        (Engine::new(pattern, Sequence::OfSource), Results::new(), 256);
    let mut text = Text::start_of(bytes, len);
    loop {
        let stretch = text.stretch();
        match engine.next_in_source(pattern, stretch, text.lender(), &mut results) {
            Ok(Some(_)) if results.is_empty() => {}
            Ok(Some(_)) => {
                let (start, result) = results.swap_remove(0);
                return result.map(Some).map_err(|error| error.at_position(text.position(start)));
            }
            Ok(None) => {
                let (text, end) = (Text::new(bytes), engine.follower.progress.at);
                return text
                    .check_end(end)
                    .map(|()| None)
                    .map_err(|fault| text.error(fault).in_program(pattern.program));
            }
            Err(fault)
                if fault.at == stretch.text.len() && len < bytes.len() && text.may_go_on() =>
            {
                len = len.saturating_mul(4);
                text = Text::start_of(bytes, len);
            }
            Err(fault) => return Err(text.error(fault).in_program(pattern.program)),
        }
    }
}
