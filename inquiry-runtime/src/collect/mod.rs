//! Makes a document of the needed parts of any format that serde reads.

pub(crate) mod collector;
mod dropped;
pub(crate) mod format;
pub(crate) mod lent;
mod visit;

use bumpalo::Bump;
use inquiry_common::reading::Need;
use serde::Deserializer;

use self::collector::{Collected, Collector};
pub(crate) use self::dropped::names_in;
use self::lent::Lent;
use self::visit::Part;
use crate::kept::store::{Store, spare};
use crate::kept::wanted::Wanted;

/// The name of a struct, and those of the members that it reads.
pub(crate) type Fields = (&'static str, &'static [&'static str]);

/// Calls `read` with the needed parts of the root, and with what the format has lent.
#[inline]
pub(crate) fn collect<'de, T, D: Deserializer<'de>>(
    from: D,
    need: &Need<'_>,
    fields: Option<Fields>,
    read: impl FnOnce(&Collected<'_>, &Lent<'de>) -> T,
) -> Result<T, D::Error> {
    let (arena, spare) = (Bump::new(), &mut spare());
    let mut collector = Collector::new(Store::new(&arena, spare));
    collector.lent.is_binary = !from.is_human_readable();
    let part = Part { collector: &mut collector, wanted: Wanted::new(need, &arena), depth: 0 };
    let root = match fields {
        _ if format::is_csv::<D, D::Error>() => from.deserialize_map(part),
        Some((name, names)) if format::is_flattened::<D>() => {
            from.deserialize_struct(name, names, part)
        }
        _ => from.deserialize_any(part),
    }?;
    collector.lent.sort();
    Ok(read(&root, &collector.lent))
}
