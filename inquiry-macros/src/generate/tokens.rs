//! The pieces that the generators share.

use std::fmt::Debug;

use inquiry_frontend::analyze::need::Need;
use inquiry_frontend::lexicon::literal::Literal;
use inquiry_frontend::lexicon::operator::Comparison;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A literal as an `Operand` over the document type `doc`.
pub(super) fn literal(literal: &Literal, doc: &TokenStream) -> TokenStream {
    match literal {
        Literal::Null => quote!(Operand::<#doc>::Null),
        Literal::Bool(value) => quote!(Operand::<#doc>::Bool(#value)),
        Literal::Int(value) => quote!(Operand::<#doc>::integer(#value)),
        Literal::Float(value) => {
            // As bits, because clippy refuses a literal such as 3.14 even in an expansion.
            let bits = value.to_bits();
            quote!(Operand::<#doc>::float(f64::from_bits(#bits)))
        }
        Literal::String(text) => quote!(Operand::<#doc>::Str(#text)),
    }
}

/// A reference to a regex that compiles once.
pub(super) fn regex(source: &str, has_groups: bool) -> TokenStream {
    quote!({
        static REGEX: LazyRegex = LazyRegex::new(#source, #has_groups);
        REGEX.get()
    })
}

/// Compares two operands. `order` is the function that gives their order, if they have one.
pub(super) fn comparison(
    operator: Comparison,
    a: &TokenStream,
    b: &TokenStream,
    order: &TokenStream,
) -> TokenStream {
    match operator {
        Comparison::Equal => quote!(#a.equals(#b)),
        Comparison::NotEqual => quote!(!#a.equals(#b)),
        Comparison::Less => quote!(#order(#a, #b).is_some_and(Ordering::is_lt)),
        Comparison::AtMost => quote!(#order(#a, #b).is_some_and(Ordering::is_le)),
        Comparison::Greater => quote!(#order(#a, #b).is_some_and(Ordering::is_gt)),
        Comparison::AtLeast => quote!(#order(#a, #b).is_some_and(Ordering::is_ge)),
    }
}

/// Joins booleans with `&&` or `||` as a balanced tree, because rustc recurses on a long chain.
pub(super) fn joined(operands: &[TokenStream], operator: &TokenStream) -> TokenStream {
    match operands {
        [] | [_] => quote!(#(#operands)*),
        _ => {
            let (left, right) = operands.split_at(operands.len().div_ceil(2));
            let (left, right) = (joined(left, operator), joined(right, operator));
            quote!((#left #operator #right))
        }
    }
}

pub(super) fn need(need: &Need) -> TokenStream {
    need_with_fields(need, &[])
}

/// `of_fields` has the need of the type of each field of a struct.
pub(super) fn need_with_fields(need: &Need, of_fields: &[TokenStream]) -> TokenStream {
    let tokens = |inner| need_with_fields(inner, of_fields);
    match need {
        Need::Whole => quote!(Need::Whole),
        Need::Named(members) => {
            let (names, needs) = (members.names(), members.iter().map(|it| tokens(it.1)));
            quote!(Need::Named(&[#((#names, #needs)),*]))
        }
        Need::Every(inner) => {
            let inner = tokens(inner);
            quote!(Need::Every(&#inner))
        }
        Need::WithFields(own, fields) => match (&**own, &fields[..]) {
            (Need::Named(members), &[only]) if members.is_empty() => of_fields[only].clone(),
            _ => {
                let (own, fields) = (tokens(own), fields.iter().map(|&at| &of_fields[at]));
                quote!(Need::Union(&[#own, #(#fields),*]))
            }
        },
    }
}

pub(super) fn optional(text: Option<&String>) -> TokenStream {
    text.map_or_else(|| quote!(None), |text| quote!(Some(#text)))
}

/// A number without a type suffix.
pub(super) fn number(value: usize) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(value)
}

/// The name of a variant that has no fields.
pub(super) fn variant(value: &impl Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}
