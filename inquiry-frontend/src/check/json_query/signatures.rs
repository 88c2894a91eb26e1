//! The functions of JSON Query, and what each takes.

use crate::plan::pipeline::Site;
use crate::text::suggest::did_you_mean;
use crate::text::{Diagnostic, Result, Span};

/// A `?` marks an argument that can be left out, and `…` any number more.
const SIGNATURES: &str = "
    abs(value) add(a, b) and(a, …) array(…) average() divide(a, b) eq(a, b) exists(path)
    filter(condition) flatten() get(…) groupBy(key) gt(a, b) gte(a, b) if(condition, then, else)
    in(value, values) join(separator?) keyBy(key) keys() limit(count) lt(a, b) lte(a, b)
    map(query) mapKeys(query) mapObject(query) mapValues(query) match(text, regex, flags?)
    matchAll(text, regex, flags?) max() min() mod(a, b) multiply(a, b) ne(a, b) not(value)
    not in(value, values) number(text) object(members) or(a, …) pick(path, …) pipe(…) pow(a, b)
    prod() regex(text, regex, flags?) reverse() round(value, digits?) size()
    sort(key?, direction?) split(text, separator?) string(value) substring(text, start, end?)
    subtract(a, b) sum() uniq() uniqBy(key) values()
";

/// The name and the arguments of each function.
fn signatures() -> impl Iterator<Item = (&'static str, &'static str)> {
    SIGNATURES.split(')').filter_map(|signature| signature.trim_start().split_once('('))
}

/// Our name for a function of jq or SQL, where the spelling is not near.
fn ours(function: &str) -> &str {
    match function {
        "avg" => "average",
        "count" | "len" | "length" => "size",
        "has" => "exists",
        "product" => "prod",
        "select" | "where" => "filter",
        "sort_by" | "sortBy" => "sort",
        "test" => "regex",
        "tonumber" => "number",
        "tostring" => "string",
        "unique" => "uniq",
        "unique_by" => "uniqBy",
        other => other,
    }
}

/// The error for a name without a dot or parentheses.
pub(super) fn bare_word(name: &str, span: Span) -> Diagnostic {
    // In jq, `add` alone adds up an array.
    let meant = if name == "add" { "sum" } else { ours(name) };
    let hint = match signatures().find(|(function, _)| *function == meant) {
        Some((_, signature)) => {
            format!("write `{meant}({signature})`, or `.{name}` for a property")
        }
        None if name == "$" => "a path starts with its dot, as in `.a.b`".to_owned(),
        None if name.starts_with('$') => "a value from Rust is a parameter: `$1`".to_owned(),
        None => format!(
            "write `.{name}` for a property, `\"{name}\"` for a string, or `{name}()` for a function"
        ),
    };
    span.error(format!("expected a value, found `{name}`"), hint)
}

/// Checks that there is such a function, and that it takes `given` arguments.
pub(super) fn check(function: &str, given: usize, site: &Site) -> Result<()> {
    let Some((_, signature)) = signatures().find(|(name, _)| *name == function) else {
        let hint = did_you_mean(ours(function), signatures().map(|(name, _)| name));
        let hint =
            hint.unwrap_or_else(|| "a function written in Rust is a parameter: `$1(…)`".to_owned());
        return Err(site.span.error(format!("there is no function `{function}`"), hint));
    };
    let arguments: Vec<_> = signature.split_terminator(", ").collect();
    let least = arguments.iter().filter(|argument| !argument.ends_with(['?', '…'])).count();
    let most = if signature.ends_with('…') { usize::MAX } else { arguments.len() };
    let takes = match (least, most) {
        _ if (least..=most).contains(&given) => return Ok(()),
        (0, 0) => "no arguments".to_owned(),
        (1, 1) => "1 argument".to_owned(),
        (_, usize::MAX) => format!("{least} or more arguments"),
        _ if least == most => format!("{least} arguments"),
        _ => format!("{least} to {most} arguments"),
    };
    let hint = match function {
        "sum" | "prod" | "average" | "min" | "max" => format!("write `map(…) | {function}()`"),
        _ => format!("it is `{function}({signature})`"),
    };
    Err(site.span.error(format!("`{function}` takes {takes}, not {given}"), hint))
}
