//! A mistake in a pattern, and its drawing. Stable Rust cannot underline part of a literal, so the
//! message carries its own excerpt.

use unicode_width::UnicodeWidthStr;

use super::Span;

/// How many characters an excerpt shows on each side of the mistake, and of the mistake itself.
const CONTEXT: usize = 40;
const MESSAGE_WIDTH: usize = 400;
const INDENT: &str = "    ";

pub type Result<T> = std::result::Result<T, Diagnostic>;

#[derive(Debug)]
pub struct Diagnostic {
    pub message: String,
    pub span: Span,
    /// What stands beside the caret. It may be empty.
    pub hint: String,
}

/// The hint for two paths with `|` or `||` between them.
pub(crate) const FALL_BACK: &str =
    "to fall back from one path to another, run two queries: `a.get(doc).or_else(|| b.get(doc))`";

impl Diagnostic {
    /// The same for a query that was parsed at run time, whose author has a language and no macro.
    pub(crate) fn without_macros(self) -> Self {
        let names = [
            ("`inq!`", "the language Inquiry"),
            ("`json_path!`", "the language JSONPath"),
            ("`json_match!`", "the language JSONMatch"),
            ("`json_query!`", "the language JSON Query"),
            ("put `#[allow(deprecated)]` on the statement", "ignore this warning"),
            ("at build time", "when the query is parsed"),
        ];
        let reword =
            |text: String| names.iter().fold(text, |text, (old, new)| text.replace(old, new));
        Diagnostic { message: reword(self.message), hint: reword(self.hint), ..self }
    }

    /// The message and the hint, on one line.
    pub fn summary(&self) -> String {
        let separator = if self.hint.is_empty() { "" } else { "; " };
        format!("{}{separator}{}", one_line(&self.message), one_line(&self.hint))
    }

    /// The message, an excerpt of the pattern `text`, and a caret with the hint.
    pub fn render(&self, text: &str) -> String {
        let Span { start, end } = self.span;
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        let end = end.min(line_end);

        let before = visible(&tail(text[line_start..start].trim_start()));
        let marked = visible(&head(&text[start..end], CONTEXT));
        let after = visible(&head(&text[end..line_end], CONTEXT));
        let excerpt = format!("{INDENT}{before}{marked}{after}");
        let carets = "^".repeat(marked.width().max(1));
        let underline =
            format!("{INDENT}{}{carets} {}", " ".repeat(before.width()), one_line(&self.hint));
        format!("{}\n\n{}\n{}", one_line(&self.message), excerpt.trim_end(), underline.trim_end())
    }
}

/// Messages quote the pattern, which can be of any size and shape.
fn one_line(text: &str) -> String {
    visible(&head(text, MESSAGE_WIDTH))
}

fn head(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((start @ 1.., _)) => format!("…{}", &text[start..]),
        _ => text.to_owned(),
    }
}

/// rustc redraws tabs and control characters and drops joiners, which would move the caret.
fn visible(text: &str) -> String {
    let redraw = |character: char| match character {
        '\u{200d}' => None,
        '\t' | '\r' | '\n' => Some(' '),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => Some('\u{fffd}'),
        _ if character.is_control() => Some('\u{fffd}'),
        _ => Some(character),
    };
    text.chars().filter_map(redraw).collect()
}
