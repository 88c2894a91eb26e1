//! What the code that `json_query!` generates implements and calls.

pub mod functions;
pub(crate) mod group;
pub(crate) mod input;
mod item;
pub(crate) mod sink;
pub(crate) mod site;
pub(crate) mod sort;

use crate::error::Result;
use crate::value::held::Held;

/// What `json_query!` generates.
pub trait Program {
    /// The query as it was written, for errors.
    const TEXT: &'static str;

    /// The result, which borrows from the input and the arguments.
    fn evaluate<'a>(&'a self, input: &Held<'a>) -> Result<Held<'a>>;
}
