//! How a file is laid out, and writing new values in that way.

use std::fmt::Write;
use std::ops::Range;

use serde_json::Value;

use super::long_numbers::LongNumbers;
use super::source::{Child, Source, line_ends};
use crate::bytes::text::MAX_NESTING;
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Default)]
pub(super) struct Style<'t> {
    pub(super) newline: &'static str,
    /// One level of indentation.
    pub(super) step: &'t str,
    /// Whether the root spans several lines.
    pub(super) is_tall: bool,
    before_colon: &'t str,
    after_colon: &'t str,
    /// Nothing if no comma has a child after it on its line.
    after_comma: Option<&'t str>,
    has_trailing_commas: bool,
    /// An opening bracket, and the spaces inside it and its partner where they are on one line.
    padding: (u8, &'t str),
    long_numbers: Option<&'t LongNumbers>,
}

/// The first line end of a text.
pub(super) fn newline(text: &str) -> &'static str {
    match line_ends(text).next().map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

impl<'t> Style<'t> {
    /// Enough to write a value that has no children.
    pub(super) fn of_scalars(long_numbers: Option<&'t LongNumbers>) -> Self {
        Style { long_numbers, ..Style::default() }
    }

    /// With `is_indented`, an empty root counts as tall.
    pub(super) fn of_file(
        source: &Source<'t>,
        is_indented: bool,
        long_numbers: Option<&'t LongNumbers>,
    ) -> Self {
        let root = source.plain.trim_ascii();
        let is_empty =
            || root.strip_prefix(['{', '[']).is_some_and(|rest| rest.trim_ascii().len() == 1);
        let is_tall = line_ends(root).next().is_some() || is_indented && is_empty();
        let (comma, colon) = (first_with_gap(source, b','), first_with_gap(source, b':'));
        let after = |separator: Option<usize>| gap(source, separator?);
        Style {
            newline: newline(source.written),
            step: first_step(source).unwrap_or("  "),
            is_tall,
            before_colon: colon.and_then(|colon| gap_before(source, colon)).unwrap_or_default(),
            after_colon: after(colon).or(after(comma)).unwrap_or(if is_tall { " " } else { "" }),
            after_comma: after(comma),
            ..Style::of_scalars(long_numbers)
        }
    }

    /// This style, with the spacing and the indentation that the last children of the value at `container` have.
    pub(super) fn inside(mut self, source: &Source<'t>, container: usize) -> Self {
        let mut last = None;
        for child @ Child { start, value, comma, .. } in source.children(container) {
            if start < value {
                let colon = source.next_token(source.end_of(start));
                self.before_colon = gap_before(source, colon).unwrap_or(self.before_colon);
                self.after_colon = gap(source, colon).unwrap_or(self.after_colon);
            }
            self.after_comma = comma.and_then(|comma| gap(source, comma)).or(self.after_comma);
            last = Some(child);
        }
        let Some((last, own)) = last.and_then(|it| Some((it, source.own_indentation(it.start)?)))
        else {
            return self;
        };
        let step = own.strip_prefix(source.indentation(container)).filter(|step| !step.is_empty());
        Style { step: step.unwrap_or(self.step), has_trailing_commas: last.comma.is_some(), ..self }
    }

    /// The style and the indentation of a value that is to look like the one in `model`, if that has children.
    pub(super) fn like(
        self,
        source: &Source<'t>,
        model: Range<usize>,
    ) -> Option<(Self, Option<&'t str>)> {
        let first = source.children(model.start).next()?;
        let style = self.inside(source, model.start);
        if source.spans_lines(model.clone()) {
            return source
                .own_indentation(first.start)
                .map(|_| (style, Some(source.indentation(model.start))));
        }
        let padding =
            (source.plain.as_bytes()[model.start], gap(source, model.start).unwrap_or_default());
        Some((Style { padding, ..style }, None))
    }

    /// The same for a new sibling of `child`, which has the indentation `line` if it starts one. An element looks
    /// like its neighbour, where members need have nothing in common.
    pub(super) fn beside(
        self,
        source: &Source<'t>,
        child: &Child,
        line: Option<&'t str>,
    ) -> (Self, Option<&'t str>) {
        let model = (child.start == child.value).then(|| self.like(source, child.value..child.end));
        model.flatten().unwrap_or((self, line))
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
        for (at, &child) in children.iter().enumerate() {
            if at > 0 {
                out.push(',');
                self.write_gap(out, indentation);
            }
            self.write_child(out, child, indentation, depth)?;
        }
        Ok(())
    }

    pub(super) fn write_child(
        &self,
        out: &mut String,
        (name, value): NewChild<'_>,
        indentation: Option<&str>,
        depth: usize,
    ) -> Result<()> {
        if let Some(name) = name {
            let _ = write!(out, "{}{}:{}", Value::from(name), self.before_colon, self.after_colon);
        }
        self.write(out, value, indentation, depth)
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
                match self.long_numbers.map_or(Ok(None), |all| all.digits(scalar))? {
                    Some(digits) => out.push_str(digits),
                    None => drop(write!(out, "{scalar}")),
                }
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
            None => {
                let is_padded = self.padding.0 == opener as u8 && !children.is_empty();
                let padding = if is_padded { self.padding.1 } else { "" };
                out.push_str(padding);
                self.write_children(out, &children, None, depth + 1)?;
                out.push_str(padding);
            }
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
        out.extend(self.has_trailing_commas.then_some(','));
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

/// The spaces after a colon, a comma or a bracket, if a name or a value follows them.
fn gap<'t>(source: &Source<'t>, separator: usize) -> Option<&'t str> {
    let end = source.after_spaces(separator + 1);
    let is_followed = !source.written[end..].starts_with(['\r', '\n', '/', ']', '}']);
    is_followed.then(|| &source.written[separator + 1..end])
}

/// The spaces between a colon and the name before it, if nothing else is there. Several only line colons up.
fn gap_before<'t>(source: &Source<'t>, colon: usize) -> Option<&'t str> {
    let start = source.before_spaces(colon);
    source.written[..start].ends_with('"').then(|| &source.written[start.max(colon - 1)..colon])
}

/// The first such separator that has a [`gap`].
fn first_with_gap(source: &Source<'_>, separator: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        let byte = *source.plain.as_bytes().get(at)?;
        if byte == separator && gap(source, at).is_some() {
            return Some(at);
        }
        at = if byte == b'"' { source.end_of(at) } else { at + 1 };
    }
}

/// What the first line that is indented further than the one before it adds. Comments do not count.
fn first_step<'t>(source: &Source<'t>) -> Option<&'t str> {
    let has_token =
        |at: usize| source.plain.as_bytes().get(at).is_some_and(|it| !it.is_ascii_whitespace());
    let mut indentations = (std::iter::once(0).chain(line_ends(source.written).map(|end| end + 1)))
        .map(|start| start..source.after_spaces(start))
        .filter(|spaces| has_token(spaces.end))
        .map(|spaces| &source.written[spaces]);
    let mut outer = indentations.next()?;
    indentations.find_map(|inner| {
        inner.strip_prefix(std::mem::replace(&mut outer, inner)).filter(|step| !step.is_empty())
    })
}
