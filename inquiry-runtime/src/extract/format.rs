//! What has to be known of a format, and that serde does not tell.
//!
//! A struct takes an object, an array or `null`, so it asks a format for whatever is next, and cannot give the hints
//! that serde's derive gives. A wrapper can hide which format it is. So the data decides wherever it can, and the
//! names of types only settle what it leaves open.

use std::any::type_name;

use crate::document::json::ARBITRARY_PRECISION;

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

/// Whether `D` may be a row of CSV, for all that can be told.
pub(super) fn is_erased<D>() -> bool {
    type_name::<D>().contains("erased_serde")
}

/// `#[serde(flatten)]` takes the members of a struct away from those after it only if it is told their names.
pub(super) fn is_flattened<D>() -> bool {
    is_buffered::<D>()
        && type_name::<D>().split('<').next().is_some_and(|it| it.ends_with("FlatMapDeserializer"))
}

/// Whether `T` reads from a copy that serde has made, as it does for an untagged enum.
#[inline]
pub(super) fn is_buffered<T>() -> bool {
    let name = type_name::<T>().trim_start_matches("&mut ");
    name.starts_with("serde::") || name.starts_with("serde_core::")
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
