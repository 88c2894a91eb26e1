//! What a pattern must meet if it arrives at run time, with no Rust around it.

use crate::plan::expr::Expr;
use crate::plan::inputs::{Inputs, Parameter};
use crate::text::{Result, Span};

/// `transform` is that of a path.
pub(crate) fn refuse_what_needs_rust(
    inputs: &Inputs,
    transform: Option<&Expr>,
    text: &str,
) -> Result<()> {
    let name_at = |start: usize| {
        let rest = text[start..].trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
        Span { start, end: text.len() - rest.len() }
    };
    let is_called = inputs.parameters.iter().any(|it| matches!(it, Parameter::Function(_)));
    let call = inputs
        .functions
        .first()
        .map(|it| name_at(it.offset))
        .or(inputs.first_parameter.filter(|_| is_called));
    let (span, what, hint) = match (call, inputs.captures.first(), transform) {
        (Some(call), ..) => (call, "call a Rust function", "test the matches in Rust"),
        (_, Some(variable), _) => (
            name_at(variable.offset),
            "name a Rust variable",
            &*format!(
                "for the member write `$.{0}`, and for the string `'{0}'`",
                variable.path.join("::")
            ),
        ),
        (.., Some(transform)) => {
            (transform.span, "end in `>{…}`", "compute with the matches in Rust")
        }
        (None, None, None) => return Ok(()),
    };
    Err(span.error(format!("a pattern that is parsed at run time cannot {what}"), hint))
}

pub(crate) fn count_arguments(inputs: &Inputs, given: usize) -> Result<()> {
    let wanted = inputs.parameters.len();
    if wanted == given {
        return Ok(());
    }
    let plural = if wanted == 1 { "" } else { "s" };
    let message = format!("the pattern takes {wanted} argument{plural}, and was given {given}");
    Err(inputs
        .first_parameter
        .unwrap_or_default()
        .error(message, "`parse_with` takes one value for each of `$1`, `$2`, …"))
}
