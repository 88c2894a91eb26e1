//! A query over each line of JSON Lines.

use std::collections::VecDeque;

use serde::de::DeserializeOwned;

use super::engine::Engine;
use super::follower::Sequence;
use super::scan::Gathered;
use super::splitter::Splitter;
use super::text::Text;
use crate::decode::OnlyFrom;
use crate::error::Result;
use crate::run::locator::{Locator, SharedPaths};
use crate::run::machine::Pattern;
use crate::run::{Matches, Origin};

pub(crate) struct Lines<P: Pattern, T> {
    engine: Engine<P>,
    pub(crate) splitter: Splitter,
    gathered: Gathered<Vec<T>>,
}

impl<P: Pattern, T: DeserializeOwned> Lines<P, T> {
    pub(crate) fn new(pattern: &P) -> Self {
        let engine = Engine::new(pattern, Sequence::OfValue);
        Lines { engine, splitter: Splitter::default(), gathered: Gathered::default() }
    }

    /// The next result, unless that takes more input. `ready` keeps those that follow it.
    pub(crate) fn next(
        &mut self,
        pattern: &P,
        limit: usize,
        ready: &mut VecDeque<Result<T>>,
    ) -> Option<Result<T>> {
        while ready.is_empty() {
            let outcome = self.splitter.next(limit)?.and_then(|line| {
                let (engine, gathered) = (&mut self.engine, &mut self.gathered);
                if line.is_blank() {
                    return Ok(());
                }
                engine.follower.start(0);
                gathered.results.clear();
                gathered.has_failed = false;
                if !engine
                    .gather(pattern, &line, OnlyFrom::NOTHING, gathered)
                    .map_err(|fault| line.error(fault))?
                {
                    return with_errors(pattern, &line, ready);
                }
                engine.follower.order.apply(&mut gathered.results);
                gathered.results.drain(..).for_each(|found| ready.push_back(Ok(found)));
                Ok(())
            });
            ready.extend(outcome.err().map(|error| Err(error.in_pattern(P::TEXT))));
        }
        ready.pop_front()
    }
}

/// The results of a line in which some match is not a `T`.
#[cold]
fn with_errors<P: Pattern, T: DeserializeOwned>(
    pattern: &P,
    line: &Text<'_>,
    ready: &mut VecDeque<Result<T>>,
) -> Result<()> {
    line.read_again(&P::NEED, |root| {
        let (mut matches, mut locator) =
            (Matches::new(root), Locator::starting_at(&Origin::root(root)));
        let mut paths = SharedPaths::default();
        while let Some(found) = matches.next(pattern) {
            ready.push_back(found.decode(pattern, OnlyFrom::NOTHING).map_err(|error| {
                let error = error.in_pattern(P::TEXT).at_position(line.position(0));
                paths.place(error, locator.path(pattern, &found))
            }));
        }
        Ok(())
    })
}
