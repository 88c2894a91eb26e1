//! Builds the needed parts of a value, and skips the rest.

use bumpalo::Bump;

use super::fault::{Cause, Fault};
use super::kept::{Kept, Member, Wide};
use super::scanner::{Next, Quoted, Scanner};
use crate::document::is_same;
use crate::document::json::NARROW_OBJECT;
use crate::run::need::Need;

/// The order in which the members of an object are kept.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum MemberOrder {
    Source,
    Name,
}

pub(super) struct Keeper<'k> {
    scanner: Scanner<'k>,
    arena: &'k Bump,
    order: MemberOrder,
    /// The children of the open containers. A container moves its own to the arena as it closes.
    elements: Vec<Kept<'k>>,
    members: Vec<Member<'k>>,
}

impl<'k> Keeper<'k> {
    pub(super) fn new(scanner: Scanner<'k>, arena: &'k Bump, order: MemberOrder) -> Self {
        Keeper { scanner, arena, order, elements: Vec::new(), members: Vec::new() }
    }

    /// The value that starts at `at`, and the offset after it.
    #[inline(always)]
    pub(super) fn value(
        &mut self,
        at: usize,
        depth: usize,
        need: &Need,
    ) -> Result<(Kept<'k>, usize), Fault> {
        let first = self.scanner.byte(at);
        match first {
            b'{' => self.object(at, depth, need),
            b'[' => self.array(at, depth, need),
            b'"' => {
                let quoted = self.scanner.string(at)?;
                Ok((Kept::String(self.text(quoted)?), quoted.end))
            }
            _ => {
                let end = self.scanner.value(at, depth)?;
                let kept = match first {
                    b'n' => Kept::Null,
                    b't' => Kept::True,
                    b'f' => Kept::False,
                    _ => Kept::Number(&self.scanner.text[at..end]),
                };
                Ok((kept, end))
            }
        }
    }

    #[inline(always)]
    fn text(&self, quoted: Quoted) -> Result<&'k str, Fault> {
        if quoted.escaped {
            Ok(self.arena.alloc_str(&unescape(self.scanner, quoted)?))
        } else {
            Ok(&self.scanner.text[quoted.start + 1..quoted.end - 1])
        }
    }

    /// The name of a member and what is needed of it, unless nothing is.
    #[inline(always)]
    fn wanted<'n>(
        &self,
        name: Quoted,
        need: &'n Need,
    ) -> Result<Option<(&'k str, &'n Need)>, Fault> {
        let named = match need {
            Need::Whole => return Ok(Some((self.text(name)?, need))),
            Need::Every(need) => return Ok(Some((self.text(name)?, need))),
            Need::Named(named) => named,
        };
        let name = self.text(name)?;
        Ok(named.iter().find(|it| is_same(it.0, name)).map(|it| (name, &it.1)))
    }

    fn array(&mut self, at: usize, depth: usize, need: &Need) -> Result<(Kept<'k>, usize), Fault> {
        let (scanner, first) = (self.scanner, self.elements.len());
        let mut next = scanner.open(at, depth, b']')?;
        let end = loop {
            match next {
                Next::Child(at) => {
                    let (element, end) = self.value(at, depth + 1, need)?;
                    self.elements.push(element);
                    next = scanner.separator(end, b']')?;
                }
                Next::End(end) => break end,
            }
        };
        let elements = self.arena.alloc_slice_copy(&self.elements[first..]);
        self.elements.truncate(first);
        Ok((Kept::Array(elements), end))
    }

    fn object(&mut self, at: usize, depth: usize, need: &Need) -> Result<(Kept<'k>, usize), Fault> {
        let (scanner, first) = (self.scanner, self.members.len());
        let mut next = scanner.open(at, depth, b'}')?;
        let end = loop {
            let quoted = match next {
                Next::Child(at) => scanner.name(at)?,
                Next::End(end) => break end,
            };
            let at = scanner.colon(quoted.end)?;
            let end = match self.wanted(quoted, need)? {
                Some((name, need)) => {
                    let (value, end) = self.value(at, depth + 1, need)?;
                    self.members.push((name, value));
                    end
                }
                None => scanner.value(at, depth + 1)?,
            };
            next = scanner.separator(end, b'}')?;
        };
        // A pattern that names the members it needs never asks for their order.
        let order = if matches!(need, Need::Named(_)) { MemberOrder::Source } else { self.order };
        let object = finish_object(&mut self.members[first..], order, self.arena);
        self.members.truncate(first);
        Ok((object, end))
    }
}

pub(super) fn unescape(scanner: Scanner<'_>, quoted: Quoted) -> Result<String, Fault> {
    let json = &scanner.text[quoted.start..quoted.end];
    serde_json::from_str(json).map_err(|_| Cause::BadEscape.at(quoted.start))
}

/// As in serde_json's maps, a repeated name keeps its first place and takes its last value.
#[inline]
fn finish_object<'k>(members: &mut [Member<'k>], order: MemberOrder, arena: &'k Bump) -> Kept<'k> {
    if order == MemberOrder::Name {
        members.sort_by_key(|member| member.0);
    }
    if members.len() > NARROW_OBJECT {
        return finish_wide_object(members, arena);
    }
    let mut unique = 0;
    for at in 0..members.len() {
        let earlier = members[..unique].iter().position(|member| is_same(member.0, members[at].0));
        members[earlier.unwrap_or(unique)] = members[at];
        unique += usize::from(earlier.is_none());
    }
    Kept::Object(arena.alloc_slice_copy(&members[..unique]))
}

fn finish_wide_object<'k>(members: &[Member<'k>], arena: &'k Bump) -> Kept<'k> {
    let mut by_name: Vec<usize> = (0..members.len()).collect();
    by_name.sort_by_key(|&at| members[at].0);
    // For each name: its first place, its last place, and its rank among the names.
    let runs = by_name.chunk_by(|&a, &b| members[a].0 == members[b].0).enumerate();
    let mut unique: Vec<_> = runs.map(|(rank, run)| (run[0], run[run.len() - 1], rank)).collect();
    unique.sort_unstable();
    let by_name = arena.alloc_slice_fill_copy(unique.len(), 0);
    for (at, &(_, _, rank)) in unique.iter().enumerate() {
        by_name[rank] = at;
    }
    let members = arena.alloc_slice_fill_iter(unique.iter().map(|&(_, last, _)| members[last]));
    Kept::Wide(arena.alloc(Wide { members, by_name }))
}
