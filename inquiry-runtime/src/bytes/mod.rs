//! Queries over text.
//!
//! [`scan`] decodes the text ([`encoding`]), checks all of it ([`scanner`]), builds what the
//! pattern needs ([`keep`], [`kept`]) and runs the ordinary evaluator on that.
//! [`stream`] reads piece by piece ([`source`]), follows the first steps of the pattern through the
//! outer containers ([`containers`]), and treats each value that they reach as `scan` would.

mod containers;
mod encoding;
mod fault;
mod keep;
mod kept;
pub(crate) mod scan;
mod scanner;
mod source;
pub(crate) mod stream;
