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
    text: &'p str,
    inputs: &'p Inputs,
}

pub(crate) fn generate(
    plan: &Plan,
    reading: &Reading,
    invocation: &Invocation,
    notes: &Notes,
) -> TokenStream {
    let text = &invocation.pattern.text;
    let body = Generator { text, inputs: &plan.inputs }.item(&plan.body);
    let header = impl_header(&plan.inputs, &quote!(JsonQueryPattern for));
    let lookups = names("lookup", 0..plan.lookups);
    let need = tokens::need(&reading.need);
    let array = reading.array.as_ref().map_or(quote!(None), |(names, need)| {
        let need = tokens::need(need);
        quote!(Some((&[#(#names),*], &#need)))
    });
    let items = quote! {
        #header {
            const TEXT: &'static str = #text;
            const NEED: Need = #need;
            const ARRAY: Option<(&'static [&'static str], &'static Need)> = #array;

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
        // An operator goes by its sign.
        let sign = &self.text[span.start..span.end];
        let name = if sign.starts_with(char::is_alphabetic) { name } else { sign };
        let lines = self.text[..span.start].split('\n');
        let column = lines.clone().next_back().map_or(0, |line| line.chars().count());
        let (line, column) = (number(lines.count()), number(column + 1));
        quote!(&Site(#name, #line, #column))
    }
}
