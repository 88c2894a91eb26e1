//! Where the children of a [`Kept`] go. Those of a small value need no heap.

use bumpalo::Bump;

use super::repeats::MemberOrder;
use super::wanted::Wanted;
use super::{Content, Kept, Member, Note, Wide};
use crate::document::is_same;

/// Room on the stack for the members of a few small objects.
pub(crate) type Spare<'k, N> = [Member<'k, N>; 8];

#[inline(always)]
pub(crate) fn spare<'k, N: Note>() -> Spare<'k, N> {
    [("", Kept { note: N::default(), content: Content::Null }); 8]
}

pub(crate) struct Store<'k, N> {
    pub(crate) arena: &'k Bump,
    spare: &'k mut [Member<'k, N>],
    /// The children so far of the open containers, other than those in `spare`.
    members: Vec<Member<'k, N>>,
    pub(crate) elements: Vec<Kept<'k, N>>,
    /// Whether an object has had two members of the same name.
    pub(crate) has_repeat: bool,
}

/// An object whose members are being added.
pub(crate) enum OpenObject<'k, N> {
    /// It has a slot for each name that is wanted, and has filled this many.
    Spare(&'k mut [Member<'k, N>], usize),
    /// Its members start here among those of the store.
    Stacked(usize, MemberOrder),
}

impl<'k, N: Note> Store<'k, N> {
    #[inline(always)]
    pub(crate) fn new(arena: &'k Bump, spare: &'k mut [Member<'k, N>]) -> Self {
        Store { arena, spare, members: Vec::new(), elements: Vec::new(), has_repeat: false }
    }

    /// Takes the elements from `first` on as an array.
    pub(crate) fn array(&mut self, first: usize) -> Content<'k, N> {
        let elements = self.arena.alloc_slice_copy(&self.elements[first..]);
        self.elements.truncate(first);
        Content::Array(elements)
    }

    /// Members that are only asked for by name need no `order`.
    #[inline(always)]
    pub(crate) fn open(&mut self, wanted: Wanted<'_>, order: MemberOrder) -> OpenObject<'k, N> {
        let Some(named) = wanted.named() else {
            return OpenObject::Stacked(self.members.len(), order);
        };
        match self.spare.split_off_mut(..named.len()) {
            Some(slots) => OpenObject::Spare(slots, 0),
            None => OpenObject::Stacked(self.members.len(), MemberOrder::OfText),
        }
    }

    /// In a spare object, `member` must be one of those that are wanted.
    #[inline(always)]
    pub(crate) fn add(&mut self, object: &mut OpenObject<'k, N>, member: Member<'k, N>) {
        let OpenObject::Spare(slots, filled) = object else { return self.members.push(member) };
        let at = slots[..*filled].iter().position(|it| is_same(it.0, member.0)).unwrap_or(*filled);
        slots[at] = member;
        if at == *filled { *filled += 1 } else { self.has_repeat = true }
    }

    #[inline(always)]
    pub(crate) fn close(&mut self, object: OpenObject<'k, N>) -> Content<'k, N> {
        match object {
            OpenObject::Spare(slots, filled) => Content::Object(&slots[..filled]),
            OpenObject::Stacked(first, order) => {
                let members = self.arena.alloc_slice_copy(&self.members[first..]);
                self.members.truncate(first);
                let (len, object) = (members.len(), Content::object(members, order, self.arena));
                if let Content::Object(unique) | Content::Wide(&Wide { members: unique, .. }) =
                    object
                {
                    self.has_repeat |= unique.len() < len;
                }
                object
            }
        }
    }
}
