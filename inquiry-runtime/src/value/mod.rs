//! The values that expressions work on, and the rules that the languages share.

pub(crate) mod argument;
mod arithmetic;
pub(crate) mod cast;
pub(crate) mod compare;
pub(crate) mod copy;
pub(crate) mod excerpt;
pub(crate) mod fields;
#[cfg(feature = "regex")]
pub(crate) mod given_regex;
pub(crate) mod hash;
pub(crate) mod held;
mod methods;
pub(crate) mod operand;
pub(crate) mod parameter;
#[cfg(feature = "regex")]
pub(crate) mod regex;
pub(crate) mod view;
