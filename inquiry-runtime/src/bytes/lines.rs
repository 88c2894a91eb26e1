//! A query over each line of JSON Lines.

use std::collections::VecDeque;

use serde::de::DeserializeOwned;

use super::encoding::Encoding;
use super::engine::{Engine, Results};
use super::fault::{Cause, Fault};
use super::follower::{Sequence, Stop};
use super::line::Line;
use super::pattern::TextPattern;
use super::scan::Gathered;
use super::search::Search;
use super::splitter::Splitter;
use super::text::{Text, Values};
use super::token::{Scanner, Stretch};
use crate::decode::OnlyFrom;
use crate::error::{Position, Result};
use crate::run::locator::{Locator, SharedPaths};
use crate::run::matches::Matches;
use crate::run::needle::Needle;
use crate::run::tour::Origin;

/// What becomes of a line that is not JSON.
pub(crate) enum BadLines {
    Fail,
    /// So a line without the needle need not be read.
    Skip(Option<Needle>),
}

pub(crate) struct Lines<T> {
    pub(crate) splitter: Splitter,
    reader: LineReader<T>,
}

struct LineReader<T> {
    engine: Engine,
    bad_lines: BadLines,
    gathered: Gathered<T>,
    /// The records of RFC 7464 in the latest line that are still to be read.
    records: VecDeque<Line<'static>>,
    /// The rest of a lossy line that is not one JSON text.
    search: Option<Search<'static>>,
    /// A line with errors, which is being read again one element at a time so that they do not pile up.
    failing: Option<(String, Position)>,
}

impl<T: DeserializeOwned> Lines<T> {
    pub(crate) fn new(pattern: TextPattern<'_>, bad_lines: BadLines) -> Self {
        let (engine, gathered) = (Engine::new(pattern, Sequence::OfValue), Gathered::new());
        let reader = LineReader {
            engine,
            bad_lines,
            gathered,
            records: VecDeque::new(),
            search: None,
            failing: None,
        };
        Lines { splitter: Splitter::default(), reader }
    }

    /// The next result, unless that takes more input. `ready` keeps those that follow it.
    pub(crate) fn next(
        &mut self,
        pattern: TextPattern<'_>,
        limit: usize,
        ready: &mut VecDeque<Result<T>>,
    ) -> Option<Result<T>> {
        while ready.is_empty() {
            if self.reader.failing.is_some() {
                self.reader.next_of_failing(pattern, ready);
                continue;
            }
            if let Some(mut search) = self.reader.search.take() {
                let goes_on =
                    search.next().is_some_and(|it| self.reader.record(pattern, &it, ready));
                self.reader.search = goes_on.then_some(search);
                continue;
            }
            match self.reader.records.pop_front().map(Ok).or_else(|| self.splitter.next(limit))? {
                Ok(line) => self.reader.line(pattern, &line, ready),
                Err(error) => return Some(Err(error.in_program(pattern.program))),
            }
        }
        ready.pop_front()
    }
}

impl<T: DeserializeOwned> LineReader<T> {
    fn line(&mut self, pattern: TextPattern<'_>, line: &Line<'_>, ready: &mut VecDeque<Result<T>>) {
        if let BadLines::Skip(Some(needle)) = &self.bad_lines
            && line.encoding == Encoding::Utf8
            && !needle.may_be_in(&line.bytes)
        {
            return;
        }
        let Err(fault) = self.text(pattern, &line.text(), ready) else { return };
        if let Some(records) = line.records() {
            return self.records.extend(records);
        }
        if matches!(self.bad_lines, BadLines::Fail) || is_unreadable(line, fault) {
            ready.push_back(Err(line.error(fault).in_program(pattern.program)));
        } else if let Some(mut search) = Search::new(line) {
            let record = search.likely_record().filter(|it| it.bytes.len() != line.bytes.len());
            if record.is_none_or(|record| self.text(pattern, &record.text(), ready).is_err()) {
                self.search = Some(search.into_owned());
            }
        }
    }

    /// Reads what a search has found, and gives whether it is JSON.
    fn record(
        &mut self,
        pattern: TextPattern<'_>,
        record: &Line<'_>,
        ready: &mut VecDeque<Result<T>>,
    ) -> bool {
        let Err(fault) = self.text(pattern, &record.text(), ready) else { return true };
        let is_json = is_unreadable(record, fault);
        ready.extend(is_json.then(|| Err(record.error(fault).in_program(pattern.program))));
        is_json
    }

    #[inline(never)]
    fn text(
        &mut self,
        pattern: TextPattern<'_>,
        text: &Text<'_>,
        ready: &mut VecDeque<Result<T>>,
    ) -> Result<(), Fault> {
        let LineReader { engine, gathered, .. } = self;
        if text.is_blank() {
            return Ok(());
        }
        engine.follower.start(0);
        if gathered.read(engine, pattern, text, OnlyFrom::NOTHING)? {
            gathered.results.drain(..).for_each(|found| ready.push_back(Ok(found)));
        } else if !pattern.program.dialect.has_keyed_paths()
            && !engine.follower.has_repeat
            && engine.follower.order.changes_nothing()
        {
            engine.follower.start(0);
            self.failing = Some((text.stretch().text.to_owned(), text.position(0)));
        } else if let Err(error) = with_errors(pattern, text, ready) {
            ready.push_back(Err(error));
        }
        Ok(())
    }

    #[cold]
    fn next_of_failing(&mut self, pattern: TextPattern<'_>, ready: &mut VecDeque<Result<T>>) {
        let Some((text, start)) = &self.failing else { return };
        let stretch = Stretch { text, scanner: Scanner { text: text.as_bytes(), complete: true } };
        let mut results = Results::new();
        let stop = self.engine.next(pattern, stretch, OnlyFrom::NOTHING, &mut results);
        ready.extend(results.into_iter().map(|it| it.1.map_err(|error| error.at_position(*start))));
        self.failing.take_if(|_| matches!(stop, Ok(Stop::End) | Err(_)));
    }
}

/// Whether a line is JSON in spite of the fault, so that its matches must not be lost in silence.
fn is_unreadable(line: &Line<'_>, fault: Fault) -> bool {
    matches!(fault.cause, Cause::HalfSurrogate | Cause::OutOfRange) && line.is_json()
}

/// The results of a line with errors, where their order or their paths depend on all of it.
#[cold]
fn with_errors<T: DeserializeOwned>(
    pattern: TextPattern<'_>,
    line: &Text<'_>,
    ready: &mut VecDeque<Result<T>>,
) -> Result<()> {
    line.read(&pattern.reading.need, Values::Unchecked, |root| {
        let finder = &pattern.finder();
        let (mut matches, mut locator) =
            (Matches::new(finder, root.into()), Locator::new(finder.0, &Origin::root(root)));
        let mut paths = SharedPaths::default();
        while let Some(found) = matches.next(finder) {
            ready.push_back(found.decode(finder, OnlyFrom::NOTHING).map_err(|error| {
                let error = error.in_program(pattern.program).at_position(line.position(0));
                paths.place(error, locator.path(&found))
            }));
        }
        Ok(())
    })
}
