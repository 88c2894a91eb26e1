//! A name that an object has twice. A change to one of its members would leave or uncover the other.

use std::collections::HashMap;

use inquiry_common::reading::Need;

use super::source::{Child, Source};
use super::splices::Splices;
use crate::bytes::pattern::TextPattern;
use crate::error::{Error, ErrorKind, Position, Result};
use crate::path::Segment;

/// Fails at a repeated name that the pattern reads or that the splices change. Where it needs everything, as
/// under a search, it reads every container, and the scalars that it names.
pub(super) fn check(
    source: &Source<'_>,
    splices: &Splices,
    pattern: TextPattern<'_>,
) -> Result<()> {
    let (reading, fixed) = (
        pattern.reading,
        pattern.reading.names.and_then(|_| pattern.with_arguments(&pattern.program.instructions)),
    );
    let is_given = |name: &str| fixed.iter().flatten().any(|hop| hop.action.name() == Some(name));
    let reads =
        |name: &str| reading.names.is_none_or(|names| names.contains(&name) || is_given(name));
    let is_container = |child: Child| source.plain[child.value..].starts_with(['[', '{']);
    let mut pending = vec![(source.next_token(0), Some(&reading.need_to_find))];
    while let Some((container, need)) = pending.pop() {
        let mut seen = HashMap::new();
        for child in source.children(container) {
            let Some(name) = source.unescaped_name(&child) else {
                pending.push((child.value, need));
                continue;
            };
            let inner = need
                .filter(|need| !matches!(need, Need::Every(_)) || reads(&name))
                .and_then(|need| need.of_member(name.as_bytes()));
            pending.push((child.value, inner));
            let Some(earlier) = seen.insert(name.clone(), child) else { continue };
            let is_read = match need {
                Some(Need::Whole) => reads(&name) || is_container(earlier) || is_container(child),
                _ => inner.is_some(),
            };
            if is_read || splices.touch(container, child) {
                let position = |child: Child| Position::START.after(&source.written[..child.start]);
                let message = format!(
                    "the name {} is in this object twice, first on line {}; take one of them out",
                    Segment::from(name.as_str()),
                    position(earlier).line
                );
                return Err(Error::new(ErrorKind::Unwritable, message).at_position(position(child)));
            }
        }
    }
    Ok(())
}
