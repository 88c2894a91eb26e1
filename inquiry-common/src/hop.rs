//! Which children a step goes to, if it chooses them by name or position alone.

use std::ops::Range;

use crate::program::Action;

impl Action {
    /// Whether it goes to each element of an array, and passes any other value.
    #[inline(always)]
    pub fn spreads(&self) -> bool {
        matches!(self, Action::Spread | Action::SpreadBeforeStar(_) | Action::SharingSpread)
    }

    /// Whether it goes to any depth.
    #[inline(always)]
    pub fn descends(&self) -> bool {
        matches!(self, Action::Descend | Action::DescendToMembers | Action::Search(_))
    }

    /// The one name that it goes to.
    #[inline(always)]
    pub fn name(&self) -> Option<&str> {
        match self {
            Action::Member { name, .. } | Action::Search(name) => Some(name),
            Action::Element { spelling, .. } | Action::Slice { spelling, .. } => {
                spelling.as_deref()
            }
            _ => None,
        }
    }

    /// Whether it goes to a member of this name.
    #[inline(always)]
    pub fn goes_to_member(&self, name: &str) -> bool {
        match self {
            Action::Wildcard { prefix, suffix } => fits(name, prefix, suffix),
            Action::Children => true,
            _ => self.name().is_some_and(|wanted| is_spelt(wanted, name.as_bytes())),
        }
    }

    /// The elements that it goes to, in an array of `len`.
    #[inline(always)]
    pub fn elements(&self, len: usize) -> Range<usize> {
        let (start, end) = match *self {
            Action::Element { index: -1, .. } => (-1, i64::MAX),
            Action::Element { index, .. } => (index, index.saturating_add(1)),
            Action::Slice { start, end, .. } => (start, end),
            Action::Children => return 0..len,
            _ => return 0..0,
        };
        let start = clamped(start, len);
        start..clamped(end, len).max(start)
    }

    /// If it counts its first element from the end of the array, how far from the end that is.
    #[inline(always)]
    pub fn distance_from_end(&self) -> Option<u64> {
        match *self {
            Action::Element { index: start @ ..0, .. }
            | Action::Slice { start: start @ ..0, .. } => Some(start.unsigned_abs()),
            _ => None,
        }
    }
}

/// `==` for short names, without a call of `memcmp`.
#[inline(always)]
pub fn is_spelt(name: &str, bytes: &[u8]) -> bool {
    let name = name.as_bytes();
    name.len() == bytes.len()
        && match name.len() {
            4..=8 => {
                (name.first_chunk::<4>(), name.last_chunk::<4>())
                    == (bytes.first_chunk(), bytes.last_chunk())
            }
            _ => name.iter().zip(bytes).all(|(a, b)| a == b),
        }
}

/// Whether `name` has this prefix and this suffix, without their overlapping.
#[inline]
pub fn fits(name: &str, prefix: &str, suffix: &str) -> bool {
    name.strip_prefix(prefix).is_some_and(|rest| rest.ends_with(suffix))
}

/// Where `index` points in an array of `len` elements. A negative one counts from the end.
#[inline]
pub fn position(index: i64, len: usize) -> Option<usize> {
    let distance = usize::try_from(index.unsigned_abs()).ok()?;
    if index < 0 { len.checked_sub(distance) } else { (distance < len).then_some(distance) }
}

/// Like [`position`], for one end of a range: what lies outside moves to the nearest end.
#[inline]
pub fn clamped(index: i64, len: usize) -> usize {
    position(index, len).unwrap_or(if index < 0 { 0 } else { len })
}
