//! The sub-queries of a parsed pattern. Each runs on a walker of its own.

use std::mem;
use std::ops::{ControlFlow, Range};

use inquiry_common::program::Instruction;
use inquiry_frontend::lower::terms::{Join, SubQuery};
use inquiry_frontend::plan::expr::{self, Gives};

use super::Parsed;
use super::terms::Term;
use crate::document::Document;
use crate::document::spot::Spot;
use crate::run::terms::{Memory, slots};
use crate::run::walker::{Context, Walker};
use crate::value::operand::Operand;
use crate::walk::join::{KeyHasher, Probe};
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};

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
        let (mut count, mut latest) = (0, Spot::Vacancy);
        let enough = match query.gives {
            Gives::First => 1,
            Gives::Only => 2,
            Gives::Count => usize::MAX,
        };
        let mut take = |found: &Linked<'a, D>, _: &mut Memory<'a, D>| {
            (count, latest) = (count + 1, found.spot());
            if count == enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        for &slot in &lowered.slots {
            memory.of_run.get_mut(slot).map(mem::take);
        }
        memory.outer.extend(self.looks_outward.then(|| node.clone()));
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
            Gives::First | Gives::Only => {
                Operand::at(if count == 1 { latest } else { Spot::Vacancy })
            }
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
        let [slot] = slots(&mut memory.of_run, join.slot);
        let (mut index, mut probe) = (mem::take(&mut slot.join), Probe::default());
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
        memory.of_run[join.slot].join = index;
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
