//! From a syntax tree to a plan. Every error of meaning is raised here.

pub(crate) mod inputs;
pub(crate) mod inquiry;
pub(crate) mod json_match;
pub(crate) mod json_path;
pub(crate) mod json_query;
mod regex;
pub(crate) mod run_time;
mod steps;

pub use self::inputs::refuse_parameters;
