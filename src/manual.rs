//! The manual. This module exists only in the documentation, where its examples run as tests.

// A page links to other files. The first definition of a link wins, so those here lead to the modules instead.

/// [bytes]: crate::manual::bytes
/// [documents]: crate::manual::documents
/// [documents#yaml-and-other-formats]: crate::manual::documents#yaml-and-other-formats
/// [edits]: crate::manual::edits
/// [json-query]: crate::manual::json_query
/// [results]: crate::manual::results
/// [run-time]: crate::manual::run_time
/// [structs]: crate::manual::structs
///
#[doc = include_str!("../docs/methods.md")]
pub mod methods {}

#[doc = include_str!("../docs/language.md")]
pub mod language {}

/// [documents]: crate::manual::documents
/// [json-match#keys]: crate::manual::json_match#keys
/// [methods]: crate::manual::methods
///
#[doc = include_str!("../docs/results.md")]
pub mod results {}

#[doc = include_str!("../docs/structs.md")]
pub mod structs {}

#[doc = include_str!("../docs/edits.md")]
pub mod edits {}

/// [cookbook]: crate::manual::cookbook
/// [cookbook#a-mixed-log-with-the-lines-that-were-skipped]: crate::manual::cookbook#a-mixed-log-with-the-lines-that-were-skipped
/// [edits#editing-a-text]: crate::manual::edits#editing-a-text
/// [methods]: crate::manual::methods
/// [structs]: crate::manual::structs
///
#[doc = include_str!("../docs/bytes.md")]
pub mod bytes {}

#[doc = include_str!("../docs/macros.md")]
pub mod macros {}

/// [run-time#limits]: crate::manual::run_time#patterns-and-values-from-strangers
///
#[doc = include_str!("../docs/json-path.md")]
pub mod json_path {}

#[doc = include_str!("../docs/json-match.md")]
pub mod json_match {}

/// [bytes#totals]: crate::manual::bytes#totals
///
#[doc = include_str!("../docs/json-query.md")]
pub mod json_query {}

#[cfg(any(not(doctest), feature = "parse"))]
/// [language#limits]: crate::manual::language#limits
///
#[doc = include_str!("../docs/run-time.md")]
pub mod run_time {}

#[doc = include_str!("../docs/samples.md")]
pub mod samples {}

#[cfg(any(not(doctest), feature = "toml"))]
/// [performance#exact-floats]: crate::manual::performance#exact-floats
/// [structs#other-formats]: crate::manual::structs#other-formats
///
#[doc = include_str!("../docs/documents.md")]
pub mod documents {}

#[doc = include_str!("../docs/cookbook.md")]
pub mod cookbook {}

#[doc = include_str!("../docs/performance.md")]
pub mod performance {}

#[doc = include_str!("../docs/architecture.md")]
pub mod architecture {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
