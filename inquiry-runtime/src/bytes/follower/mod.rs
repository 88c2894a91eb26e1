//! Follows a route through a text, from one element to the next. It can stop at any byte, and go on.
//!
//! It has a frame for each container that it has gone into, with the hop that chooses among the
//! children. A child that no hop goes to is checked and passed over.

mod descent;
mod frames;
mod tail;

use inquiry_common::hop::is_spelt;
use inquiry_common::program::{Action, Instruction};

use self::descent::Descent;
use self::frames::{Child, Frames};
use self::tail::Tail;
use super::fault::{Cause, Fault};
use super::grammar::{Event, Names, Progress};
use super::order::Order;
use super::pattern::Hops;
use super::token::{Kind, Scanner, Stretch, Token};

/// The order that the matches are wanted in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sequence {
    /// That of the parsed `Value`, once the text has ended.
    OfValue,
    /// That of the source, as they come.
    OfSource,
}

pub(super) struct Follower {
    hops: Hops,
    pub(super) sequence: Sequence,
    pub(super) progress: Progress,
    pub(super) frames: Frames,
    pub(super) descent: Descent,
    pub(super) order: Order,
    /// Whether the route can go to several members of an object, so that `order` has to be told of them.
    branches: bool,
    /// Whether a name on the way has come twice without `order` being told, so that some results are void.
    pub(super) has_repeat: bool,
    next: Next,
    tail: Tail,
}

#[derive(Clone, Copy)]
enum Next {
    /// The next child that is wanted has to be found.
    Child,
    /// A value, and the hop that it comes to, if any.
    Value(Option<usize>),
    /// An element that the descent at this hop has found.
    Element(usize),
}

pub(super) enum Stop {
    /// An element is next, and starts with this. [`Follower::leave_element`] follows once it is read.
    Element(Token),
    /// The outermost element, and so all those inside it, are done.
    Settled,
    /// The root has ended.
    End,
}

/// What a value is to the hops that stay on it.
enum Arrival {
    Element,
    /// The hop of this number goes on inside it.
    At(usize),
    Nothing,
}

#[inline(always)]
fn arrive(hops: &[Instruction], mut hop: usize, value: Token) -> Arrival {
    loop {
        match hops.get(hop).map(|hop| &hop.action) {
            None => return Arrival::Element,
            Some(Action::Stay) => hop += 1,
            Some(next)
                if (next.spreads() || matches!(next, Action::NotArray))
                    && value.kind != Kind::Array =>
            {
                hop += 1
            }
            Some(next) if value.is_container() || next.descends() => return Arrival::At(hop),
            Some(_) => return Arrival::Nothing,
        }
    }
}

/// The hop that the element at `index` comes to.
#[inline(always)]
fn to_element(hops: &[Instruction], hop: usize, index: usize, len: usize) -> Option<usize> {
    match &hops[hop].action {
        action if action.spreads() => Some(hop),
        other => other.elements(len).contains(&index).then_some(hop + 1),
    }
}

impl Follower {
    #[inline(always)]
    pub(super) fn new(hops: Hops, sequence: Sequence) -> Self {
        let branches = |action: &Action| {
            action.descends() || matches!(action, Action::Wildcard { .. } | Action::Children)
        };
        Follower {
            branches: hops.iter().any(|hop| branches(&hop.action)),
            hops,
            sequence,
            progress: Progress::new(0),
            frames: Frames::new(),
            descent: Descent::default(),
            order: Order::default(),
            has_repeat: false,
            next: Next::Value(Some(0)),
            tail: Tail::default(),
        }
    }

    /// Starts on the text at `at`, whatever became of the one before.
    #[inline]
    pub(super) fn start(&mut self, at: usize) {
        self.progress = Progress::new(at);
        self.next = Next::Value(Some(0));
        self.has_repeat = false;
        self.frames.clear();
        self.tail.clear();
        if self.branches {
            self.order.clear();
            self.descent.clear();
        }
    }

    /// Reads on. After a fault at the end of the stretch, it can be called again with a longer one.
    #[inline]
    pub(super) fn advance(&mut self, stretch: Stretch<'_>) -> Result<Stop, Fault> {
        loop {
            let hop = match self.next {
                Next::Value(hop) => hop,
                Next::Element(_) => return self.progress.peek(stretch.scanner).map(Stop::Element),
                Next::Child if self.descent.leaves_element(self.frames.depth()) => {
                    return Ok(Stop::Settled);
                }
                Next::Child if self.progress.depth == 0 => return Ok(Stop::End),
                Next::Child => {
                    match self.progress.next(stretch.scanner, &self.frames.watch())? {
                        Event::Name(name) => self.member(name, stretch)?,
                        Event::Element => self.element(),
                        Event::Close => self.close(stretch.text),
                    }
                    let Next::Value(hop) = self.next else { continue };
                    hop
                }
            };
            let value = self.progress.peek(stretch.scanner)?;
            if self.sequence == Sequence::OfSource && !value.is_container() {
                self.check_end(value, stretch.scanner)?;
            }
            match hop.map_or(Arrival::Nothing, |hop| arrive(&self.hops, hop, value)) {
                Arrival::Element => return Ok(Stop::Element(value)),
                Arrival::At(hop) if self.hops[hop].action.descends() => {
                    self.descend(hop, value, stretch.scanner)
                }
                Arrival::At(hop) => self.open(hop, value),
                Arrival::Nothing => self.pass(value),
            }
        }
    }

    /// Goes on after the element that starts with `value` at `start`, which has been read and has given
    /// so many `results`.
    #[inline(always)]
    pub(super) fn leave_element(
        &mut self,
        value: Token,
        start: Progress,
        results: usize,
        scanner: Scanner<'_>,
    ) {
        if let Next::Element(hop) = self.next {
            return self.end_turn(hop, value, start, results, scanner);
        }
        if self.tells_order() {
            self.order.add(results, None);
        }
        self.next = Next::Child;
    }

    /// A stream needs an order only inside an element, where the last of two names wins.
    #[inline(always)]
    fn tells_order(&self) -> bool {
        self.branches && (self.sequence == Sequence::OfValue || self.descent.is_in_element())
    }

    #[inline(always)]
    fn pass(&mut self, value: Token) {
        self.progress.pass(value);
        self.next = Next::Child;
    }

    #[inline(always)]
    fn open(&mut self, hop: usize, bracket: Token) {
        self.pass(bracket);
        let names = match self.hops[hop].action.name() {
            Some(name) if !self.hops[hop].action.descends() => Names::of(name),
            _ => Names::ALL,
        };
        self.frames.push(hop, names);
        if self.tells_order() {
            self.order.open();
        }
    }

    #[inline(always)]
    fn member(&mut self, token: Token, stretch: Stretch<'_>) -> Result<(), Fault> {
        if self.branches || token.kind == Kind::Escaped {
            return self.unusual_member(token, stretch);
        }
        let hop = self.frames.innermost.hop;
        if self.hops[hop]
            .action
            .name()
            .is_some_and(|name| is_spelt(name, &stretch.scanner.text[token.inside()]))
        {
            self.follow(token, hop + 1);
        }
        Ok(())
    }

    #[inline(never)]
    fn unusual_member(&mut self, token: Token, stretch: Stretch<'_>) -> Result<(), Fault> {
        let (name, hop) = (token.unescaped(stretch.text), self.frames.innermost.hop);
        let descends = self.hops[hop].action.descends();
        let is_named = match descends {
            true => self.descent.member(&self.hops, hop, &name, self.frames.depth()),
            false => self.hops[hop].action.goes_to_member(&name),
        };
        if is_named || descends {
            self.follow(token, if descends { hop } else { hop + 1 });
            if self.tells_order() {
                self.order.member(token);
            }
            if token.kind == Kind::Escaped {
                self.frames.copy_names(stretch.text);
            }
        }
        if is_named { stretch.scanner.check_readable(token) } else { Ok(()) }
    }

    /// Goes into the member called `name`, which comes to `hop`.
    #[inline(always)]
    fn follow(&mut self, name: Token, hop: usize) {
        self.has_repeat |=
            self.frames.innermost.child.replace(Child::Member(name)).is_some() && !self.branches;
        self.next = Next::Value(Some(hop));
    }

    #[inline(always)]
    fn element(&mut self) {
        let (hop, index) = (self.frames.innermost.hop, self.frames.innermost.count());
        self.frames.innermost.child = Some(Child::Element(index));
        let action = &self.hops[hop].action;
        self.next = Next::Value(match action.distance_from_end() {
            Some(distance) => (self.tail.element(self.progress.at, self.frames.depth(), distance))
                .and_then(|len| to_element(&self.hops, hop, index, len)),
            None if action.descends() => {
                self.descent.element(&self.hops, index);
                Some(hop)
            }
            None => to_element(&self.hops, hop, index, usize::MAX),
        });
    }

    #[inline(always)]
    fn close(&mut self, text: &str) {
        let depth = self.frames.depth();
        if let Some((start, index)) = self.tail.close(depth, self.frames.innermost.count()) {
            self.frames.innermost.child = index.checked_sub(1).map(Child::Element);
            self.progress.reopen_array(start);
        } else if depth > 0 {
            self.frames.pop();
            if self.branches {
                self.descent.close();
                self.order.close(depth, text);
            }
        }
    }

    /// A number has no mark at its end, so it counts only if something fit follows it: in a log that
    /// was cut short, `12` may be what is left of `1250`. Between texts, neither has a literal.
    #[inline]
    fn check_end(&self, token: Token, scanner: Scanner<'_>) -> Result<(), Fault> {
        let is_root = self.frames.depth() == 0;
        let is_open_ended = match token.kind {
            Kind::Number | Kind::Scientific => true,
            Kind::Null | Kind::True | Kind::False => is_root,
            _ => false,
        };
        match scanner.byte(token.end) {
            _ if !is_open_ended => Ok(()),
            b' ' | b'\t' | b'\r' | b'\n' | b',' | b']' | b'}' => Ok(()),
            _ if !is_root => Err(Cause::expected_separator(self.progress.closer()).at(token.end)),
            // The last is the start of a byte-order mark.
            b'[' | b'{' | b'"' | 0xEF => Ok(()),
            _ if token.end == scanner.text.len() && scanner.complete => Ok(()),
            _ => Err(Cause::ExpectedSeparation.at(token.end)),
        }
    }

    /// After a fault at the end of what `scanner` sees: if that is in an element, a progress just inside it.
    #[inline]
    pub(super) fn inside_cut_element(&self, scanner: Scanner<'_>) -> Option<Progress> {
        let (Next::Value(_) | Next::Element(_), mut inside) = (self.next, self.progress) else {
            return None;
        };
        let bracket = inside.peek(scanner).ok().filter(|value| value.is_container())?;
        inside.pass(bracket);
        Some(inside)
    }

    /// The offset of the first byte that is still needed.
    #[inline]
    pub(super) fn needed_from(&self) -> usize {
        self.tail.starts.front().copied().unwrap_or(self.progress.at)
    }

    /// Prepares for the first `distance` bytes of `text` to be dropped. It never stops inside an element,
    /// so `order` has no offsets then.
    #[inline]
    pub(super) fn shift(&mut self, text: &str, distance: usize) {
        self.frames.copy_names(text);
        self.tail.starts.iter_mut().for_each(|start| *start -= distance);
        self.progress.at -= distance;
        self.descent.shift(distance);
    }
}
