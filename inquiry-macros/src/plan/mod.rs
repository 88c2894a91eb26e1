//! What a query means, with its spelling gone. The checker builds it, and the generator reads it.

pub(crate) mod expr;
pub(crate) mod inputs;
pub(crate) mod method;
pub(crate) mod path;
pub(crate) mod pipeline;
pub(crate) mod star;
