//! What a query means, with its spelling gone. The checker builds it, and the generator reads it.

pub mod expr;
pub mod inputs;
pub mod method;
pub mod path;
pub mod pipeline;
pub mod star;
