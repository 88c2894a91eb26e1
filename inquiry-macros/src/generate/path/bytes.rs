//! What `scan` and `stream` are told about a pattern.

use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use crate::analyze::need::Need;
use crate::analyze::route::Route;
use crate::generate::tokens::{number, optional};
use crate::plan::path::{Op, Step};

pub(super) fn need(need: &Need) -> TokenStream {
    match need {
        Need::Whole => quote!(Need::Whole),
        Need::Named(members) => {
            let (names, needs) = (members.keys(), members.values().map(self::need));
            quote!(Need::Named(&[#((#names, #needs)),*]))
        }
        Need::Every(inner) => {
            let inner = self::need(inner);
            quote!(Need::Every(&#inner))
        }
    }
}

impl Generator<'_> {
    /// `blocks` has the block of each step.
    pub(super) fn route(&mut self, route: &Route, steps: &[Step], blocks: &[usize]) -> TokenStream {
        let mut hops = Vec::new();
        let mut skips_elements = false;
        for Step { op, .. } in &steps[..route.len] {
            // A stream visits every element anyway, so that descent's spread has nothing to add.
            hops.extend(if skips_elements { Some(quote!(Hop::NotArray)) } else { self.hop(op) });
            skips_elements = matches!(op, Op::Descend { elements: false });
        }
        let mut blocks = blocks[..=route.len].to_vec();
        if route.then_spreads {
            hops.push(quote!(Hop::Spread));
            blocks.push(blocks[route.len]);
        }
        let (blocks, need, in_order) =
            (blocks.into_iter().map(number), need(&route.need), route.in_order);
        quote!(Route::new([#(#hops),*], &[#(#blocks),*], &#need, #in_order))
    }

    /// The hop for a step, if it is of a sort that a route can have.
    fn hop(&mut self, op: &Op) -> Option<TokenStream> {
        let elements = |start: i64, end: u64, spelling: &Option<String>| {
            let (start, spelling) = (start.unsigned_abs(), optional(spelling.as_ref()));
            quote!(Hop::Elements(#start, #end, #spelling))
        };
        Some(match op {
            Op::Spread | Op::SharingSpread => quote!(Hop::Spread),
            Op::NotArray => quote!(Hop::NotArray),
            Op::Descend { .. } => quote!(Hop::Descend),
            Op::Search(name) => quote!(Hop::Search(#name)),
            Op::Member { name, .. } => quote!(Hop::Member(#name)),
            Op::Wildcard { prefix, suffix } => quote!(Hop::Wildcard(#prefix, #suffix)),
            Op::Children => quote!(Hop::Children),
            Op::Element { index, spelling, .. } => {
                elements(*index, index.unsigned_abs() + 1, spelling)
            }
            Op::Slice { start, end, spelling } => elements(*start, end.unsigned_abs(), spelling),
            Op::Computed { key, .. } | Op::ElementAt { index: key, .. } => {
                let (key, is_step) = (self.value(key), matches!(op, Op::Computed { .. }));
                quote!({
                    type D = Value;
                    Hop::key(#key, #is_step)
                })
            }
            _ => return None,
        })
    }
}
