//! The one loop of every query over text: go to an element, run the rest of the pattern on it, and read
//! each match as its Rust type.

use bumpalo::Bump;
use inquiry_common::program::{Action, Course};
use inquiry_common::reading::Rest;
use serde::Deserialize;
use smallvec::SmallVec;

use super::builder::Builder;
use super::direct;
use super::fault::Fault;
use super::follower::{Follower, Sequence, Stop};
use super::grammar::Progress;
use super::pattern::TextPattern;
use super::token::{Stretch, Token};
use crate::decode::OnlyFrom;
use crate::document::spot::Spot;
use crate::document::{Document, key_of};
use crate::error::{Error, Result};
use crate::kept::Kept;
use crate::kept::repeats::MemberOrder;
use crate::kept::store::{Store, spare};
use crate::kept::wanted::Wanted;
use crate::path::{Path, Segment};
use crate::run::locator::{Locator, SharedPaths};
use crate::run::matches::{ByWalker, Match, Matches};
use crate::run::terms::Cache;
use crate::run::tour::{Detail, Origin, Tour};

pub(super) struct Engine {
    pub(super) follower: Follower,
    /// Whether the pattern has no route after all, so that the only element is the root.
    starts_at_root: bool,
    arena: Bump,
    cache: Cache,
    paths: SharedPaths,
}

/// Takes the matches of a text.
pub(super) trait Output<T> {
    /// `start` is the offset of the match.
    fn add(&mut self, start: usize, value: T);
    /// A match that is not a `T`. To `explain` it costs a path.
    fn refuse(&mut self, start: usize, explain: impl FnOnce() -> Error);
}

/// Each result with the offset of its match.
pub(super) type Results<T> = SmallVec<[(usize, Result<T>); 1]>;

impl<T> Output<T> for Results<T> {
    #[inline]
    fn add(&mut self, start: usize, value: T) {
        self.push((start, Ok(value)));
    }

    fn refuse(&mut self, start: usize, explain: impl FnOnce() -> Error) {
        self.push((start, Err(explain())));
    }
}

impl Engine {
    #[inline(always)]
    pub(super) fn new(pattern: TextPattern<'_>, sequence: Sequence) -> Self {
        let route = pattern.route(sequence);
        Engine {
            starts_at_root: route.is_none(),
            follower: Follower::new(route.unwrap_or_default(), sequence),
            arena: Bump::new(),
            cache: Cache::default(),
            paths: SharedPaths::default(),
        }
    }

    /// Reads on to where the follower stops. If that is an element, its matches go to `output`. A fault
    /// inside an element leaves the follower before it.
    #[inline(always)]
    pub(super) fn next<'de, T: Deserialize<'de>>(
        &mut self,
        pattern: TextPattern<'_>,
        stretch: Stretch<'_>,
        lender: OnlyFrom<'de>,
        output: &mut impl Output<T>,
    ) -> Result<Stop, Fault> {
        let stop = self.follower.advance(stretch)?;
        if let Stop::Element(token) = stop {
            let start = self.follower.progress;
            let count = self.element(pattern, token, stretch, lender, output);
            let count = count.inspect_err(|_| self.follower.progress = start)?;
            self.follower.leave_element(token, start, count, stretch.scanner);
        }
        Ok(stop)
    }

    /// Reads the next element that lies in no other, and gives where it starts, or `None` at the end of
    /// the text. Its results, with those of the elements inside it, are in the order of the source.
    #[inline(always)]
    pub(super) fn next_in_source<'de, T: Deserialize<'de>>(
        &mut self,
        pattern: TextPattern<'_>,
        stretch: Stretch<'_>,
        lender: OnlyFrom<'de>,
        results: &mut Results<T>,
    ) -> Result<Option<usize>, Fault> {
        results.clear();
        let mut start = None;
        loop {
            match self.next(pattern, stretch, lender, results)? {
                Stop::Element(token) => start = start.or(Some(token.start)),
                Stop::Settled => {
                    self.follower.order.apply(results);
                    self.follower.order.clear();
                }
                Stop::End => return Ok(None),
            }
            if !self.follower.descent.is_in_element() {
                if results.len() > 1 {
                    results.sort_by_key(|result| result.0);
                }
                return Ok(start);
            }
        }
    }

    /// Gives the number of matches.
    #[inline(always)]
    fn element<'de, T: Deserialize<'de>>(
        &mut self,
        pattern: TextPattern<'_>,
        token: Token,
        stretch: Stretch<'_>,
        lender: OnlyFrom<'de>,
        output: &mut impl Output<T>,
    ) -> Result<usize, Fault> {
        self.arena.reset();
        if pattern.reading.rest == Rest::Nothing && !self.starts_at_root {
            let (progress, sequence) = (&mut self.follower.progress, self.follower.sequence);
            let start = *progress;
            if let Some(value) =
                direct::read(of_match(progress, stretch, &self.arena, sequence), token, lender)?
            {
                output.add(token.start, value);
                return Ok(1);
            }
            *progress = start;
        }
        self.evaluate(pattern, token, stretch, lender, output)
    }

    #[inline(never)]
    fn evaluate<'de, T: Deserialize<'de>>(
        &mut self,
        pattern: TextPattern<'_>,
        token: Token,
        stretch: Stretch<'_>,
        lender: OnlyFrom<'de>,
        output: &mut impl Output<T>,
    ) -> Result<usize, Fault> {
        let Engine { follower, starts_at_root, arena, cache, paths } = self;
        let (first, need) = match starts_at_root {
            true => (0, &pattern.reading.need),
            false => (pattern.reading.route_len, &pattern.reading.need_of_rest),
        };
        let spare = &mut spare();
        let mut builder = Builder::new(&mut follower.progress, stretch, Store::new(arena, spare));
        builder.known = &follower.descent.known;
        let element = builder.outermost(token, need)?;
        let origin =
            Origin { first, label: follower.frames.label(stretch.text), spot: Spot::Doc(&element) };
        let (runnable, finder, mut rest) = (pattern.runnable(), pattern.finder(), first);
        // Most elements fail a first test, and then need no walker.
        if let Some(&Action::Test(term)) =
            pattern.program.instructions.get(first).map(|it| &it.action)
            && pattern.program.course < Course::Climbing
        {
            if !runnable.terms.test_alone(term, origin.label, &element, cache) {
                return Ok(0);
            }
            rest += 1;
        }
        let tour = Tour::new(runnable, &Origin { first: rest, ..origin }, Detail::Values);
        let mut matches = Matches::<ByWalker<_, true>, _>::of(tour);
        let (mut located, mut count) = (None, 0);
        std::mem::swap(&mut matches.run.memory.cache, cache);
        while let Some(found) = matches.next(&finder) {
            let Spot::Doc(node) = found.node else { continue };
            let start = node.note.0;
            count += 1;
            let result = match found.computed.is_none() && node.scalar().is_none() {
                true => whole(pattern, start, stretch, follower.sequence, lender)?,
                false => found.decode(&finder, lender),
            };
            match result {
                Ok(value) => output.add(start, value),
                Err(error) => output.refuse(start, || {
                    let (locator, above) = located.get_or_insert_with(|| {
                        let above = follower.frames.segments(stretch.text);
                        (Locator::new(runnable, &origin), path_of(&element, above, pattern))
                    });
                    let path = locator.path(&found).map(|inner| above.join(&inner));
                    paths.place(error.in_program(pattern.program), path)
                }),
            }
        }
        std::mem::swap(&mut matches.run.memory.cache, cache);
        Ok(count)
    }
}

/// The path of an element, given the way to it by names and indexes.
#[cold]
fn path_of(element: &Kept<'_>, mut way: Vec<Segment>, pattern: TextPattern<'_>) -> Path {
    let key = key_of(element).filter(|_| pattern.program.dialect.has_keyed_paths());
    if let (Some(last @ Segment::Index(_)), Some(key)) = (way.last_mut(), key) {
        *last = Segment::Key(key.into_owned());
    }
    way.into()
}

/// A builder for the parts of a match.
#[inline(always)]
fn of_match<'p, 'k>(
    progress: &'p mut Progress,
    stretch: Stretch<'k>,
    arena: &'k Bump,
    sequence: Sequence,
) -> Builder<'p, 'k> {
    let order =
        if sequence == Sequence::OfValue { MemberOrder::OF_VALUE } else { MemberOrder::OfText };
    Builder { order, ..Builder::new(progress, stretch, Store::new(arena, &mut [])) }
}

/// The container at `start` as a `T`. The walker had only the parts of it that it tests.
#[inline(never)]
fn whole<'de, T: Deserialize<'de>>(
    pattern: TextPattern<'_>,
    start: usize,
    stretch: Stretch<'_>,
    sequence: Sequence,
    lender: OnlyFrom<'de>,
) -> Result<Result<T>, Fault> {
    let (progress, arena) = (&mut Progress::new(start), Bump::new());
    let token = progress.peek(stretch.scanner)?;
    if let Some(value) = direct::read(of_match(progress, stretch, &arena, sequence), token, lender)?
    {
        return Ok(Ok(value));
    }
    let progress = &mut Progress::new(start);
    let node: &Kept<'_> =
        &of_match(progress, stretch, &arena, sequence).value(token, Wanted::WHOLE)?;
    Ok(Match::first(node).decode(&pattern.finder(), lender))
}
