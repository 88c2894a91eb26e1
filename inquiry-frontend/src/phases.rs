//! The phases that each language goes through to its plan.

use crate::plan::path::Plan;
use crate::plan::pipeline;
use crate::text::{Diagnostic, Result};
use crate::{check, habits, syntax};

/// A plan and its warnings, or the first mistake.
pub type Planned<P = Plan> = Result<(P, Vec<Diagnostic>)>;

/// Reads an Inquiry pattern. `seams` are where the literals of a `concat!` meet.
pub fn inquiry(text: &str, seams: Vec<usize>) -> Planned {
    let tree = syntax::inquiry::parse(text)?;
    let warnings = habits::inquiry::warnings(&tree, text);
    Ok((check::inquiry::check(tree, seams)?, warnings))
}

/// Reads a JSONMatch expression.
pub fn json_match(text: &str) -> Planned {
    let tree = syntax::json_match::parse(text)?;
    let warnings = habits::json_match::warnings(&tree, text);
    Ok((check::json_match::check(tree)?, warnings))
}

/// Reads a JSONPath query.
pub fn json_path(text: &str) -> Planned {
    let tree = syntax::json_path::parse(text)?;
    let warnings = habits::json_path::warnings(&tree, text);
    Ok((check::json_path::check(tree)?, warnings))
}

/// Reads a JSON Query pipeline.
pub fn json_query(text: &str) -> Planned<pipeline::Plan> {
    let tree = syntax::json_query::parse(text)?;
    let warnings = habits::json_query::warnings(&tree, text);
    Ok((check::json_query::check(tree)?, warnings))
}
