//! What [`inquiry-json`](https://docs.rs/inquiry-json) does both at build time and at run time. Depend
//! on that package: all of this can change in any release.

mod comments;
pub mod hop;
#[cfg(feature = "regex")]
pub mod i_regexp;
mod nearest;
pub mod program;
pub mod reading;
#[cfg(feature = "regex")]
pub mod regex;

pub use comments::{comment_len, strip_comments};
pub use nearest::Nearest;
