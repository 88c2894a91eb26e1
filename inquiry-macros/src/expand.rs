//! The phases, in order.

use proc_macro2::TokenStream;

use crate::generate::Notes;
use crate::invocation::Invocation;
use crate::plan::path::Plan;
use crate::text::Diagnostic;
use crate::{analyze, check, generate, habits, rewrite, shape, syntax};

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
    let text = &invocation.pattern.text;
    let report = |mistake: Diagnostic| invocation.pattern.report(&mistake);
    let notes = |tracked_files, warnings: &[Diagnostic]| Notes {
        tracked_files,
        warnings: warnings.iter().map(|warning| warning.render(text)).collect(),
    };
    let (plan, mut warnings) = match language {
        Language::Inquiry => {
            let tree = syntax::inquiry::parse(text).map_err(report)?;
            let warnings = habits::inquiry::warnings(&tree, text);
            (check::inquiry::check(tree, invocation.pattern.seams()), warnings)
        }
        Language::JsonMatch => {
            let tree = syntax::json_match::parse(text).map_err(report)?;
            let warnings = habits::json_match::warnings(&tree, text);
            (check::json_match::check(tree), warnings)
        }
        Language::JsonQuery => {
            let tree = syntax::json_query::parse(text).map_err(report)?;
            let warnings = habits::json_query::warnings(&tree, text);
            let mut plan = check::json_query::check(tree).map_err(report)?;
            invocation.refuse_sample()?;
            invocation.check_declarations(&plan.inputs)?;
            rewrite::pipeline(&mut plan.body);
            let reading = analyze::pipeline::reading(&plan.body);
            return Ok(generate::pipeline::generate(
                &plan,
                &reading,
                invocation,
                &notes(Vec::new(), &warnings),
            ));
        }
    };
    let mut plan: Plan = plan.map_err(report)?;
    invocation.check_declarations(&plan.inputs)?;
    let mut tracked_files = Vec::new();
    if let Some(source) = &invocation.shape {
        let file = shape::load(source).map_err(|message| syn::Error::new(source.span, message))?;
        shape::check(&mut plan, &file, &mut warnings).map_err(report)?;
        tracked_files.push(file.absolute_path);
    }
    let notes = notes(tracked_files, &warnings);
    let analysis = analyze::analyze(&plan);
    rewrite::path(&mut plan);
    Ok(generate::path::generate(&plan, &analysis, invocation, &notes))
}
