//! What each step asks of a node, for the error about a pattern that finds nothing.

use inquiry_frontend::plan::path::{Op, Step};
use inquiry_frontend::plan::star;
use inquiry_frontend::text::Span;
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;

impl Generator<'_> {
    /// A variant of the runtime's `Goal` for the first of `steps`, unless every node passes that.
    pub(super) fn goal(&mut self, steps: &[Step]) -> Option<TokenStream> {
        if let Some(pattern) = star::for_elements(steps, self.text) {
            return Some(quote!(BeforeStar(#pattern)));
        }
        let Step { op, span } = steps.first()?;
        Some(match op {
            Op::Descend | Op::Distinct => return None,
            Op::Spread | Op::SharingSpread | Op::SpreadingDescent => quote!(Element),
            // It tells of its key once it has worked that out.
            Op::Computed { spreads, .. } => spreads.then(|| quote!(Element))?,
            Op::Member { name, .. } => quote!(Member(Cow::Borrowed(#name))),
            Op::Search(name) => quote!(Search(#name)),
            Op::ElementAt { index, .. } => {
                let index = self.value(index);
                quote!(key(#index))
            }
            Op::Test(_) => {
                let text = &self.text[span.start..span.end];
                quote!(Test(#text))
            }
            // Here the default is right for any step.
            _ => self.as_written(*span),
        })
    }

    pub(super) fn as_written(&self, span: Span) -> TokenStream {
        let text = &self.text[span.start..span.end];
        quote!(Other(Cow::Borrowed(#text)))
    }
}
