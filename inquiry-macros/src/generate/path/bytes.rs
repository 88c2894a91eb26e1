//! What `scan` and `stream` are told about a pattern.

use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use crate::analyze::need::Need;
use crate::analyze::route::{Hop, Route};
use crate::generate::tokens::{number, optional};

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
    pub(super) fn route(&mut self, route: &Route, blocks: &[usize]) -> TokenStream {
        let hops: Vec<_> = route.hops.iter().map(|hop| self.hop(hop)).collect();
        let blocks = (0..=hops.len()).map(|at| number(blocks[at.min(route.len)]));
        let (need, in_order) = (need(&route.need), route.in_order);
        quote!(Route::new([#(#hops),*], &[#(#blocks),*], &#need, #in_order))
    }

    fn hop(&mut self, hop: &Hop) -> TokenStream {
        match hop {
            Hop::Spread => quote!(Hop::Spread),
            Hop::NotArray => quote!(Hop::NotArray),
            Hop::Descend { arrays } => quote!(Hop::Descend(#arrays)),
            Hop::Search(name) => quote!(Hop::Search(#name)),
            Hop::Member(name) => quote!(Hop::Member(#name)),
            Hop::Wildcard(prefix, suffix) => quote!(Hop::Wildcard(#prefix, #suffix)),
            Hop::Children => quote!(Hop::Children),
            Hop::Elements(start, end, spelling) => {
                let spelling = optional(spelling.as_ref());
                quote!(Hop::Elements(#start, #end, #spelling))
            }
            Hop::Key { key, is_step } => {
                let key = self.value(key);
                quote!({ type D = Value; Hop::key(#key, #is_step) })
            }
        }
    }
}
