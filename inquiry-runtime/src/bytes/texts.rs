//! A query over JSON texts in a row, which arrive in chunks.

use std::collections::VecDeque;

use serde::de::DeserializeOwned;

use super::fault::{Cause, Fault};
use super::scan::Scan;
use super::token::Scanner;
use super::window::{Input, Window};
use crate::decode::OnlyFrom;
use crate::document::key_of;
use crate::error::{Error, Result};
use crate::path::Segment;
use crate::run::machine::Pattern;
use crate::run::{Locator, Matches};

/// So many results at most wait for the `_key` in the path of an error before them.
const MOST_WAITING: usize = 1024;

pub(crate) struct Texts<P: Pattern, T> {
    scan: Scan<P>,
    pub(super) window: Window,
    state: State,
    unfinished: Option<Unfinished>,
    /// The results of an element and of those inside it, each with where its match starts.
    of_element: Vec<(usize, Result<T>)>,
}

#[derive(PartialEq)]
enum State {
    BetweenTexts,
    InText,
    Over,
}

impl<P: Pattern, T: DeserializeOwned> Texts<P, T> {
    pub(crate) fn new(pattern: &P) -> Self {
        let mut scan = Scan::new(pattern, true);
        scan.follower.keys.are_wanted = P::KEYED;
        Texts {
            scan,
            window: Window::new(),
            state: State::BetweenTexts,
            unfinished: None,
            of_element: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, chunk: &[u8]) {
        // To move the rest only when it is the smaller part keeps this linear.
        let used = self.scan.follower.needed_from();
        if 2 * used > self.window.text.len() && !self.is_over() {
            self.scan.follower.shift(&self.window.text, used);
            self.window.drop_before(used);
            self.unfinished = None;
        }
        self.window.push(chunk);
    }

    pub(crate) fn end(&mut self, failure: Option<Error>) {
        self.window.end(failure);
    }

    pub(crate) fn is_over(&self) -> bool {
        self.state == State::Over
    }

    /// The next result, unless that takes more input. `ready` keeps those that follow it.
    pub(crate) fn next(
        &mut self,
        pattern: &P,
        limit: usize,
        ready: &mut VecDeque<Result<T>>,
    ) -> Option<Result<T>> {
        while !self.is_over() && (ready.is_empty() || self.scan.follower.keys.awaited.is_some()) {
            match self.advance(limit) {
                Ok(true) => self.take(pattern, ready),
                Ok(false) if !self.is_over() => return None,
                Ok(false) => {}
                Err(error) => {
                    (self.state, self.window.input) = (State::Over, Input::Ended);
                    ready.push_back(Err(error.in_pattern(P::TEXT)));
                }
            }
        }
        ready.pop_front()
    }

    /// Reads on until something is ready. It gives `false` if the input runs out first.
    fn advance(&mut self, limit: usize) -> Result<bool> {
        loop {
            if self.state == State::BetweenTexts && !self.start_text()? {
                return Ok(false);
            }
            let (follower, window) = (&mut self.scan.follower, &mut self.window);
            // Seeing no more than the limit allows, it finds the same however the input is cut.
            let (len, allowed) = (window.text.len(), follower.needed_from().saturating_add(limit));
            let (end, is_open) = (len.min(allowed), matches!(window.input, Input::Open));
            let goes_on = |token: &mut Unfinished| token.goes_on(window.text.as_bytes());
            if is_open && len < allowed && self.unfinished.as_mut().is_some_and(goes_on) {
                return Ok(false);
            }
            self.unfinished = None;
            let complete = end == len && matches!(window.input, Input::Ended);
            match follower.advance(&window.text, end, complete) {
                Ok(true) => return Ok(true),
                Ok(false) => self.state = State::BetweenTexts,
                Err(fault) if fault.at < end => return Err(window.error(fault)),
                Err(_) if end - follower.needed_from() >= limit => {
                    let what = if follower.needed_from() < follower.progress.place.at {
                        "element"
                    } else {
                        "value"
                    };
                    let position = window.position(follower.needed_from());
                    return Err(Error::too_large(what, limit).at_position(position));
                }
                Err(_) if end < len => {}
                Err(fault) if !is_open => return Err(window.error(fault)),
                Err(_) => {
                    self.unfinished =
                        Unfinished::at(window.text.as_bytes(), follower.progress.place.at);
                    return Ok(false);
                }
            }
        }
    }

    /// Moves to the next text, and gives whether there is one yet.
    fn start_text(&mut self) -> Result<bool> {
        let (follower, window) = (&mut self.scan.follower, &mut self.window);
        let mut at = follower.progress.place.at;
        loop {
            at = Scanner { text: window.text.as_bytes(), complete: false }.space(at);
            let Some(after) = window.after_mark(at) else { break };
            at = after;
        }
        match window.input {
            _ if at < window.text.len() => self.state = State::InText,
            Input::Open => {}
            Input::Ended => self.state = State::Over,
            Input::Failed(_) => return Err(window.error(Fault { at, cause: Cause::ExpectedValue })),
        }
        follower.start(at);
        Ok(self.state == State::InText)
    }

    /// Takes the element or the key that is ready.
    fn take(&mut self, pattern: &P, ready: &mut VecDeque<Result<T>>) {
        if let Some((at, key)) = self.scan.follower.keys.arrived.take() {
            for path in ready.iter_mut().filter_map(|it| it.as_mut().err()?.path_mut()) {
                path.replace(at, Segment::Key(key.clone()));
            }
        }
        self.evaluate(pattern);
        let follower = &mut self.scan.follower;
        if follower.element_start().is_none() {
            follower.order.apply(&mut self.of_element);
            follower.order.clear();
            if !follower.route.in_order {
                self.of_element.sort_by_key(|result| result.0);
            }
            ready.extend(self.of_element.drain(..).map(|result| result.1));
            follower.keys.awaited.take_if(|_| ready.len() >= MOST_WAITING);
        }
    }

    fn evaluate(&mut self, pattern: &P) {
        let Scan { follower, arena, cache } = &mut self.scan;
        let (text, before) = (&self.window.text, self.of_element.len());
        arena.reset();
        let Some(element) = follower.element(text, arena) else { return };
        let origin = follower.origin(text, &element);
        let (mut matches, mut locator, mut keyless) = (Matches::starting_at(&origin), None, None);
        std::mem::swap(matches.cache(), cache);
        while let Some(found) = matches.next(pattern) {
            let result = found.decode(pattern, OnlyFrom::NOTHING).map_err(|error| {
                let (locator, above) = locator.get_or_insert_with(|| {
                    let key = key_of(&element).filter(|_| P::KEYED).map(Into::into);
                    (Locator::starting_at(&origin), follower.path(text, key))
                });
                keyless = above.1;
                error
                    .in_pattern(P::TEXT)
                    .at_path(locator.path(pattern, &found).map(|it| above.0.join(&it)))
            });
            self.of_element.push((self.window.dropped + found.node.note.0, result));
        }
        std::mem::swap(matches.cache(), cache);
        let has_failed = locator.is_some();
        drop((matches, locator));
        if let Some(start) = follower.element_start().filter(|_| has_failed) {
            let position = self.window.position(start);
            let errors = self.of_element[before..].iter_mut().filter_map(|it| it.1.as_mut().err());
            errors.for_each(|error| error.set_position(position));
            follower.keys.awaited = follower.keys.awaited.or(keyless);
        }
        follower.finish_element(self.of_element.len() - before);
    }
}

/// A long string or number that the input has cut short. It is not worth scanning again before its
/// end may have come, and to do so after each chunk would be quadratic.
struct Unfinished {
    is_string: bool,
    seen: usize,
}

impl Unfinished {
    fn at(text: &[u8], start: usize) -> Option<Self> {
        let is_string = text.get(start..)?.get(..256)?[0] == b'"';
        Some(Unfinished { is_string, seen: text.len() })
    }

    fn goes_on(&mut self, text: &[u8]) -> bool {
        let seen = std::mem::replace(&mut self.seen, text.len());
        let is_escaped =
            |at| text[..at].iter().rev().take_while(|&&it| it == b'\\').count() % 2 == 1;
        match self.is_string {
            true => {
                memchr::memchr2_iter(b'"', b'\n', &text[seen..]).all(|at| is_escaped(seen + at))
            }
            false => text[seen..].iter().all(u8::is_ascii_digit),
        }
    }
}
