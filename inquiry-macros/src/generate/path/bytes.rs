//! What the methods that read text are told about a pattern.

use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use crate::analyze::route::{Hop, Route};
use crate::generate::tokens::{self, number, optional};

impl Generator<'_> {
    /// `block` is where the evaluator takes over.
    pub(super) fn route(&mut self, route: &Route, block: usize) -> TokenStream {
        let Route { hops, need, in_order, then_spreads } = route;
        let hops: Vec<_> = hops.iter().map(|hop| self.hop(hop)).collect();
        let (block, need) = (number(block), tokens::need(need));
        quote! {
            type D = Value;
            Route { hops: vec![#(#hops),*], block: #block, need: &#need, in_order: #in_order, then_spreads: #then_spreads }
        }
    }

    /// One hop of the runtime, or two.
    fn hop(&mut self, hop: &Hop) -> TokenStream {
        match hop {
            Hop::Spread => quote!(Hop::Spread),
            Hop::NotArray => quote!(Hop::NotArray),
            Hop::Descend => quote!(Hop::Descend(true)),
            Hop::SpreadingDescent => quote!(Hop::Descend(false), Hop::Spread),
            Hop::Search(name) => quote!(Hop::Search(Cow::Borrowed(#name))),
            Hop::Member(name) => quote!(Hop::Member(Cow::Borrowed(#name))),
            Hop::Wildcard(prefix, suffix) => quote!(Hop::Wildcard(#prefix, #suffix)),
            Hop::Children => quote!(Hop::Children),
            Hop::Elements(start, end, spelling) => {
                let spelling = optional(spelling.as_ref());
                quote!(Hop::Elements(#start, #end, #spelling.map(Cow::Borrowed)))
            }
            Hop::Key { key, names, spreads, spells } => {
                let key = self.value(key);
                let spread = spreads.then(|| quote!(Hop::spread_for(#key),));
                quote!(#spread Hop::key(#key, #names, #spells))
            }
        }
    }
}
