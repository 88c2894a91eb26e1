//! The phases, in order.

use proc_macro2::TokenStream;

use crate::invocation::Invocation;
use crate::plan::path::Plan;
use crate::text::Diagnostic;
use crate::{check, generate, optimize, shape, syntax};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    Inquiry,
    JsonMatch,
    JsonQuery,
}

/// A mistake expands to `compile_error!` alone. That expression has the compiler's error type, so
/// the calls that follow it raise nothing more.
pub(crate) fn expand(language: Language, input: TokenStream) -> TokenStream {
    let expansion = syn::parse2(input).and_then(|invocation| compile(language, &invocation));
    expansion.unwrap_or_else(syn::Error::into_compile_error)
}

pub(crate) fn compile(language: Language, invocation: &Invocation) -> syn::Result<TokenStream> {
    let text = invocation.pattern.value();
    let report =
        |mistake: Diagnostic| syn::Error::new(invocation.pattern.span(), mistake.render(&text));
    let plan = match language {
        Language::Inquiry => syntax::inquiry::parse(&text).and_then(check::inquiry::check),
        Language::JsonMatch => syntax::json_match::parse(&text).and_then(check::json_match::check),
        Language::JsonQuery => {
            let plan = syntax::json_query::parse(&text).and_then(check::json_query::check);
            let mut plan = plan.map_err(report)?;
            invocation.refuse_sample()?;
            invocation.check_declarations(&plan.inputs)?;
            optimize::fuse::fuse(&mut plan.body);
            return Ok(generate::pipeline::generate(&plan, invocation));
        }
    };
    let mut plan: Plan = plan.map_err(report)?;
    invocation.check_declarations(&plan.inputs)?;
    let mut tracked_file = None;
    if let Some(source) = &invocation.shape {
        let file = shape::load(source).map_err(|message| syn::Error::new(source.span, message))?;
        shape::check(&mut plan, &file).map_err(report)?;
        tracked_file = Some(file.absolute_path);
    }
    Ok(generate::path::generate(&optimize::optimize(plan), invocation, tracked_file.as_deref()))
}
