//! Bare names of `inq!` that look like an attempt at something else.

use crate::text::diagnostic::FALL_BACK;

/// What was probably meant by `name`, if it is not the name of a member.
pub(super) fn hint(name: &str, in_sub_query: bool) -> Option<String> {
    let has_ends = |mark| name.split(mark).all(is_position) && name.contains(mark);
    let hint = match name {
        _ if !in_sub_query && is_choice(name) => FALL_BACK,
        _ if is_test(name, in_sub_query) => "a test goes in `<…>`, as in `a<$.x == 1 && !$.y>`",
        _ if name.starts_with("$.") || name.starts_with("@.") => {
            "a test goes in `<…>`, and a path needs no `$.`"
        }
        _ if has_ends("..") => {
            "a range has literal ends and leaves out the last; write `<$i >= $1 && $i < $2>` for others"
        }
        _ if in_sub_query && has_ends(":") => {
            "a range is a step, as in `a/1..3`, and has no stride"
        }
        _ if name.contains('|') => "steps are separated by `/`, and `json_query!` has pipes",
        _ if has_comma(name) => {
            "a step has one name; write a tuple, `>{($.a, $.b)}`, or a union in `json_match!`"
        }
        _ if is_call(name) => {
            "a method goes in an expression, as in `>{$self.len()}`; `*>{$key}` gives the names"
        }
        "-" => "the last element is `-1`",
        "$" => "a pattern needs no sign for the root, and a JSONPath goes to `json_path!`",
        "$root" | "#" => {
            "a pattern starts at the root, which needs no sign; a variable as a step is `$(name)`"
        }
        "@" | "$self" => "the node itself is `.`",
        "$key" | "$i" => "this is a term of an expression, as in `*>{$key}` or `<$i == 0>`",
        _ if name.contains("~0") || name.contains("~1") => {
            return Some(format!("write `{:?}`", name.replace("~1", "/").replace("~0", "~")));
        }
        _ if has_dot(name) => return Some(with_slashes(name)),
        _ if name.ends_with('?') && !name.contains(' ') => {
            "leave out the `?`: a step that does not fit finds nothing"
        }
        _ => return None,
    };
    Some(hint.to_owned())
}

pub(super) fn is_test(name: &str, in_sub_query: bool) -> bool {
    let has = |operators: &[&str]| operators.iter().any(|operator| name.contains(operator));
    let is_filter = name.starts_with(['?', '!']) || name.trim_end_matches('=').contains('=');
    has(&[" == ", " != ", " = ", "&&", "||"])
        || in_sub_query && (is_filter || has(&["==", " and ", " or "]))
}

/// `a | b` or `a || b` between two names, and not a pipe of jq or a test.
fn is_choice(name: &str) -> bool {
    let is_of_jq =
        |part: &str| part.starts_with('.') || matches!(part, "length" | "keys" | "first" | "last");
    name.contains('|')
        && !name.contains(['(', '=', '&'])
        && !name.split('|').map(str::trim).any(is_of_jq)
}

fn is_position(text: &str) -> bool {
    text.strip_prefix(['-', '$', '=']).unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit())
}

/// `a,b` or `0, 1`, but not a phrase with a comma in it.
fn has_comma(name: &str) -> bool {
    name.contains(',') && name.split(',').all(|part| !part.trim().contains(' '))
}

/// `keys()` or `select(.a)`, but not `price (EUR)`.
fn is_call(name: &str) -> bool {
    let function = name.split_once('(').map(|(function, _)| function);
    function.is_some_and(|it| it.ends_with(char::is_alphanumeric) && !it.contains(' '))
}

/// Any dot but that of `1.2`, and that which ends a word in a phrase.
fn has_dot(name: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    name.match_indices('.').any(|(at, _)| {
        let (before, after) = (&name[..at], &name[at + 1..]);
        !(before.ends_with(is_digit) && after.starts_with(is_digit) || after.starts_with(' '))
    })
}

fn with_slashes(name: &str) -> String {
    let (path, end) = name.strip_suffix(".length").map_or((name, ""), |it| (it, ">{$self.len()}"));
    let path = path.replace('?', "").replace('.', "/");
    let path = if path.starts_with("//") { &path } else { path.trim_matches('/') };
    format!("write `{path}{end}`")
}
