//! The code for each sort of step.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::machine::Machine;
use super::{Generator, node};
use crate::generate::tokens::{number, optional};
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::method::CONTAINS;
use crate::plan::path::{Join, Op, Step};

impl Generator<'_> {
    pub(super) fn step(&mut self, machine: &mut Machine, op: &Op) {
        let node = node(self.level());
        match op {
            Op::Member { name, creates } => {
                self.go(machine, &quote!(step::member(#node, #name, #creates)))
            }
            Op::Element { index, spelling: Some(name), .. } => {
                self.go(machine, &quote!(step::element_or_member(#node, #index, #name)));
            }
            Op::Element { index, creates, .. } => {
                self.go(machine, &quote!(step::element(#node, #index, #creates)))
            }
            Op::ElementAt { index, creates } => {
                let index = self.value(index);
                self.go(machine, &quote!(step::element_at(#node, #index, #creates)));
            }
            Op::Parent => self.go(machine, &quote!(#node.parent())),
            Op::NotArray => machine.push(quote!(if #node.operand().is_array() { continue; })),
            Op::Test(test) => {
                let test = machine.work(&self.truth(test));
                machine.push(quote!(if !(#test) { continue; }));
            }
            Op::Distinct => {
                let seen = self.variable(self.level(), "seen", quote!(Seen));
                machine.push(quote!(if !#seen.insert(&#node) { continue; }));
            }
            Op::Spread => self.enter(machine, "Spread", &quote!(enter(#node)), &quote!()),
            Op::SharingSpread => {
                self.enter(machine, "SharingSpread", &quote!(enter(#node)), &quote!())
            }
            Op::Keyed(key) => {
                let key = self.value(key);
                self.enter(machine, "Spread", &quote!(enter_keyed(#node, #key)), &quote!());
            }
            Op::Slice { start, end, spelling } => {
                let spelling = optional(spelling.as_ref());
                self.enter(
                    machine,
                    "Slice",
                    &quote!(enter(#node, #start, #end, #spelling)),
                    &quote!(),
                );
            }
            Op::Descend => self.enter(machine, "Descend", &quote!(enter(#node)), &quote!(true)),
            Op::SpreadingDescent => {
                // The spread of each array reaches its elements, so the walk gives only members.
                self.enter(machine, "Descend", &quote!(enter(#node)), &quote!(false));
                self.step(machine, &Op::Spread);
            }
            Op::Wildcard { prefix, suffix } => {
                self.open(machine, "Wildcard", &quote!(#prefix, #suffix))
            }
            Op::Children => self.open(machine, "Children", &quote!()),
            Op::Search(name) => self.open(machine, "Search", &quote!(#name)),
            Op::Computed { key, spreads, creates } => {
                self.computed(machine, key, *spreads, *creates)
            }
            Op::Union(branches) => self.union(machine, branches),
            Op::Join(join) => self.join(machine, join),
        }
    }

    /// Goes on with the node that `next` gives, if it gives one.
    fn go(&self, machine: &mut Machine, next: &TokenStream) {
        let (node, next) = (node(self.level()), machine.work(next));
        machine.push(quote!(#node = match #next { Some(node) => node, None => continue };));
    }

    fn cursor(&mut self, ty: &str) -> Ident {
        let (name, node_type) = (format_ident!("{ty}"), self.node_type());
        self.variable(self.level(), &ty.to_lowercase(), quote!(#name<'a, #node_type>))
    }

    /// A cursor whose method `enter` may give a node at once.
    fn enter(
        &mut self,
        machine: &mut Machine,
        ty: &str,
        enter: &TokenStream,
        arguments: &TokenStream,
    ) {
        let (cursor, place) = (self.cursor(ty), machine.reserve());
        self.go(machine, &quote!(#cursor.#enter));
        machine.resume(place, &quote!(#cursor.advance(#arguments)));
    }

    /// A cursor that gives all its nodes through `advance`.
    fn open(&mut self, machine: &mut Machine, ty: &str, arguments: &TokenStream) {
        let (cursor, place, node) = (self.cursor(ty), machine.reserve(), node(self.level()));
        machine.push(quote!(#cursor.open(#node); continue;));
        machine.resume(place, &quote!(#cursor.advance(#arguments)));
    }

    fn computed(&mut self, machine: &mut Machine, key: &Expr, spreads: bool, creates: bool) {
        let node = node(self.level());
        // The key belongs to the node before the spread, so it is kept for the elements.
        let key = if key.is_settled() {
            self.value(key)
        } else {
            let (slot, held) =
                (self.variable(self.level(), "key", quote!(Held<'a, D>)), self.held(key));
            machine.push(quote!(*#slot = #held;));
            quote!(#slot.operand())
        };
        if spreads {
            self.enter(machine, "Spread", &quote!(enter_for(#node, #key)), &quote!());
        }
        self.go(machine, &quote!(step::select(#node, #key, #creates)));
    }

    /// Each branch is a run of blocks, whose last one jumps past the others.
    fn union(&mut self, machine: &mut Machine, branches: &[Vec<Step>]) {
        let (node, node_type, place) = (node(self.level()), self.node_type(), machine.reserve());
        let union = self.variable(self.level(), "union", quote!(Union<#node_type>));
        machine.push(quote!(#union.open(#node); continue;));
        let (mut firsts, mut lasts) = (Vec::new(), Vec::new());
        for branch in branches {
            firsts.push(number(machine.next_block()));
            branch.iter().for_each(|step| self.step(machine, &step.op));
            lasts.push(machine.end_block());
        }
        let after = number(machine.next_block());
        lasts.into_iter().for_each(|last| machine.push_to(last, quote!(block = #after;)));
        machine.resume_with(place, &quote!(#union.advance(&[#(#firsts),*])));
    }

    fn join(&mut self, machine: &mut Machine, join: &Join) {
        let Join { walk, keys, wanted, level, is_last } = join;
        let (node, place) = (node(self.level()), machine.reserve());
        let join = self.variable(*level, "join", quote!(Join<N>));
        let probe = self.variable(self.level(), "probe", quote!(Probe));
        let (keys, wanted) = (self.values(keys), self.values(wanted));
        self.go(
            machine,
            &quote!(#join.enter(#probe, #node, |hasher| hasher.hash::<D>(&[#(#wanted),*]))),
        );
        for Step { op, .. } in walk {
            if hides_work(op) {
                machine.push(quote!(#join.count_as_long();));
            }
            self.step(machine, op);
            if op.motion().is_cursor {
                machine.push(quote!(#join.count();));
            }
        }
        let offer = match is_last {
            true => quote!(offer_answer(#probe, #node)),
            false => quote!(offer(#probe, #node, |#node, hasher| hasher.hash::<D>(&[#(#keys),*]))),
        };
        self.go(machine, &quote!(#join.#offer));
        machine.resume(place, &quote!(#join.advance(#probe)));
    }
}

/// Whether a step may look at many more values than it gives.
fn hides_work(op: &Op) -> bool {
    let searches = |expr: &Expr| match &*expr.kind {
        ExprKind::Method(method, ..) => **method == CONTAINS,
        kind => matches!(kind, ExprKind::First(_) | ExprKind::Call(..)),
    };
    match op {
        Op::Search(_) => true,
        Op::Wildcard { prefix, suffix } => !prefix.is_empty() || !suffix.is_empty(),
        _ => op.parts().into_iter().any(|part| part.any(&|_| false, &searches)),
    }
}
