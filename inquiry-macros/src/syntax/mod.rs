//! The parsers. Each turns text into a tree that keeps spelling and spans.

pub(crate) mod inquiry;
pub(crate) mod json_match;
pub(crate) mod json_query;
mod number;

use crate::text::{Cursor, Result, Span};

/// Refuses the operators of other languages, with `subject` for what compares in this one.
fn refuse_foreign_equality(cursor: &mut Cursor<'_>, subject: &str) -> Result<()> {
    for (foreign, ours) in [("===", "=="), ("!==", "!="), ("<>", "!=")] {
        if let Some(span) = cursor.take(foreign) {
            return Err(span.error(
                format!("there is no `{foreign}`"),
                format!("write `{ours}`, which never converts"),
            ));
        }
    }
    if !cursor.sees("==")
        && let Some(span) = cursor.take("=")
    {
        return Err(span.error(format!("`=` assigns; {subject} compares"), "write `==`"));
    }
    Ok(())
}

/// Items with commas between them, up to the bracket that closes `open`.
fn list<'t, T>(
    cursor: &mut Cursor<'t>,
    open: Span,
    close: &str,
    allows_trailing_comma: bool,
    mut item: impl FnMut(&mut Cursor<'t>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut items = Vec::new();
    while !cursor.sees(close) && !cursor.rest().trim().is_empty() {
        items.push(item(cursor)?);
        let Some(comma) = cursor.take(",") else { break };
        if !allows_trailing_comma && cursor.sees(close) {
            return Err(comma.error("nothing follows this `,`", "remove it"));
        }
    }
    cursor.close(open, close, &format!("`,` or `{close}`"))?;
    Ok(items)
}

/// The characters of an unquoted name in JSONMatch and JSON Query.
fn word<'t>(cursor: &mut Cursor<'t>) -> &'t str {
    cursor
        .take_while(|character| character.is_ascii_alphanumeric() || matches!(character, '_' | '$'))
}
