//! Any pattern, as the code that reads text takes it.

use std::borrow::Cow;

use inquiry_common::program::{Action, Instruction, Program, Rest};

use super::follower::Sequence;
use crate::kept::{Content, Kept, Offset};
use crate::run::hop::Hop;
use crate::run::pattern::Pattern;
use crate::run::reading::Reading;
use crate::run::terms::{Memory, NoTerms, Runnable, Terms};
use crate::walk::linked::Linked;
use crate::walk::node::Label;

/// A pattern with its arguments. Code that takes one exists once for each type of result at most.
#[derive(Clone, Copy)]
pub(crate) struct TextPattern<'p> {
    pub(crate) program: &'p Program,
    pub(crate) reading: &'static Reading,
    pub(crate) terms: &'p dyn for<'k> Terms<Kept<'k>>,
}

/// The instructions that a follower takes through a text.
pub(super) type Hops = Cow<'static, [Instruction]>;

impl<'p> TextPattern<'p> {
    #[inline(always)]
    pub(crate) fn of<P: Pattern>(pattern: &'p P) -> Self {
        let terms: &dyn for<'k> Terms<Kept<'k>> = if P::HAS_TERMS { pattern } else { &NoTerms };
        TextPattern { program: P::PROGRAM, reading: P::READING, terms }
    }

    #[inline(always)]
    pub(crate) fn runnable<'k>(self) -> Runnable<'p, Kept<'k>> {
        Runnable { program: self.program, terms: self.terms }
    }

    /// Its route, with the arguments filled in.
    ///
    /// A negative index cannot be followed after a descent. The front end leaves such a step out of the route,
    /// but it cannot know the sign of an argument. In that case there is no route, and the whole pattern has to run
    /// on the root.
    #[inline]
    pub(super) fn route(self, sequence: Sequence) -> Option<Hops> {
        let len = self.reading.route_len;
        let mut hops = match &self.program.instructions {
            Cow::Borrowed(all) => Cow::Borrowed(&all[..len]),
            Cow::Owned(all) => Cow::Owned(all[..len].to_vec()),
        };
        if hops.iter().any(|hop| hop.action.key().is_some()) {
            hops = self.with_keys(&hops)?.into();
        }
        if sequence == Sequence::OfSource && self.reading.rest == Rest::SpreadingUnion {
            hops.to_mut().push(hop(Action::Spread));
        }
        Some(hops)
    }

    #[cold]
    fn with_keys(self, hops: &[Instruction]) -> Option<Vec<Instruction>> {
        // The keys of a route do not depend on the node.
        let any = Kept { note: Offset(0), content: Content::Null };
        let (node, memory) = (Linked::alone(Label::ROOT, &any), &mut Memory::new(&any));
        let mut fixed = Vec::new();
        for Instruction { action, .. } in hops {
            match action.key().map(|term| self.terms.key(term, &node, memory)) {
                Some(key) => fixed.extend(action.with_key(key.operand()).map(hop)),
                None => fixed.push(hop(action.clone())),
            }
        }
        let mut below = fixed.iter().skip_while(|hop| !hop.action.descends());
        below.all(|hop| hop.action.distance_from_end().is_none()).then_some(fixed)
    }
}

pub(super) fn hop(action: Action) -> Instruction {
    Instruction { action, span: None }
}
