//! What to write instead, where a field that takes a single value fails.

use crate::decode::mismatch::without_modules;
use crate::document::spot::Spot;
use crate::document::{Document, Scalar};
use crate::error::{Error, ErrorKind};
use crate::path::Segment;
use crate::run::advice::{is_number, is_plain, is_text};
use crate::value::operand::Operand;

/// Adds to the error of a field whose type is called `wanted`.
#[cold]
pub(super) fn on_single(error: Error, wanted: &str, root: Spot<'_, impl Document>) -> Error {
    let wanted = without_modules(wanted);
    if error.kind() == ErrorKind::NoMatch && wanted.starts_with("Option<") {
        return error
            .advising("with `deserialize_with` or `with`, an `Option` needs `default` too");
    }
    let lists = ["Vec<", "VecDeque<", "HashSet<", "BTreeSet<"];
    let element = lists.iter().find_map(|it| wanted.trim_start_matches("Option<").strip_prefix(it));
    match element.zip(error.pattern()) {
        Some((element, pattern)) if would_all_help(&error, element, root) => {
            let advice = format!("to collect every match, write `#[inq(all = {pattern:?})]`");
            error.advising(&advice)
        }
        _ => error,
    }
}

/// `element` starts with the name of the type of the list's elements.
fn would_all_help(error: &Error, element: &str, root: Spot<'_, impl Document>) -> bool {
    let Some((path, found)) = error.path().and_then(|path| Some((path, path.spot(root)?))) else {
        return error.kind() == ErrorKind::ManyMatches;
    };
    let element = element.trim_end_matches('>');
    match (error.kind(), Operand::at(found).scalar()) {
        (ErrorKind::ManyMatches, _) => true,
        // Elsewhere than in an array, an empty list would only hide a wrong name.
        (ErrorKind::NoMatch, _) => {
            found.elements().is_some() || matches!(path.segments(), [.., Segment::Index(_)])
        }
        (_, Some(Scalar::Null)) => false,
        (_, None) if found.elements().is_some() => false,
        (_, Some(Scalar::Number(_))) if is_number(element) => true,
        (_, Some(Scalar::String(_))) if is_text(element) => true,
        (_, Some(Scalar::Bool(_))) if element == "bool" => true,
        _ => !is_plain(element),
    }
}
