//! How tasks pass from a container to its children.

use super::{Element, Follower, Frame, Task};
use crate::bytes::grammar::{Event, Names, Watch};
use crate::bytes::tape::Tape;
use crate::bytes::token::{Kind, Scanner, Token};
use crate::document::position::clamped;
use crate::run::need::Need;
use crate::run::route::Hop;

/// What a value has turned out to be to its tasks.
#[derive(Default)]
pub(super) struct Verdict {
    pub(super) is_kept: bool,
    has_hops: bool,
}

impl Follower {
    /// Hands the tasks of an object on to the member called `name`, and gives whether it is wanted.
    #[inline(always)]
    pub(super) fn member(&mut self, token: Token, name: &[u8]) -> bool {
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
    pub(super) fn value(&mut self, token: Token) -> (Verdict, usize) {
        let parent = &self.frames[self.frames.len() - 1];
        let (first, is_element, may_hop) = (parent.tasks.end, parent.is_array, parent.has_hops);
        if is_element {
            self.next_element(token.start);
        }
        let (tasks, mut verdict, mut whole) = (first..self.tasks.len(), Verdict::default(), None);
        let may_keep = !self.elements.is_empty();
        for task in tasks.clone().filter(|_| may_keep) {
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
        let (tape, first) = whole.unwrap_or((self.open_tapes, 0));
        if whole.is_none() {
            self.open_tapes += 1;
            if self.tapes.len() == tape {
                self.tapes.push(Tape::default());
            }
            self.tapes[tape].0.clear();
            self.tapes[tape].add(token, None, self.route.need);
            if token.is_container() {
                self.tasks.push(Task::Keep { need: self.route.need, tape, parent: 0 });
            }
        }
        self.elements.push(Element { tape, first, anchor, mark: self.order.mark() });
    }

    /// Goes into a container. Without a frame, it is passed over.
    #[inline(always)]
    pub(super) fn open(&mut self, bracket: Token, scanner: Scanner<'_>) {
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
    pub(super) fn close(&mut self, text: &str) -> bool {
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
