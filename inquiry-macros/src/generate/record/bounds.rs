//! What the parameters of a struct must meet for it to be read, worked out as serde's derive does.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use crate::invocation::field::{Fallback, Takes};
use crate::invocation::record::Record;

/// The predicates for a `where` clause. The input lives for `input`.
pub(super) fn bounds(record: &Record, input: &Lifetime, private: &TokenStream) -> Vec<TokenStream> {
    let parameters: Vec<_> = record.generics.type_params().map(|it| it.ident.clone()).collect();
    let mut bounds = Vec::new();
    for field in &record.fields {
        let (ty, mut uses) =
            (&field.ty, Uses { parameters: &parameters, lifetimes: Vec::new(), types: Vec::new() });
        uses.find(ty.to_token_stream());
        let Uses { lifetimes, mut types, .. } = uses;
        let needs_default = match field.default {
            None => field.takes == Takes::Nothing,
            Some(ref fallback) => matches!(fallback, Fallback::OfType),
        };
        bounds.extend((needs_default && !types.is_empty()).then(|| quote!(#ty: #private Default)));
        match field.takes {
            Takes::Nothing => continue,
            // As with serde, the struct's own bounds say what the function needs.
            _ if field.converter.is_some() => types.clear(),
            // A collection that is a parameter is not read, and the struct's own bounds say what is.
            Takes::All => types.retain(|it| it.to_string() != ty.to_token_stream().to_string()),
            Takes::One => {}
        }
        let is_in_scope = |name: &Ident| {
            name == "static" || record.generics.lifetimes().any(|it| it.lifetime.ident == *name)
        };
        let lifetimes = lifetimes
            .into_iter()
            .filter(is_in_scope)
            .map(|ident| Lifetime { apostrophe: ident.span(), ident });
        bounds.extend(lifetimes.map(|lifetime| quote!(#input: #lifetime)));
        bounds.extend(types.iter().map(|ty| quote!(#ty: #private Deserialize<#input>)));
    }
    bounds
}

/// What one type borrows for, and its parameters, each with any `::Associated` after it.
struct Uses<'p> {
    parameters: &'p [Ident],
    lifetimes: Vec<Ident>,
    types: Vec<TokenStream>,
}

impl Uses<'_> {
    fn find(&mut self, ty: TokenStream) {
        let tokens: Vec<_> = ty.into_iter().collect();
        let is =
            |at: usize, text: &str| tokens.get(at).is_some_and(|token| token.to_string() == text);
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let start = at;
            at += 1;
            match token {
                TokenTree::Group(group) => self.find(group.stream()),
                // Neither borrows, and a `PhantomData` reads nothing.
                TokenTree::Ident(name) if name == "Cow" && is(at + 1, "'") => at += 3,
                TokenTree::Ident(name) if name == "PhantomData" && is(at, "<") => {
                    let mut depth = 0;
                    while at < tokens.len() && (depth > 0 || at == start + 1) {
                        depth +=
                            i32::from(is(at, "<")) - i32::from(is(at, ">") && !is(at - 1, "-"));
                        at += 1;
                    }
                }
                TokenTree::Ident(name) if start > 0 && is(start - 1, "'") => {
                    // `Name<'static>` is how an owned value is spelt, and only a reference borrows.
                    let borrows = name != "static" || start > 1 && is(start - 2, "&");
                    self.lifetimes.extend(borrows.then(|| name.clone()));
                }
                TokenTree::Ident(name)
                    if self.parameters.contains(name) && (start == 0 || !is(start - 1, ":")) =>
                {
                    at += if is(at, ":") { 3 } else { 0 };
                    // `<T as Trait>::Item` is left to the struct's own bounds.
                    if !is(at, "as") {
                        self.types.push(tokens.iter().take(at).skip(start).cloned().collect());
                    }
                }
                _ => {}
            }
        }
    }
}
