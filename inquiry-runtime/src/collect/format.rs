//! What has to be known of a format, and that serde does not tell.
//!
//! A struct takes an object, an array or `null`, so it asks a format for whatever is next, and cannot give the hints
//! that serde's derive gives. A wrapper can hide which format it is. So the data decides wherever it can, and the
//! names of types only settle what it leaves open.

use std::any::type_name;

use crate::document::Document;
use crate::document::json::ARBITRARY_PRECISION;
use crate::error::Error;

/// A row of CSV gives its header only when it is asked for a struct or a map, and nothing shows that before it is
/// asked. `T` has the error `E`, and may be a wrapper whose arguments name the row.
#[inline]
pub(super) fn is_csv<T, E>() -> bool {
    type_name::<E>().starts_with("csv") && type_name::<T>().contains("DeRecordWrap")
}

/// A row may be shorter than its header. Only this message tells a missing cell from an empty one.
pub(super) fn is_end_of_row(error: &impl ToString) -> bool {
    error.to_string().ends_with("but got end of row")
}

/// Explains an error on a root that may be the first cell of a row, for all that can be told of `D`.
#[cold]
pub(crate) fn advise<D>(error: Error, root: &impl Document) -> Error {
    let may_be_cell = type_name::<D>().contains("erased_serde") && root.scalar().is_some();
    let advice = "a row of CSV cannot be read behind erased-serde, which gives only its first cell";
    if may_be_cell { error.advising(advice) } else { error }
}

/// `#[serde(flatten)]` takes the members of a struct away from those after it only if it is told their names.
pub(super) fn is_flattened<D>() -> bool {
    is_buffered::<D>()
        && type_name::<D>().split('<').next().is_some_and(|it| it.ends_with("FlatMapDeserializer"))
}

/// Whether `T` reads from a copy that serde has made, as it does for an untagged enum.
#[inline]
pub(super) fn is_buffered<T>() -> bool {
    let name = type_name::<T>().strip_prefix("&mut ").unwrap_or(type_name::<T>());
    name.starts_with("serde::") || name.starts_with("serde_core::")
}

/// Whether YAML reads this name as a string, so that it is not respelt if a key of any type is asked for.
pub(super) fn is_only_a_string(name: &str) -> bool {
    let words = ["true", "false", "null", "yes", "no", "on", "off", "y", "n", "nan", "inf"];
    name.starts_with(|first: char| first.is_alphabetic() || first == '_' || first == '$')
        && !words.iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether a format with the error `E` is known to have only strings for keys.
#[inline]
pub(super) fn has_only_names<E>() -> bool {
    ["serde_json::", "toml", "csv"].iter().any(|package| type_name::<E>().starts_with(package))
}

/// The name of the variant that ciborium passes a tagged value as.
pub(super) const CBOR_TAG: &str = "@@TAGGED@@";

/// A scalar that serde has no type for, which its format passes as a map with one private name.
#[derive(Clone, Copy)]
pub(super) enum Disguise {
    JsonNumber,
    TomlDate,
}

impl Disguise {
    /// Those that a map may be, where its format has the error `E`. In a format that is known not to use it, a
    /// private name is a name like any other.
    #[inline]
    pub(super) fn of<E>(is_buffered: bool) -> &'static [Disguise] {
        const NUMBER: &[Disguise] = if ARBITRARY_PRECISION { &[Disguise::JsonNumber] } else { &[] };
        let is_from = |package: &str| type_name::<E>().starts_with(package);
        if is_from("serde_json::") || is_from("inquiry_runtime::") && is_buffered {
            NUMBER
        } else if ["inquiry_runtime::", "serde_yaml", "serde_norway", "csv"]
            .into_iter()
            .any(is_from)
        {
            &[]
        } else if is_from("toml") || !ARBITRARY_PRECISION {
            &[Disguise::TomlDate]
        } else {
            &[Disguise::TomlDate, Disguise::JsonNumber]
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Disguise::JsonNumber => "$serde_json::private::Number",
            Disguise::TomlDate => "$__toml_private_datetime",
        }
    }

    /// Whether `text` is such a scalar.
    pub(super) fn fits(self, text: &str) -> bool {
        match self {
            Disguise::JsonNumber => text.parse::<serde_json::Number>().is_ok(),
            Disguise::TomlDate => matches!(
                text.as_bytes(),
                [b'0'..=b'9', _, _, _, b'-', _, _, b'-', ..] | [b'0'..=b'9', _, b':', _, _, ..]
            ),
        }
    }
}
