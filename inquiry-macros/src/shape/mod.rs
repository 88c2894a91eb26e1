//! Checks a plan against a sample or a JSON Schema.
//!
//! [`file`] reads one, [`sample`] or [`schema`] turns it into the shapes of [`graph`], and a
//! [`checker`] runs the plan on those: [`steps`] and [`exprs`] for a path, and [`pipeline`] for JSON
//! Query. A shape may allow more than the real documents have, but never less, so a correct query is
//! never refused.

mod cache;
mod checker;
mod combine;
mod compare;
mod exprs;
mod file;
mod graph;
mod name_patterns;
mod pipeline;
mod sample;
mod schema;
mod steps;

use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::plan::inputs::{Input, Inputs};
use inquiry_frontend::plan::{path, pipeline as json_query};
use inquiry_frontend::text::{Diagnostic, Result};

use self::checker::Checker;
pub(crate) use self::file::{ShapeFile, load};
use crate::invocation::plain::Plain;

/// It changes nothing in the plan but the types that its inputs must have. The matches of a field
/// are to be `wanted`.
pub(crate) fn check_path(
    plan: &mut path::Plan,
    wanted: Option<&Plain>,
    text: &str,
    file: &ShapeFile,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let compared = check(text, file, warnings, &|checker| checker.path(plan, wanted))?;
    narrow(&mut plan.inputs, &compared);
    Ok(())
}

/// The same for JSON Query.
pub(crate) fn check_pipeline(
    plan: &mut json_query::Plan,
    text: &str,
    file: &ShapeFile,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let compared = check(text, file, warnings, &|checker| checker.pipeline(&plan.body))?;
    narrow(&mut plan.inputs, &compared);
    Ok(())
}

/// What the lenient reading finds is an error, and what only the full one finds is a warning.
fn check(
    text: &str,
    file: &ShapeFile,
    warnings: &mut Vec<Diagnostic>,
    run: &dyn Fn(&mut Checker<'_>) -> Result<()>,
) -> Result<Vec<(Input, Kinds)>> {
    let mut lenient = Checker::new(file, text, &file.graphs.lenient, Vec::new(), warnings);
    run(&mut lenient)?;
    let Checker { compared, mut doubts, asked, .. } = lenient;
    if let Some(graph) = &file.graphs.full {
        let mut full = Checker::new(file, text, graph, asked, warnings);
        let outcome = run(&mut full);
        doubts = full.doubts;
        doubts.extend(outcome.err());
    }
    warnings.retain(|habit| doubts.iter().all(|doubt| doubt.span != habit.span));
    warnings.append(&mut doubts);
    Ok(compared)
}

/// An input that is compared with one type only must be of that type.
fn narrow(inputs: &mut Inputs, compared: &[(Input, Kinds)]) {
    for (input, _) in compared {
        let uses = compared.iter().filter(|(other, _)| other == input);
        let all = uses.fold(Kinds::NONE, |all, (_, kinds)| all | *kinds);
        if let (Some(wanted @ &mut Kinds::NONE), Some(kind)) = (inputs.wanted(*input), all.single())
        {
            *wanted = kind;
        }
    }
}
