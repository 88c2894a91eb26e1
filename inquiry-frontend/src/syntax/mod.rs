//! The parsers. Each turns text into a tree that keeps spelling and spans.

pub(crate) mod inquiry;
pub(crate) mod json_match;
pub(crate) mod json_path;
pub(crate) mod json_query;
mod number;

use crate::text::{Parser, Result, Span};

/// Refuses the operators of other languages, with `subject` for what compares in this one.
fn refuse_foreign_equality(parser: &mut Parser<'_>, subject: &str) -> Result<()> {
    for (foreign, ours) in [("===", "=="), ("!==", "!="), ("<>", "!=")] {
        if let Some(span) = parser.take(foreign) {
            return Err(span.error(
                format!("there is no `{foreign}`"),
                format!("write `{ours}`, which never converts"),
            ));
        }
    }
    if !parser.sees("==")
        && let Some(span) = parser.take("=")
    {
        return Err(span.error(format!("`=` assigns; {subject} compares"), "write `==`"));
    }
    Ok(())
}

/// Items with commas between them, up to the bracket that closes `open`.
fn list<'t, T>(
    parser: &mut Parser<'t>,
    open: Span,
    close: &str,
    allows_trailing_comma: bool,
    mut item: impl FnMut(&mut Parser<'t>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut items = Vec::new();
    while !parser.sees(close) && !parser.rest().trim().is_empty() {
        items.push(item(parser)?);
        let Some(comma) = parser.take(",") else { break };
        if !allows_trailing_comma && parser.sees(close) {
            return Err(comma.error("nothing follows this `,`", "remove it"));
        }
    }
    parser.close(open, close, &format!("`,` or `{close}`"))?;
    Ok(items)
}

/// The characters of an unquoted name in JSONMatch and JSON Query.
fn word<'t>(parser: &mut Parser<'t>) -> &'t str {
    parser
        .take_while(|character| character.is_ascii_alphanumeric() || matches!(character, '_' | '$'))
}
