//! Runs the instructions of any program, with the steps and the cursors that generated code calls.

use inquiry_common::program::{Action, Instruction};
use smallvec::SmallVec;

use super::miss::Miss;
use super::terms::{Memory, Terms};
use crate::document::Document;
use crate::path::Segment;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::walk::children::{Children, Elements};
use crate::walk::descend::{Descend, Search};
use crate::walk::linked::Linked;
use crate::walk::node::Node;
use crate::walk::spread::{SharingSpread, Spread};
use crate::walk::step::{self, elements_of};
use crate::walk::stride::Stride;
use crate::walk::union::Seen;

/// What a walker borrows.
pub(crate) struct Context<'c, 'a, D: Document> {
    pub(crate) instructions: &'c [Instruction],
    pub(crate) terms: &'c dyn Terms<D>,
    pub(crate) memory: &'c mut Memory<'a, D>,
    pub(crate) member_cursors: &'c mut MemberCursors<'a, D>,
    pub(crate) miss: Option<&'c mut Miss<'a, D>>,
    /// Whether the run gives empty places.
    pub(crate) creates: bool,
}

/// How far one list of instructions has been run.
pub(crate) struct Walker<'a, D: Document> {
    /// The first node and the position that it starts at, until it is taken.
    start: Option<(usize, Linked<'a, D>)>,
    /// Each open cursor, with the position of its instruction. Those of most patterns need no heap.
    cursors: SmallVec<[(usize, Cursor<'a, D>); 3]>,
    filters: Vec<Seen>,
}

enum Cursor<'a, D: Document> {
    Spread(Spread<'a, Linked<'a, D>>),
    SharingSpread(SharingSpread<'a, Linked<'a, D>>),
    /// The elements that a computed step goes to, with its key.
    Computed(Spread<'a, Linked<'a, D>>, Box<Held<'a, D>>),
    Elements(Elements<'a, Linked<'a, D>>),
    Stride(Stride<'a, Linked<'a, D>>),
    /// The node that is still to take the other branches of a union, and where those start.
    Fork(Option<Linked<'a, D>>, usize),
    /// The last of the [`MemberCursors`].
    Members,
}

/// The open cursors that hold an iterator over members. They are apart for the sake of [`Keeper`](super::tour::Keeper).
pub(crate) type MemberCursors<'a, D> = Vec<MemberCursor<'a, D>>;

pub(crate) enum MemberCursor<'a, D: Document> {
    Children(Children<'a, Linked<'a, D>>),
    Descend(Descend<'a, Linked<'a, D>>),
    Search(Search<'a, Linked<'a, D>>),
}

impl<'a, D: Document> Walker<'a, D> {
    #[inline]
    pub(crate) fn new(first: usize, node: Linked<'a, D>) -> Self {
        let start = Some((first, node));
        Walker { start, cursors: SmallVec::new(), filters: Vec::new() }
    }

    /// The next node that gets past the last instruction.
    #[inline(never)]
    pub(crate) fn next(&mut self, context: &mut Context<'_, 'a, D>) -> Option<Linked<'a, D>> {
        loop {
            let (at, node) = self.start.take().or_else(|| self.resume(context))?;
            if let Some(found) = self.follow(at, node, context) {
                return Some(found);
            }
        }
    }

    /// Takes `node` through the instructions from `at` on, unless one finds nothing or hands it to a cursor.
    #[inline(always)]
    fn follow(
        &mut self,
        mut at: usize,
        mut node: Linked<'a, D>,
        context: &mut Context<'_, 'a, D>,
    ) -> Option<Linked<'a, D>> {
        while let Some(Instruction { action, .. }) = context.instructions.get(at) {
            if let Some(miss) = &mut context.miss {
                miss.see(context.instructions, at, &node);
            }
            match action {
                Action::Spread if elements_of(&node).is_none() => {}
                Action::Member { name, .. } if !context.creates => node = step::member(node, name)?,
                Action::Test(term) if context.terms.test(*term, &node, context.memory) => {}
                Action::Test(_) => return None,
                Action::Jump(to) => at = to - 1,
                _ => node = self.step(at, node, context)?,
            }
            at += 1;
        }
        Some(node)
    }

    /// The node that the instruction at `at` gives at once. Any others come from a cursor.
    #[inline(never)]
    fn step(
        &mut self,
        at: usize,
        node: Linked<'a, D>,
        context: &mut Context<'_, 'a, D>,
    ) -> Option<Linked<'a, D>> {
        let (terms, instructions) = (context.terms, context.instructions);
        let mut key = |term: usize| terms.key(term, &node, context.memory);
        let (first, cursor) = match &instructions[at].action {
            Action::Stay | Action::Test(_) | Action::Jump(_) => return Some(node),
            Action::NotArray => return elements_of(&node).is_none().then_some(node),
            Action::Parent => return node.parent(),
            Action::Member { name, creates } => {
                let vacancy = || creates.then(|| Segment::from(&**name));
                return context.child_or(node, |node| step::member(node, name), vacancy);
            }
            Action::Element { index, spelling: Some(name), .. } => {
                return step::element_or_member(node, *index, name);
            }
            Action::Element { index, creates, .. } => {
                return context.element(node, *index, *creates);
            }
            Action::ElementAt { term, creates } => {
                let index = key(*term);
                context.show_key(at, &node, index.operand());
                return context.element(node, index.operand().as_index()?, *creates);
            }
            Action::Computed { term, spreads, .. } => {
                let (key, mut spread) = (key(*term), Spread::default());
                match if *spreads { spread.enter_for(node, key.operand()) } else { Some(node) } {
                    Some(node) => return context.select(at, node, key.operand()),
                    None => (None, Cursor::Computed(spread, Held::copy(key.operand()).into())),
                }
            }
            Action::Keyed(term) => {
                let (key, mut spread) = (key(*term), Spread::default());
                let name = elements_of(&node).and(key.operand().text()).filter(|it| !it.is_empty());
                let vacancy = || name.map(|name| Segment::Key(name.into_owned()));
                let enter = |node| spread.enter_keyed(node, key.operand());
                (context.child_or(node, enter, vacancy), Cursor::Spread(spread))
            }
            Action::Distinct(filter) => {
                self.filters.resize_with(self.filters.len().max(filter + 1), Seen::default);
                return self.filters[*filter].insert_place(&node).then_some(node);
            }
            Action::Spread | Action::SpreadBeforeStar(_) => {
                let mut spread = Spread::default();
                (spread.enter(node), Cursor::Spread(spread))
            }
            Action::SharingSpread => {
                let mut spread = SharingSpread::default();
                (spread.enter(node), Cursor::SharingSpread(spread))
            }
            Action::Stride(term) => {
                let (parts, mut stride) = ([0, 1, 2].map(|at| key(term + at)), Stride::default());
                (stride.enter(node, parts.each_ref().map(Held::operand)), Cursor::Stride(stride))
            }
            Action::Fork(other) => (Some(node.clone()), Cursor::Fork(Some(node), *other)),
            Action::Slice { start, end, spelling } => {
                let mut children = Children::default();
                let member = children.enter(node, *start, *end, spelling.as_deref());
                let Children::Elements(elements) = children else { return member };
                (None, Cursor::Elements(elements))
            }
            action @ (Action::Children | Action::Wildcard { .. }) => match Children::of(node) {
                Children::Elements(elements) if matches!(action, Action::Children) => {
                    (None, Cursor::Elements(elements))
                }
                members @ Children::Members(_) => {
                    (None, context.open(MemberCursor::Children(members)))
                }
                _ => return None,
            },
            Action::Descend | Action::DescendToMembers => {
                let mut descend = Descend::default();
                (descend.enter(node), context.open(MemberCursor::Descend(descend)))
            }
            Action::Search(_) => {
                let mut search = Search::default();
                search.open(node);
                (None, context.open(MemberCursor::Search(search)))
            }
        };
        self.cursors.push((at, cursor));
        first
    }

    /// The next node of the last cursor that has one, and the position that it goes on from.
    #[inline(always)]
    fn resume(&mut self, context: &mut Context<'_, 'a, D>) -> Option<(usize, Linked<'a, D>)> {
        loop {
            let (at, cursor) = self.cursors.last_mut()?;
            let (at, mut then) = (*at, *at + 1);
            let next = match cursor {
                Cursor::Spread(spread) => spread.advance(),
                Cursor::SharingSpread(spread) => spread.advance(),
                Cursor::Elements(elements) => elements.find(|_| true),
                Cursor::Stride(stride) => stride.advance(),
                Cursor::Members => context.advance_in_members(at),
                Cursor::Computed(spread, key) => std::iter::from_fn(|| spread.advance())
                    .find_map(|node| context.select(at, node, key.operand())),
                Cursor::Fork(node, other) => {
                    then = *other;
                    node.take()
                }
            };
            match next {
                Some(node) => return Some((then, node)),
                None => self.cursors.truncate(self.cursors.len() - 1),
            }
        }
    }
}

impl<'a, D: Document> Context<'_, 'a, D> {
    /// The child that `step` finds. Failing that, and if the run gives those, the empty place at `vacancy`.
    #[inline(always)]
    fn child_or(
        &self,
        node: Linked<'a, D>,
        step: impl FnOnce(Linked<'a, D>) -> Option<Linked<'a, D>>,
        vacancy: impl FnOnce() -> Option<Segment>,
    ) -> Option<Linked<'a, D>> {
        let above = self.creates.then(|| node.clone());
        step(node).or_else(|| Some(above?.vacancy(vacancy()?)))
    }

    fn element(&self, node: Linked<'a, D>, index: i64, creates: bool) -> Option<Linked<'a, D>> {
        let vacancy = || index.try_into().ok().filter(|_| creates).map(Segment::Index);
        self.child_or(node, |node| step::element(node, index), vacancy)
    }

    /// The second half of the computed step at `at`.
    #[inline(never)]
    fn select(
        &mut self,
        at: usize,
        node: Linked<'a, D>,
        key: Operand<'_, D>,
    ) -> Option<Linked<'a, D>> {
        let Action::Computed { spells, creates, .. } = self.instructions[at].action else {
            return None;
        };
        self.show_key(at, &node, key);
        let vacancy = || key.text().filter(|_| creates).map(|name| Segment::from(&*name));
        self.child_or(node, |node| step::select(node, key, spells), vacancy)
    }

    fn open(&mut self, cursor: MemberCursor<'a, D>) -> Cursor<'a, D> {
        self.member_cursors.push(cursor);
        Cursor::Members
    }

    /// The next node of the last member cursor, which is that of the instruction at `at`.
    #[inline(never)]
    fn advance_in_members(&mut self, at: usize) -> Option<Linked<'a, D>> {
        let next = match (self.member_cursors.last_mut()?, &self.instructions[at].action) {
            (MemberCursor::Children(children), Action::Wildcard { prefix, suffix }) => {
                children.advance_to(prefix, suffix)
            }
            (MemberCursor::Children(children), _) => children.advance(),
            (MemberCursor::Descend(descend), action) => {
                descend.advance(matches!(action, Action::Descend))
            }
            (MemberCursor::Search(search), Action::Search(name)) => search.advance(name),
            (MemberCursor::Search(_), _) => None,
        };
        if next.is_none() {
            self.member_cursors.pop();
        }
        next
    }

    fn show_key(&mut self, at: usize, node: &Linked<'a, D>, key: Operand<'_, D>) {
        if let Some(miss) = &mut self.miss {
            miss.see_key(self.instructions, at, node, key);
        }
    }
}
