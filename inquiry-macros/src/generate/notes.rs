//! What an expansion tells the compiler beside its code.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

#[derive(Default)]
pub(crate) struct Notes {
    /// Samples and schemas, an edit of which must rebuild the user's crate.
    pub(crate) tracked_files: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl ToTokens for Notes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Notes { tracked_files, warnings } = self;
        tokens.extend(quote! {
            // Cargo watches an included file. Nothing uses the constant, so the bytes are not linked.
            #(const _: usize = include_bytes!(#tracked_files).len();)*
            // A macro has no other way to warn on stable Rust.
            #(const _: () = {
                #[deprecated(note = #warnings)]
                const PATTERN: () = ();
                PATTERN
            };)*
        });
    }
}
