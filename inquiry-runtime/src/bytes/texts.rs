//! A query over JSON texts in a row, which arrive in chunks.

use std::collections::VecDeque;

use serde::de::DeserializeOwned;

use super::engine::{Engine, Results};
use super::fault::{Cause, Fault};
use super::follower::Sequence;
use super::grammar::{Progress, Watch};
use super::pattern::TextPattern;
use super::token::Scanner;
use super::window::{Supply, Window};
use crate::decode::OnlyFrom;
use crate::error::{Error, Result};

pub(crate) struct Texts<T> {
    engine: Engine,
    window: Window,
    state: State,
    /// It passes over an element that a chunk has cut, which is read once that has found its end.
    ahead: Option<Progress>,
    unfinished: Option<Unfinished>,
    /// The results of an element and of those inside it.
    results: Results<T>,
}

#[derive(PartialEq)]
enum State {
    BetweenTexts,
    InText,
    Over,
}

impl<T: DeserializeOwned> Texts<T> {
    pub(crate) fn new(pattern: TextPattern<'_>) -> Self {
        Texts {
            engine: Engine::new(pattern, Sequence::OfSource),
            window: Window::new(),
            state: State::BetweenTexts,
            ahead: None,
            unfinished: None,
            results: Results::new(),
        }
    }

    pub(crate) fn push(&mut self, chunk: &[u8]) {
        // To move the rest only when it is the smaller part keeps this linear.
        let used = self.engine.follower.needed_from();
        if 2 * used > self.window.text.len() && !self.is_over() {
            self.engine.follower.shift(&self.window.text, used);
            self.window.drop_before(used);
            self.ahead.iter_mut().for_each(|ahead| ahead.at -= used);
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
        pattern: TextPattern<'_>,
        limit: usize,
        ready: &mut VecDeque<Result<T>>,
    ) -> Option<Result<T>> {
        while ready.is_empty() && !self.is_over() {
            match self.advance(pattern, limit) {
                Ok(Some(_)) if self.results.is_empty() => {}
                Ok(Some(start)) => {
                    for (_, result) in self.results.drain(..) {
                        ready.push_back(
                            result.map_err(|it| it.at_position(self.window.position(start))),
                        );
                    }
                }
                Ok(None) => break,
                Err(error) => {
                    (self.state, self.window.supply) = (State::Over, Supply::Ended);
                    return Some(Err(error.in_program(pattern.program)));
                }
            }
        }
        ready.pop_front()
    }

    /// Reads the next element and gives where it starts, unless the input runs out first.
    fn advance(&mut self, pattern: TextPattern<'_>, limit: usize) -> Result<Option<usize>> {
        loop {
            if self.state == State::BetweenTexts && !self.start_text()? {
                return Ok(None);
            }
            // Seeing no more than the limit allows, it finds the same however the input is cut.
            let allowed = self.engine.follower.needed_from().saturating_add(limit);
            if self.window.text.len() < allowed && self.is_still_cut() {
                return Ok(None);
            }
            (self.ahead, self.unfinished) = (None, None);
            let stretch = self.window.stretch(allowed);
            match self.engine.next_in_source(pattern, stretch, OnlyFrom::NOTHING, &mut self.results)
            {
                Ok(Some(start)) => return Ok(Some(start)),
                Ok(None) => self.state = State::BetweenTexts,
                Err(fault) if fault.at < stretch.scanner.text.len() => {
                    return Err(self.window.error(fault));
                }
                Err(fault) if self.must_wait(fault, limit)? => return Ok(None),
                Err(_) => {}
            }
        }
    }

    /// Whether more input can come, and the token or the element that was cut short has not ended yet.
    fn is_still_cut(&mut self) -> bool {
        let scanner = self.window.stretch(usize::MAX).scanner;
        if !matches!(self.window.supply, Supply::Open) {
            return false;
        }
        if self.unfinished.as_mut().is_some_and(|token| token.goes_on(scanner.text)) {
            return true;
        }
        let Some(ahead) = &mut self.ahead else { return false };
        let watch = Watch::end(self.engine.follower.progress.depth + 1);
        let is_cut = ahead.next(scanner, &watch).is_err_and(|fault| fault.at == scanner.text.len());
        self.unfinished = Unfinished::at(scanner.text, ahead.at);
        is_cut
    }

    /// Takes a fault at the end of what the engine saw. It gives whether only more input can help.
    fn must_wait(&mut self, fault: Fault, limit: usize) -> Result<bool> {
        let (follower, scanner) = (&self.engine.follower, self.window.stretch(fault.at).scanner);
        let (start, at) = (follower.needed_from(), follower.progress.at);
        self.ahead = follower.inside_cut_element(scanner);
        if fault.at - start >= limit {
            let what = if self.ahead.is_some() || start < at { "element" } else { "value" };
            return Err(Error::too_large(what, limit).at_position(self.window.position(start)));
        }
        let saw_all = fault.at == self.window.text.len();
        if saw_all && !matches!(self.window.supply, Supply::Open) {
            return Err(self.window.error(fault));
        }
        let waits = saw_all && self.ahead.is_none();
        self.unfinished = Unfinished::at(scanner.text, at).filter(|_| waits);
        Ok(waits)
    }

    /// Moves to the next text, and gives whether there is one yet.
    fn start_text(&mut self) -> Result<bool> {
        let (follower, window) = (&mut self.engine.follower, &mut self.window);
        let mut at = follower.progress.at;
        loop {
            at = Scanner { text: window.text.as_bytes(), complete: false }.space(at);
            let Some(after) = window.after_mark(at) else { break };
            at = after;
        }
        match window.supply {
            _ if at < window.text.len() => self.state = State::InText,
            Supply::Open => {}
            Supply::Ended => self.state = State::Over,
            Supply::Failed(_) => {
                return Err(window.error(Fault { at, cause: Cause::ExpectedValue }));
            }
        }
        follower.start(at);
        Ok(self.state == State::InText)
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
