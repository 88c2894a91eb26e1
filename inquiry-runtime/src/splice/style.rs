//! How a file is laid out, and writing new values in that way.

use std::fmt::Write;

use serde_json::Value;

use super::source::{Child, LINE_ENDS, SPACES, Source};
use crate::bytes::text::MAX_NESTING;
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Default)]
pub(super) struct Style<'t> {
    pub(super) newline: &'static str,
    /// One level of indentation.
    pub(super) step: &'t str,
    /// Whether the root spans several lines.
    pub(super) is_tall: bool,
    after_colon: &'t str,
    /// Nothing if no comma has a child after it on its line.
    after_comma: Option<&'t str>,
}

/// The first line end of a text.
pub(super) fn newline(text: &str) -> &'static str {
    match text.find(LINE_ENDS).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

impl<'t> Style<'t> {
    pub(super) fn of_file(source: &Source<'t>) -> Self {
        let is_tall = source.plain.trim_ascii().contains(LINE_ENDS);
        let after_comma = first_gap(source, b',');
        Style {
            newline: newline(source.written),
            step: first_step(source).unwrap_or("  "),
            is_tall,
            after_colon: first_gap(source, b':').or(after_comma).unwrap_or(if is_tall {
                " "
            } else {
                ""
            }),
            after_comma,
        }
    }

    /// This style, with the spacing that the last of `siblings` have.
    pub(super) fn among(
        mut self,
        source: &Source<'t>,
        siblings: impl Iterator<Item = Child>,
    ) -> Self {
        for Child { start, value, comma, .. } in siblings {
            if start < value {
                let colon = source.next_token(source.end_of(start));
                self.after_colon = gap(source, colon).unwrap_or(self.after_colon);
            }
            self.after_comma = comma.and_then(|comma| gap(source, comma)).or(self.after_comma);
        }
        self
    }

    /// Writes what comes before a child, after any comma. With an indentation, that is a new line.
    pub(super) fn write_gap(&self, out: &mut String, indentation: Option<&str>) {
        match indentation {
            Some(indentation) => out.extend([self.newline, indentation]),
            None => out.push_str(self.after_comma.unwrap_or(self.after_colon)),
        }
    }

    /// Writes children inside `depth` containers, and the commas between them. With an indentation, each
    /// has its own line, and the caller has started the first.
    pub(super) fn write_children(
        &self,
        out: &mut String,
        children: &[NewChild<'_>],
        indentation: Option<&str>,
        depth: usize,
    ) -> Result<()> {
        for (at, &(name, value)) in children.iter().enumerate() {
            if at > 0 {
                out.push(',');
                self.write_gap(out, indentation);
            }
            if let Some(name) = name {
                let _ = write!(out, "{}:{}", Value::from(name), self.after_colon);
            }
            self.write(out, value, indentation, depth)?;
        }
        Ok(())
    }

    /// Writes a value inside `depth` containers: over several lines if it has an indentation.
    pub(super) fn write(
        &self,
        out: &mut String,
        value: &Value,
        indentation: Option<&str>,
        depth: usize,
    ) -> Result<()> {
        let (opener, closer) = match value {
            Value::Array(_) => ('[', ']'),
            Value::Object(_) => ('{', '}'),
            scalar => {
                let _ = write!(out, "{scalar}");
                return Ok(());
            }
        };
        if depth >= MAX_NESTING {
            let message = format!("the text would nest deeper than the limit of {MAX_NESTING}");
            return Err(Error::new(ErrorKind::TooDeep, message));
        }
        let children = children_of(value);
        out.push(opener);
        match indentation.filter(|_| !children.is_empty()) {
            Some(outer) => self.write_lines(out, &children, outer, depth + 1)?,
            None => self.write_children(out, &children, None, depth + 1)?,
        }
        out.push(closer);
        Ok(())
    }

    /// Writes all that stands between the brackets of a container whose line has the indentation `outer`.
    pub(super) fn write_lines(
        &self,
        out: &mut String,
        children: &[NewChild<'_>],
        outer: &str,
        depth: usize,
    ) -> Result<()> {
        let inner = [outer, self.step].concat();
        self.write_gap(out, Some(&inner));
        self.write_children(out, children, Some(&inner), depth)?;
        self.write_gap(out, Some(outer));
        Ok(())
    }
}

/// An element, or a member with its name.
pub(super) type NewChild<'v> = (Option<&'v str>, &'v Value);

pub(super) fn children_of(value: &Value) -> Vec<NewChild<'_>> {
    match value {
        Value::Array(elements) => elements.iter().map(|it| (None, it)).collect(),
        Value::Object(map) => map.iter().map(|(name, it)| (Some(name.as_str()), it)).collect(),
        _ => Vec::new(),
    }
}

/// The spaces after a colon or a comma, if a name or a value follows them.
fn gap<'t>(source: &Source<'t>, separator: usize) -> Option<&'t str> {
    let end = source.after_spaces(separator + 1);
    let is_followed = !source.written[end..].starts_with(['\r', '\n', '/', ']', '}']);
    is_followed.then(|| &source.written[separator + 1..end])
}

fn first_gap<'t>(source: &Source<'t>, separator: u8) -> Option<&'t str> {
    let mut at = 0;
    loop {
        let byte = *source.plain.as_bytes().get(at)?;
        if let Some(gap) = (byte == separator).then(|| gap(source, at)).flatten() {
            return Some(gap);
        }
        at = if byte == b'"' { source.end_of(at) } else { at + 1 };
    }
}

/// What the first line that is indented further than the one before it adds. Comments do not count.
fn first_step<'t>(source: &Source<'t>) -> Option<&'t str> {
    let lines = source.written.split(LINE_ENDS).zip(source.plain.split(LINE_ENDS));
    let indentation = |line: &str| line.len() - line.trim_start_matches(SPACES).len();
    let mut indentations = lines
        .filter(|(written, plain)| {
            indentation(plain) < plain.len() && indentation(written) == indentation(plain)
        })
        .map(|(written, _)| &written[..indentation(written)]);
    let mut outer = indentations.next()?;
    indentations.find_map(|inner| {
        inner.strip_prefix(std::mem::replace(&mut outer, inner)).filter(|step| !step.is_empty())
    })
}
