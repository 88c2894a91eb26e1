//! What to write instead, where a match is not of the type that was asked for.

use inquiry_common::program::{Dialect, Program};

use crate::decode::mismatch::without_modules;
use crate::document::Document;
use crate::error::{WIDTH, quoted};
use crate::value::operand::Operand;

/// For a match that the type called `wanted` has refused as a whole.
pub(super) fn on_type<D: Document>(
    program: &Program,
    wanted: &str,
    found: Operand<'_, D>,
) -> Option<String> {
    let is_inquiry = program.dialect == Dialect::Inquiry;
    let wanted = without_modules(wanted);
    let wanted = wanted.trim_start_matches("Option<").trim_end_matches('>');
    let is_list = wanted.starts_with("Vec<") || wanted.starts_with('(');
    if found.is_null() && is_plain(wanted) {
        Some("where `null` may stand, ask for an `Option`".to_owned())
    } else if is_inquiry && is_number(wanted) && found.is_string() && found.to_number().exists() {
        Some(format!("for the number in it, write {}", with(program, ">{$.to_number()}")))
    } else if is_inquiry && is_list && found.is_object() {
        let (values, pairs) = (with(program, "/*"), with(program, "/*>{($key, $)}"));
        Some(format!("{values} gives its values one by one, and {pairs} with their names"))
    } else {
        None
    }
}

/// For a match that is an array, where one of its elements was probably meant.
pub(super) fn on_array(program: &Program) -> String {
    let step = if program.dialect == Dialect::Inquiry { "/0.." } else { "[*]" };
    let longer = with(program, step);
    format!(
        "an array is one match: to get its elements, as in {longer}, end the pattern with `{step}`"
    )
}

/// The pattern with this ending, in backticks.
fn with(program: &Program, ending: &str) -> String {
    match program.text.trim() {
        "." | "/" => quoted(ending.trim_start_matches('/'), WIDTH),
        text => quoted(&format!("{text}{ending}"), WIDTH),
    }
}

/// Whether this is the name of one of Rust's number types.
pub(crate) fn is_number(name: &str) -> bool {
    name.strip_prefix(['i', 'u', 'f'])
        .is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
}

pub(crate) fn is_text(name: &str) -> bool {
    matches!(name, "String" | "&str")
}

/// Whether the JSON type of a Rust type shows in its name.
pub(crate) fn is_plain(name: &str) -> bool {
    is_number(name) || is_text(name) || name == "bool"
}
