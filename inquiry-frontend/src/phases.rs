//! The phases that each language goes through to its plan.

use inquiry_common::program::Dialect;

use crate::check::inputs::Uses;
use crate::check::run_time::{count_arguments, refuse_what_needs_rust};
use crate::plan::path::Plan;
use crate::plan::pipeline;
use crate::text::{Diagnostic, Result};
use crate::{check, habits, syntax};

/// A plan and its warnings, or the first mistake.
pub type Planned<P = Plan> = Result<(P, Vec<Diagnostic>)>;

/// Reads the pattern of an `inq!`. `seams` are where the literals of a `concat!` meet.
pub fn inquiry(text: &str, seams: Vec<usize>) -> Planned {
    path(Dialect::Inquiry, text, Uses::in_macro(seams))
}

/// Reads the expression of a `json_match!`.
pub fn json_match(text: &str) -> Planned {
    path(Dialect::JsonMatch, text, Uses::default())
}

/// Reads the query of a `json_path!`.
pub fn json_path(text: &str) -> Planned {
    path(Dialect::JsonPath, text, Uses::default())
}

/// Reads the pipeline of a `json_query!`.
pub fn json_query(text: &str) -> Planned<pipeline::Plan> {
    pipeline(text, Uses::default())
}

/// Reads a pattern that arrives at run time with so many arguments. Its regexes are still to be checked.
pub fn path_at_run_time(dialect: Dialect, text: &str, arguments: usize) -> Planned {
    at_run_time(path(dialect, text, Uses::at_run_time()), |plan| {
        refuse_what_needs_rust(&plan.inputs, plan.transform.as_ref(), text)?;
        count_arguments(&plan.inputs, arguments)
    })
}

/// The same for a JSON Query.
pub fn pipeline_at_run_time(text: &str, arguments: usize) -> Planned<pipeline::Plan> {
    at_run_time(pipeline(text, Uses::at_run_time()), |plan| {
        refuse_what_needs_rust(&plan.inputs, None, text)?;
        count_arguments(&plan.inputs, arguments)
    })
}

fn at_run_time<P>(planned: Planned<P>, check: impl FnOnce(&P) -> Result<()>) -> Planned<P> {
    let (plan, warnings) = planned.map_err(Diagnostic::without_macros)?;
    check(&plan)?;
    Ok((plan, warnings.into_iter().map(Diagnostic::without_macros).collect()))
}

fn path(dialect: Dialect, text: &str, uses: Uses) -> Planned {
    let (warnings, plan) = match dialect {
        Dialect::Inquiry => {
            let tree = syntax::inquiry::parse(text)?;
            (habits::inquiry::warnings(&tree, text), check::inquiry::check(tree, uses)?)
        }
        Dialect::JsonMatch => {
            let tree = syntax::json_match::parse(text)?;
            (habits::json_match::warnings(&tree, text), check::json_match::check(tree)?)
        }
        Dialect::JsonPath => {
            let tree = syntax::json_path::parse(text)?;
            (habits::json_path::warnings(&tree, text), check::json_path::check(tree, uses)?)
        }
    };
    Ok((plan, warnings))
}

fn pipeline(text: &str, uses: Uses) -> Planned<pipeline::Plan> {
    let tree = syntax::json_query::parse(text)?;
    let warnings = habits::json_query::warnings(&tree, text);
    Ok((check::json_query::check(tree, uses)?, warnings))
}
