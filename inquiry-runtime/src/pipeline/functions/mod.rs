//! The functions of JSON Query that take whole values. Those that take one element at a time are
//! loops in the generated code.

mod collections;
mod numbers;
#[cfg(feature = "regex")]
mod regex;
mod relations;
mod strings;

pub use self::collections::*;
pub use self::numbers::*;
#[cfg(feature = "regex")]
pub use self::regex::*;
pub use self::relations::*;
pub use self::strings::*;
