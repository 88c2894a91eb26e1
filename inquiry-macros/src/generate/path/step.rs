//! The code for each sort of step.

use inquiry_frontend::plan::expr::{Expr, ExprKind};
use inquiry_frontend::plan::method::CONTAINS;
use inquiry_frontend::plan::path::{Join, Op, Step};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::blocks::Blocks;
use super::{Generator, node};
use crate::generate::tokens::{number, optional};

impl Generator<'_> {
    pub(super) fn step(&mut self, blocks: &mut Blocks, op: &Op) {
        let node = node(self.level());
        match op {
            Op::Member { name, .. } => self.go(blocks, &quote!(step::member(#node, #name))),
            Op::Element { index, spelling: Some(name), .. } => {
                self.go(blocks, &quote!(step::element_or_member(#node, #index, #name)));
            }
            Op::Element { index, .. } => self.go(blocks, &quote!(step::element(#node, #index))),
            Op::ElementAt { index, .. } => {
                let index = self.key_at_hand(index);
                self.go(blocks, &quote!(step::element_at(#node, #index)));
            }
            Op::Parent => self.go(blocks, &quote!(#node.parent())),
            Op::NotArray => blocks.push(quote!(if #node.operand().is_array() { continue; })),
            Op::Test(test) => {
                let test = blocks.work(&self.test(test));
                blocks.push(quote!(if !(#test) { continue; }));
            }
            Op::Distinct => {
                let seen = self.variable(self.level(), "seen", quote!(Seen));
                blocks.push(quote!(if !#seen.insert(&#node) { continue; }));
            }
            Op::Spread => self.enter(blocks, "Spread", &quote!(enter(#node)), &quote!()),
            Op::SharingSpread => {
                let name = self.variable(self.level(), "name", quote!(Option<&'a str>));
                blocks.push(quote!(*#name = #node.name();));
                self.step(blocks, &Op::Spread);
                blocks.push(quote!(#node = #node.sharing(*#name);));
            }
            Op::Keyed(key) => {
                let key = self.key_at_hand(key);
                self.enter(blocks, "Spread", &quote!(enter_keyed(#node, #key)), &quote!());
            }
            Op::Slice { start, end, spelling } => {
                let spelling = optional(spelling.as_ref());
                let enter = quote!(enter(#node, #start, #end, #spelling));
                self.enter(blocks, "Children", &enter, &quote!());
            }
            Op::Descend => self.enter(blocks, "Descend", &quote!(enter(#node)), &quote!(true)),
            Op::SpreadingDescent => {
                // The spread of each array reaches its elements, so the walk gives only members.
                self.enter(blocks, "Descend", &quote!(enter(#node)), &quote!(false));
                self.step(blocks, &Op::Spread);
            }
            Op::Wildcard { prefix, suffix } => {
                self.open(blocks, "Children", &quote!(advance_to(#prefix, #suffix)))
            }
            Op::Children => self.open(blocks, "Children", &quote!(advance())),
            Op::Search(name) => self.open(blocks, "Search", &quote!(advance(#name))),
            Op::Stride(parts) => {
                let parts = parts.each_ref().map(|part| self.key_at_hand(part));
                self.enter(blocks, "Stride", &quote!(enter(#node, [#(#parts),*])), &quote!());
            }
            Op::Computed { key, spreads, spells, .. } => {
                let key = self.key(blocks, key, *spreads);
                self.go(blocks, &quote!(step::select(#node, #key, #spells)));
            }
            Op::Union(branches) => self.union(blocks, branches),
            Op::Join(join) => self.join(blocks, join),
        }
    }

    /// Goes on with the node that `next` gives, if it gives one.
    fn go(&self, blocks: &mut Blocks, next: &TokenStream) {
        let (node, next) = (node(self.level()), blocks.work(next));
        blocks.push(quote!(#node = match #next { Some(node) => node, None => continue };));
    }

    fn cursor(&mut self, ty: &str) -> Ident {
        let (name, node_type) = (format_ident!("{ty}"), self.node_type());
        self.variable(self.level(), &ty.to_lowercase(), quote!(#name<'a, #node_type>))
    }

    /// A cursor whose method `enter` may give a node at once.
    fn enter(
        &mut self,
        blocks: &mut Blocks,
        ty: &str,
        enter: &TokenStream,
        arguments: &TokenStream,
    ) {
        let (cursor, place) = (self.cursor(ty), blocks.reserve());
        self.go(blocks, &quote!(#cursor.#enter));
        blocks.resume(place, &quote!(#cursor.advance(#arguments)));
    }

    /// A cursor that gives all its nodes through `advance`.
    fn open(&mut self, blocks: &mut Blocks, ty: &str, advance: &TokenStream) {
        let (cursor, place, node) = (self.cursor(ty), blocks.reserve(), node(self.level()));
        blocks.push(quote!(#cursor.open(#node); continue;));
        blocks.resume(place, &quote!(#cursor.#advance));
    }

    /// Prepares a computed step, and gives its key.
    fn key(&mut self, blocks: &mut Blocks, key: &Expr, spreads: bool) -> TokenStream {
        let node = node(self.level());
        // The key belongs to the node before the spread, so it is kept for the elements.
        let key = if key.is_at_hand() {
            self.key_at_hand(key)
        } else {
            let held = self.worked_out_key(key);
            let slot = self.variable(self.level(), "key", quote!(Held<'a, D>));
            blocks.push(quote!(*#slot = #held;));
            quote!(#slot.operand())
        };
        if spreads {
            self.enter(blocks, "Spread", &quote!(enter_for(#node, #key)), &quote!());
        }
        key
    }

    /// Each branch is a run of blocks, whose last one jumps past the others.
    fn union(&mut self, blocks: &mut Blocks, branches: &[Vec<Step>]) {
        let (node, node_type, place) = (node(self.level()), self.node_type(), blocks.reserve());
        let union = self.variable(self.level(), "union", quote!(Union<#node_type>));
        blocks.push(quote!(#union.open(#node); continue;));
        let (mut firsts, mut lasts) = (Vec::new(), Vec::new());
        for branch in branches {
            firsts.push(number(blocks.next_block()));
            branch.iter().for_each(|step| self.step(blocks, &step.op));
            lasts.push(blocks.end_block());
        }
        let after = number(blocks.next_block());
        lasts.into_iter().for_each(|last| blocks.push_to(last, quote!(block = #after;)));
        blocks.resume_with(place, &quote!(#union.advance(&[#(#firsts),*])));
    }

    fn join(&mut self, blocks: &mut Blocks, join: &Join) {
        let Join { walk, keys, wanted, level, is_last } = join;
        let (node, place) = (node(self.level()), blocks.reserve());
        let join = self.variable(*level, "join", quote!(Join<N>));
        let probe = self.variable(self.level(), "probe", quote!(Probe));
        let (keys, wanted) = (self.values(keys), self.values(wanted));
        self.go(
            blocks,
            &quote!(#join.enter(#probe, #node, |hasher| hasher.hash::<D>(&[#(#wanted),*]))),
        );
        for Step { op, .. } in walk {
            if hides_work(op) {
                blocks.push(quote!(#join.count_as_long();));
            }
            self.step(blocks, op);
            if op.motion().is_cursor {
                blocks.push(quote!(#join.count();));
            }
        }
        let offer = match is_last {
            true => quote!(offer_answer(#probe, #node)),
            false => quote!(offer(#probe, #node, |#node, hasher| hasher.hash::<D>(&[#(#keys),*]))),
        };
        self.go(blocks, &quote!(#join.#offer));
        blocks.resume(place, &quote!(#join.advance(#probe)));
    }
}

/// Whether a step may look at many more values than it gives.
fn hides_work(op: &Op) -> bool {
    let searches = |expr: &Expr| match &*expr.kind {
        ExprKind::Method(method, ..) => **method == CONTAINS,
        kind => matches!(kind, ExprKind::SubQuery(_) | ExprKind::Call(..)),
    };
    match op {
        Op::Search(_) => true,
        Op::Wildcard { prefix, suffix } => !prefix.is_empty() || !suffix.is_empty(),
        _ => op.parts().into_iter().any(|part| part.any(&|_| false, &searches)),
    }
}
