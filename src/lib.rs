//! x
pub use inquiry_runtime::{
    Argument, Computed, Document, Error, ErrorKind, Found, JsonMatchPattern, JsonQuery,
    JsonQueryPattern, KeyIndex, Number, Path, Pattern, Query, Result, Scalar, Segment,
};

/// What generated code needs. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use inquiry_macros as macros;
    pub use inquiry_runtime::__private::*;
}

/// x
#[macro_export]
macro_rules! inq {
    ($($input:tt)*) => { $crate::__private::macros::inq!($crate $($input)*) };
}
/// x
#[macro_export]
macro_rules! json_match {
    ($($input:tt)*) => { $crate::__private::macros::json_match!($crate $($input)*) };
}
/// x
#[macro_export]
macro_rules! json_query {
    ($($input:tt)*) => { $crate::__private::macros::json_query!($crate $($input)*) };
}
