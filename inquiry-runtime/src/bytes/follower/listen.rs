//! What a follower does with each token.

use super::{Element, FIRST_SEGMENT, Follower, Frame, Task};
use crate::bytes::fault::{Cause, Fault};
use crate::bytes::grammar::{Event, Names, Watch};
use crate::bytes::tape::Tape;
use crate::bytes::token::{Kind, Scanner, Token};
use crate::document::position::clamped;
use crate::run::need::Need;
use crate::run::route::Hop;

pub(super) struct Listening<'f, 't> {
    pub(super) follower: &'f mut Follower,
    pub(super) text: &'t str,
    pub(super) scanner: Scanner<'t>,
}

impl Listening<'_, '_> {
    /// As [`Follower::advance`].
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<bool, Fault> {
        loop {
            let follower = &mut *self.follower;
            if !follower.awaits_value {
                if follower.progress.place.depth == 0 {
                    return Ok(false);
                }
                let watch = &follower.frames[follower.frames.len() - 1].watch;
                match follower.progress.next(self.scanner, watch)? {
                    Event::Name(name) if !self.name(name)? => continue,
                    Event::Name(_) | Event::Element => self.follower.awaits_value = true,
                    Event::Close if self.follower.close(self.text) => return Ok(true),
                    Event::Close => continue,
                }
            }
            let value = self.follower.progress.peek(self.scanner)?;
            if value.is_container() {
                self.follower.open(value, self.scanner);
            } else if self.scalar(value)? {
                return Ok(true);
            }
        }
    }

    /// Gives whether the member is wanted.
    #[inline(always)]
    fn name(&mut self, token: Token) -> Result<bool, Fault> {
        if token.kind == Kind::Escaped {
            return self.escaped_name(token);
        }
        let name = &self.scanner.text[token.inside()];
        Ok(!self.keeps_at_once(token, name) && self.follower.member(token, name))
    }

    /// A short cut for most members of an element: a plain scalar, with one task that keeps it.
    #[inline(always)]
    fn keeps_at_once(&mut self, token: Token, name: &[u8]) -> bool {
        let follower = &mut *self.follower;
        let tasks = &follower.tasks[follower.frames[follower.frames.len() - 1].tasks.clone()];
        let &[Task::Keep { need, tape, parent }] = tasks else { return false };
        let Some(need) = need.of_member(name) else { return true };
        match follower.progress.peek(self.scanner) {
            Ok(value) if !value.is_container() && self.scanner.check_readable(value).is_ok() => {
                follower.progress.pass(value);
                follower.tapes[tape].0.push(token);
                follower.tapes[tape].add(value, Some(parent), need);
                true
            }
            _ => false,
        }
    }

    #[cold]
    fn escaped_name(&mut self, token: Token) -> Result<bool, Fault> {
        let (follower, name) = (&mut *self.follower, token.unescaped(self.text));
        let is_wanted = follower.member(token, name.as_bytes());
        let frame = follower.frames.len() - 1;
        follower.frames[frame].copied_name = Some(name.into());
        let only_passes = |task: &Task| matches!(*task, Task::Hop { at, anchor: 1.. } if follower.route.hops.get(at).is_some_and(Hop::descends));
        let tasks = &follower.tasks[follower.frames[frame].tasks.end..];
        if !tasks.iter().all(only_passes) {
            self.scanner.check_readable(token)?;
        }
        Ok(is_wanted)
    }

    /// Gives whether it makes an element or an awaited key ready.
    #[inline(always)]
    fn scalar(&mut self, token: Token) -> Result<bool, Fault> {
        if self.follower.is_stream {
            self.check_end(token)?;
        }
        let follower = &mut *self.follower;
        follower.progress.pass(token);
        follower.awaits_value = false;
        let elements = follower.elements.len();
        if follower.value(token).0.is_kept {
            self.scanner.check_readable(token)?;
        }
        follower.finished = follower.elements.len() - elements;
        let has_awaited_key = std::mem::take(&mut follower.keys.is_next) && self.key(token);
        Ok(self.follower.finished > 0 || has_awaited_key)
    }

    /// A number has no mark at its end, so it counts only if something fit follows it: in a log that
    /// was cut short, `12` may be what is left of `1250`. Between texts, neither has a literal.
    #[inline]
    fn check_end(&self, token: Token) -> Result<(), Fault> {
        let (next, frames) = (self.scanner.byte(token.end), &self.follower.frames);
        let is_open_ended = match token.kind {
            Kind::Number | Kind::Scientific => true,
            Kind::Null | Kind::True | Kind::False => frames.len() == 1,
            _ => false,
        };
        match (next, &frames[1..]) {
            _ if !is_open_ended => Ok(()),
            (b' ' | b'\t' | b'\r' | b'\n' | b',' | b']' | b'}', _) => Ok(()),
            (_, [.., frame]) => Err(Cause::expected_separator(frame.is_array).at(token.end)),
            // The last is the start of a byte-order mark.
            (b'[' | b'{' | b'"' | 0xEF, _) => Ok(()),
            _ if token.end == self.scanner.text.len() && self.scanner.complete => Ok(()),
            _ => Err(Cause::ExpectedSeparation.at(token.end)),
        }
    }

    /// Notes the value of a `_key`, and gives whether that was awaited.
    fn key(&mut self, token: Token) -> bool {
        let (depth, keys) = (self.follower.frames.len(), &mut self.follower.keys);
        keys.known.pop_if(|known| known.0 == depth);
        if !matches!(token.kind, Kind::String | Kind::Escaped) {
            return false;
        }
        let key = token.unescaped(self.text).into_owned();
        let is_awaited = keys.awaited.take_if(|awaited| *awaited == depth).is_some();
        if is_awaited {
            keys.arrived = Some((depth - FIRST_SEGMENT, key.clone()));
        }
        keys.known.push((depth, key));
        is_awaited
    }
}

/// What a value has turned out to be to its tasks.
#[derive(Default)]
struct Verdict {
    is_kept: bool,
    has_hops: bool,
}

impl Follower {
    /// Hands the tasks of an object on to the member called `name`, and gives whether it is wanted.
    #[inline(always)]
    fn member(&mut self, token: Token, name: &[u8]) -> bool {
        let depth = self.frames.len();
        let frame = &mut self.frames[depth - 1];
        self.tasks.truncate(frame.tasks.end);
        let mut is_followed = false;
        for task in frame.tasks.clone() {
            match self.tasks[task] {
                Task::Keep { need, tape, parent } => {
                    let Some(need) = need.of_member(name) else { continue };
                    self.tapes[tape].0.push(token);
                    self.tasks.push(Task::Keep { need, tape, parent });
                }
                Task::Hop { at, anchor } => {
                    let hop = &self.route.hops[at];
                    let (descends, leads_on) = (hop.descends(), hop.leads_to(name));
                    if leads_on {
                        let anchor = if descends { depth } else { anchor };
                        self.tasks.push(Task::Hop { at: at + 1, anchor });
                    }
                    if descends {
                        self.tasks.push(Task::Hop { at, anchor: depth });
                    }
                    is_followed |= descends || leads_on;
                }
            }
        }
        if is_followed {
            (frame.name, frame.copied_name) = (token, None);
            if !self.is_stream || !self.elements.is_empty() {
                self.order.member(frame.mark, token);
            }
        }
        if self.keys.are_wanted {
            self.keys.is_next = frame.has_hops && name == b"_key";
        }
        self.tasks.len() > frame.tasks.end || self.keys.is_next
    }

    /// Hands the tasks of an array on to the element at `start`.
    #[inline(always)]
    fn next_element(&mut self, start: usize) {
        let depth = self.frames.len();
        let frame = &mut self.frames[depth - 1];
        self.tasks.truncate(frame.tasks.end);
        let index = frame.count;
        frame.count += 1;
        for task in frame.tasks.clone() {
            let Task::Hop { at, anchor } = self.tasks[task] else {
                self.tasks.push(self.tasks[task]);
                continue;
            };
            self.tasks.push(match (&self.route.hops[at], frame.len) {
                (Hop::Spread, _) => Task::Hop { at, anchor },
                (Hop::Descend(_) | Hop::Search(_), _) => Task::Hop { at, anchor: depth },
                (&Hop::Elements(first @ ..0, ..), None) => {
                    if self.latest.len() as u64 == first.unsigned_abs() {
                        self.latest.pop_front();
                    }
                    self.latest.push_back(start);
                    continue;
                }
                (&Hop::Elements(first, end, _), len) => {
                    let position = |index| clamped(index, len.unwrap_or(usize::MAX));
                    if !(position(first)..position(end)).contains(&index) {
                        continue;
                    }
                    Task::Hop { at: at + 1, anchor }
                }
                (Hop::Children, _) => Task::Hop { at: at + 1, anchor },
                _ => continue,
            });
        }
    }

    /// Does the tasks of a value, and adds those for its children.
    #[inline(always)]
    fn value(&mut self, token: Token) -> (Verdict, usize) {
        let parent = &self.frames[self.frames.len() - 1];
        let (first, is_element, may_hop) = (parent.tasks.end, parent.is_array, parent.has_hops);
        if is_element {
            self.next_element(token.start);
        }
        let (tasks, mut verdict, mut whole) = (first..self.tasks.len(), Verdict::default(), None);
        for task in tasks.clone() {
            let Task::Keep { need, tape, parent } = self.tasks[task] else { continue };
            let position = self.tapes[tape].add(token, Some(parent), need);
            if token.is_container() {
                self.tasks.push(Task::Keep { need, tape, parent: position });
            }
            if matches!(need, Need::Whole) {
                whole = Some((tape, position));
            }
            verdict.is_kept = true;
        }
        for task in tasks.clone().filter(|_| may_hop) {
            let Task::Hop { at, anchor } = self.tasks[task] else { continue };
            if let Some(anchor) = self.hop(at, anchor, token, is_element, &mut verdict) {
                self.arrive(token, anchor, whole);
                verdict.is_kept = true;
            }
        }
        (verdict, tasks.end)
    }

    /// Takes the hops from `first` on that stay on this value. If that is all of them, the value is an
    /// element, and this gives its anchor.
    #[inline(always)]
    fn hop(
        &mut self,
        first: usize,
        mut anchor: usize,
        token: Token,
        is_element: bool,
        verdict: &mut Verdict,
    ) -> Option<usize> {
        for (at, hop) in self.route.hops.iter().enumerate().skip(first) {
            match hop {
                Hop::Stay => continue,
                Hop::Spread | Hop::NotArray if token.kind != Kind::Array => continue,
                _ if token.is_container() => {
                    self.tasks.push(Task::Hop { at, anchor });
                    verdict.has_hops = true;
                }
                _ => {}
            }
            match *hop {
                Hop::Descend(elements) if elements || !is_element || anchor == 0 => {
                    anchor = self.frames.len() + 1
                }
                _ => return None,
            }
        }
        Some(anchor)
    }

    /// Starts an element. It shares the tape of one around it that keeps all of it anyway.
    #[inline(always)]
    fn arrive(&mut self, token: Token, anchor: usize, whole: Option<(usize, usize)>) {
        let (tape, first) = whole.unwrap_or_else(|| {
            let tape = self.open_tapes;
            self.open_tapes += 1;
            if self.tapes.len() == tape {
                self.tapes.push(Tape::default());
            }
            self.tapes[tape].0.clear();
            self.tapes[tape].add(token, None, self.route.need);
            if token.is_container() {
                self.tasks.push(Task::Keep { need: self.route.need, tape, parent: 0 });
            }
            (tape, 0)
        });
        self.elements.push(Element { tape, first, anchor, mark: self.order.mark() });
    }

    /// Goes into a container. Without a frame, it is passed over.
    #[inline(always)]
    fn open(&mut self, bracket: Token, scanner: Scanner<'_>) {
        self.progress.pass(bracket);
        (self.awaits_value, self.keys.is_next) = (false, false);
        let elements = self.elements.len();
        let (Verdict { has_hops, .. }, first) = self.value(bracket);
        let (tasks, floor) = (first..self.tasks.len(), self.progress.place.depth);
        if tasks.is_empty() || (has_hops && self.searches_in_vain(first, scanner)) {
            return;
        }
        let (is_array, mark) = (bracket.kind == Kind::Array, self.order.mark());
        let names = if is_array { Names::default() } else { self.names(first, has_hops) };
        let watch = Watch { floor, elements: true, names, reach: floor };
        self.frames.push(Frame {
            tasks,
            watch,
            is_array,
            has_hops,
            elements,
            mark,
            ..Frame::default()
        });
    }

    /// The names that the tasks from `first` on may want.
    #[inline(always)]
    fn names(&self, first: usize, has_hops: bool) -> Names {
        let key =
            if self.keys.are_wanted && has_hops { Names::of("_key") } else { Names::default() };
        self.tasks[first..].iter().fold(key, |names, task| match *task {
            Task::Keep { need: Need::Named(named), .. } => {
                named.iter().fold(names, |names, it| names.or(Names::of(it.0)))
            }
            Task::Keep { .. } => Names::ALL,
            Task::Hop { at, .. } => names.or(match &self.route.hops[at] {
                Hop::Member(name) => Names::of(name),
                _ => Names::ALL,
            }),
        })
    }

    /// If the only task in the container just opened is to search for a name, this tries to pass over
    /// all of it, which is several times faster. What it reads in vain, it will not try again.
    #[inline(always)]
    fn searches_in_vain(&mut self, first: usize, scanner: Scanner<'_>) -> bool {
        let (&[Task::Hop { at, .. }], start) = (&self.tasks[first..], self.progress.place) else {
            return false;
        };
        let (Hop::Search(name), true) = (&self.route.hops[at], start.at >= self.searched_to) else {
            return false;
        };
        let watch =
            Watch { floor: start.depth, elements: false, names: Names::of(name), reach: u32::MAX };
        loop {
            match self.progress.next(scanner, &watch) {
                Ok(Event::Close) => return true,
                Ok(Event::Name(it))
                    if it.kind == Kind::String && scanner.text[it.inside()] != *name.as_bytes() => {
                }
                _ => break,
            }
        }
        self.searched_to = std::mem::replace(&mut self.progress.place, start).at;
        false
    }

    /// Gives whether it makes an element ready, or ends the wait for a key.
    #[inline(always)]
    fn close(&mut self, text: &str) -> bool {
        let depth = self.frames.len();
        let frame = &mut self.frames[depth - 1];
        if depth == 1 {
            return false;
        }
        if let Some(&start) = self.latest.front() {
            // Now that the length is known, the last elements are read again.
            (frame.len, frame.count) = (Some(frame.count), frame.count - self.latest.len());
            self.progress.reopen_array(start);
            self.latest.clear();
            return false;
        }
        let (mark, has_hops) = (frame.mark, frame.has_hops);
        self.finished = self.elements.len() - frame.elements;
        self.frames.truncate(depth - 1);
        if !has_hops {
            return self.finished > 0;
        }
        self.order.close(mark, depth, text);
        if self.finished == 0 {
            self.order.join(mark, self.frames[depth - 2].mark);
        }
        self.keys.known.pop_if(|known| known.0 == depth);
        self.keys.awaited.take_if(|awaited| *awaited == depth).is_some() || self.finished > 0
    }
}
