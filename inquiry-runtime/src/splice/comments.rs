//! Where the comments of a text are, and which child each belongs to.

use std::ops::Range;

use inquiry_common::comment_len;

use super::source::{Child, LINE_ENDS, Source};

/// Whether a comment lets other text follow on its line.
pub(super) fn is_inline(comment: &str) -> bool {
    comment.starts_with("/*") && !comment.contains(LINE_ENDS)
}

impl Source<'_> {
    /// The comments that follow `at`, with only white space between them.
    pub(super) fn comments(&self, mut at: usize) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let rest = self.written[at..].trim_ascii_start();
            let start = self.written.len() - rest.len();
            at = start + comment_len(rest)?;
            Some(start..at)
        })
    }

    /// The end of those comments and of the white space after them.
    pub(super) fn after_comments(&self, at: usize) -> usize {
        let at = self.comments(at).last().map_or(at, |last| last.end);
        self.written.len() - self.written[at..].trim_ascii_start().len()
    }

    /// The end of the last of those that pass the test with no line end before them, or else `at`.
    pub(super) fn after_comments_on_line(&self, mut at: usize, passes: fn(&str) -> bool) -> usize {
        for comment in self.comments(at) {
            if self.after_spaces(at) < comment.start || !passes(&self.written[comment.clone()]) {
                break;
            }
            at = comment.end;
        }
        at
    }

    /// The end of a child, with the comments on its line that stand between it and its comma or the closing bracket.
    pub(super) fn body_end(&self, child: &Child) -> usize {
        if child.comma == Some(child.end) {
            return child.end;
        }
        let end = self.after_comments_on_line(child.end, is_inline);
        if self.written[self.after_spaces(end)..].starts_with([',', ']', '}']) {
            end
        } else {
            child.end
        }
    }

    /// The comments that end the last line of a child, with the spaces before them. If there are none, it is the
    /// empty range where they would be.
    pub(super) fn tail(&self, child: &Child) -> Range<usize> {
        let body_end = self.body_end(child);
        let start = child
            .comma
            .filter(|&comma| self.after_spaces(body_end) == comma)
            .map_or(body_end, |it| it + 1);
        let end = self.end_of_line_comments(child, start, |_| true);
        start..if self.line_end_after(end).is_some() { end } else { start }
    }

    /// As `after_comments_on_line` on the last line of `child`, with the lines on which the comment goes on. Those
    /// have its column, and stand further in than the child.
    pub(super) fn end_of_line_comments(
        &self,
        child: &Child,
        at: usize,
        passes: fn(&str) -> bool,
    ) -> usize {
        let mut end = self.after_comments_on_line(at, passes);
        let (Some(own), true) = (self.own_indentation(child.start), end > at) else { return end };
        let column = |at: usize| self.written[self.line_start(at)..at].chars().count();
        let first = column(self.after_spaces(at));
        for next in self.comments(end) {
            let is_below = self.line_end_before(next.start) == self.line_end_after(end);
            let is_aligned = || column(next.start) == first && first > own.len();
            if !is_below || !is_aligned() || self.line_end_after(next.end).is_none() {
                break;
            }
            end = next.end;
        }
        end
    }

    /// Where the comments start that head the child at `at` among `siblings`, in the container at `container`.
    /// Without any, that is the start of the child.
    pub(super) fn head(&self, container: usize, siblings: &[Child], at: usize) -> usize {
        let (mut start, before) = (siblings[at].start, siblings[..at].last());
        let from = match (before, self.own_indentation(start)) {
            (Some(before), Some(_)) => self.tail(before).end.max(before.after_comma()),
            (Some(before), None) => before.after_comma(),
            (None, Some(_)) => self.after_comments_on_line(container + 1, |_| true),
            (None, None) => container + 1,
        };
        for comment in Vec::from_iter(self.comments(from)).into_iter().rev() {
            if self.line_end_after(comment.end).and_then(|end| self.blank_line_after(end)).is_some()
            {
                break;
            }
            start = comment.start;
        }
        start
    }
}
