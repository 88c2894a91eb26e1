//! A query over a reader.

use std::collections::VecDeque;
use std::io::Read;

use bumpalo::Bump;
use serde::de::DeserializeOwned;

use super::containers::OpenContainers;
use super::keep::{Keeper, MemberOrder};
use super::kept::Kept;
use crate::decode::OnlyFrom;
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
    containers: OpenContainers,
    arena: Bump,
    /// The results from the last value that the route arrived at.
    ready: VecDeque<Result<T>>,
}

impl<P: Pattern, R: Read, T: DeserializeOwned> Stream<P, R, T> {
    pub(crate) fn new(pattern: P, reader: R) -> Self {
        let containers = OpenContainers::new(pattern.route());
        Stream {
            pattern,
            cache: P::Cache::default(),
            reader: Some(reader),
            containers,
            arena: Bump::new(),
            ready: VecDeque::new(),
        }
    }

    /// Evaluates the next value that the route arrives at. It gives false at the end of the input.
    fn step(&mut self) -> Result<bool> {
        let (Some(reader), containers) = (&mut self.reader, &mut self.containers) else {
            return Ok(false);
        };
        let Some(verdict) = containers.advance(reader)? else {
            return Ok(false);
        };
        let (need, in_order) = match verdict {
            Verdict::Arrived => {
                containers.reached[0] = containers.route.hops.len();
                (containers.route.need, containers.route.in_order)
            }
            _ => (&Need::Whole, false),
        };
        let end = loop {
            self.arena.reset();
            let mut keeper =
                Keeper::new(containers.source.scanner(), &self.arena, MemberOrder::Source);
            let kept = keeper.value(containers.source.at, containers.depth, need);
            match kept.and_then(|(value, end)| containers.check_end(end).map(|()| (value, end))) {
                Ok((value, end)) => {
                    evaluate(
                        &self.pattern,
                        &mut self.cache,
                        containers,
                        &value,
                        in_order,
                        &mut self.ready,
                    );
                    break end;
                }
                Err(fault) => containers.source.recover(fault, reader)?,
            }
        };
        if self.ready.iter().any(Result::is_err) {
            let position = containers.source.position();
            let results = self.ready.drain(..);
            self.ready =
                results.map(|it| it.map_err(|error| error.at_position(position))).collect();
        }
        containers.source.at = end;
        Ok(true)
    }
}

fn evaluate<P: Pattern, T: DeserializeOwned>(
    pattern: &P,
    cache: &mut P::Cache,
    containers: &OpenContainers,
    value: &Kept<'_>,
    in_order: bool,
    ready: &mut VecDeque<Result<T>>,
) {
    let mut nodes = Vec::new();
    for &hop in &containers.reached {
        let origin =
            Origin { block: containers.route.blocks[hop], label: containers.label(), value };
        let (mut matches, mut locator) = (Matches::starting_at(&origin), None);
        std::mem::swap(matches.cache(), cache);
        while let Some(found) = matches.next(pattern) {
            ready.push_back(found.decode(pattern, OnlyFrom::NOTHING).map_err(|error| {
                let locator = locator.get_or_insert_with(|| Locator::starting_at(&origin));
                let path = locator.path(pattern, &found).map(|rest| containers.path().join(&rest));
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
