//! Any pattern, as the code that reads text takes it.

use std::borrow::Cow;

use inquiry_common::program::{Action, Instruction, Program};
use inquiry_common::reading::{Reading, Rest};

use super::follower::Sequence;
use crate::kept::{Content, Kept, Offset};
use crate::run::arguments::with_arguments;
use crate::run::matches::ByWalker;
use crate::run::terms::{Runnable, Terms};

/// A pattern with its arguments. Code that takes one exists once for each type of result at most.
#[derive(Clone, Copy)]
pub struct TextPattern<'p> {
    pub(crate) program: &'p Program,
    pub(crate) reading: &'p Reading<'p>,
    pub(crate) terms: &'p dyn for<'k> Terms<Kept<'k>>,
}

/// The instructions that a follower takes through a text.
pub(super) type Hops = Cow<'static, [Instruction]>;

impl<'p> TextPattern<'p> {
    #[inline(always)]
    pub(crate) fn runnable<'k>(self) -> Runnable<'p, Kept<'k>> {
        Runnable { program: self.program, terms: self.terms }
    }

    #[inline(always)]
    pub(super) fn finder<'k>(self) -> ByWalker<'p, Kept<'k>, true> {
        ByWalker(self.runnable())
    }

    /// Some of its instructions with the arguments filled in, if they take any.
    #[inline(always)]
    pub(crate) fn with_arguments(self, hops: &[Instruction]) -> Option<Vec<Instruction>> {
        with_arguments(hops, self.terms, &Kept { note: Offset(0), content: Content::Null })
    }

    /// Its route, with the arguments filled in.
    ///
    /// A negative index cannot be followed after a descent. The front end leaves such a step out of the route,
    /// but it cannot know the sign of an argument. In that case there is no route, and the whole pattern has to run
    /// on the root.
    #[inline(always)]
    pub(super) fn route(self, sequence: Sequence) -> Option<Hops> {
        let len = self.reading.route_len;
        let mut hops = match &self.program.instructions {
            Cow::Borrowed(all) => Cow::Borrowed(&all[..len]),
            Cow::Owned(all) => Cow::Owned(all[..len].to_vec()),
        };
        if let Some(fixed) = self.with_arguments(&hops) {
            let mut below = fixed.iter().skip_while(|hop| !hop.action.descends());
            if below.any(|hop| hop.action.distance_from_end().is_some()) {
                return None;
            }
            hops = fixed.into();
        }
        if sequence == Sequence::OfSource && self.reading.rest == Rest::SpreadingUnion {
            hops.to_mut().push(Action::Spread.into());
        }
        Some(hops)
    }
}
