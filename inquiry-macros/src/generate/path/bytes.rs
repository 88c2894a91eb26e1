//! What the methods that read text are told about a pattern.

use inquiry_frontend::analyze::needles::{Fit, Needle};
use inquiry_frontend::analyze::route::{Hop, KeyReading, Route, Start};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use crate::generate::tokens::{self, number};

impl Generator<'_> {
    /// `block` is where the evaluator takes over.
    pub(super) fn route(&mut self, route: &Route, block: usize) -> TokenStream {
        let hops: Vec<_> = route.hops.iter().map(|hop| self.hop(hop)).collect();
        let hops = match route.hops.iter().any(|hop| matches!(hop, Hop::Key { .. })) {
            true => quote!(Cow::Owned(vec![#(#hops),*])),
            false => quote!(Cow::Borrowed(const { &[#(#hops),*] })),
        };
        let (block, need) = (number(block), tokens::need(&route.need));
        let start = match route.start {
            Start::Nothing => quote!(Nothing),
            Start::SpreadingUnion => quote!(SpreadingUnion),
            Start::Other => quote!(Other),
        };
        quote! {
            type D = Value;
            Route { hops: #hops, rest: Rest { block: #block, need: &#need, start: Start::#start } }
        }
    }

    /// The first of `needles` that is a string.
    pub(super) fn needle(&mut self, needles: &[Needle]) -> TokenStream {
        let Some((first, rest)) = needles.split_first() else { return quote!(None) };
        let text = self.value(&first.text);
        let needle = match first.fit {
            Fit::Whole => quote!(Needle::whole(#text)),
            Fit::Start => quote!(Needle::start(#text)),
            Fit::Part => quote!(Needle::part(#text)),
        };
        let otherwise = (!rest.is_empty()).then(|| self.needle(rest)).into_iter();
        quote!(type D = Value; #needle #(.or_else(|| { #otherwise }))*)
    }

    /// One hop of the runtime, or two.
    fn hop(&mut self, hop: &Hop) -> TokenStream {
        match hop {
            Hop::Spread => quote!(Hop::Spread),
            Hop::NotArray => quote!(Hop::NotArray),
            Hop::Descend => quote!(Hop::Descend),
            Hop::SpreadingDescent => quote!(Hop::DescendToMembers, Hop::Spread),
            Hop::Search(name) => quote!(Hop::Search(Cow::Borrowed(#name))),
            Hop::Member(name) => quote!(Hop::Member(Cow::Borrowed(#name))),
            Hop::Wildcard(prefix, suffix) => quote!(Hop::Wildcard(#prefix, #suffix)),
            Hop::Children => quote!(Hop::Children),
            Hop::Elements(start, end, spelling) => {
                let spelling =
                    spelling.as_ref().map_or(quote!(None), |it| quote!(Some(Cow::Borrowed(#it))));
                quote!(Hop::Elements(#start, #end, #spelling))
            }
            Hop::Key { key, reading, spreads } => {
                let key = self.value(key);
                let spread = spreads.then(|| quote!(Hop::spread_for(#key),));
                match reading {
                    KeyReading::Index => quote!(Hop::index(#key)),
                    KeyReading::NameOrIndex => quote!(#spread Hop::name_or_index(#key)),
                    KeyReading::NameOrSpelling => quote!(#spread Hop::name_or_spelling(#key)),
                }
            }
        }
    }
}
