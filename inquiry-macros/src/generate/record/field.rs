//! The code for one field of a struct.

use inquiry_frontend::analyze::need::Need;
use inquiry_frontend::analyze::root::Root;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Lifetime;
use syn::spanned::Spanned;

use crate::generate::notes::Notes;
use crate::invocation::field::{Fallback, Field, Takes};
use crate::invocation::plain::is_made_of_strings;

/// What the pattern of a field has become.
pub(crate) struct CompiledField {
    pub(crate) query: TokenStream,
    pub(crate) need: Need,
    pub(crate) root: Root,
    /// Whether its type may be a struct that reads the matches where they lie.
    pub(crate) may_nest: bool,
}

/// What the fields of one struct share.
pub(super) struct Context<'c> {
    pub(super) krate: &'c TokenTree,
    /// The lifetime of the input.
    pub(super) input: &'c Lifetime,
    /// The variable that holds the runtime's `FieldReader`.
    pub(super) reader: &'c TokenStream,
    pub(super) derived: Span,
}

impl Context<'_> {
    /// `member: value`, given its compiled pattern unless the field is skipped.
    pub(super) fn field(&self, field: &Field, compiled: Option<&CompiledField>) -> TokenStream {
        let value = compiled.map_or_else(|| self.default(field), |it| self.read(field, it));
        let member = field.member.to_token_stream().into_iter().map(|mut token| {
            token.set_span(self.derived);
            token
        });
        let (allows, warnings) = (&field.allows, warnings(&field.warnings));
        // With the braces all of it has the derive's span, so a deprecated field is no warning.
        quote_spanned!(self.derived=> #allows #(#member)*: { #warnings #value })
    }

    fn read(&self, field: &Field, compiled: &CompiledField) -> TokenStream {
        let (reader, ty, query) = (self.reader, &field.ty, &compiled.query);
        let (name, span) = (field.name(), at_type(field));
        let private = self.private(span);
        let conversion = match &field.converter {
            Some(function) => quote_spanned!(span=> #reader.with(|from| #function(from))),
            None if compiled.may_nest => self.probe(field, "CONVERSION"),
            None => quote_spanned!(span=> #private BySerde),
        };
        let arguments = quote!(#name, #query, #conversion);
        match (field.takes, &field.default) {
            (Takes::All, _) if is_made_of_strings(ty) && field.converter.is_none() => {
                quote_spanned!(span=> #reader.all::<#ty, #private String>(#arguments)?)
            }
            (Takes::All, _) => quote_spanned!(span=> #reader.all::<#ty, _>(#arguments)?),
            (_, None) => quote_spanned!(span=> #reader.one::<#ty>(#arguments)?),
            (_, Some(_)) => {
                let default = self.default(field);
                quote_spanned!(span=> #reader.or_else::<#ty>(#arguments, || #default)?)
            }
        }
    }

    /// A constant of the runtime that depends on whether the field's type is a nested struct.
    pub(super) fn probe(&self, field: &Field, constant: &str) -> TokenStream {
        let (input, ty, span) = (self.input, &field.ty, at_type(field));
        let probe = if field.takes == Takes::All { "OfItems" } else { "OfType" };
        let (probe, constant) = (Ident::new(probe, span), Ident::new(constant, span));
        let private = self.private(span);
        quote_spanned!(span=> #private #probe::<#input, #ty>::#constant)
    }

    /// The path of the hidden module, so that an error in a call through it is reported at `span`.
    fn private(&self, span: Span) -> TokenStream {
        let mut krate = self.krate.clone();
        krate.set_span(krate.span().located_at(span));
        quote_spanned!(Span::mixed_site().located_at(span)=> #krate::__private::)
    }

    fn default(&self, field: &Field) -> TokenStream {
        let (ty, span) = (&field.ty, at_type(field));
        let private = self.private(span);
        match &field.default {
            None | Some(Fallback::OfType) => {
                quote_spanned!(span=> <#ty as #private Default>::default())
            }
            Some(Fallback::Text(text)) => {
                let private = self.private(text.span());
                quote_spanned!(span.located_at(text.span())=> #private from_text(#text))
            }
            Some(Fallback::Value(value)) => value.clone(),
        }
    }
}

/// A type that cannot be read is reported where the field names it.
fn at_type(field: &Field) -> Span {
    Span::mixed_site().located_at(field.ty.span())
}

pub(super) fn warnings(warnings: &[(Span, String)]) -> Notes {
    Notes { warnings: warnings.to_vec(), ..Notes::default() }
}
