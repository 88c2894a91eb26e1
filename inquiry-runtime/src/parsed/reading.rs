//! What a parsed query needs of its input. A macro writes that out as constants, and here it lies in an arena.

use bumpalo::Bump;
use inquiry_common::reading::{Need, Reading};
use inquiry_frontend::analyze::{self, Analysis};
use self_cell::{MutBorrow, self_cell};

use crate::pipeline::Outline;

self_cell! {
    pub(crate) struct OwnedReading {
        owner: MutBorrow<Bump>,
        #[covariant]
        dependent: Reading,
    }
}

self_cell! {
    /// It has the text of its query too.
    pub(super) struct OwnedOutline {
        owner: MutBorrow<Bump>,
        #[covariant]
        dependent: Outline,
    }
}

impl OwnedOutline {
    pub(super) fn of(text: &str, reading: &analyze::pipeline::Reading) -> Self {
        OwnedOutline::new(MutBorrow::new(Bump::new()), |arena| {
            let arena = &*arena.borrow_mut();
            let kept = |planned| &*arena.alloc(need(planned, arena));
            let array = reading.array.as_ref().map(|(way, each)| (names(way, arena), kept(each)));
            Outline { text: arena.alloc_str(text), need: kept(&reading.need), array }
        })
    }
}

impl OwnedReading {
    pub(super) fn of(analysis: &Analysis) -> Self {
        OwnedReading::new(MutBorrow::new(Bump::new()), |arena| {
            let arena = &*arena.borrow_mut();
            Reading {
                need: need(&analysis.need, arena),
                need_to_find: need(&analysis.need_to_find, arena),
                names: analysis.names.as_deref().map(|all| names(all, arena)),
                route_len: analysis.route.len,
                rest: analysis.route.rest,
                need_of_rest: need(&analysis.route.need, arena),
            }
        })
    }
}

fn names<'n>(names: &[String], arena: &'n Bump) -> &'n [&'n str] {
    arena.alloc_slice_fill_with(names.len(), |at| &*arena.alloc_str(&names[at]))
}

fn need<'n>(planned: &analyze::need::Need, arena: &'n Bump) -> Need<'n> {
    match planned {
        analyze::need::Need::Named(members) => {
            let members =
                members.iter().map(|(name, inner)| (&*arena.alloc_str(name), need(inner, arena)));
            Need::Named(arena.alloc_slice_fill_iter(Vec::from_iter(members)))
        }
        analyze::need::Need::Every(inner) => Need::Every(arena.alloc(need(inner, arena))),
        analyze::need::Need::Whole | analyze::need::Need::WithFields(..) => Need::Whole,
    }
}
