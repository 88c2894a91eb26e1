//! The struct that holds a query's inputs, and the way in which they get there: captures and calls
//! where the macro stands, and parameters through [`bind`].

use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::plan::inputs::{Function, Input, Inputs, Parameter, Passing};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::bind::{bind, unbound};
use super::tokens::number;
use crate::invocation::Invocation;

/// What the compiled struct is wrapped in.
pub(super) struct Wrapper {
    /// The function of the runtime that wraps it.
    pub(super) constructor: TokenStream,
    /// The type, and what follows the struct among its arguments.
    pub(super) ty: TokenStream,
    pub(super) more_arguments: TokenStream,
}

/// The field of the compiled struct that holds `input`.
pub(super) fn field(inputs: &Inputs, input: Input) -> TokenStream {
    let at = number(match input {
        Input::Parameter(at) => at,
        Input::Capture(at) => inputs.parameters.len() + at,
        Input::Function(at) => inputs.parameters.len() + inputs.captures.len() + at,
    });
    quote!(self.#at)
}

/// `impl<…> #trait_for Compiled<…>`, up to the opening brace.
pub(super) fn impl_header(inputs: &Inputs, trait_for: &TokenStream) -> TokenStream {
    let here = quote!();
    let parameters = inputs.parameters.iter().map(|parameter| match parameter {
        Parameter::Value(_) => None,
        Parameter::Function(arguments) => Some(arguments),
    });
    let captures = inputs.captures.iter().map(|_| None);
    let functions = inputs.functions.iter().map(|function| Some(&function.arguments));
    let generics =
        parameters.chain(captures).chain(functions).enumerate().map(|(at, arguments)| {
            let (input, result) = (format_ident!("I{at}"), format_ident!("R{at}"));
            let types = arguments.into_iter().flatten().map(|passing| rust_type(*passing, &here));
            match arguments {
                None => quote!(#input: Argument),
                Some(_) => quote!(#input: Fn(#(#types),*) -> #result, #result: Argument),
            }
        });
    let names = names("I", 0..inputs.parameters.len() + scope_count(inputs));
    quote!(impl<#(#generics),*> #trait_for Compiled<#(#names),*>)
}

/// The whole expansion, given the `items` that implement the query.
pub(super) fn expansion(
    inputs: &Inputs,
    invocation: &Invocation,
    wrapper: &Wrapper,
    items: &TokenStream,
) -> TokenStream {
    let krate = &invocation.krate;
    let private = quote!(#krate::__private::);
    let all = names("I", 0..inputs.parameters.len() + scope_count(inputs));
    let from_scope = from_scope(inputs, invocation, &private);
    let Wrapper { constructor, ty, more_arguments } = wrapper;
    let (start, bind, value) = if all.is_empty() {
        // A reference to a constant lasts for ever, so `erased` needs no variable to borrow from.
        let constant = quote!(pub const QUERY: #private #ty<Compiled, #more_arguments> = #constructor(Compiled()););
        (constant, quote!(), quote!(inquiry_pattern::QUERY))
    } else if inputs.parameters.is_empty() {
        let compiled = quote!(inquiry_pattern::Compiled(#(#from_scope),*));
        (quote!(), quote!(), quote!(#private #constructor(#compiled)))
    } else {
        let bind = bind(inputs, invocation, wrapper, &private);
        (unbound(inputs), bind, quote!(inquiry_pattern::NeedsBind(#(#from_scope),*)))
    };
    let checks = inputs.captures.iter().enumerate().map(|(at, capture)| {
        let (name, bounds) = (format_ident!("capture{at}"), bounds(capture.wanted, "Capture"));
        quote!(pub const fn #name<T: #(#bounds<Kind = K>)+*, K>(value: &T) -> Checked<&T, K> { value })
    });
    quote!({
        mod inquiry_pattern {
            use #private *;

            #[derive(Clone, Copy)]
            pub struct Compiled<#(#all),*>(#(pub #all),*);

            #items
            #start
            #(#checks)*
        }
        #bind
        #value
    })
}

pub(super) fn scope_count(inputs: &Inputs) -> usize {
    inputs.captures.len() + inputs.functions.len()
}

pub(super) fn names(prefix: &str, numbers: std::ops::Range<usize>) -> Vec<Ident> {
    numbers.map(|at| format_ident!("{prefix}{at}")).collect()
}

/// The traits for a value that its uses want to be `wanted`. Only a `Value` meets more than one.
pub(super) fn bounds(wanted: Kinds, role: &str) -> Vec<Ident> {
    let kinds = [
        (Kinds::BOOLEAN, "Boolean"),
        (Kinds::NUMBER, "Number"),
        (Kinds::STRING, "String"),
        (Kinds::ARRAY, "Array"),
        (Kinds::OBJECT, "Object"),
    ];
    let prefixes =
        kinds.into_iter().filter(|(kind, _)| wanted.meets(*kind)).map(|(_, prefix)| prefix);
    let prefixes = prefixes.chain((wanted == Kinds::NONE).then_some(""));
    prefixes.map(|prefix| format_ident!("{prefix}{role}")).collect()
}

pub(super) fn rust_type(passing: Passing, private: &TokenStream) -> TokenStream {
    match passing {
        Passing::Json => quote!(&#private Value),
        Passing::Str => quote!(&#private primitive::str),
        Passing::Primitive { name, by_reference } => {
            let (name, ampersand) = (format_ident!("{name}"), by_reference.then(|| quote!(&)));
            quote!(#ampersand #private primitive::#name)
        }
    }
}

/// The captured references and the closures around calls. Their names resolve where the literal
/// was written, and errors about them point at it.
fn from_scope(inputs: &Inputs, invocation: &Invocation, private: &TokenStream) -> Vec<TokenStream> {
    let spans = |offset| {
        let literal = invocation.pattern.span_at(offset);
        let ident = move |name: &String| match name.strip_prefix("r#") {
            Some(raw) => Ident::new_raw(raw, literal),
            None => Ident::new(name, literal),
        };
        (Span::mixed_site().located_at(literal), ident)
    };
    let captures = inputs.captures.iter().enumerate().map(|(at, capture)| {
        let (ours, ident) = spans(capture.offset);
        let (check, path) = (format_ident!("capture{at}"), capture.path.iter().map(ident));
        let reference = quote_spanned!(ours=> &#(#path)::*);
        quote!(inquiry_pattern::#check(#reference))
    });
    let functions = inputs.functions.iter().map(|Function { path, members, arguments, offset }| {
        let (ours, ident) = spans(*offset);
        let (path, members) = (path.iter().map(ident), members.iter().map(ident));
        let names: Vec<_> = (0..arguments.len()).map(|at| format_ident!("argument{at}", span = ours)).collect();
        let types = arguments.iter().map(|passing| rust_type(*passing, private));
        quote_spanned!(ours=> |#(#names: #types),*| #private returned(#(#path)::* #(.#members)* (#(#names),*)))
    });
    captures.chain(functions).collect()
}
