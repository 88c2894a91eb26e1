//! Which bytes go when children are removed.

use std::ops::Range;

use super::source::{Child, LINE_ENDS, Source};

/// The ranges to delete from the container at `container`, given the sorted offsets of the values that go.
pub(super) fn deletions(
    source: &Source<'_>,
    container: usize,
    values: &[usize],
) -> Vec<Range<usize>> {
    let goes = |child: &Child| values.binary_search(&child.value).is_ok();
    let children = Vec::from_iter(source.children(container).map(|child| (child, goes(&child))));
    let survivor = children.iter().rfind(|(_, goes)| !goes).map(|(child, _)| child);
    let are_neighbours = |(a, a_goes): &(Child, bool), (b, b_goes): &(Child, bool)| {
        *a_goes && *b_goes && source.after_spaces(end_with_comma(source, a)) == b.start
    };
    let (mut deletions, mut before) = (Vec::new(), None);
    for row in children.chunk_by(are_neighbours) {
        let ((first, goes), (last, _)) = (&row[0], &row[row.len() - 1]);
        if *goes {
            let row = first.start..end_with_comma(source, last);
            deletions.extend(last.comma.filter(|&comma| comma >= row.end).map(|at| at..at + 1));
            deletions.push(own_lines(source, &row, last).unwrap_or_else(|| match survivor {
                Some(survivor) if survivor.start > row.start => with_space(source, row),
                Some(survivor) if before == Some(survivor.start) => {
                    start_of_gap(source, survivor, row.start)..row.end
                }
                _ => source.before_spaces(row.start)..row.end,
            }));
        }
        before = Some(last.start);
    }
    match (survivor, children.last().map(|(last, _)| last)) {
        (Some(&Child { end, comma: Some(comma), .. }), Some(Child { comma: None, .. })) => {
            deletions.push(if source.is_blank(end..comma) { end } else { comma }..comma + 1);
        }
        (None, Some(last)) => {
            let inside = container + 1..source.next_token(last.end);
            if leaves_blank(source, inside.clone(), &mut deletions) {
                deletions = vec![inside];
            }
        }
        _ => {}
    }
    without_gaps(source, container, deletions)
}

/// The end of a child, or of its comma if only its own comments stand before that.
fn end_with_comma(source: &Source<'_>, child: &Child) -> usize {
    let end = source.body_end(child);
    child
        .comma
        .filter(|&comma| comma == end || source.is_blank(end..comma))
        .map_or(end, |comma| comma + 1)
}

/// The lines that `row` has to itself, with the comments that end those of its `last` child. The line end that
/// goes is the one before them, because that is the one that came with a child that was added.
fn own_lines(source: &Source<'_>, row: &Range<usize>, last: &Child) -> Option<Range<usize>> {
    let start = source.line_end_before(row.start)?;
    let end = source.end_of_line_comments(last, row.end, |comment| !comment.contains(LINE_ENDS));
    Some(start..source.line_end_after(end)?)
}

/// Widens the deletions from the container at `container` over the empty lines that they would leave: a line with
/// only spaces, a second blank line, and a blank line next to a bracket.
fn without_gaps(
    source: &Source<'_>,
    container: usize,
    mut deletions: Vec<Range<usize>>,
) -> Vec<Range<usize>> {
    let starts_at_line_end =
        |range: &Range<usize>| source.written[range.start..].starts_with(LINE_ENDS);
    let mut widened = Vec::<Range<usize>>::new();
    // A line is only left empty if no deletion goes on past its end.
    join(&mut deletions);
    for mut range in deletions {
        if let Some(before) = widened.pop_if(|before| before.end >= range.start) {
            range = before.start..before.end.max(range.end);
        }
        if let Some(end) = source.line_end_after(range.end).filter(|_| !starts_at_line_end(&range))
        {
            range = source.line_end_before(range.start).map_or(range, |start| start..end);
        }
        if starts_at_line_end(&range) && source.line_end_after(range.end).is_some() {
            let blank_before = source.line_end_before(range.start);
            let is_first = source.before_spaces(range.start) == container + 1;
            match source.blank_line_after(range.end) {
                Some(end) if is_first || blank_before.is_some() => range.end = end,
                _ => {}
            }
            if source.written[range.end..].trim_ascii_start().starts_with([']', '}']) {
                range.start = blank_before.unwrap_or(range.start);
            }
        }
        widened.push(range);
    }
    widened
}

/// `row` and the spaces after it. At the end of a line, also those before it.
fn with_space(source: &Source<'_>, row: Range<usize>) -> Range<usize> {
    match source.line_end_after(row.end) {
        Some(end) => source.before_spaces(row.start)..end,
        None => row.start..source.after_spaces(row.end),
    }
}

/// Where the white space starts that comes before `next`, the child after `child`. A `//` comment keeps its line end.
fn start_of_gap(source: &Source<'_>, child: &Child, next: usize) -> usize {
    let after_comma = child.after_comma();
    match source.comments(after_comma).last() {
        Some(comment) if source.written[comment.start..].starts_with("//") => {
            source.before_spaces(next)
        }
        Some(comment) => comment.end,
        None => after_comma,
    }
}

fn leaves_blank(
    source: &Source<'_>,
    inside: Range<usize>,
    deletions: &mut Vec<Range<usize>>,
) -> bool {
    join(deletions);
    let mut at = inside.start;
    deletions
        .iter()
        .all(|it| source.is_blank(std::mem::replace(&mut at, it.end).min(it.start)..it.start))
        && source.is_blank(at..inside.end)
}

/// Sorts the ranges, and makes one of those that touch.
fn join(ranges: &mut Vec<Range<usize>>) {
    ranges.sort_by_key(|it| it.start);
    ranges.dedup_by(|next, before| {
        let touches = next.start <= before.end;
        if touches {
            before.end = before.end.max(next.end);
        }
        touches
    });
}
