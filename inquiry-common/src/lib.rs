//! What [`inquiry-json`](https://docs.rs/inquiry-json) does both at build time and at run time. Depend
//! on that package: all of this can change in any release.

#[cfg(feature = "regex")]
pub mod i_regexp;
mod nearest;

pub use nearest::Nearest;
