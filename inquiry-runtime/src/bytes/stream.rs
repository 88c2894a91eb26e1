//! A query over a reader.

use std::collections::VecDeque;
use std::io::Read;

use bumpalo::Bump;
use serde::de::DeserializeOwned;

use super::keep::{Keeper, MemberOrder};
use super::kept::Kept;
use super::spine::Spine;
use crate::decode::Within;
use crate::document::Document;
use crate::document::address::{AddressMap, address};
use crate::error::Result;
use crate::run::machine::Pattern;
use crate::run::need::Need;
use crate::run::route::Verdict;
use crate::run::{Locator, Matches, Origin};

pub(crate) struct Stream<P: Pattern, R, T> {
    pattern: P,
    cache: P::Cache,
    /// Dropped at the end of the input, or at an error in it.
    reader: Option<R>,
    spine: Spine,
    arena: Bump,
    /// The results from the last value that the route arrived at.
    ready: VecDeque<Result<T>>,
}

impl<P: Pattern, R: Read, T: DeserializeOwned> Stream<P, R, T> {
    pub(crate) fn new(pattern: P, reader: R) -> Self {
        let spine = Spine::new(pattern.route());
        Stream {
            pattern,
            cache: P::Cache::default(),
            reader: Some(reader),
            spine,
            arena: Bump::new(),
            ready: VecDeque::new(),
        }
    }

    /// Evaluates the next value that the route arrives at. It gives false at the end of the input.
    fn step(&mut self) -> Result<bool> {
        let (Some(reader), spine) = (&mut self.reader, &mut self.spine) else {
            return Ok(false);
        };
        let Some(verdict) = spine.advance(reader)? else {
            return Ok(false);
        };
        let (need, in_order) = match verdict {
            Verdict::Arrived => {
                spine.reached[0] = spine.route.hops.len();
                (spine.route.need, spine.route.in_order)
            }
            _ => (&Need::Whole, false),
        };
        let end = loop {
            self.arena.reset();
            let mut keeper = Keeper::new(spine.source.scanner(), &self.arena, MemberOrder::Source);
            let kept = keeper.value(spine.source.at, spine.depth, need);
            match kept.and_then(|(value, end)| spine.check_end(end).map(|()| (value, end))) {
                Ok((value, end)) => {
                    evaluate(
                        &self.pattern,
                        &mut self.cache,
                        spine,
                        &value,
                        in_order,
                        &mut self.ready,
                    );
                    break end;
                }
                Err(fault) => spine.source.recover(fault, reader)?,
            }
        };
        if self.ready.iter().any(Result::is_err) {
            let position = spine.source.position();
            let results = self.ready.drain(..);
            self.ready =
                results.map(|it| it.map_err(|error| error.at_position(position))).collect();
        }
        spine.source.at = end;
        Ok(true)
    }
}

fn evaluate<P: Pattern, T: DeserializeOwned>(
    pattern: &P,
    cache: &mut P::Cache,
    spine: &Spine,
    value: &Kept<'_>,
    in_order: bool,
    ready: &mut VecDeque<Result<T>>,
) {
    let mut nodes = Vec::new();
    for &hop in &spine.reached {
        let origin = Origin { block: spine.route.blocks[hop], label: spine.label(), value };
        let (mut matches, mut locator) = (Matches::starting_at(&origin), None);
        std::mem::swap(matches.cache(), cache);
        while let Some(found) = matches.next(pattern) {
            ready.push_back(found.decode(pattern, Within::NOTHING).map_err(|error| {
                let locator = locator.get_or_insert_with(|| Locator::starting_at(&origin));
                let path = locator.path(pattern, &found).map(|rest| spine.path().join(&rest));
                error.in_pattern(P::TEXT).at_path(path)
            }));
            if !in_order {
                nodes.push(address(found.node));
            }
        }
        std::mem::swap(matches.cache(), cache);
    }
    if nodes.len() > 1 {
        let ranks = source_order(value);
        let mut results: Vec<_> = nodes.iter().zip(ready.drain(..)).collect();
        results.sort_by_key(|(node, _)| ranks.get(node));
        ready.extend(results.into_iter().map(|(_, result)| result));
    }
}

/// The rank of each node by where it starts.
fn source_order(value: &Kept<'_>) -> AddressMap<usize> {
    fn number(value: &Kept<'_>, ranks: &mut AddressMap<usize>) {
        ranks.insert(address(value), ranks.len());
        let members = value.members().into_iter().flatten().map(|(_, member)| member);
        members.chain(value.elements().unwrap_or_default()).for_each(|child| number(child, ranks));
    }
    let mut ranks = AddressMap::default();
    number(value, &mut ranks);
    ranks
}

impl<P: Pattern, R: Read, T: DeserializeOwned> Iterator for Stream<P, R, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        while self.ready.is_empty() && self.reader.is_some() {
            match self.step() {
                Ok(true) => continue,
                Ok(false) => {}
                Err(error) => self.ready.push_back(Err(error.in_pattern(P::TEXT))),
            }
            self.reader = None;
        }
        self.ready.pop_front()
    }
}
