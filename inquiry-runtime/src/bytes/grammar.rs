//! The grammar of arrays and objects. It keeps no stack of calls, so it can stop before any token,
//! for more input or because the token is watched for, and go on from there.

use super::fault::{Cause, Fault};
use super::token::{Kind, Scanner, Token};

/// That is 128, where serde_json stops at 127.
pub(super) const MAX_DEPTH: u32 = u128::BITS;

/// How far one text has been read.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) at: usize,
    /// How many containers are open.
    pub(super) depth: u32,
    expects: Expects,
    /// A bit for each open container, which is set for an array. The innermost has the lowest.
    arrays: u128,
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

/// What to stop for inside one container, beside its end. All else is checked and passed over.
#[derive(Clone, Copy)]
pub(super) struct Watch {
    /// The depth of the container.
    floor: u32,
    /// Whether its elements are watched for.
    elements: bool,
    /// The names that are, and down to which depth.
    names: Names,
    reach: u32,
}

impl Watch {
    /// The elements of the container at `depth`, or those of its members that have these `names`.
    #[inline(always)]
    pub(super) fn children(depth: u32, names: Names) -> Self {
        Watch { floor: depth, elements: true, names, reach: depth }
    }

    /// These `names` at any depth in it.
    #[inline(always)]
    pub(super) fn below(depth: u32, names: Names) -> Self {
        Watch { floor: depth, elements: false, names, reach: u32::MAX }
    }

    /// Only its end.
    #[inline(always)]
    pub(super) fn end(depth: u32) -> Self {
        Watch { floor: depth, elements: false, names: Names::NONE, reach: depth - 1 }
    }
}

pub(super) enum Event {
    /// A name has been read, and its value is next.
    Name(Token),
    /// An element is next.
    Element,
    Close,
}

/// A set of names that may seem to hold others too: a bit for each, from its length and last byte.
#[derive(Clone, Copy)]
pub(super) struct Names(u64);

impl Names {
    pub(super) const NONE: Self = Names(0);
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

impl Progress {
    /// Before the text at `at`.
    #[inline(always)]
    pub(super) fn new(at: usize) -> Self {
        Progress { at, depth: 0, expects: Expects::Value, arrays: 0 }
    }

    /// Reads on, inside some container, to what is watched for. After a fault at the end of what
    /// there is to scan, it can be called again with more.
    #[inline(never)]
    pub(super) fn next(&mut self, scanner: Scanner<'_>, watch: &Watch) -> Result<Event, Fault> {
        // A copy can stay in registers.
        let mut copy = *self;
        let outcome = copy.walk(scanner, watch);
        *self = copy;
        outcome
    }

    /// The value that is next, which is not passed yet.
    #[inline(always)]
    pub(super) fn peek(&mut self, scanner: Scanner<'_>) -> Result<Token, Fault> {
        if self.expects == Expects::Colon {
            self.colon(scanner)?;
        }
        let first = self.ahead(scanner, b'"');
        if first | 0x20 != b'{' {
            return self.scalar(scanner, first);
        }
        self.check_depth()?;
        let kind = if first == b'[' { Kind::Array } else { Kind::Object };
        Ok(Token { kind, start: self.at, end: self.at + 1 })
    }

    /// Passes the scalar that is next, or goes into the container.
    #[inline(always)]
    pub(super) fn pass(&mut self, value: Token) {
        match value.kind {
            Kind::Array => self.open(b'['),
            Kind::Object => self.open(b'{'),
            _ => self.jump_to(value.end),
        }
    }

    /// Passes the value that is next, which is known to end at `end`.
    #[inline(always)]
    pub(super) fn jump_to(&mut self, end: usize) {
        self.at = end;
        self.expects = Expects::Separator;
    }

    /// Goes back into the array that has just closed, to the element at `at`.
    pub(super) fn reopen_array(&mut self, at: usize) {
        self.open(b'[');
        *self = Progress { at, expects: Expects::Value, ..*self };
    }

    /// Whether a value at this depth has just been passed.
    #[inline(always)]
    pub(super) fn is_after_value(&self, depth: u32) -> bool {
        self.depth == depth && self.expects == Expects::Separator
    }

    /// The closing bracket of the innermost open container.
    #[inline(always)]
    pub(super) fn closer(&self) -> u8 {
        if self.arrays & 1 == 1 { b']' } else { b'}' }
    }

    /// Each state falls through to the next. A `match` on it would be an indirect jump for each token.
    #[inline(always)]
    fn walk(&mut self, scanner: Scanner<'_>, watch: &Watch) -> Result<Event, Fault> {
        if self.expects == Expects::Colon {
            self.colon(scanner)?;
        }
        let mut has_child = match self.expects {
            Expects::FirstChild => self.first_child(scanner)?,
            Expects::Value if self.closer() == b'}' => self.value(scanner)?,
            expects => expects != Expects::Separator,
        };
        loop {
            while !has_child {
                has_child = self.separator(scanner)?;
                if !has_child && self.depth < watch.floor {
                    return Ok(Event::Close);
                }
            }
            if self.closer() == b'}' {
                let name = self.name(scanner)?;
                if self.depth <= watch.reach && watch.names.may_have(name, scanner) {
                    return Ok(Event::Name(name));
                }
                self.colon(scanner)?;
            } else {
                self.expects = Expects::Value;
                if self.depth == watch.floor && watch.elements {
                    return Ok(Event::Element);
                }
            }
            has_child = self.value(scanner)?;
        }
    }

    /// Passes a scalar, or goes into a container and gives whether that has a child.
    #[inline(always)]
    fn value(&mut self, scanner: Scanner<'_>) -> Result<bool, Fault> {
        let first = self.ahead(scanner, b'"');
        if first | 0x20 != b'{' {
            self.jump_to(self.scalar(scanner, first)?.end);
            return Ok(false);
        }
        self.check_depth()?;
        self.open(first);
        self.first_child(scanner)
    }

    #[inline(always)]
    fn open(&mut self, bracket: u8) {
        let arrays = self.arrays << 1 | u128::from(bracket == b'[');
        *self = Progress {
            at: self.at + 1,
            depth: self.depth + 1,
            expects: Expects::FirstChild,
            arrays,
        };
    }

    #[inline(always)]
    fn scalar(&self, scanner: Scanner<'_>, first: u8) -> Result<Token, Fault> {
        scanner.scalar(self.at, first).map_err(|fault| match first {
            b']' if self.closer() == b']' => Cause::TrailingComma.at(fault.at),
            _ => fault,
        })
    }

    #[inline(always)]
    fn check_depth(&self) -> Result<(), Fault> {
        if self.depth == MAX_DEPTH { Err(Cause::TooDeep.at(self.at)) } else { Ok(()) }
    }

    #[inline(always)]
    fn first_child(&mut self, scanner: Scanner<'_>) -> Result<bool, Fault> {
        match self.ahead(scanner, b'"') {
            0 if self.closer() == b']' => Err(Cause::ExpectedValue.at(self.at)),
            0 => Err(Cause::ExpectedName.at(self.at)),
            byte => Ok(byte != self.closer()),
        }
    }

    #[inline(always)]
    fn name(&mut self, scanner: Scanner<'_>) -> Result<Token, Fault> {
        self.expects = Expects::Name;
        let name = match self.ahead(scanner, b'"') {
            b'"' => scanner.name(self.at)?,
            b'}' => return Err(Cause::TrailingComma.at(self.at)),
            _ => return Err(Cause::ExpectedName.at(self.at)),
        };
        self.at = name.end;
        self.expects = Expects::Colon;
        Ok(name)
    }

    #[inline(always)]
    fn colon(&mut self, scanner: Scanner<'_>) -> Result<(), Fault> {
        if self.ahead(scanner, b':') != b':' {
            return Err(Cause::ExpectedColon.at(self.at));
        }
        self.at += 1;
        self.expects = Expects::Value;
        Ok(())
    }

    /// Passes a comma and gives `true`, or else the end of the container.
    #[inline(always)]
    fn separator(&mut self, scanner: Scanner<'_>) -> Result<bool, Fault> {
        self.expects = Expects::Separator;
        let byte = self.ahead(scanner, b',');
        if byte != b',' {
            if byte != self.closer() {
                return Err(Cause::expected_separator(self.closer()).at(self.at));
            }
            self.depth -= 1;
            self.arrays >>= 1;
        }
        self.at += 1;
        Ok(byte == b',')
    }

    /// Moves to the next byte that is not white space, which is most often `likely` and here.
    #[inline(always)]
    fn ahead(&mut self, scanner: Scanner<'_>, likely: u8) -> u8 {
        match scanner.byte(self.at) {
            byte if byte == likely => likely,
            byte @ b'!'.. => byte,
            _ => {
                self.at = scanner.space(self.at);
                scanner.byte(self.at)
            }
        }
    }
}
