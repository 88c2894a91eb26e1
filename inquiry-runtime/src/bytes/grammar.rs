//! The grammar of arrays and objects. It keeps no stack of calls, so it can stop before any token,
//! for more input or because the token is watched for, and go on from there.

use super::fault::{Cause, Fault};
use super::token::{Kind, Scanner, Token};

/// serde_json stops at 127.
pub(super) const MAX_DEPTH: usize = 128;

/// How far one text has been read.
pub(super) struct Progress {
    pub(super) place: Place,
    /// By depth, the bracket that will close each open container.
    closers: [u8; 256],
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) at: usize,
    /// How many containers are open.
    pub(super) depth: u32,
    expects: Expects,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u32)]
enum Expects {
    FirstChild,
    Name,
    Colon,
    Value,
    Separator,
}

/// What to stop for. All else is checked and passed over.
#[derive(Clone, Copy, Default)]
pub(super) struct Watch {
    /// The depth of the container whose end is watched for.
    pub(super) floor: u32,
    /// Whether its elements are.
    pub(super) elements: bool,
    /// The names that are, and down to which depth.
    pub(super) names: Names,
    pub(super) reach: u32,
}

pub(super) enum Event {
    /// A name has been read, and its value is next.
    Name(Token),
    /// An element is next.
    Element,
    Close,
}

/// A set of names that may seem to hold others too: a bit for each, from its length and last byte.
#[derive(Clone, Copy, Default)]
pub(super) struct Names(u64);

impl Names {
    pub(super) const ALL: Self = Names(u64::MAX);

    #[inline(always)]
    pub(super) fn of(name: &str) -> Self {
        Names::bit(name.len(), name.bytes().next_back().unwrap_or(b'"'))
    }

    #[inline(always)]
    fn bit(len: usize, last: u8) -> Self {
        Names(1 << ((len * 9 + usize::from(last)) % 64))
    }

    #[inline(always)]
    pub(super) fn or(self, other: Self) -> Self {
        Names(self.0 | other.0)
    }

    #[inline(always)]
    fn may_have(self, name: Token, scanner: Scanner<'_>) -> bool {
        name.kind == Kind::Escaped
            || self.0 & Names::bit(name.end - name.start - 2, scanner.byte(name.end - 2)).0 != 0
    }
}

impl Place {
    pub(super) fn before_text(at: usize) -> Self {
        Place { at, depth: 0, expects: Expects::Value }
    }
}

impl Progress {
    pub(super) fn new() -> Self {
        Progress { place: Place::before_text(0), closers: [0; 256] }
    }

    /// Goes back into the array that has just closed, to the element at `at`.
    pub(super) fn reopen_array(&mut self, at: usize) {
        self.place = Place { at, depth: self.place.depth + 1, expects: Expects::Value };
    }

    /// Reads on, inside some container, to what is watched for. After a fault at the end of what
    /// there is to scan, it can be called again with more.
    #[inline(never)]
    pub(super) fn next(&mut self, scanner: Scanner<'_>, watch: &Watch) -> Result<Event, Fault> {
        // A copy can stay in registers.
        let mut walk = Walk { place: self.place, closers: &mut self.closers, scanner };
        let outcome = walk.next(watch);
        self.place = walk.place;
        outcome
    }

    /// The value that is next, which is not passed yet.
    #[inline(always)]
    pub(super) fn peek(&mut self, scanner: Scanner<'_>) -> Result<Token, Fault> {
        let mut walk = Walk { place: self.place, closers: &mut self.closers, scanner };
        let outcome = walk.peek();
        self.place = walk.place;
        outcome
    }

    /// Passes the scalar that is next, or goes into the container.
    #[inline(always)]
    pub(super) fn pass(&mut self, value: Token) {
        (self.place.at, self.place.expects) = (value.end, Expects::Separator);
        if value.is_container() {
            (self.place.depth, self.place.expects) = (self.place.depth + 1, Expects::FirstChild);
            self.closers[self.place.depth as usize % 256] =
                if value.kind == Kind::Array { b']' } else { b'}' };
        }
    }
}

struct Walk<'w> {
    place: Place,
    closers: &'w mut [u8; 256],
    scanner: Scanner<'w>,
}

impl Walk<'_> {
    /// Each state falls through to the next. A `match` on it would be an indirect jump for each token.
    #[inline(always)]
    fn next(&mut self, watch: &Watch) -> Result<Event, Fault> {
        let mut closer = self.closer();
        if self.place.expects == Expects::Colon {
            self.colon()?;
        }
        let mut has_child = match self.place.expects {
            Expects::FirstChild => self.first_child(closer)?,
            Expects::Value if closer == b'}' => self.value(&mut closer)?,
            expects => expects != Expects::Separator,
        };
        loop {
            while !has_child {
                has_child = self.separator(closer)?;
                if !has_child {
                    if self.place.depth < watch.floor {
                        return Ok(Event::Close);
                    }
                    closer = self.closer();
                }
            }
            if closer == b'}' {
                let name = self.name()?;
                if self.place.depth <= watch.reach && watch.names.may_have(name, self.scanner) {
                    return Ok(Event::Name(name));
                }
                self.colon()?;
            } else {
                self.place.expects = Expects::Value;
                if self.place.depth == watch.floor && watch.elements {
                    return Ok(Event::Element);
                }
            }
            has_child = self.value(&mut closer)?;
        }
    }

    /// Passes a scalar, or goes into a container and gives whether that has a child.
    #[inline(always)]
    fn value(&mut self, closer: &mut u8) -> Result<bool, Fault> {
        let first = self.ahead(b'"');
        if first | 0x20 != b'{' {
            (self.place.at, self.place.expects) = (self.scalar(first)?.end, Expects::Separator);
            return Ok(false);
        }
        self.check_depth()?;
        // In ASCII, each closing bracket is two after its opening one.
        *closer = first + 2;
        self.place = Place {
            at: self.place.at + 1,
            depth: self.place.depth + 1,
            expects: Expects::FirstChild,
        };
        self.closers[self.place.depth as usize % 256] = *closer;
        self.first_child(*closer)
    }

    #[inline(always)]
    fn peek(&mut self) -> Result<Token, Fault> {
        if self.place.expects == Expects::Colon {
            self.colon()?;
        }
        let first = self.ahead(b'"');
        if first | 0x20 != b'{' {
            return self.scalar(first);
        }
        self.check_depth()?;
        let kind = if first == b'[' { Kind::Array } else { Kind::Object };
        Ok(Token { kind, start: self.place.at, end: self.place.at + 1 })
    }

    #[inline(always)]
    fn scalar(&self, first: u8) -> Result<Token, Fault> {
        self.scanner.scalar(self.place.at, first).map_err(|fault| match first {
            b']' if self.closer() == b']' => Cause::TrailingComma.at(fault.at),
            _ => fault,
        })
    }

    #[inline(always)]
    fn check_depth(&self) -> Result<(), Fault> {
        match self.place.depth as usize {
            MAX_DEPTH => Err(Cause::TooDeep.at(self.place.at)),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn first_child(&mut self, closer: u8) -> Result<bool, Fault> {
        match self.ahead(b'"') {
            0 if closer == b']' => Err(Cause::ExpectedValue.at(self.place.at)),
            0 => Err(Cause::ExpectedName.at(self.place.at)),
            byte => Ok(byte != closer),
        }
    }

    #[inline(always)]
    fn name(&mut self) -> Result<Token, Fault> {
        self.place.expects = Expects::Name;
        let name = match self.ahead(b'"') {
            b'"' => self.scanner.string(self.place.at)?,
            b'}' => return Err(Cause::TrailingComma.at(self.place.at)),
            _ => return Err(Cause::ExpectedName.at(self.place.at)),
        };
        (self.place.at, self.place.expects) = (name.end, Expects::Colon);
        Ok(name)
    }

    #[inline(always)]
    fn colon(&mut self) -> Result<(), Fault> {
        if self.ahead(b':') != b':' {
            return Err(Cause::ExpectedColon.at(self.place.at));
        }
        (self.place.at, self.place.expects) = (self.place.at + 1, Expects::Value);
        Ok(())
    }

    /// Passes a comma and gives `true`, or else the end of the container.
    #[inline(always)]
    fn separator(&mut self, closer: u8) -> Result<bool, Fault> {
        self.place.expects = Expects::Separator;
        let byte = self.ahead(b',');
        if byte != b',' {
            if byte != closer {
                return Err(Cause::expected_separator(closer == b']').at(self.place.at));
            }
            self.place.depth -= 1;
        }
        self.place.at += 1;
        Ok(byte == b',')
    }

    #[inline(always)]
    fn closer(&self) -> u8 {
        self.closers[self.place.depth as usize % 256]
    }

    /// Moves to the next byte that is not white space, which is most often `likely` and here.
    #[inline(always)]
    fn ahead(&mut self, likely: u8) -> u8 {
        match self.scanner.byte(self.place.at) {
            byte if byte == likely => likely,
            byte @ b'!'.. => byte,
            _ => {
                self.place.at = self.scanner.space(self.place.at);
                self.scanner.byte(self.place.at)
            }
        }
    }
}
