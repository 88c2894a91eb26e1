//! Bare names that are valid, but that look like an attempt at something else.

/// A warning, if there is cause for one.
pub(super) fn warning(name: &str, in_sub_query: bool) -> Option<String> {
    let is_position = |text: &str| {
        let digits = text.strip_prefix(['-', '$', '=']).unwrap_or(text);
        digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    let has_ends = |mark| {
        name.split_once(mark).is_some_and(|(start, end)| is_position(start) && is_position(end))
    };
    let hint = if [" == ", " != ", " = "].iter().any(|it| name.contains(it))
        || in_sub_query && name.contains("==")
    {
        "a comparison goes in `<…>`, as in `a<$.x == 1>`"
    } else if name.starts_with("$.") || name.starts_with("@.") {
        "a test goes in `<…>`, and a path needs no `$.`"
    } else if has_ends("..") {
        "a range has literal ends and leaves out the last; write `<$i >= $1 && $i < $2>` for others"
    } else if in_sub_query && has_ends(":") {
        "a range is a step, as in `a/1..3`"
    } else {
        return None;
    };
    Some(format!("`{name}` is read as the name of a member: {hint}; quote the name if you mean it"))
}
