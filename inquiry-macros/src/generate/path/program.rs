//! A program as a constant, and a straight one as a chain of look-ups.

use std::borrow::Cow;

use inquiry_common::program::{Action, Instruction, Program};
use proc_macro2::TokenStream;
use quote::quote;

use crate::generate::tokens::{number, variant};

pub(super) fn program(program: &Program) -> TokenStream {
    let Program { text, dialect, course, computes, instructions } = program;
    let (dialect, course) = (variant(dialect), variant(course));
    let instructions = instructions.iter().map(|Instruction { action: it, span }| {
        let (action, span) = (action(it), span.map(|(start, end)| quote!((#start, #end))));
        let span = span.map_or(quote!(None), |span| quote!(Some(#span)));
        quote!(Instruction { action: Action::#action, span: #span })
    });
    quote!(Program {
        text: Cow::Borrowed(#text),
        dialect: Dialect::#dialect,
        course: Course::#course,
        computes: #computes,
        instructions: Cow::Borrowed(&[#(#instructions),*]),
    })
}

pub(super) fn chain(program: &Program) -> TokenStream {
    let links = program.instructions.iter().map(|Instruction { action, .. }| match action {
        Action::Member { name, .. } => quote!(member(#name)),
        Action::Element { index, spelling: Some(name), .. } => quote!(element(#index, Some(#name))),
        Action::Element { index, spelling: None, .. } => quote!(element(#index, None)),
        Action::NotArray => quote!(not_array()),
        _ => quote!(spread()),
    });
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn look_up<D: Document>(root: &D) -> Chain<'_, D> {
            Chain::At(root) #(.#links)*
        }
    }
}

fn action(action: &Action) -> TokenStream {
    let optional = |text: &Option<Cow<'_, str>>| {
        text.as_ref().map_or(quote!(None), |text| quote!(Some(Cow::Borrowed(#text))))
    };
    let numbered = |variant: TokenStream, value: &usize| {
        let value = number(*value);
        quote!(#variant(#value))
    };
    match action {
        Action::Stay => quote!(Stay),
        Action::Spread => quote!(Spread),
        Action::SpreadBeforeStar(pattern) => quote!(SpreadBeforeStar(Cow::Borrowed(#pattern))),
        Action::SharingSpread => quote!(SharingSpread),
        Action::NotArray => quote!(NotArray),
        Action::Member { name, creates } => {
            quote!(Member { name: Cow::Borrowed(#name), creates: #creates })
        }
        Action::Wildcard { prefix, suffix } => {
            quote!(Wildcard { prefix: Cow::Borrowed(#prefix), suffix: Cow::Borrowed(#suffix) })
        }
        Action::Children => quote!(Children),
        Action::Element { index, spelling, creates } => {
            let spelling = optional(spelling);
            quote!(Element { index: #index, spelling: #spelling, creates: #creates })
        }
        Action::ElementAt { term, creates } => quote!(ElementAt { term: #term, creates: #creates }),
        Action::Slice { start, end, spelling } => {
            let spelling = optional(spelling);
            quote!(Slice { start: #start, end: #end, spelling: #spelling })
        }
        Action::Stride(term) => numbered(quote!(Stride), term),
        Action::Computed { term, spreads, spells, creates } => {
            quote!(Computed { term: #term, spreads: #spreads, spells: #spells, creates: #creates })
        }
        Action::Keyed(term) => numbered(quote!(Keyed), term),
        Action::Parent => quote!(Parent),
        Action::Descend => quote!(Descend),
        Action::DescendToMembers => quote!(DescendToMembers),
        Action::Search(name) => quote!(Search(Cow::Borrowed(#name))),
        Action::Test(term) => numbered(quote!(Test), term),
        Action::Fork(position) => numbered(quote!(Fork), position),
        Action::Jump(position) => numbered(quote!(Jump), position),
        Action::Distinct(filter) => numbered(quote!(Distinct), filter),
    }
}
