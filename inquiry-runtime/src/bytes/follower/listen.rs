//! What a follower does with each token that it watches for.

use super::{FIRST_SEGMENT, Follower, Task};
use crate::bytes::fault::{Cause, Fault};
use crate::bytes::grammar::Event;
use crate::bytes::token::{Kind, Scanner, Token};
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
        if follower.checks_values && !tasks.iter().all(only_passes) {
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
        if follower.value(token).0.is_kept && follower.checks_values {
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
