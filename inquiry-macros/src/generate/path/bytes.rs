//! What the methods that read text are told about a pattern.

use inquiry_frontend::analyze::Analysis;
use inquiry_frontend::analyze::needles::{Fit, Needle};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use crate::generate::tokens::{self, number, variant};

/// The runtime's `Reading`.
pub(super) fn reading(Analysis { need, need_to_find, names, route, .. }: &Analysis) -> TokenStream {
    let [need, need_to_find, need_of_rest] = [need, need_to_find, &route.need].map(tokens::need);
    let names = names.as_ref().map_or(quote!(None), |names| quote!(Some(&[#(#names),*])));
    let (route_len, rest) = (number(route.len), variant(&route.rest));
    quote!(Reading {
        need: #need,
        need_to_find: #need_to_find,
        names: #names,
        route_len: #route_len,
        rest: Rest::#rest,
        need_of_rest: #need_of_rest,
    })
}

impl Generator<'_> {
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
}
