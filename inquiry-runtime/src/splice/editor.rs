//! Replaces values and adds children, laid out like their neighbours.

use std::cell::OnceCell;

use serde_json::Value;

use super::comments::is_inline;
use super::long_numbers::LongNumbers;
use super::source::{Child, Source};
use super::splices::Splices;
use super::style::{NewChild, Style};
use crate::error::Result;

/// What the caller has asked of the layout.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    pub(crate) is_sorted: bool,
    pub(crate) is_indented: bool,
}

/// The array or object whose children are changed.
pub(super) struct Parent<'p, 't> {
    /// Where it starts, and its own parent.
    place: Option<(usize, &'p Parent<'p, 't>)>,
    /// How many containers its children are inside.
    depth: usize,
    style: OnceCell<Style<'t>>,
}

impl<'t> Parent<'_, 't> {
    pub(super) fn above_root() -> Self {
        Parent { place: None, depth: 0, style: OnceCell::new() }
    }

    /// Its child at `start`, as a parent in turn.
    pub(super) fn inner(&self, start: usize) -> Parent<'_, 't> {
        Parent { place: Some((start, self)), depth: self.depth + 1, style: OnceCell::new() }
    }

    fn start(&self) -> Option<usize> {
        self.place.map(|it| it.0)
    }
}

pub(super) struct Editor<'t> {
    pub(super) source: &'t Source<'t>,
    pub(super) splices: Splices,
    pub(super) long_numbers: Option<&'t LongNumbers>,
    layout: Layout,
    of_file: OnceCell<Style<'t>>,
}

impl<'t> Editor<'t> {
    pub(super) fn new(
        source: &'t Source<'t>,
        layout: Layout,
        long_numbers: Option<&'t LongNumbers>,
    ) -> Self {
        Editor {
            source,
            splices: Splices::default(),
            long_numbers,
            layout,
            of_file: OnceCell::new(),
        }
    }

    /// That of the file, as the children of `parent` change it. One that has none and starts a line follows its block.
    fn style(&self, parent: &Parent<'_, 't>) -> Style<'t> {
        let source = self.source;
        let of_file = *self
            .of_file
            .get_or_init(|| Style::of_file(source, self.layout.is_indented, self.long_numbers));
        let Some((start, outer)) = parent.place else { return of_file };
        *parent.style.get_or_init(|| {
            let is_empty = source.plain[source.next_token(start + 1)..].starts_with([']', '}']);
            if is_empty && source.line_of_value(start).is_some() {
                self.style(outer)
            } else {
                of_file.inside(source, start)
            }
        })
    }

    /// Replaces the value at `start`.
    pub(super) fn replace(
        &mut self,
        parent: &Parent<'_, 't>,
        start: usize,
        new: &Value,
    ) -> Result<()> {
        let (source, old) = (self.source, start..self.source.end_of(start));
        let (mut style, mut indentation) = (Style::of_scalars(self.long_numbers), None);
        if new.is_array() || new.is_object() {
            style = self.style(parent);
            indentation = match parent.start() {
                Some(_) => source.line_of_value(start),
                None => style.is_tall.then(|| source.indentation(start)),
            };
            (style, indentation) = style.like(source, old.clone()).unwrap_or((style, indentation));
        }
        self.splices.write(old, |out| style.write(out, new, indentation, parent.depth))
    }

    /// Gives `parent` more children: after those that it has, or among them if names are to be sorted.
    pub(super) fn add(&mut self, parent: &Parent<'_, 't>, children: &[NewChild<'_>]) -> Result<()> {
        let (Some(start), [(Some(_), _), ..], true) =
            (parent.start(), children, self.layout.is_sorted)
        else {
            return self.append(parent, children);
        };
        let (siblings, mut sorted) =
            (Vec::from_iter(self.source.children(start)), children.to_vec());
        sorted.sort_by_key(|child| child.0);
        let mut rest = &sorted[..];
        for (at, sibling) in siblings.iter().enumerate() {
            let name = self.source.unescaped_name(sibling);
            let (before, after) =
                rest.split_at(rest.partition_point(|child| child.0 < name.as_deref()));
            self.insert(parent, &siblings, at, before)?;
            rest = after;
        }
        self.append(parent, rest)
    }

    /// Puts new children before the one at `at` among `siblings`, and before the comments that head it.
    pub(super) fn insert(
        &mut self,
        parent: &Parent<'_, 't>,
        siblings: &[Child],
        at: usize,
        children: &[NewChild<'_>],
    ) -> Result<()> {
        let (Some(start), [_, ..]) = (parent.start(), children) else { return Ok(()) };
        let (source, style) = (self.source, self.style(parent));
        let head = source.head(start, siblings, at);
        let line = source
            .own_indentation(siblings[at].start)
            .filter(|_| source.line_end_before(head).is_some());
        let place = if line.is_some() { source.before_spaces(head) } else { head };
        let (of_values, indentation) = style.beside(source, &siblings[at.saturating_sub(1)], line);
        self.splices.write(place..place, |out| {
            for &child in children {
                out.extend(line);
                of_values.write_child(out, child, indentation, parent.depth)?;
                out.push(',');
                style.write_gap(out, line.map(|_| ""));
            }
            Ok(())
        })
    }

    pub(super) fn append(
        &mut self,
        parent: &Parent<'_, 't>,
        children: &[NewChild<'_>],
    ) -> Result<()> {
        let (Some(start), [_, ..]) = (parent.start(), children) else { return Ok(()) };
        let (source, style) = (self.source, self.style(parent));
        let Some(last) = source.children(start).last() else {
            return self.add_first(start, children, style, parent.depth);
        };
        if last.comma.is_none() {
            self.splices.put(last.end..last.end, ",");
        }
        let (line, end) = (source.own_indentation(last.start), last.after_comma());
        let place = if line.is_some() {
            let at = source.end_of_line_comments(&last, end, |_| true);
            source.line_end_after(at).unwrap_or(at)
        } else {
            source.after_comments_on_line(end, is_inline)
        };
        let (of_values, indentation) = style.beside(source, &last, line);
        self.splices.write(place..place, |out| {
            for (at, &child) in children.iter().enumerate() {
                out.extend((at > 0).then_some(','));
                style.write_gap(out, line);
                of_values.write_child(out, child, indentation, parent.depth)?;
            }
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
            return self.splices.write(padding, |out| {
                style.write_lines(out, children, source.indentation(start), depth)
            });
        }
        self.splices.write(padding.end..padding.end, |out| {
            style
                .write_children(out, children, None, depth)
                .map(|()| out.push_str(&source.written[padding]))
        })
    }
}
