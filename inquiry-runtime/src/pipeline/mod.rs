//! What the code that `json_query!` generates implements and calls.

pub(crate) mod fields;
pub mod functions;
pub(crate) mod group;
pub(crate) mod input;
pub(crate) mod item;
pub(crate) mod sink;
pub(crate) mod site;
pub(crate) mod sort;
mod view;

use self::item::Item;
use crate::error::Result;

/// What `json_query!` generates.
pub trait Program {
    /// The query as it was written, for errors.
    const TEXT: &'static str;

    /// The result, which borrows from the input and the arguments.
    fn evaluate<'a>(&'a self, input: &Item<'a>) -> Result<Item<'a>>;
}
