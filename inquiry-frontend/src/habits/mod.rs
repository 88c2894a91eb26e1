//! Warnings for what is valid, but is most likely a habit from another language.
//!
//! They are read off a syntax tree and its text. One whose span is that of a name is about that
//! name, and is dropped if a sample or a schema has it.

pub(crate) mod inquiry;
pub(crate) mod json_match;
pub(crate) mod json_path;
pub(crate) mod json_query;
mod names;

use crate::text::{Diagnostic, Span};

/// The way to silence a warning where the pattern has no other spelling.
const ALLOW: &str = "put `#[allow(deprecated)]` on the statement";

/// For a field whose pattern is its `name`, beside an attribute of serde that gives it another.
pub fn serde_rename(name: &str) -> Diagnostic {
    let message = format!("`Extract` ignores serde's renaming, so this reads the member `{name}`");
    // The empty span keeps a sample that has the name from dropping the warning.
    Span::default().error(message, "write the member that you mean: `#[inq(\"…\")]`")
}

struct Warnings<'t> {
    text: &'t str,
    list: Vec<Diagnostic>,
}

impl<'t> Warnings<'t> {
    fn new(text: &'t str) -> Self {
        Warnings { text, list: Vec::new() }
    }

    fn slice(&self, span: Span) -> &'t str {
        &self.text[span.start..span.end]
    }

    /// `hint` gives the spelling that was probably meant, and `silence` the way to keep this one.
    fn warn(&mut self, span: Span, message: &str, hint: &str, silence: &str) {
        self.list.push(span.error(format!("{message}; if you mean that, {silence}"), hint));
    }

    /// `/^a/i`, as a regex is written in JavaScript, and an anchor that was meant as a character.
    fn regex(&mut self, source: &str, span: Span) {
        let inside = source.strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
        if let Some((body, flags)) = inside
            && matches!(flags, "" | "i" | "g" | "gi" | "m")
            && (!flags.is_empty() || body.starts_with('^') || body.ends_with('$'))
        {
            let message = "this regex looks for its slashes too";
            self.warn(span, message, &format!("write `{body}`"), "write the first one as `[/]`");
        } else if let Some(anchor) = anchor_inside(source) {
            let message = format!("`{anchor}` is an anchor, so this regex never matches there");
            let class = if anchor == '$' { "[$]" } else { r"\^" };
            self.warn(span, &message, &format!("for the character, write `{class}`"), ALLOW);
        }
    }
}

/// A `$` before, or a `^` after, what must be some character other than a line break.
fn anchor_inside(source: &str) -> Option<char> {
    let (mut rest, mut in_class, mut follows_text) = (source.chars(), false, false);
    while let Some(character) = rest.next() {
        let after = rest.as_str();
        let precedes_text = after.starts_with(|next: char| next.is_alphanumeric() || next == '[')
            || ["\\d", "\\w", "\\p", "\\{", "\\("].iter().any(|it| after.starts_with(it));
        match character {
            '\\' => _ = rest.next(),
            '[' => in_class = true,
            ']' => in_class = false,
            '$' if !in_class && precedes_text => return Some('$'),
            '^' if !in_class && follows_text => return Some('^'),
            _ => {}
        }
        follows_text = character.is_alphanumeric();
    }
    None
}
