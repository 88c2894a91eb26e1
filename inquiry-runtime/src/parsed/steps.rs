//! Walks the steps of a plan. The cursors of all its levels are on one stack, on the heap.

use std::borrow::Cow;
use std::{mem, slice};

use inquiry_frontend::plan::expr::{Expr, Gives, Scope, SubQuery};
use inquiry_frontend::plan::goal;
use inquiry_frontend::plan::path::{self, Op, Step};

use super::Parsed;
use super::memory::{Level, Memory, Tested};
use super::terms::{Term, TermMemory};
use crate::value::operand::Operand;
use crate::walk::children::Children;
use crate::walk::descend::{Descend, Search};
use crate::walk::join::{Join, KeyHasher, Probe};
use crate::walk::node::Node;
use crate::walk::spread::{SharingSpread, Spread};
use crate::walk::step;
use crate::walk::stride::Stride;
use crate::walk::union::Seen;
use crate::walk::watch::Goal;

/// One run of a parsed pattern.
pub struct Walker<'p, 'a, N: Node<'a>> {
    pub(super) pattern: &'p Parsed,
    pub(super) root: N,
    pub(super) terms: TermMemory<'p, 'a, N::Doc>,
    /// Each open cursor, with the way that its nodes go on.
    cursors: Vec<(Cursor<'p, 'a, N>, Way<'p>)>,
    seen: Memory<Seen>,
    joins: Memory<Join<N>>,
    runs: usize,
}

/// The steps that a node has still to take.
#[derive(Clone, Copy)]
struct Way<'p> {
    steps: &'p [Step],
    /// If they are inside a union or a join, the position of its cursor. The node then goes on from there.
    inside: Option<usize>,
}

enum Cursor<'p, 'a, N: Node<'a>> {
    Spread(Spread<'a, N>),
    SharingSpread(SharingSpread<'a, N>),
    /// The elements that a computed step goes to, with its key.
    Computed(Spread<'a, N>, Term<'p, 'a, N::Doc>, &'p Op),
    Children(Children<'a, N>),
    Wildcard(Children<'a, N>, &'p str, &'p str),
    Stride(Stride<'a, N>),
    Descend(Descend<'a, N>),
    SpreadingDescent(Descend<'a, N>),
    Search(Search<'a, N>, &'p str),
    Union(N, slice::Iter<'p, Vec<Step>>),
    Join(&'p path::Join, Probe),
}

impl<'p, 'a, N: Node<'a>> Walker<'p, 'a, N> {
    pub(super) fn new(pattern: &'p Parsed, root: N) -> Self {
        let (terms, cursors, seen, joins) = Default::default();
        Walker { pattern, root, terms, cursors, seen, joins, runs: 0 }
    }

    pub(super) fn first_match(&mut self) -> Option<N> {
        let way = Way { steps: &self.pattern.plan.steps, inside: None };
        self.next(Some((self.root.clone(), way)), 0, &Level::TOP)
    }

    pub(super) fn next_match(&mut self) -> Option<N> {
        self.next(None, 0, &Level::TOP)
    }

    pub(super) fn sub_query(
        &mut self,
        query: &'p SubQuery,
        tested: &Tested<'_, N>,
    ) -> Operand<'a, N::Doc> {
        self.runs += 1;
        let level = Level { depth: tested.level.depth + 1, run: self.runs, outer: Some(tested) };
        let node = if query.from_root { &self.root } else { tested.node };
        let mut start =
            node.value().map(|_| (node.clone(), Way { steps: &query.steps, inside: None }));
        let base = self.cursors.len();
        let mut next = || self.next(start.take(), base, &level);
        let found = match query.gives {
            Gives::First => step::operand(next()),
            Gives::Only => step::only(next),
            Gives::Count => step::count(next),
        };
        self.cursors.truncate(base);
        found
    }

    /// The next node that gets through all the steps of a level, whose cursors start at `base`.
    fn next(
        &mut self,
        mut start: Option<(N, Way<'p>)>,
        base: usize,
        level: &Level<'_, N>,
    ) -> Option<N> {
        loop {
            let (node, way) = start.take().or_else(|| self.resume(base, level))?;
            if let Some(found) = self.follow(node, way, level) {
                return Some(found);
            }
        }
    }

    /// Takes `node` to the end of its way, unless a step finds nothing or hands it to a cursor.
    #[inline]
    fn follow(&mut self, mut node: N, mut way: Way<'p>, level: &Level<'_, N>) -> Option<N> {
        loop {
            while let [step, rest @ ..] = way.steps {
                if N::IS_WATCHED {
                    self.tell_of_goal(&node, way, level);
                }
                way.steps = rest;
                // An empty place is for the pattern's own steps alone.
                node = self
                    .step(&step.op, node, way, level)
                    .filter(|it| level.depth == 0 || it.value().is_some())?;
            }
            let Some(outer) = way.inside else { return Some(node) };
            if let Cursor::Join(join, probe) = &mut self.cursors[outer].0 {
                let (join, mut probe) = (*join, mem::take(probe));
                let offered = self.with_join(join, level, |this, index| match join.is_last {
                    true => index.offer_answer(&mut probe, node),
                    false => index.offer(&probe, node, |node, hasher| {
                        this.hash(&join.keys, &Tested { node, level }, hasher)
                    }),
                });
                self.cursors[outer].0 = Cursor::Join(join, probe);
                node = offered?;
            }
            way = self.cursors[outer].1;
        }
    }

    /// The node that a step gives at once. Any others come from a cursor, and go on by `way`.
    #[inline]
    fn step(&mut self, op: &'p Op, node: N, way: Way<'p>, level: &Level<'_, N>) -> Option<N> {
        let tested = &Tested { node: &node, level };
        match op {
            Op::Member { name, creates } => step::member(node, name, *creates),
            Op::Element { index, spelling: Some(name), .. } => {
                step::element_or_member(node, *index, name)
            }
            Op::Element { index, creates, .. } => step::element(node, *index, *creates),
            Op::Parent => node.parent(),
            Op::NotArray => (!node.operand().is_array()).then_some(node),
            Op::Test(test) => self.truth(test, tested).then_some(node),
            Op::Distinct => self.seen.of(op, level.run).insert(&node).then_some(node),
            Op::Spread => self.spread(node, way),
            _ => self.rarer_step(op, node, way, level),
        }
    }

    #[inline]
    fn spread(&mut self, node: N, way: Way<'p>) -> Option<N> {
        let mut spread = Spread::default();
        spread.enter(node).or_else(|| self.open(Cursor::Spread(spread), None, way))
    }

    /// It stands apart to keep the loop over the common steps small.
    fn rarer_step(&mut self, op: &'p Op, node: N, way: Way<'p>, level: &Level<'_, N>) -> Option<N> {
        let tested = &Tested { node: &node, level };
        let (first, cursor) = match op {
            Op::ElementAt { index, creates } => {
                let index = self.term(index, tested);
                return step::element_at(node, index.operand(), *creates);
            }
            Op::Computed { key, spreads, .. } => {
                let (key, mut spread) = (self.term(key, tested), Spread::default());
                match if *spreads { spread.enter_for(node, key.operand()) } else { Some(node) } {
                    Some(node) => {
                        return select(op, node, &key, self.pattern.number_of(way, level));
                    }
                    None => (None, Cursor::Computed(spread, key, op)),
                }
            }
            Op::Keyed(key) => {
                let key = self.term(key, tested);
                entered(
                    |it: &mut Spread<'a, N>| it.enter_keyed(node, key.operand()),
                    Cursor::Spread,
                )
            }
            Op::Stride(parts) => {
                let parts = parts.each_ref().map(|part| self.term(part, tested));
                entered(
                    |it: &mut Stride<'a, N>| it.enter(node, parts.each_ref().map(Term::operand)),
                    Cursor::Stride,
                )
            }
            Op::Slice { start, end, spelling } => entered(
                |it: &mut Children<'a, N>| it.enter(node, *start, *end, spelling.as_deref()),
                Cursor::Children,
            ),
            Op::SharingSpread => {
                entered(|it: &mut SharingSpread<'a, N>| it.enter(node), Cursor::SharingSpread)
            }
            Op::Descend => entered(|it: &mut Descend<'a, N>| it.enter(node), Cursor::Descend),
            Op::SpreadingDescent => {
                let (first, cursor) =
                    entered(|it: &mut Descend<'a, N>| it.enter(node), Cursor::SpreadingDescent);
                return self.open(cursor, first, way).and_then(|node| self.spread(node, way));
            }
            Op::Children => (None, Cursor::Children(Children::of(node))),
            Op::Wildcard { prefix, suffix } => {
                (None, Cursor::Wildcard(Children::of(node), prefix, suffix))
            }
            Op::Search(name) => {
                let mut search = Search::default();
                search.open(node);
                (None, Cursor::Search(search, name))
            }
            Op::Union(branches) => (None, Cursor::Union(node, branches.iter())),
            Op::Join(join) => return self.join(join, node, way, level),
            Op::Member { .. }
            | Op::Element { .. }
            | Op::Parent
            | Op::NotArray
            | Op::Test(_)
            | Op::Distinct
            | Op::Spread => {
                return self.step(op, node, way, level);
            }
        };
        self.open(cursor, first, way)
    }

    fn open(&mut self, cursor: Cursor<'p, 'a, N>, first: Option<N>, way: Way<'p>) -> Option<N> {
        self.cursors.push((cursor, way));
        first
    }

    /// The next node of the last cursor that has one.
    #[inline]
    fn resume(&mut self, base: usize, level: &Level<'_, N>) -> Option<(N, Way<'p>)> {
        loop {
            let at = self.cursors.len().checked_sub(1).filter(|&at| at >= base)?;
            let (cursor, way) = &mut self.cursors[at];
            let mut way = *way;
            let next = match cursor {
                Cursor::Spread(spread) => spread.advance(),
                Cursor::SharingSpread(spread) => spread.advance(),
                Cursor::Computed(spread, key, op) => {
                    let number = self.pattern.number_of(way, level);
                    std::iter::from_fn(|| spread.advance())
                        .find_map(|node| select(op, node, key, number))
                }
                Cursor::Children(children) => children.advance(),
                Cursor::Wildcard(children, prefix, suffix) => children.advance_to(prefix, suffix),
                Cursor::Stride(stride) => stride.advance(),
                Cursor::Descend(descend) => descend.advance(true),
                Cursor::SpreadingDescent(descend) => {
                    match descend.advance(false).map(|node| self.spread(node, way)) {
                        Some(None) => continue,
                        next => next.flatten(),
                    }
                }
                Cursor::Search(search, name) => search.advance(name),
                Cursor::Union(node, branches) => branches.next().map(|steps| {
                    way = Way { steps, inside: Some(at) };
                    node.clone()
                }),
                Cursor::Join(join, probe) => {
                    self.joins.of(*join, level.run_of(Scope::Level(join.level))).advance(probe)
                }
            };
            match next {
                Some(node) => return Some((node, way)),
                None => self.cursors.truncate(at),
            }
        }
    }

    /// The walk of a join is a union of one branch, which is left out once its candidates are indexed.
    fn join(
        &mut self,
        join: &'p path::Join,
        node: N,
        way: Way<'p>,
        level: &Level<'_, N>,
    ) -> Option<N> {
        let (tested, mut probe) = (&Tested { node: &node, level }, Probe::default());
        let anchor = self.with_join(join, level, |this, index| {
            let anchor = index
                .enter(&mut probe, node.clone(), |hasher| this.hash(&join.wanted, tested, hasher));
            // Any walk that is interpreted costs more than a probe.
            anchor.inspect(|_| index.count_as_long())
        });
        let walk = Way { steps: &[], inside: Some(self.cursors.len()) };
        self.open(Cursor::Join(join, probe), None, way);
        self.open(Cursor::Union(anchor?, slice::from_ref(&join.walk).iter()), None, walk)
    }

    fn with_join<T>(
        &mut self,
        join: &path::Join,
        level: &Level<'_, N>,
        work: impl FnOnce(&mut Self, &mut Join<N>) -> T,
    ) -> T {
        let run = level.run_of(Scope::Level(join.level));
        let mut index = mem::take(self.joins.of(join, run));
        let outcome = work(self, &mut index);
        *self.joins.of(join, run) = index;
        outcome
    }

    fn hash(&mut self, keys: &'p [Expr], tested: &Tested<'_, N>, hasher: KeyHasher<'_>) -> u64 {
        let keys: Vec<_> = keys.iter().map(|key| self.term(key, tested)).collect();
        hasher.hash(&Vec::from_iter(keys.iter().map(Term::operand)))
    }

    /// Tells the watcher that `node` has come to the first step of `way`.
    fn tell_of_goal(&mut self, node: &N, way: Way<'p>, level: &Level<'_, N>) {
        let Some(number) = self.pattern.number_of(way, level) else { return };
        let owned = |text: &str| Cow::Owned(text.to_owned());
        let goal = match goal::Goal::of(way.steps, &self.pattern.written.text) {
            None => return,
            Some(goal::Goal::Element) => Goal::Element,
            Some(goal::Goal::BeforeStar(pattern)) => Goal::BeforeStar(pattern.into()),
            Some(goal::Goal::Member(name)) => Goal::Member(owned(name)),
            Some(goal::Goal::Search(name)) => Goal::Search(owned(name)),
            Some(goal::Goal::Test(text)) => Goal::Test(owned(text)),
            Some(goal::Goal::Other(text)) => Goal::Other(owned(text)),
            Some(goal::Goal::Key(key)) => {
                Goal::key(self.term(key, &Tested { node, level }).operand())
            }
        };
        node.reach(number + 1, goal);
    }
}

impl Parsed {
    /// If `way` is among the pattern's own steps, how many goals lie before it. A step has room for two.
    fn number_of<N>(&self, way: Way<'_>, level: &Level<'_, N>) -> Option<usize> {
        (level.depth == 0 && way.inside.is_none())
            .then(|| 2 * (self.plan.steps.len() - way.steps.len()))
    }
}

/// A new cursor, and the node that it gave as it was entered.
fn entered<C: Default, N, T>(
    enter: impl FnOnce(&mut C) -> Option<N>,
    wrap: fn(C) -> T,
) -> (Option<N>, T) {
    let mut cursor = C::default();
    (enter(&mut cursor), wrap(cursor))
}

/// The second half of the computed step `op`, whose goal has this number.
fn select<'a, N: Node<'a>>(
    op: &Op,
    node: N,
    key: &Term<'_, 'a, N::Doc>,
    number: Option<usize>,
) -> Option<N> {
    let Op::Computed { spells, creates, .. } = *op else { return None };
    if let Some(number) = number.filter(|_| N::IS_WATCHED) {
        node.reach(number, Goal::key(key.operand()));
    }
    step::select(node, key.operand(), spells, creates)
}
