//! The code for a JSON Query. Its expressions read the variable `input`, a reference to a `Held`.

mod expr;
mod pass;

use inquiry_frontend::analyze::pipeline::Reading;
use inquiry_frontend::plan::inputs::Inputs;
use inquiry_frontend::plan::pipeline::{Plan, Site};
use proc_macro2::TokenStream;
use quote::quote;

use super::Notes;
use super::expansion::{Wrapper, expansion, impl_header, names};
use super::tokens::{self, number};
use crate::invocation::Invocation;

struct Generator<'p> {
    inputs: &'p Inputs,
}

pub(crate) fn generate(
    plan: &Plan,
    reading: &Reading,
    invocation: &Invocation,
    notes: &Notes,
) -> TokenStream {
    let text = &invocation.pattern.text;
    let body = Generator { inputs: &plan.inputs }.item(&plan.body);
    let header = impl_header(&plan.inputs, &quote!(JsonQueryPattern for));
    let lookups = names("lookup", 0..plan.lookups);
    let need = tokens::need(&reading.need);
    let array = reading.array.as_ref().map_or(quote!(None), |(names, need)| {
        let need = tokens::need(need);
        quote!(Some((&[#(#names),*], const { &#need })))
    });
    let items = quote! {
        const TEXT: &str = #text;

        #header {
            #[inline]
            fn outline(&self) -> Outline<'_> {
                Outline { text: TEXT, need: const { &#need }, array: #array }
            }

            fn evaluate<'a>(&'a self, input: &Held<'a>, mut lazy: Lazy<'_, 'a>) -> Result<Held<'a>> {
                #(let mut #lookups = Lookup::default();)*
                let result = #body;
                Ok(result)
            }
        }
        #notes
    };
    let wrapper = Wrapper {
        constructor: quote!(json_query),
        ty: quote!(JsonQuery),
        more_arguments: quote!(),
    };
    expansion(&plan.inputs, invocation, &wrapper, &items)
}

impl Generator<'_> {
    /// What a run-time error says about a function.
    fn site(&self, Site { name, span }: &Site) -> TokenStream {
        let (start, end) = (number(span.start), number(span.end));
        quote!(&Site(#name, TEXT, #start, #end))
    }
}
