//! The phases, in order.

use inquiry_frontend::analyze::need::Need;
use inquiry_frontend::analyze::root::Root;
use inquiry_frontend::plan::path::Plan;
use inquiry_frontend::text::Diagnostic;
use inquiry_frontend::{self as frontend, analyze, rewrite};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};

use crate::generate::Notes;
use crate::generate::record::CompiledField;
use crate::invocation::Invocation;
use crate::invocation::field::{Field, Takes};
use crate::invocation::plain::Plain;
use crate::invocation::record::{Options, Record};
use crate::shape::ShapeFile;
use crate::{generate, shape};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    Inquiry,
    JsonMatch,
    JsonPath,
    JsonQuery,
}

/// A mistake expands to `compile_error!` alone. That expression has the compiler's error type, so
/// the calls that follow it raise nothing more.
pub(crate) fn expand(language: Language, input: TokenStream) -> TokenStream {
    let expansion = syn::parse2(input).and_then(|invocation| compile(language, &invocation));
    expansion.unwrap_or_else(Error::into_compile_error)
}

pub(crate) fn compile(language: Language, invocation: &Invocation) -> Result<TokenStream> {
    let text = &invocation.pattern.text;
    let planned = match language {
        Language::Inquiry => frontend::inquiry(text, invocation.pattern.seams()),
        Language::JsonMatch => frontend::json_match(text),
        Language::JsonPath => frontend::json_path(text),
        Language::JsonQuery => return pipeline(invocation),
    };
    let (plan, warnings) = planned.map_err(|mistake| invocation.pattern.report(&mistake))?;
    invocation.check_declarations(&plan.inputs)?;
    let file = shape::load(&invocation.shape)?;
    Ok(path(plan, warnings, invocation, file.as_ref(), file_notes(file.as_ref()), None)?.0)
}

/// Gives the expansion, and what it needs of a document. The matches are to be `wanted`.
fn path(
    mut plan: Plan,
    mut warnings: Vec<Diagnostic>,
    invocation: &Invocation,
    file: Option<&ShapeFile>,
    mut notes: Notes,
    wanted: Option<Plain>,
) -> Result<(TokenStream, Need)> {
    if let Some(file) = file {
        shape::check_path(
            &mut plan,
            wanted.as_ref(),
            &invocation.pattern.text,
            file,
            &mut warnings,
        )
        .map_err(|it| invocation.pattern.report(&it))?;
    }
    let analysis = analyze::analyze(&plan);
    rewrite::path(&mut plan);
    notes.warn(&invocation.pattern, &warnings);
    Ok((generate::path::generate(&plan, &analysis, invocation, &notes), analysis.need))
}

fn pipeline(invocation: &Invocation) -> Result<TokenStream> {
    let text = &invocation.pattern.text;
    let report = |mistake: Diagnostic| invocation.pattern.report(&mistake);
    let (mut plan, mut warnings) = frontend::json_query(text).map_err(report)?;
    invocation.check_declarations(&plan.inputs)?;
    let file = shape::load(&invocation.shape)?;
    if let Some(file) = &file {
        shape::check_pipeline(&mut plan, text, file, &mut warnings).map_err(report)?;
    }
    rewrite::pipeline(&mut plan.body);
    let (reading, mut notes) = (analyze::pipeline::reading(&plan.body), file_notes(file.as_ref()));
    notes.warn(&invocation.pattern, &warnings);
    Ok(generate::pipeline::generate(&plan, &reading, invocation, &notes))
}

fn file_notes(file: Option<&ShapeFile>) -> Notes {
    let Some(file) = file else { return Notes::default() };
    let warnings = file.warning().map(|warning| vec![(file.span, warning)]).unwrap_or_default();
    Notes { tracked_files: file.paths(), warnings }
}

/// A derive has no `$crate`, so it hands the struct to a wrapper in the facade, which adds that.
pub(crate) fn derive(input: TokenStream) -> TokenStream {
    let attributes = syn::parse2(input.clone()).map(|it: DeriveInput| it.attrs).unwrap_or_default();
    let krate = Options::of(&attributes).0.krate.map_or(quote!(::inquiry), |path| quote!(#path));
    quote!(#krate::__extract! { derived #input })
}

pub(crate) fn record(input: TokenStream) -> Result<TokenStream> {
    let mut record: Record = syn::parse2(input)?;
    let file = shape::load(&record.shape);
    let file = file.map_err(|mistake| record.mistakes.push(mistake)).unwrap_or_default();
    let (mut fields, mut notes) = (Vec::new(), file_notes(file.as_ref()));
    for (at, it) in record.fields.iter().enumerate().filter(|it| it.1.takes != Takes::Nothing) {
        let invocation = Invocation::new(record.krate.clone(), it.pattern.clone());
        // The first field speaks of the file for them all.
        match field(it, at, &invocation, file.as_ref(), std::mem::take(&mut notes)) {
            Ok(compiled) => fields.push(compiled),
            Err(mistake) => record.mistakes.push(mistake),
        }
    }
    Ok(generate::record::generate(&record, &fields))
}

fn field(
    field: &Field,
    position: usize,
    invocation: &Invocation,
    file: Option<&ShapeFile>,
    notes: Notes,
) -> Result<CompiledField> {
    let report = |mistake: Diagnostic| field.pattern.report(&mistake);
    let (plan, mut warnings) =
        frontend::inquiry(&field.pattern.text, field.pattern.seams()).map_err(report)?;
    frontend::refuse_parameters(&plan.inputs).map_err(report)?;
    warnings.retain(|_| !field.is_implied);
    warnings.extend(field.is_renamed.then(|| frontend::serde_rename(&field.pattern.text)));
    let (wanted, root) = match field.takes {
        Takes::All => (Plain::in_collection(&field.ty), Root::of_all(&plan)),
        Takes::One | Takes::Nothing => (Plain::of(&field.ty), Root::of_single(&plan)),
    };
    let may_nest = wanted.is_none() && field.converter.is_none() && plan.transform.is_none();
    let nested_need = may_nest.then(|| Need::of_field(&plan, position));
    // A function may make the type of anything.
    let wanted = wanted.filter(|_| field.converter.is_none());
    let (query, need) = path(plan, warnings, invocation, file, notes, wanted)?;
    Ok(CompiledField { query, need: nested_need.unwrap_or(need), root, may_nest })
}
