//! The sub-queries of a parsed pattern. Each runs on a walker of its own.

use std::mem;
use std::ops::{ControlFlow, Range};

use inquiry_common::program::Instruction;
use inquiry_frontend::lower;
use inquiry_frontend::plan::expr::{self, Gives, Scope};
use inquiry_frontend::plan::path::{self, Op, Step};

use super::terms::Term;
use super::{Parsed, Preparer};
use crate::document::Document;
use crate::run::terms::{Memory, Slot};
use crate::run::walker::{Context, Walker};
use crate::value::operand::Operand;
use crate::walk::join::{KeyHasher, Probe};
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};

pub(super) struct SubQuery {
    /// Its steps, up to any join.
    instructions: Vec<Instruction>,
    join: Option<Box<Join>>,
    /// The slots that start anew with each run of it.
    slots: Vec<usize>,
}

/// A [`path::Join`] and the steps after it.
struct Join {
    walk: Vec<Instruction>,
    rest: Vec<Instruction>,
    /// The numbers of their terms.
    keys: Range<usize>,
    wanted: Range<usize>,
    slot: usize,
    is_last: bool,
}

impl Preparer {
    pub(super) fn sub_query(&mut self, mut steps: Vec<Step>) -> SubQuery {
        self.levels.push(Vec::new());
        let first = self.terms.len();
        let cut = steps.iter().position(|step| matches!(step.op, Op::Join(_)));
        let mut rest = steps.split_off(cut.unwrap_or(steps.len())).into_iter();
        let join = match rest.next().map(|step| step.op) {
            Some(Op::Join(join)) => Some(Box::new(self.join(join, rest.collect()))),
            _ => None,
        };
        let instructions = lower::instructions(steps, &mut self.terms);
        (first..self.terms.len()).for_each(|term| self.term(term));
        SubQuery { instructions, join, slots: self.levels.pop().unwrap_or_default() }
    }

    fn join(&mut self, join: path::Join, rest: Vec<Step>) -> Join {
        let [keys, wanted] = [join.keys, join.wanted].map(|terms| {
            let first = self.terms.len();
            self.terms.extend(terms);
            first..self.terms.len()
        });
        let [walk, rest] = [join.walk, rest].map(|it| lower::instructions(it, &mut self.terms));
        Join {
            walk,
            rest,
            keys,
            wanted,
            slot: self.slot(Scope::Level(join.level)),
            is_last: join.is_last,
        }
    }
}

/// Takes a node, and says whether another is wanted.
type Take<'t, 'a, D> = &'t mut dyn FnMut(&Linked<'a, D>, &mut Memory<'a, D>) -> ControlFlow<()>;

impl Parsed {
    /// What `query`, whose steps are `lowered`, gives for `node`.
    pub(super) fn sub_query<'a, D: Document>(
        &self,
        query: &expr::SubQuery,
        lowered: &SubQuery,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> Operand<'a, D> {
        let start =
            if query.from_root { Linked::alone(Label::ROOT, memory.root) } else { node.clone() };
        let (mut count, mut latest) = (0, None);
        let enough = match query.gives {
            Gives::First => 1,
            Gives::Only => 2,
            Gives::Count => usize::MAX,
        };
        let mut take = |found: &Linked<'a, D>, _: &mut Memory<'a, D>| {
            (count, latest) = (count + 1, found.value());
            if count == enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        for &slot in &lowered.slots {
            memory.of_run.get_mut(slot).map(mem::take);
        }
        memory.outer.extend(self.parts.looks_outward.then(|| node.clone()));
        let _ = match &lowered.join {
            // An empty place is for the pattern's own steps alone.
            _ if start.value().is_none() => ControlFlow::Break(()),
            None => self.each(&lowered.instructions, start, memory, &mut take),
            Some(join) => self.each(&lowered.instructions, start, memory, &mut |anchor, memory| {
                self.join(join, anchor, memory, &mut take)
            }),
        };
        memory.outer.pop();
        match query.gives {
            Gives::Count => Operand::Number(count.into()),
            Gives::First | Gives::Only => Operand::found(latest.filter(|_| count == 1)),
        }
    }

    /// Gives `take` each node that `instructions` find from `start`.
    fn each<'a, D: Document>(
        &self,
        instructions: &[Instruction],
        start: Linked<'a, D>,
        memory: &mut Memory<'a, D>,
        take: Take<'_, 'a, D>,
    ) -> ControlFlow<()> {
        let (mut walker, member_cursors) = (Walker::new(0, start), &mut Vec::new());
        let context = &mut Context {
            instructions,
            terms: self,
            memory,
            member_cursors,
            miss: None,
            creates: false,
        };
        while walker.advance(context) {
            take(&walker.node, context.memory)?;
        }
        ControlFlow::Continue(())
    }

    /// The same for a join from `anchor`. Its walk is left out once the candidates are indexed.
    fn join<'a, D: Document>(
        &self,
        join: &Join,
        anchor: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
        take: Take<'_, 'a, D>,
    ) -> ControlFlow<()> {
        let (mut index, mut probe) =
            (mem::take(&mut run_slot(memory, join.slot).join), Probe::default());
        let mut flow = ControlFlow::Continue(());
        let wanted = |hasher: KeyHasher<'_>| self.hash(&join.wanted, anchor, memory, hasher);
        if let Some(anchor) = index.enter(&mut probe, anchor.clone(), wanted) {
            // Any walk that is interpreted costs more than a probe.
            index.count_as_long();
            flow = self.each(&join.walk, anchor, memory, &mut |candidate, memory| {
                let offered = match join.is_last {
                    true => index.offer_answer(&mut probe, candidate.clone()),
                    false => index.offer(&probe, candidate.clone(), |node, hasher| {
                        self.hash(&join.keys, node, memory, hasher)
                    }),
                };
                offered
                    .map_or(ControlFlow::Continue(()), |it| self.each(&join.rest, it, memory, take))
            });
        }
        while let Some(candidate) = flow.continue_value().and_then(|()| index.advance(&mut probe)) {
            flow = self.each(&join.rest, candidate, memory, take);
        }
        run_slot(memory, join.slot).join = index;
        flow
    }

    fn hash<'a, D: Document>(
        &self,
        terms: &Range<usize>,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
        hasher: KeyHasher<'_>,
    ) -> u64 {
        let keys: Vec<_> =
            self.terms[terms.clone()].iter().map(|key| self.term(key, node, memory)).collect();
        hasher.hash(&Vec::from_iter(keys.iter().map(Term::operand)))
    }
}

pub(super) fn run_slot<'m, 'a, D>(
    memory: &'m mut Memory<'a, D>,
    slot: usize,
) -> &'m mut Slot<'a, D> {
    let ([], [slot]) = memory.slots(slot);
    slot
}
