//! The code for one field of a struct.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::generate::notes::Notes;
use crate::invocation::field::{Fallback, Field, Takes};
use crate::invocation::plain::is_made_of_strings;

/// What the fields of one struct share.
pub(super) struct Context<'c> {
    pub(super) private: &'c TokenStream,
    /// The variable that holds the runtime's `Reader`.
    pub(super) reader: &'c TokenStream,
    pub(super) derived: Span,
}

impl Context<'_> {
    /// `member: value`, given the expansion of the pattern unless the field is skipped.
    pub(super) fn field(&self, field: &Field, query: Option<&TokenStream>) -> TokenStream {
        let value = query.map_or_else(|| self.default(field), |query| self.read(field, query));
        let member = field.member.to_token_stream().into_iter().map(|mut token| {
            token.set_span(self.derived);
            token
        });
        let (allows, warnings) = (&field.allows, warnings(&field.warnings));
        // With the braces all of it has the derive's span, so a deprecated field is no warning.
        quote_spanned!(self.derived=> #allows #(#member)*: { #warnings #value })
    }

    fn read(&self, field: &Field, query: &TokenStream) -> TokenStream {
        let (Context { private, reader, .. }, Field { ty, .. }) = (self, field);
        let (name, span) = (field.name(), at_type(field));
        let conversion = match &field.converter {
            Some(function) => quote_spanned!(span=> #reader.with(|from| #function(from))),
            None => quote_spanned!(span=> #private by_serde()),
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

    fn default(&self, field: &Field) -> TokenStream {
        let (private, ty, span) = (self.private, &field.ty, at_type(field));
        match &field.default {
            None | Some(Fallback::OfType) => {
                quote_spanned!(span=> <#ty as #private Default>::default())
            }
            Some(Fallback::Text(text)) => {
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
