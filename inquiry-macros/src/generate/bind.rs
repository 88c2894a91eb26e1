//! A pattern that has parameters, and its one method.

use inquiry_frontend::plan::inputs::{Inputs, Parameter, Passing};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::expansion::{Wrapper, bounds, names, rust_type, scope_count};
use super::tokens::number;
use crate::invocation::Invocation;

/// The items for the generated module.
pub(super) fn unbound(inputs: &Inputs) -> TokenStream {
    let held = names("I", 0..scope_count(inputs));
    let functions =
        inputs.parameters.iter().zip(1..).filter_map(|(parameter, n)| match parameter {
            Parameter::Function(arguments) => Some(function_bound(n, arguments)),
            Parameter::Value(_) => None,
        });
    quote! {
        #(#functions)*

        #[derive(Clone, Copy)]
        #[must_use = "a pattern does nothing until it is bound and run"]
        pub struct NeedsBind<#(#held),*>(#(pub #held),*);

        impl<#(#held),*> Deref for NeedsBind<#(#held),*> {
            type Target = Unbound;

            fn deref(&self) -> &Unbound {
                &Unbound(())
            }
        }
    }
}

/// `Fn` under a name whose error speaks of the parameter.
fn function_bound(n: usize, arguments: &[Passing]) -> TokenStream {
    let spellings = arguments.iter().map(|passing| match *passing {
        Passing::Json => "&Value".to_owned(),
        Passing::Str => "&str".to_owned(),
        Passing::Primitive { name, by_reference } => {
            format!("{}{name}", if by_reference { "&" } else { "" })
        }
    });
    let spellings = spellings.collect::<Vec<_>>().join(", ");
    let message =
        format!("parameter `${n}` must be a function that takes `({spellings})`, not `{{Self}}`");
    let (name, label) = (format_ident!("Function{n}"), format!("the pattern calls `${n}`"));
    let types = arguments.iter().map(|passing| rust_type(*passing, &quote!()));
    let function = quote!(Fn(#(#types),*) -> R);
    quote! {
        #[diagnostic::on_unimplemented(message = #message, label = #label)]
        pub trait #name<R>: #function {}

        #[diagnostic::do_not_recommend]
        impl<F: #function, R> #name<R> for F {}
    }
}

/// It stands outside the module, so that a declared type resolves as the user wrote it.
pub(super) fn bind(
    inputs: &Inputs,
    invocation: &Invocation,
    wrapper: &Wrapper,
    private: &TokenStream,
) -> TokenStream {
    let (mut generics, mut types, mut requirements, mut checked) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (parameter, n) in inputs.parameters.iter().zip(1..) {
        let declared = invocation.declared_type(n);
        let ty = declared.map(|ty| name_lifetimes(ty.to_token_stream())).unwrap_or_else(|| {
            generics.push(format_ident!("Parameter{n}"));
            format_ident!("Parameter{n}").into_token_stream()
        });
        let span =
            Span::mixed_site().located_at(declared.map_or(invocation.pattern.span, Spanned::span));
        let inferred = format_ident!("TypeOfParameter{n}");
        requirements.push(match parameter {
            Parameter::Value(wanted) => {
                let (bounds, n) = (bounds(*wanted, "Parameter"), number(n));
                quote_spanned!(span=> #ty: #(#private #bounds<#n, Inferred = #inferred>)+*)
            }
            Parameter::Function(_) => {
                let bound = format_ident!("Function{n}");
                quote_spanned!(span=> #ty: inquiry_pattern::#bound<#inferred>, #inferred: #private Returned)
            }
        });
        checked.push(quote!(#private Checked<#ty, #inferred>));
        generics.push(inferred);
        types.push(ty);
    }
    let values: Vec<_> = (1..=types.len())
        .map(|n| format_ident!("parameter{n}", span = Span::mixed_site()))
        .collect();
    let held = names("Captured", 0..scope_count(inputs));
    let fields = (0..held.len()).map(number);
    let Wrapper { constructor, ty, more_arguments } = wrapper;
    quote! {
        impl<#(#held: #private Copy),*> inquiry_pattern::NeedsBind<#(#held),*> {
            const fn bind<'argument, #(#generics),*>(
                self,
                #(#values: #types),*
            ) -> #private #ty<inquiry_pattern::Compiled<#(#checked,)* #(#held),*>, #more_arguments>
            where
                #(#requirements),*
            {
                #private #constructor(inquiry_pattern::Compiled(#(#values,)* #(self.#fields),*))
            }
        }
    }
}

/// Gives the elided lifetimes of a declared type a name, since the type also stands in the result
/// and in a bound, where they cannot be elided. Those in a function's signature stay as they are.
fn name_lifetimes(ty: TokenStream) -> TokenStream {
    let mut named = TokenStream::new();
    let mut tokens = ty.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let next = tokens.peek().map(ToString::to_string).unwrap_or_default();
        match token {
            TokenTree::Punct(punct) if punct.as_char() == '&' && next != "'" => {
                named.extend(quote!(#punct 'argument))
            }
            TokenTree::Punct(punct) if punct.as_char() == '\'' && next == "_" => {
                tokens.next();
                named.extend(quote!('argument));
            }
            TokenTree::Ident(word) if word == "fn" || word == "Fn" => {
                named.extend(quote!(#word));
                named.extend(tokens.by_ref());
            }
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), name_lifetimes(group.stream()));
                inner.set_span(group.span());
                named.extend(quote!(#inner));
            }
            other => named.extend([other]),
        }
    }
    named
}
