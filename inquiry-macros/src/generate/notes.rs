//! What an expansion tells the compiler beside its code.

use inquiry_frontend::text::Diagnostic;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::invocation::source::Source;

#[derive(Default)]
pub(crate) struct Notes {
    /// Samples and schemas, an edit of which must rebuild the user's crate.
    pub(crate) tracked_files: Vec<String>,
    /// Each with the literal that it is about.
    pub(crate) warnings: Vec<(Span, String)>,
}

impl Notes {
    pub(crate) fn warn(&mut self, pattern: &Source, warnings: &[Diagnostic]) {
        for warning in warnings {
            self.warnings
                .push((pattern.span_at(warning.span.start), warning.render(&pattern.text)));
        }
    }
}

impl ToTokens for Notes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Notes { tracked_files, warnings } = self;
        // Cargo watches an included file. Nothing uses the constant, so the bytes are not linked.
        tokens.extend(quote!(#(const _: usize = include_bytes!(#tracked_files).len();)*));
        // A macro has no other way to warn on stable Rust.
        for (literal, warning) in warnings {
            tokens.extend(quote_spanned! {Span::call_site().located_at(*literal)=>
                const _: () = {
                    #[deprecated(note = #warning)]
                    const PATTERN: () = ();
                    PATTERN
                };
            });
        }
    }
}
