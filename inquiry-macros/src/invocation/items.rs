//! The items of `#[inq(…)]`, on a struct or on a field.

use inquiry_frontend::text::suggest::did_you_mean;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, Meta, Result, Token};

type ParseItem<'p> = &'p mut dyn FnMut(ParseStream<'_>) -> Result<()>;

/// Calls `parse` at each item of each `#[inq(…)]`, and gives the mistakes.
pub(super) fn each_item(attributes: &[Attribute], usage: &str, parse: ParseItem<'_>) -> Vec<Error> {
    let mut mistakes = Vec::new();
    for attribute in attributes.iter().filter(|it| it.path().is_ident("inq")) {
        let parsed = match &attribute.meta {
            Meta::List(list) => {
                list.parse_args_with(|input: ParseStream<'_>| list_of(input, parse))
            }
            other => Err(Error::new_spanned(other, format!("expected `#[inq(…)]`; {usage}"))),
        };
        mistakes.extend(parsed.err());
    }
    mistakes
}

/// Calls `parse` at each item of a list with commas.
pub(super) fn list_of(input: ParseStream<'_>, parse: ParseItem<'_>) -> Result<()> {
    while !input.is_empty() {
        parse(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

/// The word that comes next, unless it starts a call of `concat!`.
pub(super) fn option_name(input: ParseStream<'_>) -> Option<Ident> {
    let is_macro = input.peek2(Token![!]) || input.peek2(Token![::]);
    Ident::parse_any(&input.fork()).ok().filter(|_| !is_macro)
}

/// An expression, as its tokens up to the next comma that is not among generic arguments. The part of
/// syn that parses every expression takes seconds to build.
pub(super) fn value(input: ParseStream<'_>) -> Result<TokenStream> {
    let (mut tokens, mut open, mut previous) = (TokenStream::new(), 0, ':');
    while !input.is_empty() && (open > 0 || !input.peek(Token![,])) {
        let token: TokenTree = input.parse()?;
        let mark = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        match mark {
            '<' if open > 0 || previous == ':' => open += 1,
            '>' if open > 0 && previous != '-' => open -= 1,
            _ => {}
        }
        previous = mark;
        tokens.extend([token]);
    }
    if tokens.is_empty() { Err(input.error("expected a value after `=`")) } else { Ok(tokens) }
}

pub(super) fn unknown(option: &Ident, known: &[&str], usage: &str) -> Error {
    let hint = did_you_mean(&option.to_string(), known.iter().copied());
    let hint = hint.unwrap_or_else(|| usage.to_owned());
    Error::new(option.span(), format!("unknown option `{option}`; {hint}"))
}

/// The `#[allow(…)]` among these.
pub(super) fn allows(attributes: &[Attribute]) -> TokenStream {
    let allows = attributes.iter().filter(|it| it.path().is_ident("allow"));
    quote!(#(#allows)*)
}
