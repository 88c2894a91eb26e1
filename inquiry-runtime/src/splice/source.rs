//! Where things are in a text that has been checked: children, commas and lines.

use std::cell::OnceCell;
use std::ops::Range;

use crate::bytes::text::{Text, end_of_whole_value};

const SPACES: [char; 2] = [' ', '\t'];
pub(super) const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// Where each of the [`LINE_ENDS`] in a text is.
pub(super) fn line_ends(text: &str) -> impl Iterator<Item = usize> {
    memchr::memchr2_iter(b'\r', b'\n', text.as_bytes())
}

pub(super) struct Source<'t> {
    pub(super) written: &'t str,
    /// The same with spaces for its comments and trailing commas.
    pub(super) plain: &'t str,
    line_starts: OnceCell<Vec<usize>>,
}

/// The offsets of an element, or of a member with its name.
#[derive(Clone, Copy)]
pub(super) struct Child {
    pub(super) start: usize,
    pub(super) value: usize,
    pub(super) end: usize,
    /// That of the comma after it.
    pub(super) comma: Option<usize>,
}

impl Child {
    /// The end of its comma, or of its value if it has none.
    pub(super) fn after_comma(&self) -> usize {
        self.comma.map_or(self.end, |comma| comma + 1)
    }
}

impl<'t> Source<'t> {
    pub(super) fn new(written: &'t str, plain: &'t str) -> Self {
        Source { written, plain, line_starts: OnceCell::new() }
    }

    pub(super) fn text(&self) -> Text<'t> {
        Text::without_comments(self.plain, self.written)
    }

    /// The end of the value or name at `start`.
    pub(super) fn end_of(&self, start: usize) -> usize {
        end_of_whole_value(self.plain.as_bytes(), start).unwrap_or(self.plain.len())
    }

    /// The first byte from `at` on that JSON gives a meaning to.
    pub(super) fn next_token(&self, at: usize) -> usize {
        self.plain.len() - self.plain[at..].trim_ascii_start().len()
    }

    /// The children of the value at `container`. A scalar has none.
    pub(super) fn children(&self, container: usize) -> impl Iterator<Item = Child> {
        let opener = self.plain.as_bytes()[container];
        let child_after = move |separator: usize| {
            let start = self.next_token(separator + 1);
            let value = match opener {
                _ if self.plain[start..].starts_with([']', '}']) => return None,
                b'{' => self.next_token(self.next_token(self.end_of(start)) + 1),
                _ => start,
            };
            let end = self.end_of(value);
            let comma =
                Some(self.after_comments(end)).filter(|&at| self.written[at..].starts_with(','));
            Some(Child { start, value, end, comma })
        };
        let first = matches!(opener, b'[' | b'{').then(|| child_after(container)).flatten();
        std::iter::successors(first, move |child| child_after(child.comma?))
    }

    /// The name, with its quotes, if the value at `value` is that of a member.
    pub(super) fn name_of(&self, value: usize) -> Option<Range<usize>> {
        let through_name = self.plain[..value].trim_ascii_end().strip_suffix(':')?.trim_ascii_end();
        // Any quote inside a name has a backslash before it, and the first one cannot.
        let mut quotes = through_name.rmatch_indices('"').skip(1).map(|it| it.0);
        Some(quotes.find(|&at| !through_name[..at].ends_with('\\'))?..through_name.len())
    }

    /// The name of a child that is a member. One that Rust cannot hold stays as it is written.
    pub(super) fn unescaped_name(&self, child: &Child) -> Option<String> {
        let name = &self.plain[self.name_of(child.value)?];
        Some(serde_json::from_str(name).unwrap_or_else(|_| name.to_owned()))
    }

    pub(super) fn after_spaces(&self, at: usize) -> usize {
        self.written.len() - self.written[at..].trim_start_matches(SPACES).len()
    }

    pub(super) fn before_spaces(&self, at: usize) -> usize {
        self.written[..at].trim_end_matches(SPACES).len()
    }

    pub(super) fn is_blank(&self, range: Range<usize>) -> bool {
        self.written[range].trim_ascii_start().is_empty()
    }

    /// The end of the line, if only spaces come between `at` and it.
    pub(super) fn line_end_after(&self, at: usize) -> Option<usize> {
        Some(self.after_spaces(at)).filter(|&end| self.written[end..].starts_with(LINE_ENDS))
    }

    /// The end of the line before, if only spaces come between it and `at`.
    pub(super) fn line_end_before(&self, at: usize) -> Option<usize> {
        let before = &self.written[..self.before_spaces(at)];
        before.strip_suffix("\r\n").or_else(|| before.strip_suffix(LINE_ENDS)).map(str::len)
    }

    /// The end of the next line, if the line that ends at `end` is followed by a blank one.
    pub(super) fn blank_line_after(&self, end: usize) -> Option<usize> {
        let rest = &self.written[end..];
        let next = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(LINE_ENDS))?;
        self.line_end_after(self.written.len() - next.len())
    }

    pub(super) fn spans_lines(&self, range: Range<usize>) -> bool {
        line_ends(&self.written[range]).next().is_some()
    }

    /// The indentation of a child that starts a line, perhaps after a comment.
    pub(super) fn own_indentation(&self, child: usize) -> Option<&'t str> {
        let before = self.plain[..child].trim_end_matches(SPACES);
        before
            .ends_with(LINE_ENDS)
            .then(|| &self.written[before.len()..self.after_spaces(before.len())])
    }

    /// The same for the child whose value starts at `value`.
    pub(super) fn line_of_value(&self, value: usize) -> Option<&'t str> {
        self.own_indentation(self.name_of(value).map_or(value, |name| name.start))
    }

    /// The indentation of the line that `at` is on.
    pub(super) fn indentation(&self, at: usize) -> &'t str {
        let start = self.line_start(at);
        &self.written[start..self.after_spaces(start)]
    }

    pub(super) fn line_start(&self, at: usize) -> usize {
        let after_line_ends = || line_ends(self.written).map(|end| end + 1).collect();
        let starts = self.line_starts.get_or_init(after_line_ends);
        starts[..starts.partition_point(|&start| start <= at)].last().map_or(0, |it| *it)
    }
}
