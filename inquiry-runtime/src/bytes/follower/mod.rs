//! Follows a route through a text, from one element to the next.
//!
//! Each open container has *tasks* for its children: hops of the route that are next, and elements
//! around it that are being kept. There is more than one only below a descent. A child without tasks
//! is skipped.

mod listen;
mod tasks;

use std::collections::VecDeque;

use bumpalo::Bump;

use self::listen::Listening;
use crate::bytes::fault::Fault;
use crate::bytes::grammar::{Place, Progress, Watch};
use crate::bytes::kept::Kept;
use crate::bytes::order::{Mark, Order};
use crate::bytes::tape::Tape;
use crate::bytes::token::{Scanner, Token};
use crate::document::json::PRESERVE_ORDER;
use crate::path::{Path, Segment};
use crate::run::Origin;
use crate::run::need::Need;
use crate::run::route::{Hop, Route};
use crate::walk::node::Label;

/// The *depth* of an open container is the number of frames up to its own. This is that of a child of
/// the root, which the first segment of a path leads to.
const FIRST_SEGMENT: usize = 3;

pub(super) struct Follower {
    pub(super) route: Route,
    pub(super) progress: Progress,
    pub(super) order: Order,
    /// Whether a value that is kept must be one that Rust can hold.
    pub(super) checks_values: bool,
    /// Whether the text is one of several, and its matches are given as they come.
    is_stream: bool,
    /// The open containers that are not skipped, after one that stands for the input.
    frames: Vec<Frame>,
    tasks: Vec<Task>,
    /// The elements that are open, outermost first, and then `finished` more that are complete.
    elements: Vec<Element>,
    finished: usize,
    /// The first `open_tapes` are in use. The others are kept for their buffers.
    tapes: Vec<Tape>,
    open_tapes: usize,
    /// For an index that counts from the end: where the latest elements of the array start.
    latest: VecDeque<usize>,
    /// Whether the value that is next is wanted.
    awaits_value: bool,
    /// Up to where a search has looked ahead.
    searched_to: usize,
    pub(super) keys: Keys,
}

#[derive(Default)]
struct Frame {
    /// Its tasks. Those of its current child come after them.
    tasks: std::ops::Range<usize>,
    watch: Watch,
    is_array: bool,
    has_hops: bool,
    /// In an array, how many elements have started, and how many there are if that is known.
    count: usize,
    len: Option<usize>,
    /// In an object, the name of the current member: in the text, or else a copy.
    name: Token,
    copied_name: Option<Box<str>>,
    /// How many elements were open before it.
    elements: usize,
    mark: Mark,
}

#[derive(Clone, Copy)]
enum Task {
    /// `anchor` is the depth of the value that a descent has started these hops from, or 0.
    Hop { at: usize, anchor: usize },
    /// `parent` is the position on the tape of the container that the child is in.
    Keep { need: &'static Need, tape: usize, parent: usize },
}

#[derive(Clone, Copy)]
struct Element {
    tape: usize,
    /// The position of its first token, which is not 0 if it shares the tape of an element around it.
    first: usize,
    anchor: usize,
    mark: Mark,
}

/// The `_key`s on the way to an element, for the paths in a stream's errors.
#[derive(Default)]
pub(super) struct Keys {
    pub(super) are_wanted: bool,
    /// By the depth of the object, for those that are open.
    known: Vec<(usize, String)>,
    is_next: bool,
    /// The depth of an object to pause at when its key comes, or its end.
    pub(super) awaited: Option<usize>,
    /// The position in a path of the object that was awaited, and its key.
    pub(super) arrived: Option<(usize, String)>,
}

impl Follower {
    pub(super) fn new(mut route: Route, is_stream: bool) -> Self {
        // A stream has an order of its own, so it can spread for a union.
        route.hops.extend((is_stream && route.then_spreads).then_some(Hop::Spread));
        Follower {
            route,
            progress: Progress::new(),
            order: Order::default(),
            checks_values: true,
            is_stream,
            frames: Vec::new(),
            tasks: Vec::new(),
            elements: Vec::new(),
            finished: 0,
            tapes: Vec::new(),
            open_tapes: 0,
            latest: VecDeque::new(),
            awaits_value: true,
            searched_to: 0,
            keys: Keys::default(),
        }
    }

    /// Starts on the text at `at`, whatever became of the one before.
    #[inline]
    pub(super) fn start(&mut self, at: usize) {
        (self.progress.place, self.finished, self.open_tapes) = (Place::before_text(at), 0, 0);
        (self.awaits_value, self.searched_to) = (true, 0);
        self.order.clear();
        self.elements.clear();
        self.latest.clear();
        self.frames.clear();
        let watch = Watch { floor: 1, ..Watch::default() };
        self.frames.push(Frame { watch, has_hops: true, ..Frame::default() });
        self.tasks.clear();
        self.tasks.push(Task::Hop { at: 0, anchor: 0 });
    }

    /// Reads on, up to the offset `end`. It gives `false` at the end of the text, and `true` where an
    /// element or an awaited key is ready.
    pub(super) fn advance(
        &mut self,
        text: &str,
        end: usize,
        complete: bool,
    ) -> Result<bool, Fault> {
        let scanner = Scanner { text: &text.as_bytes()[..end], complete };
        Ok(self.finished > 0 || Listening { follower: self, text, scanner }.advance()?)
    }

    /// The element that is ready, if one is. [`finish_element`](Self::finish_element) must follow.
    #[inline(always)]
    pub(super) fn element<'k>(&self, text: &'k str, arena: &'k Bump) -> Option<Kept<'k>> {
        let element = self.elements.last().filter(|_| self.finished > 0)?;
        let sorts = !self.is_stream && !PRESERVE_ORDER;
        Some(self.tapes[element.tape].build(element.first, text, arena, sorts))
    }

    /// Where the evaluator starts on that element. It shares the nearest name above it.
    #[inline]
    pub(super) fn origin<'k, 't>(
        &'k self,
        text: &'k str,
        value: &'k Kept<'t>,
    ) -> Origin<'k, Kept<'t>> {
        let mut labels = self.frames[1..].iter().rev().map(|frame| frame.label(text));
        let own = labels.next().unwrap_or(Label::ROOT);
        let label = own.sharing(own.name().or_else(|| labels.find_map(Label::name)));
        Origin { block: self.route.block, label, value }
    }

    /// Notes how many results that element gave.
    #[inline(always)]
    pub(super) fn finish_element(&mut self, results: usize) {
        let Some(element) = self.elements.pop() else { return };
        self.finished -= 1;
        self.open_tapes -= usize::from(element.first == 0);
        if results > 0 {
            self.order.add(results, element.anchor, element.mark, self.frames.len() + 1);
        }
        if self.finished == 0 {
            self.order.join(element.mark, self.frames[self.frames.len() - 1].mark);
        }
    }

    /// Where the outermost element that is open or ready starts.
    pub(super) fn element_start(&self) -> Option<usize> {
        self.elements.first().map(|element| self.tapes[element.tape].0[0].start)
    }

    /// The offset of the first byte that is still needed.
    pub(super) fn needed_from(&self) -> usize {
        self.element_start().or(self.latest.front().copied()).unwrap_or(self.progress.place.at)
    }

    /// Prepares for the first `distance` bytes of `text` to be dropped.
    pub(super) fn shift(&mut self, text: &str, distance: usize) {
        for frame in self.frames.iter_mut().filter(|frame| frame.name.end > 0) {
            let name = std::mem::take(&mut frame.name);
            frame.copied_name.get_or_insert_with(|| text[name.inside()].into());
        }
        self.tapes[..self.open_tapes].iter_mut().for_each(|tape| tape.shift(distance));
        self.latest.iter_mut().for_each(|start| *start -= distance);
        self.order.shift(distance);
        self.progress.place.at -= distance;
        self.searched_to = self.searched_to.saturating_sub(distance);
    }

    /// The path of the element that is ready, given its own `_key`. With it comes the depth of the
    /// innermost object on the way that may yet show a key.
    pub(super) fn path(&self, text: &str, key: Option<String>) -> (Path, Option<usize>) {
        let mut segments: Vec<_> =
            self.frames[1..].iter().filter_map(|it| it.label(text).segment()).collect();
        let own = key.map(|key| (self.frames.len() + 1, key));
        for (depth, key) in self.keys.known.iter().cloned().chain(own) {
            if let Some(segment @ Segment::Index(_)) =
                segments.get_mut(depth.wrapping_sub(FIRST_SEGMENT))
            {
                *segment = Segment::Key(key);
            }
        }
        let lacks_key = |pair: &[Segment]| matches!(pair, [Segment::Index(_), Segment::Member(_)]);
        let keyless = segments.windows(2).rposition(lacks_key).filter(|_| self.keys.are_wanted);
        (segments.into(), keyless.map(|at| at + FIRST_SEGMENT))
    }
}

impl Frame {
    #[inline]
    fn label<'k>(&'k self, text: &'k str) -> Label<'k> {
        match &self.copied_name {
            _ if self.is_array => Label::element(self.count - 1),
            Some(name) => Label::member(name),
            None => Label::member(&text[self.name.inside()]),
        }
    }
}
