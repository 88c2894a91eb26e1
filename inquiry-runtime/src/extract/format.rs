//! What has to be known of a format, and that serde does not tell.
//!
//! A struct takes an object, an array or `null`, so it asks a format for whatever is next, and cannot
//! give the hints that serde's derive gives. The formats that need more are told apart by the names of
//! their types. Each is tested, and one that is not recognized is asked like any other.

use std::any::type_name;

use serde::Deserializer;

use crate::document::json::ARBITRARY_PRECISION;

/// The name of a type, without its arguments.
fn name_of<T>() -> &'static str {
    let name = type_name::<T>();
    name.split_once('<').map_or(name, |(outer, _)| outer)
}

/// A row of CSV gives its header only when it is asked for a struct or a map.
pub(super) fn is_csv<D>() -> bool {
    type_name::<D>().starts_with("&mut csv") && name_of::<D>().ends_with("DeRecordWrap")
}

/// `#[serde(flatten)]` takes the members of a struct away from those after it only if it is told their names.
pub(super) fn is_flattened<D>() -> bool {
    type_name::<D>().starts_with("serde::") && name_of::<D>().ends_with("FlatMapDeserializer")
}

/// Whether a key that is a number has to be asked for as one. A text gives any key as it is written.
pub(super) fn has_typed_keys<'de, D: Deserializer<'de>>(from: &D) -> bool {
    let name = type_name::<D>();
    !from.is_human_readable() || name.ends_with("::Value") || name.starts_with("serde::")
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
    /// The one that the map `A`, with the error `E`, may be. The error names the format even where serde
    /// has buffered the value, as it does for an untagged enum.
    pub(super) fn of<A, E>() -> Option<Disguise> {
        let is_json = || {
            let is_our_buffer = type_name::<E>().starts_with("inquiry_runtime::")
                && name_of::<A>().contains("serde");
            type_name::<E>().starts_with("serde_json::") || is_our_buffer
        };
        match type_name::<E>().starts_with("toml") {
            true => Some(Disguise::TomlDate),
            false => (ARBITRARY_PRECISION && is_json()).then_some(Disguise::JsonNumber),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Disguise::JsonNumber => "$serde_json::private::Number",
            Disguise::TomlDate => "$__toml_private_datetime",
        }
    }
}
