//! JSON queries that are checked at build time and compile to the loop you would have written.
//!
//! ```
//! use inquiry::inq;
//! use serde_json::json;
//!
//! let doc = json!({"presidents": [
//!     {"firstName": "James", "lastName": "Buchanan"},
//!     {"firstName": "Abraham", "lastName": "Lincoln"},
//! ]});
//! let name: &str = inq!("presidents<$.lastName == $1>/firstName").bind("Lincoln").one(&doc)?;
//! assert_eq!(name, "Abraham");
//! # Ok::<(), inquiry::Error>(())
//! ```
//!
//! | Macro | For | Gives |
//! |---|---|---|
//! | [`inq!`] | finding and changing values | a [`Query`] |
//! | [`json_path!`] | the same, in standard JSONPath | a [`Query`] |
//! | [`json_match!`] | the same, in Sanity's JSONMatch | a [`Query`] |
//! | [`json_query!`] | sorting, grouping, reshaping and adding up | a [`JsonQuery`] |
//! | [`#[derive(Extract)]`](derive@Extract) | several values at once, as a struct | `scan`, `extract` and `Deserialize` |
//!
//! Start with the [cookbook](manual::cookbook) and [which method to call](manual::methods). The [`manual`] has a
//! page for each language and each task.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `regex` (default) | regular expressions in queries |
//! | `parse` | `AnyQuery::parse` and `AnyJsonQuery`, for [patterns that arrive at run time](manual::run_time) |
//! | `toml` | `toml::Value` as a [`Document`], and `toml::Table` as a [`DocumentRoot`] |
//! | `simd-json` | `simd_json::BorrowedValue` as a [`Document`] |

#[cfg(any(doc, doctest))]
pub mod manual;

/// Reads a struct whose fields are [Inquiry patterns](manual::language). The manual has
/// [the rules](manual::structs).
///
/// ```
/// #[derive(inquiry::Extract)]
/// struct Push<'a> {
///     forced: bool,
///     #[inq("repository/owner/login")]
///     owner: &'a str,
///     #[inq(all = "commits<$.distinct>/id")]
///     commits: Vec<u32>,
/// }
///
/// let reply = r#"{"forced": false, "repository": {"owner": {"login": "ada"}}, "commits": []}"#;
/// assert_eq!(Push::scan(reply)?.owner, "ada");
/// # Ok::<(), inquiry::Error>(())
/// ```
///
/// It gives the struct `serde::Deserialize`, and two functions: `scan` for JSON text, and `extract`
/// for a [`DocumentRoot`]. The [trait](trait@Extract) of the same name has them too, for generic code.
///
/// | On | Attribute | Effect |
/// |---|---|---|
/// | a field | none | the member of that name |
/// | | `#[inq("pattern")]` | exactly one match; for an `Option`, no match or `null` is `None` |
/// | | `#[inq(all = "pattern")]` | every match, in any `FromIterator` collection |
/// | | `#[inq(default)]`, `#[inq(default = expr)]` | the value for no match, or for a `null` that the type refuses |
/// | | `#[inq(deserialize_with = path)]`, `#[inq(with = module)]` | converts each match, as in serde |
/// | | `#[inq(skip)]` | the field is not read, and has its default |
/// | the struct | `#[inq(sample = "file")]`, `#[inq(schema = "file")]` | [checks](manual::samples) names and plain types |
/// | | `#[inq(allow = ["name", …])]` | lets these names pass that check |
/// | | `#[inq(crate = path)]` | names this crate, if the dependency is renamed |
pub use inquiry_macros::Extract;
#[cfg(feature = "parse")]
pub use inquiry_runtime::{AnyJsonQuery, Language};
pub use inquiry_runtime::{
    AnyPattern, AnyQuery, Argument, Computed, Document, DocumentRoot, Error, ErrorKind, Extract,
    Feed, Found, HasPlace, InSerde, InText, Input, JsonMatchPattern, JsonQuery, JsonQueryPattern,
    KeyIndex, Number, Path, Pattern, Query, Result, Scalar, Segment, Stream, strip_comments,
};

/// What generated code needs. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use inquiry_macros as macros;
    pub use inquiry_runtime::__private::*;
}

/// Compiles an [Inquiry pattern](manual::language) to a [`Query`].
///
/// ```
/// use inquiry::inq;
/// use serde_json::json;
///
/// let doc = json!({"people": [{"name": "Ada", "age": 36}, {"name": "Bo", "age": 52}]});
///
/// // A pattern without parameters is a query already.
/// assert_eq!(inq!("people/-1/name").first(&doc).unwrap(), "Bo");
///
/// // One with `$1`, `$2`, … has the one method `bind`, which takes them all.
/// let between = inq!("people<$.age >= $1 && $.age < $2>/name");
/// assert_eq!(between.bind(30, 40).all::<&str>(&doc)?, ["Ada"]);
///
/// // Variables in scope are captured, as by `format!`.
/// let least = 50;
/// assert!(inq!("people<$.age >= least>").exists(&doc));
/// # Ok::<(), inquiry::Error>(())
/// ```
///
/// These may follow the pattern, in any order:
///
/// | Option | Effect |
/// |---|---|
/// | `$1: u32` | fixes the type of a parameter, which is otherwise any [`Argument`] that its use allows |
/// | `sample = "file"` | [checks](manual::samples) the pattern against a JSON or JSON Lines file |
/// | `schema = "file"` | checks it against a JSON Schema |
/// | `allow = ["name", …]` | lets these names pass that check, wherever they stand |
#[macro_export]
macro_rules! inq {
    ($($input:tt)*) => { $crate::__private::macros::inq!($crate $($input)*) };
}

/// Compiles a [JSONPath query](manual::json_path) of RFC 9535 to a [`Query`].
///
/// It takes the same parameters and options as [`inq!`].
///
/// ```
/// use inquiry::json_path;
/// use serde_json::json;
///
/// let doc = json!({"orders": [{"id": 1, "total": 40}, {"id": 2, "total": 90}]});
/// assert_eq!(json_path!("$.orders[?@.total > $1].id").bind(50).all::<u32>(&doc)?, [2]);
/// # Ok::<(), inquiry::Error>(())
/// ```
#[macro_export]
macro_rules! json_path {
    ($($input:tt)*) => { $crate::__private::macros::json_path!($crate $($input)*) };
}

/// Compiles a [JSONMatch expression](manual::json_match) to a [`Query`].
///
/// It takes the same parameters and options as [`inq!`].
///
/// ```
/// use inquiry::json_match;
/// use serde_json::json;
///
/// let doc = json!({"friends": [{"_key": "k1", "name": "Bo", "age": 52}]});
/// let (path, name) = json_match!("friends[age > $1].name").bind(35).locate(&doc).next().unwrap();
/// assert_eq!(format!("{path} is {name}"), r#"friends[_key=="k1"].name is "Bo""#);
/// ```
#[macro_export]
macro_rules! json_match {
    ($($input:tt)*) => { $crate::__private::macros::json_match!($crate $($input)*) };
}

/// Compiles a [JSON Query pipeline](manual::json_query) to a [`JsonQuery`].
///
/// It takes the same parameters and options as [`inq!`].
///
/// ```
/// use inquiry::json_query;
/// use serde_json::json;
///
/// let doc = json!({"orders": [{"id": 1, "total": 40}, {"id": 2, "total": 90}]});
/// let largest = json_query!(r#".orders | sort(.total, "desc") | limit($1) | map(.id)"#);
/// assert_eq!(largest.bind(1).run(&doc)?, json!([2]));
/// # Ok::<(), inquiry::Error>(())
/// ```
#[macro_export]
macro_rules! json_query {
    ($($input:tt)*) => { $crate::__private::macros::json_query!($crate $($input)*) };
}

/// What the derive expands to, so that its code has `$crate` too.
#[doc(hidden)]
#[macro_export]
macro_rules! __extract {
    ($($input:tt)*) => { $crate::__private::macros::extract! { $crate $($input)* } };
}
