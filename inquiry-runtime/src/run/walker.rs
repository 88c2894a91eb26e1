//! Runs the instructions of any program, with the steps and the cursors that generated code calls.

use inquiry_common::hop::position;
use inquiry_common::program::{Action, Instruction};
use smallvec::SmallVec;

use super::miss::Miss;
use super::terms::{Memory, Terms};
use crate::document::Document;
use crate::path::Segment;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::walk::children::{Children, Elements, Members};
use crate::walk::descend::{Descend, Search};
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node, WithAncestors};
use crate::walk::spread::Spread;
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
    /// The node that is on its way. The common steps move it in place, which is far quicker than to make another.
    pub(crate) node: Linked<'a, D>,
    /// The position that it starts at, until it has started.
    start: Option<usize>,
    /// Each open cursor, with the position of its instruction. Those of most patterns need no heap.
    cursors: SmallVec<[(usize, Cursor<'a, D>); 3]>,
    filters: Vec<Seen>,
}

enum Cursor<'a, D: Document> {
    /// Those of an array. If the step spreads, one that is an array in turn gets a cursor of its own.
    Elements(Elements<'a, Linked<'a, D>>),
    Keyed(Spread<'a, Linked<'a, D>>),
    /// With the name that its nodes share.
    SharingSpread(Spread<'a, Linked<'a, D>>, Option<&'a str>),
    /// The elements that a computed step goes to, with its key.
    Computed(Spread<'a, Linked<'a, D>>, Box<Held<'a, D>>),
    Stride(Stride<'a, Linked<'a, D>>),
    /// The node that is still to take the other branches of a union, and where those start.
    Fork(Option<Linked<'a, D>>, usize),
    /// The last of the [`MemberCursors`].
    Members,
}

/// The open cursors that hold an iterator over members. They are apart for the sake of [`Keeper`](super::tour::Keeper).
pub(crate) type MemberCursors<'a, D> = Vec<MemberCursor<'a, D>>;

pub(crate) enum MemberCursor<'a, D: Document> {
    Members(Members<'a, Linked<'a, D>>),
    Descend(Descend<'a, Linked<'a, D>>),
    Search(Search<'a, Linked<'a, D>>),
    /// The same in a run that keeps no ancestors, whose nodes are quicker to move.
    LightSearch(Search<'a, WithAncestors<'a, D, 0>>),
}

impl<'a, D: Document> Walker<'a, D> {
    #[inline]
    pub(crate) fn new(first: usize, node: Linked<'a, D>) -> Self {
        Walker { node, start: Some(first), cursors: SmallVec::new(), filters: Vec::new() }
    }

    /// Moves to the next node that gets past the last instruction, and gives whether there is one.
    #[inline(never)]
    pub(crate) fn advance(&mut self, context: &mut Context<'_, 'a, D>) -> bool {
        while let Some(at) = self.start.take().or_else(|| self.resume(context)) {
            if self.follow(at, context).is_some() {
                return true;
            }
        }
        false
    }

    /// Takes the node through the instructions from `at` on, unless one finds nothing or hands it to a cursor.
    #[inline(always)]
    fn follow(&mut self, mut at: usize, context: &mut Context<'_, 'a, D>) -> Option<()> {
        while let Some(Instruction { action, .. }) = context.instructions.get(at) {
            if let Some(miss) = &mut context.miss {
                miss.see(context.instructions, at, &self.node);
            }
            let elements = elements_of(&self.node);
            match (action, elements) {
                (Action::Spread | Action::SpreadBeforeStar(_), None) => {}
                (Action::Spread | Action::SpreadBeforeStar(_) | Action::Children, Some(all)) => {
                    return self.open(at, all);
                }
                (Action::Test(term), _) => {
                    context.terms.test(*term, &self.node, context.memory).then_some(())?
                }
                (Action::Member { name, creates }, _) => match self.node.spot().member(name) {
                    Some((name, value)) => self.node.go_down(Label::member(name), value),
                    None if *creates && context.creates => {
                        self.node = self.node.vacancy((&**name).into())
                    }
                    None => return None,
                },
                (Action::Element { index, .. }, Some(all)) if !context.creates => {
                    let index = position(*index, all.len())?;
                    self.node.go_down(Label::element(index), &all[index]);
                }
                (Action::Jump(to), _) => at = to - 1,
                _ => self.node = self.step(at, context)?,
            }
            at += 1;
        }
        Some(())
    }

    /// Hands the node, whose elements these are, to a new cursor.
    #[inline(always)]
    fn open(&mut self, at: usize, elements: &'a [D]) -> Option<()> {
        let rest = Elements::new(self.node.take(), elements);
        self.cursors.push((at, Cursor::Elements(rest)));
        None
    }

    /// The node that any other instruction gives at once. Further ones come from a cursor.
    #[inline(never)]
    fn step(&mut self, at: usize, context: &mut Context<'_, 'a, D>) -> Option<Linked<'a, D>> {
        let (node, terms, instructions) = (self.node.take(), context.terms, context.instructions);
        let mut key = |term: usize| terms.key(term, &node, context.memory);
        let (first, cursor) = match &instructions[at].action {
            Action::Stay => return Some(node),
            Action::NotArray => return elements_of(&node).is_none().then_some(node),
            Action::Parent => return node.parent(),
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
                (context.child_or(node, enter, vacancy), Cursor::Keyed(spread))
            }
            Action::Distinct(filter) => {
                self.filters.resize_with(self.filters.len().max(filter + 1), Seen::default);
                return self.filters[*filter].insert_place(&node).then_some(node);
            }
            Action::SharingSpread => {
                let (name, mut spread) = (node.name(), Spread::default());
                (spread.enter(node).map(|it| it.sharing(name)), Cursor::SharingSpread(spread, name))
            }
            Action::Stride(term) => {
                let (parts, mut stride) = ([0, 1, 2].map(|at| key(term + at)), Stride::default());
                (stride.enter(node, parts.each_ref().map(Held::operand)), Cursor::Stride(stride))
            }
            Action::Fork(other) => (Some(node.clone()), Cursor::Fork(Some(node), *other)),
            Action::Slice { start, end, spelling } => {
                let mut children = Children::default();
                let member = children.enter(node, *start, *end, spelling.as_deref());
                let Children::Elements(rest) = children else { return member };
                (None, Cursor::Elements(rest))
            }
            Action::Children | Action::Wildcard { .. } => {
                (None, context.open(MemberCursor::Members(Members::of(node)?)))
            }
            Action::Descend | Action::DescendToMembers => {
                let mut descend = Descend::default();
                (descend.enter(node), context.open(MemberCursor::Descend(descend)))
            }
            Action::Search(_) => {
                let cursor = match node.light() {
                    Some(light) => MemberCursor::LightSearch(Search::of(light)),
                    None => MemberCursor::Search(Search::of(node)),
                };
                (None, context.open(cursor))
            }
            // `follow` takes all of these itself.
            Action::Spread | Action::SpreadBeforeStar(_) | Action::Member { .. } => return None,
            Action::Test(_) | Action::Jump(_) => return None,
        };
        self.cursors.push((at, cursor));
        first
    }

    /// Moves to the next node of the last cursor that has one, and gives the position that it goes on from.
    #[inline(always)]
    fn resume(&mut self, context: &mut Context<'_, 'a, D>) -> Option<usize> {
        loop {
            let (at, cursor) = self.cursors.last_mut()?;
            let at = *at;
            let then = match cursor {
                Cursor::Elements(rest) => {
                    match rest.advance_in_place(&mut self.node).map(D::elements) {
                        Some(Some(inner)) if context.instructions[at].action.spreads() => {
                            self.open(at, inner);
                            continue;
                        }
                        element => element.map(|_| at + 1),
                    }
                }
                other => other.advance(at, &mut self.node, context),
            };
            match then {
                Some(_) => return then,
                None => self.cursors.truncate(self.cursors.len() - 1),
            }
        }
    }
}

impl<'a, D: Document> Cursor<'a, D> {
    /// As [`Walker::resume`], for any but the commonest cursor. It is that of the instruction at `at`.
    #[inline(never)]
    fn advance(
        &mut self,
        at: usize,
        node: &mut Linked<'a, D>,
        context: &mut Context<'_, 'a, D>,
    ) -> Option<usize> {
        *node = match self {
            Cursor::Elements(_) => unreachable!("`resume` takes this"),
            Cursor::Keyed(spread) => spread.advance(),
            Cursor::SharingSpread(spread, name) => spread.advance().map(|it| it.sharing(*name)),
            Cursor::Stride(stride) => stride.advance(),
            Cursor::Members => context.advance_in_members(at),
            Cursor::Computed(spread, key) => std::iter::from_fn(|| spread.advance())
                .find_map(|node| context.select(at, node, key.operand())),
            Cursor::Fork(node, _) => node.take(),
        }?;
        Some(if let Cursor::Fork(_, other) = self { *other } else { at + 1 })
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
    fn advance_in_members(&mut self, at: usize) -> Option<Linked<'a, D>> {
        let action = &self.instructions[at].action;
        let next = match self.member_cursors.last_mut()? {
            MemberCursor::Members(members) => members.find(|name, _| action.goes_to_member(name)),
            MemberCursor::Descend(descend) => descend.advance(matches!(action, Action::Descend)),
            MemberCursor::Search(search) => search.advance(action.name()?),
            MemberCursor::LightSearch(search) => search
                .advance(action.name()?)
                .map(|found| Linked::alone(found.label(), found.spot())),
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
