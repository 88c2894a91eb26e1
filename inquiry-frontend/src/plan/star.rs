//! `*` after an array goes to the members of each element, where other languages go to the elements.

use super::path::{Op, Step};

/// A message would cut a longer pattern short.
const MAX_LEN: usize = 200;

/// If the first of `steps` spreads for a bare `*`: the pattern `text` as it is written for the elements.
pub fn for_elements(steps: &[Step], text: &str) -> Option<String> {
    let [
        Step { op: Op::Spread, .. },
        Step { op: Op::Wildcard { prefix, suffix }, span },
        rest @ ..,
    ] = steps
    else {
        return None;
    };
    if !(prefix.is_empty() && suffix.is_empty()) || text.len() > MAX_LEN {
        return None;
    }
    let (before, after) = (&text[..span.start], &text[span.end..]);
    let pattern = match (rest, after.trim_start().strip_prefix('/')) {
        ([Step { op: Op::Spread, .. }, Step { op: Op::Member { .. }, .. }, ..], Some(names)) => {
            format!("{before}{names}")
        }
        _ => format!("{before}0..{after}"),
    };
    Some(pattern.trim().to_owned())
}
