//! The ranges of a text that an edit replaces, and what it replaces them with.

use std::cell::OnceCell;
use std::ops::Range;

use serde_json::Value;

use super::source::{Child, LINE_ENDS, Source};
use super::style::{NewChild, Style};
use crate::error::Result;

#[derive(Default)]
pub(super) struct Splices {
    /// Each range of the source, with the range of `new` that takes its place.
    list: Vec<(Range<usize>, Range<usize>)>,
    new: String,
    /// The length of a byte-order mark before the source.
    mark: usize,
}

impl Splices {
    /// Whether any of them changes this child of the container at `container`, and not just all of that.
    pub(super) fn touch(&self, container: usize, child: Child) -> bool {
        let earlier = &self.list[..self.list.partition_point(|it| it.0.start < child.end)];
        earlier.last().is_some_and(|(old, _)| old.start > container && old.end > child.start)
    }

    pub(super) fn apply(&self, text: &mut String) {
        let Splices { list, new, mark } = self;
        match &list[..] {
            [] => {}
            [(old, with)] => {
                text.replace_range(mark + old.start..mark + old.end, &new[with.clone()])
            }
            _ => {
                let (mut edited, mut copied) = (String::with_capacity(text.len() + new.len()), 0);
                for (old, with) in list {
                    edited.extend([&text[copied..mark + old.start], &new[with.clone()]]);
                    copied = mark + old.end;
                }
                *text = edited + &text[copied..];
            }
        }
    }
}

/// The array or object whose children are changed.
pub(super) struct Parent<'t> {
    start: Option<usize>,
    /// How many containers its children are inside.
    depth: usize,
    style: OnceCell<Style<'t>>,
}

impl Parent<'_> {
    pub(super) fn above_root() -> Self {
        Parent { start: None, depth: 0, style: OnceCell::new() }
    }

    /// Its child at `start`, as a parent in turn.
    pub(super) fn inner(&self, start: usize) -> Self {
        Parent { start: Some(start), depth: self.depth + 1, style: OnceCell::new() }
    }
}

/// Collects splices in any order.
pub(super) struct Editor<'t> {
    pub(super) source: &'t Source<'t>,
    style: OnceCell<Style<'t>>,
    splices: Splices,
}

impl<'t> Editor<'t> {
    pub(super) fn new(source: &'t Source<'t>) -> Self {
        Editor { source, style: OnceCell::new(), splices: Splices::default() }
    }

    /// A splice that starts inside another is swallowed by it. So the outer of two matches has the last word.
    pub(super) fn finish(self, mark: usize) -> Splices {
        let mut splices = Splices { mark, ..self.splices };
        splices.list.sort_by_key(|it| it.0.start);
        splices.list.dedup_by(|(inner, _), (outer, _)| {
            let is_swallowed = inner.start < outer.end;
            if is_swallowed {
                outer.end = outer.end.max(inner.end);
            }
            is_swallowed
        });
        splices
    }

    fn style(&self, parent: &Parent<'t>) -> Style<'t> {
        let of_file = *self.style.get_or_init(|| Style::of_file(self.source));
        let siblings = parent.start.into_iter().flat_map(|start| self.source.children(start));
        *parent.style.get_or_init(|| of_file.among(self.source, siblings))
    }

    fn splice(
        &mut self,
        old: Range<usize>,
        write: impl FnOnce(&mut String) -> Result<()>,
    ) -> Result<()> {
        let Splices { list, new, .. } = &mut self.splices;
        let start = new.len();
        write(new).map(|()| list.push((old, start..new.len())))
    }

    pub(super) fn put_text(&mut self, old: Range<usize>, text: &str) {
        let Splices { list, new, .. } = &mut self.splices;
        list.push((old, new.len()..new.len() + text.len()));
        new.push_str(text);
    }

    /// Replaces the value at `start`.
    pub(super) fn replace(&mut self, parent: &Parent<'t>, start: usize, new: &Value) -> Result<()> {
        let (source, mut style, mut indentation) = (self.source, Style::default(), None);
        if new.is_array() || new.is_object() {
            style = self.style(parent);
            indentation = match parent.start {
                Some(_) => {
                    source.own_indentation(source.name_of(start).map_or(start, |name| name.start))
                }
                None => style.is_tall.then(|| source.indentation(start)),
            };
        }
        self.splice(start..source.end_of(start), |out| {
            style.write(out, new, indentation, parent.depth)
        })
    }

    /// Gives `parent` more children, after those that it has.
    pub(super) fn add(&mut self, parent: &Parent<'t>, children: &[NewChild<'_>]) -> Result<()> {
        let (Some(start), [_, ..]) = (parent.start, children) else { return Ok(()) };
        let (source, style) = (self.source, self.style(parent));
        let Some(last) = source.children(start).last() else {
            return self.add_first(start, children, style, parent.depth);
        };
        if last.comma.is_none() {
            self.put_text(last.end..last.end, ",");
        }
        let (indentation, end) = (source.own_indentation(last.start), last.after_comma());
        let at = if indentation.is_some() {
            let at = source.after_comments_on_line(end, |_| true);
            source.line_end_after(at).unwrap_or(at)
        } else {
            source.after_comments_on_line(end, |it| it.starts_with("/*") && !it.contains(LINE_ENDS))
        };
        self.splice(at..at, |out| {
            style.write_gap(out, indentation);
            style.write_children(out, children, indentation, parent.depth)?;
            out.extend(last.comma.map(|_| ','));
            Ok(())
        })
    }

    /// The children go after any comments in the empty container at `start`.
    fn add_first(
        &mut self,
        start: usize,
        children: &[NewChild<'_>],
        style: Style<'t>,
        depth: usize,
    ) -> Result<()> {
        let source = self.source;
        let padding = source.comments(start + 1).last().map_or(start + 1, |last| last.end)
            ..source.next_token(start + 1);
        if style.is_tall {
            return self.splice(padding, |out| {
                style.write_lines(out, children, source.indentation(start), depth)
            });
        }
        self.splice(padding.end..padding.end, |out| {
            style
                .write_children(out, children, None, depth)
                .map(|()| out.push_str(&source.written[padding]))
        })
    }
}
