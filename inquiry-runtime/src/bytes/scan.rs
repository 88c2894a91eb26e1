//! A query over one JSON text in memory.
//!
//! It keeps only results. If one of those fails, the text is read again for all that the pattern needs
//! of the root, so that the error is that of the parsed `Value`.

use std::any::type_name;

use serde::Deserialize;

use super::engine::{Engine, Output};
use super::fault::Fault;
use super::follower::{Sequence, Stop};
use super::pattern::TextPattern;
use super::text::{Text, Values};
use crate::decode::OnlyFrom;
use crate::error::{Error, Result};
use crate::kept::Kept;
use crate::run::typed;

/// The results of a text so far: a `Vec` of them all, or an `Option` of the only one.
#[derive(Default)]
pub(super) struct Gathered<C> {
    pub(super) results: C,
    /// Whether a match has been no `T`, or one too many.
    pub(super) has_failed: bool,
}

impl<T> Output<T> for Gathered<Vec<T>> {
    #[inline]
    fn add(&mut self, _: usize, value: T) {
        self.results.push(value);
    }

    fn refuse(&mut self, _: usize, _: impl FnOnce() -> Error) {
        self.has_failed = true;
    }
}

impl<T> Output<T> for Gathered<Option<T>> {
    #[inline]
    fn add(&mut self, _: usize, value: T) {
        self.has_failed |= self.results.replace(value).is_some();
    }

    fn refuse(&mut self, _: usize, _: impl FnOnce() -> Error) {
        self.has_failed = true;
    }
}

impl Engine {
    /// Reads all of `text`. It gives whether `gathered` has its results, once they are put in order.
    #[inline(always)]
    pub(super) fn gather<'de, T: Deserialize<'de>, C>(
        &mut self,
        pattern: TextPattern<'_>,
        text: &Text<'_>,
        lender: OnlyFrom<'de>,
        gathered: &mut Gathered<C>,
    ) -> Result<bool, Fault>
    where
        Gathered<C>: Output<T>,
    {
        let stretch = text.stretch();
        while !matches!(self.next(pattern, stretch, lender, gathered)?, Stop::End) {}
        text.check_end(self.follower.progress.at)?;
        Ok(!gathered.has_failed && !self.follower.has_repeat)
    }
}

#[inline(never)]
pub(crate) fn all<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    json: &'de [u8],
) -> Result<Vec<T>> {
    let text = Text::new(json);
    let (mut engine, mut all) =
        (Engine::new(pattern, Sequence::OfValue), Gathered::<Vec<T>>::default());
    match engine.gather(pattern, &text, text.lender(), &mut all) {
        Ok(true) => {
            engine.follower.order.apply(&mut all.results);
            Ok(all.results)
        }
        Ok(false) => {
            drop(all);
            again(pattern, &text, |root| typed::all(&pattern.finder(), root, text.lender()))
        }
        Err(fault) => Err(text.error(fault).in_program(pattern.program)),
    }
}

#[inline(never)]
pub(crate) fn optional<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    json: &'de [u8],
) -> Result<Option<T>> {
    let text = Text::new(json);
    let (mut engine, mut only) =
        (Engine::new(pattern, Sequence::OfValue), Gathered::<Option<T>>::default());
    match engine.gather(pattern, &text, text.lender(), &mut only) {
        Ok(true) if engine.follower.order.changes_nothing() => Ok(only.results),
        Ok(_) => {
            again(pattern, &text, |root| typed::optional(&pattern.finder(), root, text.lender()))
        }
        Err(fault) => Err(text.error(fault).in_program(pattern.program)),
    }
}

#[inline(never)]
pub(crate) fn one<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    json: &'de [u8],
) -> Result<T> {
    optional(pattern, json)?.map(Ok).unwrap_or_else(|| {
        let text = Text::new(json);
        again(pattern, &text, |root| {
            Err(typed::no_match(type_name::<T>(), pattern.runnable(), root, &|it| {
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
        (Engine::new(pattern, Sequence::OfSource), Vec::new(), 256);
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
