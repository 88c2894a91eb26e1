//! The `_key`s on the way to an element, for the paths in the errors of a JSONMatch stream.

use crate::bytes::grammar::Names;
use crate::bytes::token::{Kind, Token};
use crate::path::{Path, Segment};

#[derive(Default)]
pub(crate) struct Keys {
    pub(crate) are_wanted: bool,
    /// Those of the open objects, each with the depth of its object.
    known: Vec<(u32, String)>,
    /// Whether the value that is next is a key.
    is_next: bool,
    /// The depth of an object whose key an error is waiting for.
    pub(crate) awaited: Option<u32>,
    /// The position in a path of the object that was awaited, and its key.
    pub(crate) arrived: Option<(usize, String)>,
}

/// The position in a path of the segment that leads to the value at `depth`. The root has none.
#[inline]
fn position(depth: u32) -> Option<usize> {
    (depth as usize).checked_sub(2)
}

impl Keys {
    #[inline(always)]
    pub(super) fn names(&self) -> Names {
        if self.are_wanted { Names::of("_key") } else { Names::NONE }
    }

    /// Takes the name of a member, and gives whether its value is to be seen.
    #[inline(always)]
    pub(super) fn notices(&mut self, name: &str) -> bool {
        self.is_next = self.are_wanted && name == "_key";
        self.is_next
    }

    /// Takes a value in the container at `depth`.
    #[inline(always)]
    pub(super) fn see(&mut self, value: Token, text: &str, depth: u32) {
        if self.is_next {
            self.note(value, text, depth);
        }
    }

    #[inline]
    fn note(&mut self, value: Token, text: &str, depth: u32) {
        self.is_next = false;
        self.known.pop_if(|known| known.0 == depth);
        if matches!(value.kind, Kind::String | Kind::Escaped) {
            let key = value.unescaped(text).into_owned();
            if self.awaited.take_if(|awaited| *awaited == depth).is_some() {
                self.arrived = position(depth).map(|position| (position, key.clone()));
            }
            self.known.push((depth, key));
        }
    }

    #[inline(always)]
    pub(super) fn close(&mut self, depth: u32) {
        if self.are_wanted {
            self.known.pop_if(|known| known.0 == depth);
            self.awaited.take_if(|awaited| *awaited == depth);
        }
    }

    /// The path of an element, given its `own` key. With it comes the depth of the innermost object on
    /// the way that may yet show one.
    #[inline]
    pub(crate) fn path(
        &self,
        mut segments: Vec<Segment>,
        own: Option<String>,
    ) -> (Path, Option<u32>) {
        let own = own.map(|key| (segments.len() as u32 + 1, key));
        for (depth, key) in self.known.iter().cloned().chain(own) {
            if let Some(segment @ Segment::Index(_)) =
                position(depth).and_then(|at| segments.get_mut(at))
            {
                *segment = Segment::Key(key);
            }
        }
        let lacks_key = |pair: &[Segment]| matches!(pair, [Segment::Index(_), Segment::Member(_)]);
        let keyless = segments.windows(2).rposition(lacks_key).filter(|_| self.are_wanted);
        (segments.into(), keyless.map(|at| at as u32 + 2))
    }
}
